"""The strips above and below the floor in which the window speaks to the user."""

from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame, QSizePolicy, QStatusBar

from spdp_gui.ui.widgets.controls import action, button_for, row
from spdp_gui.ui.widgets.messages import plain_label


class NoticeBar(QFrame):
    """For what a reader assumed, moved or left out."""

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


class StatusBar(QStatusBar):
    """`message` is a label, so that it comes back after a menu's tip has covered it."""

    def __init__(self) -> None:
        super().__init__()
        self.message, self.measure, self.position = labels = [plain_label() for _ in range(3)]
        for label in labels:
            label.setContentsMargins(6, 0, 6, 0)
        self.message.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self.addWidget(self.message, 1)
        self.addPermanentWidget(self.measure)
        self.addPermanentWidget(self.position)
