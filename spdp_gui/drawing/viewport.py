"""Floor coordinates to pixels and back. This is the only place that flips y."""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np
from numpy.typing import ArrayLike, NDArray
from PySide6.QtCore import QLineF, QPointF, QRectF
from PySide6.QtGui import QTransform

from spdp_gui.layout.model import Box, Point


@dataclass(frozen=True)
class Viewport:
    """Pixel (0, 0) shows the floor point (`left`, `top`)."""

    scale: float = 1.0
    """Pixels for each unit of length."""
    left: float = 0.0
    top: float = 0.0

    @classmethod
    def fitting(cls, box: Box, area: QRectF, margin: float = 0.0) -> Self:
        """The box as large as it fits, in the middle of the area. It needs a width and a height."""
        left, bottom, right, top = box
        width, height = max(area.width() - 2 * margin, 1), max(area.height() - 2 * margin, 1)
        scale = min(width / (right - left), height / (top - bottom))
        return cls.showing(((left + right) / 2, (bottom + top) / 2), area.center(), scale)

    @classmethod
    def showing(cls, point: Point, pixel: QPointF, scale: float) -> Self:
        """The view at this scale that has the floor point at the pixel."""
        return cls(scale, point[0] - pixel.x() / scale, point[1] + pixel.y() / scale)

    def zoomed(self, factor: float, pixel: QPointF) -> Self:
        """Larger by the factor, with the floor point under the pixel staying where it is."""
        return self.showing(self.to_floor(pixel), pixel, self.scale * factor)

    def panned(self, by: QPointF) -> Self:
        """With the floor moved by so many pixels."""
        left, top = self.to_floor(-by)
        return replace(self, left=left, top=top)

    def to_pixel(self, point: Point) -> QPointF:
        return QPointF((point[0] - self.left) * self.scale, (self.top - point[1]) * self.scale)

    def to_floor(self, pixel: QPointF) -> Point:
        return self.left + pixel.x() / self.scale, self.top - pixel.y() / self.scale

    def to_rect(self, box: Box) -> QRectF:
        return QRectF(self.to_pixel((box[0], box[3])), self.to_pixel((box[2], box[1])))

    def to_box(self, rect: QRectF) -> Box:
        return *self.to_floor(rect.bottomLeft()), *self.to_floor(rect.topRight())

    def to_lines(self, segments: ArrayLike) -> list[QLineF]:
        ends = np.asarray(segments, float).reshape(-1, 2, 2)
        pixels = (ends - (self.left, self.top)) * (self.scale, -self.scale)
        return [QLineF(*line) for line in pixels.reshape(-1, 4).tolist()]

    def floor_xs(self, pixel_xs: NDArray[np.float64]) -> NDArray[np.float64]:
        return self.left + pixel_xs / self.scale

    def floor_ys(self, pixel_ys: NDArray[np.float64]) -> NDArray[np.float64]:
        return self.top - pixel_ys / self.scale

    @property
    def transform(self) -> QTransform:
        """From floor coordinates to pixels, for mapping paths."""
        scale = self.scale
        return QTransform(scale, 0, 0, -scale, -self.left * scale, self.top * scale)
