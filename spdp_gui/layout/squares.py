"""Finding squares on an unevenly spaced grid, and putting a floor onto other grid lines."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Sequence
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from spdp_gui.layout.model import EMPTY, Box, Grid, Layout, Point, check_size, float_noise

Square = tuple[int, int]
"""Row and column. It may lie off the floor."""
Block = tuple[slice, slice]
"""Rows and columns of a grid."""
Mask = NDArray[np.bool_]
Axis = tuple[float, ...]


def square_at(layout: Layout, point: Point) -> Square:
    """Off the floor, the squares are taken to go on at their average size."""
    return _index(layout.ys, point[1]), _index(layout.xs, point[0])


def cell_at(layout: Layout, point: Point) -> int:
    row, column = square = square_at(layout, point)
    return int(layout.grid[row, column]) if on_floor(layout, square) else EMPTY


def on_floor(layout: Layout, square: Square) -> bool:
    rows, columns = layout.grid.shape
    return bool(0 <= square[0] < rows and 0 <= square[1] < columns)


def block_between(layout: Layout, a: Square, b: Square) -> Block | None:
    """The part of the floor within the rectangle that has these two squares as corners."""
    rows, columns = (
        slice(max(min(i, j), 0), min(max(i, j) + 1, count))
        for i, j, count in zip(a, b, layout.grid.shape, strict=True)
    )
    return (rows, columns) if rows.start < rows.stop and columns.start < columns.stop else None


def block_touching(layout: Layout, box: Box) -> Block:
    """The squares that share at least a point with the box."""
    rows, columns = (
        slice(max(bisect_left(axis, low) - 1, 0), bisect_right(axis, high))
        for axis, low, high in [(layout.ys, box[1], box[3]), (layout.xs, box[0], box[2])]
    )
    return rows, columns


def bounding_block(mask: Mask) -> Block | None:
    """The smallest block that holds every true square."""
    rows, columns = np.flatnonzero(mask.any(axis=1)), np.flatnonzero(mask.any(axis=0))
    if not len(rows):
        return None
    return slice(int(rows[0]), int(rows[-1]) + 1), slice(int(columns[0]), int(columns[-1]) + 1)


def box_of(layout: Layout, block: Block) -> Box:
    rows, columns = block
    xs, ys = layout.xs, layout.ys
    return xs[columns.start], ys[rows.start], xs[columns.stop], ys[rows.stop]


def box_around(points: Iterable[Point]) -> Box:
    xs, ys = zip(*points, strict=True)
    return min(xs), min(ys), max(xs), max(ys)


def pieces(mask: Mask) -> tuple[NDArray[np.int32], int]:
    """Each true square's piece, from 1, and their count. A corner alone does not join squares."""
    from scipy import ndimage

    labels, count = ndimage.label(mask)
    return labels, count


def square_size(layout: Layout) -> float | None:
    """The side of the squares, or None where they differ in size."""
    sides = np.concatenate([np.diff(layout.xs), np.diff(layout.ys)])
    return float(f"{sides.mean():.14g}") if np.ptp(sides) <= 1e-6 * sides[0] else None


def lines_in_use(layout: Layout) -> tuple[Axis, Axis]:
    """The grid lines that carry a border: those along x, then those along y."""
    padded = np.pad(layout.grid, 1, constant_values=EMPTY)
    columns = (padded[:, 1:] != padded[:, :-1]).any(axis=0)
    rows = (padded[1:] != padded[:-1]).any(axis=1)
    return tuple(np.array(layout.xs)[columns].tolist()), tuple(np.array(layout.ys)[rows].tolist())


def merged_lines(kept: Sequence[float], added: Sequence[float]) -> Axis:
    """Both sets of lines, without the added ones that differ from a kept one by float noise."""
    lines, extra = np.array([-np.inf, *sorted(kept), np.inf]), np.array(added, float)
    noise = float_noise([*kept, *added])
    after = np.searchsorted(lines, extra)
    apart = np.minimum(extra - lines[after - 1], lines[after] - extra) > noise
    return tuple(sorted({*kept, *extra[apart].tolist()}))


def lines_along(layout: Layout, axis: int) -> Axis:
    """`axis` is 0 for x and 1 for y."""
    return layout.ys if axis else layout.xs


def middles(lines: Axis) -> NDArray[np.float64]:
    return np.convolve(lines, [0.5, 0.5], "valid")


def sampled(layout: Layout, xs: Axis, ys: Axis) -> Grid:
    """What lies at the middle of each square of another grid."""
    check_size(len(xs) - 1, len(ys) - 1)
    rows, columns = np.searchsorted(layout.ys, middles(ys)), np.searchsorted(layout.xs, middles(xs))
    grid: Grid = np.pad(layout.grid, 1, constant_values=EMPTY)[np.ix_(rows, columns)]
    return grid


def on_lines(layout: Layout, xs: Axis, ys: Axis) -> Layout:
    """The same floor on other grid lines, which must include those in use."""
    return replace(layout, xs=xs, ys=ys, grid=sampled(layout, xs, ys))


def tidy(value: float) -> float:
    """The value without the float noise that scaling or shifting leaves."""
    short = float(f"{value:.11g}")
    return short if abs(short - value) <= 1e-13 * abs(value) else value


def shifted(value: float, by: float) -> float:
    """The sum without float noise, also where the two nearly cancel."""
    return round(value + by, 13 - math.floor(math.log10(max(abs(value), abs(by)) or 1)))


def _index(axis: Axis, value: float) -> int:
    if axis[0] <= value < axis[-1]:
        return bisect_right(axis, value) - 1
    index = int((value - axis[0]) / (axis[-1] - axis[0]) * (len(axis) - 1) // 1)
    return min(index, -1) if value < axis[0] else max(index, len(axis) - 1)
