"""Building a layout from named rectangles, at their exact coordinates."""

import math
from collections import Counter
from collections.abc import Iterable, Sequence
from statistics import median_low
from typing import NamedTuple

import numpy as np

from spdp_gui.errors import InputError
from spdp_gui.layout.colors import with_default_colors
from spdp_gui.layout.model import EMPTY, MAX_COORDINATE, Cell, Layout, Unit, check_size, float_noise
from spdp_gui.layout.wording import counted, length_text, listed, point_text

DEFAULT_SNAP_SHARE = 1e-4
"""Of the floor's longer side."""


class Overlap(InputError):
    """Rectangles of two cells cover the same floor."""


class Rectangle(NamedTuple):
    name: str
    left: float
    bottom: float
    right: float
    top: float

    @property
    def thickness(self) -> float:
        return min(self.right - self.left, self.top - self.bottom)


def from_rectangles(
    rectangles: Sequence[Rectangle], unit: Unit = Unit.METRE, snap: float | None = None
) -> tuple[Layout, list[str]]:
    """The layout, and notices of what snapping changed. Rectangles with one name form one cell."""
    _check(rectangles, snap)
    all_x = [x for r in rectangles for x in (r.left, r.right)]
    all_y = [y for r in rectangles for y in (r.bottom, r.top)]
    side = max(max(all_x) - min(all_x), max(all_y) - min(all_y))
    noise = max(float_noise(all_x), float_noise(all_y))
    reach = DEFAULT_SNAP_SHARE * side if snap is None else snap
    # Each cell keeps its thickest rectangle, however large the snap.
    cores = {r.name: r for r in sorted(rectangles, key=lambda r: r.thickness)}.values()
    if thin := [f"“{r.name}”" for r in cores if r.thickness <= noise]:
        raise InputError(f"Too thin to have an area on a floor of this size: {listed(thin)}.")
    xs, column = merge_close(all_x, reach + noise, [(r.left, r.right) for r in cores])
    ys, row = merge_close(all_y, reach + noise, [(r.bottom, r.top) for r in cores])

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
            raise Overlap(f"“{names[block[j, i]]}” and “{r.name}” overlap at {place}.")
        block[:] = index[r.name]
    layout = with_default_colors(Layout(xs, ys, grid, tuple(map(Cell, names)), unit))

    notices = []
    moves = [abs(x - xs[k]) for x, k in column.items()] + [abs(y - ys[k]) for y, k in row.items()]
    if moved := [move for move in moves if move > noise]:
        notices.append(
            f"Coordinates closer than {length_text(reach, unit)} were merged: "
            f"{counted(len(moved), 'border')} moved, by at most {length_text(max(moved), unit)}."
        )
    return layout, notices


def merge_close(
    values: Sequence[float], reach: float, apart: Iterable[tuple[float, float]] = ()
) -> tuple[tuple[float, ...], dict[float, int]]:
    """Grid lines, and the line that each value moves to, by `reach` at most.

    The closest values are joined first, and a group never spans more than `reach`, so that merges
    cannot chain. Each pair in `apart`, lower value first, stays on two lines.
    """
    uses = Counter(values)
    ordered = sorted(uses)
    # A group is a run of `ordered`. Its two ends know each other, and its first holds the lowest
    # value that it must stay apart from.
    other_end = list(range(len(ordered)))
    barred = dict.fromkeys(ordered, math.inf)
    for low, high in apart:
        barred[low] = min(barred[low], high)
    for gap in np.argsort(np.diff(ordered), kind="stable").tolist():
        first, last = other_end[gap], other_end[gap + 1]
        low, high = ordered[first], ordered[last]
        if high - low <= reach and high < barred[low]:
            other_end[first], other_end[last] = last, first
            barred[low] = min(barred[low], barred[ordered[gap + 1]])
    lines: list[float] = []
    line_of: dict[float, int] = {}
    while (first := len(line_of)) < len(ordered):
        group = ordered[first : other_end[first] + 1]
        line_of |= dict.fromkeys(group, len(lines))
        lines.append(median_low(v for v in group for _ in range(uses[v])))  # the least moving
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
