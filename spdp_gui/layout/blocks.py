"""Rectangles within cells: a few that cover each, and roomy ones for its name."""

from collections.abc import Iterator, Sequence

import numpy as np
from numpy.typing import NDArray

from spdp_gui.layout.graph.borders import BorderGraph
from spdp_gui.layout.graph.outlines import Ring, cell_rings
from spdp_gui.layout.model import EMPTY, Box, Grid, Layout, Point

_MOST_STRIPS = 48
"""A ragged cell is searched on a coarser grid, of at most so many rows and columns."""
_TEXT_SHAPES = (1.0, 3.0, 8.0, 1 / 5)
"""Width over height. For each, the room that holds the largest text of that shape is kept."""


def blocks(grid: Grid, xs: Sequence[float], ys: Sequence[float]) -> Iterator[tuple[int, Box]]:
    """Each rectangle with its cell: a run of squares in a row, and the equal runs above it."""
    growing: dict[tuple[int, int, int], float] = {}
    for y, row in zip(ys, [*grid, np.full(grid.shape[1], EMPTY)], strict=True):
        starts = np.flatnonzero(np.diff(row, prepend=EMPTY - 1)).tolist()
        runs = zip(row[starts].tolist(), starts, [*starts[1:], len(row)], strict=True)
        going_on = {run: growing.pop(run, y) for run in runs if run[0] != EMPTY}
        for (cell, start, stop), bottom in growing.items():
            yield cell, (xs[start], bottom, xs[stop], y)
        growing = going_on


def label_rooms(layout: Layout, cell: int, rings: Sequence[Ring]) -> list[Box]:
    """A few large rectangles that lie wholly inside the cell, the largest first."""
    xs, ys = (sorted({point[axis] for ring in rings for point in ring}) for axis in (0, 1))
    if sum(map(len, rings)) == 4:
        return [(xs[0], ys[0], xs[-1], ys[-1])]
    if not rings:
        return []
    columns, rows = _strips(layout.xs, xs), _strips(layout.ys, ys)
    inside = layout.grid[rows[0] : rows[-1], columns[0] : columns[-1]] == cell
    if not (blocks := _whole_blocks(inside, rows, columns)).any():
        row, column = np.argwhere(inside)[0] + (rows[0], columns[0])
        return [(layout.xs[column], layout.ys[row], layout.xs[column + 1], layout.ys[row + 1])]
    spans = np.array(list(_full_rectangles(blocks)))
    x, y = np.take(layout.xs, columns[spans[:, ::2]]), np.take(layout.ys, rows[spans[:, 1::2]])
    widths, heights = x[:, 1] - x[:, 0], y[:, 1] - y[:, 0]
    scores = [widths * heights, *(np.minimum(widths / shape, heights) for shape in _TEXT_SHAPES)]
    chosen = dict.fromkeys(int(np.lexsort((scores[0], score))[-1]) for score in scores)
    return [(float(x[k, 0]), float(y[k, 0]), float(x[k, 1]), float(y[k, 1])) for k in chosen]


def rooms_beside(rooms: Sequence[Box], lines: NDArray[np.float64]) -> list[Box]:
    """The parts of the rooms that none of these level and upright lines, as boxes, runs through."""
    found, waiting = [], list(rooms)
    while waiting:
        left, bottom, right, top = room = waiting.pop()
        through = lines[((lines[:, :2] < room[2:]) & (lines[:, 2:] > room[:2])).all(axis=1)]
        if not len(through):
            found.append(room)
            continue
        x1, y1, x2, _ = through[(through[:, 2:] - through[:, :2]).sum(axis=1).argmax()].tolist()
        if x1 == x2:
            waiting += [(left, bottom, x1, top), (x1, bottom, right, top)]
        else:
            waiting += [(left, bottom, right, y1), (left, y1, right, top)]
    return sorted(found, key=lambda box: (box[0] - box[2]) * (box[3] - box[1]))


def cell_centre(layout: Layout, graph: BorderGraph, cell: int) -> Point:
    """A point well inside the cell, which must have an area."""
    left, bottom, right, top = label_rooms(layout, cell, cell_rings(graph, cell))[0]
    return (left + right) / 2, (bottom + top) / 2


def _strips(axis: Sequence[float], corners: Sequence[float]) -> NDArray[np.intp]:
    """The grid lines on which the cell has corners, thinned out if there are too many."""
    lines = np.searchsorted(axis, corners)
    kept = np.linspace(0, len(lines) - 1, min(len(lines), _MOST_STRIPS + 1))
    return np.take(lines, kept.round().astype(np.intp))


def _whole_blocks(
    inside: NDArray[np.bool_], rows: NDArray[np.intp], columns: NDArray[np.intp]
) -> NDArray[np.bool_]:
    by_rows = np.logical_and.reduceat(inside, rows[:-1] - rows[0], axis=0)
    blocks: NDArray[np.bool_] = np.logical_and.reduceat(by_rows, columns[:-1] - columns[0], axis=1)
    return blocks


def _full_rectangles(blocks: NDArray[np.bool_]) -> Iterator[tuple[int, int, int, int]]:
    """Left, bottom, right and top of rectangles of true blocks, among them every maximal one."""
    heights = [0] * (blocks.shape[1] + 1)
    for top, row in enumerate(blocks.tolist(), 1):
        heights = [(h + 1) * full for h, full in zip(heights, [*row, False], strict=True)]
        rising: list[tuple[int, int]] = []
        for column, height in enumerate(heights):
            left = column
            while rising and rising[-1][1] > height:
                left, tall = rising.pop()
                yield left, top - tall, column, top
            if height and (not rising or rising[-1][1] < height):
                rising.append((left, height))
