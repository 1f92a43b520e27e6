"""A drawing as plain lines and texts in the plane, with its blocks unfolded."""

import math
from collections import Counter
from collections.abc import Iterable
from concurrent.futures import CancelledError
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

from ezdxf.document import Drawing as Document
from ezdxf.lldxf.encoding import decode_dxf_unicode
from ezdxf.math import Matrix44, Vec3
from ezdxf.path import make_path
from ezdxf.tools.text import plain_mtext

from spdp_gui.errors import InputError
from spdp_gui.formats.document import Progress, no_progress
from spdp_gui.formats.dxf.conventions import (
    APPLICATION,
    FLOOR_LAYERS,
    UNIT_CODES,
    Layer,
    cell_in,
    text_code,
)
from spdp_gui.formats.dxf.loading import check_blocks, load_document
from spdp_gui.formats.limits import MAX_VERTICES, check_count
from spdp_gui.layout.model import MAX_COORDINATE, Cell, Point, Unit

_CURVES = {"ARC": "arc", "CIRCLE": "circle", "ELLIPSE": "ellipse", "SPLINE": "spline"}
_OTHER_KINDS = {
    "HATCH": "hatch",
    "IMAGE": "image",
    "DIMENSION": "dimension",
    "POINT": "point",
    "LEADER": "leader",
    "SOLID": "filled shape",
}
_FLATNESS = 0.005
"""How far the lines that stand for a curve may stray from it, as a share of its size."""


class Stroke(NamedTuple):
    layer: str
    points: tuple[Point, ...]
    """A closed one repeats its first point last."""
    curve: str = ""
    """What kind of curve the points stand for; empty for straight lines."""


class Annotation(NamedTuple):
    layer: str
    text: str
    point: Point
    height: float
    order: int
    """Its place among the drawing's texts."""
    cell: Cell | None = None
    """Set if SPDP wrote the label."""


@dataclass
class Drawing:
    strokes: list[Stroke] = field(default_factory=list)
    labels: list[Annotation] = field(default_factory=list)
    others: Counter[tuple[str, str]] = field(default_factory=Counter)
    """What is neither line nor text, by layer and kind."""
    hidden: set[str] = field(default_factory=set)
    """The layers that are off or frozen."""
    unit: Unit | None = None
    notices: list[str] = field(default_factory=list)

    @property
    def layers(self) -> dict[str, int]:
        """How many things each layer holds."""
        counts = Counter(thing.layer for things in (self.strokes, self.labels) for thing in things)
        for (layer, _), count in self.others.items():
            counts[layer] += count
        return dict(sorted(counts.items()))

    @property
    def is_own(self) -> bool:
        return any(stroke.layer == Layer.CELLS for stroke in self.strokes)

    @property
    def usual_layers(self) -> tuple[str, ...]:
        if self.is_own:
            return tuple(layer for layer in self.layers if layer in FLOOR_LAYERS)
        return tuple(layer for layer in self.layers if layer not in self.hidden)


def read_drawing(path: Path, progress: Progress = no_progress) -> Drawing:
    document, notices = load_document(path, progress)
    try:
        check_blocks(document)
        collector = _Collector(document, progress)
        collector.add_all(document.modelspace(), None, "0")
    except (InputError, CancelledError):
        raise
    except Exception as error:  # ezdxf loads lazily, so damage may show only now
        raise InputError(f"The drawing is damaged: {error}") from error
    collector.drawing.notices = notices
    return collector.drawing


class _Collector:
    def __init__(self, document: Document, progress: Progress) -> None:
        self.drawing = Drawing(
            unit=_unit(document),
            hidden={
                decode_dxf_unicode(layer.dxf.name)
                for layer in document.layers
                if layer.is_off() or layer.is_frozen()
            },
        )
        self._spelling = {layer.dxf.name.lower(): layer.dxf.name for layer in document.layers}
        self._progress = progress
        self._entities = self._vertices = 0

    def add_all(self, entities: Iterable[Any], matrix: Matrix44 | None, host: str) -> None:
        """Within a block, what is on layer 0 takes the layer of the insert, the `host`."""
        for entity in entities:
            self._entities += 1
            if self._entities % 1000 == 0:
                self._progress(0)
            name = entity.dxf.get("layer", "0") if entity.dxf.is_supported("layer") else "0"
            layer = host if name == "0" else self._spelling.setdefault(name.lower(), name)
            try:
                self._add(entity, matrix, decode_dxf_unicode(layer))
            except (InputError, CancelledError):
                raise
            except Exception:  # one bad entity must not lose the drawing
                self.drawing.others[layer, "damaged entity"] += 1

    def _add(self, entity: Any, matrix: Matrix44 | None, layer: str) -> None:
        kind = entity.dxftype()
        if entity.dxf.is_supported("invisible") and entity.dxf.invisible:
            self.drawing.others[layer, "invisible entity"] += 1
        elif kind == "LINE":
            self._add_stroke([entity.dxf.start, entity.dxf.end], matrix, layer)
        elif kind == "LWPOLYLINE" or (kind == "POLYLINE" and not _is_mesh(entity)):
            self._add_polyline(entity, matrix, layer)
        elif kind in _CURVES:
            self._add_curve(entity, matrix, layer, _CURVES[kind])
        elif kind in ("TEXT", "MTEXT", "ATTRIB"):
            self._add_text(entity, matrix, layer)
        elif kind == "INSERT":
            self._add_insert(entity, matrix, layer)
        elif kind == "MLINE":
            self.add_all(entity.virtual_entities(), matrix, layer)
        elif kind not in ("ATTDEF", "VIEWPORT"):
            self.drawing.others[layer, _OTHER_KINDS.get(kind, f"{kind} entity")] += 1

    def _add_insert(self, insert: Any, matrix: Matrix44 | None, layer: str) -> None:
        block = insert.block()
        if block is None or block.block.is_xref:
            self.drawing.others[layer, "missing or external block"] += 1
            return
        for copy in insert.multi_insert() if insert.mcount > 1 else [insert]:
            self.add_all(block, copy.matrix44() * matrix if matrix else copy.matrix44(), layer)
            self.add_all([text for text in copy.attribs if not text.is_invisible], matrix, layer)

    def _add_polyline(self, polyline: Any, matrix: Matrix44 | None, layer: str) -> None:
        if polyline.has_arc:
            self.add_all(polyline.virtual_entities(), matrix, layer)
            return
        light = polyline.dxftype() == "LWPOLYLINE"
        vertices = list(polyline.vertices_in_wcs() if light else polyline.points_in_wcs())
        self._add_stroke(vertices + vertices[:1] * polyline.is_closed, matrix, layer)

    def _add_curve(self, entity: Any, matrix: Matrix44 | None, layer: str, curve: str) -> None:
        path = make_path(entity)
        controls = path.control_vertices()
        _placed(controls, None)
        if size := max((controls[0].distance(other) for other in controls), default=0):
            self._add_stroke(path.flattening(_FLATNESS * size, segments=2), matrix, layer, curve)

    def _add_stroke(
        self, vertices: Iterable[Vec3], matrix: Matrix44 | None, layer: str, curve: str = ""
    ) -> None:
        points = _placed(vertices, matrix)
        self._vertices += len(points)
        check_count(self._vertices, MAX_VERTICES, "vertices")
        if len(points) > 1:
            self.drawing.strokes.append(Stroke(layer, points, curve))

    def _add_text(self, entity: Any, matrix: Matrix44 | None, layer: str) -> None:
        if entity.dxftype() == "MTEXT":
            text = str(plain_mtext(decode_dxf_unicode(entity.text)))
            height, anchor = entity.dxf.char_height, _mtext_anchor(entity)
        else:
            text = decode_dxf_unicode(entity.plain_text())
            height, anchor = entity.dxf.height, _text_anchor(entity)
        cell = cell_in(entity.get_xdata(APPLICATION)) if entity.has_xdata(APPLICATION) else None
        if cell and text_code(cell.name).strip() == entity.dxf.get("text", "").strip():
            text = cell.name  # else it has been renamed in the CAD program
        if text.strip():
            labels, [point] = self.drawing.labels, _placed([anchor], matrix)
            labels.append(Annotation(layer, text, point, height, len(labels), cell))


def _unit(document: Document) -> Unit | None:
    code = document.header.get("$INSUNITS")
    return next((unit for unit, known in UNIT_CODES.items() if known == code), None)


def _is_mesh(polyline: Any) -> bool:
    return bool(polyline.is_polygon_mesh or polyline.is_poly_face_mesh)


def _placed(vertices: Iterable[Vec3], matrix: Matrix44 | None) -> tuple[Point, ...]:
    if matrix is None:
        points = tuple((v.x, v.y) for v in vertices)
    else:  # rounded, since a quarter turn leaves float noise
        points = tuple(
            (round(v.x, 10), round(v.y, 10)) for v in matrix.transform_vertices(vertices)
        )
    if not all(abs(x) <= MAX_COORDINATE >= abs(y) for x, y in points):
        raise ValueError("a coordinate is out of range")
    return points


def _text_anchor(text: Any) -> Vec3:
    """A point just inside the first letter, since a text may start right on a wall."""
    _, start, end = text.get_placement()
    if not (text.dxf.halign or text.dxf.valign):
        start += Vec3.from_angle(math.radians(text.dxf.rotation + 45), text.dxf.height / 4)
    anchor: Vec3 = text.ocs().to_wcs(start.lerp(end) if end else start)
    return anchor


def _mtext_anchor(text: Any) -> Vec3:
    row, column = divmod(text.dxf.attachment_point - 1, 3)
    inward = Vec3(1 - column, row - 1).rotate_deg(text.get_rotation())
    anchor: Vec3 = text.dxf.insert + inward * text.dxf.char_height / 6
    return anchor
