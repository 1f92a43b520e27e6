"""A floor from a table of either kind, told apart by its content, and a floor as a table."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import NamedTuple

import numpy as np

from spdp_gui.errors import InputError
from spdp_gui.formats.document import Opened, Project, ReadOptions
from spdp_gui.formats.limits import MAX_FIELDS, check_count
from spdp_gui.formats.names import quoted
from spdp_gui.formats.sheets.delimited import joined, split
from spdp_gui.formats.sheets.grids import name_grid
from spdp_gui.formats.sheets.grids.keys import without_key_and_padding
from spdp_gui.formats.sheets.grids.lookalikes import HEADER_ADVICE, refuse_lookalikes
from spdp_gui.formats.sheets.grids.painting import with_names_spread
from spdp_gui.formats.sheets.sheet import Row, Sheet, UnclearError
from spdp_gui.formats.sheets.storage import chosen_sheet, read_sheets, write_rows
from spdp_gui.formats.sheets.tables import rectangle_table
from spdp_gui.formats.sheets.tables.choices import header_with
from spdp_gui.formats.sheets.tables.header import find_header
from spdp_gui.layout.colors import with_default_colors
from spdp_gui.layout.graph.adjacency import neighbours
from spdp_gui.layout.graph.borders import border_graph
from spdp_gui.layout.model import EMPTY, Layout, Unit
from spdp_gui.layout.wording import length_text, listed


@dataclass(frozen=True)
class Book:
    """A file as it was loaded. It can be interpreted in several ways without reading it again."""

    sheets: list[Sheet]
    guesses: list[str]
    """A notice, if the encoding had to be guessed."""

    def sheet(self, title: str | None) -> tuple[Sheet, list[str]]:
        return chosen_sheet(self.sheets, title, _promise)


class Reading(NamedTuple):
    opened: Opened
    columns: dict[str, int] | None
    """By role; None for a grid."""
    is_sure: bool
    """Whether the file itself says all that was needed."""


def read(path: Path, options: ReadOptions) -> Opened:
    try:
        return interpret(load(path, options), options).opened
    except UnclearError as error:
        advice = f" Open it in the window, or give {error.flags}." if error.flags else ""
        raise InputError(f"{error}{advice}") from error


def load(path: Path, options: ReadOptions) -> Book:
    return Book(*read_sheets(path, options, _sense))


def interpret(book: Book, options: ReadOptions) -> Reading:
    sheet, notices = book.sheet(options.sheet)
    notices = book.guesses + notices
    if options.columns is None:
        header = find_header(sheet.rows)
    else:
        header = header_with(sheet.rows, options.columns) if options.columns else None
    if header is None:
        layout, said = _read_grid(sheet, options)
        return Reading(_opened(layout, notices + said), None, is_sure=False)
    layout, understood, said = rectangle_table.read(sheet, header, options)
    rivals = sum(_sense(each.rows)[0] for each in book.sheets) > 1
    is_sure = not (book.guesses or understood.notices or rivals)
    return Reading(_opened(layout, notices + said), understood.columns, is_sure)


def read_pasted(text: str, square_size: float = 1.0, unit: Unit = Unit.METRE) -> Opened:
    """A block copied from a spreadsheet. Every row of a grid counts: the planner chose them."""
    sheet = split(text, _sense)
    if header := find_header(sheet.rows):
        layout, _, notices = rectangle_table.read(sheet, header, ReadOptions(), unit)
        return _opened(layout, notices)
    if (
        "\t" in text
        or not all(len(row.values) > 1 for row in sheet.rows[:2])
        or len(sheet.rows) < 2
    ):
        sheet = split(text, "\t")
    refuse_lookalikes(sheet.rows)
    rows, notices = without_key_and_padding(_checked(sheet.rows))
    return _opened(name_grid.read(rows, square_size, unit), notices)


def write(project: Project, path: Path) -> None:
    write_rows(rectangle_table.rows_of(project.layout), path, "Floor")


def table_text(layout: Layout) -> str:
    """The rectangle table, as CSV."""
    return joined(rectangle_table.rows_of(layout))


def _sense(rows: Sequence[Row]) -> tuple[bool, int]:
    header = find_header(rows)
    return (not header.missing, len(header.columns)) if header else (False, 0)


def _promise(sheet: Sheet) -> tuple[bool, ...]:
    """A rectangle table goes before a grid, and a grid before any other table or notes."""
    try:
        refuse_lookalikes(sheet.rows)
    except InputError:
        return _sense(sheet.rows)[0], False
    repeats = sum(len(row.filled) > len(set(row.filled)) for row in sheet.rows)
    drawn = sum(len(row.looks) > len(row.filled) for row in sheet.rows)
    return _sense(sheet.rows)[0], repeats > 1 or drawn > 2


def _read_grid(sheet: Sheet, options: ReadOptions) -> tuple[Layout, list[str]]:
    if sheet.delimiter and sheet.rows and all(len(row.values) < 2 for row in sheet.rows):
        raise InputError(f"No row has fields split by commas, semicolons or tabs. {HEADER_ADVICE}")
    sheet, notices = sheet.without_hidden_columns()
    if options.columns is None:
        refuse_lookalikes(sheet.rows)
    if painted := with_names_spread(_checked(sheet.rows)):
        kind, (rows, said) = "colours and borders", painted
    else:
        rows, keys = without_key_and_padding(sheet.rows, options.empty)
        kind, (rows, said) = "names", name_grid.floor_rows(rows)
        notices += keys
    layout = name_grid.read(rows, options.square_size, options.unit or Unit.METRE)
    height, width = layout.grid.shape
    if 2 < len(layout.cells) == np.count_nonzero(layout.grid != EMPTY) < height * width / 4:
        said.append(
            "Each name fills only one square. If the departments were drawn in colours, borders "
            "or merged fields, open the workbook itself: a text file keeps none of these."
        )
    size = f"{width} × {height} squares of {length_text(options.square_size, layout.unit)}"
    return layout, [f"Read as a grid of {kind}: {size}.", *notices, *said]


def _checked(rows: list[Row]) -> list[Row]:
    """One long row makes the whole grid wide."""
    if not rows:
        raise InputError("The floor is empty: the table holds no names.")
    check_count(len(rows) * max(len(row.values) for row in rows), 4 * MAX_FIELDS, "squares")
    return rows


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
