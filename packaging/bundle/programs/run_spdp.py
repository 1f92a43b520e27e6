"""The bundle's `spdp`, which also serves as the solver's process."""

import sys

from spdp_gui.cli import main

sys.exit(main())
