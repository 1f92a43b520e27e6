"""Edits to the list of cells. Rules and flows name cells, so they follow."""

import re
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import count

import numpy as np
from numpy.typing import NDArray

from spdp_gui.errors import InputError
from spdp_gui.layout.colors import pick_color
from spdp_gui.layout.flows import renamed_flows
from spdp_gui.layout.model import EMPTY, Cell, Layout, check_size
from spdp_gui.layout.plan import Plan, with_cell_lists, with_cell_names, without_pins
from spdp_gui.layout.rules import Rules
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


def tidy_name(typed: str) -> str:
    if not typed.split():
        raise InputError("A cell needs a name.")
    return " ".join(typed.split())


def free_name(name: str, taken: Collection[str]) -> str:
    """The name, or the next one after it: Press 2 follows Press, and Press 3 follows that."""
    if name not in taken:
        return name
    counted = re.fullmatch(r"(.+) ([1-9][0-9]{0,8})", name)
    stem, first = (counted[1], int(counted[2])) if counted else (name, 2)
    return _numbered(stem, first, taken)


def renamed(plan: Plan, cell: int, name: str) -> Plan:
    old, name = plan.layout.cells[cell], tidy_name(name)
    if name != old.name and any(other.name == name for other in plan.layout.cells):
        raise InputError(f"There is already a cell called “{name}”.")
    return _with_names(_with_cell(plan, cell, replace(old, name=name)), {old.name: name})


def recolored(plan: Plan, cell: int, color: str) -> Plan:
    return _with_cell(plan, cell, replace(plan.layout.cells[cell], color=color))


def deleted(plan: Plan, *cells: int) -> Plan:
    layout = plan.layout
    kept = np.delete(np.arange(len(layout.cells)), list(cells))
    numbers = np.full(len(layout.cells) + 1, EMPTY, np.int16)  # EMPTY indexes the spare last one
    numbers[kept] = np.arange(len(kept))
    gone = {layout.cells[cell].name for cell in cells}
    rules = with_cell_lists(plan.rules, lambda _, names: (n for n in names if n not in gone))
    layout = replace(layout, grid=numbers[layout.grid], cells=tuple(layout.cells[k] for k in kept))
    flows = renamed_flows(plan.flows, lambda name: None if name in gone else name)
    return replace(plan, layout=layout, rules=without_pins(rules, gone), flows=flows)


def absorbed(plan: Plan, heir: int, cells: Sequence[int]) -> Plan:
    """Delete cells that have become part of `heir`. It stays on a list only if all were on it.

    It takes over their flows, and a pinned station if it has none of its own.
    """
    name, gone = plan.layout.cells[heir].name, {plan.layout.cells[cell].name for cell in cells}
    group = {name, *gone}
    rules = with_cell_lists(
        plan.rules, lambda _, names: (n for n in names if n not in group or group <= {*names})
    )
    pinned = sorted(group.intersection(dict(rules.pins)), key=lambda each: (each != name, each))
    plan = replace(plan, rules=without_pins(rules, pinned[1:]))
    return deleted(_with_names(plan, dict.fromkeys(gone, name)), *cells)


def inherited(rules: Rules, source: Rules, heirs: Mapping[str, str]) -> Rules:
    """`rules`, with each new cell on the lists that its original in `heirs` is on in `source`."""

    def longer(kind: str, names: tuple[str, ...]) -> list[str]:
        return [*names, *(new for new, old in heirs.items() if old in getattr(source, kind))]

    return with_cell_lists(rules, longer)


def split(plan: Plan, cell: int) -> Plan:
    """Each piece becomes a cell of its own."""
    return parted(plan, cell, pieces(plan.layout.grid == cell)[0])


def parted(plan: Plan, cell: int, labels: NDArray[np.int32]) -> Plan:
    """Each part, labelled from 1, becomes a cell of its own, and the largest keeps the name."""
    layout = plan.layout
    check_size(1, 1, len(layout.cells) + int(labels.max()) - 1)
    squares = np.outer(np.diff(layout.ys), np.diff(layout.xs))
    areas = np.bincount(labels.ravel(), squares.ravel())
    name, taken = layout.cells[cell].name, {other.name for other in layout.cells}
    grid, added = layout.grid.copy(), list[Cell]()
    for piece in np.argsort(-areas[1:], kind="stable")[1:] + 1:
        mask, index = labels == piece, len(layout.cells) + len(added)
        grid[mask] = index
        color = pick_color(colors_beside(layout, mask), index)
        added.append(Cell(free_name(name, taken), color))
        taken.add(added[-1].name)
    rules = inherited(plan.rules, plan.rules, {part.name: name for part in added})
    layout = replace(layout, grid=grid, cells=(*layout.cells, *added))
    return replace(plan, layout=layout, rules=rules)


def _with_names(plan: Plan, names: Mapping[str, str]) -> Plan:
    flows = renamed_flows(plan.flows, lambda name: names.get(name, name))
    return replace(plan, rules=with_cell_names(plan.rules, names), flows=flows)


def _with_cell(plan: Plan, index: int, cell: Cell) -> Plan:
    cells = plan.layout.cells
    layout = replace(plan.layout, cells=(*cells[:index], cell, *cells[index + 1 :]))
    return replace(plan, layout=layout)


def _numbered(stem: str, first: int, taken: Collection[str]) -> str:
    return next(name for k in count(first) if (name := f"{stem} {k}") not in taken)
