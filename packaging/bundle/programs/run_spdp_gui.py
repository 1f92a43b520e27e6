"""The bundle's `spdp-gui`."""

import sys

from spdp_gui.ui.app import main

sys.exit(main())
