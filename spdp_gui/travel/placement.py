"""Choosing a site for each cell's station, so that the loaded travel is least.

That is a quadratic assignment problem. Moving one station at a time, from many starts, solves it
on small floors and comes close on large ones, but proves nothing.
"""

from collections.abc import Collection

import numpy as np
from numpy.typing import NDArray

from spdp_gui.layout.graph.borders import BorderGraph
from spdp_gui.layout.model import Layout
from spdp_gui.layout.rules import Contact
from spdp_gui.results.records import Options
from spdp_gui.results.stations import pinned_nodes
from spdp_gui.travel.distances import Floats, Indices, Sites

_STARTS = 48
_MOST_ROUNDS = 8
_CELL_ROUNDS = 500
"""Cells times rounds: a larger floor gets fewer rounds, so that the window need not wait."""
_NOISE = 1e-12


class Demand:
    """The flows as a matrix, over the cells that have both trips and a station."""

    def __init__(self, layout: Layout, graph: BorderGraph, options: Options) -> None:
        rules, pinned = options.rules, pinned_nodes(layout, graph, options.rules)
        served = {layout.cells[k].name: k for k in (*rules.cells_to_serve(layout), *pinned)}
        flows = [flow for flow in options.flows if flow.trips]
        self.left_out = tuple(f for f in flows if not {f.source, f.target} <= served.keys())
        flows = [f for f in flows if {f.source, f.target} <= served.keys()]
        self.cells = sorted({served[name] for f in flows for name in (f.source, f.target)})
        row = {layout.cells[cell].name: k for k, cell in enumerate(self.cells)}
        self.trips = np.zeros((len(row), len(row)))
        for flow in flows:
            self.trips[row[flow.source], row[flow.target]] += flow.trips
        self.both_ways = self.trips + self.trips.T
        np.fill_diagonal(self.both_ways, 0)
        self.pairs = np.nonzero(np.triu(self.both_ways))

        self.sites, short = Sites(graph), graph.shorter_than(rules.min_edge)

        def allowed(cell: int) -> Collection[int]:
            if cell in pinned:
                return [pinned[cell]]
            if options.contact == Contact.NODE:
                return graph.cell_nodes[cell]
            return [self.sites.first_middle + e for e in graph.cell_edges[cell] if e not in short]

        pairs = [(k, site) for k, cell in enumerate(self.cells) for site in allowed(cell)]
        self.owners, self.allowed = np.array(pairs, np.intp).reshape(-1, 2).T
        """Each site at which a station may stand, and the row of its cell."""


class Placement:
    """The choices that one set of edges leaves. A pick is the index of one choice for each cell."""

    def __init__(self, demand: Demand, edges: Collection[int]) -> None:
        self._weights, self._pairs = demand.both_ways, demand.pairs
        built = demand.sites.on(edges)[demand.allowed]
        self._owners, self.sites = demand.owners[built], demand.allowed[built]
        distinct, self._row = np.unique(self.sites, return_inverse=True)
        self._distances = demand.sites.distances(edges, distinct)
        self._firsts = self._owners.searchsorted(np.arange(len(demand.cells) + 1))

    def distances(self, picks: Indices) -> Floats:
        rows = self._row[picks]
        return self._distances[rows][:, rows]

    def travel(self, picks: Indices) -> float:
        rows, (one, other) = self._row[picks], self._pairs
        return float(self._weights[one, other] @ self._distances[rows[one], rows[other]])

    def near(self, sites: Indices) -> Indices:
        """Good picks, found quickly from the sites that the stations had on a similar track."""
        owners, rows, picks = self._owners, self._row, self._firsts[:-1].copy()
        kept = np.flatnonzero(self.sites == sites[owners])
        picks[owners[kept]] = kept
        weights, distances = self._weights[owners], self._distances[rows]
        costs = (weights * distances[:, rows[picks]]).sum(axis=1)
        noise = _NOISE * costs.max()
        while (gains := costs[picks[owners]] - costs)[choice := gains.argmax()] > noise:
            cell = owners[choice]
            costs += weights[:, cell] * (
                distances[:, rows[choice]] - distances[:, rows[picks[cell]]]
            )
            picks[cell] = choice
        return picks

    def best(self) -> Indices:
        """The same input always gives the same picks."""
        rng, counts = np.random.default_rng(0), np.diff(self._firsts)
        shape = _STARTS, len(counts)
        starts = self._drawn_to(rng.integers(len(self._distances), size=_STARTS))
        for _ in range(min(_MOST_ROUNDS, max(1, _CELL_ROUNDS // len(counts)))):
            best: Indices = min(self._settled(starts), key=self.travel)
            # Cells with many trips between them stay put unless they are moved together.
            centres = rng.integers(len(self._distances), size=_STARTS)
            far = self._distances[centres][:, self._row[best]]
            close = far.argsort(axis=1).argsort(axis=1) < rng.integers(2, 16, (_STARTS, 1))
            shaken = self._firsts[:-1] + rng.integers(counts, size=shape)
            shaken[::2] = self._drawn_to(centres[::2])
            starts = np.vstack([best, np.where(close, shaken, best)])
        return best

    def _drawn_to(self, centres: NDArray[np.int64]) -> Indices:
        """For each centre, the picks that are nearest to it."""
        far = self._distances[centres][:, self._row]
        spans = zip(self._firsts, self._firsts[1:], strict=False)
        return np.column_stack([first + far[:, first:stop].argmin(axis=1) for first, stop in spans])

    def _settled(self, picks: Indices) -> Indices:
        """Move each station to its best site until none moves, in every row of picks at once."""
        each, moved = np.arange(len(picks)), np.ones(len(self._weights), bool)
        free = np.flatnonzero(np.diff(self._firsts) > 1).tolist()
        partners = {cell: np.flatnonzero(self._weights[cell]) for cell in free}
        while moved[free].any():
            for cell in (cell for cell in free if moved[cell]):
                first, others = self._firsts[cell], partners[cell]
                mine = self._distances[self._row[first : self._firsts[cell + 1]]]
                costs = mine[:, self._row[picks[:, others]]] @ self._weights[cell, others]
                better = costs.min(axis=0) < costs[picks[:, cell] - first, each] * (1 - _NOISE)
                if better.any():
                    picks[better, cell] = first + costs.argmin(axis=0)[better]
                    moved[others] = True
                moved[cell] = False
        return picks
