"""Small changes to a network, after each of which it is in one piece and meets every need again."""

import heapq
import math
import random
from collections import Counter
from collections.abc import Collection, Container, Iterable, Mapping, Sequence
from itertools import chain

from spdp_gui.layout.graph.borders import BorderGraph

_SHUNNED = 6
"""An edge that was just taken out costs this many times its length to put back."""


class Moves:
    """A network is a set of edges. A need is a set of edges of which it must hold one."""

    def __init__(
        self,
        graph: BorderGraph,
        usable: Collection[int],
        needs: Sequence[Collection[int]],
        rng: random.Random,
    ) -> None:
        """The usable edges must be in one piece."""
        self._rng, self._usable = rng, sorted(usable)
        self._ends = [edge[:2] for edge in graph.edges]
        self._lengths = [edge.length for edge in graph.edges]
        self._around = [
            [(e, graph.edges[e].other(node)) for e in edges if e in usable]
            for node, edges in enumerate(graph.incident)
        ]
        self._needs = [frozenset(e for e in need if e in usable) for need in needs]
        self._needs_of: list[list[frozenset[int]]] = [[] for _ in graph.edges]
        for need in self._needs:
            for e in need:
                self._needs_of[e].append(need)

    def length(self, edges: Iterable[int]) -> float:
        return math.fsum(self._lengths[e] for e in edges)

    def route(self, built: Collection[int], start: int, end: int) -> list[int]:
        """New edges for a more direct way between two nodes."""
        share = self._rng.uniform(0.3, 1.1)
        way = self._way([start], {end}, dict.fromkeys(built, share))
        return [e for e in way if e not in built]

    def shortcuts(self, built: Collection[int], most: int) -> list[list[int]]:
        """Each is a new edge, with both its ends led to the network."""
        unbuilt, nodes = [e for e in self._usable if e not in built], self._nodes(built)
        return [
            [
                edge,
                *(e for end in self._ends[edge] for e in self._way([end], nodes, {edge: _SHUNNED})),
            ]
            for edge in self._rng.sample(unbuilt, min(most, len(unbuilt)))
        ]

    def stretch(self, built: Collection[int], edge: int, steps: int) -> list[int]:
        """A few built edges in a row, which begin so many steps of a random walk from the edge."""
        rng, walked = self._rng, [edge]
        node = rng.choice(self._ends[edge])
        for _ in range(steps + rng.choice((0, 0, 0, 1, 1, 2, 3, 5))):
            onward = [(e, to) for e, to in self._around[node] if e in built and e != edge]
            if not onward:
                break
            edge, node = rng.choice(onward)
            walked.append(edge)
        return walked[steps:] or walked[-1:]

    def changed(
        self, built: Collection[int], added: list[int], removed: list[int], kept: Container[int]
    ) -> set[int]:
        """Dead ends that nothing needs are cut back, as far as an edge of `kept`."""
        edges = {*built, *added}.difference(removed) or {self._rng.choice(self._usable)}
        if not removed:
            return edges
        self.prune(edges, self._nodes(removed), kept)
        return self.mended(edges, removed)

    def mended(self, edges: set[int], removed: Iterable[int] = ()) -> set[int]:
        """Join the pieces, and lead a spur to each unmet need, by other ways than the removed."""
        shunned = dict.fromkeys(removed, _SHUNNED)
        while len(pieces := self._pieces(edges)) > 1:
            smallest = min(pieces, key=len)
            edges.update(self._way(smallest, set().union(*pieces) - smallest, shunned))
        unmet = self._needs
        while unmet := [need for need in unmet if need.isdisjoint(edges)]:
            nodes = self._nodes(edges)
            spurs = [
                [e, *self._way(self._ends[e], nodes, shunned)] for e in self._rng.choice(unmet)
            ]
            met = [sum(not need.isdisjoint(spur) for need in unmet) for spur in spurs]
            costs = [self._cost(spur, shunned) / n for spur, n in zip(spurs, met, strict=True)]
            edges.update(spurs[costs.index(min(costs))])
        return edges

    def prune(self, edges: set[int], tips: Iterable[int] | None, kept: Container[int]) -> None:
        """Cut back the dead ends at these nodes, or at all, for as long as nothing needs them."""
        if tips is None:
            degrees = Counter(chain.from_iterable(map(self._ends.__getitem__, edges)))
            tips = [node for node, degree in degrees.items() if degree == 1]
        for node in tips:
            while len(ways := [way for way in self._around[node] if way[0] in edges]) == 1:
                edge, node = ways[0]
                if edge in kept or len(edges) == 1:
                    break
                edges.remove(edge)
                if any(need.isdisjoint(edges) for need in self._needs_of[edge]):
                    edges.add(edge)
                    break

    def _nodes(self, edges: Iterable[int]) -> set[int]:
        return set(chain.from_iterable(map(self._ends.__getitem__, edges)))

    def _pieces(self, edges: Collection[int]) -> list[set[int]]:
        left, pieces = self._nodes(edges), []
        while left:
            piece = [left.pop()]
            for node in piece:
                for e, to in self._around[node]:
                    if to in left and e in edges:
                        left.remove(to)
                        piece.append(to)
            pieces.append(set(piece))
        return pieces

    def _cost(self, edges: Iterable[int], factors: Mapping[int, float]) -> float:
        """A little off, so that a move that is tried again takes another way."""
        noise = 1 + self._rng.random()
        return noise * sum(self._lengths[e] * factors.get(e, 1) for e in edges)

    def _way(
        self, starts: Iterable[int], goals: Container[int], factors: Mapping[int, float]
    ) -> list[int]:
        """By Dijkstra's method, on lengths that are a little off, as in `_cost`."""
        waiting = [(0.0, node, -1, -1) for node in sorted(starts)]
        behind: dict[int, tuple[int, int]] = {}
        lengths, noise = self._lengths, self._rng.random
        while True:
            far, node, edge, before = heapq.heappop(waiting)
            if node in behind:
                continue
            behind[node] = edge, before
            if node in goals:
                break
            for e, to in self._around[node]:
                if to not in behind:
                    step = lengths[e] * factors.get(e, 1) * (1 + noise() / 2)
                    heapq.heappush(waiting, (far + step, to, e, node))
        way = []
        while behind[node][0] >= 0:
            edge, node = behind[node]
            way.append(edge)
        return way
