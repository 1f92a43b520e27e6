"""The steps in order, for one choice of layers: from strokes to faces with their roles."""

from collections.abc import Collection
from dataclasses import dataclass
from typing import Any

import numpy as np
import shapely

from spdp_gui.formats.document import Progress
from spdp_gui.formats.dxf.conventions import Layer
from spdp_gui.formats.dxf.drawing import Drawing
from spdp_gui.formats.dxf.steps import roles
from spdp_gui.formats.dxf.steps.doorways import Bridges, corridor_mouths, find_bridges, side_links
from spdp_gui.formats.dxf.steps.faces import Face, Role, enclose, faces_at, polygons_of, sides_of
from spdp_gui.formats.dxf.steps.names import as_names, is_word
from spdp_gui.formats.dxf.steps.roles import Outline, rooms_in
from spdp_gui.formats.dxf.steps.runs import (
    Runs,
    lengths,
    merged,
    near,
    runs_of,
    segments_of,
)
from spdp_gui.formats.dxf.steps.sizes import Sizes, measure
from spdp_gui.formats.dxf.steps.squaring import Squared, square_up
from spdp_gui.formats.dxf.steps.symbols import (
    axis_lines,
    dimension_lines,
    strays,
    ticks,
    without_door_leaves,
)
from spdp_gui.formats.dxf.strokes import Annotation, Stroke


@dataclass(frozen=True)
class Survey:
    layers: tuple[str, ...]
    sizes: Sizes
    strokes: list[Stroke]
    squared: Squared
    walls: Runs
    """The lines that may bound a room, merged."""
    axes: int
    bridges: Bridges
    outlines: list[Outline]
    faces: list[Face]
    names: list[Annotation]

    @property
    def rooms(self) -> list[Face]:
        return rooms_in(self.faces)


def survey(
    drawing: Drawing, layers: Collection[str], snap: float | None, progress: Progress
) -> Survey:
    """The drawing must be upright. Names are taken from every layer that is shown, too."""
    strokes = [stroke for stroke in drawing.strokes if stroke.layer in layers]
    with_names = {*layers, *drawing.usual_layers}
    names = as_names(label for label in drawing.labels if label.layer in with_names)
    sizes = measure(strokes, drawing.unit, snap)
    if drawing.is_own:
        return _survey_own(tuple(layers), strokes, names, sizes, snap)

    strokes = without_door_leaves(strokes, sizes)
    squared = square_up(strokes, sizes)
    progress(0)
    is_axis = axis_lines(squared.runs, sizes)
    walls = merged(squared.runs[~is_axis])
    walls = walls[~strays(walls, sizes)]
    walls = walls[~ticks(walls, sizes) & ~dimension_lines(walls, drawing.labels, sizes)]
    words = [name for name in names if is_word(name)]
    telling = words if 2 * len(words) >= len(names) or len(words) > 2 else names
    faces, bridges = _enclose_with_doorways(walls, telling, sizes, progress)
    _note_layers(faces, strokes, squared)
    outlines = _outlines(strokes)
    progress(0)
    roles.mark_islands(faces, sizes)
    roles.mark_furniture(faces, outlines, sizes)
    roles.mark_land(faces, outlines, sizes)
    roles.mark_strays(faces, sizes)
    _hand_out([name for name in names if not is_word(name)] * (telling is words), faces)
    axes = int(is_axis.sum())
    return Survey(
        tuple(layers), sizes, strokes, squared, walls, axes, bridges, outlines, faces, names
    )


def _survey_own(
    layers: tuple[str, ...],
    strokes: list[Stroke],
    names: list[Annotation],
    sizes: Sizes,
    snap: float | None,
) -> Survey:
    """SPDP's own drawings have an outline for each cell and each hole, and nothing to guess."""
    sizes = Sizes(sizes.room, 0, 0, snap or 0)
    squared = square_up(strokes, sizes)
    walls, outlines = merged(squared.runs), _outlines(strokes)
    faces = enclose(walls)
    _hand_out(names, faces)
    tree = shapely.STRtree([outline.polygon for outline in outlines])
    for face in faces:
        covering = tree.query(shapely.Point(face.point), "within")
        depth = sum(-1 if outlines[k].layer == Layer.HOLES else 1 for k in covering)
        if depth <= 0 and not face.labels:
            face.role = Role.LAND
    bridges = find_bridges(walls[:0], sizes)
    return Survey(layers, sizes, strokes, squared, walls, 0, bridges, outlines, faces, names)


def _enclose_with_doorways(
    walls: Runs, names: list[Annotation], sizes: Sizes, progress: Progress
) -> tuple[list[Face], Bridges]:
    """Try every bridge, and keep a doubtful one only where it closes or parts named rooms."""

    links = side_links(walls, sizes)

    def enclosed(bridges: Bridges, *more: Runs) -> tuple[list[Face], list[Any]]:
        progress(0)
        faces = enclose(np.concatenate([walls, bridges.spans, bridges.jogs, links, *more]))
        roles.mark_walls(faces, sizes)
        _hand_out(names, faces)
        probes = segments_of(bridges.spans, -lengths(bridges.spans) / 2, 1.05 * sizes.wall)
        beside = faces_at(faces, probes)
        return faces, list(zip(beside[::2], beside[1::2], strict=True))

    def is_needed(one: Face | None, other: Face | None) -> bool:
        inner = [face for face in (one, other) if face]
        return one is not other and all(face.labels for face in inner)

    bridges = find_bridges(walls, sizes)
    faces, beside = enclosed(bridges)
    kept = bridges.is_sure | np.array([is_needed(*pair) for pair in beside], bool)
    if not kept.all():
        bridges = bridges.only(kept)
        faces, beside = enclosed(bridges)
    doors = [pair for pair, is_door in zip(beside, bridges.is_door, strict=True) if is_door]
    if entered := [face for pair in doors for face in pair if face and face.is_cell]:
        inner = [face for face in entered if face.filled is face.polygon] or entered
        building = shapely.total_bounds(polygons_of(inner))
        if len(
            mouths := corridor_mouths(merged(np.vstack([walls, bridges.spans])), building, sizes)
        ):
            faces, beside = enclosed(bridges, mouths)
    for (one, other), is_door in zip(beside, bridges.is_door, strict=True):
        for face in (one, other) if is_door and one is not other else ():
            if face:
                face.has_door = True
    return faces, bridges


def _hand_out(names: list[Annotation], faces: list[Face]) -> None:
    """A thin face that a name fits into is a room after all."""
    homes = faces_at(faces, [n.point for n in names]), faces_at(faces, [n.middle for n in names])
    for name, home, second in zip(names, *homes, strict=True):
        if home and home is second and is_word(name) and home.role == Role.WALL:
            home.role = Role.ROOM if home.is_box and home.width > 2 * name.height else Role.WALL
        if home := home if home and home.role != Role.WALL else second:
            home.labels.append(name)


def _note_layers(faces: list[Face], strokes: list[Stroke], squared: Squared) -> None:
    rooms = rooms_in(faces)
    segments, owners = sides_of(np.array([room.filled for room in rooms], object))
    sides = runs_of(segments)
    order = np.lexsort((-lengths(sides), owners))
    longest = sides[order[np.unique(owners[order], return_index=True)[1]]]
    for room, run in near(longest, squared.runs, -lengths(longest) / 2).T.tolist():
        rooms[room].layers.add(strokes[squared.owners[run]].layer)


def _outlines(strokes: list[Stroke]) -> list[Outline]:
    closed = [stroke for stroke in strokes if stroke.is_closed and not stroke.curve]
    polygons = [shapely.Polygon(stroke.points) for stroke in closed]
    polygons = shapely.make_valid(polygons, method="structure", keep_collapsed=False)
    pairs = zip(closed, polygons, strict=True)
    return [Outline(stroke.layer, polygon) for stroke, polygon in pairs if polygon.area]
