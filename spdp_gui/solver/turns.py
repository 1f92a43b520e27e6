"""Taking turns out of a route without changing its length.

This is a quick local search. It does not promise the fewest turns of all equally short routes.
"""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import accumulate, pairwise

from spdp_gui.layout.graph.borders import BorderGraph
from spdp_gui.layout.graph.outlines import turn
from spdp_gui.layout.model import Layout
from spdp_gui.layout.rules import Shape
from spdp_gui.results.check import TrackError, check_track
from spdp_gui.results.records import Options
from spdp_gui.results.track import Track

_LONGEST_DETOUR = 6
"""In edges."""
_NOISE = 1e-13
"""Of the route's length: what adding up the same lengths in another order can change."""


def straightened(layout: Layout, graph: BorderGraph, options: Options, track: Track) -> Track:
    """Swap stretches for equally long ones with fewer turns, while the result passes the check."""
    if track.shape not in (Shape.PATH, Shape.LOOP):
        return track
    while True:
        turns = track.turns
        for nodes in _equally_long(graph, track):
            if _turns(graph, nodes) < turns:
                with suppress(TrackError):
                    track = check_track(layout, graph, options, nodes)
                    break
        else:
            return track


def _equally_long(graph: BorderGraph, track: Track) -> Iterator[tuple[int, ...]]:
    """The routes that take one short detour, which joins the track again or makes a new end."""
    nodes, noise = track.nodes, _NOISE * track.length
    along = [0.0, *accumulate(graph.edges[e].length for e in track.edges)]
    place = {node: k for k, node in enumerate(nodes)}
    for k, start in enumerate(nodes):
        detours: list[tuple[tuple[int, ...], float]] = [((start,), 0.0)]
        while detours:
            detour, so_far = detours.pop()
            for e in graph.incident[detour[-1]]:
                node, length = graph.edges[e].other(detour[-1]), so_far + graph.edges[e].length
                if (later := place.get(node)) is not None:
                    if len(detour) > 1 and abs(along[later] - along[k] - length) <= noise:
                        yield nodes[:k] + detour + nodes[later:]
                elif node not in detour:
                    longer = (*detour, node)
                    if abs(along[-1] - along[k] - length) <= noise:
                        yield nodes[:k] + longer
                    if abs(along[k] - length) <= noise:
                        yield longer[::-1] + nodes[k + 1 :]
                    if len(detour) < _LONGEST_DETOUR:
                        detours.append((longer, length))


def _turns(graph: BorderGraph, nodes: Sequence[int]) -> int:
    points = [graph.points[node] for node in nodes]
    if nodes[0] == nodes[-1]:
        points.append(points[1])
    return sum(bool(turn(a, b, c)) for (a, b), (_, c) in pairwise(pairwise(points)))
