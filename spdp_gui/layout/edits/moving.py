"""Moving and pasting parts of a floor at their true size, adding grid lines where need be."""

from dataclasses import replace

import numpy as np

from spdp_gui.layout.colors import pick_color
from spdp_gui.layout.edits.cells import deleted
from spdp_gui.layout.edits.resizing import grown_to_hold
from spdp_gui.layout.graph.adjacency import neighbours
from spdp_gui.layout.graph.borders import border_graph
from spdp_gui.layout.model import EMPTY, Cell, Layout, Point
from spdp_gui.layout.plan import Plan, carried
from spdp_gui.layout.squares import (
    Mask,
    block_touching,
    box_around,
    lines_in_use,
    merged_lines,
    on_lines,
    sampled,
    shifted,
)


def only(layout: Layout, squares: Mask) -> Layout:
    """The floor with everything else erased."""
    return replace(layout, grid=np.where(squares, layout.grid, EMPTY))


def moved(plan: Plan, squares: Mask, shift: Point) -> Plan:
    """A rule goes along if every painted square that it touches does."""
    layout = plan.layout
    painted = layout.grid != EMPTY

    def goes(*points: Point) -> bool:
        block = block_touching(layout, box_around(points))
        return bool(painted[block].any() and squares[block][painted[block]].all())

    rules = carried(plan.rules, lambda p: (shifted(p[0], shift[0]), shifted(p[1], shift[1])), goes)
    return Plan(
        _stamped(only(layout, ~squares), only(layout, squares), shift), rules, plan.underlay
    )


def erased(plan: Plan, squares: Mask) -> Plan:
    """A cell that loses its last square is deleted."""
    rest = only(plan.layout, ~squares)
    emptied = np.setdiff1d(plan.layout.grid[squares], [EMPTY, *np.unique(rest.grid)])
    return deleted(replace(plan, layout=rest), *emptied.tolist())


def pasted(layout: Layout, block: Layout, top_left: Point) -> Layout:
    """Lay `block` over the floor. Its cells join those of the same name."""
    index = {cell.name: k for k, cell in enumerate(layout.cells)}
    cells = [*layout.cells, *(cell for cell in block.cells if cell.name not in index)]
    index = {cell.name: k for k, cell in enumerate(cells)}
    numbers = np.array([*(index[cell.name] for cell in block.cells), EMPTY])
    block = replace(block, grid=numbers[block.grid], cells=tuple(cells))
    shift = top_left[0] - block.xs[0], top_left[1] - block.ys[-1]
    result = _stamped(replace(layout, cells=block.cells), block, shift)
    return _recolored_from(result, len(layout.cells)) if layout.cells else result


def _stamped(layout: Layout, stamp: Layout, shift: Point) -> Layout:
    used_xs, used_ys = lines_in_use(stamp)
    if not used_xs:
        return layout
    xs, ys = [shifted(x, shift[0]) for x in used_xs], [shifted(y, shift[1]) for y in used_ys]
    layout = grown_to_hold(layout, (xs[0], ys[0], xs[-1], ys[-1]))
    layout = on_lines(layout, merged_lines(layout.xs, xs), merged_lines(layout.ys, ys))
    over = sampled(stamp, layout.xs, layout.ys, shift)
    return replace(layout, grid=np.where(over == EMPTY, layout.grid, over))


def _recolored_from(layout: Layout, first: int) -> Layout:
    """Give the cells from `first` on colours that differ from their neighbours'."""
    around = neighbours(border_graph(layout))
    cells = list(layout.cells)
    for k in range(first, len(cells)):
        cells[k] = Cell(cells[k].name, pick_color((cells[n].color for n in around[k] if n < k), k))
    return replace(layout, cells=tuple(cells))
