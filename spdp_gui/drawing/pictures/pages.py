"""Numbered pages, on a PDF or a printer, laid out in quarter millimetres."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import QMarginsF, QPointF, QRectF
from PySide6.QtGui import QPagedPaintDevice, QPageLayout, QPainter

from spdp_gui.drawing import style
from spdp_gui.drawing.text import draw_text, elided, text_width
from spdp_gui.errors import InputError

UNITS_PER_MM = 4
"""So a unit is about the size of a screen's pixel, and the same sizes of text and line suit."""
_MARGIN = 60
_FOOTER_TEXT = 10

Page = list[Callable[[QPainter], object]]
"""The parts of a page. All are placed before any is painted, so that pages can be counted."""


def body_of(paper: QPageLayout) -> QRectF:
    size = paper.fullRect(QPageLayout.Unit.Millimeter).size() * UNITS_PER_MM
    return QRectF(QPointF(), size).marginsRemoved(QMarginsF() + _MARGIN)


def paint_pages(device: QPagedPaintDevice, pages: Sequence[Page], title: str) -> None:
    """The device's origin must be the paper's corner. A printer may ask for only some pages."""
    paper, wanted = device.pageLayout(), device.pageRanges()
    numbers = [n for n in range(1, len(pages) + 1) if wanted.isEmpty() or wanted.contains(n)]
    if not numbers:
        raise InputError(f"There is no page {wanted.firstPage()}: the last is {len(pages)}.")
    with QPainter(device) as painter:
        if not painter.isActive():
            raise InputError("The printer did not take the job, or its file cannot be written.")
        zoom = 1 / 25.4 / UNITS_PER_MM
        painter.scale(zoom * device.logicalDpiX(), zoom * device.logicalDpiY())
        for number in numbers:
            if number != numbers[0]:
                device.newPage()
            for paint in pages[number - 1]:
                paint(painter)
            _paint_footer(painter, paper, title, f"Page {number} of {len(pages)}")


def _paint_footer(painter: QPainter, paper: QPageLayout, title: str, page: str) -> None:
    body, size = body_of(paper), paper.fullRect(QPageLayout.Unit.Millimeter)
    facts = f"{paper.pageSize().key()}, {size.width():.0f} × {size.height():.0f} mm · {page}"
    title = elided(title, body.width() - text_width(facts, _FOOTER_TEXT) - 30, _FOOTER_TEXT)
    down = QPointF(0, 22)
    draw_text(painter, body.bottomLeft() + down, title, _FOOTER_TEXT, style.FAINT_INK)
    draw_text(painter, body.bottomRight() + down, facts, _FOOTER_TEXT, style.FAINT_INK, align=1)
