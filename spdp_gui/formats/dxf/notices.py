"""Telling the planner everything that reading a drawing assumed, moved or left out."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence

import numpy as np
import shapely

from spdp_gui.errors import InputError
from spdp_gui.formats.dxf.conventions import Layer
from spdp_gui.formats.dxf.drawing import Drawing
from spdp_gui.formats.dxf.rooms import Room, Survey
from spdp_gui.formats.dxf.walls import Walls
from spdp_gui.formats.names import quoted
from spdp_gui.layout.edits.resizing import size_text
from spdp_gui.layout.model import Layout, Unit
from spdp_gui.layout.wording import counted, length_text, listed, point_text

_TRACING = "In the window, the drawing can lie under the grid to be traced."
_SLANTED = "open curve or slanted polyline"
_SLIVER = "sliver or inside of a wall"
_LOOSE = "line that closes no room"
_PLURALS = {
    "hatch": "hatches",
    _SLANTED: "open curves or slanted polylines",
    _SLIVER: "slivers or insides of walls",
    _LOOSE: "lines that close no room",
}
_LIKELY_SIDES = (2, 5000)
"""In metres. A floor outside this range probably has the wrong unit."""


class Notices:
    def __init__(self, drawing: Drawing, layers: Sequence[str], chosen_unit: Unit | None) -> None:
        self._drawing, self._layers, self._chosen_unit = drawing, set(layers), chosen_unit
        self._unit = chosen_unit or drawing.unit or Unit.METRE
        self._said: list[str] = []
        self._left_out = Counter(s.curve for s in drawing.strokes if s.curve and s.layer in layers)
        for (layer, kind), count in drawing.others.items():
            if layer in self._layers or (kind == "image" and layer in drawing.hidden):
                self._left_out[kind] += count

    def add_geometry(self, walls: Walls, found: Survey, snap: float) -> None:
        self._left_out += Counter(
            {
                "slanted line": walls.slanted_lines,
                _SLANTED: walls.slanted_polylines,
                _SLIVER: found.slivers,
                _LOOSE: found.loose_lines,
            }
        )
        if walls.moves:
            self._said.append(
                f"Lines closer than {self._length(snap)} were joined: "
                f"{counted(len(walls.moves), 'border')} moved, "
                f"by at most {self._length(_rounded_up(max(walls.moves)))}."
            )

    def add_floor(self, layout: Layout, found: Survey, names: list[str]) -> None:
        self._said[:0] = self._about_the_unit(layout)
        if not self._drawing.is_own:
            self._said += self._about_gaps(found.rooms)
            if found.courtyards:
                areas = counted(found.courtyards, "area")
                self._said.append(f"Left empty: {areas} between the outlines, with no name.")
        if found.overlaps:
            places = listed([point_text(point) for point in found.overlaps])
            self._said.append(f"Outlines overlap at {places}; each overlap counts as a room.")
        self._said += _about_names(found, names)
        if max(self._left_out[_SLANTED], len(found.homeless)) > 2 * len(found.rooms):
            self._said.insert(0, f"Most of this drawing is no block layout. {_TRACING}")

    def notices(self) -> tuple[str, ...]:
        return (*self._drawing.notices, *self._said, *self._about_what_is_left_out())

    def refusal(self, cause: str) -> InputError:
        words = [cause, *self._drawing.notices, *self._about_what_is_left_out()]
        return InputError(" ".join([*words, *[_TRACING] * bool(self._drawing.strokes)]))

    def _about_what_is_left_out(self) -> Iterator[str]:
        if kinds := [counted(n, kind, _plural(kind)) for kind, n in self._left_out.most_common()]:
            yield f"Left out: {listed(kinds, len(kinds))}."
        unread = [
            f"{quoted(layer)} ({counted(count, 'object')})"
            for layer, count in self._drawing.layers.items()
            if layer not in self._layers and layer not in list(Layer)
        ]
        if unread:
            yield f"Layers from which no walls were taken: {listed(unread, 8)}."

    def _about_the_unit(self, layout: Layout) -> Iterator[str]:
        left, bottom, right, top = layout.bounds
        size = size_text(right - left, top - bottom, self._unit)
        side = max(right - left, top - bottom) * self._unit.metres
        if self._chosen_unit:
            return
        if not self._drawing.unit:
            yield (
                "The drawing's header gives no unit (m, cm, mm, ft or in), so metres were "
                f"assumed: the floor measures {size}."
            )
        elif not self._drawing.is_own and not _LIKELY_SIDES[0] <= side <= _LIKELY_SIDES[1]:
            yield f"In the unit of the drawing's header the floor measures {size}. Check the unit."

    def _about_gaps(self, rooms: list[Room]) -> Iterator[str]:
        """Rooms that touch no other can never be served by one path."""
        polygons = [room.polygon for room in rooms]
        parts = shapely.get_parts(shapely.union_all(polygons))
        if len(parts) < 2:
            return
        _, gaps = shapely.STRtree(parts).query_nearest(parts, return_distance=True, exclusive=True)
        widest, typical = float(gaps.max()), math.sqrt(np.median(shapely.area(polygons)))
        if widest > 0:
            said = f"The rooms lie in {len(parts)} groups with gaps of up to "
            said += f"{self._length(_rounded_up(widest))} between them, which no path can cross."
            if widest < typical / 3:
                said += " If these are thick walls, a snap as wide as they are closes the gaps."
            yield said

    def _length(self, value: float) -> str:
        return length_text(value, self._unit)


def _about_names(found: Survey, names: list[str]) -> Iterator[str]:
    named = list(zip(names, found.rooms, strict=True))
    if unnamed := [quoted(name) for name, room in named if not room.labels]:
        yield f"No name was found in {counted(len(unnamed), 'room')}, now called {listed(unnamed)}."
    if renamed := [quoted(n) for n, room in named if room.labels and room.labels[0].text != n]:
        yield f"Rooms with the same name stay separate cells: {listed(renamed)}."
    passed_over = [
        f"{quoted(name)} also holds {listed([quoted(text) for text in others])}"
        for name, room in named
        if (
            others := sorted(
                {label.text for label in room.labels} - {n.text for n in room.labels[:1]}
            )
        )
    ]
    if passed_over:
        rooms = counted(len(passed_over), "room has", "rooms have")
        examples = "; ".join(passed_over[:3]) + "; …" * (len(passed_over) > 3)
        yield f"{rooms} more than one name: {examples}."
    if found.homeless:
        texts = list(dict.fromkeys(quoted(label.text) for label in found.homeless))
        how_many = counted(len(found.homeless), "text lies", "texts lie")
        yield f"{how_many} in no room: {listed(texts)}."


def _rounded_up(length: float) -> float:
    """To three digits, so that "at most" stays true."""
    step = 10.0 ** (math.floor(math.log10(length)) - 2)
    return math.ceil(length / step - 1e-6) * step


def _plural(kind: str) -> str:
    return _PLURALS.get(kind) or (f"{kind[:-1]}ies" if kind.endswith("entity") else f"{kind}s")
