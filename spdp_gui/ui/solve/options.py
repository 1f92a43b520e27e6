"""The toolbar's choices of contact, algorithm and time limit. Each is an undoable edit."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QComboBox

from spdp_gui.layout.rules import Contact
from spdp_gui.layout.wording import number
from spdp_gui.results.records import Algorithm
from spdp_gui.ui.document import Document
from spdp_gui.ui.widgets.messages import plain_tooltip


class Choice(NamedTuple):
    value: Any
    text: str
    tip: str


_CONTACTS = (
    Choice(Contact.EDGE, "Edge contact", "The path runs along a border of every cell."),
    Choice(Contact.NODE, "Node contact", "It is enough to touch a corner of a cell."),
)
_ALGORITHMS = (
    Choice(Algorithm.FAST, "Fast", "Finds a good path at once, then proves the shortest."),
    Choice(Algorithm.TREE, "Tree (paper)", "The paper's first algorithm. Slow past 25 cells."),
    Choice(
        Algorithm.VIRTUAL_NODE,
        "Virtual node (paper)",
        "The paper's second algorithm. Slow past 25 cells.",
    ),
)
_TIME_LIMITS = None, 10, 30, 60, 300, 1800


def option_boxes(document: Document) -> list[QComboBox]:
    return [
        _OptionBox(document, "algorithm", _ALGORITHMS),
        _OptionBox(document, "contact", _CONTACTS),
        _OptionBox(document, "time_limit", [_time_limit(seconds) for seconds in _TIME_LIMITS]),
    ]


def _time_limit(seconds: float | None) -> Choice:
    if seconds is None:
        return Choice(None, "No time limit", "Solves until the answer is proven, or you stop it.")
    span = f"{number(seconds)} s" if seconds % 60 else f"{number(seconds / 60)} min"
    return Choice(seconds, f"At most {span}", f"Stops after {span}, with the best path so far.")


class _OptionBox(QComboBox):
    def __init__(self, document: Document, field: str, choices: Sequence[Choice]) -> None:
        super().__init__()
        self._document, self._field = document, field
        self._choices: list[Choice] = []
        self.setObjectName(field)
        self.setAccessibleName(field.replace("_", " ").capitalize())
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        for choice in choices:
            self._add(choice)
        self._follow_document()
        self.currentIndexChanged.connect(self._choose)
        document.changed.connect(self._follow_document)

    def _add(self, choice: Choice) -> None:
        self._choices.append(choice)
        self.addItem(choice.text)
        self.setItemData(self.count() - 1, choice.tip, Qt.ItemDataRole.ToolTipRole)

    def _follow_document(self) -> None:
        value = getattr(self._document.options, self._field)
        if all(choice.value != value for choice in self._choices):
            self._add(_time_limit(value))  # only a time limit can be off the list
        index = [choice.value for choice in self._choices].index(value)
        self.setCurrentIndex(index)
        self.setToolTip(plain_tooltip(f"{self.accessibleName()}: {self._choices[index].tip}"))

    def _choose(self, index: int) -> None:
        value = self._choices[index].value
        if value != getattr(self._document.options, self._field):
            options = replace(self._document.options, **{self._field: value})
            self._document.set_options(options, f"Change {self.accessibleName().lower()}")
