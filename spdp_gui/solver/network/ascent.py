"""Wong's dual ascent: a lower bound, and most of the cuts that the linear program will need."""

import heapq
from collections import Counter, defaultdict
from typing import NamedTuple

from spdp_gui.solver.network.model import ArcModel, Dicut


class Ascent(NamedTuple):
    bound: float
    cuts: list[Dicut]
    reduced_costs: list[float]


def dual_ascent(model: ArcModel) -> Ascent:
    """Each demand grows a set, and pays for the arcs into it until one of them costs nothing.

    Every network uses an arc into each such set, so it is at least as long as all the payments.
    """
    reduced, bound, cuts = list(model.costs), 0.0, []
    terminals, at_node = model.terminals, defaultdict(list)
    for k, terminal in enumerate(terminals):
        for node in terminal.nodes:
            at_node[node].append(k)
    inside = [set[int]() if t.links else set(t.nodes) for t in terminals]
    entering = [
        list(model.dicut(t, frozenset(s)).arcs) for t, s in zip(terminals, inside, strict=True)
    ]
    held = [Counter[int]() for _ in terminals]
    active = set(range(len(terminals)))
    waiting = [(0, k) for k in sorted(active)]
    while waiting:
        k = heapq.heappop(waiting)[1]
        nodes, arcs, follows = inside[k], entering[k], False
        for arc in arcs:
            if reduced[arc] <= 0 and (tail := model.tails[arc]) not in nodes:
                nodes.add(tail)
                arcs += model.into[tail]
                for other in at_node[tail]:
                    held[k][other] += 1
                    whole = held[k][other] == len(terminals[other].nodes)
                    follows |= whole and other != k and other in active
        arcs[:] = {arc for arc in arcs if model.tails[arc] not in nodes}
        # A set that holds another growing demand would only repeat that one's work.
        if follows or not arcs or not nodes.isdisjoint(model.roots):
            active.remove(k)
            continue
        if not waiting or len(arcs) <= 1.25 * waiting[0][0]:  # small cuts first
            payment = min(reduced[arc] for arc in arcs)
            for arc in arcs:
                reduced[arc] -= payment
            bound += payment
            cuts.append(Dicut(frozenset(nodes), frozenset(arcs)))
        heapq.heappush(waiting, (len(arcs), k))
    return Ascent(bound, cuts, reduced)
