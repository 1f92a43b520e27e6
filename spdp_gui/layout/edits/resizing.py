"""Changing the floor's size, grid and unit without losing anything that is on it."""

import math
from dataclasses import replace

from spdp_gui.errors import InputError
from spdp_gui.layout.model import EMPTY, Box, Layout, Unit, check_size, float_noise
from spdp_gui.layout.plan import Plan, carried
from spdp_gui.layout.squares import (
    lines_in_use,
    merged_lines,
    on_lines,
    shifted,
    square_size,
    tidy,
)
from spdp_gui.layout.wording import coordinate_text, number

_NOISE = 1e-6
"""Of a square."""
_HANDY_SQUARES = 20, 300


def scaled(plan: Plan, factor: float) -> Plan:
    """Every length times `factor`."""

    def times(*values: float) -> tuple[float, ...]:
        return tuple(tidy(value * factor) for value in values)

    layout = replace(plan.layout, xs=times(*plan.layout.xs), ys=times(*plan.layout.ys))
    rules = carried(plan.rules, lambda point: (times(*point)[0], times(*point)[1]))
    underlay = plan.underlay
    if underlay:
        left, bottom, right, top = times(*underlay.box)
        underlay = replace(underlay, box=(left, bottom, right, top))
    min_edge, aisle, lane = times(rules.min_edge, rules.aisle_width, rules.lane_width or 0)
    rules = replace(rules, min_edge=min_edge, aisle_width=aisle, lane_width=lane or None)
    if rules.max_length:
        rules = replace(rules, max_length=tidy(rules.max_length * factor))
    return replace(plan, layout=layout, rules=rules, underlay=underlay)


def in_unit(plan: Plan, unit: Unit, convert: bool) -> Plan:
    """With `convert` the floor keeps its real size; without, it keeps its numbers."""
    if convert and unit != plan.layout.unit:
        plan = scaled(plan, plan.layout.unit.metres / unit.metres)
    return replace(plan, layout=replace(plan.layout, unit=unit))


def with_bounds(layout: Layout, bounds: Box) -> Layout:
    """A larger or smaller floor. An evenly spaced one gets a whole number of squares."""
    if square := square_size(layout):
        return with_square_size(layout, square, bounds)
    _check_room(layout, bounds)
    xs, ys = (
        tuple(x for x in merged_lines(axis, ends) if ends[0] - noise <= x <= ends[1] + noise)
        for axis, ends in [(layout.xs, bounds[::2]), (layout.ys, bounds[1::2])]
        for noise in [float_noise(ends)]
    )
    return on_lines(layout, xs, ys)


def grown_to_hold(layout: Layout, box: Box) -> Layout:
    left, bottom, right, top = layout.bounds
    bounds = min(left, box[0]), min(bottom, box[1]), max(right, box[2]), max(top, box[3])
    return layout if bounds == layout.bounds else with_bounds(layout, bounds)


def ready_to_trace(layout: Layout, box: Box) -> Layout:
    """A floor that covers an underlay. An empty one also gets squares of a handy size."""
    if (layout.grid != EMPTY).any():
        return grown_to_hold(layout, box)
    side, square = max(box[2] - box[0], box[3] - box[1]), square_size(layout)
    if square is None or not _HANDY_SQUARES[0] <= side / square <= _HANDY_SQUARES[1]:
        square = 10.0 ** math.ceil(math.log10(side / _HANDY_SQUARES[1]))
    return with_square_size(layout, square, box)


def with_square_size(layout: Layout, square: float, bounds: Box) -> Layout:
    """Another grid under the same cells. A border that is off the new grid keeps its own line."""
    _check_room(layout, bounds)
    left, bottom = layout.bounds[:2]
    columns, rows = _steps(left, square, *bounds[::2]), _steps(bottom, square, *bounds[1::2])
    check_size(columns.stop - columns.start - 1, rows.stop - rows.start - 1)
    used_xs, used_ys = lines_in_use(layout)
    xs = merged_lines(used_xs, [shifted(left, k * square) for k in columns])
    ys = merged_lines(used_ys, [shifted(bottom, k * square) for k in rows])
    return on_lines(layout, xs, ys)


def with_line(layout: Layout, upright: bool, at: float) -> Layout:
    """One more grid line, so that a border can be painted there."""
    axis = layout.xs if upright else layout.ys
    if not axis[0] <= at <= axis[-1]:
        low, high = (coordinate_text(end, layout.unit) for end in (axis[0], axis[-1]))
        raise InputError(f"A grid line must lie on the floor, between {low} and {high}.")
    axis = merged_lines(axis, [at])
    return on_lines(layout, axis, layout.ys) if upright else on_lines(layout, layout.xs, axis)


def size_text(width: float, height: float, unit: Unit) -> str:
    return f"{number(width)} × {coordinate_text(height, unit)}"


def _steps(origin: float, square: float, low: float, high: float) -> range:
    """The grid lines that cover `low` to `high`, counted in squares from `origin`."""
    first = math.floor((low - origin) / square + _NOISE)
    return range(first, max(math.ceil((high - origin) / square - _NOISE), first + 1) + 1)


def _check_room(layout: Layout, bounds: Box) -> None:
    left, bottom, right, top = bounds
    if not (left < right and bottom < top):
        raise InputError("The floor needs a width and a height above zero.")
    xs, ys = lines_in_use(layout)
    noise = float_noise([bounds[:2], bounds[2:]])
    if xs and max(left - xs[0], bottom - ys[0], xs[-1] - right, ys[-1] - top) > noise:
        size = size_text(xs[-1] - xs[0], ys[-1] - ys[0], layout.unit)
        raise InputError(
            f"That would cut off cells, which take up {size}. "
            "Move or erase them first, or keep another corner in place."
        )
