"""Changing the floor's size, grid and unit without losing anything that is on it."""

import math
from dataclasses import replace

from spdp_gui.errors import InputError
from spdp_gui.layout.model import EMPTY, Box, Layout, Unit, check_size, even_axis
from spdp_gui.layout.plan import Plan, carried
from spdp_gui.layout.squares import (
    Axis,
    bounding_block,
    box_of,
    lines_in_use,
    merged_lines,
    on_lines,
    square_size,
    tidy,
)
from spdp_gui.layout.wording import length_text, listed

_NOISE = 1e-6
"""Of a square."""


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
    return Plan(layout, replace(rules, min_edge=tidy(rules.min_edge * factor)), underlay)


def in_unit(plan: Plan, unit: Unit, convert: bool) -> Plan:
    """With `convert` the floor keeps its real size; without, it keeps its numbers."""
    if convert and unit != plan.layout.unit:
        plan = scaled(plan, plan.layout.unit.metres / unit.metres)
    return replace(plan, layout=replace(plan.layout, unit=unit))


def with_bounds(layout: Layout, bounds: Box) -> Layout:
    """A larger or smaller floor. An evenly spaced one gets a whole number of squares."""
    left, bottom, right, top = bounds
    if not (left < right and bottom < top):
        raise InputError("The floor needs a width and a height above zero.")
    square = square_size(layout)
    if square:
        check_size(round((right - left) / square), round((top - bottom) / square))
    xs, ys = _fitted(layout.xs, left, right, square), _fitted(layout.ys, bottom, top, square)
    resized = on_lines(layout, xs, ys)
    _check_nothing_cut(layout, resized)
    return resized


def grown_to_hold(layout: Layout, box: Box) -> Layout:
    left, bottom, right, top = layout.bounds
    bounds = min(left, box[0]), min(bottom, box[1]), max(right, box[2]), max(top, box[3])
    return layout if bounds == layout.bounds else with_bounds(layout, bounds)


def with_square_size(layout: Layout, square: float) -> Layout:
    """Another grid under the same cells. A border that is off the new grid keeps its own line."""
    if not 0 < square < math.inf:
        raise InputError("The square size must be above zero.")
    left, bottom, right, top = layout.bounds
    columns, rows = _squares_in(right - left, square), _squares_in(top - bottom, square)
    check_size(columns, rows)
    used_xs, used_ys = lines_in_use(layout)
    xs = merged_lines(used_xs, even_axis(max(columns, 1), square, left))
    ys = merged_lines(used_ys, even_axis(max(rows, 1), square, bottom))
    return on_lines(layout, xs, ys)


def with_line(layout: Layout, upright: bool, at: float) -> Layout:
    """One more grid line, so that a border can be painted there."""
    axis = layout.xs if upright else layout.ys
    if not axis[0] <= at <= axis[-1]:
        low, high = (length_text(end, layout.unit) for end in (axis[0], axis[-1]))
        raise InputError(f"A grid line must lie on the floor, between {low} and {high}.")
    axis = merged_lines(axis, [at])
    return on_lines(layout, axis, layout.ys) if upright else on_lines(layout, layout.xs, axis)


def _squares_in(length: float, square: float) -> int:
    return math.ceil(length / square - _NOISE)


def _fitted(axis: Axis, low: float, high: float, square: float | None) -> Axis:
    if square:
        before, count = _squares_in(axis[0] - low, square), _squares_in(high - axis[0], square)
        ends = axis[0] - before * square, axis[0] + max(count, 1 - before) * square
        added = [
            tidy(axis[0] + k * square) for k in (*range(-before, 0), *range(len(axis), count + 1))
        ]
    else:
        ends = low, high
        added = [low, high]
    noise = 1e-9 * (ends[1] - ends[0])
    inside = (x for x in merged_lines(axis, added) if ends[0] - noise <= x <= ends[1] + noise)
    return tuple(inside)


def _check_nothing_cut(layout: Layout, resized: Layout) -> None:
    areas = zip(layout.cells, layout.areas, resized.areas, strict=True)
    cut = [f"“{cell.name}”" for cell, old, new in areas if new < old * (1 - 1e-9)]
    if cut and (block := bounding_block(layout.grid != EMPTY)):
        left, bottom, right, top = box_of(layout, block)
        size = " × ".join(length_text(side, layout.unit) for side in (right - left, top - bottom))
        raise InputError(
            f"That size would cut off part of {listed(cut)}. The cells take up {size}; "
            "move or erase them first, or keep another corner in place."
        )
