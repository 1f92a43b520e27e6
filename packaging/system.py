"""What pip cannot install: the libraries that Qt links to on Linux, a font, and a few tools."""

import ctypes
import os
import shlex
import shutil
import subprocess
import sys
import sysconfig
from collections.abc import Callable, Iterable, Sequence
from importlib.util import find_spec
from pathlib import Path
from typing import NamedTuple


class SetUpError(Exception):
    """Its message says what is wrong and what to do about it."""


class Need(NamedTuple):
    name: str
    is_met: Callable[[], bool]
    deb: str
    """The package on Debian and Ubuntu."""
    rpm: str
    """The package on Fedora and its kin, or something that the package provides."""


def _libraries(packages: dict[str, str]) -> list[Need]:
    """Wheels for Windows and macOS carry their own libraries."""
    return [_library(*each) for each in packages.items()] if sys.platform == "linux" else []


def _library(name: str, deb: str) -> Need:
    def loads() -> bool:
        try:
            ctypes.CDLL(name)
        except OSError:
            return False
        return True

    return Need(name, loads, deb, f"{name}()(64bit)")


def _has_font() -> bool:
    folders = "/usr/share/fonts", "/usr/local/share/fonts", "~/.local/share/fonts", "~/.fonts"
    return any(any(Path(each).expanduser().rglob("*.[ot]t[fc]")) for each in folders)


# tests/packaging/test_system.py holds these three lists against Qt's own files.
DRAWING = _libraries(
    {
        "libEGL.so.1": "libegl1",
        "libGL.so.1": "libgl1",
        "libX11.so.6": "libx11-6",
        "libdbus-1.so.3": "libdbus-1-3",
        "libfontconfig.so.1": "libfontconfig1",
        "libfreetype.so.6": "libfreetype6",
        "libglib-2.0.so.0": "libglib2.0-0",
        "libgthread-2.0.so.0": "libglib2.0-0",
        "libstdc++.so.6": "libstdc++6",
        "libxkbcommon.so.0": "libxkbcommon0",
        "libz.so.1": "zlib1g",
        "libzstd.so.1": "libzstd1",
    }
)
X11 = _libraries(
    {
        "libX11-xcb.so.1": "libx11-xcb1",
        "libxcb-cursor.so.0": "libxcb-cursor0",
        "libxcb-icccm.so.4": "libxcb-icccm4",
        "libxcb-image.so.0": "libxcb-image0",
        "libxcb-keysyms.so.1": "libxcb-keysyms1",
        "libxcb-randr.so.0": "libxcb-randr0",
        "libxcb-render-util.so.0": "libxcb-render-util0",
        "libxcb-render.so.0": "libxcb-render0",
        "libxcb-shape.so.0": "libxcb-shape0",
        "libxcb-shm.so.0": "libxcb-shm0",
        "libxcb-sync.so.1": "libxcb-sync1",
        "libxcb-util.so.1": "libxcb-util1",
        "libxcb-xfixes.so.0": "libxcb-xfixes0",
        "libxcb-xkb.so.1": "libxcb-xkb1",
        "libxcb.so.1": "libxcb1",
        "libxkbcommon-x11.so.0": "libxkbcommon-x11-0",
    }
)
WAYLAND = _libraries(
    {
        "libwayland-client.so.0": "libwayland-client0",
        "libwayland-cursor.so.0": "libwayland-cursor0",
    }
)
FONT = Need("a font", _has_font, "fonts-dejavu-core", "dejavu-sans-fonts")

_PYTHON = f"python{sysconfig.get_python_version()}"
VENV = Need(
    "Python's venv module",
    lambda: bool(find_spec("venv") and find_spec("ensurepip")),
    f"{_PYTHON}-venv",
    f"{_PYTHON}-libs",
)
BUNDLING: list[Need] = []
"""What PyInstaller asks for, and what the bundle takes from the system besides the above."""
if sys.platform == "linux":
    BUNDLING.append(Need("objdump", lambda: bool(shutil.which("objdump")), "binutils", "binutils"))
    BUNDLING.append(_library("libcups.so.2", "libcups2"))  # for File ▸ Print
    if sys.base_prefix == "/usr":  # the system's own Python, whose library is a separate package
        BUNDLING.append(_library(f"lib{_PYTHON}.so.1.0", f"lib{_PYTHON}"))


def provide(needs: Sequence[Need], also: Sequence[Need] = ()) -> None:
    """Install what is missing, if that takes no password. The work can go on without `also`."""
    missing = _missing([*needs, *also])
    commands = install_commands(missing)
    if missing and commands and (prefix := _privilege()) is not None:
        print(f"Installing system packages for {_names(missing)}.", flush=True)
        for command in commands:
            quiet = ["env", "DEBIAN_FRONTEND=noninteractive"]
            subprocess.call([*prefix, *quiet, *command], stdin=subprocess.DEVNULL)
        missing = _missing(missing)
    if any(need in needs for need in missing):
        raise SetUpError(_advice(missing))
    if missing:
        print(f"{_advice(missing)}\nGoing on without.\n", file=sys.stderr)


def install_commands(needs: Sequence[Need]) -> list[list[str]]:
    """Nothing where the package manager is not one that is known here."""
    if shutil.which("apt-get"):
        install = ["apt-get", "install", "-y", "--no-install-recommends"]
        return [["apt-get", "update"], [*install, *sorted({need.deb for need in needs})]]
    if shutil.which("dnf"):
        return [["dnf", "install", "-y", *sorted({need.rpm for need in needs})]]
    return []


def _missing(needs: Iterable[Need]) -> list[Need]:
    return [need for need in dict.fromkeys(needs) if not need.is_met()]


def _names(needs: Iterable[Need]) -> str:
    return ", ".join(need.name for need in needs)


def _is_root() -> bool:
    return sys.platform != "win32" and os.geteuid() == 0


def _privilege() -> list[str] | None:
    """The words that make a command run as root without a question, or None if there are none."""
    if _is_root():
        return []
    sudo = ["sudo", "-n"]
    if shutil.which("sudo") and not subprocess.call([*sudo, "true"], stderr=subprocess.DEVNULL):
        return sudo
    return None


def _advice(missing: Sequence[Need]) -> str:
    lack = f"This system lacks {_names(missing)}."
    sudo = ["sudo"] if shutil.which("sudo") and not _is_root() else []
    line = " && ".join(shlex.join([*sudo, *command]) for command in install_commands(missing))
    if not line:
        return f"{lack}\nInstall what is missing with the system's package manager."
    return f"{lack}\nTo install what is missing, run{'' if sudo else ' as root'}:\n\n    {line}\n"
