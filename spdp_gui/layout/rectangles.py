"""Building a layout from named rectangles, at their exact coordinates."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from spdp_gui.errors import InputError
from spdp_gui.layout.colors import with_default_colors
from spdp_gui.layout.model import EMPTY, MAX_COORDINATE, Cell, Layout, Unit, check_size, float_noise
from spdp_gui.layout.wording import counted, length_text, listed, point_text

DEFAULT_SNAP_SHARE = 1e-4
"""Of the floor's longer side."""


class Rectangle(NamedTuple):
    name: str
    left: float
    bottom: float
    right: float
    top: float


def from_rectangles(
    rectangles: Sequence[Rectangle], unit: Unit = Unit.METRE, snap: float | None = None
) -> tuple[Layout, list[str]]:
    """The layout, and notices of what snapping changed. Rectangles with one name form one cell."""
    _check(rectangles, snap)
    all_x = [x for r in rectangles for x in (r.left, r.right)]
    all_y = [y for r in rectangles for y in (r.bottom, r.top)]
    side = max(max(all_x) - min(all_x), max(all_y) - min(all_y))
    noise = max(float_noise(all_x), float_noise(all_y))
    reach = max(noise, DEFAULT_SNAP_SHARE * side if snap is None else snap)
    (xs, column), (ys, row) = merge_close(all_x, reach), merge_close(all_y, reach)
    if min(len(xs), len(ys)) < 2:
        raise InputError(f"Snapping by {length_text(reach, unit)} leaves nothing of the floor.")

    names = list(dict.fromkeys(r.name for r in rectangles))
    check_size(len(xs) - 1, len(ys) - 1, len(names))
    index = {name: k for k, name in enumerate(names)}
    grid = np.full((len(ys) - 1, len(xs) - 1), EMPTY, np.int16)
    for r in rectangles:
        block = grid[row[r.bottom] : row[r.top], column[r.left] : column[r.right]]
        clash = (block != EMPTY) & (block != index[r.name])
        if clash.any():
            j, i = np.argwhere(clash)[0]
            place = point_text((xs[column[r.left] + i], ys[row[r.bottom] + j]))
            raise InputError(f"“{names[block[j, i]]}” and “{r.name}” overlap at {place}.")
        block[:] = index[r.name]
    layout = with_default_colors(Layout(xs, ys, grid, tuple(map(Cell, names)), unit))

    notices = []
    moves = [abs(x - xs[k]) for x, k in column.items()] + [abs(y - ys[k]) for y, k in row.items()]
    if moved := [move for move in moves if move > noise]:
        notices.append(
            f"Coordinates closer than {length_text(reach, unit)} were merged: "
            f"{counted(len(moved), 'border')} moved, by at most {length_text(max(moved), unit)}."
        )
    if lost := [f"“{name}”" for name, area in zip(names, layout.areas, strict=True) if not area]:
        notices.append(
            f"Thinner than the snap distance, and so left with no area: {listed(lost)}. "
            "A smaller snap distance keeps thin cells."
        )
    return layout, notices


def merge_close(
    values: Sequence[float], reach: float
) -> tuple[tuple[float, ...], dict[float, int]]:
    """Grid lines more than `reach` apart, and the line that each value moves down to."""
    lines: list[float] = []
    line_of = {}
    for value in sorted(set(values)):
        if not lines or value - lines[-1] > reach:
            lines.append(value)
        line_of[value] = len(lines) - 1
    return tuple(lines), line_of


def _check(rectangles: Sequence[Rectangle], snap: float | None) -> None:
    if not rectangles:
        raise InputError("The floor is empty: it has no cells.")
    if snap is not None and not 0 <= snap < math.inf:
        raise InputError("The snap distance must be a number, zero or more.")
    for r in rectangles:
        if not all(abs(value) <= MAX_COORDINATE for value in r[1:]):
            raise InputError(f"The coordinates of “{r.name}” must be within ±{MAX_COORDINATE:g}.")
        if r.right <= r.left or r.top <= r.bottom:
            raise InputError(
                f"The rectangle of “{r.name}” at {point_text((r.left, r.bottom))} "
                "needs a width and a height above zero."
            )
