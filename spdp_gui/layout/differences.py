"""Which cells differ between two versions of a floor, whatever their grid lines and units."""

from dataclasses import dataclass
from typing import NamedTuple

from spdp_gui.layout.graph.borders import border_graph
from spdp_gui.layout.model import Layout, Point
from spdp_gui.layout.squares import box_around
from spdp_gui.layout.wording import area_text, coordinate_text, number, point_text

_DIGITS = 6
"""Of a metre. Changing the unit leaves noise far below this."""


@dataclass(frozen=True)
class Footprint:
    cell: int
    name: str
    corners: frozenset[Point]
    """In metres. A rectilinear shape is fixed by its corners."""
    area: float
    """In square metres."""
    text: str
    """Its size and place, in its floor's own unit."""


class CellChange(NamedTuple):
    old: Footprint | None
    new: Footprint | None
    how: str


def cell_changes(first: Layout, second: Layout) -> list[CellChange]:
    """Cells are matched by name, and those that are left over by their shape and place."""
    olds, news = _footprints(first), _footprints(second)
    unmatched = {new.corners: new for name, new in news.items() if name not in olds}
    changes = []
    for name, old in olds.items():
        if new := news.get(name):
            if new.corners != old.corners:
                changes.append(CellChange(old, new, _how(old, new)))
        elif new := unmatched.pop(old.corners, None):
            changes.append(CellChange(old, new, f"renamed to “{new.name}”"))
        else:
            changes.append(CellChange(old, None, "removed"))
    return changes + [CellChange(None, new, "added") for new in unmatched.values()]


def _footprints(layout: Layout) -> dict[str, Footprint]:
    graph, metres, found = border_graph(layout), layout.unit.metres, {}
    for k, cell in enumerate(layout.cells):
        corners: set[Point] = set()
        for a, b in map(graph.segment, graph.cell_edges[k]):
            if a[1] == b[1]:
                corners ^= {a, b}  # where one level edge runs on into the next, there is no corner
        if corners:
            exact = frozenset(_rounded(x * metres, y * metres) for x, y in corners)
            area, text = layout.areas[k] * metres**2, _text(layout, k, corners)
            found[cell.name] = Footprint(k, cell.name, exact, area, text)
    return found


def _text(layout: Layout, cell: int, corners: set[Point]) -> str:
    left, bottom, right, top = box_around(corners)
    size = f"{number(right - left)} × {coordinate_text(top - bottom, layout.unit)}"
    if len(corners) > 4:
        size = f"{area_text(layout.areas[cell], layout.unit)} within {size}"
    return f"{size} at {point_text((left, bottom))}"


def _how(old: Footprint, new: Footprint) -> str:
    if _form(old) == _form(new):
        return "moved"
    percent = 100 * (new.area / old.area - 1)
    if abs(percent) < 1e-4:
        return "reshaped, with the same area"
    return f"{number(abs(percent), 3)} % {'larger' if percent > 0 else 'smaller'}"


def _form(footprint: Footprint) -> set[Point]:
    left, bottom, _, _ = box_around(footprint.corners)
    return {_rounded(x - left, y - bottom) for x, y in footprint.corners}


def _rounded(x: float, y: float) -> Point:
    return round(x, _DIGITS), round(y, _DIGITS)
