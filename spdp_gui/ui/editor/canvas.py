"""The editor's view of the floor. It turns mouse events into calls on the current tool."""

import math

from PySide6.QtCore import QEvent, QPointF, QRect, Qt
from PySide6.QtGui import QFocusEvent, QKeyEvent, QMouseEvent, QPainter

from spdp_gui.layout.model import EMPTY
from spdp_gui.layout.squares import cell_at, square_at
from spdp_gui.results.track import Track
from spdp_gui.ui.editor.state import EditorState
from spdp_gui.ui.editor.tools.tool import Pointer, Surface, Tool
from spdp_gui.ui.widgets.messages import reporting

_ARROWS = {
    Qt.Key.Key_Left: (-1, 0),
    Qt.Key.Key_Right: (1, 0),
    Qt.Key.Key_Up: (0, 1),
    Qt.Key.Key_Down: (0, -1),
}
_PAN_STEP = 60


class EditorCanvas(Surface):
    def __init__(self, state: EditorState) -> None:
        super().__init__(state)
        self.tool = Tool(self)
        self.pan_buttons = Qt.MouseButton.MiddleButton
        self._dragging = False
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
        self.tool = tool
        self.setCursor(tool.cursor)

    def show_track(self, track: Track | None) -> None:
        """During a drag it waits, so that drawing it never holds up the brush."""
        self._track = track
        if not self._dragging:
            self.backdrop.track = track
            self.update()

    def paint_floor(self, painter: QPainter, area: QRect) -> None:
        self.backdrop.paint(painter, self.viewport, self.rect(), self.paper)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        self.tool.paint(painter)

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
            self.set_tool(self.tool)
            self.state.show_place(None)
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

    def _pick(self, pointer: Pointer) -> None:
        if self._dragging:
            self._end_drag()
        else:
            cell = cell_at(self.state.document.layout, pointer.point)
            self.state.select(None)
            self.state.choose(None if cell == EMPTY else cell)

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
        point = self.viewport.to_floor(event.position())
        shift = bool(event.modifiers() & Qt.KeyboardModifier.ShiftModifier)
        return Pointer(event.position(), point, square_at(self.state.document.layout, point), shift)

    def _report_position(self, pointer: Pointer) -> None:
        layout = self.state.document.layout
        digits = max(0, math.ceil(math.log10(self.viewport.scale) - 0.5))
        x, y = (f"{value:z.{digits}f} {layout.unit}" for value in pointer.point)
        cell = cell_at(layout, pointer.point)
        name = "" if cell == EMPTY else " ".join(layout.cells[cell].name[:40].split())
        self.pointed.emit(f"{name}    x {x}    y {y}".strip())
