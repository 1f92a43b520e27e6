"""The dialog for the floor's unit, square size and size."""

import math
from dataclasses import replace

from PySide6.QtCore import QSignalBlocker
from PySide6.QtWidgets import QCheckBox, QComboBox, QDialog, QFormLayout, QWidget

from spdp_gui.errors import InputError
from spdp_gui.layout.edits.resizing import in_unit, scaled, size_text, with_bounds, with_square_size
from spdp_gui.layout.model import Unit
from spdp_gui.layout.plan import Plan
from spdp_gui.layout.squares import square_size, tidy
from spdp_gui.ui.widgets.controls import LengthBox, note, ok_and_cancel

_ANCHORS = {
    "Bottom left corner": (0, 0),
    "Top left corner": (0, 1),
    "Top right corner": (1, 1),
    "Bottom right corner": (1, 0),
    "Middle": (0.5, 0.5),
}


class FloorDialog(QDialog):
    """`plan` is the result. A choice that would lose work is explained and cannot be accepted."""

    def __init__(self, parent: QWidget, plan: Plan) -> None:
        super().__init__(parent)
        self.setWindowTitle("Floor Size and Unit")
        self.plan = self._original = self._base = plan
        unit = plan.layout.unit
        self.unit, self.anchor = QComboBox(), QComboBox()
        self.unit.addItems(list(Unit))
        self.unit.setCurrentText(unit)
        self.anchor.addItems(list(_ANCHORS))
        self.convert = QCheckBox("Convert lengths, so that the floor keeps its real size")
        self.convert.setChecked(True)
        self.stretch = QCheckBox("Stretch the cells with the squares")
        self.stretch.setEnabled(square_size(plan.layout) is not None)
        self.square, self.floor_width, self.floor_height = (LengthBox(unit) for _ in range(3))
        self.square.setSpecialValueText("as it is")
        self.outcome = note()
        self.outcome.setMinimumHeight(4 * self.fontMetrics().lineSpacing())
        self._buttons = ok_and_cancel(self, "Apply")
        self._lay_out()

        self.unit.currentIndexChanged.connect(self._rebase)
        self.convert.toggled.connect(self._rebase)
        self.square.valueChanged.connect(self._rebase)
        self.stretch.toggled.connect(self._rebase)
        self.floor_width.valueChanged.connect(self._preview)
        self.floor_height.valueChanged.connect(self._preview)
        self.anchor.currentIndexChanged.connect(self._preview)
        self._valid = True
        self._converted_width = _size(plan)[0]
        self._show_lengths(square_size(plan.layout) or 0.0, *_size(plan))

    def accept(self) -> None:
        if self._valid:
            super().accept()

    def _lay_out(self) -> None:
        form = QFormLayout(self)
        form.addRow("&Width", self.floor_width)
        form.addRow("&Height", self.floor_height)
        form.addRow("&Keep in place", self.anchor)
        form.addRow("&Square size", self.square)
        form.addRow("", self.stretch)
        form.addRow("&Unit", self.unit)
        form.addRow("", self.convert)
        form.addRow(self.outcome)
        form.addRow(self._buttons)

    def _rebase(self) -> None:
        """Convert and stretch the floor, and let the fields follow."""
        try:
            base = in_unit(self._original, Unit(self.unit.currentText()), self.convert.isChecked())
            old = square_size(base.layout)
            square = self.square.value() * _size(base)[0] / self._converted_width
            self._converted_width = _size(base)[0]
            if old and square and self.stretch.isChecked():
                base = scaled(base, square / old)
        except InputError as error:
            self._explain(str(error), valid=False)
            return
        factor = _size(base)[0] / _size(self._base)[0]
        self._base = base
        width, height = self.floor_width.value(), self.floor_height.value()
        self._show_lengths(square, width * factor, height * factor)

    def _show_lengths(self, *lengths: float) -> None:
        boxes = self.square, self.floor_width, self.floor_height
        for box, length in zip(boxes, lengths, strict=True):
            with QSignalBlocker(box):
                box.set_unit(self._base.layout.unit)
                box.setValue(tidy(length))
        self._preview()

    def _preview(self) -> None:
        try:
            self.plan = self._result()
        except InputError as error:
            self._explain(str(error), valid=False)
            return
        layout = self.plan.layout
        (rows, columns), (width, height) = layout.grid.shape, _size(self.plan)
        text = f"{size_text(width, height, layout.unit)}, in {columns:,} × {rows:,} squares."
        if square_size(layout) is None:
            text += " They differ in size, so that every border stays exactly where it is."
        self._explain(text, valid=True)

    def _result(self) -> Plan:
        layout, square = self._base.layout, self.square.value()
        left, bottom, right, top = layout.bounds
        across, up = _ANCHORS[self.anchor.currentText()]
        wider, higher = (
            self.floor_width.value() - (right - left),
            self.floor_height.value() - (top - bottom),
        )
        bounds = (
            tidy(left - across * wider),
            tidy(bottom - up * higher),
            tidy(right + (1 - across) * wider),
            tidy(top + (1 - up) * higher),
        )
        if square and not math.isclose(square, square_size(layout) or 0):
            layout = with_square_size(layout, square, bounds)
        elif max(abs(wider), abs(higher)) > 1e-9 * (right - left):
            layout = with_bounds(layout, bounds)
        return replace(self._base, layout=layout)

    def _explain(self, text: str, valid: bool) -> None:
        self._valid = valid
        self.outcome.setText(text if valid else f"⚠ {text}")


def _size(plan: Plan) -> tuple[float, float]:
    left, bottom, right, top = plan.layout.bounds
    return right - left, top - bottom
