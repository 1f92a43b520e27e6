"""A drawing as plain lines and texts in the plane, with its blocks unfolded."""

from collections import Counter
from collections.abc import Iterable
from concurrent.futures import CancelledError
from dataclasses import dataclass, field
from pathlib import Path, PureWindowsPath
from typing import Any

from ezdxf.document import Drawing as Document
from ezdxf.math import Matrix44, Vec3

from spdp_gui.errors import InputError
from spdp_gui.formats.document import Progress, no_progress
from spdp_gui.formats.dxf import entities
from spdp_gui.formats.dxf.conventions import (
    APPLICATION,
    FLOOR_LAYERS,
    UNIT_CODES,
    Layer,
    cell_in,
    text_code,
)
from spdp_gui.formats.dxf.entities import decoded
from spdp_gui.formats.dxf.loading import check_blocks, load_document
from spdp_gui.formats.dxf.saved_rules import saved_rules
from spdp_gui.formats.dxf.strokes import Annotation, Stroke
from spdp_gui.formats.limits import MAX_VERTICES, check_count
from spdp_gui.formats.names import quoted
from spdp_gui.layout.model import MAX_COORDINATE, Point, Unit
from spdp_gui.results.records import Options

_OTHER_KINDS = {"IMAGE": "image", "DIMENSION": "dimension", "POINT": "point", "LEADER": "leader"}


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
    references: list[str] = field(default_factory=list)
    """The other files that the drawing shows, and does not hold."""
    options: Options | None = None
    """The rules that SPDP saved in it."""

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
        drawing = _Collector(document, progress).collect(document.modelspace())
        if not drawing.strokes and not drawing.references:
            sheets = (sheet for sheet in document.layouts if sheet.is_any_paperspace)
            if sheet := max(sheets, key=len, default=None):
                on_paper = _Collector(document, progress).collect(sheet)
                if on_paper.strokes:
                    drawing = on_paper
                    notices.append(
                        f"Model space has no lines, so the paper space {quoted(sheet.name)} was "
                        "read. It may be drawn to a scale: check the floor's size."
                    )
        drawing.options = saved_rules(document) if drawing.is_own else None
    except (InputError, CancelledError):
        raise
    except Exception as error:  # ezdxf loads lazily, so damage may show only now
        raise InputError(f"The drawing is damaged: {error}") from error
    drawing.notices = notices
    return drawing


class _Collector:
    def __init__(self, document: Document, progress: Progress) -> None:
        self._drawing = Drawing(
            unit=_unit(document),
            hidden={
                decoded(layer.dxf.name)
                for layer in document.layers
                if layer.is_off() or layer.is_frozen()
            },
        )
        self._spelling = {layer.dxf.name.lower(): layer.dxf.name for layer in document.layers}
        self._document, self._progress = document, progress
        self._entities = self._vertices = 0

    def collect(self, space: Any) -> Drawing:
        check_blocks(self._document, space)
        self._add_all(space, None, "0")
        return self._drawing

    def _add_all(self, things: Iterable[Any], matrix: Matrix44 | None, host: str) -> None:
        """Within a block, what is on layer 0 takes the layer of the insert, the `host`."""
        for entity in things:
            self._entities += 1
            if self._entities % 1000 == 0:
                self._progress(0)
            name = entity.dxf.get("layer", "0") if entity.dxf.is_supported("layer") else "0"
            layer = host if name == "0" else self._spelling.setdefault(name.lower(), name)
            try:
                self._add(entity, matrix, decoded(layer))
            except (InputError, CancelledError):
                raise
            except Exception:  # one bad entity must not lose the drawing
                self._drawing.others[layer, "damaged entity"] += 1

    def _add(self, entity: Any, matrix: Matrix44 | None, layer: str) -> None:
        kind = entity.dxftype()
        if entity.dxf.is_supported("invisible") and entity.dxf.invisible:
            self._drawing.others[layer, "invisible entity"] += 1
        elif kind == "MLINE" or (kind == "POLYLINE" and entity.is_poly_face_mesh):
            self._add_all(entity.virtual_entities(), matrix, layer)
        elif kind in entities.SHAPES and not (kind == "POLYLINE" and entity.is_polygon_mesh):
            self._add_shape(entity, matrix, layer)
        elif kind in entities.TEXTS:
            self._add_text(entity, matrix, layer)
        elif kind == "INSERT":
            self._add_insert(entity, matrix, layer)
        elif kind not in ("ATTDEF", "VIEWPORT"):
            self._drawing.others[layer, _OTHER_KINDS.get(kind, f"{kind} entity")] += 1

    def _add_insert(self, insert: Any, matrix: Matrix44 | None, layer: str) -> None:
        block = insert.block()
        if block is None:
            self._drawing.others[layer, "missing block"] += 1
        elif (block.block.is_xref or block.block.is_xref_overlay) and not len(block):
            name = PureWindowsPath(block.block.dxf.get("xref_path", "")).name or block.name
            if layer not in self._drawing.hidden and decoded(name) not in self._drawing.references:
                self._drawing.references.append(decoded(name))
        else:
            for copy in insert.multi_insert() if insert.mcount > 1 else [insert]:
                self._add_all(block, copy.matrix44() * matrix if matrix else copy.matrix44(), layer)
                self._add_all([a for a in copy.attribs if not a.is_invisible], matrix, layer)

    def _add_shape(self, entity: Any, matrix: Matrix44 | None, layer: str) -> None:
        curve = entities.CURVES.get(entity.dxftype(), "")
        width = entities.width_of(entity) * (matrix.ux.magnitude if matrix else 1)
        for vertices in entities.lines_of(entity):
            points = _placed(vertices, matrix)
            self._vertices += len(points)
            check_count(self._vertices, MAX_VERTICES, "vertices")
            if len(points) > 1:
                self._drawing.strokes.append(Stroke(layer, points, curve, _size(width)))

    def _add_text(self, entity: Any, matrix: Matrix44 | None, layer: str) -> None:
        if not (words := entities.words_of(entity)):
            return
        text, labels = words.text, self._drawing.labels
        cell = cell_in(entity.get_xdata(APPLICATION)) if entity.has_xdata(APPLICATION) else None
        if cell and text_code(cell.name).strip() == entity.dxf.get("text", "").strip():
            text = cell.name  # else it has been renamed in the CAD program
        if text.strip():
            way = matrix.transform_direction(words.direction) if matrix else words.direction
            point, middle = _placed([words.anchor, words.middle], matrix)
            height, angle = _size(words.height * way.magnitude), _size(way.angle_deg % 360)
            labels.append(Annotation(layer, text, point, height, len(labels), middle, angle, cell))


def _unit(document: Document) -> Unit | None:
    code = document.header.get("$INSUNITS")
    return next((unit for unit, known in UNIT_CODES.items() if known == code), None)


def _size(value: float) -> float:
    return value if 0 <= value <= MAX_COORDINATE else 0.0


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
