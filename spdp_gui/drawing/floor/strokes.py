"""The marks that the drawings and their legends are made of, in pixels.

`weight` is the width of the path; the other marks are in proportion to it.
"""

from collections.abc import Sequence

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPainterPath, QPolygonF

from spdp_gui.drawing import style

Lines = Sequence[QLineF]

_MOST_CROSSES = 400
"""On one line; a line far longer than the screen gets them further apart."""


def stroke(
    painter: QPainter, lines: Lines, color: str | QColor, width: float, *dashes: float
) -> None:
    if lines:
        painter.setPen(style.pen(color, width, dashes))
        painter.drawLines(list(lines))


def path(painter: QPainter, lines: Lines, weight: float, color: str = style.PATH) -> None:
    """With a light rim, so that it stands out on any cell colour."""
    stroke(painter, lines, style.PAPER, 1.5 * weight)
    stroke(painter, lines, color, weight)


def partial(
    painter: QPainter, lines: Lines, weight: float, value: float = 0.5, color: str = style.PATH
) -> None:
    """An edge that is used in part: the less, the thinner and paler."""
    stroke(painter, lines, style.tint(color, 0.55 + 0.4 * value), weight * (0.3 + 0.6 * value))


def track(painter: QPainter, lines: Lines, weight: float) -> None:
    """As `path`, for lines that follow each other: they make one smooth stroke."""
    for color, width in ((style.PAPER, 1.5 * weight), (style.PATH, weight)):
        painter.strokePath(_joined(lines), style.pen(color, width))


def first_part(lines: Lines, length: float) -> list[QLineF]:
    for k, line in enumerate(lines):
        if line.length() >= length:
            return [*lines[:k], QLineF(line.p1(), line.pointAt(length / line.length()))]
        length -= line.length()
    return list(lines)


def _loose(lines: Lines) -> QPainterPath:
    loose = QPainterPath()
    for line in lines:
        loose.moveTo(line.p1())
        loose.lineTo(line.p2())
    return loose


def _joined(lines: Lines) -> QPainterPath:
    joined = QPainterPath()
    for line in lines:
        if joined.isEmpty() or joined.currentPosition() != line.p1():
            joined.moveTo(line.p1())
        joined.lineTo(line.p2())
    return joined


def path_end(painter: QPainter, at: QPointF, weight: float, start: bool) -> None:
    """A ring where the path starts, and a disc where it ends."""
    radius = 1.15 * weight + 1.5
    dot(painter, at, radius + weight / 4, style.PAPER)
    dot(painter, at, radius, style.PATH)
    if start:
        dot(painter, at, radius / 2, style.PAPER)


def junction(painter: QPainter, at: QPointF, weight: float) -> None:
    reach = 1.3 * weight + 2
    corners = [at + QPointF(x, y) * reach for x, y in ((1, 0), (0, 1), (-1, 0), (0, -1))]
    painter.setPen(style.pen(style.PATH, 0.55 * weight))
    painter.setBrush(QColor(style.PAPER))
    painter.drawPolygon(QPolygonF(corners))


def dead_end(painter: QPainter, last: QLineF, weight: float) -> None:
    """A buffer stop across the end of the line."""
    normal = last.normalVector().unitVector()
    across = QPointF(normal.dx(), normal.dy()) * (1.1 * weight + 1)
    stroke(painter, [QLineF(last.p2() - across, last.p2() + across)], style.PATH, 0.8 * weight)


def station(painter: QPainter, at: QPointF, inward: QPointF, weight: float) -> None:
    """An arrowhead from the path into the cell that it serves; `inward` has length 1."""
    across = QPointF(-inward.y(), inward.x()) * weight
    at_corner = min(abs(inward.x()), abs(inward.y())) > 0.1  # where it must clear both borders
    base = at + inward * (1.9 if at_corner else 0.4) * weight
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(QColor(style.PATH))
    painter.drawPolygon(QPolygonF([base - across, base + across, base + inward * 1.6 * weight]))


def dot(painter: QPainter, at: QPointF, radius: float, color: str) -> None:
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(QColor(color))
    painter.drawEllipse(at, radius, radius)


def blocked(painter: QPainter, lines: Lines, weight: float) -> None:
    """A red line with crosses on it."""
    arm = 0.6 * weight + 1.5
    crosses = []
    for line in lines:
        count = min(_MOST_CROSSES, max(1, round(line.length() / (5 * arm))))
        for k in range(count):
            at = line.pointAt((k + 0.5) / count)
            crosses += [QLineF(at - d, at + d) for d in (QPointF(arm, arm), QPointF(arm, -arm))]
    stroke(painter, [*lines, *crosses], style.FORBIDDEN, max(1.2, weight / 3))


def closed_wall(painter: QPainter, lines: Lines, weight: float) -> None:
    stroke(painter, lines, style.PAPER, max(2.0, weight / 2))
    stroke(painter, lines, style.FORBIDDEN, max(2.0, weight / 2), 3, 1.5)


def lane(painter: QPainter, lines: Lines, width: float) -> None:
    """A pale band as wide as a vehicle needs, with a dashed line down its middle."""
    band = style.pen(style.tint(style.BORDER, 0.16), max(width, 3))
    band.setCapStyle(Qt.PenCapStyle.SquareCap)
    painter.strokePath(_joined(lines), band)
    stroke(painter, lines, style.BORDER, 1.0, 5, 4)


def required(painter: QPainter, lines: Lines, weight: float) -> None:
    """A band with a dark rim, wide enough to show beside the path."""
    stroke(painter, lines, style.FAINT_INK, 2.2 * weight + 3)
    stroke(painter, lines, style.AISLE, 2.2 * weight + 1.5)


def too_short(painter: QPainter, lines: Lines, weight: float) -> None:
    stroke(painter, lines, style.PAPER, max(2.0, weight / 2))
    stroke(painter, lines, style.INK, max(2.0, weight / 2), 1, 1.2)


def fixed_end(painter: QPainter, at: QPointF, weight: float) -> None:
    reach = 1.5 * weight + 4
    painter.setPen(style.pen(style.INK, 1.5))
    painter.setBrush(QColor(style.AISLE))
    painter.drawRect(QRectF(at.x() - reach, at.y() - reach, 2 * reach, 2 * reach))


def pin(painter: QPainter, at: QPointF, weight: float) -> None:
    reach = 1.5 * weight + 4
    painter.setPen(style.pen(style.INK, 1.5))
    painter.setBrush(QColor(style.AISLE))
    painter.drawEllipse(at, reach, reach)


def band(painter: QPainter, lines: Lines, color: str, width: float) -> None:
    """One stroke, so that no seam shows, with square ends, so that widths meet in clean corners."""
    pen = style.pen(color, width)
    pen.setCapStyle(Qt.PenCapStyle.SquareCap)
    painter.strokePath(_loose(lines), pen)


def trouble_spot(painter: QPainter, at: QPointF, weight: float) -> None:
    painter.setPen(style.pen(style.FORBIDDEN, max(2.0, weight / 2)))
    painter.setBrush(Qt.BrushStyle.NoBrush)
    painter.drawEllipse(at, 1.6 * weight + 6, 1.6 * weight + 6)


def snip(painter: QPainter, lines: Lines, weight: float, color: str) -> None:
    """A double stroke across the middle of each line, where a cut severs it."""
    marks = []
    for line in lines:
        unit = line.unitVector()
        along, across = QPointF(unit.dx(), unit.dy()), QPointF(-unit.dy(), unit.dx())
        reach = (across + along * 0.4) * (weight + 2.5)
        for at in (line.center() + along * side * (0.3 * weight + 1) for side in (-1, 1)):
            marks.append(QLineF(at - reach, at + reach))
    stroke(painter, marks, style.PAPER, 0.6 * weight + 2)
    stroke(painter, marks, color, max(1.2, 0.3 * weight))


def region(painter: QPainter, lines: Lines, weight: float, color: str) -> None:
    """A broad, translucent band over the borders of an area."""
    painter.strokePath(_loose(lines), style.pen(style.tint(color, 0.3), 2.8 * weight + 2))


def hatch(
    painter: QPainter, shape: QPainterPath, within: QRectF, color: str, slant: int = 0
) -> None:
    """Parallel lines over the part of the shape `within` a rectangle; `slant` picks their way."""
    box, gap = shape.boundingRect() & within, 11
    if box.isEmpty():
        return
    way = 1 if slant % 2 else -1
    lean = way * box.height()
    # Lines are counted from the origin, so that neighbouring shapes and repaints match up.
    first = box.left() - max(lean, 0)
    first -= (first - way * box.top()) % gap
    tops = [first + k * gap for k in range(int((box.width() + box.height()) / gap) + 2)]
    painter.save()
    painter.setClipPath(shape, Qt.ClipOperation.IntersectClip)
    lines = [QLineF(x, box.top(), x + lean, box.bottom()) for x in tops]
    stroke(painter, lines, style.tint(color, 0.45), 1.0)
    painter.restore()
