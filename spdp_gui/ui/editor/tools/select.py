"""Selecting a cell or an area, and moving it."""

from bisect import bisect_left, bisect_right

import numpy as np
from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QPainter

from spdp_gui.drawing import style
from spdp_gui.drawing.floor.painter import FloorPainter
from spdp_gui.layout.edits.moving import moved
from spdp_gui.layout.model import EMPTY, Layout, Point
from spdp_gui.layout.squares import (
    Axis,
    Block,
    block_between,
    box_of,
    cell_at,
    on_floor,
    square_at,
    tidy,
)
from spdp_gui.layout.wording import coordinate_text, number
from spdp_gui.ui.editor.backdrop import ACCENT
from spdp_gui.ui.editor.state import Selection
from spdp_gui.ui.editor.tools.tool import Pointer, Tool

_STILL = 0.0, 0.0


class Select(Tool):
    name, icon, key = "Select", "select", "V"
    tip = "move a cell or an area"
    usage = "Drag a cell to move it. Shift+drag selects an area. Arrows nudge, Delete clears."
    cursor = Qt.CursorShape.ArrowCursor

    _start: Pointer | None = None
    _moving = False
    _shift: Point = _STILL

    def press(self, pointer: Pointer) -> None:
        layout, selection = self.document.layout, self.state.selection
        cell = cell_at(layout, pointer.point)
        held = selection and on_floor(layout, pointer.square) and selection.squares[pointer.square]
        self._start = pointer
        self._moving = not pointer.shift and (bool(held) or cell != EMPTY)
        if not self._moving:
            self.state.select(None)
        elif not held:
            self.state.choose(cell)
            self.state.select(Selection(layout, layout.grid == cell))

    def drag(self, pointer: Pointer) -> None:
        layout, selection = self.document.layout, self.state.selection
        if self._start is None or (pointer.pixel - self._start.pixel).manhattanLength() < 4:
            return
        if self._moving and selection:
            (x, y), (x0, y0) = pointer.point, self._start.point
            left, bottom, right, top = selection.shapes.bounds
            dx = _snapped_shift(layout.xs, left, right, x - x0)
            dy = _snapped_shift(layout.ys, bottom, top, y - y0)
            self._shift = dx, dy
            self.canvas.measured.emit(f"by {number(dx)}, {coordinate_text(dy, layout.unit)}")
            self.canvas.update()
        else:
            block = block_between(layout, self._start.square, pointer.square)
            self.mark(box_of(layout, block) if block else None)
            self.report_size(self._mark)

    def release(self, pointer: Pointer) -> None:
        layout = self.document.layout
        if self._moving:
            self._move(self._shift)
        elif self._start and self._mark:
            self._select_block(block_between(layout, self._start.square, pointer.square))

    def double_click(self, pointer: Pointer) -> bool:
        if (cell := cell_at(self.document.layout, pointer.point)) != EMPTY:
            self.state.choose(cell)
            self.canvas.rename_wanted.emit()
        return cell != EMPTY

    def reset(self) -> None:
        super().reset()
        self._start, self._moving, self._shift = None, False, _STILL

    def select_all(self) -> None:
        layout = self.document.layout
        self._select_block(block_between(layout, (0, 0), layout.grid.shape))

    def nudge(self, right: int, up: int) -> bool:
        """Move the selection to the next grid line."""
        if selection := self.state.selection:
            layout, box = selection.layout, selection.shapes.bounds
            self._move((_step(layout.xs, *box[::2], right), _step(layout.ys, *box[1::2], up)))
        return selection is not None

    def paint(self, painter: QPainter) -> None:
        if selection := self.state.selection:
            view = self.canvas.viewport
            view = view.panned(view.to_pixel(self._shift) - view.to_pixel(_STILL))
            floor = FloorPainter(painter, view, selection.shapes, QRectF(self.canvas.rect()))
            cells = [k for k, edges in enumerate(selection.shapes.graph.cell_edges) if edges]
            if self._shift != _STILL:
                painter.setOpacity(0.85)
                floor.cells()
                floor.labels()
                painter.setOpacity(1)
            floor.tint(cells, ACCENT, 0.15)
            painter.setPen(style.pen(ACCENT, 2, (3, 2)))
            painter.setBrush(Qt.BrushStyle.NoBrush)
            if selection.frame:
                painter.drawRect(view.to_rect(selection.frame))
            else:
                floor.outline(cells, ACCENT, 2.5)
        super().paint(painter)

    def _select_block(self, block: Block | None) -> None:
        if block:
            layout = self.document.layout
            squares = np.zeros(layout.grid.shape, bool)
            squares[block] = True
            self.state.select(Selection(layout, squares, box_of(layout, block)))

    def _move(self, shift: Point) -> None:
        selection = self.state.selection
        if selection is None or shift == _STILL:
            return
        self.document.edit(moved(self.document.plan, selection.squares, shift), "Move")
        layout = self.document.layout
        if selection.frame:
            self._select_block(_block_within(layout, selection.frame, shift))
        else:
            cell = selection.layout.grid[selection.squares][0]
            self.state.select(Selection(layout, layout.grid == cell))


def _block_within(layout: Layout, frame: tuple[float, ...], shift: Point) -> Block | None:
    inset = 1e-6 * min(frame[2] - frame[0], frame[3] - frame[1])
    low = frame[0] + shift[0] + inset, frame[1] + shift[1] + inset
    high = frame[2] + shift[0] - inset, frame[3] + shift[1] - inset
    return block_between(layout, square_at(layout, low), square_at(layout, high))


def _landings(axis: Axis, low: float, high: float) -> list[float]:
    """The shifts that put either side of a span on a grid line and keep it on the floor."""
    lines = np.array(axis)
    shifts = np.unique(np.concatenate([lines - low, lines - high]))
    return [shift for shift in shifts.tolist() if axis[0] - low <= shift <= axis[-1] - high]


def _snapped_shift(axis: Axis, low: float, high: float, wanted: float) -> float:
    return tidy(min(_landings(axis, low, high), key=lambda shift: abs(shift - wanted)))


def _step(axis: Axis, low: float, high: float, way: int) -> float:
    shifts = _landings(axis, low, high)
    index = bisect_right(shifts, 0) if way > 0 else bisect_left(shifts, 0) - 1
    return shifts[index] if way and 0 <= index < len(shifts) else 0.0
