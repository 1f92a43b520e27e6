"""The tools that give squares to a cell or take them away."""

from dataclasses import replace

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtGui import QPainter

from spdp_gui.drawing import style
from spdp_gui.drawing.floor.squares import color_table, paint_squares
from spdp_gui.layout.edits.cells import new_cell
from spdp_gui.layout.edits.draft import Draft, brush_block
from spdp_gui.layout.edits.painting_grid import without_spare_lines
from spdp_gui.layout.model import EMPTY, Box
from spdp_gui.layout.squares import Block, Square, block_between, box_around, box_of
from spdp_gui.ui.editor.tools.tool import LEAST_DRAG, Pointer, Tool


class _PaintTool(Tool):
    paints = True
    chosen_cell_hint = ""
    goes_on_with_new_cell = False
    """Whether the stroke after a new cell adds to it, rather than starting the next one."""

    _draft: Draft | None = None
    _color = style.PAPER

    @property
    def hint(self) -> str:
        if self.state.starts_new_cell or self.state.cell is None or not self.chosen_cell_hint:
            return self.usage
        name = self.document.layout.cells[self.state.cell].name
        return self.chosen_cell_hint.format(f"“{name}”") + " Press N for a new cell."

    def hover(self, pointer: Pointer) -> None:
        size = self.state.brush_size if self.has_size else 1
        self.mark(self._box(brush_block(self.state.grid, pointer.square, pointer.square, size)))

    def press(self, pointer: Pointer) -> None:
        layout, cell = self.state.grid, self._target(pointer)
        if cell == EMPTY:
            self._color = self.canvas.paper.name()
        else:
            self._color = (new_cell(layout) if cell is None else layout.cells[cell]).color
        self._draft = Draft(layout, cell)

    def release(self, pointer: Pointer) -> None:
        if (draft := self._draft) is None:
            return
        layout = without_spare_lines(draft.finished(), self.document.layout)
        added = len(layout.cells) > len(draft.layout.cells)
        text = "Erase" if draft.cell == EMPTY else "New Cell" if added else self.name
        self.document.edit(replace(self.document.plan, layout=layout), text)
        if added:
            self.state.choose(len(layout.cells) - 1, then_new=not self.goes_on_with_new_cell)

    def reset(self) -> None:
        super().reset()
        self._draft = None

    def _target(self, pointer: Pointer) -> int | None:
        return None if self.state.starts_new_cell and not pointer.shift else self.state.cell

    def _box(self, block: Block | None) -> Box | None:
        return box_of(self.state.grid, block) if block else None


class Brush(_PaintTool):
    name, icon, key = "Brush", "brush", "B"
    tip = "paint square by square"
    usage = "Drag to paint a new cell. Right-click a cell to paint more of it."
    chosen_cell_hint = "Drag to paint {}."
    goes_on_with_new_cell = has_size = True

    def press(self, pointer: Pointer) -> None:
        super().press(pointer)
        layout = self.state.grid
        self._axes = np.array(layout.xs), np.array(layout.ys)
        self._last: Square = pointer.square
        self._extent: Box | None = None
        self.drag(pointer)

    def drag(self, pointer: Pointer) -> None:
        if self._draft is None:
            return
        box = self._box(self._draft.stroke(self._last, pointer.square, self.state.brush_size))
        self._last = pointer.square
        self.hover(pointer)
        if box:
            old = self._extent or box
            self._extent = box_around([box[:2], box[2:], old[:2], old[2:]])
            self.report_size(self._extent)
            self.canvas.update_box(box)
            self.canvas.drafted.emit(self._draft)

    def paint(self, painter: QPainter) -> None:
        if self._draft:
            area, colors = painter.clipBoundingRect().toAlignedRect(), color_table([self._color])
            painter.setOpacity(0.75 if self.document.underlay else 1)
            xs, ys = self._axes
            paint_squares(painter, self.canvas.viewport, area, xs, ys, self._draft.marks, colors)
            painter.setOpacity(1)
        super().paint(painter)


class Eraser(Brush):
    name, icon, key = "Eraser", "eraser", "E"
    tip = "clear squares"
    paints = False
    chosen_cell_hint = ""
    usage = "Drag to clear squares. To clear a large area, select it (V) and press Delete."

    def _target(self, pointer: Pointer) -> int:
        return EMPTY


class Rectangle(_PaintTool):
    name, icon, key = "Rectangle", "rectangle", "R"
    tip = "draw a cell in one drag"
    usage = "Each drag draws a new cell. Shift+drag adds to the last one; F2 names it."
    chosen_cell_hint = "Drag to add a rectangle to {}."

    def press(self, pointer: Pointer) -> None:
        super().press(pointer)
        self._start = pointer
        self.drag(pointer)

    def drag(self, pointer: Pointer) -> None:
        self.mark(self._box(self._block(pointer)))
        self.report_size(self._mark)

    def release(self, pointer: Pointer) -> None:
        # A stray click must not start a department.
        dragged = (pointer.pixel - self._start.pixel).manhattanLength() >= LEAST_DRAG
        draft, block = self._draft, self._block(pointer)
        if draft and block and (dragged or draft.cell is not None):
            draft.paint(block)
        super().release(pointer)

    def paint(self, painter: QPainter) -> None:
        if self._draft and self._mark:
            self.draw_box(painter, self._mark, style.tint(self._color, 0.75))
        else:
            super().paint(painter)

    def _block(self, pointer: Pointer) -> Block | None:
        return block_between(self.state.grid, self._start.square, pointer.square)


class Fill(_PaintTool):
    name, icon, key = "Fill", "fill", "F"
    tip = "fill an enclosed area"
    usage = "Click an area to make it a new cell. Shift+click gives it to the last one."
    chosen_cell_hint = "Click an area to give it to {}."
    cursor = Qt.CursorShape.PointingHandCursor

    def release(self, pointer: Pointer) -> None:
        if self._draft:
            self._draft.fill(pointer.square)
        super().release(pointer)

    def double_click(self, pointer: Pointer) -> bool:
        return True  # the first click has filled the area already
