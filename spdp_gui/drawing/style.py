"""Colours, pens and fonts. They are for a light floor, whatever the window's theme."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QFont, QGuiApplication, QPen

PAPER = "#ffffff"
INK = "#1d232a"
FAINT_INK = "#59636e"
BORDER = "#7b858f"
RULED_LINE = "#d0d5da"
PATH = "#12439b"
BUSY = "#c2410c"
BEST_SO_FAR = "#5f6b78"
FORBIDDEN = "#b3261e"
AISLE = "#f2b600"
ADJACENCY = "#6a4c93"

CUTS = ("#d55e00", "#00805e", "#aa3377", "#b98200", "#2b9bd7", "#222222", "#7a8a00", "#7b4a2d")
"""After Okabe and Ito, darkened for a pale floor. A cut also has its number and its hatching."""


def cut_color(index: int) -> str:
    return CUTS[index % len(CUTS)]


def tint(color: str, opacity: float) -> QColor:
    result = QColor(color)
    result.setAlphaF(opacity)
    return result


def ink_on(color: str) -> str:
    """The text colour that reads best on this one."""
    fill = QColor(color)
    brightness = 0.299 * fill.redF() + 0.587 * fill.greenF() + 0.114 * fill.blueF()
    return INK if brightness > 0.52 else PAPER


def pen(color: str | QColor, width: float, dashes: tuple[float, ...] = ()) -> QPen:
    """`dashes` alternates the lengths of dashes and gaps, in pen widths."""
    result = QPen(QColor(color), width)
    result.setJoinStyle(Qt.PenJoinStyle.RoundJoin)
    result.setCapStyle(Qt.PenCapStyle.FlatCap if dashes else Qt.PenCapStyle.RoundCap)
    if dashes:
        result.setDashPattern(list(dashes))
    return result


def font(pixels: int, bold: bool = False) -> QFont:
    """The application's font, unhinted so that text is equally wide on every device."""
    result = QFont(QGuiApplication.font())
    result.setPixelSize(pixels)
    result.setBold(bold)
    result.setStyleHint(QFont.StyleHint.SansSerif)
    result.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
    # Any set spacing turns ligatures off, or a search of the PDF would miss “Office”.
    # `setFeature` would say so plainly, but cannot be called before PySide 6.8.3.
    result.setLetterSpacing(QFont.SpacingType.PercentageSpacing, 100)
    return result
