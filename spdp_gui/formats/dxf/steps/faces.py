"""The faces that the lines enclose, and what is known of each before it is judged."""

import math
from collections import defaultdict
from dataclasses import dataclass, field
from enum import Enum, auto
from functools import cached_property
from typing import Any

import numpy as np
import shapely

from spdp_gui.formats.dxf.steps.runs import (
    Indices,
    Runs,
    Segments,
    lines_of,
    merged,
    points_of,
    square_to,
)
from spdp_gui.formats.dxf.strokes import Annotation
from spdp_gui.layout.model import Point


class Role(Enum):
    ROOM = auto()
    AISLE = auto()
    WALL = auto()
    """The inside of a wall, or the sliver where outlines overlap."""
    CONTENTS = auto()
    """Furniture, a machine or a name's frame. Its floor belongs to its host."""
    LAND = auto()
    """What is left round and between the rooms."""
    LEGEND = auto()
    """A title block, or another small thing that stands apart."""


@dataclass(eq=False)
class Face:
    polygon: Any
    role: Role = Role.ROOM
    labels: list[Annotation] = field(default_factory=list)
    layers: set[str] = field(default_factory=set)
    """Those that draw its longest side."""
    has_door: bool = False
    is_corrected: bool = False
    host: "Face | None" = None
    shared: "dict[Face, list[float]]" = field(default_factory=dict, repr=False)
    """For each neighbour, how much level and how much upright border they share."""

    @cached_property
    def filled(self) -> Any:
        """Without its holes."""
        has_holes = shapely.get_num_interior_rings(self.polygon)
        return shapely.Polygon(self.polygon.exterior) if has_holes else self.polygon

    @cached_property
    def area(self) -> float:
        return float(self.filled.area)

    @property
    def side(self) -> float:
        return math.sqrt(self.area)

    @cached_property
    def width(self) -> float:
        """That of the rectangle with the same area and the same way round."""
        quarter = float(self.filled.length) / 4
        return quarter - math.sqrt(max(quarter**2 - self.area, 0))

    @property
    def is_box(self) -> bool:
        return bool(self.polygon.area > 0.99 * self.polygon.envelope.area)

    @cached_property
    def point(self) -> Point:
        inside = self.polygon.point_on_surface()
        return inside.x, inside.y

    @property
    def is_cell(self) -> bool:
        return self.role in (Role.ROOM, Role.AISLE)

    @property
    def owner(self) -> "Face":
        """The face to whose floor this one belongs."""
        return self.host.owner if self.host else self


def enclose(runs: Runs) -> list[Face]:
    """In reading order, from the top left."""
    runs = merged(runs)
    square_to(runs, runs)  # refuses too many crossings before they are made
    network = shapely.get_parts(shapely.union_all(lines_of(runs)))
    polygons = shapely.get_parts(shapely.polygonize(network))
    left, bottom, _, top = shapely.bounds(polygons).T
    tops = np.unique(top)  # those that differ by a slip of the pen are one row
    is_new_row = np.diff(tops, prepend=-np.inf) > (top - bottom).max(initial=0) / 50
    row = np.cumsum(is_new_row)[np.searchsorted(tops, top)]
    faces = [Face(polygon) for polygon in polygons[np.lexsort((-top, left, -row))]]
    _introduce_neighbours(faces)
    return faces


def floors_of(faces: list[Face]) -> dict[Face, Any]:
    """The whole floor of each cell: its face, its contents, and the columns that stand in it."""
    parts = defaultdict(list)
    for face in faces:
        if face.owner.is_cell:
            parts[face.owner].append(face.polygon)
    others = [face for face in faces if face.role != Role.WALL and not face.host]
    tree = shapely.STRtree(points_of([face.point for face in others]))

    def whole(polygon: Any) -> Any:
        if not shapely.get_num_interior_rings(polygon):
            return polygon
        holes = [h for h in polygon.interiors if len(tree.query(shapely.Polygon(h), "contains"))]
        return shapely.Polygon(polygon.exterior, holes)

    floors = {}
    for face in filter(parts.__contains__, faces):
        own = parts[face]
        pieces = [whole(p) for p in (shapely.get_parts(shapely.union_all(own)) if own[1:] else own)]
        floors[face] = shapely.union_all(pieces) if pieces[1:] else pieces[0]
    return floors


def faces_at(faces: list[Face], points: Any) -> list[Face | None]:
    points = points_of(points)
    tree = shapely.STRtree(points)
    face, point = tree.query(polygons_of(faces), "intersects")
    found = dict(zip(point.tolist(), face.tolist(), strict=True))
    return [faces[found[k]] if k in found else None for k in range(len(points))]


def polygons_of(faces: list[Face]) -> Any:
    return np.array([face.polygon for face in faces], object)


def sides_of(polygons: Any) -> tuple[Segments, Indices]:
    """Each side, with its polygon on its left, and the index of that polygon."""
    rings, owners = shapely.get_rings(shapely.orient_polygons(polygons), return_index=True)
    points, ring = shapely.get_coordinates(rings, return_index=True)
    joined = ring[:-1] == ring[1:]
    return np.stack([points[:-1], points[1:]], axis=1)[joined], owners[ring[1:][joined]]


def _introduce_neighbours(faces: list[Face]) -> None:
    sides, owners = sides_of(polygons_of(faces))
    users = defaultdict(list)
    keys = np.sort(sides, axis=1).reshape(-1, 4).tolist()
    for key, owner in zip(keys, owners.tolist(), strict=True):
        users[tuple(key)].append(faces[owner])
    for (left, bottom, right, top), pair in users.items():
        for one, other in (pair, pair[::-1]) if len(pair) == 2 else ():
            shared = one.shared.setdefault(other, [0.0, 0.0])
            shared[0] += right - left
            shared[1] += top - bottom
