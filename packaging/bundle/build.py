"""Build dist/spdp and its archive. `start.py bundle` runs this inside the environment."""

import platform
import shutil
import subprocess
import sys
import tarfile
from pathlib import Path

from bundle import icons
from environment import ROOT
from spdp_gui.version import __version__

WORK = ROOT / "build" / "bundle"
FOLDER = ROOT / "dist" / "spdp"
_DESKTOP = ROOT / "packaging" / "desktop"
_SYSTEM = {"win32": "windows", "darwin": "macos"}.get(sys.platform, sys.platform)
_NAME = f"spdp-{__version__}-{_SYSTEM}-{platform.machine().lower()}"
ARCHIVE = FOLDER.with_name(_NAME + (".zip" if sys.platform == "win32" else ".tar.gz"))


def main() -> int:
    shutil.rmtree(WORK, ignore_errors=True)
    WORK.mkdir(parents=True)
    ARCHIVE.unlink(missing_ok=True)
    icons.write(WORK)
    places = ["--workpath", str(WORK), "--distpath", str(FOLDER.parent)]
    recipe = str(Path(__file__).with_name("spdp.spec"))
    if status := subprocess.call([sys.executable, "-m", "PyInstaller", "-y", *places, recipe]):
        return status
    if sys.platform == "darwin":
        _move_into_app()
    _add_papers()
    _pack().replace(ARCHIVE)  # so that an archive in dist is always whole
    print(f"\nBuilt {FOLDER}\nand {ARCHIVE} ({ARCHIVE.stat().st_size / 1e6:.0f} MB)")
    return 0


def _move_into_app() -> None:
    """Finder needs SPDP.app, which holds a copy of everything, so the programs become links."""
    shutil.rmtree(FOLDER)
    FOLDER.mkdir()
    FOLDER.with_name("SPDP.app").rename(FOLDER / "SPDP.app")
    for name in ("spdp", "spdp-gui"):
        (FOLDER / name).symlink_to(f"SPDP.app/Contents/MacOS/{name}")


def _add_papers() -> None:
    """Add what people look for beside the programs: notices, and the means to register them."""
    shutil.copytree(WORK / "licences", FOLDER / "licences")
    shutil.copy(_DESKTOP / "README.txt", FOLDER)
    if sys.platform == "win32":
        shutil.copy(_DESKTOP / "register.cmd", FOLDER)
    elif sys.platform == "linux":
        Path(shutil.copy(_DESKTOP / "register.sh", FOLDER)).chmod(0o755)
        (FOLDER / "desktop").mkdir()
        for file in (*_DESKTOP.glob("spdp.*"), icons.SOURCE, WORK / "spdp.png"):
            shutil.copy(file, FOLDER / "desktop")


def _pack() -> Path:
    if ARCHIVE.suffix == ".zip":
        return Path(shutil.make_archive(str(WORK / _NAME), "zip", FOLDER.parent, FOLDER.name))
    with tarfile.open(WORK / ARCHIVE.name, "w:gz", compresslevel=6) as archive:
        archive.add(FOLDER, FOLDER.name)
    return WORK / ARCHIVE.name


if __name__ == "__main__":
    sys.exit(main())
