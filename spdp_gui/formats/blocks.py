"""Cutting painted squares into few rectangles."""

from collections.abc import Iterator, Sequence

import numpy as np

from spdp_gui.layout.model import EMPTY, Box, Grid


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


def label_boxes(grid: Grid, xs: Sequence[float], ys: Sequence[float]) -> dict[int, Box]:
    """For each cell, a roomy rectangle that lies wholly inside it."""
    upright = ((cell, (b[1], b[0], b[3], b[2])) for cell, b in blocks(grid.T, ys, xs))
    return dict(sorted([*blocks(grid, xs, ys), *upright], key=lambda pair: _roominess(pair[1])))


def _roominess(box: Box) -> float:
    width, height = box[2] - box[0], box[3] - box[1]
    return width * height * min(width, height)
