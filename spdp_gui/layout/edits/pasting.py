"""Copying a piece of a floor, and bringing one in. What comes in floats, as if picked up."""

from collections.abc import Collection
from dataclasses import replace

import numpy as np

from spdp_gui.layout.colors import pick_color
from spdp_gui.layout.edits.cells import deleted, free_name, inherited, tidy_name
from spdp_gui.layout.edits.floating import (
    Floating,
    check_extent,
    shifted_point,
    stamped,
    trimmed,
)
from spdp_gui.layout.edits.following import rule_places
from spdp_gui.layout.flows import renamed_flows, summed
from spdp_gui.layout.graph.adjacency import neighbours
from spdp_gui.layout.graph.borders import border_graph
from spdp_gui.layout.model import EMPTY, Box, Cell, Layout, Point
from spdp_gui.layout.plan import Plan, carried, without_pins
from spdp_gui.layout.rules import Rules
from spdp_gui.layout.squares import box_around, shifted


def copied(floating: Floating) -> Plan:
    """The piece alone, with its own marked borders. Ends, pins and flows stay behind."""
    clip = cut_out(floating)[0]
    return replace(clip, rules=replace(clip.rules, ends=(), pins=()), flows=())


def cut_out(floating: Floating) -> tuple[Plan, Plan]:
    """The piece with the rules and flows that are its own, and the floor without them."""
    rest, stamp = floating.removed(), floating.stamp
    others = set(range(len(stamp.cells))) - set(floating.cells)
    staying = set(rule_places(rest.rules)) - set(floating.riders)
    own = replace(floating.ground, rules=_marks_at(floating.ground.rules, floating.riders))
    clip = Plan(deleted(Plan(stamp), *others).layout, replace(floating, ground=own).plan().rules)
    kept = set(rest.flows)
    clip = replace(
        clip,
        rules=without_pins(clip.rules, dict(rest.rules.pins)),
        flows=tuple(flow for flow in floating.ground.flows if flow not in kept),
    )
    return clip, replace(rest, rules=_marks_at(rest.rules, staying))


def pasted(plan: Plan, clip: Plan, top_left: Point) -> Floating:
    """Each cell of the clip is a new one, which gets a number if its name is taken."""
    taken = {cell.name for cell in plan.layout.cells}
    names: dict[str, str] = {}
    for cell in clip.layout.cells:
        names[cell.name] = free_name(cell.name, taken)
        taken.add(names[cell.name])
    cells = tuple(replace(cell, name=names[cell.name]) for cell in clip.layout.cells)
    by = _shift_to(clip.layout, top_left)
    twins = {old for old, new in names.items() if new != old}
    marks = carried(without_pins(clip.rules, twins), lambda point: shifted_point(point, by))
    flows = renamed_flows(
        clip.flows, lambda name: name if name in taken and name not in twins else None
    )
    rules = inherited(plan.rules, marks, {new: old for old, new in names.items()})
    rules = replace(
        rules,
        blocked=rules.blocked + marks.blocked,
        required=rules.required + marks.required,
        ends=rules.ends + marks.ends,
        pins=rules.pins + marks.pins,
    )
    plan = replace(plan, rules=rules, flows=summed([*plan.flows, *flows]))
    floating = _laid(plan, replace(clip.layout, cells=cells), by, {names[old] for old in twins})
    return replace(floating, riders=tuple(rule_places(marks)))


def joined(plan: Plan, block: Layout, top_left: Point) -> Floating:
    """The block's cells join those of the same name."""
    return _laid(plan, block, _shift_to(block, top_left), {cell.name for cell in block.cells})


def rectangle(plan: Plan, name: str, box: Box) -> Floating:
    """A new cell, or more of the one that has the name."""
    check_extent(box, plan.layout)
    block = Layout(box[::2], box[1::2], np.zeros((1, 1), np.int16), (Cell(tidy_name(name)),))
    return joined(plan, block, (box[0], box[3]))


def on_free_floor(floating: Floating) -> Floating:
    """Where it covers nothing: as it is, or next to that, or else to the right of every cell."""
    (left, bottom, right, top), floor = floating.box, floating.ground.layout.bounds
    width, height = shifted(right, -left), shifted(top, -bottom)
    for by in (0, 0), (width, 0), (0, -height), (-width, 0), (0, height):
        there = floating.moved(by)
        on_floor = box_around([there.box[:2], there.box[2:], floor[:2], floor[2:]]) == floor
        if on_floor and not there.covers:
            return there
    return floating.moved((shifted(floating.others.xs[-1], -left), 0))


def _laid(plan: Plan, block: Layout, by: Point, to_color: Collection[str]) -> Floating:
    layout = plan.layout
    old = {cell.name for cell in layout.cells}
    cells = [*layout.cells, *(cell for cell in block.cells if cell.name not in old)]
    index = {cell.name: k for k, cell in enumerate(cells)}
    numbers = np.array([*(index[cell.name] for cell in block.cells), EMPTY])
    xs, ys = (tuple(shifted(v, by[k]) for v in axis) for k, axis in enumerate((block.xs, block.ys)))
    layout = replace(layout, cells=tuple(cells))
    piece = trimmed(replace(layout, xs=xs, ys=ys, grid=numbers[block.grid]))
    around = neighbours(border_graph(stamped(trimmed(layout), piece)))
    for k in range(len(old), len(cells)):
        if cells[k].name in to_color:
            cells[k] = replace(
                cells[k], color=pick_color((cells[n].color for n in around[k] if n < k), k)
            )
    ground = replace(plan, layout=replace(layout, cells=tuple(cells)))
    return Floating.over(ground, replace(piece, cells=tuple(cells)), ())


def _shift_to(block: Layout, top_left: Point) -> Point:
    return shifted_point(top_left, (-block.xs[0], -block.ys[-1]))


def _marks_at(rules: Rules, places: Collection[tuple[Point, ...]]) -> Rules:
    """Without the marked borders and the ends that are anywhere else."""
    return replace(
        rules,
        blocked=tuple(segment for segment in rules.blocked if segment in places),
        required=tuple(segment for segment in rules.required if segment in places),
        ends=tuple(end for end in rules.ends if (end,) in places),
    )
