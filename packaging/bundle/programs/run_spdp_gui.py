"""The bundle's `spdp-gui`."""

import os
import sys

from spdp_gui.ui.app import main

if sys.platform == "linux":
    # The loader has read this by now. A browser opened from the manual must not get our libraries.
    os.environ.pop("LD_LIBRARY_PATH", None)
    if original := os.environ.get("LD_LIBRARY_PATH_ORIG"):
        os.environ["LD_LIBRARY_PATH"] = original

sys.exit(main())
