"""What the editor's parts share that is not saved: the chosen cell, the selection, the display."""

from dataclasses import dataclass, replace
from typing import Any

from PySide6.QtCore import QObject, Signal

from spdp_gui.layout.edits.floating import Floating
from spdp_gui.layout.edits.painting_grid import painting_grid
from spdp_gui.layout.model import EMPTY, Box, Layout, Point
from spdp_gui.layout.squares import cell_at
from spdp_gui.ui.document import Document


@dataclass(frozen=True)
class Display:
    grid: bool = True
    node_numbers: bool = False
    adjacency: bool = False
    neighbours: bool = False
    underlay: bool = True
    underlay_opacity: float | None = None
    """In place of the saved one, while its slider is held."""
    place: Box | None = None
    """Of the problem or rule that was clicked."""


class EditorState(QObject):
    cell_changed = Signal()
    display_changed = Signal()
    selection_changed = Signal()
    place_shown = Signal(object)
    selecting_wanted = Signal()
    """Something is about to be selected, so the Select tool should be taken."""
    message = Signal(str)
    """For the status bar."""

    def __init__(self, document: Document, parent: QObject) -> None:
        super().__init__(parent)
        self.document = document
        self.cell: int | None = None
        """The cell that was chosen or drawn last."""
        self.starts_new_cell = True
        """Whether the next stroke makes a new cell, instead of adding to `cell`."""
        self.brush_size = 1
        self.selects = False
        """Whether the tool at hand shows a selection."""
        self.selection: Floating | None = None
        """The document has it on top of the floor. Only what lies under it is kept here."""
        self._trail: dict[int, Floating] = {}
        """The selection at each step of the undo history, so that it floats on after an undo."""
        self._last: Floating | None = None
        self._edited = False
        self._grid = document.layout, painting_grid(document.layout)
        self.display = Display()
        self._names = self._current_names()
        document.replaced.connect(self._start_afresh)
        document.changed.connect(self._follow_document)
        document.undo_stack.indexChanged.connect(self._follow_history)

    @property
    def grid(self) -> Layout:
        """The floor, on the squares that the tools work on."""
        if self._grid[0] is not (layout := self.document.layout):
            self._grid = layout, painting_grid(layout)
        return self._grid[1]

    def choose(self, cell: int | None, then_new: bool = False) -> None:
        self.cell, self.starts_new_cell = cell, then_new or cell is None
        self.cell_changed.emit()

    def pick(self, cell: int | None) -> None:
        """Choose the cell, and with the Select tool select it too."""
        if not (self.selection and self.selection.cells == [cell]):
            self.select(self._lifted(cell) if self.selects else None)
        self.choose(cell)

    def pick_at(self, point: Point) -> None:
        """A point within the selection leaves it floating."""
        if not self.selection or cell_at(self.selection.stamp, point) == EMPTY:
            self.select(None)
            cell = cell_at(self.document.layout, point)
            self.pick(None if cell == EMPTY else cell)

    def in_hand(self) -> Floating | None:
        """What a command works on: the selection, or else the chosen cell."""
        return self.selection or self._lifted(self.cell)

    def cells_in_hand(self) -> list[int]:
        """The chosen cell comes first."""
        if self.selection:
            return sorted(self.selection.cells, key=lambda cell: cell != self.cell)
        painted = self.cell is not None and self.document.graph.cell_edges[self.cell]
        return [self.cell] if self.cell is not None and painted else []

    def select(self, selection: Floating | None) -> None:
        """This puts down the selection that there was."""
        self._report(self.selection)
        self._trail = {}
        self._float(selection)

    def lay(self, selection: Floating, text: str) -> None:
        """The selection in another place or size, as one undo step. It goes on floating."""
        if (plan := selection.plan()) == self.document.plan:
            self._float(selection)
        else:
            self._trail[self.document.undo_stack.index() + 1] = selection
            self.document.edit(plan, text)

    def bring(self, selection: Floating, text: str) -> None:
        """Lay something new on the floor, as the selection."""
        put_down = self.selection
        self.selecting_wanted.emit()
        self.select(None)
        self.lay(selection, text)
        self._report(put_down)  # again, as an edit clears the status bar
        self.choose(selection.cells[0])

    def take_back(self) -> None:
        """Undo until the selection covers nothing."""
        while self.selection and self.selection.covers and self.document.undo_stack.canUndo():
            self.document.undo_stack.undo()

    def show(self, **fields: Any) -> None:
        """Change some fields of `display`."""
        if (display := replace(self.display, **fields)) != self.display:
            self.display = display
            self.display_changed.emit()

    def show_place(self, place: Box | None) -> None:
        self.show(place=place)
        if place:
            self.place_shown.emit(place)

    def _start_afresh(self) -> None:
        self.cell, self.selection, self._trail = None, None, {}

    def _lifted(self, cell: int | None) -> Floating | None:
        plan = self.document.plan
        return None if cell is None else Floating.lifted(plan, plan.layout.grid == cell)

    def _float(self, selection: Floating | None) -> None:
        self.selection = selection
        if selection:
            self._trail[self.document.undo_stack.index()] = selection
        self.selection_changed.emit()

    def _report(self, put_down: Floating | None) -> None:
        if put_down and put_down.covers:
            self.message.emit(f"Put down over {put_down.covers}. Undo takes it back.")

    def _follow_history(self, index: int) -> None:
        """The undo stack gives its new index only after the document has changed."""
        if not self._edited:
            return
        plan, last, self._edited = self.document.plan, self._last, False
        tried = (each.within(plan) for each in (self._trail.get(index), last) if each)
        self._float(next(filter(None, tried), None))
        left_behind = not self.selection and self._trail.get(index - 1) is last
        if left_behind and last and last.covers and last.removed().layout != plan.layout:
            self._report(last)

    def _follow_document(self) -> None:
        """Keep to the same cell when it is renamed, or when others come and go."""
        before, names = self._names, self._current_names()
        self._names, cell = names, self.cell
        if cell is not None and before[cell] in names:
            cell = names.index(before[cell])
        elif len(names) != len(before):
            cell = None
        self._last, self._edited = self.selection, bool(self._trail)
        self.selection = None
        self.choose(cell, self.starts_new_cell)
        self.show_place(None)

    def _current_names(self) -> list[str]:
        return [cell.name for cell in self.document.layout.cells]
