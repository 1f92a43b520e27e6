"""A view of a plan in which two points are picked."""

import math

import numpy as np
from numpy.typing import NDArray
from PySide6.QtCore import QLineF, QPointF, QRect, Qt, Signal
from PySide6.QtGui import QMouseEvent, QPainter

from spdp_gui.drawing import style
from spdp_gui.drawing.floor import strokes
from spdp_gui.drawing.floor.underlay import UnderlayDrawing
from spdp_gui.drawing.text import draw_badge
from spdp_gui.layout.model import Point, Unit
from spdp_gui.layout.underlay import Underlay
from spdp_gui.ui.widgets.floor_view import FloorView

_CLICK = 5
"""In pixels: a press that travels further pans the view."""
_PULL = 8
"""In pixels: a click this near a drawing's corner lands on it."""
_ARM = 9


class MeasuringView(FloorView):
    """The first two clicks set `points`; a later one moves the nearer of them."""

    picked = Signal()

    def __init__(self, underlay: Underlay) -> None:
        super().__init__()
        self._pressed = QPointF()
        self.setCursor(Qt.CursorShape.CrossCursor)
        self.setAccessibleName("The plan, on which to click two points")
        self.show_plan(underlay)

    def show_plan(self, underlay: Underlay) -> None:
        self.points: list[Point] = []
        self._underlay, self._corners = underlay, _corners_of(underlay)
        self._drawing = UnderlayDrawing(Underlay(underlay.box, underlay.image, underlay.lines, 1))
        self.set_floor(underlay.box, Unit.METRE)

    @property
    def floor_area(self) -> QRect:
        """There are no rulers: the plan has no scale yet."""
        return self.rect()

    def paint_floor(self, painter: QPainter, area: QRect) -> None:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.fillRect(
            self.viewport.to_rect(self._underlay.box).adjusted(-8, -8, 8, 8), self.paper
        )
        self._drawing.paint(painter, self.viewport)
        marks = [self.viewport.to_pixel(point) for point in self.points]
        lines = [QLineF(*marks)] if len(marks) == 2 else []
        for arm in QPointF(_ARM, _ARM), QPointF(_ARM, -_ARM):
            lines += [QLineF(mark - arm, mark + arm) for mark in marks]
        strokes.path(painter, lines, 2, style.FORBIDDEN)
        for letter, mark in zip("AB", marks, strict=False):
            draw_badge(painter, mark - QPointF(0, 2.2 * _ARM), letter, 11, style.FORBIDDEN)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._pressed = event.position()
        super().mousePressEvent(event)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        super().mouseReleaseEvent(event)
        travelled = QLineF(self._pressed, event.position()).length()
        if event.button() == Qt.MouseButton.LeftButton and travelled <= _CLICK:
            self._pick(self._pulled(self.viewport.to_floor(event.position())))

    def _pick(self, point: Point) -> None:
        if point in self.points:
            return
        if len(self.points) < 2:
            self.points.append(point)
        else:
            self.points[min(0, 1, key=lambda k: math.dist(self.points[k], point))] = point
        self.update()
        self.picked.emit()

    def _pulled(self, point: Point) -> Point:
        distances = np.hypot(*(self._corners - point).T)
        if not len(distances) or distances.min() * self.viewport.scale > _PULL:
            return point
        x, y = self._corners[distances.argmin()].tolist()
        return x, y


def _corners_of(underlay: Underlay) -> NDArray[np.float64]:
    shares = np.reshape([point for line in underlay.lines for point in line], (-1, 2))
    low, high = np.reshape(underlay.box, (2, 2))
    return np.asarray(low + shares * (high - low), float)
