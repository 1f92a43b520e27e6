"""Dialogs in which a place on the floor is typed: of a cell, a wall or a line."""

from collections.abc import Callable, Mapping

from PySide6.QtCore import QCoreApplication, QEvent, QObject
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QComboBox, QDialog, QFormLayout, QLineEdit, QWidget

from spdp_gui.errors import InputError
from spdp_gui.layout.edits.floating import Floating
from spdp_gui.layout.model import MAX_COORDINATE, Box, Unit
from spdp_gui.layout.plan import Plan
from spdp_gui.layout.squares import shifted
from spdp_gui.layout.wording import area_text
from spdp_gui.ui.widgets.controls import LengthBox, note, ok_and_cancel

LINES = "Upright, at x", "Level, at y"


class _PlaceDialog(QDialog):
    """What cannot be done is explained in the dialog, which stays open with all that was typed."""

    def __init__(self, parent: QWidget, title: str) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.form, self.outcome = QFormLayout(self), note()
        self.outcome.setMinimumSize(300, 3 * self.fontMetrics().lineSpacing())

    def accept(self) -> None:
        if self.explain(self.work_out):
            super().accept()

    def work_out(self) -> str:
        """Keep the result, and return a word on it; or raise InputError."""
        raise NotImplementedError

    def explain(self, attempt: Callable[[], str]) -> bool:
        try:
            self.outcome.setText(attempt())
        except InputError as error:
            self.outcome.setText(f"⚠ {error}")
            return False
        return True

    def add_buttons(self, ok_text: str) -> None:
        self.form.addRow(self.outcome)
        self.form.addRow(ok_and_cancel(self, ok_text))


class LineDialog(_PlaceDialog):
    """One of a few lines, and where it is to be. `plan` is the result."""

    def __init__(
        self,
        parent: QWidget,
        title: str,
        unit: Unit,
        lines: Mapping[str, float],
        edit: Callable[[int, float], Plan],
        first: int = 0,
    ) -> None:
        super().__init__(parent, title)
        self._edit, self._places = edit, list(lines.values())
        self.line = QComboBox()
        self.line.addItems(list(lines))
        self.line.setCurrentIndex(first)
        self.position = LengthBox(unit, self._places[first], -MAX_COORDINATE)
        self.line.currentIndexChanged.connect(self._offer)
        self.line.installEventFilter(self)
        self._typed = False
        self.position.lineEdit().textEdited.connect(self._keep_typed)
        self.form.addRow("&Line", self.line)
        self.form.addRow("&Position", self.position)
        self.add_buttons(title.split()[0])

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """The arrow keys choose the line, and a number goes straight to its box."""
        if event.type() != QEvent.Type.KeyPress or not isinstance(event, QKeyEvent):
            return False
        if is_number := event.text() in set("0123456789-.,"):
            self.position.setFocus()
            self.position.selectAll()
            QCoreApplication.sendEvent(self.position, event)
        return is_number

    def work_out(self) -> str:
        self.plan = self._edit(self.line.currentIndex(), self.position.value())
        return ""

    def _offer(self, line: int) -> None:
        if not self._typed:
            self.position.setValue(self._places[line])

    def _keep_typed(self) -> None:
        self._typed = True


class BoxDialog(_PlaceDialog):
    """A size and a bottom left corner, and a name for a new cell. `floating` is the result."""

    def __init__(
        self,
        parent: QWidget,
        unit: Unit,
        box: Box,
        edit: Callable[[str, Box], Floating],
        name: str = "",
        resizable: bool = True,
    ) -> None:
        super().__init__(parent, "Add Cell" if name else "Position and Size")
        self._edit, self._box = edit, box
        self._size = shifted(box[2], -box[0]), shifted(box[3], -box[1])
        self.name = QLineEdit(name)
        self.wide, self.high = (LengthBox(unit, side) for side in self._size)
        self.left, self.bottom = (LengthBox(unit, at, -MAX_COORDINATE) for at in box[:2])
        if name:
            self.form.addRow("&Name", self.name)
            self.name.selectAll()
            self.name.textChanged.connect(self._preview)
        for label, field in [
            ("&Width", self.wide),
            ("&Height", self.high),
            ("Left side at &x", self.left),
            ("Bottom at &y", self.bottom),
        ]:
            self.form.addRow(label, field)
            field.setKeyboardTracking(True)
            field.valueChanged.connect(self._preview)
        self.wide.setEnabled(resizable)
        self.high.setEnabled(resizable)
        self.add_buttons("Add" if name else "Apply")
        self._preview()

    def work_out(self) -> str:
        text = self._place()
        self.floating.plan()  # which fails if the floor would grow past its limits
        return text

    def _preview(self) -> None:
        self.explain(self._place)

    def _place(self) -> str:
        (left, right), (bottom, top) = self._span(0), self._span(1)
        self.floating = floating = self._edit(self.name.text(), (left, bottom, right, top))
        text = f"An area of {area_text(sum(floating.stamp.areas), floating.stamp.unit)}"
        if self.name.text() and not floating.whole_cells:
            text += f", added to “{floating.stamp.cells[floating.cells[0]].name}”"
        return f"⚠ {text}, covering {floating.covers}." if floating.covers else f"{text}."

    def _span(self, axis: int) -> tuple[float, ...]:
        """Sides whose numbers were left alone keep every digit."""
        start, size = ((self.left, self.wide), (self.bottom, self.high))[axis]
        if (start.value(), size.value()) == (self._box[axis], self._size[axis]):
            return self._box[axis::2]
        return start.value(), shifted(start.value(), size.value())
