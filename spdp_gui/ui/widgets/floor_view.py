"""A view of a floor that zooms, pans and has rulers. The editor and the viewer build on it."""

from PySide6.QtCore import QEvent, QPointF, QRect, QRectF, Qt, Signal
from PySide6.QtGui import (
    QColor,
    QInputDevice,
    QMouseEvent,
    QNativeGestureEvent,
    QPainter,
    QPaintEvent,
    QResizeEvent,
    QWheelEvent,
)
from PySide6.QtWidgets import QWidget

from spdp_gui.drawing import style
from spdp_gui.drawing.viewport import Viewport
from spdp_gui.layout.model import Box, Unit
from spdp_gui.ui.widgets.rulers import RULER_WIDTH, paint_rulers

ZOOM_STEP = 1.25
_MARGIN = 24
_FLOOR_PIXELS = (60, 1e6)
"""The least and the most that the floor's longer side may measure."""
_DIMMED_PAPER = "#e9ecef"


class FloorView(QWidget):
    """Subclasses call `set_floor` and override `paint_floor`.

    The view keeps the floor fitted to its size until the user zooms or pans.
    """

    view_changed = Signal()

    def __init__(self, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.viewport = Viewport()
        self.pan_buttons = Qt.MouseButton.LeftButton | Qt.MouseButton.MiddleButton
        self._bounds: Box = 0, 0, 1, 1
        self._unit = Unit.METRE
        self._fitted = True
        self._grabbed: QPointF | None = None
        self._cursor = self.cursor()
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setMinimumSize(200, 160)

    @property
    def floor_area(self) -> QRect:
        """The part of the widget that the rulers leave."""
        return self.rect().adjusted(RULER_WIDTH, RULER_WIDTH, 0, 0)

    @property
    def is_panning(self) -> bool:
        return self._grabbed is not None

    @property
    def paper(self) -> QColor:
        """The floor is a light sheet in both themes, dimmed a little in the dark one."""
        return QColor(
            _DIMMED_PAPER if self.palette().window().color().value() < 128 else style.PAPER
        )

    def set_floor(self, bounds: Box, unit: Unit) -> None:
        """The box that `fit` shows. Another box is fitted anew."""
        refit = bounds != self._bounds
        self._bounds, self._unit = bounds, unit
        if refit:
            self.fit()
        self.update()

    def fit(self) -> None:
        self.set_viewport(Viewport.fitting(self._bounds, QRectF(self.floor_area), _MARGIN))
        self._fitted = True

    def zoom(self, factor: float, pixel: QPointF | None = None) -> None:
        """Round the pixel, or round the middle of the view."""
        whole = self.viewport.to_rect(self._bounds)
        side = max(whole.width(), whole.height())
        factor = min(max(factor, _FLOOR_PIXELS[0] / side), _FLOOR_PIXELS[1] / side)
        at = QRectF(self.floor_area).center() if pixel is None else pixel
        self.set_viewport(self.viewport.zoomed(factor, at))

    def reveal(self, box: Box) -> None:
        """Pan and zoom no more than it takes to show the box, which may be a line or a point."""
        area, rect = QRectF(self.floor_area), self.viewport.to_rect(box)
        share = max(rect.width() / area.width(), rect.height() / area.height())
        side = max(rect.width(), rect.height())
        factor = 0.8 / share if share > 1 else 32 / side if 0 < side < 8 else 1
        if factor != 1 or not (area.contains(rect.topLeft()) and area.contains(rect.bottomRight())):
            self.set_viewport(self.viewport.panned(area.center() - rect.center()))
            self.zoom(factor)

    def set_viewport(self, viewport: Viewport) -> None:
        self.viewport, self._fitted = viewport, False
        self.update()
        self.view_changed.emit()

    def paint_floor(self, painter: QPainter, area: QRect) -> None:
        """Draw what lies in `area`, over the background. `paper` is the colour for the sheet."""

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            area = event.rect() & self.floor_area
            painter.fillRect(area, self.palette().window().color().darker(108))
            painter.save()
            painter.setClipRect(area)
            self.paint_floor(painter, area)
            painter.restore()
            if area != event.rect():
                paint_rulers(painter, self.viewport, self.rect(), self._unit, self.palette())

    def resizeEvent(self, event: QResizeEvent) -> None:
        if self._fitted:
            self.fit()

    def event(self, event: QEvent) -> bool:
        pinch = Qt.NativeGestureType.ZoomNativeGesture
        if isinstance(event, QNativeGestureEvent) and event.gestureType() == pinch:
            self.zoom(1 + event.value(), event.position())
            return True
        return super().event(event)

    def wheelEvent(self, event: QWheelEvent) -> None:
        on_touchpad = event.deviceType() == QInputDevice.DeviceType.TouchPad
        if on_touchpad and not event.pixelDelta().isNull() and not event.modifiers():
            self.set_viewport(self.viewport.panned(QPointF(event.pixelDelta())))
        else:
            self.zoom(ZOOM_STEP ** (event.angleDelta().y() / 120), event.position())

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() & self.pan_buttons and not self.is_panning:
            self._grabbed, self._cursor = event.position(), self.cursor()
            self.setCursor(Qt.CursorShape.ClosedHandCursor)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._grabbed is not None:
            self.set_viewport(self.viewport.panned(event.position() - self._grabbed))
            self._grabbed = event.position()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if self.is_panning and not event.buttons() & self.pan_buttons:
            self._grabbed = None
            self.setCursor(self._cursor)
