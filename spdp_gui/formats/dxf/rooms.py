"""The faces that walls enclose, which of them are rooms, and what they are called."""

import re
import unicodedata
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import shapely

from spdp_gui.formats.dxf.conventions import Layer
from spdp_gui.formats.dxf.drawing import Annotation
from spdp_gui.formats.dxf.walls import Walls
from spdp_gui.formats.limits import MAX_CROSSINGS, check_count
from spdp_gui.layout.blocks import blocks
from spdp_gui.layout.model import EMPTY, Box, Point, Unit, check_size
from spdp_gui.layout.wording import printable

_AREA_NOTE = re.compile(
    r"[(\[]?\b(?:(?:area|a|fläche)\s*[:=]\s*)?(?:ca\.? |~)?\d[\d.,']{0,15}\s*"
    r"(?:[cm]?m\s?\^?[2²]|ft\^?[2²]|sq\.? ?(?:ft|m)\.?|sf|qm|kvm)(?!\w)[)\]]?",
    re.IGNORECASE,
)
_THICKEST_WALL = 0.6
"""In metres."""
_WALL_SHARE = 0.15
"""Of the side of a typical room."""
_WALL_LENGTH = 16
"""About how many times as long as thick a wall is, at the least."""


@dataclass
class Room:
    polygon: Any
    labels: list[Annotation] = field(default_factory=list)
    """The names inside it, the most likely one first."""

    @property
    def point(self) -> Point:
        inside = self.polygon.point_on_surface()
        return inside.x, inside.y

    def boxes(self) -> Iterator[Box]:
        corners = shapely.get_coordinates(self.polygon.simplify(0))
        xs, ys = np.unique(corners[:, 0]), np.unique(corners[:, 1])
        check_size(len(xs) - 1, len(ys) - 1)
        shapely.prepare(self.polygon)
        middles = np.meshgrid((xs[:-1] + xs[1:]) / 2, (ys[:-1] + ys[1:]) / 2)
        grid = np.where(shapely.contains_xy(self.polygon, *middles), 0, EMPTY).astype(np.int16)
        return (box for _, box in blocks(grid, xs.tolist(), ys.tolist()))


@dataclass(frozen=True)
class Survey:
    rooms: list[Room]
    """In reading order, from the top left."""
    slivers: int
    courtyards: int
    loose_lines: int
    homeless: list[Annotation]
    """Names that lie in no room."""
    overlaps: list[Point]
    wall_length: float


def survey(
    walls: Walls,
    labels: Sequence[Annotation],
    layers: Collection[str],
    unit: Unit | None,
    is_own: bool,
) -> Survey:
    """A name on one of the `layers` goes before a name on another.

    SPDP's own drawings have no walls, so a thin face in one is an empty part and no sliver.
    """
    lines = shapely.linestrings(np.unique(np.sort(walls.segments, axis=1), axis=0))
    _check_crossings(lines)
    network = shapely.union_all(lines)
    polygons, bridges, dangles, _ = shapely.polygonize_full(shapely.get_parts(network))
    faces = [Room(polygon) for polygon in shapely.get_parts(polygons)]
    faces.sort(key=lambda face: (-face.polygon.bounds[3], face.polygon.bounds[0]))
    homeless = _hand_out(labels, faces, layers)

    outlines = [(layer, shapely.polygons(ring)) for layer, ring in walls.outlines]
    outlines = [(layer, polygon) for layer, polygon in outlines if polygon.is_valid]
    solid = faces if is_own else _without_slivers(faces, unit)
    rooms = _without_courtyards(solid, outlines)
    loose = shapely.line_merge(shapely.union_all([bridges, dangles]))
    return Survey(
        rooms,
        slivers=len(faces) - len(solid),
        courtyards=len(solid) - len(rooms),
        loose_lines=0 if loose.is_empty else shapely.get_num_geometries(loose),
        homeless=homeless,
        overlaps=_overlaps([polygon for layer, polygon in outlines if layer != Layer.HOLES]),
        wall_length=network.length,
    )


def _check_crossings(lines: Any) -> None:
    """A few thousand lines can cross in millions of faces."""
    tree, crossings = shapely.STRtree(lines), 0
    for start in range(0, len(lines), 200):
        crossings += tree.query(lines[start : start + 200]).shape[1]
        check_count((crossings - len(lines)) // 2, MAX_CROSSINGS, "places where lines meet")


def _hand_out(
    labels: Sequence[Annotation], faces: list[Room], layers: Collection[str]
) -> list[Annotation]:
    """Give each face the names inside it, and return the rest."""
    names = [named for label in labels if (named := _as_name(label)).text]
    names.sort(key=lambda n: (n.layer not in layers, not re.search(r"[^\W\d]", n.text), -n.height))
    tree = shapely.STRtree([face.polygon for face in faces])
    points = shapely.points(np.reshape([name.point for name in names], (-1, 2)))
    home = dict(tree.query(points, "intersects").T.tolist())
    for k, name in enumerate(names):
        if k in home:
            faces[home[k]].labels.append(name)
    return [name for k, name in enumerate(names) if k not in home]


def _as_name(label: Annotation) -> Annotation:
    """On one line, and without a note of the area such as “60 m2”."""
    if label.cell and label.cell.name == label.text:
        return label
    text = label.text if label.layer == Layer.LABELS else _AREA_NOTE.sub(" ", label.text)
    text = " ".join(printable(text).split())
    text = text if text == label.text else text.strip(" ,;:-")
    return label._replace(text=unicodedata.normalize("NFC", text))


def _without_slivers(faces: list[Room], unit: Unit | None) -> list[Room]:
    """Faces with no name that are as thin as a wall are no rooms."""
    if not faces:
        return []
    polygons = [face.polygon for face in faces]
    areas = shapely.area(polygons)
    sides = 4 * areas / shapely.length(polygons)
    limit = _WALL_SHARE * np.quantile(sides, 0.5, weights=areas, method="inverted_cdf")
    thin = _thinner(polygons, limit)
    if unit:  # then walls are known by their thickness, even where they outweigh the rooms
        long = shapely.length(polygons) > _WALL_LENGTH * sides
        side = np.ptp(shapely.total_bounds(polygons).reshape(2, 2), axis=0).max()
        thin = (thin | long) & _thinner(polygons, min(_THICKEST_WALL / unit.metres, side / 25))
    return [face for k, face in enumerate(faces) if face.labels or not thin[k]]


def _thinner(polygons: list[Any], width: float) -> Any:
    return shapely.is_empty(shapely.buffer(polygons, -width / 2, join_style="mitre"))


def _without_courtyards(faces: list[Room], outlines: list[tuple[str, Any]]) -> list[Room]:
    """A face with no name that closed outlines surround, and none covers, is an empty part."""
    tree = shapely.STRtree([polygon for _, polygon in outlines])

    def is_courtyard(face: Room) -> bool:
        covering = tree.query(face.polygon.point_on_surface(), "within")
        if sum(-1 if outlines[k][0] == Layer.HOLES else 1 for k in covering) > 0:
            return False
        around = shapely.boundary(tree.geometries[tree.query(face.polygon)])
        return bool(shapely.union_all(around).covers(face.polygon.exterior))

    return [face for face in faces if face.labels or not outlines or not is_courtyard(face)]


def _overlaps(polygons: list[Any]) -> list[Point]:
    if not polygons:
        return []
    pairs = shapely.STRtree(polygons).query(polygons, "overlaps").T
    return [Room(polygons[a] & polygons[b]).point for a, b in pairs if a < b]
