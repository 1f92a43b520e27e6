"""The adjacency matrix, to look at and to save."""

from typing import Any

from PySide6.QtCore import QAbstractTableModel, Qt
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QTableView, QWidget

from spdp_gui.drawing import style
from spdp_gui.layout.graph.adjacency import adjacency_matrix
from spdp_gui.ui.document import Document
from spdp_gui.ui.editor.backdrop import ACCENT
from spdp_gui.ui.widgets.choosers import ask_save_path
from spdp_gui.ui.widgets.controls import note, stack
from spdp_gui.ui.widgets.items import ROOT, Index, Role
from spdp_gui.ui.widgets.messages import plain_tooltip, reporting


class MatrixDialog(QDialog):
    def __init__(self, parent: QWidget, document: Document) -> None:
        super().__init__(parent)
        self.setWindowTitle("Adjacency Matrix")
        self._document = document
        self.table = QTableView()
        self.table.setModel(_MatrixModel(document, self))
        digits = max(2, len(str(len(document.layout.cells))))
        side = self.fontMetrics().horizontalAdvance("0" * digits) + 18
        self.table.horizontalHeader().setMinimumSectionSize(side)
        self.table.horizontalHeader().setDefaultSectionSize(side)
        self.table.verticalHeader().setMaximumWidth(240)
        self.table.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 10)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
        buttons.rejected.connect(self.reject)
        self.save_button = buttons.addButton(
            "&Save as CSV…", QDialogButtonBox.ButtonRole.ActionRole
        )
        self.save_button.clicked.connect(self._save)
        stack(
            self,
            note("1 marks two cells that share a border; a corner is not enough."),
            self.table,
            buttons,
        )
        self.resize(780, 560)

    def _save(self) -> None:
        from spdp_gui.formats.adjacency import write_matrix

        name, title = f"{self._document.name} adjacency.csv", "Save Adjacency Matrix"
        if path := ask_save_path(self, title, name, {"CSV table": (".csv",)}):
            with reporting(self, title):
                write_matrix(self._document.layout, path)


class _MatrixModel(QAbstractTableModel):
    def __init__(self, document: Document, parent: QWidget) -> None:
        super().__init__(parent)
        self._names = [cell.name for cell in document.layout.cells]
        self._matrix = adjacency_matrix(document.graph)

    def rowCount(self, parent: Index = ROOT) -> int:
        return len(self._names)

    def columnCount(self, parent: Index = ROOT) -> int:
        return len(self._names)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = 0) -> Any:
        name = self._names[section]
        if role == Role.DisplayRole:
            is_row = orientation == Qt.Orientation.Vertical
            return f"{section + 1}  {name}" if is_row else str(section + 1)
        return plain_tooltip(name) if role == Role.ToolTipRole else None

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        adjacent = self._matrix[index.row(), index.column()]
        if role == Role.DisplayRole:
            return "1" if adjacent else "0"
        if role == Role.TextAlignmentRole:
            return Qt.AlignmentFlag.AlignCenter
        if role == Role.ToolTipRole:
            return plain_tooltip(f"{self._names[index.row()]} and {self._names[index.column()]}")
        if adjacent:
            return style.tint(ACCENT, 0.3) if role == Role.BackgroundRole else None
        return style.tint(style.BORDER, 0.6) if role == Role.ForegroundRole else None
