"""Rows of values, whatever they were read from."""

import re
import unicodedata
from dataclasses import dataclass
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

from spdp_gui.errors import InputError

Value = str | float | Decimal
"""Text, or a number that a workbook stored as one."""

_INVISIBLE = re.compile("[\u200b\u200e\u200f\u2060\ufeff\u00ad\x00-\x08\x0e-\x1b\x7f]")
_FORMULA = re.compile(r"'*\s*[=+\-@]")
_FAILED_FORMULAS = {"#REF!", "#N/A", "#VALUE!", "#NAME?", "#DIV/0!", "#NUM!", "#NULL!"}


class Row(NamedTuple):
    number: int
    """As the spreadsheet shows it, from 1."""
    values: list[Value]
    """Trimmed; an empty field is ""."""

    def at(self, column: int) -> Value:
        return self.values[column] if column < len(self.values) else ""

    @property
    def filled(self) -> list[Value]:
        return [value for value in self.values if value != ""]


@dataclass(frozen=True)
class Sheet:
    rows: list[Row]
    delimiter: str = ""
    """Empty for a workbook."""
    title: str = ""


@lru_cache(maxsize=4096)
def trimmed(text: str) -> str:
    """Without stray spaces and invisible marks, and with accents in one form."""
    return unicodedata.normalize("NFC", " ".join(_INVISIBLE.sub("", text).split()))


def as_text(text: str) -> str:
    """With the apostrophe that keeps a spreadsheet from running a name as a formula."""
    return f"'{text}" if _FORMULA.match(text) else text


def name_of(value: Value, row: Row) -> str:
    """The cell name that a field stands for: 1, 1.0 and "1,0" are all "1"."""
    if not isinstance(value, str):
        return f"{value:.15g}"
    if value in _FAILED_FORMULAS:
        raise InputError(f"Row {row.number} has the formula error {value} in place of a name.")
    if spelt := re.fullmatch(r'(-?\d+)[.,]0+|="(.+)"', value):
        return spelt[1] or spelt[2]
    return value[1:] if value.startswith("'") and _FORMULA.match(value) else value
