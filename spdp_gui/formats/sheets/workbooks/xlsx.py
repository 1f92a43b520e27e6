"""Excel's workbooks, through openpyxl."""

import io
import re
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import Any

import openpyxl
from openpyxl.styles import Font
from openpyxl.styles.colors import COLOR_INDEX
from openpyxl.utils import range_boundaries

from spdp_gui.formats.document import Progress
from spdp_gui.formats.limits import MAX_ROWS
from spdp_gui.formats.sheets.sheet import PLAIN, Line, Look, Sheet, Value, as_text
from spdp_gui.formats.sheets.workbooks.page import Page, fill_of, value_of
from spdp_gui.layout.model import MAX_SQUARES_PER_SIDE
from spdp_gui.layout.wording import printable

_MERGE = re.compile(rb"""<(?:\w+:)?mergeCell\s+ref=["']([A-Z]+[0-9]+:[A-Z]+[0-9]+)""")
_HIDDEN = re.compile(rb"""<(?:\w+:)?(row|col)(\s[^<>]*?\bhidden=["'](?:1|true)[^<>]*)""")
_NUMBERS = re.compile(rb"""\s(r|min|max)=["']([0-9]+)""")
_THEME_GREYS = {0: 255, 1: 0, 2: 231}
"""A theme begins with white, black and a light background."""


def read_sheets(content: bytes, progress: Progress) -> Iterator[Sheet]:
    book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True)
    for stored in sorted(book.worksheets, key=lambda stored: stored is not book.active):
        if stored.sheet_state == "visible":
            yield _sheet(stored, progress)


def write_sheet(rows: Iterable[Sequence[Value]], path: Path, title: str) -> None:
    book = openpyxl.Workbook()
    page = book.active
    page.title, page.freeze_panes = title, "A2"
    for number, row in enumerate(rows, 1):
        for column, value in enumerate(row, 1):
            cell = page.cell(number, column)
            if isinstance(value, str):
                text = printable(value)
                cell.value = as_text(text) if text.startswith("'") else text
                cell.data_type = "s"  # never a formula, whatever it begins with
                size = page.column_dimensions[cell.column_letter]
                size.width = min(60, max(size.width, len(text) + 2))
            else:
                cell.value = value
            if number == 1:
                cell.font = Font(bold=True)
    book.save(path)


def _sheet(stored: Any, progress: Progress) -> Sheet:
    stated = stored.max_row or MAX_ROWS
    stored.reset_dimensions()  # the stated size is often wrong
    page, looks = Page(stored.title), {None: PLAIN}
    for index, fields in enumerate(stored.iter_rows()):
        if index % 50 == 0:
            progress(min(1, index / stated))
        styles = [getattr(field, "_style_id", None) for field in fields]
        for style in set(styles) - looks.keys():
            looks[style] = _look(fields[styles.index(style)])
        page.add(index, [value_of(field.value) for field in fields], [looks[s] for s in styles])
    # openpyxl gives what follows only once it has made an object of every field in the sheet.
    with stored._get_source() as source:
        xml = source.read()
    for reference in _MERGE.findall(xml):
        left, top, right, bottom = range_boundaries(reference.decode())
        page.merge(top - 1, left - 1, bottom - top + 1, right - left + 1)
    for tag, attributes in _HIDDEN.findall(xml):
        number = {key: int(digits) for key, digits in _NUMBERS.findall(attributes)}
        if tag == b"row":
            page.hidden_rows.add(number.get(b"r", 0) - 1)
        else:
            last = min(number[b"max"], MAX_SQUARES_PER_SIDE)
            page.hidden_columns.update(range(number[b"min"] - 1, last))
    return page.sheet()


def _look(field: Any) -> Look:
    sides = (getattr(field.border, side) for side in Look._fields[1:])
    return Look(_fill(field.fill), *(_line(side and side.style) for side in sides))


def _line(style: str | None) -> Line:
    if not style:
        return Line.NONE
    return Line.HEAVY if style.startswith(("medium", "thick", "double")) else Line.LIGHT


def _fill(fill: Any) -> str:
    if not fill.fill_type:
        return ""
    color = fill.stop[0].color if fill.tagname == "gradientFill" else fill.fgColor
    if color.type == "indexed":
        return fill_of(f"#{COLOR_INDEX[color.value][-6:]}") if color.value < 64 else ""
    if color.type == "theme" and (grey := _THEME_GREYS.get(color.value)) is not None:
        level = round(grey + color.tint * (grey if color.tint < 0 else 255 - grey))
        return fill_of("#" + f"{level:02x}" * 3)
    if color.type == "rgb" and not color.tint:
        return fill_of(f"#{color.value[-6:]}")
    return f"{color.type} {color.value} {color.tint:.2f}"
