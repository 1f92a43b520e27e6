"""What frames a drawing to scale: axes below and to the left, dimensions above and to the right."""

import math

from PySide6.QtCore import QLineF, QPointF
from PySide6.QtGui import QPainter

from spdp_gui.drawing import style
from spdp_gui.drawing.floor import strokes
from spdp_gui.drawing.pictures.scales import round_down
from spdp_gui.drawing.text import draw_text, text_width
from spdp_gui.drawing.viewport import Viewport
from spdp_gui.layout.model import Box, Unit
from spdp_gui.layout.wording import number, reading_unit

FRAME_ROOM = 46
"""On each side of the floor."""
_GAP, _TICK, _TEXT = 14, 4, 10


def paint_frame(painter: QPainter, viewport: Viewport, box: Box, unit: Unit) -> None:
    """The axes are in the floor's own unit, like every coordinate."""
    left, bottom, right, top = box
    rect, scale = viewport.to_rect(box), viewport.scale
    shown, factor = reading_unit(max(right - left, top - bottom), unit)
    widest = max(text_width(f"{value:.1f}", _TEXT) for value in box)
    step = round_down(2.5 * (widest + 12) / scale)
    for name, low, high in (("x", left, right), ("y", bottom, top)):
        painter.save()
        painter.translate(rect.bottomLeft())
        above, below, down = -rect.height() - _GAP, _GAP, 1
        if name == "y":  # turned, so that both directions are drawn as the level one
            painter.rotate(-90)
            above, below, down = rect.width() + _GAP, -_GAP, -1
        length = (high - low) * scale
        values = (k * step for k in range(math.ceil(low / step), math.floor(high / step) + 1))
        ticks = {(value - low) * scale: number(value, 12) for value in values}
        _paint_axis(painter, QLineF(0, below, length, below), down, ticks, f"{name} ({unit})")
        size = f"{number((high - low) * factor)} {shown}"
        _paint_dimension(painter, QLineF(0, above, length, above), -down, size)
        painter.restore()


def _paint_axis(
    painter: QPainter, line: QLineF, outward: int, ticks: dict[float, str], name: str
) -> None:
    y = line.y1()
    marks = [QLineF(x, y, x, y + outward * _TICK) for x in ticks]
    strokes.stroke(painter, [line, *marks], style.FAINT_INK, 0.7)
    for x, text in ticks.items():
        draw_text(painter, QPointF(x, y + outward * 12), text, _TEXT, style.FAINT_INK, align=0.5)
    at = line.center() + QPointF(0, outward * 26)
    draw_text(painter, at, name, _TEXT, style.FAINT_INK, align=0.5)


def _paint_dimension(painter: QPainter, line: QLineF, outward: int, text: str) -> None:
    """As on an architect's plan: an extension line and a slash at each end."""
    reach, slash = QPointF(0, outward), QPointF(3, -3)
    lines = [line]
    for end in (line.p1(), line.p2()):
        lines += [QLineF(end - reach * 9, end + reach * 4), QLineF(end - slash, end + slash)]
    strokes.stroke(painter, lines, style.INK, 0.7)
    draw_text(painter, line.center() + reach * 9, text, _TEXT + 1, align=0.5)
