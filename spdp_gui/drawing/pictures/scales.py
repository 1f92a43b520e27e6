"""Round numbers for scale bars, chart axes and drawing scales."""

import math

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QColor, QPainter

from spdp_gui.drawing import style
from spdp_gui.drawing.text import draw_text
from spdp_gui.layout.model import Unit
from spdp_gui.layout.wording import length_text, reading_unit

SCALE_BAR_ROOM = 200


def round_down(value: float) -> float:
    """The largest of 1, 2 or 5 times a power of ten that is no more than `value`."""
    power = 10.0 ** math.floor(math.log10(value))
    return max(step for step in (0.5, 1, 2, 5) if step * power <= value) * power


def paper_scale(least: float) -> float:
    """The first n, of a scale 1 : n that rulers have, that is no less than `least`."""
    power = 10.0 ** math.floor(math.log10(least))
    return min(
        step * power for step in (1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 7.5, 10) if step * power >= least
    )


def paint_scale_bar(painter: QPainter, right: QPointF, scale: float, unit: Unit) -> None:
    """A chequered bar that ends at `right`, with its length before it."""
    longest = 0.6 * SCALE_BAR_ROOM / scale
    unit, factor = reading_unit(longest, unit)
    length, scale = round_down(longest * factor), scale / factor
    bar = QRectF(right.x() - length * scale, right.y() - 3, length * scale, 6)
    painter.setPen(style.pen(style.INK, 0.8))
    painter.setBrush(QColor(style.PAPER))
    painter.drawRect(bar)
    painter.fillRect(bar.adjusted(0, 0, -bar.width() / 2, 0), QColor(style.INK))
    draw_text(painter, QPointF(bar.left() - 8, right.y()), length_text(length, unit), 12, align=1)
