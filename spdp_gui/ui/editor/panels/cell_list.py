"""The list of cells, with the commands for the chosen one."""

from PySide6.QtCore import QModelIndex, Qt, Signal
from PySide6.QtGui import QColor
from PySide6.QtWidgets import (
    QAbstractItemView,
    QColorDialog,
    QHeaderView,
    QTreeView,
    QWidget,
)

from spdp_gui.layout.colors import PALETTE
from spdp_gui.layout.edits.cells import deleted, recolored
from spdp_gui.layout.graph.adjacency import neighbours
from spdp_gui.layout.wording import listed
from spdp_gui.ui.editor.panels.cell_model import AREA, NAME, SERVE, CellModel
from spdp_gui.ui.editor.state import EditorState
from spdp_gui.ui.widgets.controls import action, button_for, note, row, run_dialog, stack
from spdp_gui.ui.widgets.messages import show_error


class CellList(QWidget):
    wanted = Signal()
    """A command needs the list on show."""
    finished = Signal()
    """A name has been typed, so the keyboard can go back to the floor."""

    def __init__(self, state: EditorState) -> None:
        super().__init__()
        self._state, self._document = state, state.document
        self._make_actions()
        self._model = CellModel(state.document, self)
        self._model.refused.connect(self._refuse, Qt.ConnectionType.QueuedConnection)
        self.view = self._make_view()
        self.neighbours_note = note()
        self.neighbours_note.setMinimumWidth(1)  # or a long name would widen the panel

        buttons = row(button_for(self.new_action, True), None, *map(button_for, self.cell_actions))
        buttons.setSpacing(0)
        stack(self, buttons, self.view, self.neighbours_note)
        self._document.replaced.connect(self.view.reset)  # drops a half-typed name
        state.cell_changed.connect(self._show_choice)
        self._document.changed.connect(self._show_choice)
        self._show_choice()

    def rename(self) -> None:
        if self._state.cell is not None:
            self.wanted.emit()
            index = self._model.index(self._state.cell, NAME)
            self.view.scrollTo(index)
            self.view.edit(index)

    def delete(self) -> None:
        cell, selection = self._state.cell, self._state.selection
        if selection and selection.whole_cells == [cell]:  # so that what it covers comes back
            self._document.edit(selection.removed(), "Delete Cell")
        elif cell is not None:
            self._document.edit(deleted(self._document.plan, cell), "Delete Cell")

    def _make_actions(self) -> None:
        self.new_action = action(
            self,
            "&New Cell",
            lambda: self._state.choose(None),
            "N",
            icon_name="add",
            tip="Start a new cell with the next drag",
            checkable=True,
        )
        self.neighbours_action = action(
            self,
            "Show Neigh&bours",
            self._show_neighbours,
            icon_name="neighbours",
            tip="Fade all but the chosen cell and its neighbours",
            checkable=True,
        )
        self.cell_actions = [
            action(self, "Rena&me Cell", self.rename, "F2", icon_name="rename"),
            action(self, "Cell C&olour…", self._recolor, icon_name="color"),
            self.neighbours_action,
            action(self, "De&lete Cell", self.delete, icon_name="delete"),
        ]

    def _make_view(self) -> QTreeView:
        view = QTreeView()
        view.setAccessibleName("Cells")
        view.setModel(self._model)
        view.setRootIsDecorated(False)
        view.setUniformRowHeights(True)
        view.setEditTriggers(QAbstractItemView.EditTrigger.DoubleClicked)
        view.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        view.addActions(self.cell_actions)
        header = view.header()
        header.setStretchLastSection(False)
        header.setSectionsMovable(False)
        header.setResizeContentsPrecision(30)
        header.setSectionResizeMode(NAME, QHeaderView.ResizeMode.Stretch)
        for column in (AREA, SERVE):
            header.setSectionResizeMode(column, QHeaderView.ResizeMode.ResizeToContents)
        view.pressed.connect(self._choose)
        view.selectionModel().selectionChanged.connect(self._choose_selected)
        view.itemDelegate().closeEditor.connect(self.finished)
        return view

    def _choose(self, index: QModelIndex) -> None:
        self._state.pick(index.row())

    def _choose_selected(self) -> None:
        for index in self.view.selectionModel().selectedRows():
            if index.row() != self._state.cell:
                self._choose(index)

    def _show_choice(self) -> None:
        cell, cells = self._state.cell, self._document.layout.cells
        self.new_action.setChecked(self._state.starts_new_cell)
        for command in self.cell_actions:
            command.setEnabled(cell is not None or command.isChecked())
        self.neighbours_note.setVisible(cell is not None)
        if cell is None:
            self.view.clearSelection()
            return
        if [index.row() for index in self.view.selectionModel().selectedRows()] != [cell]:
            self.view.setCurrentIndex(self._model.index(cell, NAME))
        names = [cells[other].name for other in sorted(neighbours(self._document.graph)[cell])]
        self.neighbours_note.setText(f"Next to {listed(names, 10)}." if names else "No neighbours.")

    def _show_neighbours(self) -> None:
        shown = self.neighbours_action.isChecked()
        self._state.show(neighbours=shown)

    def _recolor(self) -> None:
        if (cell := self._state.cell) is None:
            return
        for index, color in enumerate(PALETTE):
            QColorDialog.setCustomColor(index, QColor(color))
        dialog = QColorDialog(QColor(self._document.layout.cells[cell].color), self)
        dialog.setWindowTitle("Cell Colour")
        if run_dialog(dialog):
            plan = recolored(self._document.plan, cell, dialog.selectedColor().name())
            self._document.edit(plan, "Recolour Cell")

    def _refuse(self, text: str) -> None:
        show_error(self, "Rename Cell", text)
