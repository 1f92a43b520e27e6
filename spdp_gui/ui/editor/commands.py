"""The menu commands that work on the floor as a whole, or on the selection."""

from dataclasses import replace

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QCursor, QGuiApplication, QKeySequence

from spdp_gui.errors import InputError
from spdp_gui.layout.edits.moving import erased, pasted
from spdp_gui.layout.edits.resizing import in_unit, size_text
from spdp_gui.layout.model import Point
from spdp_gui.layout.plan import Plan
from spdp_gui.layout.squares import on_floor, square_at, square_size
from spdp_gui.layout.wording import counted
from spdp_gui.ui.editor.canvas import EditorCanvas
from spdp_gui.ui.editor.dialogs.floor import FloorDialog
from spdp_gui.ui.editor.dialogs.matrix import MatrixDialog
from spdp_gui.ui.editor.dialogs.numbers import GridLineDialog
from spdp_gui.ui.widgets.controls import action, run_dialog
from spdp_gui.ui.widgets.messages import reporting


class FloorCommands(QObject):
    noticed = Signal(list)
    """Sentences on what a paste assumed."""
    message = Signal(str)

    def __init__(self, canvas: EditorCanvas) -> None:
        super().__init__(canvas)
        self._canvas, self._state, self._document = canvas, canvas.state, canvas.state.document
        self.paste_action = action(
            self,
            "&Paste from Spreadsheet",
            self._paste,
            QKeySequence.StandardKey.Paste,
            tip="Paste a block of names at the pointer, or a rectangle table",
        )
        self.size_action = action(self, "Floor &Size and Unit…", self._resize, "Ctrl+R")
        self.line_action = action(self, "Add &Grid Line…", self._add_line)
        self.matrix_action = action(self, "Adjacency &Matrix…", self._show_matrix)

    def erase_selection(self) -> None:
        if selection := self._state.selection:
            self._document.edit(erased(self._document.plan, selection.squares), "Delete")

    def _resize(self) -> None:
        dialog = FloorDialog(self._canvas, self._document.plan)
        if run_dialog(dialog):
            self._document.edit(dialog.plan, "Floor Size and Unit")

    def _add_line(self) -> None:
        dialog = GridLineDialog(self._canvas, self._document.plan)
        if run_dialog(dialog):
            with reporting(self._canvas, dialog.windowTitle()):
                self._document.edit(dialog.plan(), "Add Grid Line")

    def _show_matrix(self) -> None:
        run_dialog(MatrixDialog(self._canvas, self._document))

    def _paste(self) -> None:
        from spdp_gui.formats.sheets.floors import read_pasted

        plan, text = self._document.plan, QGuiApplication.clipboard().text()
        layout = plan.layout
        with reporting(self._canvas, "Paste"):
            if not text.strip():
                raise InputError("Copy a block of department names in a spreadsheet first.")
            opened = read_pasted(text, square_size(layout) or 1.0, layout.unit)
            block = in_unit(Plan(opened.project.layout), layout.unit, convert=True).layout
            is_blank = not layout.cells and plan.underlay is None
            layout = block if is_blank else pasted(layout, block, self._paste_corner())
            self._document.edit(replace(plan, layout=layout), "Paste")
            left, bottom, right, top = block.bounds
            size = size_text(right - left, top - bottom, block.unit)
            self.message.emit(f"Pasted {counted(len(block.cells), 'cell')}, {size} in all.")
            self.noticed.emit(list(opened.notices))

    def _paste_corner(self) -> Point:
        """The top left of the selection, or of the square under the pointer, or of the floor."""
        canvas, layout = self._canvas, self._document.layout
        if selection := self._state.selection:
            left, _, _, top = selection.frame or selection.shapes.bounds
            return left, top
        pixel = canvas.mapFromGlobal(QCursor.pos())
        row, column = square = square_at(layout, canvas.viewport.to_floor(pixel.toPointF()))
        if canvas.underMouse() and on_floor(layout, square):
            return layout.xs[column], layout.ys[row + 1]
        return layout.xs[0], layout.ys[-1]
