"""Rows to and from a file. What a file is, is told by its content; what to write, by its name."""

from collections.abc import Iterable, Sequence
from pathlib import Path

from spdp_gui.errors import InputError
from spdp_gui.files import replacing
from spdp_gui.formats.document import ReadOptions
from spdp_gui.formats.limits import MAX_TABLE_BYTES, read_bytes
from spdp_gui.formats.sheets.decoding import decoded
from spdp_gui.formats.sheets.delimited import joined, split
from spdp_gui.formats.sheets.sheet import Sheet, Value


def read_sheets(path: Path, options: ReadOptions) -> tuple[list[Sheet], list[str]]:
    content = read_bytes(path, MAX_TABLE_BYTES)
    if content.startswith(b"PK\x03\x04"):
        from spdp_gui.formats.sheets import workbook

        return workbook.read_sheets(content, options.progress), []
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError(
            "The workbook has a password, or is in the old .xls format. "
            "Save it as .xlsx with no password."
        )
    text, notices = decoded(content, options.encoding)
    if text.lstrip()[:9].lower().startswith(("<?xml", "<html", "<!doctype", "{", "%pdf")):
        raise InputError("This is not a table of fields. Save the sheet as .xlsx or .csv.")
    return [split(text, progress=options.progress)], notices


def write_rows(rows: Iterable[Sequence[Value]], path: Path, title: str) -> None:
    suffix = path.suffix.lower()
    with replacing(path) as temporary:
        if suffix == ".xlsx":
            from spdp_gui.formats.sheets import workbook

            workbook.write_sheet(rows, temporary, title)
        else:
            text = joined(rows, "\t" if suffix in (".tsv", ".txt") else ",")
            # Without a byte-order mark, Excel reads accents in the local code page.
            temporary.write_bytes(
                text.encode("ascii" if text.isascii() else "utf-8-sig", "replace")
            )
