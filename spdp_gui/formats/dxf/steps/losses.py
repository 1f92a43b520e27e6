"""The rooms that a person sees in the drawing and the floor lacks, each with its cause."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
import shapely

from spdp_gui.formats.dxf.steps.faces import Face, Role, polygons_of, sides_of
from spdp_gui.formats.dxf.steps.names import are_peers, is_word
from spdp_gui.formats.dxf.steps.runs import across_and_along, lines_of, marked, points_of
from spdp_gui.formats.dxf.steps.sizes import STEEPEST
from spdp_gui.formats.dxf.steps.survey import Survey
from spdp_gui.formats.dxf.strokes import Annotation, Stroke, split

_SHORTEST_WALL = 3
"""In wall widths."""


@dataclass(frozen=True)
class Losses:
    slanted: list[Annotation]
    """The names of rooms with a slanted or curved wall."""
    slanted_unnamed: list[Any]
    """The outlines of such rooms that have no name, and adjoin the floor."""
    unclosed: list[Annotation]
    """The names of rooms whose walls do not close."""
    merged: list[list[Annotation]]
    """For each cell that is several rooms, their names."""


def find_losses(found: Survey, faces: list[Face], cells: dict[Face, Any], names: Any) -> Losses:
    """`cells` has each cell's floor, and `names` its names in order of rank."""
    sizes, floors = found.sizes, np.array(list(cells.values()), object)
    chosen = [labels[0] for labels in names.values() if labels]
    styles = list({(name.layer, name.height, is_word(name)): name for name in chosen}.values())
    words = [name for name in found.names if is_word(name)]
    homes = {label: face for face in faces for label in face.labels}
    homeless = [name for name in words if name not in homes or _is_lost_in(homes[name])]
    if chosen and not homeless and all(len(n) < 2 for n in names.values()):
        return Losses([], [], [], list(_swallowed(faces, names, sizes.room)))
    lines = np.concatenate([lines_of(found.walls), shapely.linestrings(found.squared.slanted)])
    land = shapely.boundary([face.filled for face in faces if face.role == Role.LAND])
    lines = np.delete(lines, shapely.STRtree(lines).query(np.array(land, object), "covers")[1])
    loose = _loose(lines, polygons_of([face for face in faces if face.owner.is_cell]), sizes.wall)

    slanted, unnamed = [], []
    tree = shapely.STRtree(floors)
    points = points_of([name.point for name in homeless])
    for polygon in _slanted_faces(found):
        if _covered(polygon, tree) > 0.5 or len(tree.query(polygon.envelope, "contains")) > 1:
            continue  # lines across a room, or the land round the building
        if inside := [homeless[k] for k in np.flatnonzero(shapely.contains(polygon, points))]:
            name = max(inside, key=lambda name: name.height)
            if polygon.area > min(6 * name.height, sizes.room / 2) ** 2:  # else it frames a text
                slanted.append(name)
        elif not chosen and len(tree.query(polygon, "dwithin", sizes.wall)):
            unnamed.append(polygon)
    unclosed = [
        name
        for name in homeless
        if name not in slanted
        and (not styles or any(are_peers(name, style) for style in styles))
        and _is_walled_in(name, lines, loose, 2 * sizes.room)
    ]
    merged = [*_merged(faces, cells, names, loose, found), *_swallowed(faces, names, sizes.room)]
    return Losses(slanted, unnamed, unclosed, merged)


def slanted_share(strokes: list[Stroke]) -> float:
    """How much of the long lines runs neither level nor upright."""
    segments, _ = split([stroke for stroke in strokes if not stroke.curve])
    across, along = across_and_along(segments)
    return float(np.average(across > STEEPEST * along, weights=along**2)) if len(along) else 0.0


def is_furniture_of_slanted_rooms(strokes: list[Stroke], found: Survey) -> bool:
    """Whether the layers that were passed over draw slanted rooms, with these cells inside."""
    largest = max(room.area for room in found.rooms)
    others = [
        s for s in strokes if s.layer not in found.layers and s.is_closed and len(s.points) > 4
    ]
    outlines = shapely.make_valid([shapely.Polygon(stroke.points) for stroke in others])
    is_slanted = [slanted_share([stroke]) > 0.1 for stroke in others]
    rooms = outlines[np.array(is_slanted, bool) & (shapely.area(outlines) > largest)]
    beside = shapely.STRtree(rooms).query(rooms, "dwithin", 2 * found.sizes.wall)
    shared = shapely.area(shapely.intersection(*rooms[beside]))
    rooms = rooms[np.unique(beside[:, shared < 0.1 * shapely.area(rooms[beside]).min(axis=0)])]
    points = shapely.points([room.point for room in found.rooms])
    return 2 * len(set(shapely.STRtree(points).query(rooms, "contains")[1])) > len(points)


def _is_lost_in(face: Face) -> bool:
    return face.owner.role in (Role.LAND, Role.WALL) and not face.owner.is_corrected


def _covered(polygon: Any, floors: Any) -> float:
    touching = floors.geometries[floors.query(polygon)]
    return float(shapely.area(shapely.intersection(polygon, touching)).sum() / polygon.area)


def _loose(lines: Any, floors: Any, wall: float) -> Any:
    """The parts of the lines that are long enough for walls, and bound no cell."""
    lines = lines[shapely.length(lines) >= _SHORTEST_WALL * wall]
    rims = shapely.STRtree(shapely.linestrings(sides_of(shapely.get_parts(floors))[0]))
    shares = np.linspace(0.05, 0.95, 7)
    points = shapely.line_interpolate_point(lines[:, None], shares, normalized=True)
    on_rim = marked(points.size, rims.query(points.ravel(), "dwithin", wall)[0])
    off_rim = 1 - on_rim.reshape(points.shape).mean(axis=1)
    return lines[off_rim * shapely.length(lines) >= _SHORTEST_WALL * wall / 2]


def _slanted_faces(found: Survey) -> list[Any]:
    """The faces of a room's size that slanted lines help to enclose."""
    slanted, sizes = shapely.linestrings(found.squared.slanted), found.sizes
    if not len(slanted) or len(slanted) > 20_000:
        return []
    ends = found.squared.slanted  # a little longer, to reach the walls that were squared up
    way = (ends[:, 1] - ends[:, 0]) / shapely.length(slanted)[:, None] * sizes.wall / 4
    longer = shapely.linestrings(ends + np.stack([-way, way], axis=1))
    runs = np.concatenate([found.walls, found.bridges.spans, found.bridges.jogs])
    network = shapely.union_all([*lines_of(runs, sizes.wall / 4), *longer])
    polygons = shapely.get_parts(shapely.polygonize(shapely.get_parts(network)))
    polygons = polygons[4 * shapely.area(polygons) > 3 * sizes.wall * shapely.length(polygons)]
    sides, owners = sides_of(shapely.polygons(shapely.get_exterior_ring(polygons)))
    across = np.abs(sides[:, 1] - sides[:, 0]).min(axis=1)
    return list(polygons[np.bincount(owners, across, len(polygons)) > sizes.wall / 2])


def _is_walled_in(name: Annotation, lines: Any, loose: Any, reach: float) -> bool:
    """Whether lines stand on three sides of a text, and one of them bounds no cell."""
    ways = reach * np.array([(1, 0), (0, 1), (-1, 0), (0, -1)])
    rays = shapely.linestrings([(name.point, name.point + way) for way in ways])
    blocked = shapely.intersects(rays[:, None], lines).any(axis=1)
    return bool(blocked.sum() >= 3 and shapely.intersects(rays[:, None], loose).any())


def _swallowed(faces: list[Face], names: Any, room: float) -> Iterator[list[Annotation]]:
    """Named faces that were taken for a room's contents, though as large as rooms themselves."""
    within: dict[Face, list[Annotation]] = defaultdict(list)
    for face in faces:
        if face.host and not face.is_corrected and face.side >= 0.7 * room:
            within[face.owner] += list(filter(is_word, face.labels))[:1]
    for cell, labels in within.items():
        if cell in names and labels and (others := [n for n in labels if n != names[cell][0]]):
            yield [names[cell][0], *others]


def _merged(
    faces: list[Face], cells: dict[Face, Any], names: Any, loose: Any, found: Survey
) -> Iterator[list[Annotation]]:
    """Names written alike in one face, with a piece of wall between them or in great number."""
    homes = {label.order: face for face in faces for label in face.labels}
    shared = {}
    for cell, labels in names.items():
        peers = defaultdict(list)
        for label in labels:
            if is_word(label) and are_peers(label, labels[0]) and homes[label.order] is cell:
                peers[label.text].append(label)
        if len(peers) > 1 and not cell.is_corrected:
            shared[cell] = [same[0] for same in peers.values()]
    most = max(2, sum(map(bool, names.values())))
    tree, doors = shapely.STRtree(loose), shapely.STRtree(lines_of(found.bridges.spans))
    for cell, labels in shared.items():
        floor, wall = cells[cell], found.sizes.wall
        inside = loose[tree.query(floor.buffer(-wall, join_style="mitre"), "intersects")]
        held = shapely.union_all([floor.boundary, *doors.geometries[doors.query(floor)]])
        stubs = inside[shapely.dwithin(inside, held, wall)]
        a, b = shapely.get_coordinates(stubs).reshape(-1, 2, 1, 2).transpose(1, 0, 2, 3)
        along, to_name = b - a, np.array([label.point for label in labels]) - a
        is_left = along[..., 0] * to_name[..., 1] > along[..., 1] * to_name[..., 0]
        if len(labels) > most or (is_left.any(axis=1) & ~is_left.all(axis=1)).any():
            yield labels
