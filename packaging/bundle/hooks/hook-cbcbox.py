"""Of CBC's three builds, only the one that runs on every processor. cbcbox falls back on it.

The builds' libraries have the same names, so two of them in one bundle could be mixed up.
"""

import sys
from pathlib import Path

from PyInstaller.utils.hooks import get_package_paths

_site, _package = map(Path, get_package_paths("cbcbox"))
_pattern = {"win32": "bin/*.dll", "darwin": "lib/libCbc.dylib"}.get(sys.platform, "lib/libCbc.so")

binaries = [
    (str(library), str(library.parent.relative_to(_site)))
    for library in (_package / "cbc_dist").glob(_pattern)
]
