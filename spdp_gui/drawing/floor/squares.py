"""A bare grid, drawn pixel by pixel: for a floor that is being painted and has no graph yet."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray
from PySide6.QtCore import QRect, QRectF
from PySide6.QtGui import QImage, QPainter

from spdp_gui.drawing import style
from spdp_gui.drawing.viewport import Viewport
from spdp_gui.layout.model import EMPTY, Grid

Axis = Sequence[float] | NDArray[np.float64]


def color_table(colors: Sequence[str]) -> NDArray[np.uint32]:
    """The pixel value of each cell's `#rrggbb`, then a clear one, which EMPTY indexes."""
    return np.array([*(0xFF000000 | int(color[1:], 16) for color in colors), 0], np.uint32)


def paint_squares(
    painter: QPainter,
    viewport: Viewport,
    area: QRect,
    xs: Axis,
    ys: Axis,
    grid: Grid,
    colors: NDArray[np.uint32],
) -> None:
    """Fill and outline the cells within `area`, and leave empty squares as they are.

    With the axes given as arrays, the time depends on the area alone and not on the floor.
    """
    ratio = painter.device().devicePixelRatioF()
    line = max(1, round(ratio))
    target = QRectF(area.topLeft().toPointF() * ratio, area.size().toSizeF() * ratio)
    pixels = target.toAlignedRect()
    if pixels.isEmpty():
        return

    def centres(first: int, count: int) -> NDArray[np.float64]:
        return (np.arange(first - line, first + count, dtype=float) + 0.5) / ratio

    columns = _squares_at(xs, viewport.floor_xs(centres(pixels.left(), pixels.width())))
    rows = _squares_at(ys, viewport.floor_ys(centres(pixels.top(), pixels.height())))
    owners = _owners(grid, rows, columns)
    here = owners[line:, line:]
    picture = colors[here]
    on_border = (here != owners[:-line, line:]) | (here != owners[line:, :-line])
    picture[on_border | (here != owners[:-line, :-line])] = color_table([style.BORDER])[0]

    picture = np.ascontiguousarray(picture)
    image = QImage(picture.data, pixels.width(), pixels.height(), QImage.Format.Format_ARGB32)
    image.setDevicePixelRatio(ratio)
    painter.drawImage(pixels.topLeft().toPointF() / ratio, image)


def _squares_at(axis: Axis, values: NDArray[np.float64]) -> NDArray[np.intp]:
    """The row or column at each value, or -1 off the floor."""
    found = np.searchsorted(axis, values, side="right") - 1
    return np.where(found < len(axis) - 1, found, -1)


def _owners(grid: Grid, rows: NDArray[np.intp], columns: NDArray[np.intp]) -> Grid:
    distinct_rows, repeats = np.unique(rows, return_inverse=True)
    owners = grid[np.ix_(distinct_rows, columns)]
    owners[distinct_rows < 0] = EMPTY
    owners[:, columns < 0] = EMPTY
    return owners.take(repeats, axis=0)
