"""Telling the planner everything that reading a drawing assumed, moved or left out."""

from collections import Counter
from collections.abc import Iterator

import numpy as np
import shapely

from spdp_gui.formats.dxf.conventions import Layer
from spdp_gui.formats.dxf.drawing import Drawing
from spdp_gui.formats.dxf.steps.faces import Face, Role
from spdp_gui.formats.dxf.steps.roles import is_overlap
from spdp_gui.formats.dxf.steps.runs import lengths
from spdp_gui.formats.dxf.steps.sizes import likely_unit
from spdp_gui.formats.dxf.steps.survey import Survey
from spdp_gui.formats.dxf.strokes import Annotation
from spdp_gui.formats.names import quoted
from spdp_gui.layout.edits.resizing import size_text
from spdp_gui.layout.model import Layout, Point, Unit
from spdp_gui.layout.wording import counted, length_text, listed, number, point_text, rounded_up

_SLANTED = "open curve or slanted polyline"
_PLURALS = {_SLANTED: "open curves or slanted polylines"}


def suggested_unit(drawing: Drawing, found: Survey) -> Unit:
    stated = drawing.unit
    return stated if stated and drawing.is_own else likely_unit(found.sizes.room, stated)


def about_the_unit(
    drawing: Drawing, found: Survey, layout: Layout, chosen: Unit | None
) -> Iterator[str]:
    if chosen:
        return
    left, bottom, right, top = layout.bounds
    size = size_text(right - left, top - bottom, layout.unit)
    likely = suggested_unit(drawing, found)
    advice = f" The rooms' sizes suggest {likely} (--unit {likely})." * (likely != layout.unit)
    if not drawing.unit:
        yield (
            "The drawing's header gives no unit (m, cm, mm, ft or in), so metres were "
            f"assumed: the floor measures {size}.{advice}"
        )
    elif advice:
        yield f"Check the unit. In that of the drawing's header the floor measures {size}.{advice}"


def about_the_lines(drawing: Drawing, found: Survey, layout: Layout, move: float) -> Iterator[str]:
    def at_most(length: float) -> str:
        return length_text(rounded_up(length), layout.unit)

    if not drawing.is_own and {stroke.layer for stroke in drawing.strokes} - set(found.layers):
        layers = listed(list(map(quoted, found.layers)), 12)
        yield f"The rooms were taken from the layer{'s' * (len(found.layers) > 1)} {layers}."
    if layout.angle and not drawing.is_own:
        yield (
            f"The building stands at {number(layout.angle, 4)}°, and is edited upright. "
            "Results and exports are in the drawing's own coordinates."
        )
    if skew := found.squared.skew:
        yield f"Lines a little out of true were squared up: they moved by at most {at_most(skew)}."
    if cuts := found.squared.cuts:
        corners = counted(len(cuts), "chamfered or rounded corner was", "cut corners were")
        yield f"{corners} squared up, by at most {at_most(max(cuts))}."
    spans, is_door = lengths(found.bridges.spans), found.bridges.is_door
    if is_door.any():
        yield f"Doorways up to {at_most(spans[is_door].max())} wide were bridged."
    if not is_door.all():
        yield f"Lines that fall short by up to {at_most(spans[~is_door].max())} were extended."
    if move:
        yield (
            "Walls, gaps and overlaps were closed on their centre lines: "
            f"borders moved by at most {at_most(move)}."
        )


def about_the_faces(
    drawing: Drawing, found: Survey, layout: Layout, faces: list[Face]
) -> Iterator[str]:
    if drawing.is_own:
        return
    roles = Counter(face.role for face in faces if not face.is_corrected)
    kinds = [
        counted(roles[role], *words)
        for role, *words in [
            (Role.CONTENTS, "shape within a room", "shapes within rooms"),
            (Role.LAND, "area round or between the rooms", "areas round or between the rooms"),
            (Role.LEGEND, "box apart from the building", "boxes apart from the building"),
        ]
        if roles[role]
    ]
    if kinds:
        yield f"Not taken for cells: {listed(kinds)}."
    outlines = shapely.STRtree([outline.polygon for outline in found.outlines])
    if overlaps := [
        f.point for f in faces if f.is_cell and not f.labels and is_overlap(f, outlines)
    ]:
        places = listed([place_text(point, layout) for point in overlaps])
        yield f"Outlines overlap at {places}; each overlap counts as a room."


def about_the_names(
    found: Survey, faces: list[Face], labels: dict[Face, list[Annotation]], names: list[str]
) -> Iterator[str]:
    named = list(zip(names, labels.values(), strict=True))
    if unnamed := [quoted(name) for name, texts in named if not texts]:
        yield f"No name was found in {counted(len(unnamed), 'room')}, now called {listed(unnamed)}."
    if renamed := [quoted(name) for name, texts in named if texts and texts[0].text != name]:
        yield f"Rooms with the same name stay separate cells: {listed(renamed)}."
    passed_over = [
        f"{quoted(name)} also holds {listed([quoted(text) for text in others])}"
        for name, texts in named
        if (others := sorted({label.text for label in texts} - {n.text for n in texts[:1]}))
    ]
    if passed_over:
        rooms = counted(len(passed_over), "room has", "rooms have")
        examples = "; ".join(passed_over[:3]) + "; …" * (len(passed_over) > 3)
        yield f"{rooms} more than one name: {examples}."
    things = [face for face in faces if face.host and face.owner.labels and not face.is_corrected]
    if texts := _distinct([label for face in things for label in face.labels]):
        yield f"Taken for equipment within a room: {listed(texts)}."
    housed = {label for face in faces if face.owner.is_cell for label in face.labels}
    if homeless := [name for name in found.names if name not in housed]:
        how_many = counted(len(homeless), "text lies", "texts lie")
        yield f"{how_many} in no room: {listed(_distinct(homeless))}."


def about_what_is_left_out(
    drawing: Drawing, found: Survey, with_references: bool = True
) -> Iterator[str]:
    left_out = Counter({"axis line": found.axes})
    for k in np.unique(found.squared.slanted_owners):
        stroke = found.strokes[k]
        left_out[stroke.curve or (_SLANTED if len(stroke.points) > 2 else "slanted line")] += 1
    read = {*found.layers, *drawing.usual_layers}
    for (layer, kind), count in drawing.others.items():
        if layer in read or kind == "image":
            left_out[kind] += count
    if kinds := [counted(n, kind, _plural(kind)) for kind, n in left_out.most_common() if n]:
        yield f"Left out: {listed(kinds, len(kinds))}."
    if drawing.references and with_references:
        yield f"External references were not read: {listed(list(map(quoted, drawing.references)))}."
    lined = Counter(stroke.layer for stroke in drawing.strokes)
    if drawing.is_own and not drawing.options:
        yield "The drawing does not hold its rules as data, so any rules must be set again."
    if drawing.is_own and Layer.PATH in lined:
        yield (
            "The drawn track is not read back: solve the floor again. "
            "A drawing holds no flows, and no limit on the track."
        )
    unread = [
        f"{quoted(layer)} ({counted(count, 'object')})"
        for layer, count in sorted(lined.items())
        if layer not in found.layers and layer not in list(Layer)
    ]
    if unread:
        yield f"Layers from which no walls were taken: {listed(unread, 8)}."


def place_text(point: Point, layout: Layout) -> str:
    x, y = layout.to_drawing(point)
    return point_text((round(x, 2), round(y, 2)))


def _distinct(labels: list[Annotation]) -> list[str]:
    return list(dict.fromkeys(quoted(label.text) for label in labels))


def _plural(kind: str) -> str:
    return _PLURALS.get(kind) or (f"{kind[:-1]}ies" if kind.endswith("entity") else f"{kind}s")
