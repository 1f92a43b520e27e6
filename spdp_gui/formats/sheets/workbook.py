"""Rows in an Excel workbook, through openpyxl."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterable, Iterator, Sequence
from concurrent.futures import CancelledError
from pathlib import Path
from typing import Any

import openpyxl
from openpyxl.styles import Font
from openpyxl.utils import range_boundaries

from spdp_gui.errors import InputError
from spdp_gui.formats.document import Progress
from spdp_gui.formats.limits import MAX_FIELDS, MAX_ROWS, MAX_UNPACKED_BYTES, MEGABYTE, check_count
from spdp_gui.formats.sheets.sheet import Row, Sheet, Value, as_text, trimmed
from spdp_gui.layout.wording import printable

_MERGE = re.compile(rb"""<(?:\w+:)?mergeCell\s+ref=["']([A-Z]+[0-9]+:[A-Z]+[0-9]+)""")


def read_sheets(content: bytes, progress: Progress) -> list[Sheet]:
    """The visible sheets that hold anything, beginning with the one that was open when saved."""
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_BYTES:
                raise InputError(
                    f"The workbook unpacks to more than the limit of "
                    f"{MAX_UNPACKED_BYTES // MEGABYTE} MB."
                )
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions, which are not read
            book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True)
            pages = [page for page in book.worksheets if page.sheet_state == "visible"]
            pages.sort(key=lambda page: page is not book.active)
            sheets = [Sheet(_rows(page, progress), title=page.title) for page in pages]
    except (InputError, CancelledError):
        raise
    except Exception as error:  # openpyxl lets whatever its parsers raise come through
        raise InputError(f"The workbook is damaged, or is no .xlsx file: {error}") from error
    return [sheet for sheet in sheets if sheet.rows]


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


def _rows(page: Any, progress: Progress) -> list[Row]:
    stated = page.max_row or MAX_ROWS
    page.reset_dimensions()  # the stated size is often wrong
    table: list[list[Value]] = []
    fields = 0
    for number, stored in enumerate(page.iter_rows(values_only=True), 1):
        if number % 50 == 0:
            progress(min(1, number / stated))
        fields += len(stored)
        check_count(fields, MAX_FIELDS, "fields")
        values = [_value(value) for value in stored]
        if any(value != "" for value in values):
            check_count(number, MAX_ROWS, "rows")
            table += [[] for _ in range(number - 1 - len(table))]
            table.append(values)
    _fill_merged(table, _merged_ranges(page))
    return [Row(number, values) for number, values in enumerate(table, 1)]


def _fill_merged(table: list[list[Value]], ranges: Iterable[tuple[int, int, int, int]]) -> None:
    """Give every field of a merged range the value of its first one."""
    merged = widest = 0
    for left, top, right, bottom in ranges:
        if top <= len(table) and (value := Row(top, table[top - 1]).at(left - 1)) != "":
            merged, widest = merged + (bottom - top + 1) * (right - left + 1), max(widest, right)
            check_count(bottom, MAX_ROWS, "rows")
            check_count(max(merged, bottom * widest), MAX_FIELDS, "fields")
            table += [[] for _ in range(bottom - len(table))]
            for values in table[top - 1 : bottom]:
                values += [""] * (right - len(values))
                values[left - 1 : right] = [value] * (right - left + 1)


def _merged_ranges(page: Any) -> Iterator[tuple[int, int, int, int]]:
    """openpyxl gives these only once it has made an object of every field in them."""
    with page._get_source() as source:
        for reference in _MERGE.findall(source.read()):
            yield range_boundaries(reference.decode())


def _value(stored: object) -> Value:
    if stored is None:
        return ""
    if isinstance(stored, int | float) and not isinstance(stored, bool):
        return float(stored)
    return trimmed(str(stored).removesuffix(" 00:00:00"))
