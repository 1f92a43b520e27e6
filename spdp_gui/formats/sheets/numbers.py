"""Numbers as people write them: 1234.5, 1 234,5, 1,234.5, 12 m or 37'-6 1/2"."""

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
_SIGNS = str.maketrans("−–’‘′”“⁄", "--'''\"\"/")
_FEET_AND_INCHES = re.compile(
    r"""(?P<sign>[+-]?)
    (?:(?P<feet>[0-9]{1,12}(?:\.[0-9]{1,12})?)\ ?(?:'(?!')|ft\.?|feet|foot)\ ?-?\ ?)?
    (?P<inches>(?(feet)[0-9]{1,2}|[0-9]{1,12})(?:\.[0-9]{1,12})?)??
    (?:(?(inches)[\ -])(?P<above>[0-9]{1,2})/(?P<below>[1-9][0-9]?))?
    \ ?(?P<mark>"|''|in\.?|inch|inches)?""",
    re.VERBOSE,
)
"""Three digits after an apostrophe are Swiss thousands, and so no inches."""


def looks_numeric(value: Value) -> bool:
    return not isinstance(value, str) or _parts(value) is not None or bool(_imperial(value))


class Numbers:
    """Reads the numbers of one table, which together show whether it has decimal commas."""

    def __init__(self, values: Iterable[Value], delimiter: str) -> None:
        texts = {value for value in values if isinstance(value, str)}
        parts = map(_parts, texts)
        self._has_feet = any(found and found["feet"] for found in map(_imperial, texts))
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
            if imperial := _imperial(value):
                return self._feet_and_inches(imperial)
            raise InputError(f"{what} is {quoted(value)}, which is not a number.")
        sign, digits, exponent, unit = parts.groups("")
        mark = marks[0]
        if _EITHER_WAY.fullmatch(digits):
            mark = digits[-4] if exponent else self._decided(digits, what)
        number = Decimal(sign + re.sub(f"[^0-9{mark}]", "", digits).replace(mark, ".") + exponent)
        return self._noted(number, UNIT_WORDS[unit]) if unit else number

    def _feet_and_inches(self, found: re.Match[str]) -> Decimal:
        feet, inches, above = (Decimal(found[part] or 0) for part in ("feet", "inches", "above"))
        inches += 12 * feet + above / int(found["below"] or 1)
        return self._noted(-inches if found["sign"] == "-" else inches, Unit.INCH)

    def _noted(self, number: Decimal, unit: Unit) -> Decimal:
        """A table with both feet and inches is read in feet."""
        if unit == Unit.INCH and self._has_feet:
            number, unit = number / 12, Unit.FOOT
        self.units.add(unit)
        return number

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


def _plain(text: str) -> str:
    if text.isascii():
        return text.lower()
    spaced = re.sub("(?<=[0-9])(?=[¼-¾⅐-⅞])", " ", text)  # or 6½ would become 61/2
    return unicodedata.normalize("NFKC", spaced).lower().translate(_SIGNS)


def _parts(text: str) -> re.Match[str] | None:
    return _LENGTH.fullmatch(_plain(text))


def _imperial(text: str) -> re.Match[str] | None:
    found = _FEET_AND_INCHES.fullmatch(_plain(text))
    has_inches = found and found["mark"] and (found["inches"] or found["above"])
    return found if found and (found["feet"] or has_inches) else None


def _marks(digits: str) -> list[str]:
    """The decimal marks under which the digits are a number."""
    return [mark for mark, spelling in _SPELLINGS.items() if spelling.fullmatch(digits)]
