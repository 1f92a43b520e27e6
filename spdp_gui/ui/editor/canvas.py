"""The editor's view of the floor. It turns mouse events into calls on the current tool."""

import math

from PySide6.QtCore import QEvent, QPoint, QPointF, QRect, Qt, Signal
from PySide6.QtGui import (
    QContextMenuEvent,
    QCursor,
    QFocusEvent,
    QHideEvent,
    QKeyEvent,
    QMouseEvent,
    QPainter,
)

from spdp_gui.layout.model import EMPTY, Point
from spdp_gui.layout.squares import cell_at, on_floor, square_at
from spdp_gui.results.track import Track
from spdp_gui.ui.editor.state import EditorState
from spdp_gui.ui.editor.tools.tool import Pointer, Surface, Tool
from spdp_gui.ui.widgets.messages import reporting

_Keys = Qt.KeyboardModifier
_ARROWS = {
    Qt.Key.Key_Left: (-1, 0),
    Qt.Key.Key_Right: (1, 0),
    Qt.Key.Key_Up: (0, 1),
    Qt.Key.Key_Down: (0, -1),
}
_TURNS = {Qt.Key.Key_PageDown: 1, Qt.Key.Key_PageUp: -1}
_PAN_STEP = 60


class EditorCanvas(Surface):
    menu_wanted = Signal(object, QPoint)
    """The Pointer, or None from the keyboard, and the place on the screen."""

    def __init__(self, state: EditorState) -> None:
        super().__init__(state)
        self.tool = Tool(self)
        self.pan_buttons = Qt.MouseButton.MiddleButton
        self._dragging = self._dropped_drag = False
        self._track: Track | None = None
        self.setMouseTracking(True)
        self.setAccessibleName("Floor")
        state.document.changed.connect(self._follow_document)
        state.document.replaced.connect(self.fit)
        state.place_shown.connect(self.reveal)
        for signal in (state.cell_changed, state.display_changed, state.selection_changed):
            signal.connect(self.update)
        self._follow_document()

    def set_tool(self, tool: Tool) -> None:
        self._end_drag()
        self.state.select(None)
        self.tool, self.state.selects = tool, tool.selects
        self.setCursor(tool.cursor)

    def show_track(self, track: Track | None) -> None:
        """During a drag it waits, so that drawing it never holds up the brush."""
        self._track = track
        if not self._dragging:
            self.backdrop.track = track
            self.update()

    def corner_at(self, pointer: Pointer) -> Point | None:
        """The top left of the square there, if it is on the floor."""
        grid, (row, column) = self.state.grid, pointer.square
        return (grid.xs[column], grid.ys[row + 1]) if on_floor(grid, pointer.square) else None

    def corner_under_pointer(self) -> Point | None:
        pointer = self._pointer_at(self.mapFromGlobal(QCursor.pos()).toPointF())
        return self.corner_at(pointer) if self.underMouse() else None

    def menu_place(self) -> QPoint:
        """On the screen: the middle of what is in hand, if that is in view."""
        held, area = self.state.in_hand(), self.floor_area
        middle = self.viewport.to_rect(held.box).center().toPoint() if held else area.center()
        return self.mapToGlobal(middle if area.contains(middle) else area.center())

    def paint_floor(self, painter: QPainter, area: QRect) -> None:
        self.backdrop.paint(painter, self.viewport, self.rect(), self.paper)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        self.tool.paint(painter)

    def event(self, event: QEvent) -> bool:
        """Esc is also the key that stops a solve, but what is in the hand comes first."""
        if event.type() == QEvent.Type.ShortcutOverride and isinstance(event, QKeyEvent):
            selection = self.state.selection
            if event.key() == Qt.Key.Key_Escape and (
                self._dragging or (selection and selection.covers)
            ):
                event.accept()
                return True
        return super().event(event)

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        if event.reason() != QContextMenuEvent.Reason.Mouse:
            self.menu_wanted.emit(None, self.menu_place())
        elif not self._dropped_drag:
            pointer = self._pointer_at(event.pos().toPointF(), event.modifiers())
            self.menu_wanted.emit(pointer, event.globalPos())

    def hideEvent(self, event: QHideEvent) -> None:
        self._end_drag()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        pointer = self._pointer(event)
        if event.button() & self.pan_buttons:
            super().mousePressEvent(event)
        elif event.button() == Qt.MouseButton.RightButton:
            self._pick(pointer)
        elif event.button() == Qt.MouseButton.LeftButton and self.floor_area.contains(
            event.position().toPoint()
        ):
            self.state.show_place(None)
            with reporting(self, self.tool.name):
                is_double = event.type() == QEvent.Type.MouseButtonDblClick
                if not (is_double and self.tool.double_click(pointer)):
                    self.tool.press(pointer)
                    self._dragging = True

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        super().mouseMoveEvent(event)
        pointer = self._pointer(event)
        self._report_position(pointer)
        if self._dragging:
            self.tool.drag(pointer)
        elif not self.is_panning:
            self.tool.hover(pointer)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        super().mouseReleaseEvent(event)
        if self._dragging and event.button() == Qt.MouseButton.LeftButton:
            pointer = self._pointer(event)
            self.tool.drag(pointer)
            self._dragging = False
            with reporting(self, self.tool.name):
                self.tool.release(pointer)
            self._end_drag()

    def leaveEvent(self, event: QEvent) -> None:
        self.pointed.emit("")
        if not self._dragging:
            self._end_drag()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key = Qt.Key(event.key())
        if key == Qt.Key.Key_Escape:
            self._escape()
        elif key in (Qt.Key.Key_Return, Qt.Key.Key_Enter) and not self._dragging:
            self.state.select(None)
        elif key in _TURNS and not self._dragging:
            self._pick_next(_TURNS[key])
        elif key == Qt.Key.Key_Space:
            self._hold_to_pan(True)
        elif key in _ARROWS and not self._dragging:
            right, up = _ARROWS[key]
            with reporting(self, self.tool.name):
                if not self.tool.nudge(right, up):
                    self.set_viewport(self.viewport.panned(QPointF(-right, up) * _PAN_STEP))
        else:
            super().keyPressEvent(event)

    def keyReleaseEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Space and not event.isAutoRepeat():
            self._hold_to_pan(False)

    def focusOutEvent(self, event: QFocusEvent) -> None:
        self._hold_to_pan(False)

    def _hold_to_pan(self, held: bool) -> None:
        self.pan_buttons = Qt.MouseButton.MiddleButton
        if held:
            self.pan_buttons |= Qt.MouseButton.LeftButton
        self.setCursor(Qt.CursorShape.OpenHandCursor if held else self.tool.cursor)

    def _escape(self) -> None:
        if self._dragging:
            self._end_drag()
        elif self.state.selection and self.state.selection.covers:
            self.state.take_back()
        else:
            self.state.select(None)
            self.state.show_place(None)

    def _pick(self, pointer: Pointer) -> None:
        self._dropped_drag = self._dragging
        if self._dragging:
            self._end_drag()
        else:
            self.state.pick_at(pointer.point)

    def _pick_next(self, way: int) -> None:
        if count := len(self.state.document.layout.cells):
            cell = self.state.cell
            self.state.pick((min(way, 0) if cell is None else cell + way) % count)

    def _end_drag(self) -> None:
        self._dragging = False
        self.tool.reset()
        self.measured.emit("")
        self.drafted.emit(None)
        self.show_track(self._track)

    def _follow_document(self) -> None:
        layout = self.state.document.layout
        self._end_drag()
        self.set_floor(layout.bounds, layout.unit)

    def _pointer(self, event: QMouseEvent) -> Pointer:
        return self._pointer_at(event.position(), event.modifiers())

    def _pointer_at(self, pixel: QPointF, keys: Qt.KeyboardModifier = _Keys.NoModifier) -> Pointer:
        point = self.viewport.to_floor(pixel)
        shift, control = bool(keys & _Keys.ShiftModifier), bool(keys & _Keys.ControlModifier)
        return Pointer(pixel, point, square_at(self.state.grid, point), shift, control)

    def _report_position(self, pointer: Pointer) -> None:
        layout = self.state.document.layout
        digits = max(0, math.ceil(math.log10(self.viewport.scale) - 0.5))
        x, y = (f"{value:z.{digits}f} {layout.unit}" for value in pointer.point)
        cell = cell_at(layout, pointer.point)
        name = "" if cell == EMPTY else " ".join(layout.cells[cell].name[:40].split())
        self.pointed.emit(f"{name}    x {x}    y {y}".strip())
