"""`python -m spdp_gui` is the `spdp` command."""

import sys

from spdp_gui.cli import main

if __name__ == "__main__":
    sys.exit(main())
