"""Moving a wall: the cells on one side grow, those on the other shrink, and the rules go along."""

import math
from dataclasses import replace

import numpy as np

from spdp_gui.errors import InputError
from spdp_gui.layout.edits.following import rules_following
from spdp_gui.layout.edits.resizing import grown_to_hold, with_line
from spdp_gui.layout.graph.walls import Wall
from spdp_gui.layout.model import EMPTY, Grid, Layout, float_noise
from spdp_gui.layout.plan import Plan
from spdp_gui.layout.squares import Axis, box_around, lines_along, shifted
from spdp_gui.layout.wording import coordinate_text


def cells_beside(layout: Layout, wall: Wall) -> list[int]:
    strip, column = _strip(layout, wall)
    return [cell for cell in np.unique(strip[:, column : column + 2]).tolist() if cell != EMPTY]


def room_to_move(layout: Layout, wall: Wall, thinnest: float) -> tuple[float, float]:
    """Up to the next border either way, or `thinnest` short of it if a cell would have no area."""
    (strip, column), lines = _strip(layout, wall), lines_along(layout, wall.axis)

    def limit(ahead: Grid, at: Axis, way: int) -> float:
        changes = np.flatnonzero((ahead != ahead[:, :1]).any(axis=0))
        if not len(changes):
            return way * math.inf
        swept, border = ahead[:, : changes[0]], at[int(changes[0])]
        cells = np.setdiff1d(swept[:, 0], [EMPTY])
        if any((swept == cell).sum() == (layout.grid == cell).sum() for cell in cells):
            return shifted(border, -way * min(thinnest, abs(border - wall.at)))
        return border

    return (
        limit(strip[:, column::-1], lines[column::-1], -1),
        limit(strip[:, column + 1 :], lines[column:], 1),
    )


def wall_moved(plan: Plan, wall: Wall, to: float) -> Plan:
    layout = plan.layout
    low, high = room_to_move(layout, wall, 100 * float_noise(lines_along(layout, wall.axis)))
    if not low <= to <= high:
        border = coordinate_text(low if to < low else high, layout.unit)
        raise InputError(f"The next border is in the way, at {'xy'[wall.axis]} = {border}.")
    layout = grown_to_hold(layout, box_around(wall._replace(at=to).segment))
    lines = lines_along(layout, wall.axis)
    layout = with_line(layout, not wall.axis, min(max(to, lines[0]), lines[-1]))
    (strip, start), grid = _strip(layout, wall), layout.grid.copy()
    stop = _nearest(lines_along(layout, wall.axis), to)
    behind = strip[:, start if stop > start else start + 1, None]
    (grid.T if wall.axis else grid)[_rows(layout, wall), slice(*sorted((start, stop)))] = behind
    layout = replace(layout, grid=grid)
    return replace(
        plan, layout=layout, rules=rules_following(plan.rules, {wall: to}, plan.layout, layout)
    )


def _strip(layout: Layout, wall: Wall) -> tuple[Grid, int]:
    """The rows that cross the wall, with an empty square at each end, and the column before it."""
    rows = (layout.grid.T if wall.axis else layout.grid)[_rows(layout, wall)]
    strip = np.pad(rows, ((0, 0), (1, 1)), constant_values=EMPTY)
    return strip, _nearest(lines_along(layout, wall.axis), wall.at)


def _rows(layout: Layout, wall: Wall) -> slice:
    lines = lines_along(layout, 1 - wall.axis)
    return slice(_nearest(lines, wall.low), _nearest(lines, wall.high))


def _nearest(lines: Axis, value: float) -> int:
    return int(np.abs(np.subtract(lines, value)).argmin())
