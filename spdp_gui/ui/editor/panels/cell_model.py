"""The document's cells as a table: name and colour, area, and whether the path must serve it."""

from functools import cache
from typing import Any

from PySide6.QtCore import (
    QAbstractTableModel,
    QObject,
    Qt,
    Signal,
)
from PySide6.QtGui import QColor, QIcon, QPainter, QPixmap

from spdp_gui.drawing import style
from spdp_gui.errors import InputError
from spdp_gui.layout.edits.cells import renamed
from spdp_gui.layout.edits.rules import with_service
from spdp_gui.layout.model import Unit
from spdp_gui.layout.wording import area_unit, number
from spdp_gui.ui.document import Document
from spdp_gui.ui.widgets.items import RIGHT, ROOT, Index, Role
from spdp_gui.ui.widgets.messages import plain_tooltip

NAME, AREA, SERVE = range(3)

_SERVE_TIP = "Untick a cell that the path need not serve, such as an office or stairs"


class CellModel(QAbstractTableModel):
    refused = Signal(str)
    """Why a new name was not taken."""

    def __init__(self, document: Document, parent: QObject) -> None:
        super().__init__(parent)
        self._document, self._layout = document, document.layout
        document.changed.connect(self._follow_document)

    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self._layout.cells)

    def columnCount(self, parent: Index = ROOT) -> int:
        return 3

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = 0) -> Any:
        if role == Role.DisplayRole:
            return ["Name", f"Area, {self._area_unit[0]}²", "Serve"][section]
        if role == Role.TextAlignmentRole and section == AREA:
            return RIGHT
        return _SERVE_TIP if role == Role.ToolTipRole and section == SERVE else None

    def flags(self, index: Index) -> Qt.ItemFlag:
        extra = {NAME: Qt.ItemFlag.ItemIsEditable, SERVE: Qt.ItemFlag.ItemIsUserCheckable}
        return super().flags(index) | extra.get(index.column(), Qt.ItemFlag.NoItemFlags)

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        cell, column = self._layout.cells[index.row()], index.column()
        if column == NAME and role in (Role.DisplayRole, Role.EditRole):
            return cell.name
        if column == NAME and role == Role.DecorationRole:
            return _swatch(cell.color)
        if column == AREA and role == Role.DisplayRole:
            return number(self._layout.areas[index.row()] * self._area_unit[1], 4)
        if column == AREA and role == Role.TextAlignmentRole:
            return RIGHT
        if column == SERVE and role == Role.CheckStateRole:
            skipped = cell.name in self._document.rules.skipped
            return Qt.CheckState.Unchecked if skipped else Qt.CheckState.Checked
        if role == Role.ToolTipRole:
            return _SERVE_TIP if column == SERVE else plain_tooltip(cell.name)
        return None

    def setData(self, index: Index, value: Any, role: int = Role.EditRole) -> bool:
        document = self._document
        if role == Role.CheckStateRole:
            needed = Qt.CheckState(value) == Qt.CheckState.Checked
            rules = with_service(document.rules, self._layout.cells[index.row()].name, needed)
            document.set_rules(rules, "Serve Cell" if needed else "Skip Cell")
            return True
        try:
            document.edit(renamed(document.plan, index.row(), value), "Rename Cell")
        except InputError as error:
            self.refused.emit(str(error))
            return False
        return True

    @property
    def _area_unit(self) -> tuple[Unit, float]:
        left, bottom, right, top = self._layout.bounds
        return area_unit((right - left) * (top - bottom), self._layout.unit)

    def _follow_document(self) -> None:
        layout = self._document.layout
        if len(layout.cells) != len(self._layout.cells):
            self.beginResetModel()
            self._layout = layout
            self.endResetModel()
        elif layout.cells:
            self._layout = layout
            self.dataChanged.emit(self.index(0, NAME), self.index(len(layout.cells) - 1, SERVE))
        self._layout = layout
        self.headerDataChanged.emit(Qt.Orientation.Horizontal, AREA, AREA)


@cache
def _swatch(color: str) -> QIcon:
    pixmap = QPixmap(32, 32)
    pixmap.fill(Qt.GlobalColor.transparent)
    with QPainter(pixmap) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setPen(style.pen(style.BORDER, 1.5))
        painter.setBrush(QColor(color))
        painter.drawRoundedRect(2, 2, 28, 28, 6, 6)
    swatch = QIcon(pixmap)
    swatch.addPixmap(pixmap, QIcon.Mode.Selected)  # or Qt would tint it
    return swatch
