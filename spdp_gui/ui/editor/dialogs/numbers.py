"""The dialog that asks for a random floor."""

from PySide6.QtWidgets import QDialog, QFormLayout, QSpinBox, QWidget

from spdp_gui.layout.generate import random_layout
from spdp_gui.layout.model import MAX_CELLS, Layout
from spdp_gui.ui.widgets.controls import note, ok_and_cancel


class RandomFloorDialog(QDialog):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("Random Floor")
        self.cells = QSpinBox(minimum=1, maximum=MAX_CELLS, value=30)
        self.seed = QSpinBox(minimum=0, maximum=2**31 - 1, value=1)
        form = QFormLayout(self)
        form.addRow("&Cells", self.cells)
        form.addRow("&Seed", self.seed)
        form.addRow(note("The same two numbers always give the same floor."))
        form.addRow(ok_and_cancel(self, "Create"))
        self.cells.selectAll()

    def floor(self) -> Layout:
        return random_layout(self.cells.value(), self.seed.value())
