"""CBC's fast AVX2 build, and the plain one that cbcbox falls back on, but not the debug build."""

import sys
from pathlib import Path

from PyInstaller.utils.hooks import get_package_paths

_site, _package = map(Path, get_package_paths("cbcbox"))
_pattern = {"win32": "bin/*.dll", "darwin": "lib/libCbc.dylib"}.get(sys.platform, "lib/libCbc.so")
# On macOS, PyInstaller finds a library by its name alone, so two builds would be mixed up.
_builds = ["cbc_dist"] if sys.platform == "darwin" else ["cbc_dist", "cbc_dist_avx2"]

binaries = [
    (str(library), str(library.parent.relative_to(_site)))
    for build in _builds
    for library in (_package / build).glob(_pattern)
]
