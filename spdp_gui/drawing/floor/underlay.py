"""Drawing the picture or drawing that is being traced."""

from PySide6.QtCore import QPointF
from PySide6.QtGui import QImage, QPainter, QPainterPath, QPolygonF

from spdp_gui.drawing import style
from spdp_gui.drawing.viewport import Viewport
from spdp_gui.layout.underlay import Underlay


class UnderlayDrawing:
    """Keep one for as long as the underlay stays the same: it holds the decoded picture."""

    def __init__(self, underlay: Underlay) -> None:
        self.underlay = underlay
        self._image = QImage.fromData(underlay.image)
        self._lines = QPainterPath()
        left, bottom, right, top = underlay.box
        width, height = right - left, top - bottom
        for line in underlay.lines:
            points = [QPointF(left + x * width, bottom + y * height) for x, y in line]
            self._lines.addPolygon(QPolygonF(points))

    def paint(self, painter: QPainter, viewport: Viewport, ink: str = style.INK) -> None:
        painter.save()
        painter.setOpacity(self.underlay.opacity)
        painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)
        if not self._image.isNull():
            painter.drawImage(viewport.to_rect(self.underlay.box), self._image)
        painter.setTransform(viewport.transform, combine=True)
        painter.strokePath(self._lines, style.pen(ink, 0))  # a hairline at any zoom
        painter.restore()
