"""Many minimum cuts in one graph, each starting from the flow that the last one left.

Moving flow changes no cut's value, as long as each node's balance is kept. So after one sink has
been fed, a sink beside it is fed from there in a step or two, not from the distant sources.
"""

from collections import defaultdict
from collections.abc import Mapping, Sequence

MIN_VIOLATION = 1e-3
"""A cut that is weak by less is not worth a row."""
_TINY = 1e-7


class Supply:
    """A graph that is fed at its sources. A link is two nodes and its capacity into each."""

    def __init__(
        self, links: Sequence[tuple[int, int, float, float]], sources: Mapping[int, float]
    ) -> None:
        self._links = links
        # Arc 2k runs into link k's first node and arc 2k + 1 into its second.
        self._room = [capacity for link in links for capacity in link[2:]]
        self._arcs_into: dict[int, list[tuple[int, int]]] = defaultdict(list)
        for k, (a, b, into_a, into_b) in enumerate(links):
            if into_a + into_b > _TINY:
                self._arcs_into[a].append((2 * k, b))
                self._arcs_into[b].append((2 * k + 1, a))
        self._balance = defaultdict(float, sources)
        self._short: set[int] = set()

    def weakest_cut(
        self, sinks: Mapping[int, float], wanted: float, without: Sequence[int] = ()
    ) -> tuple[float, set[int]]:
        """The flow that the sinks can get, each up to its capacity, without using some links.

        If it is less than wanted, the sinks' side of a minimum cut comes with it.
        """
        for link in without:
            a, b, capacity, _ = self._links[link]
            into_a = capacity - self._room[2 * link]
            self.feed(a, -into_a)
            self.feed(b, into_a)
            self._room[2 * link] = self._room[2 * link + 1] = 0.0
        for node, capacity in sinks.items():
            self.feed(node, -capacity)
        most, side = sum(sinks.values()), set[int]()
        while (flow := most + sum(self._balance[k] for k in self._short)) < wanted - 100 * _TINY:
            if side := self._augment():
                break
        for node, capacity in sinks.items():
            self.feed(node, capacity)
        for link in without:
            self._room[2 * link : 2 * link + 2] = self._links[link][2:]
        return flow, side

    def feed(self, node: int, amount: float) -> None:
        self._balance[node] += amount
        if self._balance[node] < -_TINY:
            self._short.add(node)
        else:
            self._short.discard(node)

    def _augment(self) -> set[int]:
        """Bring flow to a node that is short of it; failing that, return all that could."""
        room, balance = self._room, self._balance
        onward: dict[int, tuple[int, int] | None] = dict.fromkeys(self._short)
        reached = list(onward)
        for node in reached:
            if balance[node] > _TINY:
                arcs, sink = [], node
                while step := onward[sink]:
                    arcs.append(step[0])
                    sink = step[1]
                amount = min(balance[node], -balance[sink], *[room[arc] for arc in arcs])
                for arc in arcs:
                    room[arc] -= amount
                    room[arc ^ 1] += amount
                balance[node] -= amount
                self.feed(sink, amount)
                return set()
            for arc, tail in self._arcs_into[node]:
                if tail not in onward and room[arc] > _TINY:
                    onward[tail] = arc, node
                    reached.append(tail)
        return set(reached)
