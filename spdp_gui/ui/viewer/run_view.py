"""The viewer's floor. Each step is drawn once, so that a fade costs the same on any floor."""

import time

from PySide6.QtCore import QEvent, QRect, QRectF, QTimer, QVariantAnimation
from PySide6.QtGui import QHelpEvent, QPainter, QPixmap
from PySide6.QtWidgets import QToolTip, QWidget

from spdp_gui.drawing import style
from spdp_gui.drawing.floor import strokes
from spdp_gui.drawing.floor.marks import paint_ground, paint_marks
from spdp_gui.drawing.floor.painter import FloorPainter, path_weight
from spdp_gui.drawing.floor.shapes import FloorShapes
from spdp_gui.drawing.options import Overlays
from spdp_gui.drawing.scene import Scene
from spdp_gui.layout.model import EMPTY, Point
from spdp_gui.layout.squares import cell_at
from spdp_gui.results.stations import Station
from spdp_gui.ui.widgets.floor_view import FloorView
from spdp_gui.ui.widgets.messages import plain_tooltip

FADE_MS = 450
DRAW_MS = 1300
_FADE_SHARE = 0.2
"""Of the time in which a scene unfolds, for the step before it to fade."""
_SLOW_SECONDS = 0.02
"""A floor that takes longer to draw is stretched while it moves, and drawn when it rests."""
_REST_MS = 120


class RunView(FloorView):
    def __init__(self, scene: Scene, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.scene = scene
        self.shapes = FloorShapes.of(scene.layout, scene.options.rules)
        self.overlays = Overlays()
        self.picked_station: Station | None = None
        self._ground: QPixmap | None = None
        self._frame: QPixmap | None = None
        self._before: QPixmap | None = None
        self._drawn_for = self._conditions()
        self._drawn_viewport = self.viewport
        self._slow = False
        self._rest = QTimer(self, singleShot=True, interval=_REST_MS)
        self._rest.timeout.connect(self.update)
        self.animation = QVariantAnimation(self, startValue=0.0, endValue=1.0)
        self.animation.valueChanged.connect(self._on_tick)
        self.animation.finished.connect(self.update)
        self.view_changed.connect(self._on_view_changed)
        self.setAccessibleName("Floor with the guide path")
        self.set_floor(self.shapes.bounds, scene.layout.unit)

    @property
    def weight(self) -> float:
        return path_weight(self.shapes, self.viewport)

    def show_scene(self, scene: Scene, fade_ms: float = 0.0, draw_ms: float = 0.0) -> None:
        """A final path or a draft's loops unfold in `draw_ms`; all else fades in `fade_ms`."""
        if self.animation.state() == QVariantAnimation.State.Running and self._ground:
            self._drawn_frame()  # to fade from
        self.animation.stop()
        if scene.layout is not self.scene.layout or scene.options != self.scene.options:
            self._ground = self._frame = None
        if scene.layout is not self.scene.layout or scene.options.rules != self.scene.options.rules:
            self.shapes = FloorShapes.of(scene.layout, scene.options.rules)
            self.set_floor(self.shapes.bounds, scene.layout.unit)
        self.scene, self.picked_station = scene, None
        self._before, self._frame = self._frame, None
        if (duration := round(draw_ms if scene.unfolds else fade_ms)) and self.isVisible():
            self.animation.setDuration(duration)
            self.animation.start()
        self.update()

    def set_overlays(self, overlays: Overlays) -> None:
        self.overlays = overlays
        self._ground = self._frame = None
        self.update()

    def pick_station(self, station: Station | None) -> None:
        self.picked_station = station
        if station:
            self.reveal_points(list(station.segment or [station.point]))
        self.update()

    def reveal_points(self, points: list[Point]) -> None:
        xs, ys = zip(*points, strict=True)
        self.reveal((min(xs), min(ys), max(xs), max(ys)))

    def paint_floor(self, painter: QPainter, area: QRect) -> None:
        if self._drawn_for != self._conditions():
            if self._frame and self._rest.isActive():
                self._paint_stretched(painter, area, self._frame)
                return
            self._ground = self._frame = self._before = None
        moving = self.animation.state() == QVariantAnimation.State.Running
        progress = self.animation.currentValue() if moving else 1.0
        if moving and self.scene.unfolds:
            painter.drawPixmap(0, 0, self._drawn_ground())
            self._paint_before(painter, progress / _FADE_SHARE)
            paint_marks(self._floor(painter), self.scene, self.overlays, progress)
        else:
            painter.drawPixmap(0, 0, self._drawn_frame())
            self._paint_before(painter, progress)
        if self.picked_station:
            self._paint_station(self._floor(painter), self.picked_station)

    def paint_ground(self, floor: FloorPainter) -> None:
        paint_ground(floor, self.scene.options, self.overlays)

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent) and event.type() == QEvent.Type.ToolTip:
            name = self.name_at(self.viewport.to_floor(event.pos().toPointF()))
            QToolTip.showText(event.globalPos(), name and plain_tooltip(name), self)
            return True
        return super().event(event)

    def name_at(self, point: Point) -> str:
        layout = self.scene.layout
        cell = cell_at(layout, point)
        return "" if cell == EMPTY else str(layout.cells[cell].name)

    def _conditions(self) -> tuple[object, ...]:
        return self.viewport, self.size(), self.devicePixelRatioF(), self.paper

    def _floor(self, painter: QPainter) -> FloorPainter:
        return FloorPainter(painter, self.viewport, self.shapes, QRectF(self.floor_area))

    def _drawn_ground(self) -> QPixmap:
        if self._ground is None:
            started = time.perf_counter()
            self._ground = QPixmap(self.size() * self.devicePixelRatioF())
            self._ground.setDevicePixelRatio(self.devicePixelRatioF())
            self._ground.fill(self.paper)
            with QPainter(self._ground) as painter:
                self.paint_ground(self._floor(painter))
            self._drawn_for, self._drawn_viewport = self._conditions(), self.viewport
            self._slow = time.perf_counter() - started > _SLOW_SECONDS
        return self._ground

    def _drawn_frame(self) -> QPixmap:
        if self._frame is None:
            self._frame = self._drawn_ground().copy()
            with QPainter(self._frame) as painter:
                paint_marks(self._floor(painter), self.scene, self.overlays)
        return self._frame

    def _paint_before(self, painter: QPainter, faded: float) -> None:
        if self._before and faded < 1:
            painter.setOpacity(1 - faded)
            painter.drawPixmap(0, 0, self._before)
            painter.setOpacity(1)

    def _paint_stretched(self, painter: QPainter, area: QRect, frame: QPixmap) -> None:
        box = self._drawn_viewport.to_box(QRectF(0, 0, *frame.deviceIndependentSize().toTuple()))
        painter.fillRect(area, self.paper)
        painter.drawPixmap(self.viewport.to_rect(box), frame, QRectF(frame.rect()))

    def _paint_station(self, floor: FloorPainter, station: Station) -> None:
        color = style.cut_color(0)
        floor.tint([station.cell], color, 0.18)
        if station.segment:
            lines = self.viewport.to_lines(station.segment)
            strokes.path(floor.painter, lines, 1.2 * floor.weight, color)
        strokes.trouble_spot(floor.painter, self.viewport.to_pixel(station.point), floor.weight)

    def _on_tick(self, _progress: float) -> None:
        self.update(self.floor_area)

    def _on_view_changed(self) -> None:
        if self._slow:
            self._rest.start()
