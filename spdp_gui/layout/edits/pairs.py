"""Swapping two cells, merging several, and cutting one in two."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from spdp_gui.errors import InputError
from spdp_gui.layout.edits.cells import absorbed, parted
from spdp_gui.layout.edits.floating import only, trimmed
from spdp_gui.layout.edits.resizing import with_line
from spdp_gui.layout.edits.rules import with_edges
from spdp_gui.layout.edits.walls import wall_moved
from spdp_gui.layout.graph.borders import border_graph
from spdp_gui.layout.graph.walls import Wall
from spdp_gui.layout.model import Box, Layout, float_noise
from spdp_gui.layout.plan import Plan
from spdp_gui.layout.squares import bounding_block, box_of, lines_along, middles, pieces, shifted
from spdp_gui.layout.wording import coordinate_text


def swapped(plan: Plan, a: int, b: int) -> Plan:
    """Two rectangles that share a whole side keep their sizes; any others trade rooms."""
    pair = trimmed(only(plan.layout, np.isin(plan.layout.grid, (a, b))))
    if sorted(pair.grid.ravel().tolist()) == sorted((a, b)):
        axis = int(len(pair.ys) == 3)
        (low, at, high), along = lines_along(pair, axis), lines_along(pair, 1 - axis)
        plan = wall_moved(plan, Wall(axis, at, *along), shifted(low, shifted(high, -at)))
    grid = plan.layout.grid
    grid = np.where(grid == a, b, np.where(grid == b, a, grid))
    return replace(plan, layout=replace(plan.layout, grid=grid))


def merged(plan: Plan, cells: Sequence[int]) -> Plan:
    """The first keeps its name and colour. Marks on the walls between them go with the walls."""
    layout = plan.layout
    squares = np.isin(layout.grid, cells)
    if pieces(squares)[1] > 1:
        raise InputError("Only cells that share a wall can be merged.")
    graph = border_graph(layout)
    inner = {e for e, edge in enumerate(graph.edges) if {edge.left, edge.right} <= set(cells)}
    layout = replace(layout, grid=np.where(squares, cells[0], layout.grid))
    rules = with_edges(graph, plan.rules, inner, None)
    return absorbed(replace(plan, layout=layout, rules=rules), cells[0], cells[1:])


def divided(plan: Plan, cell: int, axis: int, at: float) -> Plan:
    """Cut along the line x = `at`, or y = `at` for axis 1. The largest part keeps the name."""
    low, high = cell_box(plan.layout, cell)[axis::2]
    noise = 100 * float_noise(plan.layout.bounds[axis::2])
    if not low + noise < at < high - noise:
        ends = " and ".join(coordinate_text(end, plan.layout.unit) for end in (low, high))
        raise InputError(f"The cut must pass through the cell, between {'xy'[axis]} = {ends}.")
    layout = with_line(plan.layout, not axis, at)
    squares = layout.grid == cell
    beyond = np.expand_dims(middles(lines_along(layout, axis)) > at, axis)
    (near, count), (far, _) = pieces(squares & ~beyond), pieces(squares & beyond)
    return parted(replace(plan, layout=layout), cell, np.where(far, far + count, near))


def cell_box(layout: Layout, cell: int) -> Box:
    if (block := bounding_block(layout.grid == cell)) is None:
        raise InputError(f"“{layout.cells[cell].name}” has no area on the floor.")
    return box_of(layout, block)
