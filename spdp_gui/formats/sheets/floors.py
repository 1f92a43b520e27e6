"""A floor from a table of either kind, told apart by its content, and a floor as a table."""

from collections import defaultdict
from dataclasses import replace
from pathlib import Path

import numpy as np

from spdp_gui.errors import InputError
from spdp_gui.formats.document import Opened, Project, ReadOptions
from spdp_gui.formats.names import quoted
from spdp_gui.formats.sheets import name_grid, rectangle_table
from spdp_gui.formats.sheets.delimited import joined, split
from spdp_gui.formats.sheets.header import find_header
from spdp_gui.formats.sheets.numbers import looks_numeric
from spdp_gui.formats.sheets.sheet import Row, Sheet
from spdp_gui.formats.sheets.storage import read_sheets, write_rows
from spdp_gui.layout.checks import ProblemKind, find_problems
from spdp_gui.layout.colors import with_default_colors
from spdp_gui.layout.graph.adjacency import neighbours
from spdp_gui.layout.graph.borders import border_graph
from spdp_gui.layout.model import EMPTY, Layout, Unit
from spdp_gui.layout.rules import Rules
from spdp_gui.layout.wording import length_text, listed

_HEADER_ADVICE = "A rectangle table needs the header name,x,y,width,height."


def read(path: Path, options: ReadOptions) -> Opened:
    sheets, notices = read_sheets(path, options)
    if not sheets:
        raise InputError("The floor is empty: the workbook holds no names.")
    sheet = max(sheets, key=_promise)
    if len(sheets) > 1:
        others = listed([quoted(other.title) for other in sheets if other is not sheet])
        notices.append(f"The sheet {quoted(sheet.title)} was read, and not {others}.")
    if header := find_header(sheet.rows):
        layout, said = rectangle_table.read(sheet, header, options)
    else:
        layout, said = _read_grid(sheet, options)
    return _opened(layout, notices + said)


def read_pasted(text: str, square_size: float = 1.0, unit: Unit = Unit.METRE) -> Opened:
    """A block copied from a spreadsheet. Every row of a grid counts: the planner chose them."""
    sheet = split(text)
    if header := find_header(sheet.rows):
        options = ReadOptions(unit=None if header.units or "unit" in header.columns else unit)
        return _opened(*rectangle_table.read(sheet, header, options))
    if (
        "\t" in text
        or not all(len(row.values) > 1 for row in sheet.rows[:2])
        or len(sheet.rows) < 2
    ):
        sheet = split(text, "\t")
    return _opened(name_grid.read(sheet.rows, square_size, unit), [])


def write(project: Project, path: Path) -> None:
    write_rows(rectangle_table.rows_of(project.layout), path, "Floor")


def table_text(layout: Layout) -> str:
    """The rectangle table, as CSV."""
    return joined(rectangle_table.rows_of(layout))


def _promise(sheet: Sheet) -> tuple[bool, bool]:
    """A rectangle table goes before a grid, and a grid before a sheet of notes."""
    header = find_header(sheet.rows)
    repeats = sum(len(row.filled) > len(set(row.filled)) for row in sheet.rows)
    return bool(header and not header.missing), repeats > 1


def _read_grid(sheet: Sheet, options: ReadOptions) -> tuple[Layout, list[str]]:
    if sheet.delimiter and all(len(row.values) < 2 for row in sheet.rows):
        raise InputError(
            f"No row has fields split by commas, semicolons or tabs. {_HEADER_ADVICE}"
            if sheet.rows
            else "The floor is empty: the table holds no names."
        )
    rows, notices = name_grid.floor_rows(sheet.rows)
    layout = name_grid.read(rows, options.square_size, options.unit or Unit.METRE)
    if _lacks_header(rows, layout):
        raise InputError(
            f"Row {rows[0].number} begins what looks like a list of rectangles, "
            f"but does not say which column is which. {_HEADER_ADVICE}"
        )
    height, width = layout.grid.shape
    size = length_text(options.square_size, layout.unit)
    return layout, [f"Read as a grid of names: {width} × {height} squares of {size}.", *notices]


def _lacks_header(rows: list[Row], layout: Layout) -> bool:
    """Whether the rows have four columns of numbers, and make no sense as a painted floor."""
    body = rows[1:] or rows
    numeric = sum(all(looks_numeric(row.at(k)) for row in body) for k in range(len(body[0].values)))
    if not 4 <= numeric <= 8 or layout.grid.shape[1] < 5:
        return False
    first = [row.filled[0] for row in rows if row.filled]
    named_rows = len(set(first)) == len(first) and not any(map(looks_numeric, first))
    problems = find_problems(layout, border_graph(layout), Rules())
    in_pieces = sum(problem.kind == ProblemKind.SPLIT_CELL for problem in problems)
    has_origin = any(cell.name == "0" for cell in layout.cells)
    return in_pieces + named_rows + has_origin >= 2


def _opened(layout: Layout, notices: list[str]) -> Opened:
    """Neighbours whose names differ only in letter case become one cell."""
    spellings = defaultdict(list)
    for index, cell in enumerate(layout.cells):
        spellings[cell.name.casefold()].append(index)
    if len(spellings) == len(layout.cells):
        return Opened(Project(layout), tuple(notices))
    around = neighbours(border_graph(layout))
    owner = np.arange(len(layout.cells))
    for group in spellings.values():
        for cell_index in group:
            for other in around[cell_index].intersection(group):
                low, high = sorted(owner[[cell_index, other]])
                owner[owner == high] = low
    kept, renumbered = np.unique(owner, return_inverse=True)
    names = [quoted(cell.name) for cell in layout.cells]
    if merged := [f"{names[k]} as {names[to]}" for k, to in enumerate(owner) if to != k]:
        notices = [*notices, f"Names that differ only in letter case: read {listed(merged)}."]
        grid = np.append(renumbered, EMPTY)[layout.grid]
        cells = tuple(layout.cells[k] for k in kept)
        layout = with_default_colors(replace(layout, grid=grid, cells=cells))
    return Opened(Project(layout), tuple(notices))
