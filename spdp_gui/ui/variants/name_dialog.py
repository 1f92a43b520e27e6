"""Asking for a variant's name."""

from collections.abc import Sequence

from PySide6.QtWidgets import QDialog, QFormLayout, QLineEdit, QWidget

from spdp_gui.errors import InputError
from spdp_gui.results.variants import Variant, checked_name
from spdp_gui.ui.widgets.controls import note, ok_and_cancel, stack
from spdp_gui.ui.widgets.messages import plain_label

_LONGEST = 60


class NameDialog(QDialog):
    def __init__(
        self, parent: QWidget, verb: str, name: str, others: Sequence[Variant], about: str = ""
    ) -> None:
        super().__init__(parent)
        self.name = name
        self._others = others
        self.setWindowTitle(f"{verb} Variant")
        self.field = QLineEdit(name, maxLength=_LONGEST)
        self.field.setMinimumWidth(300)
        self.field.selectAll()
        self.fault = plain_label(wrap=True)
        form = QFormLayout()
        form.addRow("&Name:", self.field)
        stack(self, form, *([note(about)] if about else []), self.fault, ok_and_cancel(self, verb))
        self.fault.hide()

    def accept(self) -> None:
        try:
            self.name = checked_name(self.field.text(), self._others)
        except InputError as error:
            self.fault.setText(str(error))
            self.fault.show()
            self.adjustSize()
        else:
            super().accept()
