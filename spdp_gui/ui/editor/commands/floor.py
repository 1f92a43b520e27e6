"""The commands that work on the floor as a whole."""

from dataclasses import replace

from PySide6.QtCore import QObject

from spdp_gui.layout.edits.resizing import with_line
from spdp_gui.layout.plan import Plan
from spdp_gui.ui.editor.canvas import EditorCanvas
from spdp_gui.ui.editor.dialogs.floor import FloorDialog
from spdp_gui.ui.editor.dialogs.matrix import MatrixDialog
from spdp_gui.ui.editor.dialogs.places import LINES, LineDialog
from spdp_gui.ui.widgets.controls import action, run_dialog


class FloorCommands(QObject):
    def __init__(self, canvas: EditorCanvas) -> None:
        super().__init__(canvas)
        self._canvas, self._document = canvas, canvas.state.document
        self.size_action = action(self, "Floor &Size and Unit…", self._resize, "Ctrl+R")
        self.line_action = action(self, "Add &Grid Line…", self._add_line)
        self.matrix_action = action(self, "Adjacency &Matrix…", self._show_matrix)

    def _resize(self) -> None:
        dialog = FloorDialog(self._canvas, self._document.plan)
        if run_dialog(dialog):
            self._document.edit(dialog.plan, "Floor Size and Unit")

    def _add_line(self) -> None:
        plan = self._document.plan

        def edit(axis: int, at: float) -> Plan:
            return replace(plan, layout=with_line(plan.layout, not axis, at))

        lines = dict(zip(LINES, plan.layout.bounds[:2], strict=True))
        dialog = LineDialog(self._canvas, "Add Grid Line", plan.layout.unit, lines, edit)
        if run_dialog(dialog):
            self._document.edit(dialog.plan, "Add Grid Line")

    def _show_matrix(self) -> None:
        run_dialog(MatrixDialog(self._canvas, self._document))
