"""Drawing the picture or drawing that is being traced."""

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QImage, QPainter, QPainterPath, QPolygonF

from spdp_gui.drawing import style
from spdp_gui.drawing.viewport import Viewport
from spdp_gui.layout.underlay import Underlay

_LEAST_PIXELS = 200


class UnderlayDrawing:
    """Keep one for as long as the underlay stays the same: it holds the decoded picture."""

    def __init__(self, underlay: Underlay) -> None:
        self.underlay = underlay
        self._images = [QImage.fromData(underlay.image)]
        """Each is half as wide as the one before it."""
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
        if not self._images[0].isNull():
            target = viewport.to_rect(self.underlay.box)
            pixels = painter.deviceTransform().mapRect(target).width()
            painter.drawImage(target, self._image_for(pixels))
        painter.setTransform(viewport.transform, combine=True)
        painter.strokePath(self._lines, style.pen(ink, 0))  # a hairline at any zoom
        painter.restore()

    def _image_for(self, pixels: float) -> QImage:
        """Qt skips pixels when it draws below half size, and a plan's thin lines with them."""
        images, enough = self._images, 2 * max(pixels, _LEAST_PIXELS)
        while (width := images[-1].width()) > enough and images[-1].height() > 1:
            images.append(
                images[-1].scaledToWidth(width // 2, Qt.TransformationMode.SmoothTransformation)
            )
        return next((image for image in images if image.width() <= enough), images[-1])
