"""What the editor's parts share that is not saved: the chosen cell, the selection, the display."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from PySide6.QtCore import QObject, Signal

from spdp_gui.drawing.floor.shapes import FloorShapes
from spdp_gui.layout.edits.moving import only
from spdp_gui.layout.graph.borders import border_graph
from spdp_gui.layout.model import Box, Layout
from spdp_gui.layout.squares import Mask
from spdp_gui.ui.document import Document


@dataclass(frozen=True, eq=False)
class Selection:
    layout: Layout
    squares: Mask
    frame: Box | None = None
    """The rectangle that was dragged out; None where a whole cell is selected."""

    @cached_property
    def shapes(self) -> FloorShapes:
        part = only(self.layout, self.squares)
        return FloorShapes(part, border_graph(part))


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

    def __init__(self, document: Document, parent: QObject) -> None:
        super().__init__(parent)
        self.document = document
        self.cell: int | None = None
        """The cell that was chosen or drawn last."""
        self.starts_new_cell = True
        """Whether the next stroke makes a new cell, instead of adding to `cell`."""
        self.brush_size = 1
        self.selection: Selection | None = None
        self.display = Display()
        self._names = self._current_names()
        document.replaced.connect(self._start_afresh)
        document.changed.connect(self._follow_document)

    def choose(self, cell: int | None, then_new: bool = False) -> None:
        self.cell, self.starts_new_cell = cell, then_new or cell is None
        self.cell_changed.emit()

    def select(self, selection: Selection | None) -> None:
        self.selection = selection
        self.selection_changed.emit()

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
        self.cell = None

    def _follow_document(self) -> None:
        """Keep to the same cell when it is renamed, or when others come and go."""
        before, names = self._names, self._current_names()
        self._names, cell = names, self.cell
        if cell is not None and before[cell] in names:
            cell = names.index(before[cell])
        elif len(names) != len(before):
            cell = None
        self.select(None)
        self.show_place(None)
        self.choose(cell, self.starts_new_cell)

    def _current_names(self) -> list[str]:
        return [cell.name for cell in self.document.layout.cells]
