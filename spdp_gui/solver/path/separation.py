"""The cut families of `fast`, and finding the rows of them that a solution violates.

Think of the path as two units of flow from its ends. A set of nodes that the path must reach
has to receive both, over links that cross its boundary or from ends inside it. The weakest such
set round a node or a demand is a minimum cut.
"""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from spdp_gui.solver.cuts.min_cut import MIN_VIOLATION, Supply
from spdp_gui.solver.instance import Instance, Need
from spdp_gui.solver.program import Constraint, Values, total


class Region(NamedTuple):
    """A set S of nodes. Its row is x(δ(S)) + z(S) + 2 x(outside) ≥ 2, or ≥ 2 y(node)."""

    nodes: frozenset[int]
    node: int | None = None
    """The node of S whose visit calls for the flow, or None if a demand does."""
    outside: tuple[int, ...] = ()
    """The links that can meet the demand without touching S."""

    def crossing(self, instance: Instance) -> list[int]:
        return [
            link
            for node in self.nodes
            for link in instance.incident[node]
            if instance.links[link].other(node) not in self.nodes
        ]

    def row(self, instance: Instance) -> Constraint:
        ends = [instance.z[node] for node in self.nodes if node in instance.z]
        terms = total(self.crossing(instance)) | total(self.outside, 2)
        terms |= total(ends, flow_per_end(instance))
        return (
            Constraint(terms, 2)
            if self.node is None
            else Constraint(terms | {instance.y[self.node]: -2}, 0)
        )


def flow_per_end(instance: Instance) -> int:
    """Both halves of a loop leave from its one starting node."""
    return 2 if instance.loop else 1


def demand_regions(instance: Instance) -> list[Region]:
    """The nodes of each demand: regions that can be named without solving anything."""
    return [Region(frozenset(instance.nodes_of(demand))) for demand in instance.demands]


def violated_regions(instance: Instance, values: Values, slack: float = 0.0) -> list[Region]:
    """Regions whose rows the solution violates, the worst first; empty only if there is none.

    A rough solution violates most rows a little, so violations up to `slack` are passed over.
    """
    found = dict(_search(instance, values.tolist(), slack))
    return sorted(found, key=found.__getitem__, reverse=True)


def _search(instance: Instance, value: list[float], slack: float) -> Iterator[tuple[Region, float]]:
    supply = Supply(
        [(link.a, link.b, value[k], value[k]) for k, link in enumerate(instance.links)],
        {node: flow_per_end(instance) * value[column] for node, column in instance.z.items()},
    )
    visit = {node: value[column] for node, column in instance.y.items()}
    demands_at = defaultdict(list)
    for demand, columns in zip(instance.demands, instance.coverage, strict=True):
        nodes = instance.nodes_of(demand)
        links = columns if demand.need == Need.EDGE else []
        demands_at[max(nodes, key=visit.__getitem__)].append((nodes, links))
    cut_off: set[int] = set()
    for node in _depth_first(instance, value):
        for nodes, links in demands_at[node]:
            sinks = dict.fromkeys(nodes, 0.0 if links else 2.0)
            for link in links:
                for end in instance.links[link][:2]:
                    sinks[end] += value[link]
            wanted = min(2.0, sum(sinks.values())) - slack
            flow, side = supply.weakest_cut(sinks, wanted, without=links)
            if flow < wanted - MIN_VIOLATION:
                outside = tuple(k for k in links if side.isdisjoint(instance.links[k][:2]))
                yield Region(frozenset(side), None, outside), 2 - flow
                supply.feed(node, 2 - flow)  # as if mended, so that later cuts lie elsewhere
        wanted = 2 * visit[node] - slack
        if wanted > MIN_VIOLATION and node not in cut_off:
            flow, side = supply.weakest_cut({node: wanted + slack}, wanted)
            if flow < wanted - MIN_VIOLATION:
                cut_off |= side
                most = max(side, key=visit.__getitem__)
                yield Region(frozenset(side), most), 2 * visit[most] - flow
            elif wanted > 2 - 2 * slack - 1e-6:
                supply.feed(node, 2.0)  # no violated cut has it inside, so it may act as a source


def _depth_first(instance: Instance, value: list[float]) -> list[int]:
    """All nodes, with those that the solution joins close together."""
    order: dict[int, None] = {}
    waiting = list(instance.incident)
    while waiting:
        node = waiting.pop()
        if node not in order:
            order[node] = None
            waiting += [instance.links[k].other(node) for k in instance.incident[node] if value[k]]
    return list(order)
