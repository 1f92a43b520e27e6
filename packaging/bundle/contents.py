"""What goes into the bundle, beyond what PyInstaller and the hooks decide."""

import re
import subprocess
import sys
from importlib import metadata
from pathlib import PurePath

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

Entry = tuple[str, str, str]
"""PyInstaller's record of a file: its place in the bundle, its source and its kind."""

UNUSED_MODULES = [
    *(f"PIL.{name}" for name in ["AvifImagePlugin", "ImageQt", "ImageTk", "_avif", "_imagingtk"]),
    *(f"PySide6.Qt{name}" for name in ["DBus", "Network", "OpenGL", "Test"]),
    *(f"scipy.{name}" for name in ["cluster", "integrate", "interpolate", "io", "signal", "stats"]),
    *["curses", "ezdxf.addons", "readline", "sqlite3", "ssl", "tkinter"],
]
"""Our dependencies mention these, but SPDP never gets to them."""

_GRAPHICS = r"lib(E?GL|GLX|GLdispatch|xcb|wayland-client|wayland-cursor)\.so\.\d+"


def runtime_distributions(name: str = "spdp-gui") -> set[str]:
    """This distribution and all that it requires, without extras."""
    found: set[str] = {canonicalize_name(name)}
    for requirement in map(Requirement, metadata.requires(name) or []):
        if not requirement.marker or requirement.marker.evaluate({"extra": ""}):
            found |= runtime_distributions(requirement.name)
    return found


def excluded_modules() -> list[str]:
    """Whatever else is installed stays out, so that the test tools do not change the bundle."""
    wanted = runtime_distributions()
    return UNUSED_MODULES + [
        module
        for module, owners in metadata.packages_distributions().items()
        if module.isidentifier() and wanted.isdisjoint(map(canonicalize_name, owners))
    ]


def pruned(entries: list[Entry]) -> list[Entry]:
    return [entry for entry in entries if not (_is_dead_weight(entry) or _is_cbc_link(entry))]


def _is_dead_weight(entry: Entry) -> bool:
    """SPDP loads none of Qt's translations, and draws without OpenGL."""
    return bool({"translations", "opengl32sw.dll"} & set(PurePath(entry[0]).parts))


def _is_cbc_link(entry: Entry) -> bool:
    """Such a link comes first on the library path, and would serve one build to both of them."""
    _, source, kind = entry
    return sys.platform == "linux" and kind == "SYMLINK" and source.startswith("cbcbox/")


def graphics_libraries(binaries: list[Entry]) -> list[Entry]:
    """Linux libraries that Qt links to and that PyInstaller leaves to the system.

    It does so because graphics drivers need the system's own. SPDP loads no driver, and without
    these it could not draw a picture on a server.
    """
    if sys.platform != "linux":
        return []
    plugins = [source for place, source, _ in binaries if "/plugins/platforms/" in place]
    linked = subprocess.check_output(["ldd", *plugins], text=True)
    found = {match[1]: match[3] for match in re.finditer(rf"\t({_GRAPHICS}) => (/.*) \(", linked)}
    present = {place for place, _, _ in binaries}
    return [(name, source, "BINARY") for name, source in found.items() if name not in present]
