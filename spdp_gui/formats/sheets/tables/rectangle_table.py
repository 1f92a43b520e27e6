"""The rectangle table: one or more rows for each cell, with its place and size or its corners."""

import math
import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from decimal import Decimal

from spdp_gui.errors import InputError
from spdp_gui.formats.document import ReadOptions
from spdp_gui.formats.names import quoted
from spdp_gui.formats.sheets.numbers import UNIT_WORDS, Numbers
from spdp_gui.formats.sheets.sheet import Row, Sheet, UnclearError, Value, name_of
from spdp_gui.formats.sheets.tables.fit import settled
from spdp_gui.formats.sheets.tables.header import Header
from spdp_gui.formats.sheets.tables.rows import data_rows, ends_in_total, outlines_in, rectangles_in
from spdp_gui.layout.blocks import blocks
from spdp_gui.layout.colors import with_default_colors
from spdp_gui.layout.model import Layout, Unit, check_size
from spdp_gui.layout.rectangles import Overlap, Rectangle, from_rectangles
from spdp_gui.layout.wording import length_text, listed, number

_TRIED_ROWS = 600
"""So many are enough to show how the rectangles fit."""
_SLIP_OF_FLOOR, _SLIP_OF_CELL = 0.01, 0.1
"""An overlap within both shares, of the longer side and of the thinnest cell, is rounding."""


def read(
    sheet: Sheet, header: Header, options: ReadOptions, usual: Unit = Unit.METRE
) -> tuple[Layout, Header, list[str]]:
    """The floor, the header as it was finally understood, and notices.

    The `usual` unit is for a table that gives none.
    """
    _check_header(header)
    rows, notices = data_rows(sheet, header)
    name = header.columns["name"]
    check_size(1, 1, len({name_of(row.at(name), row) for row in rows}))
    measures = header.measures
    numbers = Numbers((row.at(k) for row in rows for k in measures), sheet.delimiter)
    if header.has_corners:
        rectangles = outlines_in(rows, header, numbers, options.snap)
    else:
        rectangles = rectangles_in(rows, header, numbers, options.progress)
        if ends_in_total(rectangles):
            rectangles.pop()
            notices.append(f"Row {rows.pop().number} holds the totals, and was left out.")
        tried, given = rows[:_TRIED_ROWS], header
        header = settled(given, lambda way: rectangles_in(tried, way, numbers, options.progress))
        if header.columns != given.columns:
            rectangles = rectangles_in(rows, header, numbers, options.progress)
    stated = _unit(rows, header, numbers)
    layout, snapped = _laid_out(rectangles, options.unit or stated or usual, options)
    if (color := header.columns.get("color")) is not None:
        layout = _colored(layout, {name_of(row.at(name), row): str(row.at(color)) for row in rows})
    return layout, header, [*header.notices, *notices, *snapped]


def rows_of(layout: Layout) -> list[list[Value]]:
    """The table of a floor. A unit or colours get a column only if they are not the default."""
    with_unit = layout.unit != Unit.METRE
    with_colors = layout.cells != with_default_colors(layout).cells
    plain = "name", "x", "y", "width", "height"
    rows: list[list[Value]] = [[*plain, *["unit"] * with_unit, *["color"] * with_colors]]
    for index, box in sorted(blocks(layout.grid, layout.xs, layout.ys)):
        cell = layout.cells[index]
        left, bottom, right, top = (Decimal(repr(value)) for value in box)
        extras = [layout.unit.value] * with_unit + [cell.color] * with_colors
        rows.append([cell.name, left, bottom, right - left, top - bottom, *extras])
    return rows


def _check_header(header: Header) -> None:
    start = f"The header in row {header.row.number}" if header.row.values else "The table"
    if missing := header.missing:
        if header.has_corners:
            missing += ["width", "height"]
        raise UnclearError(
            f"{start} has no column called {listed([quoted(role) for role in missing])}"
            f"{', so it gives no positions' * ('x' in missing)}. "
            "A rectangle table has the columns name, x, y, width and height.",
            "--columns " + ",".join(f"{role}=HEADING" for role in missing),
        )
    if header.repeated:
        role = header.repeated[0]
        raise UnclearError(
            f"{start} has two columns called {quoted(role)}.", f"--columns {role}=NUMBER"
        )


def _laid_out(
    rectangles: Sequence[Rectangle], unit: Unit, options: ReadOptions
) -> tuple[Layout, list[str]]:
    """Unless a snap is given, one is found that closes slight overlaps."""
    try:
        return from_rectangles(rectangles, unit, options.snap)
    except Overlap as error:
        overlap = str(error)
    _, lefts, bottoms, rights, tops = zip(*rectangles, strict=True)
    side = max(max(rights) - min(lefts), max(tops) - min(bottoms))
    thickness = {r.name: r.thickness for r in sorted(rectangles, key=lambda r: r.thickness)}
    slip = min(_SLIP_OF_FLOOR * side, _SLIP_OF_CELL * min(thickness.values()))
    for snap in _round_lengths(slip / 100, 4 * slip):
        options.progress(0)
        with suppress(Overlap):
            layout, notices = from_rectangles(rectangles, unit, snap)
            if options.snap is None and snap <= slip:
                # Figures that overlap by so much also leave slits that are as wide.
                with suppress(Overlap):
                    layout, notices = from_rectangles(rectangles, unit, min(slip, 2 * snap))
                return layout, [f"{overlap} The overlaps are slight, and were closed.", *notices]
            advice = f"A snap of {length_text(snap, unit)} would close every overlap."
            raise UnclearError(f"{overlap} {advice}", f"--snap {number(snap)}")
    raise UnclearError(overlap)


def _round_lengths(least: float, most: float) -> list[float]:
    powers = range(math.floor(math.log10(least)), math.ceil(math.log10(most)) + 1)
    lengths = (float(f"{digit}e{power}") for power in powers for digit in (1, 2, 5))
    return [length for length in lengths if least <= length <= most]


def _unit(rows: list[Row], header: Header, numbers: Numbers) -> Unit | None:
    units = header.units | numbers.units
    for row in rows if "unit" in header.columns else []:
        if unit := UNIT_WORDS.get(str(row.at(header.columns["unit"])).lower()):
            units.add(unit)
    if len(units) > 1:
        raise InputError(f"The table mixes the units {listed(sorted(units))}. Use one of them.")
    return next(iter(units), None)


def _colored(layout: Layout, colors: dict[str, str]) -> Layout:
    cells = tuple(
        replace(cell, color=colors[cell.name].lower())
        if re.fullmatch(r"#[0-9a-fA-F]{6}", colors[cell.name])
        else cell
        for cell in layout.cells
    )
    return replace(layout, cells=cells)
