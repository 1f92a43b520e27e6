"""What keeps a draft from being a track, as far as one picture can show it.

The linear program may use a border in part, and taken together those borders are one web. So a
draft is read from its firm borders: those that it uses at least half.
"""

from collections import Counter
from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

from spdp_gui.layout.graph.borders import BorderGraph
from spdp_gui.layout.graph.outlines import enclosed_cells
from spdp_gui.layout.rules import Contact, Shape
from spdp_gui.results.records import Iteration, Run

FIRM = 0.499
WHOLE = 0.995
"""An edge with at least this value counts as fully used."""
_ROUTES = Shape.PATH, Shape.LOOP


class Piece(NamedTuple):
    edges: list[int]
    loops: list[set[int]]
    """The edges of one closed loop for each face that the piece encloses."""


class Faults:
    def __init__(self, run: Run, draft: Iteration) -> None:
        self._run, self._graph, self._shape = run, run.graph, run.options.rules.shape
        self.firm = {edge for edge, value in draft.edge_values if value >= FIRM}
        self.in_part = any(value < WHOLE for _, value in draft.edge_values)

    @cached_property
    def pieces(self) -> list[Piece]:
        """The firm borders that hang together, longest first."""
        left, pieces = set(self.firm), []
        while left:
            pieces.append(_take_piece(self._graph, left))
        return sorted(pieces, key=lambda p: -sum(self._graph.edges[e].length for e in p.edges))

    @cached_property
    def enclosed(self) -> list[list[int]]:
        """For each piece, the cells inside those of its closed loops that are faults."""
        path = self._shape == Shape.PATH
        return [
            _inside(self._graph, piece.loops) if path or k > 0 else []
            for k, piece in enumerate(self.pieces)
        ]

    @cached_property
    def forks(self) -> list[int]:
        """Nodes where a route would branch. Only sought if there is no plainer fault."""
        if self.falls_apart or self._shape not in _ROUTES:
            return []
        ways = Counter(node for e in self.firm for node in self._graph.edges[e][:2])
        return sorted(node for node, count in ways.items() if count > 2)

    @cached_property
    def unserved(self) -> list[int]:
        """Cells that no firm border serves. Only sought if there is no plainer fault."""
        if self.falls_apart or self.forks:
            return []
        graph, options = self._graph, self._run.options
        serving = self.firm - graph.shorter_than(options.rules.min_edge)
        if options.contact == Contact.NODE:
            serving = {e for k in self.firm for n in graph.edges[k][:2] for e in graph.incident[n]}
        return [
            k
            for k, cell in enumerate(self._run.layout.cells)
            if graph.cell_edges[k]
            and serving.isdisjoint(graph.cell_edges[k])
            and cell.name not in options.rules.skipped
        ]

    @property
    def falls_apart(self) -> bool:
        return len(self.pieces) > 1 or any(self.enclosed)

    @property
    def can_be_seen(self) -> bool:
        return bool(self.falls_apart or self.forks or self.unserved)


def _take_piece(graph: BorderGraph, left: set[int]) -> Piece:
    """Grow a tree through `left`, using it up. Each edge that it cannot take closes a loop."""
    root = graph.edges[min(left)].a
    piece, nodes, reached_by = Piece([], []), [root], {root: -1}

    def way_back(node: int) -> set[int]:
        way = set()
        while node != root:
            way.add(reached_by[node])
            node = graph.edges[reached_by[node]].other(node)
        return way

    for node in nodes:
        for e in sorted(left.intersection(graph.incident[node])):
            left.remove(e)
            piece.edges.append(e)
            if (other := graph.edges[e].other(node)) in reached_by:
                piece.loops.append(way_back(node) ^ way_back(other) | {e})
            else:
                reached_by[other] = e
                nodes.append(other)
    return piece


def _inside(graph: BorderGraph, loops: Sequence[set[int]]) -> list[int]:
    return sorted({cell for loop in loops for cell in enclosed_cells(graph, loop)})
