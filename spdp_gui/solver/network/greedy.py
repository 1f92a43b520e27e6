"""A good network at once: lead to the nearest unmet demand, again and again, and then prune."""

import heapq
import math
from collections import Counter, defaultdict
from collections.abc import Sequence

from spdp_gui.solver.network.model import ArcModel

_NO_LINK = -1


class Greedy:
    def __init__(self, model: ArcModel) -> None:
        self._instance, self._count = model.instance, len(model.terminals)
        self._by_link: list[set[int]] = [set() for _ in model.instance.links]
        self._by_node: dict[int, set[int]] = defaultdict(set)
        for k, terminal in enumerate(model.terminals):
            for link in terminal.links:
                self._by_link[link].add(k)
            for node in () if terminal.links else terminal.nodes:
                self._by_node[node].add(k)

    def network(self, start: int, costs: Sequence[float]) -> list[int] | None:
        """The links of a network that is cheap by `costs`; None if `start` is cut off."""
        grown = self._grown(start, costs)
        return self._pruned(grown) if grown else None

    def _grown(self, start: int, costs: Sequence[float]) -> set[int] | None:
        """One search by Dijkstra's method, in which each node that is built restarts at zero."""
        links, incident = self._instance.links, self._instance.incident
        unmet, built = set(range(self._count)) - self._by_node[start], set[int]()
        distance, behind = {start: 0.0}, {start: _NO_LINK}
        waiting = [(0.0, start, _NO_LINK)]
        while waiting and unmet:
            far, node, last = heapq.heappop(waiting)
            if last == _NO_LINK and far > distance[node]:
                continue
            if not unmet.isdisjoint(
                self._by_node[node] if last == _NO_LINK else self._by_link[last]
            ):
                node, link = (
                    (node, behind[node]) if last == _NO_LINK else (links[last].other(node), last)
                )
                while link != _NO_LINK:
                    built.add(link)
                    unmet -= self._by_link[link] | self._by_node[node]
                    before = links[link].other(node)
                    link = behind[before]
                    distance[node], behind[node] = 0.0, _NO_LINK
                    heapq.heappush(waiting, (0.0, node, _NO_LINK))
                    node = before
            elif last == _NO_LINK:
                for link in incident[node]:
                    other, further = links[link].other(node), far + costs[link]
                    if served := len(self._by_link[link] & unmet):
                        heapq.heappush(waiting, (far + costs[link] / served, node, link))
                    if further < distance.get(other, math.inf):
                        distance[other], behind[other] = further, link
                        heapq.heappush(waiting, (further, other, _NO_LINK))
        return None if unmet else built

    def _pruned(self, built: set[int]) -> list[int]:
        """Without the dead ends that nothing needs, the longest first."""
        links = self._instance.links
        degree = Counter(node for link in built for node in links[link][:2])
        met = Counter(k for link in built for k in self._by_link[link])
        met.update(k for node in degree for k in self._by_node[node])
        waiting = sorted((-links[link].length, link) for link in built)
        while waiting and len(built) > 1:
            link = heapq.heappop(waiting)[1]
            tip = min(links[link][:2], key=degree.__getitem__)
            lost = self._by_link[link] | self._by_node[tip]
            if link in built and degree[tip] == 1 and all(met[k] > 1 for k in lost):
                built.remove(link)
                met.subtract(lost)
                degree.subtract(links[link][:2])
                for other in built.intersection(self._instance.incident[links[link].other(tip)]):
                    heapq.heappush(waiting, (-links[other].length, other))
        return sorted(built)
