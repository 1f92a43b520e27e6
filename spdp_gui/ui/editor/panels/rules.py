"""The rules that hold for the whole floor, and a list of those that are set on it."""

from dataclasses import replace
from typing import Any

from PySide6.QtCore import QSignalBlocker, Qt, Signal
from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QFormLayout,
    QListWidget,
    QSizePolicy,
    QWidget,
)

from spdp_gui.layout.edits.rules import SetRule, set_rules
from spdp_gui.layout.rules import Contact, Rules, Shape
from spdp_gui.ui.editor.state import EditorState
from spdp_gui.ui.widgets.controls import LengthBox, action, button_for, note, row, stack

_SHAPES = {
    Shape.PATH: ("Path", "One line from end to end"),
    Shape.LOOP: ("Closed loop", "The path returns to its start"),
    Shape.NETWORK: ("Network", "The track may branch, like a spine with spurs"),
}


class RulesPanel(QWidget):
    counted = Signal(int)
    """How many rules are set."""

    def __init__(self, state: EditorState) -> None:
        super().__init__()
        self._state, self._document = state, state.document
        self._rules: list[SetRule] = []
        self.shape = QComboBox()
        self.shape.setAccessibleName("Shape of the track")
        for shape, (text, tip) in _SHAPES.items():
            self.shape.addItem(text, shape.value)
            self.shape.setItemData(self.shape.count() - 1, tip, Qt.ItemDataRole.ToolTipRole)
        self.shape.currentIndexChanged.connect(self._set_shape)
        tip = "The path may use only borders between two cells, and lanes"
        self.no_outer_wall = self._switch("no_outer_wall", "No outer wall", tip)
        self.aisles_only = self._switch("aisles_only", "Aisles only", "The path may use only lanes")
        self.min_edge = self._length("min_edge", "Shortest useful edge")
        self.min_edge.setSpecialValueText("any")
        self.aisle_width = self._length("aisle_width", "Aisles up to")
        self.aisle_width.setSpecialValueText("none")
        self.aisle_width.setToolTip("Gaps between cells up to this wide get a lane")
        self.lane_width = self._length("lane_width", "Lane width")
        self.lane_width.setToolTip("The room that a vehicle needs. A narrower gap is a wall")
        self.max_length = self._length("max_length", "Most track")
        self.max_length.setSpecialValueText("the shortest")
        self.max_length.setToolTip("Solve then searches for the least travel on this much track")
        self.list = QListWidget()
        self.list.setAccessibleName("Rules that are set")
        self.list.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.list.setWordWrap(True)
        self.list.currentRowChanged.connect(self._show_rule)
        self.list.clicked.connect(self._show_rule)
        self.remove_action = action(self, "Remove", self.remove, icon_name="delete")
        self.clear_action = action(self, "Remove All", self._clear)

        self._form = QFormLayout()
        self._form.addRow("Shape", self.shape)
        for field in self.max_length, self.min_edge, self.aisle_width, self.lane_width:
            self._form.addRow(field.accessibleName(), field)
        self._form.addRow(self.aisles_only)
        self._form.addRow(self.no_outer_wall)
        hint = note("Mark places on the floor with the Aisle, Block, Require and End tools.")
        buttons = row(button_for(self.remove_action, True), None, button_for(self.clear_action))
        stack(self, self._form, hint, self.list, buttons)
        self._document.changed.connect(self.refresh)

    def refresh(self) -> None:
        rules, unit = self._document.rules, self._document.layout.unit
        with QSignalBlocker(self.shape):
            self.shape.setCurrentIndex(self.shape.findData(rules.shape.value))
        for box, length in [
            (self.max_length, rules.max_length or 0),
            (self.min_edge, rules.min_edge),
            (self.aisle_width, rules.aisle_width),
            (self.lane_width, rules.lane_width_in(unit)),
        ]:
            with QSignalBlocker(box):
                box.set_unit(unit)
                box.setValue(length)
        can_trade = rules.shape == Shape.NETWORK and self._document.options.flows
        self._form.setRowVisible(self.max_length, bool(can_trade or rules.max_length))
        self._form.setRowVisible(self.lane_width, rules.has_aisles)
        self._form.setRowVisible(self.aisles_only, rules.has_aisles or rules.aisles_only)
        self.aisles_only.setChecked(rules.aisles_only)
        self.no_outer_wall.setChecked(rules.no_outer_wall)
        by_edge = self._document.options.contact == Contact.EDGE
        self.min_edge.setToolTip(
            "A shorter edge can be driven but serves no cell"
            + ("" if by_edge else ". It has no effect with node contact")
        )
        self._rules = list(set_rules(rules, unit))
        with QSignalBlocker(self.list):
            self.list.clear()
            self.list.addItems([rule.text for rule in self._rules])
        self.remove_action.setEnabled(False)
        self.clear_action.setEnabled(bool(self._rules))
        self.counted.emit(len(self._rules))

    def remove(self) -> None:
        if (index := self.list.currentRow()) >= 0:
            self._document.set_rules(self._rules[index].lifted, "Remove Rule")

    def _clear(self) -> None:
        self._document.set_rules(Rules(), "Remove All Rules")

    def _show_rule(self) -> None:
        index = self.list.currentRow()
        self.remove_action.setEnabled(index >= 0)
        self._state.show_place(self._rules[index].place if index >= 0 else None)

    def _switch(self, field: str, text: str, tip: str) -> QCheckBox:
        box = QCheckBox(text)
        box.setToolTip(tip)
        box.clicked.connect(lambda on: self._set(text.title(), **{field: on}))
        return box

    def _length(self, field: str, text: str) -> LengthBox:
        box = LengthBox(self._document.layout.unit)
        box.setAccessibleName(text)
        box.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        default = None if field in ("lane_width", "max_length") else 0.0
        box.valueChanged.connect(
            lambda length: self._set(text.title(), **{field: length or default})
        )
        return box

    def _set_shape(self) -> None:
        self._set(self.shape.currentText().title(), shape=self.shape.currentData(), max_length=None)

    def _set(self, text: str, **fields: Any) -> None:
        self._document.set_rules(replace(self._document.rules, **fields), text)
        self.refresh()  # a lane width of 0 is no change, and must not stay on show
