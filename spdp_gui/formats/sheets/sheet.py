"""Rows of values, whatever they were read from."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from enum import IntEnum
from functools import lru_cache
from typing import NamedTuple

from spdp_gui.errors import InputError
from spdp_gui.formats.names import quoted
from spdp_gui.layout.wording import counted, listed

Value = str | float | Decimal
"""Text, or a number that a workbook stored as one."""

SEARCHED_ROWS = 100
"""How far down a table may begin."""
PLACEHOLDERS = frozenset(".-–—")
"""What people put in a field to show that it is empty."""
TOTAL = re.compile(r"\b(grand |sub)?(totals?|sum|summe|gesamt)\b", re.IGNORECASE)

_INVISIBLE = re.compile("[\u200b\u200e\u200f\u2060\ufeff\u00ad\x00-\x08\x0e-\x1b\x7f]")
_FORMULA = re.compile(r"'*\s*[=+\-@]")
_FAILED_FORMULAS = {"#REF!", "#N/A", "#VALUE!", "#NAME?", "#DIV/0!", "#NUM!", "#NULL!"}


class UnclearError(InputError):
    """The table may be a floor, but only the user can say how to read it."""

    def __init__(self, message: str, flags: str = "") -> None:
        super().__init__(message)
        self.flags = flags
        """How to say it on the command line."""


class Line(IntEnum):
    NONE = 0
    LIGHT = 1
    HEAVY = 2


class Look(NamedTuple):
    """How a field of a workbook is filled and framed."""

    fill: str = ""
    """Equal for equal colours, and #rrggbb where that is known. Empty for none and for white."""
    left: Line = Line.NONE
    top: Line = Line.NONE
    right: Line = Line.NONE
    bottom: Line = Line.NONE


PLAIN = Look()


class Row(NamedTuple):
    number: int
    """As the spreadsheet shows it, from 1."""
    values: list[Value]
    """Trimmed; an empty field is ""."""
    looks: Sequence[Look] = ()

    def at(self, column: int) -> Value:
        return self.values[column] if column < len(self.values) else ""

    def look(self, column: int) -> Look:
        return self.looks[column] if column < len(self.looks) else PLAIN

    @property
    def filled(self) -> list[Value]:
        return [value for value in self.values if value != ""]


@dataclass(frozen=True)
class Sheet:
    rows: list[Row]
    delimiter: str = ""
    """Empty for a workbook."""
    title: str = ""
    hidden_rows: tuple[Row, ...] = ()
    """Those that hold anything. They are not among `rows`."""
    hidden_columns: frozenset[int] = frozenset()

    def without_hidden_columns(self) -> tuple["Sheet", list[str]]:
        """The sheet as it is seen, and a notice if anything was in those columns."""
        if not (hidden := self.hidden_columns):
            return self, []
        rows = [
            Row(
                row.number,
                [value for k, value in enumerate(row.values) if k not in hidden],
                [look for k, look in enumerate(row.looks) if k not in hidden],
            )
            for row in self.rows
        ]
        used = {k for row in self.rows for k, value in enumerate(row.values) if value != ""}
        lost = len(used & hidden)
        notices = [f"Left out: {counted(lost, 'hidden column')}."] if lost else []
        return replace(self, rows=rows, hidden_columns=frozenset()), notices


def address(row: Row, column: int) -> str:
    """As the spreadsheet shows it, such as C7."""
    letters, rest = "", column + 1
    while rest:
        rest, letter = divmod(rest - 1, 26)
        letters = chr(ord("A") + letter) + letters
    return f"{letters}{row.number}"


def too_many_fields(row: Row, header: Row) -> InputError:
    return InputError(
        f"Row {row.number} has {len(row.values)} fields, but the header has "
        f"{len(header.values)}. A field with a comma in it needs quotation marks."
    )


def left_out(rows: Sequence[Row], why: str) -> list[str]:
    """A notice of these rows, if there are any."""
    places = [f"row {row.number} ({quoted(row.filled[0])})" for row in rows]
    return [f"Left out, {why}: {listed(places)}."] if rows else []


@lru_cache(maxsize=4096)
def trimmed(text: str) -> str:
    """Without stray spaces and invisible marks, and with accents in one form."""
    return unicodedata.normalize("NFC", " ".join(_INVISIBLE.sub("", text).split()))


def as_text(text: str) -> str:
    """With the apostrophe that keeps a spreadsheet from running a name as a formula."""
    return f"'{text}" if _FORMULA.match(text) else text


def name_of(value: Value, row: Row) -> str:
    if value in _FAILED_FORMULAS:
        raise InputError(f"Row {row.number} has the formula error {value} in place of a name.")
    return spelt(value)


def spelt(value: Value) -> str:
    """The name that a field stands for: 1, 1.0 and "1,0" are all "1"."""
    if not isinstance(value, str):
        return f"{value:.15g}"
    if re.fullmatch(r"\d([.,]\d+)?E\+0\d", value):  # as a spreadsheet's scientific format saves it
        return spelt(float(value.replace(",", ".")))
    if value.isdecimal():
        return unicodedata.normalize("NFKC", value)
    if plain := re.fullmatch(r'(-?\d+)[.,]0+|="(.+)"', value):
        return plain[1] or plain[2]
    return value[1:] if value.startswith("'") and _FORMULA.match(value) else value
