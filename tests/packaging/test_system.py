import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from PySide6.QtCore import QLibraryInfo

import system
from system import Need, SetUpError

GLIBC_AND_GCC = r"ld-linux.*|lib(c|dl|m|pthread|rt|gcc_s)\.so\.\d"


def linked_from_system(file):
    """What a file of Qt's links to outside Qt, directly or through Qt's other libraries."""
    own = Path(QLibraryInfo.path(QLibraryInfo.LibraryPath.LibrariesPath))
    names = set()
    for name in re.findall(r"NEEDED +(\S+)", subprocess.getoutput(f'objdump -p "{file}"')):
        names |= linked_from_system(own / name) if (own / name).exists() else {name}
    return {name for name in names if not re.fullmatch(GLIBC_AND_GCC, name)}


@pytest.mark.skipif(sys.platform != "linux" or not shutil.which("objdump"), reason="needs objdump")
@pytest.mark.parametrize(
    ("platform", "more"), [("offscreen", []), ("xcb", system.X11), ("wayland", system.WAYLAND)]
)
def test_the_lists_hold_all_that_qt_links_to(platform, more):
    plugins = Path(QLibraryInfo.path(QLibraryInfo.LibraryPath.PluginsPath))
    found = plugins.glob(f"platforms/libq{platform}*.so")
    [plugin] = (file for file in found if not file.stem.endswith("-egl"))  # SPDP uses no OpenGL
    linked = linked_from_system(plugin)
    assert "libfontconfig.so.1" in linked
    assert linked <= {need.name for need in system.DRAWING + more}


class Machine:
    """A system with a package manager, which records commands instead of running them."""

    def __init__(self, monkeypatch, programs, root=False, password=True, online=True):
        self.ran, self._password, self._online = [], password, online
        monkeypatch.setattr(system.shutil, "which", lambda name: name in programs.split())
        monkeypatch.setattr(system, "_is_root", lambda: root)
        monkeypatch.setattr(system.subprocess, "call", self._call)
        self.need = Need("libx.so.1", self._is_installed, "libx1", "libx.so.1()(64bit)")

    def _call(self, command, **_):
        if command[0] == "sudo" and self._password:
            return 1
        self.ran.append(" ".join(command))
        return 0

    def _is_installed(self):
        return self._online and any("libx" in line for line in self.ran)


@pytest.mark.parametrize(("root", "first"), [(True, "env"), (False, "sudo -n env")])
def test_what_is_missing_is_installed_once_where_that_takes_no_password(monkeypatch, root, first):
    machine = Machine(monkeypatch, "apt-get sudo", root, password=False)
    system.provide([machine.need])
    assert re.fullmatch(f"{first} .* apt-get install -y .* libx1", machine.ran[-1])
    count = len(machine.ran)
    system.provide([machine.need])
    assert len(machine.ran) == count


@pytest.mark.parametrize(
    ("programs", "advice"),
    [
        ("apt-get sudo", "update && sudo apt-get install -y --no-install-recommends libx1"),
        ("dnf sudo", "sudo dnf install -y 'libx.so.1()(64bit)'"),
        ("dnf", "as root:\n\n    dnf install"),
        ("sudo", "lacks libx.so.1.\nInstall what is missing"),
    ],
)
def test_otherwise_the_command_is_given(monkeypatch, programs, advice):
    machine = Machine(monkeypatch, programs)
    with pytest.raises(SetUpError, match=re.escape(advice)):
        system.provide([machine.need])
    assert machine.ran == []


def test_a_failed_installation_stops_only_the_work_that_needs_it(monkeypatch, capsys):
    machine = Machine(monkeypatch, "apt-get", root=True, online=False)
    system.provide([], also=[machine.need])
    assert "libx1" in capsys.readouterr().err
    with pytest.raises(SetUpError, match="libx1"):
        system.provide([machine.need])
