"""The marks of loads and pinned stations, in pixels, as in `strokes`."""

from collections.abc import Iterable

from PySide6.QtCore import QLineF, QPointF, Qt
from PySide6.QtGui import QColor, QPainter, QPainterPath

from spdp_gui.drawing import style


def pin(painter: QPainter, at: QPointF, weight: float) -> None:
    reach = 1.5 * weight + 4
    painter.setPen(style.pen(style.INK, 1.5))
    painter.setBrush(QColor(style.AISLE))
    painter.drawEllipse(at, reach, reach)


def band(painter: QPainter, lines: Iterable[QLineF], color: str, width: float) -> None:
    """One stroke, so that no seam shows, with square ends, so that widths meet in clean corners."""
    path = QPainterPath()
    for line in lines:
        path.moveTo(line.p1())
        path.lineTo(line.p2())
    pen = style.pen(color, width)
    pen.setCapStyle(Qt.PenCapStyle.SquareCap)
    painter.strokePath(path, pen)
