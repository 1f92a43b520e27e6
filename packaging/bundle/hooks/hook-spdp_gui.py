"""Commands and formats are imported by name, which PyInstaller cannot follow."""

from PyInstaller.utils.hooks import collect_submodules

from spdp_gui.assets import EXAMPLES, ICONS, MANUAL

hiddenimports = collect_submodules("spdp_gui", on_error="raise")
datas = [
    (str(folder), f"spdp_gui/_shipped/{folder.relative_to(MANUAL.parent).as_posix()}")
    for folder in (EXAMPLES, ICONS, MANUAL)
]
