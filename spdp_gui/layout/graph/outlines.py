"""Each cell's outline as closed rings of corners."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache

import numpy as np

from spdp_gui.layout.graph.borders import BorderGraph
from spdp_gui.layout.model import MAX_CELLS, Point

Ring = tuple[Point, ...]
"""Corners, without the first one repeated."""


def cell_rings(graph: BorderGraph, cell: int) -> list[Ring]:
    """One anticlockwise ring for each piece of the cell, and one clockwise ring for each hole."""
    edges = graph.cell_edges[cell]
    sides = (graph.segment(e)[:: 1 if graph.edges[e].left == cell else -1] for e in edges)
    return list(_rings(tuple(sides)))


@lru_cache(maxsize=2 * MAX_CELLS)  # an edit leaves nearly every outline as it was
def _rings(sides: tuple[tuple[Point, ...], ...]) -> tuple[Ring, ...]:
    """Each side runs with the cell on its left."""
    onward: dict[Point, list[Point]] = defaultdict(list)
    for a, b in sides:
        onward[a].append(b)
    rings: list[Ring] = []
    for start in list(onward):
        while onward[start]:
            rings += _simple_rings(_walk(onward, start))
    return tuple(rings)


def enclosed_cells(graph: BorderGraph, cycle: Iterable[int]) -> tuple[int, ...]:
    """The cells from which a ray to the left crosses the cycle an odd number of times."""
    cells = np.flatnonzero(list(map(bool, graph.cell_nodes)))
    # A cell lies just right of and below its first node.
    x, y = np.array([graph.points[nodes[0]] for nodes in graph.cell_nodes if nodes]).T[:, :, None]
    sides = map(graph.segment, cycle)
    at, bottom, top = np.array([(a[0], b[1], a[1]) for a, b in sides if a[0] == b[0]]).T
    crossings = ((at <= x) & (bottom < y) & (y <= top)).sum(axis=1)
    return tuple(cells[crossings % 2 == 1].tolist())


def signed_area(ring: Ring) -> float:
    """Positive for an anticlockwise ring."""
    return sum(turn(ring[0], ring[k - 1], ring[k]) for k in range(2, len(ring))) / 2


def turn(a: Point, b: Point, c: Point) -> float:
    """Positive where a, b, c turn left, negative where they turn right, 0 on a straight."""
    return (b[0] - a[0]) * (c[1] - b[1]) - (b[1] - a[1]) * (c[0] - b[0])


def corners(points: Sequence[Point]) -> Ring:
    """The points of a closed walk at which it turns."""
    return tuple(
        point
        for k, point in enumerate(points)
        if turn(points[k - 1], point, points[(k + 1) % len(points)])
    )


def _walk(onward: dict[Point, list[Point]], start: Point) -> list[Point]:
    """Use up one closed walk. Turning left keeps apart pieces that only meet at a corner."""
    walk = [start, onward[start][0]]
    while True:
        before, here = walk[-2:]
        following = max(onward[here], key=lambda point: turn(before, here, point))
        onward[here].remove(following)
        if [here, following] == walk[:2]:
            return walk
        walk.append(following)


def _simple_rings(walk: list[Point]) -> Iterator[Ring]:
    """Split a closed walk where it meets itself, as it does where a hole touches the outline."""
    open_part: dict[Point, None] = {}
    for point in walk:
        if point in open_part:
            ring = [open_part.popitem()[0]]
            while ring[-1] != point:
                ring.append(open_part.popitem()[0])
            yield corners(ring[::-1])
        open_part[point] = None
