"""The one interface of the editor's tools. The canvas only forwards events to it."""

from dataclasses import dataclass

import numpy as np
from PySide6.QtCore import QPointF, Qt, Signal
from PySide6.QtGui import QColor, QPainter

from spdp_gui.drawing import style
from spdp_gui.layout.edits.resizing import size_text
from spdp_gui.layout.graph.walls import Wall, wall_along
from spdp_gui.layout.model import EMPTY, Box, Layout, Point
from spdp_gui.layout.squares import Square, cell_at, shifted
from spdp_gui.ui.editor.backdrop import ACCENT, Backdrop
from spdp_gui.ui.editor.state import EditorState
from spdp_gui.ui.widgets.floor_view import FloorView

LEAST_DRAG = 4
"""In pixels. Anything less is a click."""
_WALL_REACH = 5


@dataclass(frozen=True)
class Pointer:
    pixel: QPointF
    point: Point
    square: Square
    """Of the state's `grid`."""
    shift: bool
    control: bool


class Surface(FloorView):
    """What a tool may use of the canvas."""

    pointed = Signal(str)
    """The position under the pointer, and the cell there."""
    measured = Signal(str)
    """The size of what is being dragged."""
    drafted = Signal(object)
    """The Draft of a stroke that is under way, and None once the stroke is over."""
    rename_wanted = Signal()

    def __init__(self, state: EditorState) -> None:
        super().__init__()
        self.state, self.backdrop = state, Backdrop(state)

    def show_cursor(self, cursor: Qt.CursorShape) -> None:
        if not self.pan_buttons & Qt.MouseButton.LeftButton and not self.is_panning:
            self.setCursor(cursor)

    def wall_at(self, pointer: Pointer) -> Wall | None:
        """With Ctrl, only the stretch between two nodes. A small cell keeps a free middle."""
        shapes, point = self.backdrop.shapes, np.array(pointer.point)
        if not len(shapes.segments):
            return None
        outside = np.maximum(shapes.segments[:, [0, 3]] - point, point - shapes.segments[:, [2, 1]])
        distances = np.hypot(*np.maximum(outside, 0).T)
        edge, reach = int(distances.argmin()), _WALL_REACH / self.viewport.scale
        if (cell := cell_at(shapes.layout, pointer.point)) != EMPTY:
            reach = min(
                reach, (shapes.cell_boxes[cell, 2:] - shapes.cell_boxes[cell, :2]).min() / 4
            )
        return (
            wall_along(shapes.graph, edge, not pointer.control)
            if distances[edge] <= reach
            else None
        )

    def update_box(self, box: Box | None) -> None:
        if box:
            rect = self.viewport.to_rect(box).adjusted(-3, -3, 3, 3).toAlignedRect()
            self.update(rect & self.floor_area)


class Tool:
    """A drag is `press`, any number of `drag`s, and `release`; `reset` follows or cuts it short."""

    name = ""
    icon = ""
    key = ""
    tip = ""
    usage = ""
    cursor = Qt.CursorShape.CrossCursor
    has_size = paints = selects = False

    def __init__(self, canvas: Surface) -> None:
        self.canvas, self.state, self.document = canvas, canvas.state, canvas.state.document
        self._mark: Box | None = None

    @property
    def hint(self) -> str:
        """One line above the floor, on what a drag would do now."""
        return self.usage

    def hover(self, pointer: Pointer) -> None:
        """The pointer moved with no button held."""

    def press(self, pointer: Pointer) -> None:
        """The left button went down."""

    def drag(self, pointer: Pointer) -> None:
        """The pointer moved with the left button held."""

    def release(self, pointer: Pointer) -> None:
        """The left button came up: the time to edit the document."""

    def double_click(self, pointer: Pointer) -> bool:
        """Whether the tool took it; if not, it counts as one more press."""
        return False

    def nudge(self, right: int, up: int) -> bool:
        """Whether the tool took an arrow key; if not, the view pans."""
        return False

    def reset(self) -> None:
        """Forget the drag, and whatever was worked out from the document."""
        self.mark(None)

    def paint(self, painter: QPainter) -> None:
        if self._mark:
            self.draw_box(painter, self._mark, style.tint(ACCENT, 0.12))

    def mark(self, box: Box | None) -> None:
        """Show a box that follows the pointer, repainting only where it was and where it is."""
        if box != self._mark:
            self.canvas.update_box(self._mark)
            self.canvas.update_box(box)
            self._mark = box

    def draw_box(self, painter: QPainter, box: Box, fill: QColor) -> None:
        painter.setPen(style.pen(ACCENT, 1.5))
        painter.setBrush(fill)
        painter.drawRect(self.canvas.viewport.to_rect(box))

    def report_size(self, box: Box | None) -> None:
        self.canvas.measured.emit(box_size(box, self.document.layout) if box else "")


def box_size(box: Box, layout: Layout) -> str:
    return size_text(shifted(box[2], -box[0]), shifted(box[3], -box[1]), layout.unit)
