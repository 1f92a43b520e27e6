"""What an import dialog says under its preview: the floor's size, and what was assumed."""

from collections.abc import Iterable

from PySide6.QtWidgets import QLabel, QPlainTextEdit

from spdp_gui.layout.edits.resizing import size_text
from spdp_gui.layout.model import Layout
from spdp_gui.layout.wording import counted
from spdp_gui.ui.widgets.messages import plain_label


def headline_and_account(lines: int) -> tuple[QLabel, QPlainTextEdit]:
    headline, account = plain_label(), QPlainTextEdit(readOnly=True)
    bold = headline.font()
    bold.setBold(True)
    headline.setFont(bold)
    account.setAccessibleName("What was assumed or left out")
    account.setFixedHeight(lines * account.fontMetrics().lineSpacing() + 12)
    return headline, account


def floor_summary(layout: Layout) -> str:
    left, bottom, right, top = layout.bounds
    size = size_text(right - left, top - bottom, layout.unit)
    return f"{counted(len(layout.cells), 'cell')} on a floor of {size}"


def bulleted(notices: Iterable[str]) -> str:
    return "\n".join(f"•  {notice}" for notice in notices)
