"""Choosing the layers that hold the rooms: all that are shown, less those that prove not to."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Collection
from functools import cache

import numpy as np
import shapely

from spdp_gui.formats.document import Progress
from spdp_gui.formats.dxf.drawing import Drawing
from spdp_gui.formats.dxf.steps.faces import floors_of, polygons_of
from spdp_gui.formats.dxf.steps.roles import is_thin
from spdp_gui.formats.dxf.steps.runs import (
    Runs,
    across_and_along,
    lengths,
    marked,
    merged,
    runs_of,
    segments_of,
    weighted_median,
)
from spdp_gui.formats.dxf.steps.sizes import STEEPEST, Sizes, measure
from spdp_gui.formats.dxf.steps.survey import Survey, survey
from spdp_gui.formats.dxf.steps.symbols import overshooting
from spdp_gui.formats.dxf.strokes import Stroke, split

Surveyor = Callable[[Collection[str]], Survey]

_HINTS = re.compile(
    r"furn|equip|machin|rack|grid|axis|axes|achse|raster|dim|bemass|hatch|patt|title|frame|border"
    r"|defpoints|m(ö|oe)bel|mobili|elec|pipe|plumb|hvac|ceil|roof|path|route|anno",
    re.IGNORECASE,
)
"""A layer with such a name is tried first for leaving out. The geometry still decides."""
_SHORTEST_WALL = 3
"""In paces."""
_MOST_TRIALS = 12
_TRIAL_STROKES = 60_000
"""Trials stop once they have handled so many strokes between them."""


def survey_likely_layers(drawing: Drawing, snap: float | None, progress: Progress) -> Survey:
    @cache
    def surveyed(layers: tuple[str, ...]) -> Survey:
        return survey(drawing, layers, snap, progress)

    def look(layers: Collection[str]) -> Survey:
        return surveyed(tuple(sorted(layers)))

    shown, by_layer = set(drawing.usual_layers), defaultdict(list)
    if drawing.is_own:
        return look(shown)
    for stroke in drawing.strokes:
        if stroke.layer in shown:
            by_layer[stroke.layer].append(stroke)
    sizes = measure([s for strokes in by_layer.values() for s in strokes], drawing.unit, snap)
    found = look(_may_be_walls(by_layer, sizes))
    if not found.rooms and not drawing.references:
        found = look(by_layer)  # short or crossing lines are walls after all, if they are all
    elif len(found.names) > 2 * named_rooms(found) and len(drawing.strokes) < _TRIAL_STROKES:
        found = look(by_layer) if named_rooms(look(by_layer)) > 2 * named_rooms(found) else found
    for step in _only_outlines, _without_contents, _without_overlays, _without_insets:
        found = step(found, look) if len(found.layers) > 1 else found
    return found


def _long_lines(strokes: list[Stroke], sizes: Sizes) -> Runs:
    """A layer's level and upright lines, or none if it is mostly short, curved or slanted ones."""
    segments, owners = split(strokes)
    across, along = across_and_along(segments)
    is_curve = np.array([stroke.curve not in ("", "spline") for stroke in strokes])[owners]
    straight = (across <= STEEPEST * along) & ~is_curve
    runs = merged(runs_of(segments[straight]))
    if (along[straight] ** 2).sum() <= 0.2 * (along**2).sum():
        return runs[:0]
    is_long = weighted_median(lengths(runs), lengths(runs) ** 2) >= _SHORTEST_WALL * sizes.pace
    return runs if is_long else runs[:0]


def _may_be_walls(by_layer: dict[str, list[Stroke]], sizes: Sizes) -> set[str]:
    """The layers of long lines that end on each other, as axis lines and pipes do not."""
    lines = {layer: _long_lines(strokes, sizes) for layer, strokes in by_layer.items()}
    runs = np.concatenate([np.empty((0, 4)), *lines.values()])
    layers = np.repeat(list(lines), [len(each) for each in lines.values()])
    is_loose, length = overshooting(runs, sizes), lengths(runs)
    return {
        layer
        for layer in lines
        if length[(layers == layer) & is_loose].sum() < 0.7 * length[layers == layer].sum()
    }


def named_rooms(found: Survey) -> int:
    return len({face.owner for face in found.faces if face.labels and face.owner.is_cell})


def _share_named(found: Survey) -> float:
    return named_rooms(found) / max(1, len(found.rooms))


def _area(found: Survey) -> float:
    return sum(face.polygon.area for face in found.faces if face.owner.is_cell)


def _without_contents(found: Survey, look: Surveyor) -> Survey:
    """Leave out the layers of which little lies on the borders of rooms."""
    if not found.rooms:
        return found
    runs, layers = found.squared.runs, np.array([stroke.layer for stroke in found.strokes])
    shares = np.array([0.2, 0.5, 0.8])[:, None, None]
    ends = segments_of(runs)
    points = shapely.points((ends[:, 0] * shares + ends[:, 1] * (1 - shares)).reshape(-1, 2))
    borders = shapely.boundary(list(floors_of(found.faces).values()))
    hit = shapely.STRtree(points).query(borders, "dwithin", found.sizes.wall)[1]
    on_border = marked(len(points), hit).reshape(3, -1).mean(axis=0)
    kept = [
        layer
        for layer in found.layers
        if (own := layers[found.squared.owners] == layer).any()
        and np.average(on_border[own], weights=lengths(runs)[own]) >= 0.4
    ]
    fewer = look(kept)
    is_whole = named_rooms(fewer) >= named_rooms(found) and _area(fewer) > 0.9 * _area(found)
    return fewer if is_whole else found


def _without_overlays(found: Survey, look: Surveyor) -> Survey:
    """Try without each layer. One that only cuts nameless pieces out of rooms is left out."""
    trials = min(_MOST_TRIALS, _TRIAL_STROKES // max(1, len(found.strokes)))
    while len(found.layers) > 1:
        suspects = [layer for layer in found.layers if _HINTS.search(layer)]
        if named_rooms(found) > 1:
            nameless = [room for room in found.rooms if not room.labels]
            cutting = sorted({layer for room in nameless for layer in room.layers})
            suspects = list(dict.fromkeys([*suspects, *cutting, *found.layers * bool(nameless)]))
        better = []
        for layer in suspects[:trials]:
            trials -= 1
            fewer = look(set(found.layers) - {layer})
            is_hinted = bool(_HINTS.search(layer))
            gain = len(found.rooms) - len(fewer.rooms)
            lost_names = named_rooms(found) - named_rooms(fewer)
            keeps_names = lost_names <= 0 or (is_hinted and 2 * lost_names < named_rooms(found))
            is_tidier = is_hinted or (gain > 0 and _share_named(fewer) > 0.7)
            if keeps_names and is_tidier and _area(fewer) > 0.97 * _area(found):
                better.append((is_hinted, gain, layer, fewer))
        if not better:
            break
        found = max(better)[-1]
    return found


def _without_insets(found: Survey, look: Surveyor) -> Survey:
    """Leave out zones that are drawn just within the walls: the same rooms are larger without."""
    outlined = Counter(outline.layer for outline in found.outlines)
    for layer, count in outlined.most_common(2):
        if len(found.rooms) / 2 <= count <= 2 * len(found.rooms):
            fewer = look(set(found.layers) - {layer})
            is_same = len(fewer.rooms) == len(found.rooms)
            if is_same and named_rooms(fewer) >= named_rooms(found):
                found = fewer if _area(fewer) > 1.1 * _area(found) else found
    return found


def _only_outlines(found: Survey, look: Surveyor) -> Survey:
    """Where the rooms are also outlined on layers of their own, the author has said what counts."""
    polygons = np.array([outline.polygon for outline in found.outlines], object)
    if not found.rooms or len(polygons) < 3:
        return found
    layers = np.array([outline.layer for outline in found.outlines])
    is_roomy = ~is_thin(polygons, 2 * found.sizes.wall)
    drawn: dict[str, float] = defaultdict(float)
    for stroke in found.strokes:
        drawn[stroke.layer] += float(np.hypot(*np.diff(stroke.points, axis=0).T).sum())
    outlining = {
        layer
        for layer in found.layers
        if shapely.length(polygons[is_roomy & (layers == layer)]).sum() > 0.8 * drawn[layer]
    }
    walls = {layer for layer in found.layers if not _HINTS.search(layer)} - outlining
    if not outlining or not walls or not (walled := look(walls)).rooms:
        return found
    rooms = polygons_of(walled.rooms)
    outline, room = shapely.STRtree(rooms).query(polygons, "intersects")
    shared = shapely.area(shapely.intersection(polygons[outline], rooms[room]))
    is_same = shared > 0.8 * np.maximum(shapely.area(polygons[outline]), shapely.area(rooms[room]))
    is_same &= np.isin(layers[outline], list(outlining))
    if 2 * len(set(room[is_same])) < len(rooms):
        return found
    building = shapely.union_all(shapely.envelope(rooms)).convex_hull
    inside = shapely.intersects(building, shapely.centroid(polygons))
    outlined = look({layer for layer in outlining if inside[layers == layer].mean() > 0.5})
    return outlined if named_rooms(outlined) >= named_rooms(walled) else found
