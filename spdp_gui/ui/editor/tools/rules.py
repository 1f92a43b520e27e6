"""The tools that set rules on borders and nodes."""

import math
from dataclasses import replace

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtGui import QPainter

from spdp_gui.drawing import style
from spdp_gui.drawing.floor import strokes
from spdp_gui.errors import InputError
from spdp_gui.layout.edits.rules import (
    BorderRule,
    marked_edges,
    with_aisle_cell,
    with_edges,
    with_end_toggled,
)
from spdp_gui.layout.graph.gaps import gap_width_at
from spdp_gui.layout.model import EMPTY, Point
from spdp_gui.layout.squares import cell_at
from spdp_gui.layout.wording import length_text, point_text
from spdp_gui.ui.editor.backdrop import ACCENT
from spdp_gui.ui.editor.tools.tool import Pointer, Tool

_REACH = 14
"""How many pixels from a border or node a click may be."""


class _BorderTool(Tool):
    """A drag marks every border that it runs along, or clears them if the first was marked."""

    kind: BorderRule
    set_text = ""
    lift_text = ""
    cursor = Qt.CursorShape.PointingHandCursor

    _edges: frozenset[int] = frozenset()
    _lifting = False

    def hover(self, pointer: Pointer) -> None:
        edge = self._edge_at(pointer.point)
        self._show(frozenset() if edge is None else frozenset([edge]))

    def press(self, pointer: Pointer) -> None:
        self.hover(pointer)
        marked = marked_edges(self.canvas.backdrop.guide.graph, self.document.rules, self.kind)
        self._lifting, self._last = bool(self._edges & marked), pointer

    def drag(self, pointer: Pointer) -> None:
        """Borders that the pointer merely crosses are left alone."""
        way = pointer.pixel - self._last.pixel
        if way.manhattanLength() < _REACH / 2:
            return
        steps = math.ceil(way.manhattanLength() / (_REACH / 2))
        points = np.linspace(self._last.point, pointer.point, steps + 1).tolist()
        level = abs(way.x()) > abs(way.y())
        met = (self._edge_at((x, y), level) for x, y in points)
        self._last = pointer
        self._show(self._edges | {edge for edge in met if edge is not None})

    def release(self, pointer: Pointer) -> None:
        graph, rules, edges = (
            self.canvas.backdrop.guide.graph,
            self.document.rules,
            set(self._edges),
        )
        if self._lifting:
            edges &= marked_edges(graph, rules, self.kind)
            self.document.set_rules(with_edges(graph, rules, edges, None), self.lift_text)
        else:
            self.document.set_rules(with_edges(graph, rules, edges, self.kind), self.set_text)

    def reset(self) -> None:
        self._show(frozenset())

    def paint(self, painter: QPainter) -> None:
        lines = self.canvas.viewport.to_lines(
            [self.canvas.backdrop.guide.graph.segment(e) for e in self._edges]
        )
        strokes.stroke(painter, lines, style.tint(ACCENT, 0.45), 10)

    def _show(self, edges: frozenset[int]) -> None:
        if edges != self._edges:
            self._edges = edges
            length = sum(self.canvas.backdrop.guide.graph.edges[edge].length for edge in edges)
            self.canvas.measured.emit(
                length_text(length, self.document.layout.unit) if edges else ""
            )
            self.canvas.update()

    def _edge_at(self, point: Point, level: bool | None = None) -> int | None:
        """The nearest edge within reach; with `level`, only one that runs that way beside it."""
        segments = self.canvas.backdrop.guide.segments
        if not len(segments):
            return None
        low, high = segments[:, [0, 3]], segments[:, [2, 1]]
        reach = _REACH / self.canvas.viewport.scale
        outside = np.maximum(low - point, point - high)
        distances = np.hypot(*np.maximum(outside, 0).T)
        if level is not None:
            along = 0 if level else 1
            lengths = (high - low)[:, along]
            # Overshooting a node by a few pixels must not catch the next edge.
            beside = (lengths > 0) & (outside[:, along] <= -np.minimum(reach / 2, lengths / 4))
            distances[~beside] = np.inf
        edge = int(distances.argmin())
        return edge if distances[edge] <= reach else None


class BlockBorder(_BorderTool):
    name, icon, key = "Block", "block", "X"
    tip = "mark a border that the path may not use"
    usage = "Click or trace a border that the path may not use. Click it again to free it."
    kind, set_text, lift_text = "blocked", "Block Border", "Unblock Border"


class RequireBorder(_BorderTool):
    name, icon, key = "Require", "require", "Q"
    tip = "mark a border or lane that the path must include, such as track that is built"
    usage = "Click or trace a border that the path must include. Click it again to free it."
    kind, set_text, lift_text = "required", "Require Border", "Free Border"


class AisleCell(Tool):
    name, icon, key = "Aisle", "aisle", "A"
    tip = "make a corridor, or all gaps up to some width, an aisle with a lane down its middle"
    usage = "Click a corridor cell, or a gap between cells, to give it a lane."
    cursor = Qt.CursorShape.PointingHandCursor

    def release(self, pointer: Pointer) -> None:
        layout, rules = self.document.layout, self.document.rules
        if (cell := cell_at(layout, pointer.point)) != EMPTY:
            name = layout.cells[cell].name
            marking = name not in rules.aisle_cells
            text = "Mark Aisle" if marking else "Unmark Aisle"
            self.document.set_rules(with_aisle_cell(rules, name, marking), text)
        elif (width := gap_width_at(layout, pointer.point)) is None:
            raise InputError("This is no gap between two cells. Click one, or a corridor cell.")
        elif width > rules.aisle_width:
            self.document.set_rules(replace(rules, aisle_width=width), "Aisle Width")


class FixedEnd(Tool):
    name, icon, key = "End", "end", "D"
    tip = "fix an end of the path, at a dock or a charger"
    usage = "Click where the path must end, anywhere on a border or lane. Click again to free it."
    cursor = Qt.CursorShape.PointingHandCursor
    _place: Point | None = None

    def hover(self, pointer: Pointer) -> None:
        self._place = self._place_near(pointer.point)
        self.canvas.measured.emit(f"at {point_text(self._place)}" if self._place else "")
        self.canvas.update()

    def press(self, pointer: Pointer) -> None:
        self.hover(pointer)

    def release(self, pointer: Pointer) -> None:
        if self._place is None:
            raise InputError("An end must lie on a border or a lane. Click nearer to one.")
        rules = with_end_toggled(self.canvas.backdrop.guide.graph, self.document.rules, self._place)
        self.document.set_rules(rules, "Fix End" if self._place in rules.ends else "Free End")

    def reset(self) -> None:
        self._place = None

    def paint(self, painter: QPainter) -> None:
        if self._place:
            painter.setPen(style.pen(ACCENT, 2))
            painter.setBrush(style.tint(ACCENT, 0.25))
            painter.drawEllipse(self.canvas.viewport.to_pixel(self._place), 9, 9)

    def _place_near(self, point: Point) -> Point | None:
        """A node if one is close, or else a round position along the nearest edge."""
        guide, rules, scale = (
            self.canvas.backdrop.guide,
            self.document.rules,
            self.canvas.viewport.scale,
        )
        if not guide.graph.edges:
            return None
        node = guide.graph.points[guide.places.nearest_node(point)]
        if math.dist(node, point) * scale <= _REACH:
            return node
        digits = math.floor(math.log10(scale / 5))
        place = guide.places.nearest_on_edges((round(point[0], digits), round(point[1], digits)))
        reach = 2 * _REACH / scale + rules.aisle_width / 2  # a click on a wall means its lane
        return place if math.dist(place, point) <= reach else None
