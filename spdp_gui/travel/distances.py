"""Shortest ways along the edges that are built, between the sites at which stations may stand.

Site k is node k of the guide graph. After the nodes come the middles of its edges, in their order.
"""

from collections.abc import Collection, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from spdp_gui.layout.graph.borders import BorderGraph
from spdp_gui.layout.model import Point

Floats = NDArray[np.float64]
Indices = NDArray[np.intp]


class Sites:
    def __init__(self, graph: BorderGraph) -> None:
        self.graph, self.first_middle = graph, len(graph.points)
        nodes = np.arange(self.first_middle)
        ends = np.array([edge[:2] for edge in graph.edges], np.intp).reshape(-1, 2)
        self.lengths = np.array([edge.length for edge in graph.edges])
        self._a, self._b = (np.concatenate([nodes, ends[:, side]]) for side in (0, 1))
        self._reach = np.concatenate([np.zeros(len(nodes)), self.lengths / 2])
        """From each site to the nodes `_a` and `_b`, by one of which every way leaves it."""

    def ends(self, site: int) -> tuple[int, int]:
        """The nodes of its edge, or its own node twice."""
        return int(self._a[site]), int(self._b[site])

    def point(self, site: int) -> Point:
        (x1, y1), (x2, y2) = (self.graph.points[node] for node in self.ends(site))
        return (x1 + x2) / 2, (y1 + y2) / 2

    def on(self, edges: Collection[int]) -> NDArray[np.bool_]:
        """For each site, whether it lies on one of the edges."""
        middles, found = self._middles(edges), np.zeros(len(self._a), bool)
        found[middles] = found[self._a[middles]] = found[self._b[middles]] = True
        return found

    def distances(self, edges: Collection[int], sites: Indices) -> Floats:
        """Between each two of the sites, which must all differ and lie on the edges."""
        from scipy.sparse.csgraph import dijkstra

        middles, a, b = self._middles(edges), self._a[sites], self._b[sites]
        wanted = np.zeros(self.first_middle, bool)
        wanted[a] = wanted[b] = True
        row = wanted.cumsum() - 1
        arcs = _arcs(self._a[middles], self._b[middles], 2 * self._reach[middles], len(wanted))
        from_nodes = dijkstra(arcs, indices=np.flatnonzero(wanted))
        from_sites = np.minimum(from_nodes[row[a]], from_nodes[row[b]])
        between: Floats = np.minimum(from_sites.take(a, axis=1), from_sites.take(b, axis=1))
        between += self._reach[sites] + self._reach[sites, None]
        np.fill_diagonal(between, 0)
        return between

    def loads(
        self, edges: Collection[int], sites: Sequence[int], trips: Floats
    ) -> dict[tuple[int, int], float]:
        """The trips, both ways together, on each half of an edge, which is given by its two sites.

        `trips[i, j]` go from `sites[i]` to `sites[j]`, by one shortest way.
        """
        from scipy.sparse.csgraph import dijkstra

        middles = self._middles(edges)
        tails = np.tile(middles, 2)
        heads = np.concatenate([self._a[middles], self._b[middles]])
        arcs = _arcs(tails, heads, self._reach[tails], len(self._a))
        _, behind = dijkstra(arcs, indices=sites, return_predecessors=True)
        loads = np.zeros((len(self._a), 2))
        sources, targets = np.nonzero(trips)
        at, carried = np.array(sites)[targets], trips[sources, targets]
        while (going := behind[sources, at] >= 0).any():  # all flows walk back a step at a time
            sources, at, carried = sources[going], at[going], carried[going]
            before = behind[sources, at]
            middle, node = np.maximum(at, before), np.minimum(at, before)
            np.add.at(loads, (middle, (self._b[middle] == node).astype(int)), carried)
            at = before
        halves = zip(tails.tolist(), heads.tolist(), strict=True)
        return dict(zip(halves, loads[middles].T.ravel().tolist(), strict=True))

    def _middles(self, edges: Collection[int]) -> Indices:
        return np.fromiter(edges, np.intp, len(edges)) + self.first_middle


def _arcs(a: Indices, b: Indices, lengths: Floats, count: int) -> Any:
    """Both ways along each link. Put together by hand, which takes SciPy a third of the time."""
    from scipy.sparse import csr_array

    tails, heads = np.concatenate([a, b]), np.concatenate([b, a])
    order = tails.argsort(kind="stable")
    starts = tails[order].searchsorted(np.arange(count + 1))
    parts = np.tile(lengths, 2)[order], heads[order].astype(np.int32), starts.astype(np.int32)
    return csr_array(parts, shape=(count, count))
