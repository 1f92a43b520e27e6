# PyInstaller's recipe. build.py runs it, after making the icons.
import sys
from pathlib import Path

from bundle import contents, notices

from spdp_gui.version import __version__

here = Path(SPECPATH)
made = Path(workpath).parent
icon = str(made / ("spdp.icns" if sys.platform == "darwin" else "spdp.ico"))

analysis = Analysis(
    [str(here / "programs" / name) for name in ("run_spdp.py", "run_spdp_gui.py")],
    pathex=[str(here.parents[1])],
    hookspath=[str(here / "hooks")],
    excludes=contents.excluded_modules(),
)
binaries = contents.pruned(analysis.binaries)
binaries += contents.graphics_libraries(binaries)
datas = contents.pruned(analysis.datas)
notices.write(made / "licences", binaries)
modules = PYZ(analysis.pure)


def program(name, other_script, **options):
    return EXE(
        modules,
        [script for script in analysis.scripts if script[0] != other_script],
        name=name,
        exclude_binaries=True,
        icon=None if sys.platform == "linux" else icon,
        **options,
    )


folder = COLLECT(
    program("spdp", "run_spdp_gui", console=True),
    program("spdp-gui", "run_spdp", console=False),
    binaries,
    datas,
    name="spdp",
)
if sys.platform == "darwin":
    BUNDLE(
        folder,
        name="SPDP.app",
        icon=icon,
        version=__version__,
        info_plist={"CFBundleExecutable": "spdp-gui", "LSBackgroundOnly": False},
    )
