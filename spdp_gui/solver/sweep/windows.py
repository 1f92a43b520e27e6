"""One window of a large floor as a instance of its own, with the rest of a path held still."""

from collections.abc import Collection, Iterator
from dataclasses import replace

from spdp_gui.solver.instance import Demand, Instance, Link, Need


def window_round(instance: Instance, centre: int, size: int) -> set[int]:
    x, y = instance.points[centre]

    def distance(node: int) -> float:
        return max(abs(instance.points[node][0] - x), abs(instance.points[node][1] - y))

    return set(sorted(instance.incident, key=distance)[:size])


def within_window(instance: Instance, path: Collection[int], window: set[int]) -> Instance | None:
    """The instance of all paths that agree with this one outside the window, if any differ.

    Each stretch of the path outside the window becomes one link that must be used.
    """
    free = [link for link in instance.links if link.a in window and link.b in window]
    fixed = {k for k in path if not window.issuperset(instance.links[k][:2])}
    stretches = list(_stretches(instance, fixed, window))
    if len(fixed) == len(path) or any(link.a == link.b for link in stretches):
        return None
    met = {Need.EDGE: set(instance.edges_on(fixed)), Need.NODE: instance.nodes_on(fixed)}
    met[Need.END] = met[Need.NODE] - window
    demands = [demand for demand in instance.demands if demand.members.isdisjoint(met[demand.need])]
    for link in stretches:
        demands.append(Demand(Need.EDGE, frozenset(link.edges)))
        if link.b not in window:
            demands.append(Demand(Need.END, frozenset([link.b])))
    return replace(instance, links=(*free, *stretches), demands=tuple(demands))


def _stretches(instance: Instance, fixed: set[int], window: set[int]) -> Iterator[Link]:
    left = set(fixed)
    for start in sorted(window):
        for first in instance.incident[start]:
            node, stretch, onward = start, [], [first] if first in left else []
            while onward:
                stretch.append(onward[0])
                left.remove(onward[0])
                node = instance.links[onward[0]].other(node)
                onward = [k for k in instance.incident[node] if k in left and node not in window]
            if stretch:
                edges = tuple(instance.edges_on(stretch))
                endings = () if instance.loop else (start, node)
                yield Link(start, node, instance.length(stretch), edges, endings)
