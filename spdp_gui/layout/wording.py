"""Numbers, places and lists as they appear in sentences."""

import math
import re
from collections.abc import Sequence

import numpy as np

from spdp_gui.layout.model import Point, Segment, Unit

_LONG = 10.0
"""In metres. What a planner types, such as an aisle's width, is shorter, and so stays as typed."""
_LARGER = {Unit.MILLIMETRE: Unit.METRE, Unit.CENTIMETRE: Unit.METRE, Unit.INCH: Unit.FOOT}


def printable(text: str) -> str:
    """One line, with a space for each character that XML, DXF or a workbook cannot hold."""
    return re.sub(r"[\x00-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff\ufffe\uffff]", " ", text)


def number(value: float, digits: int = 6) -> str:
    """`value` to so many significant digits, never with an exponent or rounded whole digits."""
    whole = int(math.log10(abs(value))) + 1 if abs(value) >= 1 else 0
    return np.format_float_positional(
        value + 0.0, precision=max(digits, whole), fractional=False, trim="-"
    )


def rounded_up(length: float) -> float:
    """To three digits, so that "up to" and "at most" stay true."""
    digits = 2 - math.floor(math.log10(length))
    return round(math.ceil(length * 10.0**digits - 1e-6) / 10.0**digits, digits)


def reading_unit(length: float, unit: Unit) -> tuple[Unit, float]:
    """The unit in which such a length reads best, and the factor that leads to it from `unit`."""
    shown = _LARGER.get(unit, unit) if abs(length) * unit.metres >= _LONG else unit
    return shown, unit.metres / shown.metres


def length_text(value: float, unit: Unit) -> str:
    """A long length is in metres or feet, whatever the floor is drawn in."""
    shown, factor = reading_unit(value, unit)
    return f"{number(value * factor)} {shown}"


def area_unit(area: float, unit: Unit) -> tuple[Unit, float]:
    """As `reading_unit`: square metres or feet, but for an area that no plant would have."""
    shown, factor = reading_unit(100 * math.sqrt(area), unit)
    return shown, factor**2


def area_text(area: float, unit: Unit) -> str:
    shown, factor = area_unit(area, unit)
    return f"{number(area * factor, 4)} {shown}²"


def coordinate_text(value: float, unit: Unit) -> str:
    """Always in the floor's own unit, as on the rulers and in the fields that edit the floor."""
    return f"{number(value)} {unit}"


def point_text(point: Point) -> str:
    return f"({number(point[0], 9)}, {number(point[1], 9)})"


def segment_text(segment: Segment) -> str:
    return f"from {point_text(segment[0])} to {point_text(segment[1])}"


def counted(count: int, noun: str, plural: str = "") -> str:
    """'1 cut', '2 cuts'."""
    return f"{count:,} {noun if count == 1 else plural or noun + 's'}"


def listed(words: Sequence[str], most: int = 4) -> str:
    """'A, B and C', or 'A, B, C and 7 more' past `most` words."""
    if len(words) > most:
        words = [*words[: most - 1], f"{len(words) - most + 1} more"]
    return " and ".join(filter(None, [", ".join(words[:-1]), *words[-1:]]))
