"""A floor from a drawing."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import count
from pathlib import Path
from typing import Any

import numpy as np
import shapely

from spdp_gui.errors import InputError
from spdp_gui.formats.document import Opened, Project, ReadOptions
from spdp_gui.formats.dxf import notices, refusals
from spdp_gui.formats.dxf.drawing import Drawing, read_drawing
from spdp_gui.formats.dxf.saved_rules import on_floor
from spdp_gui.formats.dxf.steps.angle import likely_angles, upright
from spdp_gui.formats.dxf.steps.closing import Closed, close_walls
from spdp_gui.formats.dxf.steps.corrections import Correction, corrected
from spdp_gui.formats.dxf.steps.faces import Face, Role, floors_of
from spdp_gui.formats.dxf.steps.layers import named_rooms, survey_likely_layers
from spdp_gui.formats.dxf.steps.losses import find_losses
from spdp_gui.formats.dxf.steps.names import is_telling, ranked
from spdp_gui.formats.dxf.steps.survey import Survey, survey
from spdp_gui.formats.dxf.strokes import Annotation
from spdp_gui.formats.names import made_unique, quoted
from spdp_gui.layout.colors import with_default_colors
from spdp_gui.layout.model import EMPTY, Cell, Layout, Unit
from spdp_gui.layout.wording import listed
from spdp_gui.results.records import Options


@dataclass(frozen=True)
class Reading:
    """The slow part of an import, on which the unit and the corrections have no bearing."""

    drawing: Drawing
    """Turned upright."""
    angle: float
    survey: Survey
    chose_layers: bool
    """False if the planner chose them."""

    def faces(self, corrections: Sequence[Correction]) -> list[Face]:
        return corrected(self.survey.faces, corrections, self.angle, self.survey.sizes.snap)


def read(path: Path, options: ReadOptions) -> Opened:
    return interpret(examine(read_drawing(path, options.progress), options), options.unit)


def examine(drawing: Drawing, options: ReadOptions) -> Reading:
    asked = options.layers if options.layers is None else _spelled(drawing, options.layers)
    if options.snap is not None and not 0 <= options.snap < np.inf:
        raise InputError("The snap distance must be a number, zero or more.")
    layers, readings = set(drawing.usual_layers if asked is None else asked), []
    for angle in likely_angles([stroke for stroke in drawing.strokes if stroke.layer in layers]):
        turned = upright(drawing, angle)
        if asked is None:
            found = survey_likely_layers(turned, options.snap, options.progress)
        else:
            found = survey(turned, asked, options.snap, options.progress)
        readings.append(Reading(turned, angle, found, asked is None))
    return max(readings, key=lambda r: (named_rooms(r.survey) > 1, _extent(r.survey)))


def interpret(
    reading: Reading, chosen_unit: Unit | None, corrections: Sequence[Correction] = ()
) -> Opened:
    drawing, found = reading.drawing, reading.survey
    unit = chosen_unit or drawing.unit or Unit.METRE
    faces = reading.faces(corrections)
    floors = floors_of(faces)
    labels = _labels(faces, floors)
    losses = find_losses(found, faces, floors, labels)
    if not corrections or not floors:
        refusals.check(drawing, reading.angle, found, floors, losses, reading.chose_layers)
    names = _names(labels, found, drawing.is_own)
    closed = close_walls(list(floors.values()), _open_space(faces), found.sizes)
    layout = replace(_layout(closed, names, labels, unit), angle=reading.angle)
    said = [
        *drawing.notices,
        *notices.about_the_unit(drawing, found, layout, chosen_unit),
        *notices.about_the_lines(drawing, found, layout, closed.move),
        *notices.about_the_faces(drawing, found, layout, faces),
        *notices.about_the_names(found, faces, labels, names),
        *notices.about_what_is_left_out(drawing, found),
    ]
    lost = refusals.losses_in_words(drawing, losses, layout, labels)
    options = on_floor(drawing.options or Options(), layout)
    aisles = [name for name, cell in zip(names, floors, strict=True) if cell.role == Role.AISLE]
    rules = replace(
        options.rules, aisle_cells=tuple(dict.fromkeys([*options.rules.aisle_cells, *aisles]))
    )
    return Opened(Project(layout, replace(options, rules=rules)), tuple(said), tuple(lost))


def _extent(found: Survey) -> float:
    """Many rooms count for more than one large one, which may be a frame."""
    sides = sorted(room.side for room in found.rooms)
    return sum(sides[:-1]) + sum(sides[-2:-1])


def _spelled(drawing: Drawing, asked: Sequence[str]) -> tuple[str, ...]:
    spelling = {layer.casefold(): layer for layer in drawing.layers}
    for name in asked:
        if name.casefold() not in spelling:
            known = listed([quoted(layer) for layer in spelling.values()], 20) or "none"
            raise InputError(f"Nothing is drawn on a layer {quoted(name)}. The layers are {known}.")
    return tuple(spelling[name.casefold()] for name in asked)


def _labels(faces: list[Face], floors: dict[Face, Any]) -> dict[Face, list[Annotation]]:
    """A room with no name of its own takes those on its contents, such as a framed tag."""
    on_contents: dict[Face, list[Annotation]] = {cell: [] for cell in floors}
    for face in faces:
        if face.host and face.owner in floors:
            on_contents[face.owner] += face.labels
    labels = ranked([cell.labels or on_contents[cell] for cell in floors])
    return dict(zip(floors, labels, strict=True))


def _names(labels: dict[Face, list[Annotation]], found: Survey, is_own: bool) -> list[str]:
    """Rooms with one name stay apart, unless SPDP drew them as the pieces of one cell."""
    given = [texts[0].text if texts else "" for texts in labels.values()]
    if not is_own and 2 * sum(map(bool, given)) < len(given):
        layers = _outline_layers(list(labels), found)
        if len(set(filter(None, layers))) > 1:
            given = [text or layer for text, layer in zip(given, layers, strict=True)]
    taken = set(given)
    spare = {
        role: (name for name in map(f"{word} {{}}".format, count(1)) if name not in taken)
        for role, word in [(Role.ROOM, "Cell"), (Role.AISLE, "Aisle")]
    }
    names = [name or next(spare[cell.role]) for name, cell in zip(given, labels, strict=True)]
    return names if is_own else made_unique(names)


def _outline_layers(cells: list[Face], found: Survey) -> list[str]:
    """For each cell, the layer of the outline that draws it alone, or nothing."""
    tree, layers = shapely.STRtree([outline.polygon for outline in found.outlines]), []
    for cell in cells:
        around = [found.outlines[k] for k in tree.query(shapely.Point(cell.point), "within")]
        own = (o.layer for o in around if cell.area > 0.6 * o.polygon.area and is_telling(o.layer))
        layers.append(min(own, default=""))
    return layers


def _open_space(faces: list[Face]) -> list[Any]:
    """What lies beyond the walls of the cells."""
    if not any(face.role == Role.WALL for face in faces):
        return []
    built = shapely.union_all([f.polygon for f in faces if f.role == Role.WALL or f.owner.is_cell])
    return [built.envelope.buffer(built.envelope.length, join_style="mitre").difference(built)]


def _layout(
    closed: Closed, names: list[str], labels: dict[Face, list[Annotation]], unit: Unit
) -> Layout:
    first = {name: texts[0] for name, texts in zip(names, labels.values(), strict=True) if texts}
    # Cells come in the order of their texts in the file, which keeps the order of an export.
    order = sorted(dict.fromkeys(names), key=lambda n: first[n].order if n in first else np.inf)
    index = {name: k for k, name in enumerate(order)}
    grid = np.array([*map(index.get, names), EMPTY], np.int16)[closed.grid]
    layout = Layout(tuple(closed.xs), tuple(closed.ys), grid, tuple(map(Cell, order)), unit)
    colors = {name: label.cell.color for name, label in first.items() if label.cell}
    cells = with_default_colors(layout).cells
    return replace(layout, cells=tuple(Cell(c.name, colors.get(c.name, c.color)) for c in cells))
