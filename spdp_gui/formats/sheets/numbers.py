"""Lengths as people write them: 1234.5, 1 234,5, 1,234.5 or 12 m."""

import re
import unicodedata
from collections.abc import Iterable
from decimal import Decimal

from spdp_gui.errors import InputError
from spdp_gui.formats.names import quoted
from spdp_gui.formats.sheets.sheet import Value
from spdp_gui.layout.model import Unit

UNIT_WORDS = {
    word: unit
    for unit, words in {
        Unit.METRE: "m metre metres meter meters",
        Unit.CENTIMETRE: "cm centimetre centimetres centimeter centimeters",
        Unit.MILLIMETRE: "mm millimetre millimetres millimeter millimeters",
        Unit.FOOT: "ft foot feet",
        Unit.INCH: "in inch inches",
    }.items()
    for word in words.split()
}

_LENGTH = re.compile(
    r"'?([+-]?) ?([.,]?[0-9][0-9.,' ]{0,60}?)(e[+-]?[0-9]{1,3})? ?"
    rf"({'|'.join(UNIT_WORDS)})?"
)
_EITHER_WAY = re.compile(r"[1-9][0-9]{0,2}[.,][0-9]{3}")
"""1,234 and 1.234 are a little over one, or over a thousand."""
_SPELLINGS = {
    mark: re.compile(rf"([0-9]*|[1-9][0-9]{{0,2}}([{other}' ][0-9]{{3}})+)([{mark}][0-9]*)?")
    for mark, other in (".,", ",.")
}
_USUAL_MARK = {",": ".", "\t": ".", " ": ".", "|": ".", ";": ","}
_SIGNS = str.maketrans("−–’", "--'")


def looks_numeric(value: Value) -> bool:
    return not isinstance(value, str) or _parts(value) is not None


class Lengths:
    """Reads the numbers of one table, which together show whether it has decimal commas."""

    def __init__(self, values: Iterable[Value], delimiter: str) -> None:
        parts = (_parts(value) for value in set(values) if isinstance(value, str))
        readings = (_marks(found[2]) for found in parts if found)
        self._shown = {marks[0] for marks in readings if len(marks) == 1}
        self._usual = _USUAL_MARK.get(delimiter)
        self.units: set[Unit] = set()
        """Those that were written after a number."""

    def read(self, value: Value, what: str) -> Decimal:
        """`what` begins the message of an error, as in "Row 3: the width"."""
        if value == "":
            raise InputError(f"{what} is missing.")
        if not isinstance(value, str):
            return Decimal(str(value))
        parts = _parts(value)
        if not parts or not (marks := _marks(parts[2])):
            raise InputError(f"{what} is {quoted(value)}, which is not a number.")
        sign, digits, exponent, unit = parts.groups("")
        mark = marks[0]
        if _EITHER_WAY.fullmatch(digits):
            mark = digits[-4] if exponent else self._decided(digits, what)
        if unit:
            self.units.add(UNIT_WORDS[unit])
        return Decimal(sign + re.sub(f"[^0-9{mark}]", "", digits).replace(mark, ".") + exponent)

    def _decided(self, digits: str, what: str) -> str:
        written = digits[-4]
        if len(self._shown) == 1:
            return next(iter(self._shown))
        if written == self._usual and not self._shown:
            return written
        raise InputError(
            f"{what} is {quoted(digits)}, where “{written}” may mark decimals or thousands. "
            f"Write it as {digits}0 or as {digits.replace(written, '')}."
        )


def _parts(text: str) -> re.Match[str] | None:
    return _LENGTH.fullmatch(unicodedata.normalize("NFKC", text).lower().translate(_SIGNS))


def _marks(digits: str) -> list[str]:
    """The decimal marks under which the digits are a number."""
    return [mark for mark, spelling in _SPELLINGS.items() if spelling.fullmatch(digits)]
