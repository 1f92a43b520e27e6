"""Rulers in real units along the top and the left of a view."""

import math
from collections.abc import Iterator

from PySide6.QtCore import QLineF, QPointF, QRect, QRectF, Qt
from PySide6.QtGui import QPainter, QPalette

from spdp_gui.drawing import style
from spdp_gui.drawing.text import draw_text, text_width
from spdp_gui.drawing.viewport import Viewport
from spdp_gui.layout.model import Unit
from spdp_gui.layout.wording import number

RULER_WIDTH = 22
_TEXT_SIZE = 10


def paint_rulers(
    painter: QPainter, viewport: Viewport, view: QRect, unit: Unit, palette: QPalette
) -> None:
    ink, ground = palette.placeholderText().color(), palette.window()
    box = viewport.to_box(QRectF(view))
    widest = max(text_width(f"{value:.0f}", _TEXT_SIZE) for value in box)
    gap = max(56, widest + 28) / viewport.scale
    painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
    for upright in (False, True):
        painter.save()
        if upright:  # turned, so that both rulers are drawn as the top one
            painter.rotate(-90)
        start = -view.height() if upright else 0
        band = QRectF(start, 0, view.height() if upright else view.width(), RULER_WIDTH)
        painter.fillRect(band, ground)
        # Part of a figure would read as another, so one is drawn only where all of it shows.
        clear = band.adjusted(RULER_WIDTH * (not upright), 0, -RULER_WIDTH * upright, 0)
        for value, labelled in _ticks(box[upright], box[2 + upright], gap):
            pixel = viewport.to_pixel((value, value))
            at = round(-pixel.y() if upright else pixel.x())
            painter.setPen(style.pen(ink, 0))
            painter.drawLine(QLineF(at, RULER_WIDTH - (12 if labelled else 4), at, RULER_WIDTH - 1))
            text = number(value, 12) if labelled else ""
            if text and clear.left() <= at + 3 <= clear.right() - text_width(text, _TEXT_SIZE):
                draw_text(painter, QPointF(at + 3, 9), text, _TEXT_SIZE, ink)
        painter.restore()
    corner = QRectF(0, 0, RULER_WIDTH, RULER_WIDTH)
    painter.fillRect(corner, ground)
    painter.setFont(style.font(_TEXT_SIZE, bold=True))
    painter.setPen(ink)
    painter.drawText(corner, Qt.AlignmentFlag.AlignCenter, unit.value)


def _ticks(low: float, high: float, gap: float) -> Iterator[tuple[float, bool]]:
    """Round values, and whether each has a label. Labels are at least `gap` apart."""
    power = 10.0 ** math.floor(math.log10(gap))
    times = next(times for times in (1, 2, 5, 10) if times * power >= gap)
    parts = 4 if times == 2 else 5
    step = times * power / parts
    for k in range(math.floor(low / step), math.ceil(high / step) + 1):
        yield k * step, k % parts == 0
