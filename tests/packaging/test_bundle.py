"""What the bundle holds. tests/packaging/test_installed.py runs it."""

import ast
import os
import platform
import re
import subprocess
import sys

import pytest
from PIL import Image

from bundle import contents, icons, notices
from environment import ROOT

linux_only = pytest.mark.skipif(sys.platform != "linux", reason="about the Linux bundle")
GLIBC = r"ld-linux.*|lib(c|dl|m|mvec|pthread|resolv|rt|util)\.so\.\d"


def test_nothing_that_the_source_imports_is_left_out():
    """Every import statement, however late it runs, works with the unused modules barred."""
    statements = {
        ast.unparse(node)
        for file in (ROOT / "spdp_gui").rglob("*.py")
        for node in ast.walk(ast.parse(file.read_bytes()))
        if isinstance(node, ast.Import | ast.ImportFrom)
    }
    foreign = sorted(each for each in statements if not re.search("spdp_gui|__future__", each))
    assert "import mip" in foreign
    barred = f"import sys; sys.modules |= dict.fromkeys({contents.excluded_modules()})"
    subprocess.run([sys.executable, "-c", "\n".join([barred, *foreign])], check=True)


def test_the_test_tools_stay_out_and_the_dependencies_of_dependencies_stay_in():
    excluded = set(contents.excluded_modules())
    assert {"pytest", "pypdf", "hypothesis"} <= excluded
    assert excluded.isdisjoint({"spdp_gui", "cbcbox", "cffi", "shiboken6", "PIL"})


def test_every_dependency_has_a_licence_notice():
    for name in contents.runtime_distributions() - {"spdp-gui"}:
        texts = notices.python_package(name).texts.values()
        assert texts, name
        assert all(text.is_file() for text in texts), name


def test_icons_are_made_for_each_system(qapp, tmp_path):
    icons.write(tmp_path)
    with Image.open(tmp_path / "spdp.ico") as ico, Image.open(tmp_path / "spdp.icns") as icns:
        assert {(16, 16), (48, 48), (256, 256)} <= ico.info["sizes"]
        assert icns.size == (1024, 1024)
        corner, frame = ico.getpixel((0, 0)), ico.getpixel((128, 16))
        assert (corner[3], frame[3]) == (0, 255)


@pytest.mark.bundle
def test_the_archive_is_small_and_has_no_debug_build(unpacked):
    from bundle.build import ARCHIVE

    assert ARCHIVE.stat().st_size < 200e6
    assert list(unpacked.rglob("cbc_dist_debug*")) == []


@linux_only
@pytest.mark.bundle
def test_each_build_of_cbc_loads_its_own_libraries(unpacked):
    """Or else a processor without AVX2 could be given code that it cannot run."""
    inside = unpacked / "_internal"
    builds = list(inside.glob("cbcbox/cbc_dist*/lib"))
    assert len(builds) == (2 if platform.machine() == "x86_64" else 1)
    for build in builds:
        environ = os.environ | {"LD_LIBRARY_PATH": str(inside)}
        linked = subprocess.check_output(["ldd", build / "libCbc.so"], env=environ, text=True)
        found = re.findall(r"lib(?:Cgl|Clp|Coin|Osi|openblas)\S* => (.*)", linked)
        assert len(found) >= 6
        assert [place for place in found if not place.startswith(f"{build}/")] == []


@pytest.mark.bundle
def test_the_notices_cover_python_cbc_and_qt(unpacked):
    def text(part):
        return "".join(f.read_text("latin-1") for f in (unpacked / "licences" / part).iterdir())

    assert "Python Software Foundation" in text("python")
    assert "Eclipse Public License - v 2.0" in text("cbcbox")
    assert "LESSER GENERAL PUBLIC LICENSE" in text("pyside6-essentials")
    for cited in ("OpenBLAS", "LAPACK", "GCC RUNTIME LIBRARY EXCEPTION"):  # by CBC.txt
        assert cited in text("numpy")


@linux_only
@pytest.mark.bundle
def test_the_bundle_takes_no_library_from_the_system_but_glibc(unpacked):
    libraries = [str(file) for file in unpacked.rglob("*.so*")]
    listing = subprocess.check_output(["objdump", "-p", *libraries], text=True)
    needed = set(re.findall(r"NEEDED +(\S+)", listing))
    assert "libxcb-cursor.so.0" in needed
    outside = needed - {library.rpartition("/")[2] for library in libraries}
    assert [name for name in outside if not re.fullmatch(GLIBC, name)] == []
