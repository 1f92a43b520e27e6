"""What a press with the Select tool takes hold of: a handle, a wall, a cell or empty floor."""

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtGui import QPainter

from spdp_gui.layout.edits.floating import STILL, Floating
from spdp_gui.layout.graph.walls import Wall
from spdp_gui.layout.model import EMPTY
from spdp_gui.layout.squares import cell_at
from spdp_gui.ui.editor.tools.select.drags import Drag, Frame, Move, Resize, WallDrag
from spdp_gui.ui.editor.tools.select.marks import Handle, Marks, handles
from spdp_gui.ui.editor.tools.select.snapping import Snapping
from spdp_gui.ui.editor.tools.tool import LEAST_DRAG, Pointer, Surface, Tool

_HANDLE_REACH = 7
_Cursor = Qt.CursorShape


class Select(Tool):
    name, icon, key = "Select", "select", "V"
    tip = "move and resize cells, and drag walls"
    usage = "Drag a cell or a wall to move it. Shift+drag selects an area. Right-click for more."
    cursor = _Cursor.ArrowCursor
    selects = True

    def __init__(self, canvas: Surface) -> None:
        super().__init__(canvas)
        self._marks = Marks(canvas)
        self._wall: Wall | None = None
        self._start: Pointer | None = None
        self._drag: Drag | None = None

    @property
    def hint(self) -> str:
        if (selection := self.state.selection) is None:
            return self.usage
        if selection.covers:
            return (
                "What it covers comes back if you move on. Enter puts it down; Esc takes it back."
            )
        if len(selection.whole_cells) == 1:
            return (
                "Drag the cell or a handle, or press P to type its size. Shift+click adds a cell."
            )
        return "Drag the selection to move it. Arrows nudge, Delete clears. Right-click for more."

    def hover(self, pointer: Pointer) -> None:
        handle, wall = self._handle_at(pointer), self._wall_at(pointer)
        if wall != self._wall:
            self._wall = wall
            self.canvas.update()
        self.canvas.show_cursor(_cursor(handle or (wall and (1 - wall.axis, wall.axis))))

    def press(self, pointer: Pointer) -> None:
        self.hover(pointer)
        self._start = pointer
        if not (pointer.shift or self._wall or self._handle_at(pointer)):
            self.state.pick_at(pointer.point)

    def drag(self, pointer: Pointer) -> None:
        if (start := self._start) is None:
            return
        if self._drag is None and (pointer.pixel - start.pixel).manhattanLength() >= LEAST_DRAG:
            self._drag = self._begin(start)
        if self._drag:
            self.canvas.measured.emit(self._drag.follow(pointer))
            self.canvas.update()

    def release(self, pointer: Pointer) -> None:
        if self._drag:
            self._drag.finish()
        elif self._start and self._start.shift:
            self._toggle(cell_at(self.document.layout, pointer.point))
        elif self._wall:
            self.state.pick_at(pointer.point)

    def double_click(self, pointer: Pointer) -> bool:
        cell = EMPTY if pointer.shift else cell_at(self.document.layout, pointer.point)
        if cell != EMPTY:
            self.state.choose(cell)
            self.canvas.rename_wanted.emit()
        return cell != EMPTY

    def reset(self) -> None:
        self._start = self._drag = self._wall = None
        self.canvas.show_cursor(self.cursor)

    def nudge(self, right: int, up: int) -> bool:
        """Move the selection to the next grid line."""
        if selection := self.state.selection:
            snapping = Snapping(self.state.grid, selection.others, self.canvas.viewport.scale)
            by = snapping.step(0, selection.box, right), snapping.step(1, selection.box, up)
            if by != STILL:
                self.state.lay(selection.moved(by), "Move")
        return selection is not None

    def paint(self, painter: QPainter) -> None:
        if self._drag:
            self._drag.paint(painter, self._marks)
            return
        if self._wall:
            self._marks.wall(painter, self._wall)
        if self.state.selection:
            self._marks.selection(painter, self.state.selection)

    def _begin(self, start: Pointer) -> Drag:
        selection, handle = self.state.selection, self._handle_at(start)
        if selection and handle:
            return Resize(self.canvas, start, selection, handle)
        if selection and not (start.shift or self._wall):
            return Move(self.canvas, start, selection)
        self.state.select(None)
        return WallDrag(self.canvas, start, self._wall) if self._wall else Frame(self.canvas, start)

    def _toggle(self, cell: int) -> None:
        if cell != EMPTY:
            cells = {cell} ^ set(self.state.selection.cells if self.state.selection else ())
            squares = np.isin(self.document.layout.grid, list(cells))
            self.state.select(Floating.lifted(self.document.plan, squares))

    def _handle_at(self, pointer: Pointer) -> Handle | None:
        if not (selection := self.state.selection) or pointer.shift:
            return None
        rect = self.canvas.viewport.to_rect(selection.box)
        # A cell that is small on the screen must still have a middle to be moved by.
        inside = min(rect.width(), rect.height()) / 4 if rect.contains(pointer.pixel) else np.inf
        for handle, at in handles(self.canvas, selection).items():
            off = at - pointer.pixel
            if max(abs(off.x()), abs(off.y())) <= min(_HANDLE_REACH, inside):
                return handle
        return None

    def _wall_at(self, pointer: Pointer) -> Wall | None:
        """A slip onto a wall must not put down what covers something, or break up a group."""
        if pointer.shift or self._handle_at(pointer):
            return None
        if selection := self.state.selection:
            within = cell_at(selection.stamp, pointer.point) != EMPTY
            if selection.covers or (within and len(selection.whole_cells) != 1):
                return None
        return self.canvas.wall_at(pointer)


def _cursor(handle: Handle | None) -> Qt.CursorShape:
    if handle is None:
        return Select.cursor
    if 0 in handle:
        return _Cursor.SizeHorCursor if handle[0] else _Cursor.SizeVerCursor
    return _Cursor.SizeBDiagCursor if handle[0] == handle[1] else _Cursor.SizeFDiagCursor
