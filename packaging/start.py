"""Set SPDP up in this checkout, then open its window, run its tests or build its bundle.

Any Python can read this file, so that one that is too old gets a message, not a syntax error.
"""

import sys

if sys.version_info < (3, 11):  # noqa: UP036
    sys.exit(
        "SPDP needs Python 3.11 or later, and this is Python " + sys.version.split()[0] + ".\n"
        "Install a newer one from your system's packages or from python.org, and start with that."
    )

from tasks import main

sys.exit(main(sys.argv[1:]))
