"""The tools that set rules on borders and nodes."""

import math

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtGui import QPainter

from spdp_gui.drawing import style
from spdp_gui.drawing.floor import strokes
from spdp_gui.layout.edits.rules import BorderRule, marked_edges, with_edges, with_end_toggled
from spdp_gui.layout.model import Point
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
        marked = marked_edges(self.document.graph, self.document.rules, self.kind)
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
        graph, rules, edges = self.document.graph, self.document.rules, set(self._edges)
        if self._lifting:
            edges &= marked_edges(graph, rules, self.kind)
            self.document.set_rules(with_edges(graph, rules, edges, None), self.lift_text)
        else:
            self.document.set_rules(with_edges(graph, rules, edges, self.kind), self.set_text)

    def reset(self) -> None:
        self._show(frozenset())

    def paint(self, painter: QPainter) -> None:
        lines = self.canvas.viewport.to_lines([self.document.graph.segment(e) for e in self._edges])
        strokes.stroke(painter, lines, style.tint(ACCENT, 0.45), 10)

    def _show(self, edges: frozenset[int]) -> None:
        if edges != self._edges:
            self._edges = edges
            length = sum(self.document.graph.edges[edge].length for edge in edges)
            self.canvas.measured.emit(
                length_text(length, self.document.layout.unit) if edges else ""
            )
            self.canvas.update()

    def _edge_at(self, point: Point, level: bool | None = None) -> int | None:
        """The nearest edge within reach; with `level`, only one that runs that way beside it."""
        segments = self.canvas.backdrop.shapes.segments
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


class ExistingAisle(_BorderTool):
    name, icon, key = "Aisle", "aisle", "A"
    tip = "mark an existing aisle that the path must include"
    usage = "Click or trace a border that the path must include. Click it again to free it."
    kind, set_text, lift_text = "required", "Mark Aisle", "Remove Aisle"


class FixedEnd(Tool):
    name, icon, key = "End", "end", "D"
    tip = "fix an end of the path, at a dock or a charger"
    usage = "Click a corner where the path must end; two at most. Click it again to free it."
    cursor = Qt.CursorShape.PointingHandCursor

    _node: Point | None = None

    def hover(self, pointer: Pointer) -> None:
        graph, self._node = self.document.graph, None
        if graph.points:
            node = graph.points[self.canvas.backdrop.shapes.places.nearest_node(pointer.point)]
            if math.dist(node, pointer.point) * self.canvas.viewport.scale <= 2 * _REACH:
                self._node = node
        self.canvas.measured.emit(f"node at {point_text(self._node)}" if self._node else "")
        self.canvas.update()

    def press(self, pointer: Pointer) -> None:
        self.hover(pointer)

    def release(self, pointer: Pointer) -> None:
        if self._node:
            rules = with_end_toggled(self.document.graph, self.document.rules, self._node)
            self.document.set_rules(rules, "Fix End" if self._node in rules.ends else "Free End")

    def reset(self) -> None:
        self._node = None

    def paint(self, painter: QPainter) -> None:
        if self._node:
            painter.setPen(style.pen(ACCENT, 2))
            painter.setBrush(style.tint(ACCENT, 0.25))
            painter.drawEllipse(self.canvas.viewport.to_pixel(self._node), 9, 9)
