"""What the Select tool draws over the finished floor."""

from collections.abc import Iterable
from itertools import product

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter

from spdp_gui.drawing import style
from spdp_gui.drawing.floor import strokes
from spdp_gui.drawing.floor.painter import FloorPainter
from spdp_gui.drawing.floor.shapes import FloorShapes
from spdp_gui.drawing.text import draw_badge, elided, text_width
from spdp_gui.layout.edits.floating import Floating, only
from spdp_gui.layout.graph.borders import border_graph
from spdp_gui.layout.graph.walls import Wall
from spdp_gui.layout.model import Layout
from spdp_gui.layout.wording import area_text
from spdp_gui.ui.editor.backdrop import ACCENT
from spdp_gui.ui.editor.tools.tool import Surface, box_size

Handle = tuple[int, int]
"""Across and up: -1 for the low side, 1 for the high one, 0 for the middle."""

_GUIDE = "#c2189b"
_TEXT = 12
_HANDLE = 4
"""Half a handle's side, in pixels."""


def handles(canvas: Surface, selection: Floating) -> dict[Handle, QPointF]:
    """Only a whole cell has them, and a side has one only if there is room between its corners."""
    if len(selection.whole_cells) != 1:
        return {}
    rect = canvas.viewport.to_rect(selection.box)
    ways = [(-1, 1, 0) if side > 8 * _HANDLE else (-1, 1) for side in (rect.width(), rect.height())]
    return {
        (x, y): rect.center() + QPointF(x * rect.width(), -y * rect.height()) / 2
        for x, y in product(*ways)
        if x or y
    }


class Marks:
    """It keeps the outlines of what it drew last, as most repaints draw the same again."""

    def __init__(self, canvas: Surface) -> None:
        self._canvas = canvas
        self._shapes: list[FloorShapes] = []

    def selection(self, painter: QPainter, selection: Floating) -> None:
        floor = self._floor(painter, selection.stamp)
        floor.tint(selection.cells, ACCENT, 0.12)
        if selection.covers:
            hidden = self._floor(painter, selection.hidden)
            cells = _painted(selection.hidden)
            for cell in cells:
                shape = hidden.viewport.transform.map(hidden.shapes.outline(cell))
                strokes.hatch(painter, shape, hidden.area, style.FORBIDDEN)
            hidden.outline(cells, style.tint(style.FORBIDDEN, 0.45), 1)
        floor.outline(selection.cells, ACCENT, 2.5)
        rect = floor.viewport.to_rect(selection.box)
        painter.setPen(style.pen(ACCENT, 1))
        painter.setBrush(Qt.BrushStyle.NoBrush)
        painter.drawRect(rect)
        painter.setPen(style.pen(ACCENT, 1.5))
        painter.setBrush(QColor(style.PAPER))
        for at in handles(self._canvas, selection).values():
            painter.drawRect(QRectF(at, at).adjusted(-_HANDLE, -_HANDLE, _HANDLE, _HANDLE))
        badges = [(box_size(selection.box, selection.stamp), ACCENT)]
        if selection.covers:
            badges.append((f"Covers {selection.covers}", style.FORBIDDEN))
        self._badges(painter, QPointF(rect.center().x(), rect.bottom() + 18), badges)

    def carried(self, painter: QPainter, start: Floating, now: Floating) -> None:
        """The finished floor still has the piece at `start`: show what lies under it there."""
        self._blank(painter, start.stamp)
        if start.covers:
            uncovered = np.isin(start.others.grid, _painted(start.hidden))
            self._cells(painter, only(start.others, uncovered))
        painter.setOpacity(0.85)
        self._cells(painter, now.stamp)
        painter.setOpacity(1)
        self.selection(painter, now)

    def reshaped(self, painter: QPainter, before: Layout, after: Layout) -> None:
        """Cells in their new shapes, each with its size, or with its area if it is no rectangle."""
        self._blank(painter, before)
        floor = self._cells(painter, after)
        for cell in _painted(after):
            box, area = tuple(floor.shapes.cell_boxes[cell].tolist()), after.areas[cell]
            is_rectangle = np.isclose(area, (box[2] - box[0]) * (box[3] - box[1]))
            text = box_size(box, after) if is_rectangle else area_text(area, after.unit)
            room = floor.viewport.to_rect(floor.shapes.rooms(cell)[0])
            label = floor.label(cell)
            below = label.rect.bottom() + _TEXT if label else room.center().y()
            at = QPointF((label.rect if label else room).center().x(), below)
            self._badges(painter, at, [(text, ACCENT)])

    def wall(self, painter: QPainter, wall: Wall) -> None:
        strokes.stroke(painter, self._canvas.viewport.to_lines([wall.segment]), ACCENT, 4)

    def guides(self, painter: QPainter, guides: Iterable[Wall]) -> None:
        segments = [guide.segment for guide in guides]
        strokes.stroke(painter, self._canvas.viewport.to_lines(segments), _GUIDE, 1)

    def _badges(self, painter: QPainter, at: QPointF, badges: list[tuple[str, str]]) -> None:
        """One below the other, and all in view."""
        area, pitch = QRectF(self._canvas.floor_area), 1.75 * _TEXT
        y = max(min(at.y(), area.bottom() - pitch * (len(badges) - 0.5)), area.top() + pitch / 2)
        for k, (text, color) in enumerate(badges):
            text = f" {elided(text, 0.8 * area.width(), _TEXT)} "
            half = text_width(text, _TEXT, bold=True) / 2 + _TEXT / 2
            x = max(min(at.x(), area.right() - half), area.left() + half)
            draw_badge(painter, QPointF(x, y + k * pitch), text, _TEXT, color)

    def _blank(self, painter: QPainter, layout: Layout) -> None:
        self._floor(painter, layout).tint(_painted(layout), self._canvas.paper.name(), 1)

    def _cells(self, painter: QPainter, layout: Layout) -> FloorPainter:
        floor = self._floor(painter, layout)
        floor.cells()
        floor.labels()
        return floor

    def _floor(self, painter: QPainter, layout: Layout) -> FloorPainter:
        shapes = next((kept for kept in self._shapes if kept.layout == layout), None)
        shapes = shapes or FloorShapes(layout, border_graph(layout))
        shapes.typical_side = self._canvas.backdrop.shapes.typical_side  # for lettering to match
        self._shapes = [shapes, *(kept for kept in self._shapes[:4] if kept is not shapes)]
        return FloorPainter(painter, self._canvas.viewport, shapes, QRectF(self._canvas.rect()))


def _painted(layout: Layout) -> list[int]:
    return np.flatnonzero(layout.areas).tolist()
