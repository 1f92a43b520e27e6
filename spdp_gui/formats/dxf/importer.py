"""A floor from a drawing."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import count
from pathlib import Path

from spdp_gui.errors import InputError
from spdp_gui.formats.document import Opened, Project, ReadOptions
from spdp_gui.formats.dxf.drawing import Drawing, Stroke, read_drawing
from spdp_gui.formats.dxf.notices import Notices
from spdp_gui.formats.dxf.rooms import Room, Survey, survey
from spdp_gui.formats.dxf.walls import find_walls, usual_snap
from spdp_gui.formats.names import made_unique, quoted
from spdp_gui.layout.model import Layout, Unit, check_size
from spdp_gui.layout.rectangles import Rectangle, from_rectangles
from spdp_gui.layout.wording import listed

_OPEN_PLAN = 1.5
"""One room whose walls are this much longer than the way round it is several, left open."""


def read(path: Path, options: ReadOptions) -> Opened:
    return interpret(read_drawing(path, options.progress), options)


def interpret(drawing: Drawing, options: ReadOptions) -> Opened:
    layers, unit = _chosen_layers(drawing, options.layers), options.unit or drawing.unit
    notices = Notices(drawing, layers, options.unit)
    if not (strokes := _straight(drawing, layers)):
        raise notices.refusal("The drawing has no straight lines on the layers that were read.")
    snap = default_snap(drawing, layers, unit) if options.snap is None else options.snap
    walls = find_walls(strokes, snap, unit, options.progress)
    options.progress(0)
    with_names = {*layers, *drawing.usual_layers}
    labels = [label for label in drawing.labels if label.layer in with_names]
    found = survey(walls, labels, layers, unit, drawing.is_own)
    notices.add_geometry(walls, found, snap)
    if not found.rooms:
        raise notices.refusal(
            "The drawing has no closed rooms. If its walls have small gaps, try a wider snap."
        )
    if not drawing.is_own and _is_open_plan(found):
        raise notices.refusal(
            "The drawing has no closed rooms: open doorways join them all into one space."
        )
    options.progress(0)
    names = _names(found.rooms, drawing.is_own)
    layout = _layout(found.rooms, names, unit or Unit.METRE)
    notices.add_floor(layout, found, names)
    return Opened(Project(layout), notices.notices())


def default_snap(drawing: Drawing, layers: Sequence[str], unit: Unit | None) -> float:
    return 0.0 if drawing.is_own else usual_snap(_straight(drawing, layers), unit)


def _straight(drawing: Drawing, layers: Sequence[str]) -> list[Stroke]:
    chosen = set(layers)
    return [stroke for stroke in drawing.strokes if stroke.layer in chosen and not stroke.curve]


def _chosen_layers(drawing: Drawing, asked: Sequence[str] | None) -> tuple[str, ...]:
    if asked is None:
        return drawing.usual_layers
    spelling = {layer.casefold(): layer for layer in drawing.layers}
    for name in asked:
        if name.casefold() not in spelling:
            known = listed([quoted(layer) for layer in spelling.values()], 20) or "none"
            raise InputError(f"Nothing is drawn on a layer {quoted(name)}. The layers are {known}.")
    return tuple(spelling[name.casefold()] for name in asked)


def _is_open_plan(found: Survey) -> bool:
    way_round = float(found.rooms[0].polygon.envelope.length)
    return len(found.rooms) == 1 and found.wall_length > _OPEN_PLAN * way_round


def _names(rooms: list[Room], is_own: bool) -> list[str]:
    """Rooms with one name stay apart, unless SPDP drew them as the pieces of one cell."""
    given = [room.labels[0].text if room.labels else "" for room in rooms]
    taken = set(given)
    spare = (name for number in count(1) if (name := f"Cell {number}") not in taken)
    names = [name or next(spare) for name in given]
    return names if is_own else made_unique(names)


def _layout(rooms: list[Room], names: list[str], unit: Unit) -> Layout:
    check_size(1, 1, len(set(names)))
    labels = {name: room.labels[0] for name, room in zip(names, rooms, strict=True) if room.labels}
    rectangles = [
        Rectangle(name, *box)
        for name, room in zip(names, rooms, strict=True)
        for box in room.boxes()
    ]
    # Cells come in the order of their texts in the file, which keeps the order of an export.
    rectangles.sort(key=lambda r: labels[r.name].order if r.name in labels else float("inf"))
    layout, _ = from_rectangles(rectangles, unit, snap=0)
    colors = {name: label.cell.color for name, label in labels.items() if label.cell}
    cells = tuple(replace(cell, color=colors.get(cell.name, cell.color)) for cell in layout.cells)
    return replace(layout, cells=cells)
