"""Rows as text: CSV, TSV and their relatives."""

import csv
import io
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from decimal import Decimal
from itertools import islice

from spdp_gui.errors import InputError
from spdp_gui.formats.document import Progress, no_progress
from spdp_gui.formats.limits import MAX_FIELDS, MAX_ROWS, check_count
from spdp_gui.formats.sheets.sheet import SEARCHED_ROWS, Row, Sheet, Value, as_text, trimmed
from spdp_gui.layout.wording import printable

Sense = Callable[[Sequence[Row]], tuple[bool, int]]
"""Whether the first rows, split in some way, are surely the table that is sought; and how much of
it they show."""

_DELIMITERS = "\t;,|"


def split(text: str, delimiter: str | Sense, progress: Progress = no_progress) -> Sheet:
    """By that delimiter, or by the one that makes the most sense."""
    if declared := re.match(r'"?sep=(.)"?[,;\t]*(?=[\r\n])', text, re.IGNORECASE):
        delimiter, text = declared[1], text[declared.end() :]
    if not isinstance(delimiter, str):
        text = _unwrapped(text, delimiter)
        delimiter = _delimiter(text, delimiter)
    lines = max(text.count("\n"), text.count("\r"))
    check_count(lines, MAX_ROWS, "rows")
    check_count(text.count(delimiter), MAX_FIELDS, "fields")
    rows = []
    for row in _rows(text, delimiter):
        if row.number % 200 == 0:
            progress(row.number / (lines + 1))
        rows.append(row)
    return Sheet(rows, delimiter)


def joined(rows: Iterable[Sequence[Value]], delimiter: str = ",") -> str:
    stream = io.StringIO()
    writer = csv.writer(stream, delimiter=delimiter, lineterminator="\n")
    writer.writerows(map(_field, row) for row in rows)
    return stream.getvalue()


def _field(value: Value) -> str:
    if isinstance(value, str):
        return as_text(printable(value))
    return f"{Decimal(str(value + 0)).normalize():f}"


def _rows(text: str, delimiter: str) -> Iterator[Row]:
    """Lines with nothing on them, not even delimiters, are passed over."""
    # An empty quoted field is added last: a quotation mark that was left open swallows it.
    lines = io.StringIO(text.replace("\r\r\n", "\n") + '\n""', newline=None)
    number, last = 0, None
    try:
        for fields in csv.reader(lines, delimiter=delimiter, skipinitialspace=True):
            if last is not None and (len(last) > 1 or any(map(trimmed, last))):
                yield Row(number, [trimmed(field) for field in last])
            number, last = number + 1, fields
    except (csv.Error, ValueError) as error:
        raise InputError(f"Row {number + 1} cannot be split into fields: {error}.") from error
    if last != [""]:
        raise InputError(f'Row {number} has a quotation mark (") that is never closed.')


def _first_rows(text: str, delimiter: str) -> list[Row]:
    rows: list[Row] = []
    with suppress(InputError):
        rows.extend(islice(_rows(text[:200_000], delimiter), SEARCHED_ROWS))
    return rows


def _unwrapped(text: str, sense: Sense) -> str:
    """Excel, set to semicolons, puts each line of a comma file in one field, and saves it so."""
    first = text[:1000].partition("\n")[0].strip()
    if "," not in first or not re.fullmatch(r'"([^"]|"")*+";*|[^";]*;+', first):
        return text
    lines = (line.rstrip(";") for line in text.splitlines())
    unwrapped = "\n".join(
        line[1:-1].replace('""', '"') if re.fullmatch(r'"([^"]|"")*+"', line) else line
        for line in lines
    )
    shown = sense(_first_rows(unwrapped, ","))
    return unwrapped if shown[0] and shown > sense(_first_rows(text, ";")) else text


def _delimiter(text: str, sense: Sense) -> str:
    """The one that makes the most sense, or else the one that splits the most rows."""

    def merit(delimiter: str) -> tuple[bool, int, int]:
        rows = _first_rows(text, delimiter)
        is_sure, shown = sense(rows)
        if delimiter == " ":  # too common in names to be believed unless it is sure
            return is_sure, shown if is_sure else -1, 0
        return is_sure, shown, sum(len(row.values) > 1 for row in rows)

    return max(_DELIMITERS + " ", key=merit)
