"""The cut families of `fast`, and finding the rows of them that a solution violates.

Think of the path as two units of flow from its ends. A set of nodes that the path must reach
has to receive both, over links that cross its boundary or from ends inside it. The weakest such
set round a node or a demand is a minimum cut.
"""

from collections.abc import Iterator
from typing import NamedTuple

from spdp_gui.solver.flow import Supply
from spdp_gui.solver.network import Need, Network
from spdp_gui.solver.program import Row, Values, total

MIN_VIOLATION = 1e-3


class Region(NamedTuple):
    """A set S of nodes. Its row is x(δ(S)) + z(S) + 2 x(outside) ≥ 2, or ≥ 2 y(node)."""

    nodes: frozenset[int]
    node: int | None = None
    """The node of S whose visit calls for the flow, or None if a demand does."""
    outside: tuple[int, ...] = ()
    """The links that can meet the demand without touching S."""

    def crossing(self, network: Network) -> list[int]:
        return [
            link
            for node in self.nodes
            for link in network.incident[node]
            if network.links[link].other(node) not in self.nodes
        ]

    def row(self, network: Network) -> Row:
        ends = [network.z[node] for node in self.nodes if node in network.z]
        terms = total(self.crossing(network)) | total(self.outside, 2)
        terms |= total(ends, flow_per_end(network))
        return Row(terms, 2) if self.node is None else Row(terms | {network.y[self.node]: -2}, 0)


def flow_per_end(network: Network) -> int:
    """Both halves of a loop leave from its one starting node."""
    return 2 if network.loop else 1


def violated_regions(network: Network, values: Values) -> list[Region]:
    """Regions whose rows the solution violates, the worst first. None only if there is none."""
    found = dict(_search(network, values.tolist()))
    return sorted(found, key=found.__getitem__, reverse=True)


def _search(network: Network, value: list[float]) -> Iterator[tuple[Region, float]]:
    supply = Supply(
        [(link.a, link.b, value[k]) for k, link in enumerate(network.links)],
        {node: flow_per_end(network) * value[column] for node, column in network.z.items()},
    )
    inside: set[int] = set()
    for node in sorted(network.y, key=lambda node: -value[network.y[node]]):
        wanted = 2 * value[network.y[node]]
        if wanted > MIN_VIOLATION and node not in inside:
            flow, nodes = supply.weakest_cut({node: 2.0}, wanted)
            if flow < wanted - MIN_VIOLATION:
                inside |= nodes
                yield Region(frozenset(nodes), node), wanted - flow
    for demand, columns in zip(network.demands, network.covers, strict=True):
        links = columns if demand.need == Need.EDGE else []
        sinks = dict.fromkeys(network.nodes_of(demand), 0.0 if links else 2.0)
        for link in links:
            for node in network.links[link][:2]:
                sinks[node] += value[link]
        flow, nodes = supply.weakest_cut(sinks, 2.0, without=links)
        if flow < 2 - MIN_VIOLATION:
            outside = tuple(k for k in links if nodes.isdisjoint(network.links[k][:2]))
            yield Region(frozenset(nodes), None, outside), 2 - flow
