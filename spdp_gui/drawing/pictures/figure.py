"""A picture's layout: caption above, floor in the middle, legend and scale bar below."""

from collections.abc import Sequence
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF, QSize, QSizeF
from PySide6.QtGui import QColor, QImage, QPainter

from spdp_gui.drawing import narration, style
from spdp_gui.drawing.floor.legend import ROW_HEIGHT, keys_for, legend_height, paint_legend
from spdp_gui.drawing.floor.marks import paint_ground, paint_marks, shows_stations
from spdp_gui.drawing.floor.painter import FloorPainter
from spdp_gui.drawing.floor.shapes import FloorShapes
from spdp_gui.drawing.options import PIXEL_RANGE, PictureOptions
from spdp_gui.drawing.pictures.scales import SCALE_BAR_ROOM, paint_scale_bar
from spdp_gui.drawing.scene import Scene
from spdp_gui.drawing.text import clipped, draw_text
from spdp_gui.drawing.viewport import Viewport

_WIDTH = 1100.0
"""The figure is laid out at about this width and then scaled, so that every size looks alike."""
_MARGIN = 36.0
_FLOOR_MARGIN = 18.0
_SMALLEST_TEXT = 8
"""In the picture's own pixels."""


class Line(NamedTuple):
    text: str
    size: int
    color: str = style.INK
    bold: bool = False


def paragraph(line: Line, width: float, most: int = 3) -> list[Line]:
    texts = clipped(line.text, width, line.size, most, line.bold)
    return [line._replace(text=text) for text in texts]


def height_of(lines: Sequence[Line]) -> float:
    return sum(1.45 * line.size for line in lines)


def paint_lines(painter: QPainter, corner: QPointF, lines: Sequence[Line]) -> None:
    for k, line in enumerate(lines):
        at = corner + QPointF(0, height_of(lines[:k]) + height_of([line]) / 2)
        draw_text(painter, at, line.text, line.size, line.color, bold=line.bold)


class Figure:
    """Room for any of `scenes`, which share a floor, so that it keeps its place in an animation."""

    def __init__(self, scenes: Sequence[Scene], options: PictureOptions, usual_width: int) -> None:
        self._options, self._rules_options = options, scenes[0].options
        self.shapes = FloorShapes.of(scenes[0].layout, scenes[0].options.rules)
        width, height = options.width or usual_width, options.height
        # A wide, low picture is laid out wider, or its caption would leave no room for the floor.
        self._width = max(_WIDTH, 620 * width / height if height else 0)
        self._zoom = width / self._width
        inner = self._width - 2 * _MARGIN
        above = _MARGIN + max(height_of(self._caption(scene)) for scene in scenes)
        keys = keys_for(scenes, options.overlays)
        below = max(ROW_HEIGHT, legend_height(keys, inner - SCALE_BAR_ROOM)) + 0.7 * _MARGIN
        if height is None:
            left, bottom, right, top = self.shapes.bounds
            tall = min(inner, max(120, inner * (top - bottom) / (right - left)))
            height = round((above + tall + 2 * _FLOOR_MARGIN + below) * self._zoom)
        self.size = QSize(width, min(height, PIXEL_RANGE[1]))
        room = self.size.height() / self._zoom - above - below
        self._floor_area = QRectF(_MARGIN, above, inner, room)
        wider = self._floor_area.adjusted(-_FLOOR_MARGIN, 0, _FLOOR_MARGIN, 0)
        self.viewport = Viewport.fitting(self.shapes.bounds, wider, _FLOOR_MARGIN)
        self._ground: QImage | None = None

    def paint(self, painter: QPainter, scene: Scene) -> None:
        floor = self._floor_painter(painter)
        self._paint_ground(floor)
        self._paint_scene(floor, scene, 1.0)

    def image(self, scene: Scene, share: float = 1.0) -> QImage:
        """`share` is as for `paint_marks`."""
        if self._ground is None:
            self._ground = QImage(self.size, QImage.Format.Format_RGB32)
            with QPainter(self._ground) as painter:
                self._paint_ground(self._floor_painter(painter))
        image = self._ground.copy()
        with QPainter(image) as painter:
            self._paint_scene(self._floor_painter(painter), scene, share)
        return image

    @property
    def floor_rect(self) -> QRectF:
        """The band between caption and legend, in the picture's pixels."""
        area = self._floor_area
        size = QSizeF(self.size.width(), area.height() * self._zoom)
        return QRectF(QPointF(0, area.top() * self._zoom), size)

    def _floor_painter(self, painter: QPainter) -> FloorPainter:
        painter.scale(self._zoom, self._zoom)
        floor = FloorPainter(painter, self.viewport, self.shapes, self._floor_area)
        floor.smallest_text = max(2, min(9, round(_SMALLEST_TEXT / self._zoom)))
        return floor

    def _paint_ground(self, floor: FloorPainter) -> None:
        whole = QRectF(0, 0, self._width + 1, self.size.height() / self._zoom + 1)
        floor.painter.fillRect(whole, QColor(style.PAPER))
        paint_ground(floor, self._rules_options, self._options.overlays)
        right = self._floor_area.bottomRight() + QPointF(0, ROW_HEIGHT / 2)
        paint_scale_bar(floor.painter, right, self.viewport.scale, self.shapes.layout.unit)

    def _paint_scene(self, floor: FloorPainter, scene: Scene, share: float) -> None:
        overlays, area = self._options.overlays, self._floor_area
        paint_marks(floor, scene, overlays, share)
        paint_lines(floor.painter, QPointF(_MARGIN, 0.75 * _MARGIN), self._caption(scene))
        keys = keys_for([scene], overlays, shows_stations(floor.weight))
        below = QRectF(area.left(), area.bottom(), area.width() - SCALE_BAR_ROOM, ROW_HEIGHT)
        paint_legend(floor.painter, below, keys)

    def _caption(self, scene: Scene) -> list[Line]:
        step = f"Step {scene.number}" if scene.number else ""
        notes = [narration.figures(scene), narration.rules_text(scene.options, scene.layout.unit)]
        lines = [
            Line(" · ".join(filter(None, [self._options.title, step])), 14, style.FAINT_INK),
            Line(narration.sentence(scene), 17 if step else 22, bold=True),
            Line(" ".join(notes), 14, style.FAINT_INK),
        ]
        return [part for line in lines for part in paragraph(line, self._width - 2 * _MARGIN)]
