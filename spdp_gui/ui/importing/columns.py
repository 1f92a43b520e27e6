"""The first rows of a sheet, with a choice above each column of what it holds."""

from collections.abc import Mapping, Sequence

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QComboBox, QTableWidget, QTableWidgetItem

from spdp_gui.formats.sheets.sheet import Row, spelt

_CHOICES = {
    "": "Not used",
    "name": "Name",
    "x": "Left x",
    "y": "Bottom y",
    "width": "Size in x",
    "height": "Size in y",
    "x2": "Right x",
    "y2": "Top y",
    "centre-x": "Centre x",
    "centre-y": "Centre y",
    "corners": "Corners",
    "angle": "Rotation",
    "unit": "Unit",
    "color": "Colour",
}
_MOST_ROWS, _MOST_COLUMNS = 100, 60
_WIDEST, _SQUARE = 160, 46
"""In pixels: the most for a column of a table, and a column of a grid."""
_FILL_ALPHA = 110
"""Faint enough to read text on, in both themes."""


class ColumnTable(QTableWidget):
    chosen = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.choosers: list[QComboBox] = []
        self.setAccessibleName("The first rows of the sheet")
        self.setEditTriggers(QTableWidget.EditTrigger.NoEditTriggers)
        self.setSelectionMode(QTableWidget.SelectionMode.NoSelection)
        self.setTabKeyNavigation(False)
        self.setWordWrap(False)
        self.horizontalHeader().hide()

    @property
    def columns(self) -> dict[str, str | int]:
        """As `ReadOptions` takes them, with every role settled."""
        given = {box.currentData(): number for number, box in enumerate(self.choosers, 1)}
        return {role: given.get(role, "") for role in _CHOICES if role}

    def show_rows(self, rows: Sequence[Row], columns: Mapping[str, int] | None) -> None:
        """With no columns, as for a grid, there is nothing to choose."""
        rows = rows[:_MOST_ROWS]
        self.setRowCount(0)
        self.setRowCount(len(rows) + 1)
        self.setColumnCount(min(_MOST_COLUMNS, max((len(row.values) for row in rows), default=0)))
        self.setVerticalHeaderLabels(["", *(str(row.number) for row in rows)])
        for place, row in enumerate(rows, 1):
            for column, value in enumerate(row.values[:_MOST_COLUMNS]):
                text = value if isinstance(value, str) else spelt(value)
                item = QTableWidgetItem(text[:200])
                if (fill := QColor(row.look(column).fill)).isValid():
                    fill.setAlpha(_FILL_ALPHA)
                    item.setBackground(fill)
                self.setItem(place, column, item)
        self.setRowHidden(0, columns is None)
        roles = {column: role for role, column in (columns or {}).items()}
        count = 0 if columns is None else self.columnCount()
        self.choosers = [self._chooser(column, roles.get(column, "")) for column in range(count)]
        self.resizeColumnsToContents()
        for column in range(self.columnCount()):
            width = _SQUARE if columns is None else min(_WIDEST, self.columnWidth(column))
            self.setColumnWidth(column, width)

    def _chooser(self, column: int, role: str) -> QComboBox:
        box = QComboBox()
        box.setAccessibleName(f"What column {column + 1} holds")
        box.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        box.setMaxVisibleItems(len(_CHOICES))
        for each, text in _CHOICES.items():
            box.addItem(text, each)
        box.setCurrentIndex(box.findData(role))
        box.activated.connect(lambda: self._on_chosen(box))
        self.setCellWidget(0, column, box)
        return box

    def _on_chosen(self, box: QComboBox) -> None:
        """No two columns hold the same."""
        for other in self.choosers:
            if other is not box and other.currentIndex() == box.currentIndex():
                other.setCurrentIndex(0)
        self.chosen.emit()
