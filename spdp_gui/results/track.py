"""A track: the edges that are built, in the order in which a walk from its start meets them."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from spdp_gui.layout.graph.borders import BorderGraph
from spdp_gui.layout.graph.groups import Groups
from spdp_gui.layout.graph.outlines import turn
from spdp_gui.layout.graph.places import Places
from spdp_gui.layout.model import Point, Segment
from spdp_gui.layout.rules import Rules, Shape


@dataclass(frozen=True)
class Track:
    """Edge `k` leads from `nodes[origins[k]]` to `nodes[k + 1]`.

    Where every origin is `k` itself, the track is a route that can be driven in this order.
    An edge that closes a loop repeats a node.
    """

    shape: Shape
    nodes: tuple[int, ...]
    origins: tuple[int, ...]
    edges: tuple[int, ...]
    points: tuple[Point, ...]
    length: float

    @property
    def closed(self) -> bool:
        return self.shape == Shape.LOOP

    @cached_property
    def legs(self) -> list[Segment]:
        """Each edge, in the direction of the walk."""
        return [(self.points[at], self.points[k]) for k, at in enumerate(self.origins, 1)]

    @cached_property
    def around(self) -> Mapping[Point, list[Point]]:
        """The neighbours of each point."""
        found: dict[Point, list[Point]] = {point: [] for point in self.points}
        for a, b in self.legs:
            found[a].append(b)
            found[b].append(a)
        return found

    @property
    def junctions(self) -> list[Point]:
        return [at for at, ways in self.around.items() if len(ways) > 2]

    @property
    def dead_ends(self) -> list[Point]:
        return [at for at, ways in self.around.items() if len(ways) < 2]

    @cached_property
    def branches(self) -> list[list[Point]]:
        """The walk as polylines: a new one begins wherever it goes back to an earlier node."""
        found = [[self.points[0]]]
        for k, (start, end) in enumerate(self.legs):
            if self.origins[k] != k:
                found.append([start])
            found[-1].append(end)
        return found

    @property
    def turns(self) -> int:
        bends = (turn(ways[0], at, ways[1]) for at, ways in self.around.items() if len(ways) == 2)
        return sum(map(bool, bends))


def piece_holding(graph: BorderGraph, edges: Sequence[int], node: int) -> list[int]:
    """Those of the edges that can be reached from the node, along these edges alone."""
    groups = Groups(graph.edges[e][:2] for e in edges)
    return [e for e in edges if groups.leader(graph.edges[e].a) == groups.leader(node)]


def walk(
    graph: BorderGraph, edges: Iterable[int], start: int | None = None
) -> tuple[list[int], list[int]]:
    """The nodes and origins of a depth-first walk, by default from the lowest-numbered end."""
    around = defaultdict(list)
    for e in sorted(edges):
        a, b = graph.edges[e][:2]
        around[a].append(b)
        around[b].append(a)
    if start is None:
        start = min(around, key=lambda node: (len(around[node]) > 1, node))
    nodes, origins, behind, seen = [start], [], [0], {start}
    while behind:
        if not around[here := nodes[behind[-1]]]:
            behind.pop()
            continue
        following = around[here].pop(0)
        around[following].remove(here)
        origins.append(behind[-1])
        nodes.append(following)
        if following not in seen:
            seen.add(following)
            behind.append(len(origins))
    return nodes, origins


def walk_from_dock(
    graph: BorderGraph, rules: Rules, edges: Iterable[int]
) -> tuple[list[int], list[int]]:
    """As `walk`, from the first fixed end if there is one."""
    return walk(graph, edges, Places(graph).node_at(rules.ends[0]) if rules.ends else None)
