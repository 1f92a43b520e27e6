"""A strip above the floor for what a reader assumed, moved or left out. It stays until closed."""

from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame

from spdp_gui.ui.controls import action, button_for, row
from spdp_gui.ui.messages import plain_label


class NoticeBar(QFrame):
    def __init__(self) -> None:
        super().__init__()
        self.setObjectName("notices")
        self.label = plain_label(wrap=True)
        self.label.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.label.setMinimumWidth(1)
        close = button_for(action(self, "Dismiss", self.hide, icon_name="close"))
        layout = row(self.label, close, stretching=self.label)
        layout.setContentsMargins(14, 5, 6, 5)
        self.setLayout(layout)
        self.hide()

    def show_notices(self, notices: Sequence[str] = ()) -> None:
        self.label.setText("\n".join(notices))
        self.setVisible(bool(notices))
