"""Edits to the list of cells. Rules name cells, so they follow."""

from collections.abc import Collection, Iterable
from dataclasses import replace
from itertools import count

import numpy as np

from spdp_gui.errors import InputError
from spdp_gui.layout.colors import pick_color
from spdp_gui.layout.model import EMPTY, Cell, Layout, check_size
from spdp_gui.layout.plan import Plan, with_cell_names
from spdp_gui.layout.squares import Mask, pieces


def new_cell(layout: Layout, colors_around: Iterable[str] = ()) -> Cell:
    number = len(layout.cells) + 1
    check_size(1, 1, number)
    name = _numbered("Cell", number, {cell.name for cell in layout.cells})
    return Cell(name, pick_color(colors_around, number - 1))


def colors_beside(layout: Layout, squares: Mask) -> list[str]:
    """The colour of each cell that lies under or next to the squares."""
    padded = np.pad(squares, 1)
    near = squares | padded[2:, 1:-1] | padded[:-2, 1:-1] | padded[1:-1, 2:] | padded[1:-1, :-2]
    return [layout.cells[cell].color for cell in np.unique(layout.grid[near]) if cell != EMPTY]


def renamed(plan: Plan, cell: int, name: str) -> Plan:
    old, name = plan.layout.cells[cell], " ".join(name.split())
    if not name:
        raise InputError("A cell needs a name.")
    if name != old.name and any(other.name == name for other in plan.layout.cells):
        raise InputError(f"There is already a cell called “{name}”.")
    plan = _with_cell(plan, cell, replace(old, name=name))
    return replace(plan, rules=with_cell_names(plan.rules, {old.name: name}))


def recolored(plan: Plan, cell: int, color: str) -> Plan:
    return _with_cell(plan, cell, replace(plan.layout.cells[cell], color=color))


def deleted(plan: Plan, *cells: int) -> Plan:
    layout = plan.layout
    kept = np.delete(np.arange(len(layout.cells)), list(cells))
    numbers = np.full(len(layout.cells) + 1, EMPTY, np.int16)  # EMPTY indexes the spare last one
    numbers[kept] = np.arange(len(kept))
    gone = {layout.cells[cell].name for cell in cells}
    skipped = tuple(name for name in plan.rules.skipped if name not in gone)
    layout = replace(layout, grid=numbers[layout.grid], cells=tuple(layout.cells[k] for k in kept))
    return replace(plan, layout=layout, rules=replace(plan.rules, skipped=skipped))


def split(plan: Plan, cell: int) -> Plan:
    """Each piece becomes a cell of its own, and the largest keeps the name."""
    layout = plan.layout
    labels, found = pieces(layout.grid == cell)
    check_size(1, 1, len(layout.cells) + found - 1)
    squares = np.outer(np.diff(layout.ys), np.diff(layout.xs))
    areas = np.bincount(labels.ravel(), squares.ravel())
    name, taken = layout.cells[cell].name, {other.name for other in layout.cells}
    grid, added = layout.grid.copy(), list[Cell]()
    for piece in np.argsort(-areas[1:], kind="stable")[1:] + 1:
        mask, index = labels == piece, len(layout.cells) + len(added)
        grid[mask] = index
        color = pick_color(colors_beside(layout, mask), index)
        added.append(Cell(_numbered(name, len(added) + 2, taken), color))
        taken.add(added[-1].name)
    rules = plan.rules
    if name in rules.skipped:
        rules = replace(rules, skipped=(*rules.skipped, *(piece.name for piece in added)))
    return Plan(replace(layout, grid=grid, cells=(*layout.cells, *added)), rules, plan.underlay)


def _with_cell(plan: Plan, index: int, cell: Cell) -> Plan:
    cells = plan.layout.cells
    layout = replace(plan.layout, cells=(*cells[:index], cell, *cells[index + 1 :]))
    return replace(plan, layout=layout)


def _numbered(stem: str, first: int, taken: Collection[str]) -> str:
    return next(name for k in count(first) if (name := f"{stem} {k}") not in taken)
