"""Workbooks of Excel 97 to 2003, through xlrd."""

import io
from collections.abc import Iterator
from typing import Any

import xlrd

from spdp_gui.errors import InputError
from spdp_gui.formats.document import Progress
from spdp_gui.formats.sheets.sheet import Line, Look, Sheet, Value
from spdp_gui.formats.sheets.workbooks.page import Page, fill_of, value_of

_HEAVY_STYLES = {2, 5, 6, 8, 10, 12, 13}
"""Medium, thick and double lines."""


def read_sheets(content: bytes, progress: Progress) -> Iterator[Sheet]:
    try:
        book = xlrd.open_workbook(
            file_contents=content, formatting_info=True, ragged_rows=True, logfile=io.StringIO()
        )
    except xlrd.XLRDError as error:
        if "encrypted" in str(error):
            raise InputError("The workbook has a password. Save it with none.") from error
        raise
    looks = [_look(style, book.colour_map) for style in book.xf_list]
    for stored in sorted(book.sheets(), key=lambda stored: not stored.sheet_visible):
        if stored.visibility:
            continue
        page = Page(stored.name)
        for index in range(stored.nrows):
            progress(index / stored.nrows)
            fields = stored.row(index)
            values = [_value(field, book.datemode) for field in fields]
            page.add(index, values, [looks[field.xf_index] for field in fields])
        for top, bottom, left, right in stored.merged_cells:
            page.merge(top, left, bottom - top, right - left)
        page.hidden_rows |= {k for k, row in stored.rowinfo_map.items() if row.hidden}
        page.hidden_columns |= {k for k, column in stored.colinfo_map.items() if column.hidden}
        yield page.sheet()


def _value(field: Any, date_mode: int) -> Value:
    """xlrd gives errors, dates and truth values as numbers, which they are not."""
    if field.ctype == xlrd.XL_CELL_ERROR:
        return value_of(xlrd.error_text_from_code[field.value])
    if field.ctype == xlrd.XL_CELL_DATE:
        return value_of(xlrd.xldate_as_datetime(field.value, date_mode))
    return value_of(bool(field.value) if field.ctype == xlrd.XL_CELL_BOOLEAN else field.value)


def _look(style: Any, palette: dict[int, tuple[int, int, int] | None]) -> Look:
    color = style.background.fill_pattern and palette.get(style.background.pattern_colour_index)
    lines = (getattr(style.border, f"{side}_line_style") for side in Look._fields[1:])
    return Look(
        fill_of(f"#{bytes(color).hex()}") if color else "",
        *(Line.HEAVY if line in _HEAVY_STYLES else Line(bool(line)) for line in lines),
    )
