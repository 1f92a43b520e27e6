"""Dialogs that ask for one or two numbers."""

from dataclasses import replace

from PySide6.QtWidgets import QComboBox, QDialog, QFormLayout, QSpinBox, QWidget

from spdp_gui.layout.edits.resizing import with_line
from spdp_gui.layout.generate import random_layout
from spdp_gui.layout.model import MAX_CELLS, MAX_COORDINATE, Layout
from spdp_gui.layout.plan import Plan
from spdp_gui.ui.widgets.controls import LengthBox, note, ok_and_cancel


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


class GridLineDialog(QDialog):
    def __init__(self, parent: QWidget, plan: Plan) -> None:
        super().__init__(parent)
        self.setWindowTitle("Add Grid Line")
        self._plan = plan
        self.direction = QComboBox()
        self.direction.addItems(["Upright, at x", "Level, at y"])
        self.position = LengthBox(plan.layout.unit, plan.layout.xs[0], -MAX_COORDINATE)
        form = QFormLayout(self)
        form.addRow("&Direction", self.direction)
        form.addRow("&Position", self.position)
        form.addRow(ok_and_cancel(self, "Add"))

    def plan(self) -> Plan:
        upright = self.direction.currentIndex() == 0
        layout = with_line(self._plan.layout, upright, self.position.value())
        return replace(self._plan, layout=layout)
