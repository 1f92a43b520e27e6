"""The rectangle table: name, x, y, width and height, with one or more rows for each cell."""

import re
from dataclasses import replace
from decimal import Decimal

import numpy as np

from spdp_gui.errors import InputError
from spdp_gui.formats.document import ReadOptions
from spdp_gui.formats.names import quoted
from spdp_gui.formats.sheets.header import MEASURES, REQUIRED, Header
from spdp_gui.formats.sheets.numbers import UNIT_WORDS, Lengths, looks_numeric
from spdp_gui.formats.sheets.sheet import Row, Sheet, Value, name_of
from spdp_gui.layout.blocks import blocks
from spdp_gui.layout.colors import with_default_colors
from spdp_gui.layout.model import MAX_COORDINATE, Layout, Unit, check_size
from spdp_gui.layout.rectangles import Rectangle, from_rectangles
from spdp_gui.layout.wording import listed

_TOTAL = re.compile(r"(grand |sub)?(totals?|sum|summe|gesamt)\b", re.IGNORECASE)
_ONLY_TOTAL = re.compile(rf"{_TOTAL.pattern}( area| size| floor| \(.*\))?\W*", re.IGNORECASE)
"""“Total Quality Lab” is a department."""


def read(sheet: Sheet, header: Header, options: ReadOptions) -> tuple[Layout, list[str]]:
    _check_header(sheet.rows[header.index], header)
    rows, notices = _data_rows(sheet, header)
    columns = header.columns
    check_size(1, 1, len({name_of(row.at(columns["name"]), row) for row in rows}))
    lengths = Lengths((row.at(columns[c]) for row in rows for c in MEASURES), sheet.delimiter)
    rectangles = []
    for count, row in enumerate(rows):
        if count % 2000 == 0:
            options.progress(0)
        rectangles.append(_rectangle(row, columns, lengths))
    if _ends_in_total(rectangles):
        rectangles.pop()
        notices.append(f"Row {rows.pop().number} holds the totals, and was left out.")
    unit = _unit(rows, header, lengths, options.unit)
    layout, snapped = from_rectangles(rectangles, unit, options.snap)
    if "color" in columns:
        given = {
            r.name: str(row.at(columns["color"])) for r, row in zip(rectangles, rows, strict=True)
        }
        layout = _colored(layout, given)
    return layout, notices + snapped


def rows_of(layout: Layout) -> list[list[Value]]:
    """The table of a floor. A unit or colours get a column only if they are not the default."""
    with_unit = layout.unit != Unit.METRE
    with_colors = layout.cells != with_default_colors(layout).cells
    rows: list[list[Value]] = [[*REQUIRED, *["unit"] * with_unit, *["color"] * with_colors]]
    for index, box in sorted(blocks(layout.grid, layout.xs, layout.ys)):
        cell = layout.cells[index]
        left, bottom, right, top = (Decimal(repr(value)) for value in box)
        extras = [layout.unit.value] * with_unit + [cell.color] * with_colors
        rows.append([cell.name, left, bottom, right - left, top - bottom, *extras])
    return rows


def _check_header(row: Row, header: Header) -> None:
    if header.missing:
        raise InputError(
            f"The header in row {row.number} has no column called "
            f"{listed([quoted(column) for column in header.missing])}. "
            "A rectangle table has the columns name, x, y, width and height."
        )
    if header.repeated:
        raise InputError(
            f"The header in row {row.number} has two columns called {quoted(header.repeated[0])}."
        )


def _data_rows(sheet: Sheet, header: Header) -> tuple[list[Row], list[str]]:
    """The rows below the header, and a notice of the notes and totals among them."""
    headings = sheet.rows[header.index]
    rows, notes = [], []
    for row in sheet.rows[header.index + header.height :]:
        if not row.filled or row.filled == headings.filled:
            continue
        name = row.at(header.columns["name"])
        measures = [row.at(header.columns[column]) for column in MEASURES]
        is_note = len(set(row.filled)) == 1 and not looks_numeric(row.filled[0])
        names_total = _TOTAL.match if measures[:2] == ["", ""] else _ONLY_TOTAL.fullmatch
        is_total = "" in measures and any(names_total(str(v)) for v in (name, row.filled[0]))
        is_comment = str(row.filled[0]).startswith("#") and not any(map(looks_numeric, measures))
        if is_note or is_total or is_comment or name == "" == "".join(map(str, measures)):
            notes.append(f"row {row.number} ({quoted(row.filled[0])})")
        elif sheet.delimiter == "," and any(map(looks_numeric, row.values[len(headings.values) :])):
            raise InputError(
                f"Row {row.number} has {len(row.values)} fields, but the header has "
                f"{len(headings.values)}. A field with a comma in it needs quotation marks."
            )
        else:
            rows.append(row)
    if not rows:
        raise InputError(
            f"The floor is empty: no rectangles follow the header in row {headings.number}."
        )
    return rows, [f"Left out, with no rectangle: {listed(notes)}."] if notes else []


def _rectangle(row: Row, columns: dict[str, int], lengths: Lengths) -> Rectangle:
    name = name_of(row.at(columns["name"]), row)
    if not name:
        raise InputError(f"Row {row.number} has a rectangle with no name.")
    numbers = []
    for column in MEASURES:
        what = f"Row {row.number}: the {column} of {quoted(name)}"
        number = lengths.read(row.at(columns[column]), what)
        if not number.is_finite() or abs(number) > MAX_COORDINATE:
            raise InputError(f"{what} must be within ±{MAX_COORDINATE:g}.")
        if column in ("width", "height") and number <= 0:
            raise InputError(f"{what} is {number}, but must be above zero.")
        numbers.append(number)
    x, y, width, height = numbers
    return Rectangle(name, float(x) + 0.0, float(y) + 0.0, float(x + width), float(y + height))


def _ends_in_total(rectangles: list[Rectangle]) -> bool:
    """Only if it is named so, and either sums up every column or covers all the rest."""
    if len(rectangles) < 2 or not _ONLY_TOTAL.fullmatch(rectangles[-1].name):
        return False
    boxes = np.array([r[1:] for r in rectangles])
    outline = [*boxes[:-1, :2].min(axis=0), *boxes[:-1, 2:].max(axis=0)]
    slack = 1e-3 * (boxes[-1, 2] - boxes[-1, 0])
    return any(np.allclose(boxes[-1], b, 0, slack) for b in (boxes[:-1].sum(axis=0), outline))


def _unit(rows: list[Row], header: Header, lengths: Lengths, chosen: Unit | None) -> Unit:
    units = set(header.units) | lengths.units
    for row in rows if "unit" in header.columns else []:
        if unit := UNIT_WORDS.get(str(row.at(header.columns["unit"])).lower()):
            units.add(unit)
    if len(units) > 1:
        raise InputError(f"The table mixes the units {listed(sorted(units))}. Use one of them.")
    return chosen or next(iter(units), Unit.METRE)


def _colored(layout: Layout, colors: dict[str, str]) -> Layout:
    cells = tuple(
        replace(cell, color=colors[cell.name].lower())
        if re.fullmatch(r"#[0-9a-fA-F]{6}", colors[cell.name])
        else cell
        for cell in layout.cells
    )
    return replace(layout, cells=cells)
