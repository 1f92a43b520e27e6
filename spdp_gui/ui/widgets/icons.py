"""Vector icons that take the theme's text colour wherever their SVG says `currentColor`."""

from functools import cache

from PySide6.QtCore import QRect, QRectF, QSize, Qt
from PySide6.QtGui import QGuiApplication, QIcon, QIconEngine, QPainter, QPalette, QPixmap
from PySide6.QtSvg import QSvgRenderer

from spdp_gui.assets import ICONS


def icon(name: str) -> QIcon:
    """resources/icons/<name>.svg. It follows a change of theme by itself."""
    return QIcon(_TintingEngine(_source(name)))


@cache
def _source(name: str) -> bytes:
    return (ICONS / f"{name}.svg").read_bytes()


@cache
def _rendered(source: bytes, width: int, height: int, color: str, opacity: float) -> QPixmap:
    pixmap = QPixmap(width, height)
    pixmap.fill(Qt.GlobalColor.transparent)
    renderer = QSvgRenderer(source.replace(b"currentColor", color.encode()))
    renderer.setAspectRatioMode(Qt.AspectRatioMode.KeepAspectRatio)
    with QPainter(pixmap) as painter:
        painter.setOpacity(opacity)
        renderer.render(painter, QRectF(pixmap.rect()))
    return pixmap


class _TintingEngine(QIconEngine):
    def __init__(self, source: bytes) -> None:
        super().__init__()
        self._source = source

    def clone(self) -> QIconEngine:
        return _TintingEngine(self._source)

    def pixmap(self, size: QSize, mode: QIcon.Mode, state: QIcon.State) -> QPixmap:
        color = QGuiApplication.palette().color(QPalette.ColorRole.WindowText).name()
        opacity = 0.35 if mode == QIcon.Mode.Disabled else 1.0
        return _rendered(self._source, size.width(), size.height(), color, opacity)

    def paint(self, painter: QPainter, rect: QRect, mode: QIcon.Mode, state: QIcon.State) -> None:
        size = rect.size() * painter.device().devicePixelRatioF()
        painter.drawPixmap(rect, self.pixmap(size, mode, state))
