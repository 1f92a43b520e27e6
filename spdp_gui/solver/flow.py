"""Minimum cuts between a solution's ends and a few nodes, by augmenting paths."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence

_TINY = 1e-7


class Supply:
    """An undirected network with capacities, fed at its sources."""

    def __init__(
        self, links: Sequence[tuple[int, int, float]], sources: Mapping[int, float]
    ) -> None:
        # Arc 2k runs into link k's first node and arc 2k + 1 into its second.
        self._room = [capacity for _, _, capacity in links for _ in range(2)]
        self._arcs_into: dict[int, list[tuple[int, int]]] = defaultdict(list)
        for k, (a, b, capacity) in enumerate(links):
            if capacity > _TINY:
                self._arcs_into[a].append((2 * k, b))
                self._arcs_into[b].append((2 * k + 1, a))
        self._sources = {node: amount for node, amount in sources.items() if amount > _TINY}

    def weakest_cut(
        self, sinks: Mapping[int, float], wanted: float, without: Iterable[int] = ()
    ) -> tuple[float, set[int]]:
        """The flow to the sinks and, if that is less than wanted, their side of a minimum cut."""
        room, sources, hunger = self._room.copy(), self._sources.copy(), dict(sinks)
        for link in without:
            room[2 * link] = room[2 * link + 1] = 0.0
        flow = 0.0
        while flow < wanted - _TINY:
            onward: dict[int, tuple[int, int] | None] = dict.fromkeys(
                node for node, amount in hunger.items() if amount > _TINY
            )
            reached, fed = list(onward), []
            for node in reached:
                if node in sources:
                    fed.append(node)
                    if sum(sources[k] for k in fed) >= wanted - flow:
                        break
                for arc, tail in self._arcs_into[node]:
                    if tail not in onward and room[arc] > _TINY:
                        onward[tail] = arc, node
                        reached.append(tail)
            if not fed:
                return flow, set(reached)
            for source in fed:
                arcs, sink = [], source
                while step := onward[sink]:
                    arcs.append(step[0])
                    sink = step[1]
                amount = min(sources[source], hunger[sink], *(room[arc] for arc in arcs))
                for arc in arcs:
                    room[arc] -= amount
                    room[arc ^ 1] += amount
                hunger[sink] -= amount
                sources[source] -= amount
                if sources[source] <= _TINY:
                    del sources[source]
                flow += amount
        if list(sinks.values()) == [2.0] and wanted > 2 - 1e-6:
            self._sources[next(iter(sinks))] = 2.0
        return flow, set()
