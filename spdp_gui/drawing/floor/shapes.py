"""A floor's geometry, worked out once and when first needed, for drawing it many times."""

from functools import cached_property
from typing import Self

import numpy as np
from numpy.typing import NDArray
from PySide6.QtCore import QPointF
from PySide6.QtGui import QPainterPath, QPolygonF

from spdp_gui.layout.blocks import label_rooms, rooms_beside
from spdp_gui.layout.graph.borders import BorderGraph, border_graph
from spdp_gui.layout.graph.lanes import guide_graph
from spdp_gui.layout.graph.outlines import cell_rings
from spdp_gui.layout.graph.places import Places
from spdp_gui.layout.model import Box, Layout
from spdp_gui.layout.rules import Rules


class FloorShapes:
    """Keep one for as long as the layout stays the same; after an edit, pass it as `before`."""

    def __init__(self, layout: Layout, graph: BorderGraph, before: Self | None = None) -> None:
        self.layout, self.graph = layout, graph
        self.drawn = self
        """The cells' own borders, where `graph` has lanes in their place."""
        self._outlines: dict[int, QPainterPath] = {}
        self._rooms: dict[int, list[Box]] = {}
        if before and (before.layout.xs, before.layout.ys) == (layout.xs, layout.ys):
            differs = before.layout.grid != layout.grid
            touched = set(np.union1d(before.layout.grid[differs], layout.grid[differs]).tolist())
            self._outlines = {k: path for k, path in before._outlines.items() if k not in touched}
            self._rooms = {k: rooms for k, rooms in before._rooms.items() if k not in touched}

    @classmethod
    def of(cls, layout: Layout, rules: Rules) -> Self:
        return cls(layout, border_graph(layout)).under(rules)

    def under(self, rules: Rules) -> Self:
        """The same cells, with the graph that a track runs on under these rules."""
        graph = guide_graph(self.layout, rules, self.graph)
        if graph is self.graph:
            return self
        guide = type(self)(self.layout, graph)
        guide.drawn, guide.cell_boxes = self, self.cell_boxes
        guide._outlines, guide._rooms = self._outlines, self._rooms
        return guide

    @cached_property
    def points(self) -> NDArray[np.float64]:
        return np.array(self.graph.points, float).reshape(-1, 2)

    @cached_property
    def segments(self) -> NDArray[np.float64]:
        """Each edge as x1, y1, x2, y2."""
        return self.points[self._edge_table[:, :2]].reshape(-1, 4)

    @cached_property
    def outer_edges(self) -> NDArray[np.intp]:
        return np.flatnonzero([edge.on_outer_wall for edge in self.graph.edges])

    @cached_property
    def cell_boxes(self) -> NDArray[np.float64]:
        """Each cell's left, bottom, right and top; inside out for a cell with no area."""
        boxes = np.tile([np.inf, np.inf, -np.inf, -np.inf], (self.graph.cell_count + 1, 1))
        for cells in self._edge_table[:, 2:].T:  # EMPTY lands in the spare last row
            np.minimum.at(boxes[:, :2], cells, self.segments[:, [0, 3]])
            np.maximum.at(boxes[:, 2:], cells, self.segments[:, [2, 1]])
        return boxes[:-1]

    @cached_property
    def bounds(self) -> Box:
        """Round the painted part of the floor, or round the grid if nothing is painted."""
        if not self.graph.points:
            return self.layout.bounds
        (left, bottom), (right, top) = self.points.min(0).tolist(), self.points.max(0).tolist()
        return left, bottom, right, top

    @cached_property
    def typical_side(self) -> float:
        """The median of the cells' shorter sides, which sets how heavy the lines are."""
        sides = (self.cell_boxes[:, 2:] - self.cell_boxes[:, :2]).min(axis=1)
        return float(np.median(sides[sides > 0])) if self.graph.edges else 1.0

    @cached_property
    def places(self) -> Places:
        return Places(self.graph)

    def outline(self, cell: int) -> QPainterPath:
        if cell not in self._outlines:
            path = self._outlines[cell] = QPainterPath()
            for ring in cell_rings(self.drawn.graph, cell):
                path.addPolygon(QPolygonF([QPointF(*point) for point in ring]))
                path.closeSubpath()
        return self._outlines[cell]

    def rooms(self, cell: int) -> list[Box]:
        """Large rectangles inside the cell, the largest first. In an aisle, beside its lanes."""
        if cell not in self._rooms:
            self._rooms[cell] = label_rooms(self.layout, cell, cell_rings(self.drawn.graph, cell))
        if self.graph.cell_edges[cell]:
            return self._rooms[cell]
        return rooms_beside(self._rooms[cell], self.segments[self.graph.lanes][:, [0, 3, 2, 1]])

    @cached_property
    def _edge_table(self) -> NDArray[np.intp]:
        rows = [(edge.a, edge.b, edge.left, edge.right) for edge in self.graph.edges]
        return np.array(rows, np.intp).reshape(-1, 4)
