"""The one painter of floors, for the screen and for every kind of picture."""

import math
from collections.abc import Iterable, Mapping, Sequence
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPainterPath

from spdp_gui.drawing import style
from spdp_gui.drawing.floor import strokes
from spdp_gui.drawing.floor.labels import Label, fit_label
from spdp_gui.drawing.floor.shapes import FloorShapes
from spdp_gui.drawing.text import LINE_HEIGHT, draw_badge, draw_text
from spdp_gui.drawing.viewport import Viewport
from spdp_gui.layout.blocks import cell_centre
from spdp_gui.layout.graph.adjacency import neighbours
from spdp_gui.layout.graph.outlines import turn
from spdp_gui.layout.model import Point, Segment
from spdp_gui.layout.rules import Contact, Rules, Shape
from spdp_gui.results.stations import Station
from spdp_gui.results.track import Track

_REACH = 24
"""How many pixels a mark can stick out from the node or edge that it belongs to."""
_WITHIN = Qt.ClipOperation.IntersectClip


def path_weight(shapes: FloorShapes, viewport: Viewport) -> float:
    """The width of the path in pixels: thinner where the cells are small."""
    return min(6.0, max(1.6, 0.55 * _roominess(shapes, viewport)))


def _roominess(shapes: FloorShapes, viewport: Viewport) -> float:
    return math.sqrt(shapes.typical_side * viewport.scale)


class FloorPainter:
    """Each method draws one layer, and skips what lies outside `area`, which is in pixels.

    The usual order is cells, rules, adjacency, labels, route and node numbers.
    """

    def __init__(
        self, painter: QPainter, viewport: Viewport, shapes: FloorShapes, area: QRectF
    ) -> None:
        self.painter, self.viewport, self.shapes = painter, viewport, shapes
        self.area = QRectF(area).adjusted(-_REACH, -_REACH, _REACH, _REACH)
        self.weight = path_weight(shapes, viewport)
        self.smallest_text = 8
        """In pixels. A cell that has no room for its name at this size shows none."""
        self._box = viewport.to_box(self.area)
        self._labels_backed = False
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)

    def cells(self) -> None:
        shapes = self.shapes
        for cell in self._in_view(shapes.cell_boxes):
            self.painter.fillPath(self._outline([cell]), QColor(shapes.layout.cells[cell].color))
        thin = min(1.0, self.weight / 4)
        walls = shapes.drawn.segments
        strokes.stroke(self.painter, self._visible(walls), style.BORDER, thin)
        outer = self._visible(walls[shapes.drawn.outer_edges])
        strokes.stroke(self.painter, outer, style.FAINT_INK, 1.6 * thin)

    def labels(self) -> None:
        for cell in self._in_view(self.shapes.cell_boxes):
            if label := self.label(cell):
                self._draw_label(label, cell)

    def label(self, cell: int) -> Label | None:
        """None if the cell is too small for its name at this zoom."""
        name, rooms = self.shapes.layout.cells[cell].name, self.shapes.rooms(cell)
        roominess = _roominess(self.shapes, self.viewport)
        largest = max(self.smallest_text + 1, round(min(18, 5 + 0.9 * roominess, 1.5 * roominess)))
        sizes, padding = (self.smallest_text, largest), 0.75 * self.weight + 0.5
        return fit_label(name, rooms, self.viewport, sizes, padding)

    def rules(self, rules: Rules, contact: Contact = Contact.EDGE) -> None:
        shapes, painter, weight = self.shapes, self.painter, self.weight
        if rules.has_aisles:
            if not rules.aisles_only:
                others = [e for e, edge in enumerate(shapes.graph.edges) if not edge.lane]
                strokes.stroke(painter, self.lines(others), style.tint(style.BORDER, 0.35), 0.7)
            width = rules.lane_width_in(shapes.layout.unit) * self.viewport.scale
            painter.save()
            painter.setClipRect(self.viewport.to_rect(shapes.layout.bounds) & self.area, _WITHIN)
            strokes.lane(painter, self.lines(shapes.graph.lanes), width)
            painter.restore()
        if rules.skipped:
            names = set(rules.skipped)
            skipped = [k for k, cell in enumerate(shapes.layout.cells) if cell.name in names]
            self.hatch(skipped, style.FAINT_INK)
        if rules.min_edge and contact == Contact.EDGE:
            short = sorted(shapes.graph.shorter_than(rules.min_edge))
            strokes.too_short(painter, self.lines(short), weight)
        if rules.no_outer_wall:
            strokes.closed_wall(painter, self.lines(shapes.outer_edges), weight)
        strokes.required(painter, self.rule_lines(rules.required), weight)
        strokes.blocked(painter, self.rule_lines(rules.blocked), weight)
        for point in rules.ends:
            strokes.fixed_end(painter, self.viewport.to_pixel(point), weight)
        for _, point in rules.pins:
            strokes.pin(painter, self.viewport.to_pixel(point), weight)

    def track(self, track: Track, share: float = 1.0) -> None:
        """The path from its start, up to a share of its length."""
        lines = self.track_lines(track)
        if share < 1:
            lines = strokes.first_part(lines, share * track.length * self.viewport.scale)
            strokes.path(self.painter, lines, self.weight)  # loose lines are drawn sooner
        else:
            strokes.track(self.painter, lines, self.weight)
        self.track_ends(track, lines)

    def track_ends(self, track: Track, lines: Sequence[QLineF]) -> None:
        """The marks at its start, ends and junctions, as far as these of its lines reach."""
        if track.shape == Shape.NETWORK:
            self._forks(track, lines)
        elif not track.closed:
            tip = lines[-1].p2() if lines else self.viewport.to_pixel(track.points[0])
            strokes.path_end(self.painter, tip, self.weight, start=False)
        start = self.viewport.to_pixel(track.points[0])
        strokes.path_end(self.painter, start, self.weight, start=True)

    def stations(
        self, track: Track, stations: Iterable[Station], widths: Mapping[Point, float]
    ) -> None:
        """An arrowhead into each cell where it is served. `widths` are those of a loaded track."""
        for station in stations:
            at = self.viewport.to_pixel(station.point)
            if self.area.contains(at):
                inward = self._inward(track, station)
                at += inward * (widths.get(station.point, self.weight) - self.weight) / 2
                strokes.station(self.painter, at, inward, self.weight)

    def adjacency(self) -> None:
        around = neighbours(self.shapes.drawn.graph)
        floor = self.shapes.layout, self.shapes.drawn.graph
        centres = {c: cell_centre(*floor, c) for c, others in enumerate(around) if others}
        links = [(centres[a], centres[b]) for a in centres for b in around[a] if a < b]
        lines = self.viewport.to_lines(links)
        strokes.stroke(self.painter, lines, style.tint(style.ADJACENCY, 0.75), 1.0)
        for centre in centres.values():
            at = self.viewport.to_pixel(centre)
            strokes.dot(self.painter, at, 0.7 * self.weight, style.ADJACENCY)
        self._labels_backed = True

    def node_numbers(self) -> None:
        """Numbers that would cover an earlier one wait for a closer zoom."""
        points = self.shapes.points
        if not len(points):
            return
        plate = np.array([8 + 7 * len(str(len(points))), 16]) / self.viewport.scale
        shown = _spread_out((points - points.min(axis=0)) / plate)
        for node in self._in_view(np.hstack([points, points])):
            if node in shown:
                at = self.viewport.to_pixel(self.shapes.graph.points[node])
                draw_badge(self.painter, at, str(node + 1), 10, style.PAPER, style.FAINT_INK)

    def hatch(self, cells: Sequence[int], color: str, slant: int = 0) -> None:
        """Parallel lines over the cells, which keep clear of their names."""
        for cell in set(cells).intersection(self._in_view(self.shapes.cell_boxes)):
            shape = self._outline([cell])
            if label := self.label(cell):
                shape.addRoundedRect(label.rect.adjusted(-2, 0, 2, 0), 3, 3)
            strokes.hatch(self.painter, shape, self.area, color, slant)

    def tint(self, cells: Sequence[int], color: str, opacity: float) -> None:
        self.painter.fillPath(self._outline(cells), style.tint(color, opacity))

    def outline(self, cells: Sequence[int], color: str | QColor, width: float) -> None:
        self.painter.strokePath(self._outline(cells), style.pen(color, width))

    def lines(self, edges: Sequence[int] | NDArray[np.intp]) -> list[QLineF]:
        """Those of the edges that are in view."""
        return self._visible(self.shapes.segments[np.asarray(edges, np.intp)])

    def track_lines(self, track: Track) -> list[QLineF]:
        """One line for each straight stretch between junctions."""
        stretches: list[Segment] = []
        for points in track.branches if track.edges else ():
            triples = zip(points, points[1:], points[2:], strict=False)
            stops = (b for a, b, c in triples if turn(a, b, c) or len(track.around[b]) > 2)
            stretches += pairwise([points[0], *stops, points[-1]])
        return self.viewport.to_lines(stretches)

    def rule_lines(self, segments: Sequence[Segment]) -> list[QLineF]:
        """The whole edges that the segments apply to; a segment on no border shows as it is."""
        lines = []
        for segment in segments:
            edges = self.shapes.places.edges_along(segment)
            lines += self.lines(edges) if edges else self.viewport.to_lines([segment])
        return lines

    def _forks(self, track: Track, drawn: Sequence[QLineF]) -> None:
        """A network's junctions and dead ends, as far as it is drawn yet."""
        pixel = self.viewport.to_pixel
        reached = {line.p2().toTuple() for line in drawn}
        for point in track.junctions:
            if pixel(point).toTuple() in reached:
                strokes.junction(self.painter, pixel(point), self.weight)
        for point in track.dead_ends:
            if pixel(point).toTuple() in reached:
                last = QLineF(pixel(track.around[point][0]), pixel(point))
                strokes.dead_end(self.painter, last, self.weight)

    def _visible(self, segments: NDArray[np.float64]) -> list[QLineF]:
        return self.viewport.to_lines(segments[self._in_view(segments[:, [0, 3, 2, 1]])])

    def _in_view(self, boxes: NDArray[np.float64]) -> list[int]:
        overlap = (boxes[:, :2] <= self._box[2:]) & (boxes[:, 2:] >= self._box[:2])
        return np.flatnonzero(overlap.all(axis=1)).tolist()

    def _outline(self, cells: Sequence[int]) -> QPainterPath:
        shape = QPainterPath()
        for cell in cells:
            shape.addPath(self.shapes.outline(cell))
        return self.viewport.transform.map(shape)

    def _inward(self, track: Track, station: Station) -> QPointF:
        """The way from the place of service into its cell, in pixels and of length 1."""
        graph, cell = self.shapes.graph, station.cell
        at_node = graph.incident[track.nodes[station.step]]
        inward = QPointF()
        for e in [track.edges[station.step]] if station.segment else at_node:
            if cell in graph.edges[e].cells:
                to_left = self.viewport.to_lines(graph.segment(e))[0].normalVector().unitVector()
                side = 1 if graph.edges[e].left == cell else -1
                inward += QPointF(to_left.dx(), to_left.dy()) * side
        return inward / (QLineF(QPointF(), inward).length() or 1)

    def _draw_label(self, label: Label, cell: int) -> None:
        painter, color = self.painter, self.shapes.layout.cells[cell].color
        if self._labels_backed:
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(QColor(color))
            painter.drawRoundedRect(label.rect.adjusted(-2, 0, 2, 0), 3, 3)
        painter.save()
        painter.translate(label.centre)
        if label.turned:
            painter.rotate(-90)
        for k, line in enumerate(label.lines):
            at = QPointF(0, (k - (len(label.lines) - 1) / 2) * LINE_HEIGHT * label.size)
            draw_text(painter, at, line, label.size, style.ink_on(color), align=0.5)
        painter.restore()


def _spread_out(points: NDArray[np.float64]) -> set[int]:
    """Those of the points, first come first served, that are at least 1 apart in x or y."""
    taken: dict[tuple[int, int], tuple[int, float, float]] = {}
    for index, (x, y) in enumerate(points.tolist()):
        i, j = int(x), int(y)
        near = (taken.get((i + di, j + dj)) for di in (0, -1, 1) for dj in (0, -1, 1))
        if not any(n and abs(n[1] - x) < 1 and abs(n[2] - y) < 1 for n in near):
            taken[i, j] = index, x, y
    return {index for index, _, _ in taken.values()}
