"""Making Qt ready to draw text where there is no window, and perhaps no display."""

import sys
from functools import cache

from PySide6.QtGui import QFont, QFontDatabase, QGuiApplication
from PySide6.QtWidgets import QApplication

from spdp_gui.drawing.text import missing_letters


def prepare_qt() -> None:
    """Does nothing where an application with fonts already runs."""
    if QGuiApplication.instance() is None:
        _own_application()
    if missing_letters("a"):  # Qt lists families even where it has no font
        _load_spare_font()


def platform_for(system: str) -> str:
    """Windows' own platform needs no display, and the offscreen one finds no fonts there."""
    return "windows" if system == "win32" else "offscreen"


@cache
def _own_application() -> QGuiApplication:
    """The kind that allows widgets, since a process can have only one and may want them later."""
    return QApplication(["spdp", "-platform", platform_for(sys.platform)])


def _load_spare_font() -> None:
    """A bare server may have no font at all. Pillow carries a small Latin one."""
    from PIL import ImageFont

    data = getattr(ImageFont.load_default(), "font_bytes", b"")
    for family in QFontDatabase.applicationFontFamilies(
        QFontDatabase.addApplicationFontFromData(data)
    ):
        QGuiApplication.setFont(QFont(family))
