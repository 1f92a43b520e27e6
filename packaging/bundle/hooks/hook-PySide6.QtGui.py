"""Only the Qt plugins that SPDP uses. The others would bring GTK, Qt Quick and more with them."""

from pathlib import Path

from PyInstaller.utils.hooks.qt import add_qt6_dependencies

_PLUGINS = {
    "platforms": ["cocoa", "offscreen", "wayland", "windows", "xcb"],
    "platforminputcontexts": ["compose", "ibus"],
    "platformthemes": ["xdgdesktopportal"],
    "imageformats": ["gif", "jpeg", "svg"],
    "iconengines": ["svg"],
    "wayland-decoration-client": ["adwaita", "bradient"],
    "wayland-shell-integration": ["xdg-shell"],
}


def _is_used(file: Path) -> bool:
    return any(name in file.name for name in _PLUGINS.get(file.parent.name, []))


hiddenimports, _plugins, datas = add_qt6_dependencies(__file__)
binaries = [(file, place) for file, place in _plugins if _is_used(Path(file))]
