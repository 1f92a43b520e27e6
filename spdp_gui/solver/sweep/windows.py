"""One window of a large floor as a network of its own, with the rest of a path held still."""

from collections.abc import Collection, Iterator
from dataclasses import replace

from spdp_gui.solver.network import Demand, Link, Need, Network


def window_round(network: Network, centre: int, size: int) -> set[int]:
    x, y = network.points[centre]

    def distance(node: int) -> float:
        return max(abs(network.points[node][0] - x), abs(network.points[node][1] - y))

    return set(sorted(network.incident, key=distance)[:size])


def within_window(network: Network, path: Collection[int], window: set[int]) -> Network | None:
    """The network of all paths that agree with this one outside the window, if any differ.

    Each stretch of the path outside the window becomes one link that must be used.
    """
    free = [link for link in network.links if link.a in window and link.b in window]
    fixed = {k for k in path if not window.issuperset(network.links[k][:2])}
    stretches = list(_stretches(network, fixed, window))
    if len(fixed) == len(path) or any(link.a == link.b for link in stretches):
        return None
    met = {Need.EDGE: set(network.edges_on(fixed)), Need.NODE: network.nodes_on(fixed)}
    met[Need.END] = met[Need.NODE] - window
    demands = [demand for demand in network.demands if demand.members.isdisjoint(met[demand.need])]
    for link in stretches:
        demands.append(Demand(Need.EDGE, frozenset(link.edges)))
        if link.b not in window:
            demands.append(Demand(Need.END, frozenset([link.b])))
    return replace(network, links=(*free, *stretches), demands=tuple(demands))


def _stretches(network: Network, fixed: set[int], window: set[int]) -> Iterator[Link]:
    left = set(fixed)
    for start in sorted(window):
        for first in network.incident[start]:
            node, stretch, onward = start, [], [first] if first in left else []
            while onward:
                stretch.append(onward[0])
                left.remove(onward[0])
                node = network.links[onward[0]].other(node)
                onward = [k for k in network.incident[node] if k in left and node not in window]
            if stretch:
                edges = tuple(network.edges_on(stretch))
                endings = () if network.loop else (start, node)
                yield Link(start, node, network.length(stretch), edges, endings)
