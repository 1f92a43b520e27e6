"""The strip above a run whose floor has since been edited."""

from PySide6.QtWidgets import QFrame, QHBoxLayout, QPushButton

from spdp_gui.ui.widgets.messages import plain_label


class Banner(QFrame):
    def __init__(self) -> None:
        super().__init__()
        self.setObjectName("banner")
        self.setStyleSheet("#banner { background: #ffe9a8 } #banner QLabel { color: #1d232a }")
        text = "Out of date: the floor, its rules or the contact have changed."
        self.button = QPushButton("Solve again")
        row = QHBoxLayout(self)
        row.setContentsMargins(12, 4, 6, 4)
        row.addWidget(plain_label(text, wrap=True), 1)
        row.addWidget(self.button)
