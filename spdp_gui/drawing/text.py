"""Measuring and drawing plain text."""

import re
from functools import lru_cache

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFontMetricsF, QPainter

from spdp_gui.drawing import style
from spdp_gui.layout.wording import printable

LINE_HEIGHT = 1.25
"""In font sizes."""

_MEASURED_AT = 100


def text_width(text: str, size: float = 1.0, bold: bool = False) -> float:
    return _advance(text, bold) * size


def elided(text: str, width: float, size: float) -> str:
    """A number at its end is kept if there is room, since it tells such names apart."""
    text = printable(text)
    found = re.search(r"\(?\d{1,4}\)?$", text)
    tail = found[0] if found and 2 * text_width(found[0], size) < width else ""
    room = (width - text_width(tail, size)) * _MEASURED_AT / size
    head = _metrics(False).elidedText(text.removesuffix(tail), Qt.TextElideMode.ElideRight, room)
    return head + tail


def wrapped(text: str, width: float, size: float, bold: bool = False) -> list[str]:
    """Lines no wider than `width`, broken between words, or inside a word that is too long."""
    lines: list[str] = []
    for word in printable(text).split():
        if lines and text_width(f"{lines[-1]} {word}", size, bold) <= width:
            lines[-1] += f" {word}"
        elif text_width(word, size, bold) <= width:
            lines.append(word)
        else:
            lines.append("")
            for letter in word:
                if lines[-1] and text_width(lines[-1] + letter, size, bold) > width:
                    lines.append("")
                lines[-1] += letter
    return lines


def clipped(text: str, width: float, size: float, most: int, bold: bool = False) -> list[str]:
    """As `wrapped`, but ending in an ellipsis past `most` lines."""
    lines = wrapped(text, width, size, bold)
    return lines if len(lines) <= most else [*lines[: most - 1], lines[most - 1][:-2] + "…"]


def missing_letters(text: str) -> str:
    """Those that no installed font can draw."""
    metrics = _metrics(False)
    return "".join(c for c in sorted(set(text)) if c.isalnum() and not metrics.inFontUcs4(ord(c)))


def draw_text(
    painter: QPainter,
    at: QPointF,
    text: str,
    size: int,
    color: str | QColor = style.INK,
    *,
    align: float = 0.0,
    bold: bool = False,
) -> None:
    """One line, centred on `at` in height. `align` is 0 to start there, 0.5 to centre, 1 to end."""
    painter.setFont(style.font(size, bold))
    painter.setPen(QColor(color))
    shift = align * text_width(text, size, bold) if align else 0.0
    painter.drawText(at + QPointF(-shift, 0.36 * size), printable(text))


def draw_badge(
    painter: QPainter, centre: QPointF, text: str, size: int, fill: str, rim: str = style.PAPER
) -> None:
    """A short text on a round plate."""
    height = 1.5 * size
    plate = QRectF(0, 0, max(height, text_width(text, size, True) + 0.6 * size), height)
    plate.moveCenter(centre)
    painter.setPen(style.pen(rim, size / 10))
    painter.setBrush(QColor(fill))
    painter.drawRoundedRect(plate, height / 2, height / 2)
    draw_text(painter, centre, text, size, style.ink_on(fill), align=0.5, bold=True)


@lru_cache(maxsize=32768)
def _advance(text: str, bold: bool) -> float:
    return _metrics(bold).horizontalAdvance(printable(text)) / _MEASURED_AT


def _metrics(bold: bool) -> QFontMetricsF:
    """Made afresh, since exports draw on another thread and must not share it with the window."""
    return QFontMetricsF(style.font(_MEASURED_AT, bold))
