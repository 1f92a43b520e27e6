"""The Variants page: two floors side by side, above a table of what differs."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QHeaderView, QSplitter, QTreeWidget, QTreeWidgetItem, QWidget

from spdp_gui.layout.wording import printable
from spdp_gui.results.differences import Difference, differences
from spdp_gui.results.variants import Variant
from spdp_gui.travel.wording import travel_differences
from spdp_gui.ui.document import Document
from spdp_gui.ui.variants.commands import VariantCommands
from spdp_gui.ui.variants.side import Side
from spdp_gui.ui.viewer.viewer import Viewer
from spdp_gui.ui.widgets.controls import row
from spdp_gui.ui.widgets.messages import plain_tooltip


class VariantsPage(QSplitter):
    def __init__(self, document: Document, viewer: Viewer) -> None:
        super().__init__(Qt.Orientation.Vertical, childrenCollapsible=False)
        self.document = document
        self.commands = VariantCommands(document, viewer, self)
        self.left, self.right = self._sides = [
            Side(title, document, self.commands) for title in ("Left variant", "Right variant")
        ]
        self.left.view.twin, self.right.view.twin = self.right.view, self.left.view
        self.table = QTreeWidget(columnCount=4)
        self.table.setRootIsDecorated(False)
        self.table.setUniformRowHeights(True)
        self.table.setAccessibleName("What differs")
        self.table.header().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        self._listed: tuple[Variant, ...] = ()
        self._rows: list[Difference] = []
        self._arrange()

        for side in self._sides:
            side.chosen.connect(self._compare)
        self.table.currentItemChanged.connect(self._reveal_cell)
        document.replaced.connect(self._forget_choices)
        document.changed.connect(self._refresh)
        document.state_changed.connect(self._refresh)

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._refresh()

    def _arrange(self) -> None:
        floors, both = QWidget(), row(*self._sides)
        both.setContentsMargins(0, 0, 0, 0)
        floors.setLayout(both)
        self.addWidget(floors)
        self.addWidget(self.table)
        self.setSizes([750, 250])  # taken as shares

    def _forget_choices(self) -> None:
        self._listed = ()

    def _refresh(self) -> None:
        """Not while hidden, so that it never slows an edit."""
        variants = self.document.variants
        if not (variants and self.isVisible()):
            return
        indices = [side.choice.currentIndex() for side in self._sides]
        if len(variants) != len(self._listed):  # the first against the newest, or else the editor
            indices = [0, max(len(variants) - 1, 1)]
        self._listed = variants
        for side, index in zip(self._sides, indices, strict=True):
            side.offer(index)
        self._compare()

    def _compare(self) -> None:
        first, second = self.left.shown, self.right.shown
        length, *others = differences(first.run, second.run)
        self._rows = [length, *travel_differences(first.run, second.run), *others]
        for k, side in enumerate(self._sides):
            side.show_choice([cell for each in self._rows if (cell := each.cells[k]) is not None])
        for side in self._sides:
            side.view.hold_both_floors()
        self.table.clear()
        self.table.setHeaderLabels(["What differs", first.name, second.name, "From left to right"])
        for each in self._rows:
            texts = [printable(text) for text in each[:4]]
            item = QTreeWidgetItem(self.table, texts)
            for column, text in enumerate(texts):
                item.setToolTip(column, text and plain_tooltip(text))

    def _reveal_cell(self, item: QTreeWidgetItem | None) -> None:
        cells = self._rows[self.table.indexOfTopLevelItem(item)].cells if item else ()
        for side, cell in zip(self._sides, cells, strict=False):
            if cell is not None:
                side.view.reveal(tuple(side.view.shapes.cell_boxes[cell].tolist()))
