"""What the exporter writes and the importer knows again."""

import re
from enum import StrEnum
from urllib.parse import quote, unquote

from spdp_gui.layout.model import Cell, Unit
from spdp_gui.layout.wording import printable

APPLICATION = "SPDP"
UNIT_CODES = {Unit.INCH: 1, Unit.FOOT: 2, Unit.MILLIMETRE: 4, Unit.CENTIMETRE: 5, Unit.METRE: 6}
"""The values of $INSUNITS."""

_STRING = 1000
_LONGEST_STRING = 250


class Layer(StrEnum):
    CELLS = "SPDP_CELLS"
    HOLES = "SPDP_HOLES"
    LABELS = "SPDP_LABELS"
    PATH = "SPDP_PATH"
    PATH_ENDS = "SPDP_PATH_ENDS"
    JUNCTIONS = "SPDP_JUNCTIONS"
    STATIONS = "SPDP_STATIONS"
    LANES = "SPDP_LANES"
    CAPTION = "SPDP_CAPTION"
    BLOCKED = "SPDP_RULE_BLOCKED"
    OUTER_WALL = "SPDP_RULE_NO_OUTER_WALL"
    REQUIRED = "SPDP_RULE_EXISTING_AISLE"
    ENDS = "SPDP_RULE_FIXED_ENDS"
    SKIPPED = "SPDP_RULE_NO_SERVICE"
    SHORT = "SPDP_RULE_SHORT_EDGES"


FLOOR_LAYERS = (Layer.CELLS, Layer.HOLES, Layer.LABELS)


def text_code(text: str) -> str:
    """The content of a TEXT entity that shows the text as it is, with no %%u or ^J at work."""
    text = re.sub(r"\\(?=[UuMm]\+)", r"\\U+005C", printable(text)[:_LONGEST_STRING])
    return (text.replace("%", "%%%") if "%%" in text else text).replace("^", "^ ")


def cell_data(cell: Cell) -> list[tuple[int, str]]:
    """Extended data for a label: the exact name, and the colour."""
    text = cell.color + quote(cell.name, errors="replace")
    return [(_STRING, text[k : k + _LONGEST_STRING]) for k in range(0, len(text), _LONGEST_STRING)]


def cell_in(data: list[tuple[int, object]]) -> Cell | None:
    found = re.fullmatch(r"(#[0-9a-fA-F]{6})(.+)", "".join(str(value) for _, value in data))
    return Cell(unquote(found[2]), found[1]) if found else None
