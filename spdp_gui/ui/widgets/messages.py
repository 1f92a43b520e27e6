"""Message boxes, labels, tooltips and menu items in which the user's text stays text."""

import html
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLabel, QMessageBox, QWidget

from spdp_gui.errors import InputError


def plain_label(text: str = "", parent: QWidget | None = None, wrap: bool = False) -> QLabel:
    label = QLabel(parent)
    label.setTextFormat(Qt.TextFormat.PlainText)
    label.setWordWrap(wrap)
    label.setText(text)
    return label


def plain_tooltip(text: str) -> str:
    """Tooltips guess whether their text is HTML, so give them HTML that shows `text`."""
    return f'<p style="white-space: pre-wrap">{html.escape(text)}</p>'


def menu_text(text: str) -> str:
    """For menus, buttons and tabs, where `&` marks a key and a tab starts the shortcut."""
    return text.replace("&", "&&").replace("\t", " ")


def show_error(parent: QWidget | None, title: str, text: str, details: str = "") -> None:
    box = _box(parent, QMessageBox.Icon.Warning, title, text)
    box.setDetailedText(details)
    box.addButton(QMessageBox.StandardButton.Ok)
    box.exec()
    box.deleteLater()


@contextmanager
def reporting(parent: QWidget | None, title: str) -> Iterator[None]:
    """Show an InputError from the block in a message box, and carry on after the block."""
    try:
        yield
    except InputError as error:
        show_error(parent, title, str(error))


def ask(parent: QWidget | None, title: str, text: str, answers: Sequence[str]) -> str:
    """The answer that the user chose. Enter gives the first, and Esc the last."""
    box = _box(parent, QMessageBox.Icon.Question, title, text)
    role = QMessageBox.ButtonRole
    roles = [role.AcceptRole, *[role.DestructiveRole] * (len(answers) - 2), role.RejectRole]
    buttons = [box.addButton(answer, role) for answer, role in zip(answers, roles, strict=True)]
    box.setDefaultButton(buttons[0])
    box.setEscapeButton(buttons[-1])
    box.exec()
    chosen = next((k for k, button in enumerate(buttons) if button is box.clickedButton()), -1)
    box.deleteLater()
    return answers[chosen]


def _box(parent: QWidget | None, icon: QMessageBox.Icon, title: str, text: str) -> QMessageBox:
    box = QMessageBox(parent)
    box.setIcon(icon)
    box.setWindowTitle(title)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
    box.setText(text)
    return box
