"""Making the instance smaller without losing a shortest path."""

from collections import defaultdict
from dataclasses import replace

from spdp_gui.solver.instance import Instance, Link, Need


def reduced(instance: Instance) -> Instance:
    return contracted(without_useless_endings(instance))


def without_useless_endings(instance: Instance) -> Instance:
    """Forbid each ending at which the path would be as good without its last link."""
    links = instance.links
    if instance.loop or any(instance.reaches_every_demand([k]) for k in range(len(links))):
        return instance  # the reasoning below needs a link before the last one
    served = _demands_by_member(instance)
    on_link = [set().union(*(served[Need.EDGE, e] for e in link.edges)) for link in links]
    fixed = {node for node in instance.incident if served[Need.END, node]}

    def is_useful(last: int, end: int) -> bool:
        if end in fixed or len(fixed) == 2:
            return end in fixed
        before = links[last].other(end)
        earlier = [link for link in instance.incident[before] if link != last]
        return bool(served[Need.NODE, end] - served[Need.NODE, before]) or any(
            on_link[last] - on_link[link] for link in earlier
        )

    kept = (
        link._replace(endings=tuple(end for end in link.endings if is_useful(k, end)))
        for k, link in enumerate(links)
    )
    return replace(instance, links=tuple(kept))


def contracted(instance: Instance) -> Instance:
    """Where no path ends, drop a dead end, and join the two links of a node that has only two."""
    served = _demands_by_member(instance)
    links = dict(enumerate(instance.links))
    incident = {node: list(found) for node, found in instance.incident.items()}
    waiting = list(incident)
    while waiting:
        node = waiting.pop()
        here = incident[node]
        if any(node in links[link].endings for link in here):
            continue
        far = [links[link].other(node) for link in here]
        if len(here) == 1:
            del links[here[0]]
            incident[far[0]].remove(here.pop())
            waiting.append(far[0])
        elif len(here) == 2 and far[0] != far[1]:
            if served[Need.NODE, node] - served[Need.NODE, far[0]] - served[Need.NODE, far[1]]:
                continue
            one, two = links[here[0]], links.pop(here[1])
            links[here[0]] = Link(
                far[0],
                far[1],
                one.length + two.length,
                one.edges + two.edges,
                one.endings + two.endings,
            )
            incident[far[1]][incident[far[1]].index(here[1])] = here[0]
            here.clear()
    return replace(instance, links=tuple(links.values()))


def _demands_by_member(instance: Instance) -> dict[tuple[Need, int], set[int]]:
    served = defaultdict(set)
    for index, (need, members) in enumerate(instance.demands):
        for member in members:
            served[need, member].add(index)
    return served
