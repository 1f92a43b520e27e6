from PySide6.QtCore import QRect
from PySide6.QtGui import QImage, QPainter, QPalette

from spdp_gui.drawing.viewport import Viewport
from spdp_gui.layout.model import Unit
from spdp_gui.ui.widgets import rulers


def test_a_figure_is_drawn_whole_or_not_at_all(qapp, monkeypatch):
    drawn = []
    monkeypatch.setattr(rulers, "draw_text", lambda _painter, _at, text, *_: drawn.append(text))
    image = QImage(320, 320, QImage.Format.Format_RGB32)
    # On each ruler, the first figure would lose its sign and the last its zeros.
    viewport = Viewport(scale=0.1, left=-1100, top=5400)
    with QPainter(image) as painter:
        rulers.paint_rulers(painter, viewport, QRect(0, 0, 320, 320), Unit.CENTIMETRE, QPalette())
    assert drawn == ["0", "1000", "3000", "4000"]
