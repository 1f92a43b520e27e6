"""One window of a large floor as an instance of its own, with the rest of a path held still."""

import random
from collections import Counter
from collections.abc import Collection, Iterable, Iterator
from dataclasses import replace

import numpy as np

from spdp_gui.solver.cuts.duals import Duals, RowDual
from spdp_gui.solver.instance import Demand, Instance, Link, Need
from spdp_gui.solver.program import Constraint, total

_ASPECTS = 2, 7


def windows_over(instance: Instance, size: int, rng: random.Random) -> Iterator[set[int]]:
    """Windows of `size` nodes until each node has been well inside one.

    They are strips, since a short sweep line lets a beam hold most of the states that matter.
    """
    waiting = list(instance.incident)
    rng.shuffle(waiting)
    while waiting:
        aspect = rng.uniform(*_ASPECTS) ** rng.choice((-1, 1))
        window = window_round(instance, waiting[0], size, aspect)
        inner = {waiting[0], *window[: size * 9 // 10]}
        waiting = [node for node in waiting if node not in inner]
        yield set(window)


def links_on(instance: Instance, edges: Iterable[int]) -> set[int]:
    used = set(edges)
    return {k for k, link in enumerate(instance.links) if link.edges[0] in used}


def window_round(instance: Instance, centre: int, size: int, aspect: float = 1.0) -> list[int]:
    """The nodes of a rectangle `aspect` times as wide as high, from its centre outward."""
    x, y = instance.points[centre]

    def distance(node: int) -> float:
        return max(abs(instance.points[node][0] - x), abs(instance.points[node][1] - y) * aspect)

    return sorted(instance.incident, key=distance)[:size]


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


def duals_within(instance: Instance, duals: Duals, path: Collection[int], part: Instance) -> Duals:
    """The floor's duals for a window of it. What the path pays outside goes into the bound."""
    number = {link: k for k, link in enumerate(part.links)}
    inside = {k: number[link] for k, link in enumerate(instance.links) if link in number}
    inside |= {instance.y[node]: column for node, column in part.y.items()}
    if not instance.loop:
        inside |= {instance.z[node]: c for node, c in part.z.items() if node in instance.z}
    degree = Counter(node for link in path for node in instance.links[link][:2])
    ends = [node for node in instance.z if degree[node] == 1 + instance.loop]
    held = {*path, *(instance.y[node] for node in degree)}
    held.update(instance.z[node] for node in ends[: 2 - instance.loop])
    held.difference_update(inside)

    reduced = np.zeros(len(part.costs))
    reduced[list(inside.values())] = duals.reduced_costs[list(inside)]
    bound = duals.bound + duals.reduced_costs[list(held)].sum()
    bound += np.minimum(reduced, 0).sum() - np.minimum(duals.reduced_costs, 0).sum()
    rows, place, slack = list[RowDual](), {}, {}
    for k, (row, value, even) in enumerate(duals.rows):
        rhs = row.rhs - sum(row.terms[column] for column in held.intersection(row.terms))
        if inside.keys().isdisjoint(row.terms):
            bound -= value * rhs
            slack[k] = -rhs / (1 + even)
        else:
            place[k] = len(rows)
            terms = {inside[column]: a for column, a in row.terms.items() if column in inside}
            rows.append(RowDual(Constraint(terms, rhs), value, even))
    parities = []
    for row, value, even in duals.parities:
        rhs = row.rhs - sum(slack.get(k, 0) for k in row.terms)
        if parts := [place[k] for k in row.terms if k in place]:
            parities.append(RowDual(Constraint(total(parts), rhs), value, even))
        else:
            bound -= value * rhs
    return Duals(bound, reduced, tuple(rows), tuple(parities))
