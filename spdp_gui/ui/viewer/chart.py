"""The lower bound and the best length by step. When they meet, the path is proven shortest."""

import math
from collections.abc import Sequence

from PySide6.QtCore import QLineF, QPointF, QRectF, Signal
from PySide6.QtGui import QColor, QMouseEvent, QPainter, QPaintEvent, QPen, QPolygonF
from PySide6.QtWidgets import QWidget

from spdp_gui.drawing import style
from spdp_gui.drawing.floor import strokes
from spdp_gui.drawing.pictures.scales import round_down
from spdp_gui.drawing.scene import Scene
from spdp_gui.drawing.text import draw_text, text_width
from spdp_gui.layout.wording import number, reading_unit
from spdp_gui.results.verdict import gap_is_telling

_TEXT = 11
_ON_LIGHT = style.PATH, "#b84d00"
_ON_DARK = "#7fb2ff", "#ffab5e"

Series = list[float | None]


class Chart(QWidget):
    step_clicked = Signal(int)

    def __init__(self) -> None:
        super().__init__()
        self.best: Series = []
        self.bounds: Series = []
        self._step, self._unit, self._last = -1, "", ""
        self.setFixedHeight(132)
        self.setAccessibleName("Chart of the best length and the lower bound by step")
        self.setToolTip(
            "<p>No path can be shorter than the lower bound. "
            "When the two lines meet, the best path is proven shortest.</p>"
        )

    def show_scenes(self, scenes: Sequence[Scene]) -> None:
        self.best, self.bounds = [], []
        if scenes:
            self._last = "Result" if scenes[-1].result else f"Step {len(scenes)}"
            for scene in scenes:
                best = scene.iteration.best if scene.iteration else scene.track
                self.best.append(best.length if best else None)
                bound = scene.moment.lower_bound if scene.moment else None
                self.bounds.append(
                    bound if not best or gap_is_telling(best.length, bound) else None
                )
            longest = max(filter(None, [*self.best, *self.bounds]), default=0)
            self._unit, factor = reading_unit(longest, scenes[0].layout.unit)
            for series in (self.best, self.bounds):
                series[:] = [value and value * factor for value in series]
        self.setVisible(len(self.best) > 1 and any([*self.best, *self.bounds]))
        self.update()

    def show_step(self, step: int) -> None:
        self._step = step
        self.update()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        plot = self._plot(self._ticks())
        share = (event.position().x() - plot.left()) / plot.width()
        self.step_clicked.emit(round(share * (len(self.best) - 1)))

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        self.mousePressEvent(event)

    def paintEvent(self, event: QPaintEvent) -> None:
        ticks, ink = self._ticks(), self.palette().windowText().color()
        plot, faint = self._plot(ticks), style.tint(ink.name(), 0.7)
        colors = _ON_DARK if ink.value() > 128 else _ON_LIGHT
        pens = style.pen(colors[0], 2), style.pen(colors[1], 2, (2.5, 1.5))
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            for tick in ticks:
                left = self._place(plot, ticks, 0, tick)
                rule = QLineF(left, QPointF(plot.right(), left.y()))
                strokes.stroke(painter, [rule], style.tint(ink.name(), 0.13), 1)
                draw_text(painter, left - QPointF(6, 0), number(tick), _TEXT, faint, align=1)
            down = QPointF(0, 12)
            draw_text(painter, plot.bottomLeft() + down, "Step 1", _TEXT, faint)
            draw_text(painter, plot.bottomRight() + down, self._last, _TEXT, faint, align=1)
            x = self._place(plot, ticks, self._step, 0).x()
            strokes.stroke(painter, [QLineF(x, plot.top(), x, plot.bottom())], faint, 1)
            for series, pen in zip((self.best, self.bounds), pens, strict=True):
                self._paint_series(painter, plot, ticks, series, pen)
            self._paint_key(painter, pens, ink)

    def _paint_series(
        self, painter: QPainter, plot: QRectF, ticks: list[float], series: Series, pen: QPen
    ) -> None:
        points = {k: self._place(plot, ticks, k, v) for k, v in enumerate(series) if v is not None}
        painter.setPen(pen)
        painter.drawPolyline(QPolygonF(list(points.values())))
        for step in {self._step, max(points, default=-1)}.intersection(points):
            strokes.dot(painter, points[step], 3.2, pen.color().name())

    def _paint_key(self, painter: QPainter, pens: Sequence[QPen], ink: QColor) -> None:
        x = 2.0
        for text, pen in zip((f"Best length ({self._unit})", "Lower bound"), pens, strict=True):
            painter.setPen(pen)
            painter.drawLine(QLineF(x, 9, x + 21, 9))
            draw_text(painter, QPointF(x + 27, 9), text, _TEXT, ink)
            x += 43 + text_width(text, _TEXT)

    def _ticks(self) -> list[float]:
        values = [value for value in (*self.best, *self.bounds) if value] or [1.0]
        spare = max(values) / 200  # keeps a level line off the chart's edge
        low, high = max(0, min(values) - spare), max(values) + spare
        step = round_down((high - low) / 1.5)
        return [k * step for k in range(math.floor(low / step), math.ceil(high / step) + 1)]

    def _plot(self, ticks: list[float]) -> QRectF:
        labels = max(text_width(number(tick), _TEXT) for tick in ticks)
        return QRectF(self.rect()).adjusted(labels + 9, 28, -6, -20)

    def _place(self, plot: QRectF, ticks: list[float], step: int, value: float) -> QPointF:
        across = step / max(1, len(self.best) - 1)
        up = (value - ticks[0]) / (ticks[-1] - ticks[0])
        return QPointF(plot.left() + across * plot.width(), plot.bottom() - up * plot.height())
