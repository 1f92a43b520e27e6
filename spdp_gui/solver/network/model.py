"""The directed cut model. A network is taken to grow outward from a root.

Link k has two arcs: column 2k leads from its node `a` to `b`, and 2k + 1 leads back. Further
columns pick the root among the nodes of the smallest demand. Every demand must be reached from it.
"""

from collections.abc import Iterator
from typing import NamedTuple

from spdp_gui.solver.cuts.min_cut import MIN_VIOLATION, Supply
from spdp_gui.solver.instance import Instance, Need
from spdp_gui.solver.program import Constraint, total

_CREEP = 5e-4


class Terminal(NamedTuple):
    """A demand: met at any of the nodes, or, if it has links, only by one of those."""

    nodes: frozenset[int]
    links: tuple[int, ...]


class Dicut(NamedTuple):
    """A set S of nodes, and the arcs by which the root can reach S or else the demand itself."""

    nodes: frozenset[int]
    arcs: frozenset[int]


class ArcModel:
    def __init__(self, instance: Instance) -> None:
        self.instance = instance
        self.terminals = [
            Terminal(frozenset(instance.nodes_of(d)), tuple(links) if d.need == Need.EDGE else ())
            for d, links in zip(instance.demands, instance.coverage, strict=True)
        ]
        self.tails = [node for link in instance.links for node in link[:2]]
        self.into = {
            node: [2 * k + (instance.links[k].a == node) for k in links]
            for node, links in instance.incident.items()
        }
        smallest = min((terminal.nodes for terminal in self.terminals), key=len)
        self.roots = {node: len(self.tails) + k for k, node in enumerate(sorted(smallest))}
        self.costs = [link.length for link in instance.links for _ in "ab"] + [0.0] * len(smallest)

    def base_rows(self) -> list[Constraint]:
        """There is one root, and an arc leaves only the root or a node that another arc enters."""
        rows = [Constraint(total(self.roots.values()), 1, exact=True)]
        for arc, tail in enumerate(self.tails):
            feeders = [other for other in self.into[tail] if other != arc ^ 1]
            feeders += [self.roots[tail]] if tail in self.roots else []
            rows.append(Constraint(total(feeders) | {arc: -1}, 0))
        return rows

    def dicut(self, terminal: Terminal, nodes: frozenset[int]) -> Dicut:
        """For a terminal without links, `nodes` must hold all of its nodes."""
        arcs = [arc for node in nodes for arc in self.into[node]]
        arcs += [2 * link + way for link in terminal.links for way in (0, 1)]
        return Dicut(nodes, frozenset(arc for arc in arcs if self.tails[arc] not in nodes))

    def first_cuts(self) -> list[Dicut]:
        """Each demand is met, and is entered from outside."""
        met = [self.dicut(t, frozenset()) for t in self.terminals if t.links]
        return met + [self.dicut(t, t.nodes) for t in self.terminals]

    def row(self, cut: Dicut) -> Constraint:
        roots = [column for node, column in self.roots.items() if node in cut.nodes]
        return Constraint(total([*cut.arcs, *roots]), 1)

    def violated(self, values: list[float], slack: float = 0.0) -> list[Dicut]:
        """Empty only if every demand gets a whole unit of flow from the root, less the `slack`."""
        creeps = [_CREEP] if slack else [_CREEP, 0.0]
        found = (cut for creep in creeps for cut in self._weak_cuts(values, creep, 1 - slack))
        return list(dict.fromkeys(found))

    def _weak_cuts(self, values: list[float], creep: float, wanted: float) -> Iterator[Dicut]:
        """A little capacity on every arc makes the cuts with few arcs the weakest."""
        links = enumerate(self.instance.links)
        supply = Supply(
            [
                (link.a, link.b, values[2 * k + 1] + creep, values[2 * k] + creep)
                for k, link in links
            ],
            {node: values[column] for node, column in self.roots.items()},
        )
        for terminal in self.terminals:
            sinks = dict.fromkeys(terminal.nodes, 0.0 if terminal.links else 1.0)
            for link in terminal.links:
                for arc in 2 * link, 2 * link + 1:
                    sinks[self.tails[arc]] += values[arc] + creep
            flow, side = supply.weakest_cut(sinks, min(wanted, sum(sinks.values())), terminal.links)
            if flow < wanted - MIN_VIOLATION:
                yield self.dicut(terminal, frozenset(side))
                supply.feed(min(terminal.nodes), 1 - flow)  # as if mended, so later cuts differ
