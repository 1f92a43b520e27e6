"""What one heading of a table says about its column."""

import re
from functools import lru_cache
from typing import NamedTuple

from spdp_gui.formats.sheets.numbers import UNIT_WORDS
from spdp_gui.layout.model import Unit

_WORDS = {
    "name": "name names cellname departmentname deptname roomname areaname zonename department "
    "departments dept cell room zone space facility workcenter workcentre label abteilung "
    "bezeichnung bereich raum nom nombre nome naam navn namn nazwa id",
    "x": "left west links",
    "y": "bottom south unten",
    "x2": "right east rechts",
    "y2": "top north oben",
    "width": "width w breadth breite largeur ancho larghezza largura breedte bredde bredd b",
    "depth": "depth tiefe profondeur profundidad fondo profondità diepte dybde djup d",
    "length": "length len länge laenge longueur largo lunghezza comprimento lengte længde längd l",
    "height": "height h höhe hoehe hauteur alto altezza altura hoogte højde höjd",
    "corners": "corners vertices polygon points outline wkt geometry coordinates",
    "angle": "rotation angle drehung winkel",
    "unit": "unit units einheit",
    "color": "color colour farbe",
}
"""The headings that have each meaning, the most certain first."""
_MEANING = {
    word: (meaning, rank)
    for meaning, words in _WORDS.items()
    for rank, word in enumerate(words.split())
}
_MAP_AXES = {"easting": "bare-x", "northing": "bare-y"}
_OWNER = re.compile("^(room|cell|department|dept|floor|raum)")
_FILLER = re.compile(
    "[ck]oord(inate)?s?|position|pos|location|corner|vertex|point|punkt|axis|along|edge|of"
)
_CENTRE = "cent(er|re|roid)|mid(dle)?|mittel?|c|m"
_SIZE = "d|delta|size|length|len|width|height|depth|dim(ension)?|extent|span|side|[lwh]"
_LOW, _HIGH = "min(imum)?|start|from|origin|low|ll|sw|von|a", "max(imum)?|end|to|high|ur|ne|bis|b"
_BESIDE_AXIS = {
    "x": {
        "centre-x": _CENTRE,
        "along-x": _SIZE,
        "x": f"{_LOW}|(lower|upper|top|bottom)?left",
        "x2": f"{_HIGH}|(lower|upper|top|bottom)?right",
    },
    "y": {
        "centre-y": _CENTRE,
        "along-y": _SIZE,
        "y": f"{_LOW}|(lower|bottom)(left|right)?",
        "y2": f"{_HIGH}|(upper|top)(left|right)?",
    },
}
"""What is left of a heading such as “Centroid X” or “Ymax” without its axis."""


class Heading(NamedTuple):
    meaning: str
    """A key of the two tables above; or "bare-x" or "bare-y", for a coordinate of a point that
    the heading does not name; or empty."""
    rank: int = 0
    unit: Unit | None = None
    corner: int | None = None
    """The 2 of “x2”."""


@lru_cache(maxsize=4096)
def heading_of(text: str) -> Heading:
    words, unit = re.findall(r"[^\W_]+", text.lower()), None
    while len(words) > 1 and words[-1] in UNIT_WORDS:  # also “width in m” and “width (ft-in)”
        word = words.pop()
        unit = unit if unit and word == "in" else UNIT_WORDS[word]
    joined = "".join(words)
    if joined in _MAP_AXES:
        return Heading(_MAP_AXES[joined], 0, unit)
    for word in joined, _OWNER.sub("", joined):
        if word in _MEANING:
            return Heading(*_MEANING[word], unit)
    for axis, meanings in _BESIDE_AXIS.items():
        if axis in words:
            rests = ["".join(word for word in words if word not in (axis, "in"))]
        else:
            rests = [
                r for r in (joined.removeprefix(axis), joined.removesuffix(axis)) if r != joined
            ]
        for rest in (_FILLER.sub("", rest) for rest in rests):
            if bare := re.fullmatch(r"(?:p?([0-9]{1,3}))?", rest):
                return Heading(f"bare-{axis}", 0, unit, int(bare[1]) if bare[1] else None)
            for meaning, pattern in meanings.items():
                if re.fullmatch(pattern, rest):
                    return Heading(meaning, -1, unit)
    return Heading("", 0, unit)
