"""Closing the walls: rooms that face each other across a wall meet on its centre line."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import shapely
from numpy.typing import NDArray

from spdp_gui.formats.dxf.steps.faces import sides_of
from spdp_gui.formats.dxf.steps.runs import (
    AT,
    AXIS,
    HIGH,
    LOW,
    Indices,
    Runs,
    lengths,
    lines_of,
    marked,
    near,
    runs_of,
)
from spdp_gui.formats.dxf.steps.sizes import Sizes
from spdp_gui.layout.model import EMPTY, Grid, check_size
from spdp_gui.layout.squares import tidy

_SLACK = 1 + 1e-9


@dataclass(frozen=True)
class Closed:
    xs: list[float]
    ys: list[float]
    grid: Grid
    """Each square's room."""
    move: float
    """The largest of any border."""


def close_walls(rooms: list[Any], outside: list[Any], sizes: Sizes) -> Closed:
    """`outside` is the open space, beyond the outer walls. No border moves over half the snap."""
    check_size(1, 1, len(rooms))
    for snap in sizes.snap, min(sizes.snap, sizes.wall) / 2, 0:  # no room may vanish by it
        closed = _close(rooms, outside, replace(sizes, snap=snap))
        if np.bincount(closed.grid.ravel() + 1, minlength=len(rooms) + 1)[1:].all():
            break
    return closed


def _close(rooms: list[Any], outside: list[Any], sizes: Sizes) -> Closed:
    parts, part_owners = shapely.get_parts([*rooms, *outside], return_index=True)
    segments, part = sides_of(shapely.simplify(parts, 0))
    sides, owners = runs_of(segments), part_owners[part]
    is_room = owners < len(rooms)
    steps = (segments[:, 1] - segments[:, 0]).sum(axis=1)
    outward = np.sign(steps) * np.where(sides[:, AXIS] == 0, -1, 1)

    snap = sizes.snap
    walls, in_line = _pairs(sides, outward, owners, is_room, sizes)
    walls = walls[:, _are_clear(sides, walls, rooms)]
    at = _centre_lines(sides, outward, owners, np.concatenate([walls, in_line], axis=1), snap)
    patches = _patches(sides, outward, owners, at, walls[:, is_room[walls].all(axis=0)])
    xs, ys = (
        np.unique([*at[is_room & (sides[:, AXIS] != axis)], *patches[:, 1 + axis :: 2].ravel()])
        for axis in (0, 1)
    )
    check_size(len(xs) - 1, len(ys) - 1)
    grid = np.full((len(ys) - 1, len(xs) - 1), EMPTY, np.int16)
    spans = _moved_spans(segments, sides, at)
    upright = np.flatnonzero(is_room & (sides[:, AXIS] == 1))
    by_room = np.split(upright, np.searchsorted(owners[upright], range(1, len(rooms))))
    for room in np.argsort(-shapely.area(rooms), kind="stable"):  # the small ones on top
        k = by_room[room]
        _paint(grid, room, np.searchsorted(xs, at[k]), np.searchsorted(ys, spans[k]))
    for room, left, bottom, right, top in patches:
        block = grid[slice(*np.searchsorted(ys, [bottom, top]))]
        block = block[:, slice(*np.searchsorted(xs, [left, right]))]
        block[block == EMPTY] = room
    move = np.abs(at - sides[:, AT])[is_room].max()
    columns = np.r_[True, (grid[:, 1:] != grid[:, :-1]).any(axis=0), True]
    rows = np.r_[True, (grid[1:] != grid[:-1]).any(axis=1), True]  # the lines that part anything
    grid = grid[np.ix_(rows[:-1], columns[:-1])]
    return Closed(xs[columns].tolist(), ys[rows].tolist(), grid, float(move))


def _pairs(
    sides: Runs, outward: Any, owners: Indices, is_room: Any, sizes: Sizes
) -> tuple[Indices, Indices]:
    """The two sides of each wall, and then the walls that nearly continue each other."""
    a, b = near(sides, sides, sizes.snap * _SLACK, sizes.snap * _SLACK)
    parallel = (a < b) & (sides[a, AXIS] == sides[b, AXIS]) & (is_room[a] | is_room[b])
    a, b = a[parallel], b[parallel]
    gap = (sides[b, AT] - sides[a, AT]) * outward[a]
    overlap = sides[[a, b], HIGH].min(axis=0) - sides[[a, b], LOW].max(axis=0)
    is_wall = (outward[a] != outward[b]) & (gap >= 0) & (overlap > 0)
    is_wall &= (gap > 0) | (is_room[a] & is_room[b])
    moves = np.zeros(len(sides), bool)
    moves[a[is_wall & (gap > 0)]] = moves[b[is_wall & (gap > 0)]] = True
    # Sides that only keep their place must not drag each other along.
    follows = ~is_wall & is_room[a] & is_room[b] & (overlap <= 0)
    follows &= np.maximum(np.abs(gap), -overlap) <= sizes.wall
    follows &= (moves[a] & moves[b]) | ((moves[a] | moves[b]) & (owners[a] == owners[b]))
    walls = np.flatnonzero(is_wall)[np.lexsort((-overlap[is_wall], gap[is_wall] > 0))]
    in_line = np.flatnonzero(follows)[np.argsort(np.abs(gap[follows]), kind="stable")]
    return np.array([a[walls], b[walls]]), np.array([a[in_line], b[in_line]])


def _are_clear(sides: Runs, walls: Indices, rooms: list[Any]) -> Any:
    """Whether no room lies between the two sides, as one may within a wide snap."""
    middle = (sides[walls, LOW].max(axis=0) + sides[walls, HIGH].min(axis=0)) / 2
    across = np.column_stack([1 - sides[walls[0], AXIS], middle, np.sort(sides[walls, AT].T)])
    lines = lines_of(across, -lengths(across) / 100)
    blocked = shapely.STRtree(lines).query(rooms, "intersects")[1]
    return ~marked(len(lines), blocked) | (lengths(across) == 0)


def _centre_lines(
    sides: Runs, outward: Any, owners: Indices, pairs: Indices, snap: float
) -> NDArray[np.float64]:
    """Where each side goes. Pairs join in turn, unless their group would grow wider than the snap,
    or would hold the two opposite sides of a room and so squeeze it to nothing."""
    at, way, owner = sides[:, AT].tolist(), outward.tolist(), owners.tolist()
    group = [[k] for k in range(len(sides))]
    bounds = [(value, value) for value in at]
    ends: dict[tuple[int, float, float], float] = {}
    for k in range(len(sides)):
        key = owner[k], sides[k, AXIS], way[k]
        ends[key] = max(ends.get(key, -np.inf), at[k] * way[k])
    outermost = [
        {(owner[k], way[k])} if at[k] * way[k] == ends[owner[k], sides[k, AXIS], way[k]] else set()
        for k in range(len(sides))
    ]
    for a, b in pairs.T.tolist():
        small, large = sorted((group[a], group[b]), key=len)
        if small is large:
            continue
        i, j = small[0], large[0]
        low, high = min(bounds[i][0], bounds[j][0]), max(bounds[i][1], bounds[j][1])
        squeezes = any((room, -side) in outermost[j] for room, side in outermost[i])
        if high - low <= snap * _SLACK and not squeezes:
            bounds[j] = low, high
            outermost[j] |= outermost[i]
            large += small
            for k in small:
                group[k] = large
    middles = (bounds[members[0]] for members in group)
    return np.array([low if low == high else tidy((low + high) / 2) for low, high in middles])


def _patches(sides: Runs, outward: Any, owners: Indices, at: Any, walls: Indices) -> Any:
    """For each wall that stayed open, a box to its middle for either room: room, then bounds."""
    boxes = []
    for a, b in walls[:, (at[walls[1]] - at[walls[0]]) * outward[walls[0]] > 0].T:
        middle = tidy(np.clip(sides[[a, b], AT].mean(), *sorted(at[[a, b]])))
        low, high = sides[[a, b], LOW].max(), sides[[a, b], HIGH].min()
        for k in a, b:
            start, stop = sorted((at[k], middle))
            box = (start, low, stop, high) if sides[k, AXIS] else (low, start, high, stop)
            boxes.append((owners[k], *box))
    return np.reshape(boxes, (-1, 5))


def _moved_spans(segments: Any, sides: Runs, at: Any) -> Any:
    """Where each side starts and stops, now that the sides before and after it have moved."""
    spans = np.empty((len(sides), 2))
    start = 0
    for k in range(len(sides)):
        if (segments[k, 1] == segments[start, 0]).all():
            ring = at[start : k + 1]
            spans[start : k + 1] = np.column_stack([np.roll(ring, 1), np.roll(ring, -1)])
            start = k + 1
    return spans


def _paint(grid: Grid, room: int, columns: Indices, rows: Indices) -> None:
    """Fill what a room's upright sides wind round: each leads from one row to another."""
    left, bottom = columns.min(), rows.min()
    winding = np.zeros((rows.max() - bottom + 1, columns.max() - left + 1), np.int16)
    np.add.at(winding, (rows[:, 1] - bottom, columns - left), 1)
    np.add.at(winding, (rows[:, 0] - bottom, columns - left), -1)
    inside = winding.cumsum(axis=0, dtype=np.int16).cumsum(axis=1, dtype=np.int16)[:-1, :-1] > 0
    grid[bottom : rows.max(), left : columns.max()][inside] = room
