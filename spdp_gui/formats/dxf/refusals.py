"""Why a drawing gives no floor, or one that the planner must accept first."""

from collections.abc import Iterator, Sequence
from typing import Any

from spdp_gui.errors import InputError
from spdp_gui.formats.dxf import notices
from spdp_gui.formats.dxf.drawing import Drawing
from spdp_gui.formats.dxf.steps.faces import Face
from spdp_gui.formats.dxf.steps.losses import Losses, is_furniture_of_slanted_rooms, slanted_share
from spdp_gui.formats.dxf.steps.survey import Survey
from spdp_gui.formats.dxf.steps.symbols import is_grid
from spdp_gui.formats.dxf.strokes import Annotation
from spdp_gui.formats.names import quoted
from spdp_gui.layout.model import Layout
from spdp_gui.layout.wording import counted, listed, number

_TRACING = "In the window, the drawing can lie under the grid to be traced."
_MOSTLY_SLANTED = 0.3


def check(
    drawing: Drawing,
    angle: float,
    found: Survey,
    floors: dict[Face, Any],
    losses: Losses,
    chose_layers: bool,
) -> None:
    """Raises InputError, with the likeliest cause, if there is no floor worth showing."""
    if any(cell.labels for cell in floors):
        return
    read = [stroke for stroke in drawing.strokes if stroke.layer in found.layers]
    shown = [stroke for stroke in drawing.strokes if stroke.layer not in drawing.hidden]
    if floors:
        lost_area = sum(polygon.area for polygon in losses.slanted_unnamed)
        is_slanted = lost_area > sum(floor.area for floor in floors.values())
        is_slanted |= chose_layers and is_furniture_of_slanted_rooms(shown, found)
    else:
        is_slanted = bool(losses.slanted) or slanted_share(read) > _MOSTLY_SLANTED
    if drawing.references and (not floors or is_grid(found.walls)):
        cause = _about_references(drawing) + " Its own lines are axis lines." * is_grid(found.walls)
    elif floors and not is_slanted:
        return
    elif is_slanted:
        cause = f"The building is turned by about {number(round(angle))}°. " * (abs(angle) > 1)
        cause += "The walls are slanted or curved, and cells need walls at right angles."
        cause += f" That concerns {_quoted(losses.slanted)}." * bool(losses.slanted)
    elif not len(found.walls):
        cause = "The drawing has no straight lines on the layers that were read."
        if found.layers == () and (hidden := drawing.hidden & {s.layer for s in drawing.strokes}):
            cause += (
                f" Off or frozen, and so not read: {listed(list(map(quoted, sorted(hidden))))}."
            )
    elif found.faces:
        cause = "The drawing has no closed rooms: all that its lines enclose is walls or land."
    else:
        cause = "The drawing has no closed rooms: its lines leave openings wider than a doorway."
    left_out = notices.about_what_is_left_out(drawing, found, with_references=False)
    words = [cause, *drawing.notices, *left_out, *[_TRACING] * bool(drawing.strokes)]
    raise InputError(" ".join(words))


def losses_in_words(
    drawing: Drawing, losses: Losses, layout: Layout, labels: dict[Face, list[Annotation]]
) -> Iterator[str]:
    if drawing.references and (losses.unclosed or not any(labels.values())):
        yield _about_references(drawing)
    if losses.slanted or losses.slanted_unnamed:
        places = (polygon.point_on_surface().coords[0] for polygon in losses.slanted_unnamed)
        rooms = [quoted(name.text) for name in losses.slanted]
        rooms += [f"the room at {notices.place_text(place, layout)}" for place in places]
        yield f"Lost, for their slanted or curved walls: {listed(rooms, 8)}. {_TRACING}"
    if losses.unclosed:
        yield f"Lost, since the walls round them do not close: {_quoted(losses.unclosed)}."
    if losses.merged:
        groups = "; ".join(map(_quoted, losses.merged[:4])) + "; …" * (len(losses.merged) > 4)
        yield f"Merged into one cell, since no closed, straight wall parts them: {groups}."


def _about_references(drawing: Drawing) -> str:
    return (
        f"The building seems to be in {counted(len(drawing.references), 'external reference')} "
        f"that the file does not hold: {listed(list(map(quoted, drawing.references)))}. "
        "Bind them in the CAD program, and save the drawing again."
    )


def _quoted(names: Sequence[Annotation]) -> str:
    return listed([quoted(name.text) for name in names], 8)
