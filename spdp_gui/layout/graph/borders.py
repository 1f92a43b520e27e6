"""The border graph: the nodes and edges that a guide path may use."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from spdp_gui.layout.model import EMPTY, Grid, Layout, Point, Segment

if TYPE_CHECKING:
    import networkx as nx


Sides = tuple[int, int, bool]
"""An edge's `left`, `right` and `lane`."""


class Edge(NamedTuple):
    """A straight border from node `a` to node `b`, which is to the right of it or below it."""

    a: int
    b: int
    length: float
    left: int
    """The cell on the left, going from `a` to `b`, or EMPTY."""
    right: int

    @property
    def lane(self) -> bool:
        return False

    @property
    def on_outer_wall(self) -> bool:
        return EMPTY in (self.left, self.right) and not self.lane

    @property
    def cells(self) -> tuple[int, ...]:
        return tuple(cell for cell in (self.left, self.right) if cell != EMPTY)

    def other(self, node: int) -> int:
        return self.a + self.b - node


class Lane(Edge):
    """An edge that runs down an aisle. Its cells are those that front it."""

    __slots__ = ()

    @property
    def lane(self) -> bool:
        return True


@dataclass(frozen=True)
class BorderGraph:
    """Nodes are in reading order, from the top left, and edges are sorted by their two nodes.

    Saved runs refer to both by index, so this order is part of the project file format.
    Users see node `k` as number `k + 1`, as in the paper.
    """

    points: tuple[Point, ...]
    edges: tuple[Edge, ...]
    cell_count: int

    @cached_property
    def incident(self) -> tuple[tuple[int, ...], ...]:
        """The edges at each node."""
        return _grouped(len(self.points), [(edge.a, edge.b) for edge in self.edges])

    @cached_property
    def cell_edges(self) -> tuple[tuple[int, ...], ...]:
        """The edges of each cell: none for a cell that owns no square."""
        return _grouped(self.cell_count, [edge.cells for edge in self.edges])

    @cached_property
    def cell_nodes(self) -> tuple[tuple[int, ...], ...]:
        return tuple(
            tuple(sorted({node for e in edges for node in self.edges[e][:2]}))
            for edges in self.cell_edges
        )

    @cached_property
    def farthest(self) -> float:
        """The size of the largest coordinate, with which the noise in lengths grows."""
        return float(np.abs(self.points).max(initial=0))

    def shorter_than(self, length: float) -> set[int]:
        """The edges that fall short by more than scaling and shifting can have cost them."""
        least = length - 2e-13 * self.farthest
        return {e for e, edge in enumerate(self.edges) if edge.length < least}

    @cached_property
    def lanes(self) -> list[int]:
        return [e for e, edge in enumerate(self.edges) if edge.lane]

    def cells_within(self, nodes: frozenset[int]) -> tuple[int, ...]:
        """Those whose nodes are all among these."""
        return tuple(k for k, own in enumerate(self.cell_nodes) if own and nodes.issuperset(own))

    def segment(self, edge: int) -> Segment:
        return self.points[self.edges[edge].a], self.points[self.edges[edge].b]

    def edge_between(self, a: int, b: int) -> int | None:
        return next((e for e in self.incident[a] if self.edges[e].other(a) == b), None)

    def to_networkx(self) -> nx.Graph:
        """Nodes carry `point`; edges carry `index`, `length` and `cells`."""
        import networkx as nx

        graph = nx.Graph()
        graph.add_nodes_from((k, {"point": point}) for k, point in enumerate(self.points))
        for index, edge in enumerate(self.edges):
            graph.add_edge(edge.a, edge.b, index=index, length=edge.length, cells=edge.cells)
        return graph


def border_graph(layout: Layout) -> BorderGraph:
    return borders_in(layout.grid, layout.xs, layout.ys, len(layout.cells))


def graph_of(sides: Mapping[Segment, Sides], cell_count: int) -> BorderGraph:
    """The graph of these edges, which must meet only at their ends."""
    points = sorted({point for segment in sides for point in segment}, key=lambda p: (-p[1], p[0]))
    node = {point: k for k, point in enumerate(points)}
    ends = np.array(list(sides)).reshape(-1, 2, 2)
    lengths = _gaps(ends.min(axis=1), ends.max(axis=1)).sum(axis=1).tolist()
    edges = (
        (Lane if lane else Edge)(min(node[p], node[q]), max(node[p], node[q]), length, left, right)
        for ((p, q), (left, right, lane)), length in zip(sides.items(), lengths, strict=True)
    )
    return BorderGraph(tuple(points), tuple(sorted(edges)), cell_count)


def borders_in(grid: Grid, all_xs: ArrayLike, all_ys: ArrayLike, cell_count: int) -> BorderGraph:
    padded = np.pad(grid[::-1], 1, constant_values=EMPTY)
    # The four squares round each grid point, with the top row of points first.
    nw, ne, sw, se = padded[:-1, :-1], padded[:-1, 1:], padded[1:, :-1], padded[1:, 1:]
    goes_right, goes_down = ne != se, sw != se
    rows, columns = np.nonzero((goes_right | (nw != sw)) & (goes_down | (nw != ne)))
    xs, ys = np.array(all_xs)[columns], np.array(all_ys)[::-1][rows]

    def edges_along(
        order: NDArray[np.intp],
        goes_on: NDArray[np.bool_],
        left: NDArray[np.int16],
        right: NDArray[np.int16],
    ) -> Iterator[Edge]:
        """A border that leaves a node ends at the next node of the same grid line."""
        starts = np.flatnonzero(goes_on[rows[order], columns[order]])
        a, b = order[starts], order[starts + 1]
        at = rows[a], columns[a]
        fields = a, b, _gaps(xs[a], xs[b]) + _gaps(ys[b], ys[a]), left[at], right[at]
        return map(Edge, *(field.tolist() for field in fields))

    edges = [
        *edges_along(np.arange(len(rows)), goes_right, ne, se),
        *edges_along(np.lexsort((rows, columns)), goes_down, se, sw),
    ]
    points = tuple(zip(xs.tolist(), ys.tolist(), strict=True))
    return BorderGraph(points, tuple(sorted(edges)), cell_count)


def _gaps(low: NDArray[np.float64], high: NDArray[np.float64]) -> NDArray[np.float64]:
    """5400000.6 - 5400000.2 is 0.4, and not 0.39999999944 as it is in floats."""
    gaps, noise = high - low, 2 * np.spacing(np.abs([low, high]).max(initial=1e-200))
    short = gaps.round(-2 - int(np.floor(np.log10(noise))))
    return np.where((np.abs(short - gaps) <= noise) & (short > 0), short, gaps)


def _grouped(count: int, owners: list[tuple[int, ...]]) -> tuple[tuple[int, ...], ...]:
    groups: list[list[int]] = [[] for _ in range(count)]
    for index, keys in enumerate(owners):
        for key in keys:
            groups[key].append(index)
    return tuple(map(tuple, groups))
