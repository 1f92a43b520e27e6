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
