"""Rows to and from a file. What a file is, is told by its content; what to write, by its name."""

from collections.abc import Callable, Iterable, Sequence
from pathlib import Path

from spdp_gui.errors import InputError
from spdp_gui.files import replacing
from spdp_gui.formats.document import ReadOptions
from spdp_gui.formats.limits import MAX_TABLE_BYTES, read_bytes
from spdp_gui.formats.names import quoted
from spdp_gui.formats.sheets.decoding import decoded
from spdp_gui.formats.sheets.delimited import Sense, joined, split
from spdp_gui.formats.sheets.sheet import Sheet, Value, left_out
from spdp_gui.formats.sheets.workbooks import is_workbook, read_workbook
from spdp_gui.layout.wording import listed


def read_sheets(path: Path, options: ReadOptions, sense: Sense) -> tuple[list[Sheet], list[str]]:
    """A text file has one sheet. The notice, if any, is of an encoding that had to be guessed."""
    content = read_bytes(path, MAX_TABLE_BYTES)
    if is_workbook(content):
        if sheets := read_workbook(content, options.progress):
            return sheets, []
        raise InputError("The workbook is empty.")
    text, notices = decoded(content, options.encoding)
    if text.lstrip()[:9].lower().startswith(("<?xml", "<html", "<!doctype", "{", "%pdf")):
        raise InputError("This is not a table of fields. Save the sheet as .xlsx or .csv.")
    return [split(text, sense, options.progress)], notices


def chosen_sheet(
    sheets: Sequence[Sheet], title: str | None, promise: Callable[[Sheet], tuple[bool, ...]]
) -> tuple[Sheet, list[str]]:
    """The one with that title, or else the first with the most promise; and what is left out."""
    notices = []
    if title is None or sheets[0].delimiter:
        sheet = max(sheets, key=promise) if len(sheets) > 1 else sheets[0]
        if others := [quoted(other.title) for other in sheets if other is not sheet]:
            notices.append(f"The sheet {quoted(sheet.title)} was read, and not {listed(others)}.")
    elif called := [each for each in sheets if each.title.casefold() == title.casefold()]:
        sheet = called[0]
    else:
        titles = listed([quoted(each.title) for each in sheets], 12)
        raise InputError(f"The workbook shows no sheet called {quoted(title)}, only {titles}.")
    return sheet, notices + left_out(sheet.hidden_rows, "as hidden in the sheet")


def write_rows(rows: Iterable[Sequence[Value]], path: Path, title: str) -> None:
    suffix = path.suffix.lower()
    with replacing(path) as temporary:
        if suffix == ".xlsx":
            from spdp_gui.formats.sheets.workbooks import xlsx

            xlsx.write_sheet(rows, temporary, title)
        else:
            text = joined(rows, "\t" if suffix in (".tsv", ".txt") else ",")
            # Without a byte-order mark, Excel reads accents in the local code page.
            temporary.write_bytes(
                text.encode("ascii" if text.isascii() else "utf-8-sig", "replace")
            )
