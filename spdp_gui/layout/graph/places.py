"""Finding the nodes and edges of a border graph that a rule's coordinates mean."""

from collections.abc import Sequence

import numpy as np

from spdp_gui.layout.graph.borders import BorderGraph
from spdp_gui.layout.model import Point, Segment
from spdp_gui.layout.rectangles import DEFAULT_SNAP_SHARE
from spdp_gui.layout.rules import Rules


class Places:
    """Coordinates may be off by the default snap distance, as those of an imported table may."""

    def __init__(self, graph: BorderGraph) -> None:
        self._graph = graph
        self._points = np.array(graph.points).reshape(-1, 2)
        ends = self._points[np.array([edge[:2] for edge in graph.edges], int).reshape(-1, 2)]
        self._low, self._high = ends.min(axis=1), ends.max(axis=1)
        side = float(np.ptp(self._points, axis=0).max()) if graph.points else 0.0
        self._reach = DEFAULT_SNAP_SHARE * side

    def nearest_node(self, point: Point) -> int:
        return int(np.abs(self._points - point).sum(axis=1).argmin())

    def node_at(self, point: Point) -> int | None:
        if not len(self._points):
            return None
        node = self.nearest_node(point)
        return node if np.abs(self._points[node] - point).max() <= self._reach else None

    def nearest_on_edges(self, point: Point, edges: Sequence[int] = ()) -> Point:
        """On one of these edges, or by default on any."""
        among = list(edges) or slice(None)
        nearest = np.clip(point, self._low[among], self._high[among])
        x, y = nearest[np.hypot(*(nearest - point).T).argmin()].tolist()
        return x, y

    def on_edge(self, point: Point) -> Point | None:
        nearest = self.nearest_on_edges(point)
        return nearest if np.abs(np.subtract(nearest, point)).max() <= self._reach else None

    def is_straight(self, segment: Segment) -> bool:
        """Whether the segment has a length and is level or upright."""
        (x1, y1), (x2, y2) = self._snapped(segment)
        return (x1 == x2) != (y1 == y2)

    def edges_along(self, segment: Segment) -> list[int]:
        """The edges that share a stretch of the segment."""
        ends = np.array(self._snapped(segment))
        shared = np.minimum(self._high, ends.max(axis=0)) - np.maximum(self._low, ends.min(axis=0))
        return np.flatnonzero((shared >= 0).all(axis=1) & (shared > 0).any(axis=1)).tolist()

    def is_on_borders(self, segment: Segment) -> bool:
        """Whether borders run along the whole segment, without a gap."""
        start, stop = sorted(self._snapped(segment))
        for low, high in sorted(sorted(self._graph.segment(e)) for e in self.edges_along(segment)):
            if low > start:
                return False
            start = high
        return start >= stop

    def _snapped(self, segment: Segment) -> Segment:
        (x1, y1), (x2, y2) = segment
        return (self._line(0, x1), self._line(1, y1)), (self._line(0, x2), self._line(1, y2))

    def _line(self, axis: int, value: float) -> float:
        lines = self._points[:, axis]
        nearest = float(lines[np.abs(lines - value).argmin()]) if len(lines) else value
        return nearest if abs(nearest - value) <= self._reach else value


def usable_edges(graph: BorderGraph, rules: Rules) -> list[int]:
    """Those that the rules let a track run on."""
    places = Places(graph)
    blocked = {e for segment in rules.blocked for e in places.edges_along(segment)}
    return [
        e
        for e, edge in enumerate(graph.edges)
        if e not in blocked
        and not (rules.no_outer_wall and edge.on_outer_wall)
        and (edge.lane or not rules.aisles_only)
    ]
