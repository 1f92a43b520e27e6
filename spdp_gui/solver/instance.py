"""A floor and its rules as the algorithms see them: links to choose from, and demands to meet."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from enum import Enum, auto
from functools import cached_property
from typing import NamedTuple

from spdp_gui.layout.graph.borders import BorderGraph
from spdp_gui.layout.graph.places import Places, usable_edges
from spdp_gui.layout.model import Layout, Point
from spdp_gui.layout.rules import Contact, Shape
from spdp_gui.results.records import Options


class Link(NamedTuple):
    """One border edge, or a run of them that a path takes whole or not at all."""

    a: int
    b: int
    length: float
    edges: tuple[int, ...]
    endings: tuple[int, ...]
    """Those of `a` and `b` at which a path may end with this link as its last."""

    def other(self, node: int) -> int:
        return self.a + self.b - node


class Need(Enum):
    EDGE = auto()
    NODE = auto()
    END = auto()


class Demand(NamedTuple):
    """The path must use one of these border edges, visit one of these nodes, or end at one.

    Serving a cell, using a required border and starting at a dock are all of this form.
    """

    need: Need
    members: frozenset[int]


@dataclass(frozen=True)
class Instance:
    """Nodes keep their numbers in the border graph.

    The models and the sweep share one numbering of their 0/1 columns: `x` for each link
    (the link's own index), then `y` for each node that is visited, then `z` for each end.
    """

    points: Sequence[Point]
    links: tuple[Link, ...]
    demands: tuple[Demand, ...]
    loop: bool

    @cached_property
    def incident(self) -> Mapping[int, list[int]]:
        """The links at each node that has any."""
        found = defaultdict(list)
        for index, link in enumerate(self.links):
            found[link.a].append(index)
            found[link.b].append(index)
        return dict(sorted(found.items()))

    @cached_property
    def y(self) -> Mapping[int, int]:
        return {node: len(self.links) + k for k, node in enumerate(self.incident)}

    @cached_property
    def z(self) -> Mapping[int, int]:
        """A loop has no ends. Its `z` marks the node that it is taken to start from."""
        if self.loop:
            nodes = min((self.nodes_of(demand) for demand in self.demands), key=len)
        else:
            nodes = {node for link in self.links for node in link.endings}
        return {node: len(self.links) + len(self.y) + k for k, node in enumerate(sorted(nodes))}

    @cached_property
    def costs(self) -> list[float]:
        return [link.length for link in self.links] + [0.0] * (len(self.y) + len(self.z))

    @cached_property
    def coverage(self) -> list[list[int]]:
        """For each demand, the columns of which one must be 1."""
        columns = {Need.EDGE: self._link_of, Need.NODE: self.y, Need.END: self.z}
        return [
            sorted({columns[need][member] for member in members if member in columns[need]})
            for need, members in self.demands
        ]

    @cached_property
    def _link_of(self) -> Mapping[int, int]:
        return {edge: index for index, link in enumerate(self.links) for edge in link.edges}

    def nodes_of(self, demand: Demand) -> set[int]:
        if demand.need != Need.EDGE:
            return {node for node in demand.members if node in self.incident}
        return self.nodes_on(self._link_of[e] for e in demand.members if e in self._link_of)

    def nodes_on(self, links: Iterable[int]) -> set[int]:
        return {node for link in links for node in self.links[link][:2]}

    def edges_on(self, links: Iterable[int]) -> list[int]:
        return [edge for link in links for edge in self.links[link].edges]

    def edge_values(self, values: Iterable[float]) -> dict[int, float]:
        """For the record: each used edge's share, from values that start with the links'."""
        rounded = zip(self.links, (round(float(value), 3) for value in values), strict=False)
        return {edge: value for link, value in rounded if value for edge in link.edges}

    def length(self, links: Iterable[int]) -> float:
        return sum(self.links[link].length for link in links)

    def pieces(self, links: Iterable[int]) -> list[list[int]]:
        """The links, grouped into those that hang together."""
        left, pieces = set(links), []
        while left:
            piece = [min(left)]
            left.remove(piece[0])
            for link in piece:
                for node in self.links[link][:2]:
                    joined = [other for other in self.incident[node] if other in left]
                    left.difference_update(joined)
                    piece += joined
            pieces.append(piece)
        return pieces

    def is_cycle(self, piece: Sequence[int]) -> bool:
        return len(piece) == len(self.nodes_on(piece))

    def reaches_every_demand(self, links: Sequence[int]) -> bool:
        edges, nodes = set(self.edges_on(links)), self.nodes_on(links)
        return all(
            not members.isdisjoint(edges if need == Need.EDGE else nodes)
            for need, members in self.demands
        )

    def single_point(self) -> int | None:
        """A node that is a whole guide path by itself, which no model can express."""
        if self.loop or any(demand.need == Need.EDGE for demand in self.demands):
            return None
        return min(frozenset.intersection(*(d.members for d in self.demands)), default=None)


def build_instance(layout: Layout, graph: BorderGraph, options: Options) -> Instance:
    rules, places = options.rules, Places(graph)
    loop = rules.shape == Shape.LOOP
    links = tuple(
        Link(edge.a, edge.b, edge.length, (e,), () if loop else (edge.a, edge.b))
        for e in usable_edges(graph, rules)
        for edge in [graph.edges[e]]
    )
    short = graph.shorter_than(rules.min_edge)
    demands = [
        Demand(Need.NODE, frozenset(graph.cell_nodes[cell]))
        if options.contact == Contact.NODE
        else Demand(Need.EDGE, frozenset(graph.cell_edges[cell]) - short)
        for cell in rules.cells_to_serve(layout)
    ]
    for segment in rules.required:
        demands += [Demand(Need.EDGE, frozenset([e])) for e in places.edges_along(segment)]
    at_dock = Need.NODE if rules.shape == Shape.NETWORK else Need.END
    demands += [Demand(at_dock, frozenset([places.nearest_node(end)])) for end in rules.ends]
    demands += [Demand(Need.NODE, frozenset([places.nearest_node(at)])) for _, at in rules.pins]
    return Instance(graph.points, links, tuple(dict.fromkeys(demands)), loop)
