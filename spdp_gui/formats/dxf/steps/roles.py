"""Which faces are rooms. Every face starts as one, and each step rules out one kind."""

from collections import defaultdict
from typing import Any, NamedTuple

import numpy as np
import shapely

from spdp_gui.formats.dxf.steps.faces import Face, Role, polygons_of, sides_of
from spdp_gui.formats.dxf.steps.names import are_peers
from spdp_gui.formats.dxf.steps.runs import groups, points_of
from spdp_gui.formats.dxf.steps.sizes import Sizes

_TIGHT = 4.5
"""A face that is at most so many lines of its text high is a frame round that text."""
_SMALLEST_ROOM = 1.4
"""In paces, for the side of a room with neither name nor door."""


class Outline(NamedTuple):
    """A closed polyline or a filled shape."""

    layer: str
    polygon: Any


def rooms_in(faces: list[Face]) -> list[Face]:
    return [face for face in faces if face.is_cell]


def is_mostly_named(faces: list[Face]) -> bool:
    rooms = rooms_in(faces)
    return 3 * sum(room.side for room in rooms if room.labels) > sum(room.side for room in rooms)


def is_thin(polygons: Any, width: float) -> Any:
    """Whether most of each polygon is narrower than `width`, as a wall with its columns is."""
    thin = 2 * shapely.area(polygons) < width * shapely.length(polygons)
    cores = shapely.buffer(polygons[thin], -0.5001 * width, join_style="mitre")
    wide = (
        shapely.area(cores)
        + shapely.length(cores) * width / 2
        + width**2 * ~shapely.is_empty(cores)
    )
    thin[thin] = wide < shapely.area(polygons[thin]) / 2
    return thin


def is_overlap(face: Face, outlines: Any) -> bool:
    """Whether the face is what two much larger outlines, from this tree, have in common."""
    around = outlines.geometries[outlines.query(shapely.Point(face.point), "within")][:10]
    if len(around) < 2 or (shapely.area(around) < 1.5 * face.area).any():
        return False
    return bool(shapely.overlaps(around[:, None], around).any())


def mark_walls(faces: list[Face], sizes: Sizes) -> None:
    """A snap wider than a wall makes only long faces into walls, so that no room vanishes."""
    polygons = polygons_of(faces)
    thin = is_thin(polygons, sizes.wall)
    if sizes.snap > sizes.wall:
        is_long = shapely.length(polygons) ** 2 > 60 * shapely.area(polygons)
        thin |= is_long & is_thin(polygons, min(sizes.snap, sizes.room / 3))
    for face in np.array(faces, object)[thin]:
        face.role = Role.WALL


def mark_islands(faces: list[Face], sizes: Sizes) -> None:
    """What stands free within a face: either that is land round rooms, or a room round things."""
    rooms = rooms_in(faces)
    tree = shapely.STRtree(points_of([room.point for room in rooms]))
    hosts = [room for room in rooms if room.filled is not room.polygon]
    likely = {room for room in rooms if _is_room_like(room, sizes)}
    for host in sorted(hosts, key=lambda host: -host.area):
        inside = [rooms[k] for k in tree.query(host.filled, "contains")]
        inside = [face for face in inside if face is not host and face.is_cell]
        if not host.is_cell or not inside:
            continue
        if _is_land(host, [face for face in inside if face in likely], likely, sizes):
            host.role = Role.LAND
            likely.discard(host)
            _mark_title_block(host, inside, sizes)
            continue
        for face in inside:
            if not _is_room_within(face, host, sizes):
                face.role, face.host = Role.CONTENTS, host


def mark_furniture(faces: list[Face], outlines: list[Outline], sizes: Sizes) -> None:
    """What stands against a wall: a small face that a much larger room lies half round."""
    widest = (4 if is_mostly_named(faces) else 2) * sizes.pace
    waiting = [face for face in faces if face.role in (Role.ROOM, Role.WALL) and not face.has_door]
    candidates, tree = set(waiting), shapely.STRtree([outline.polygon for outline in outlines])
    while waiting:
        face = waiting.pop()
        if (
            face.host is None
            and (host := _host_of(face, widest, sizes))
            and not is_overlap(face, tree)
        ):
            face.role, face.host = Role.CONTENTS, host
            waiting += [other for other in face.shared if other in candidates]


def mark_land(faces: list[Face], outlines: list[Outline], sizes: Sizes) -> None:
    """Where rooms are outlines, what is left between them and an outer boundary is no room."""
    rooms = rooms_in(faces)
    polygons = np.array([outline.polygon for outline in outlines], object)
    points = points_of([room.point for room in rooms])
    outline, room = shapely.STRtree(points).query(polygons, "contains")
    areas = np.array([room.area for room in rooms])
    is_own = areas[room] > 0.6 * shapely.area(polygons)[outline]
    is_own &= ~np.isin(outline, _boundaries(polygons, outline, room, areas))
    covered = set(room[is_own].tolist())
    if not covered:
        return
    rims = shapely.STRtree(shapely.boundary(polygons[np.unique(outline)]))
    tree = shapely.STRtree(polygons)
    for k, face in enumerate(rooms):
        if not (k in covered or face.labels or face.has_door or is_overlap(face, tree)):
            sides, _ = sides_of([face.filled])
            middles, length = shapely.points(sides.mean(axis=1)), np.ptp(sides, axis=1).sum(axis=1)
            on_rim = np.unique(rims.query(middles, "dwithin", sizes.wall)[0])
            if length[on_rim].sum() > 0.95 * length.sum():
                face.role = Role.LAND


def mark_strays(faces: list[Face], sizes: Sizes) -> None:
    """Columns, and small things apart from the building, such as a title block or a scale bar."""
    for face in rooms_in(faces):
        if not (face.labels or face.has_door) and face.side < _SMALLEST_ROOM * sizes.pace:
            face.role = Role.WALL
    clusters = sorted(_clusters(rooms_in(faces), sizes), key=lambda c: -sum(f.area for f in c))
    smallest = (0.4 if is_mostly_named(faces) else 0.15) * sizes.room
    names = [face.labels[0] for cluster in clusters[:1] for face in cluster if face.labels]
    for cluster in clusters[1:]:
        is_table = len(cluster) > 1 or len(cluster[0].labels) > 1 or len(clusters[0]) > 2
        if len(cluster) == 1 and cluster[0].labels:  # perhaps a small room with a large name
            is_table &= not any(are_peers(cluster[0].labels[0], name) for name in names)
        is_table &= _is_text(cluster) and not _is_text(clusters[0])
        if is_table or not any(f.labels or f.has_door or f.side >= smallest for f in cluster):
            for face in cluster:
                face.role = Role.LEGEND


def _clusters(faces: list[Face], sizes: Sizes) -> list[list[Face]]:
    """The faces that are no more than a wall apart."""
    polygons, found = polygons_of(faces), defaultdict(list)
    pairs = shapely.STRtree(polygons).query(polygons, "dwithin", sizes.wall)
    for face, group in zip(faces, groups(len(faces), pairs), strict=True):
        found[group].append(face)
    return list(found.values())


def _boundaries(polygons: Any, outline: Any, room: Any, areas: Any) -> Any:
    """The outlines that hold two rooms which have outlines of their own."""
    fills = areas[room] > 0.6 * shapely.area(polygons)[outline]
    alone = np.bincount(outline, minlength=len(polygons))[outline] == 1
    has_own = np.isin(room, room[fills & alone])
    return np.flatnonzero(np.bincount(outline[has_own], minlength=len(polygons)) >= 2)


def _is_tight(face: Face) -> bool:
    height = sum(label.height for label in face.labels)
    return face.width <= _TIGHT * height and not face.has_door


def _is_text(faces: list[Face]) -> bool:
    return 2 * sum(map(_is_tight, faces)) > sum(bool(face.labels) for face in faces)


def _is_room_like(face: Face, sizes: Sizes) -> bool:
    if face.has_door or face.side >= 0.6 * sizes.room:
        return True
    return bool(face.labels) and not _is_tight(face) and face.side >= 0.15 * sizes.room


def _is_land(host: Face, islands: list[Face], likely: set[Face], sizes: Sizes) -> bool:
    others = likely - {host, *islands}
    if len(islands) < 2:
        return bool(islands) and not others and not host.labels
    is_most = len(islands) > len(others)
    if not host.labels:
        return is_most or sum(face.area for face in islands) > 0.2 * host.area
    if not any(face.labels and not _is_tight(face) for face in others):
        return is_most and (not others or any(face.labels for face in islands))
    return is_most and 2 * max(map(len, _clusters(islands, sizes))) > max(len(islands), 4)


def _mark_title_block(land: Face, inside: list[Face], sizes: Sizes) -> None:
    """Boxes of text on the rim of the land. A hall's offices lie there too, but are roomier."""
    rim, waiting, within = [], [land], {land, *inside}
    while waiting:
        for face in waiting.pop().shared.keys() - within:
            if not land.filled.contains(shapely.Point(face.point)):
                within.add(face)
                waiting.append(face)
                rim += [face] * face.is_cell
    if not rim or any(face.has_door for face in rim) or sum(f.area for f in rim) > land.area / 2:
        return
    buildings = _clusters(inside, sizes)
    if _is_text(rim) or 2 * max(map(len, buildings)) > max(len(inside), 2):
        for face in rim:
            face.role = Role.LEGEND


def _is_room_within(face: Face, host: Face, sizes: Sizes) -> bool:
    if face.has_door:
        return True
    if not host.labels:
        return not face.labels and 0.6 * sizes.room <= face.side <= 0.7 * host.side
    if not face.labels or not any(are_peers(face.labels[0], label) for label in host.labels):
        return False
    return face.area >= (0.04 if face.layers & host.layers else 0.2) * host.area


def _host_of(face: Face, widest: float, sizes: Sizes) -> Face | None:
    around: dict[Face, Any] = defaultdict(lambda: np.zeros(2))
    for other, shared in face.shared.items():
        if other.owner.is_cell and other.owner is not face:
            around[other.owner] += shared
    if not around:
        return None
    host, shared = max(around.items(), key=lambda pair: pair[1].sum())
    share = shared.sum() / face.filled.length
    if not shared.all() or share < 0.45 or face.area > host.area / 4:
        return None
    if face.role == Role.WALL and not 0.8 * sizes.pace < face.width < 1.2 * sizes.pace:
        # Unlike a counter, a shelf is as thin as a wall. But it is a plain box.
        fits = share > 0.499 and face.is_box and face.side > sizes.pace
    elif face.labels:
        is_foreign = face.labels[0].layer not in {label.layer for label in host.labels}
        is_machine = bool(host.labels) and is_foreign and not face.layers & host.layers
        fits = is_machine or (not host.labels and _is_tight(face) and face.area < host.area / 10)
    else:
        fits = face.width <= widest or (bool(host.labels) and share > 0.6)
    return host if fits else None
