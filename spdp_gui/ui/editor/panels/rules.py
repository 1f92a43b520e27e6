"""The rules that hold for the whole floor, and a list of those that are set on it."""

from dataclasses import replace

from PySide6.QtCore import QSignalBlocker, Qt, Signal
from PySide6.QtWidgets import QCheckBox, QLabel, QListWidget, QWidget

from spdp_gui.layout.edits.rules import SetRule, set_rules
from spdp_gui.layout.rules import Contact, Rules, Shape
from spdp_gui.ui.editor.state import EditorState
from spdp_gui.ui.widgets.controls import LengthBox, action, button_for, note, row, stack


class RulesPanel(QWidget):
    counted = Signal(int)
    """How many rules are set."""

    def __init__(self, state: EditorState) -> None:
        super().__init__()
        self._state, self._document = state, state.document
        self._rules: list[SetRule] = []
        self.loop = QCheckBox("Closed loop")
        self.loop.setToolTip("The path returns to its start")
        self.loop.clicked.connect(self._set_loop)
        self.no_outer_wall = QCheckBox("No outer wall")
        self.no_outer_wall.setToolTip("The path may use only borders between two cells")
        self.no_outer_wall.clicked.connect(self._set_outer_wall)
        self.min_edge = LengthBox(self._document.layout.unit)
        self.min_edge.setSpecialValueText("any")
        self.min_edge.setFixedWidth(100)
        self.min_edge.setAccessibleName("Shortest useful edge")
        self.min_edge.valueChanged.connect(self._set_min_edge)
        self.list = QListWidget()
        self.list.setAccessibleName("Rules that are set")
        self.list.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.list.setWordWrap(True)
        self.list.currentRowChanged.connect(self._show_rule)
        self.list.clicked.connect(self._show_rule)
        self.remove_action = action(self, "Remove", self.remove, icon_name="delete")
        self.clear_action = action(self, "Remove All", self._clear)

        stack(
            self,
            self.loop,
            self.no_outer_wall,
            row(QLabel("Shortest useful edge"), None, self.min_edge),
            note("Mark borders and ends on the floor with the Block, Aisle and End tools."),
            self.list,
            row(button_for(self.remove_action, True), None, button_for(self.clear_action)),
        )
        self._document.changed.connect(self.refresh)

    def refresh(self) -> None:
        rules, unit = self._document.rules, self._document.layout.unit
        self.loop.setChecked(rules.shape == Shape.LOOP)
        self.no_outer_wall.setChecked(rules.no_outer_wall)
        by_edge = self._document.options.contact == Contact.EDGE
        self.min_edge.setToolTip(
            "A shorter edge can be driven but serves no cell"
            + ("" if by_edge else ". It has no effect with node contact")
        )
        self._rules = list(set_rules(rules, unit))
        with QSignalBlocker(self.min_edge), QSignalBlocker(self.list):
            self.min_edge.set_unit(unit)
            self.min_edge.setValue(rules.min_edge)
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

    def _set_loop(self, closed: bool) -> None:
        rules = replace(self._document.rules, shape=Shape.LOOP if closed else Shape.PATH)
        self._document.set_rules(rules, "Closed Loop" if closed else "Open Path")

    def _set_outer_wall(self, barred: bool) -> None:
        rules = replace(self._document.rules, no_outer_wall=barred)
        self._document.set_rules(rules, "No Outer Wall" if barred else "Allow Outer Wall")

    def _set_min_edge(self, length: float) -> None:
        rules = replace(self._document.rules, min_edge=length)
        self._document.set_rules(rules, "Shortest Useful Edge")
