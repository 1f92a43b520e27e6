"""The document's flows as a table, with a last row in which to type a new one."""

from dataclasses import astuple, replace
from typing import Any

from PySide6.QtCore import (
    QAbstractTableModel,
    QObject,
    Qt,
    Signal,
)
from PySide6.QtGui import QGuiApplication

from spdp_gui.errors import InputError
from spdp_gui.layout.flows import Flow, summed
from spdp_gui.layout.wording import number
from spdp_gui.ui.document import Document
from spdp_gui.ui.widgets.items import RIGHT, ROOT, Index, Role
from spdp_gui.ui.widgets.messages import plain_tooltip

FROM, TO, TRIPS = range(3)


class FlowModel(QAbstractTableModel):
    refused = Signal(str)
    """Why what was typed was not taken; nothing once an entry is."""

    def __init__(self, document: Document, parent: QObject) -> None:
        super().__init__(parent)
        self._document, self.flows = document, document.options.flows
        self._draft: list[Any] = ["", "", ""]
        document.changed.connect(self._follow_document)
        document.replaced.connect(self._drop_draft)

    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.flows) + 1

    def columnCount(self, parent: Index = ROOT) -> int:
        return 3

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = 0) -> Any:
        if role == Role.DisplayRole and orientation == Qt.Orientation.Horizontal:
            return ["From", "To", "Trips an hour"][section]
        return None

    def flags(self, index: Index) -> Qt.ItemFlag:
        return super().flags(index) | Qt.ItemFlag.ItemIsEditable

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        value = self._row(index.row())[index.column()]
        text = value if isinstance(value, str) else number(value, 9)
        if index.column() == FROM and not text:
            faint = QGuiApplication.palette().placeholderText()
            return {Role.DisplayRole: "Add a flow…", Role.ForegroundRole: faint}.get(Role(role))
        if role == Role.TextAlignmentRole and index.column() == TRIPS:
            return RIGHT
        if role == Role.ToolTipRole and text:
            return plain_tooltip(text)
        return text if role in (Role.DisplayRole, Role.EditRole) else None

    def setData(self, index: Index, value: Any, role: int = Role.EditRole) -> bool:
        from spdp_gui.formats.flows import typed_cell, typed_trips

        if not value.strip() or value == self.data(index, Role.EditRole):
            return False
        at, row = index.row(), self._row(index.row())
        names = [cell.name for cell in self._document.layout.cells]
        try:
            row[index.column()] = (
                typed_trips(value) if index.column() == TRIPS else typed_cell(value, names)
            )
            if row[FROM] and row[FROM] == row[TO]:
                raise InputError("A flow leads from one cell to another.")
            if "" in row:
                self._draft = row
                self.dataChanged.emit(index, index)
            else:
                flows = summed([*self.flows[:at], Flow(*row), *self.flows[at + 1 :]])
                if is_new := at == len(self.flows):
                    self._drop_draft()
                self.set_flows(flows, "Add Flow" if is_new else "Change Flow")
        except InputError as error:
            self.refused.emit(str(error))
            return False
        self.refused.emit("")
        return True

    def set_flows(self, flows: tuple[Flow, ...], text: str) -> None:
        self._document.set_options(replace(self._document.options, flows=flows), text)

    def _row(self, row: int) -> list[Any]:
        return list(astuple(self.flows[row]) if row < len(self.flows) else self._draft)

    def _drop_draft(self) -> None:
        self._draft = ["", "", ""]

    def _follow_document(self) -> None:
        """Rows come and go at the end, so that the table keeps its place and its cursor."""
        flows, before = self._document.options.flows, len(self.flows)
        if not {*self._draft[:TRIPS]} <= {"", *(cell.name for cell in self._document.layout.cells)}:
            self._drop_draft()
        if len(flows) > before:
            self.beginInsertRows(ROOT, before + 1, len(flows))
            self.flows = flows
            self.endInsertRows()
        elif len(flows) < before:
            self.beginRemoveRows(ROOT, len(flows) + 1, before)
            self.flows = flows
            self.endRemoveRows()
        self.flows = flows
        self.dataChanged.emit(self.index(0, FROM), self.index(len(flows), TRIPS))
