"""Finding the header of a rectangle table, and what its columns mean."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

from spdp_gui.formats.sheets.numbers import UNIT_WORDS, looks_numeric
from spdp_gui.formats.sheets.sheet import Row
from spdp_gui.layout.model import Unit

SEARCHED_ROWS = 100
MEASURES = ("x", "y", "width", "height")
REQUIRED = ("name", *MEASURES)

_WORDS = {
    "name": "name names cellname departmentname deptname roomname department dept cell room zone "
    "label abteilung bezeichnung raum nom nombre nome naam navn namn nazwa id",
    "x": "x left xmin minx x0 xpos posx xposition positionx xcoordinate xcoord lowerleftx",
    "y": "y bottom ymin miny y0 ypos posy yposition positiony ycoordinate ycoord lowerlefty",
    "width": "width w dx breite largeur ancho larghezza largura breedte bredde bredd",
    "height": "height h dy depth höhe hoehe tiefe hauteur alto altezza altura hoogte højde höjd",
    "unit": "unit units einheit",
    "color": "color colour farbe",
}
"""The headings that each column may have, the most certain first."""
_MEANING = {
    word: (column, rank)
    for column, words in _WORDS.items()
    for rank, word in enumerate(words.split())
}


@dataclass(frozen=True)
class Header:
    index: int
    """Its place among the sheet's rows."""
    columns: dict[str, int]
    units: frozenset[Unit]
    """Those that the headings give, as in "Width (mm)"."""
    repeated: tuple[str, ...]
    height: int = 1
    """In rows."""

    @property
    def missing(self) -> list[str]:
        return [column for column in REQUIRED if column not in self.columns]


def find_header(rows: Sequence[Row]) -> Header | None:
    """The first whole header; failing that, part of one with numbers below it."""
    partial = None
    for index, row in enumerate(rows[:SEARCHED_ROWS]):
        header = _header(index, row)
        if not header.missing:
            return _with_row_of_units(header, rows[index + 1 : index + 2])
        measures = [header.columns[column] for column in MEASURES if column in header.columns]
        below = next((later for later in rows[index + 1 : index + 9] if later.filled), None)
        numbers_below = below is not None and all(looks_numeric(below.at(k)) for k in measures)
        spelt_out = {"name", "width", "height"} & {str(value).lower() for value in row.values}
        if len(header.missing) <= 3 and (numbers_below or spelt_out):
            partial = partial or header
    return partial


def _with_row_of_units(header: Header, below: Sequence[Row]) -> Header:
    """A header may go on in a second row, with a unit under each measure."""
    words = [str(row.at(header.columns[column])) for row in below for column in MEASURES]
    units = [UNIT_WORDS.get(word.lower().strip("()[] ")) for word in words]
    if not units or None in units:
        return header
    return replace(header, units=header.units.union(filter(None, units)), height=2)


@lru_cache(maxsize=4096)
def _heading_and_unit(text: str) -> tuple[str, Unit | None]:
    words = re.findall(r"[^\W_]+", text.lower())
    if unit := UNIT_WORDS.get(words[-1]) if len(words) > 1 else None:
        words = words[: -2 if words[-2] == "in" else -1]
    return "".join(words), unit


def _header(index: int, row: Row) -> Header:
    found: dict[str, list[tuple[int, int, Unit | None]]] = {}
    for position, value in enumerate(row.values):
        heading, unit = _heading_and_unit(str(value))
        if meaning := _MEANING.get(heading):
            found.setdefault(meaning[0], []).append((meaning[1], position, unit))
    best = {column: min(candidates) for column, candidates in found.items()}
    return Header(
        index,
        {column: position for column, (_, position, _) in best.items()},
        frozenset(unit for _, _, unit in best.values() if unit),
        tuple(
            column
            for column, candidates in found.items()
            if column in REQUIRED and sum(rank == best[column][0] for rank, *_ in candidates) > 1
        ),
    )
