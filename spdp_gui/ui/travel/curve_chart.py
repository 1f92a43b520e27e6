"""Loaded travel against the length of track. Each dot is a design to look at, and to take."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from PySide6.QtCore import QEvent, QLineF, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QKeyEvent, QMouseEvent, QPainter, QPaintEvent, QPolygonF
from PySide6.QtWidgets import QWidget

from spdp_gui.drawing import style
from spdp_gui.drawing.floor import strokes
from spdp_gui.drawing.pictures.scales import round_down
from spdp_gui.drawing.text import draw_text, text_width
from spdp_gui.layout.model import Unit
from spdp_gui.layout.wording import number, reading_unit
from spdp_gui.travel.wording import travel_unit

_TEXT = 11
_REACH = 40
"""In pixels, from the pointer to the dot that it means."""
_STEPS = {Qt.Key.Key_Left: -1, Qt.Key.Key_Right: 1}


class Dot(NamedTuple):
    length: float
    travel: float
    label: str = ""


class CurveChart(QWidget):
    pointed = Signal()
    """`index` has changed."""
    taken = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.dots: Sequence[Dot] = ()
        self.index: int | None = None
        """Of the dot under the pointer, or the one that the arrow keys have reached."""
        self._rings: Sequence[Dot] = ()
        self._floor, self._unit = 0.0, Unit.METRE
        self.setMouseTracking(True)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setMinimumHeight(120)
        self.setAccessibleName("Chart of loaded travel against the length of track")

    def show_curve(
        self, dots: Sequence[Dot], rings: Sequence[Dot], floor: float, unit: Unit
    ) -> None:
        """`rings` mark tracks to compare with, and `floor` is travel with every border built."""
        before = None if self.index is None else self.dots[self.index]
        self.dots, self._rings, self._floor, self._unit = dots, rings, floor, unit
        self.index = None
        if before and dots:
            self.index = min(range(len(dots)), key=lambda k: abs(dots[k].length - before.length))
        self.update()

    def place(self, dot: Dot) -> QPointF:
        plot, (xs, ys) = self._plot(), self._ranges()
        across = (dot.length - xs[0]) / (xs[1] - xs[0])
        up = (dot.travel - ys[0]) / (ys[1] - ys[0])
        return QPointF(plot.left() + across * plot.width(), plot.bottom() - up * plot.height())

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        gaps = [QLineF(self.place(dot), event.position()).length() for dot in self.dots]
        self._point_at(gaps.index(min(gaps)) if min(gaps, default=math.inf) <= _REACH else None)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.mouseMoveEvent(event)
        if self.index is not None and event.button() == Qt.MouseButton.LeftButton:
            self.taken.emit()

    def leaveEvent(self, event: QEvent) -> None:
        self._point_at(None)

    def focusOutEvent(self, event: QEvent) -> None:
        self._point_at(None)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in _STEPS and self.dots:
            index = 0 if self.index is None else self.index + _STEPS[Qt.Key(event.key())]
            self._point_at(min(max(index, 0), len(self.dots) - 1))
        elif event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter) and self.index is not None:
            self.taken.emit()
        else:
            super().keyPressEvent(event)

    def paintEvent(self, event: QPaintEvent) -> None:
        if not (self.dots or self._rings):
            return
        ink = self.palette().windowText().color().name()
        color = "#7fb2ff" if self.palette().windowText().color().value() > 128 else style.PATH
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            self._paint_axes(painter, ink)
            places = list(map(self.place, self.dots))
            painter.setPen(style.pen(color, 2))
            painter.drawPolyline(QPolygonF(places))
            for k, at in enumerate(places):
                strokes.dot(painter, at, 6 if k == self.index else 3.5, color)
            for ring in self._rings:
                at = self.place(ring)
                painter.setPen(style.pen(ink, 1.5))
                painter.setBrush(Qt.BrushStyle.NoBrush)
                painter.drawEllipse(at, 7, 7)
                leftward = at.x() > self.width() - 100
                at += QPointF(-10 if leftward else 10, -10)
                draw_text(painter, at, ring.label, _TEXT, ink, align=float(leftward))

    def _paint_axes(self, painter: QPainter, ink: str) -> None:
        plot, (xs, ys), faint = self._plot(), self._ranges(), style.tint(ink, 0.7)
        x_unit, x_factor = reading_unit(xs[1], self._unit)
        y_unit, y_factor = travel_unit(ys[1], self._unit)
        for tick in _ticks(ys[0] * y_factor, ys[1] * y_factor, 2.5):
            left = self.place(Dot(xs[0], tick / y_factor))
            rule = QLineF(left, QPointF(plot.right(), left.y()))
            strokes.stroke(painter, [rule], style.tint(ink, 0.13), 1)
            draw_text(painter, left - QPointF(6, 0), number(tick), _TEXT, faint, align=1)
        for tick in _ticks(xs[0] * x_factor, xs[1] * x_factor, max(2, plot.width() / 170)):
            at = self.place(Dot(tick / x_factor, ys[0])) + QPointF(0, 19)
            draw_text(painter, at, f"{number(tick)} {x_unit}", _TEXT, faint, align=0.5)
        title = f"Loaded travel in {y_unit} an hour, by length of track"
        draw_text(painter, QPointF(2, 8), title, _TEXT, faint)
        left = self.place(Dot(xs[0], self._floor))
        strokes.stroke(painter, [QLineF(left, QPointF(plot.right(), left.y()))], faint, 1, 4, 3)
        draw_text(painter, left + QPointF(4, 8), "Every border built", _TEXT, faint)

    def _point_at(self, index: int | None) -> None:
        if index != self.index:
            self.index = index
            shape = Qt.CursorShape
            self.setCursor(shape.ArrowCursor if index is None else shape.PointingHandCursor)
            self.update()
            self.pointed.emit()

    def _ranges(self) -> list[tuple[float, float]]:
        dots = [*self.dots, *self._rings]
        ranges = []
        for values in [dot.length for dot in dots], [self._floor, *(dot.travel for dot in dots)]:
            low, high = min(values), max(values)
            spare = 0.06 * (high - low) or 0.05 * high or 1
            ranges.append((low - spare, high + spare))
        return ranges

    def _plot(self) -> QRectF:
        return QRectF(self.rect()).adjusted(text_width("00000", _TEXT) + 8, 28, -24, -28)


def _ticks(low: float, high: float, least: float) -> list[float]:
    step = round_down((high - low) / least)
    return [k * step for k in range(math.ceil(max(low, 0) / step), math.floor(high / step) + 1)]
