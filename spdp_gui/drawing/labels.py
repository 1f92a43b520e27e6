"""Fitting a name inside its cell. Labels cannot collide, since none leaves its own cell."""

import textwrap
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray
from PySide6.QtCore import QPointF, QRectF

from spdp_gui.drawing.text import LINE_HEIGHT, elided, text_width
from spdp_gui.drawing.viewport import Viewport
from spdp_gui.layout.model import Box, Layout
from spdp_gui.layout.outlines import Ring
from spdp_gui.layout.wording import printable

_MOST_LINES = 4
_MOST_STRIPS = 48
"""A ragged cell is searched on a coarser grid, of at most so many rows and columns."""
_TEXT_SHAPES = (1.0, 3.0, 8.0, 1 / 5)
"""Width over height. For each, the room that holds the largest text of that shape is kept."""
_TURNED_WORTH = 0.72
"""Text on its side is used only where it can be much larger."""


@dataclass(frozen=True)
class Label:
    lines: tuple[str, ...]
    size: int
    centre: QPointF
    turned: bool

    @property
    def rect(self) -> QRectF:
        width = max(text_width(line, self.size) for line in self.lines)
        rect = QRectF(0, 0, width, len(self.lines) * LINE_HEIGHT * self.size)
        rect = rect.transposed() if self.turned else rect
        rect.moveCenter(self.centre)
        return rect


def label_rooms(layout: Layout, cell: int, rings: Sequence[Ring]) -> list[Box]:
    """A few large rectangles that lie wholly inside the cell, the largest first."""
    xs, ys = (sorted({point[axis] for ring in rings for point in ring}) for axis in (0, 1))
    if sum(map(len, rings)) == 4:
        return [(xs[0], ys[0], xs[-1], ys[-1])]
    if not rings:
        return []
    columns, rows = _strips(layout.xs, xs), _strips(layout.ys, ys)
    inside = layout.grid[rows[0] : rows[-1], columns[0] : columns[-1]] == cell
    if not (blocks := _whole_blocks(inside, rows, columns)).any():
        row, column = np.argwhere(inside)[0] + (rows[0], columns[0])
        return [(layout.xs[column], layout.ys[row], layout.xs[column + 1], layout.ys[row + 1])]
    spans = np.array(list(_full_rectangles(blocks)))
    x, y = np.take(layout.xs, columns[spans[:, ::2]]), np.take(layout.ys, rows[spans[:, 1::2]])
    widths, heights = x[:, 1] - x[:, 0], y[:, 1] - y[:, 0]
    scores = [widths * heights, *(np.minimum(widths / shape, heights) for shape in _TEXT_SHAPES)]
    chosen = dict.fromkeys(int(np.lexsort((scores[0], score))[-1]) for score in scores)
    return [(float(x[k, 0]), float(y[k, 0]), float(x[k, 1]), float(y[k, 1])) for k in chosen]


def fit_label(
    name: str, rooms: Sequence[Box], viewport: Viewport, sizes: tuple[int, int], padding: float
) -> Label | None:
    """The name as large as `sizes` allows: wrapped, turned or shortened if need be."""
    smallest, largest = sizes
    spaces = [
        (*(sides[::-1] if turned else sides), room, turned)
        for turned in (False, True)
        for room in rooms
        for sides in [_sides(room, viewport.scale, padding)]
        if min(sides) >= smallest
    ]
    best, best_worth = None, 0.0
    for width, height, room, turned in spaces:
        for lines, extent in _wrappings(name):
            size = int(min(largest, width / extent, height / (len(lines) * LINE_HEIGHT)))
            worth = size * (_TURNED_WORTH if turned else 1) * 0.93 ** len(lines)
            if size >= smallest and worth > best_worth:
                best, best_worth = (lines, size, room, turned), worth
    spaces = [space for space in spaces if space[1] >= smallest * LINE_HEIGHT]
    if best is None and spaces:
        width, _, room, turned = max(spaces, key=lambda space: space[0])
        # A stump of a few letters tells nothing, and could be taken for another cell's name.
        if width > 3 * smallest and len(short := elided(name, width, smallest)) > 4:
            best = (short,), smallest, room, turned
    if best is None:
        return None
    return Label(best[0], best[1], viewport.to_rect(best[2]).center(), best[3])


def _sides(room: Box, scale: float, padding: float) -> tuple[float, float]:
    """The room's width and height in pixels, less a padding that grows where there is space."""
    width, height = (
        side - 2 * min(2.6 * padding, max(padding, 0.1 * side))
        for side in ((room[2] - room[0]) * scale, (room[3] - room[1]) * scale)
    )
    return width, height


@lru_cache(maxsize=8192)
def _wrappings(name: str) -> list[tuple[tuple[str, ...], float]]:
    """The name on one line and on more, each with its width at font size 1."""
    name = printable(name).strip()
    found: dict[int, tuple[str, ...]] = {1: (name,)}
    words = name.replace("_", "_\0").replace("-", "-\0").replace("/", "/\0").replace(" ", " \0")
    if "\0" in words:
        found |= _balanced(words.split("\0"))
    elif not name.isascii() and text_width(name) > 0.9 * len(name):  # a script without spaces
        for count in range(2, min(len(name) // 2, _MOST_LINES) + 1):
            found[count] = tuple(textwrap.wrap(name, -(-len(name) // count)))
    return [(lines, max(0.1, *map(text_width, lines))) for lines in found.values()]


def _balanced(words: list[str]) -> dict[int, tuple[str, ...]]:
    """For each number of lines, the narrowest way to fill them."""
    found: dict[int, tuple[str, ...]] = {}
    total = sum(map(len, words))
    for limit in range(total // _MOST_LINES, total, 1 + total // 60):
        lines = [words[0]]
        for word in words[1:]:
            if len((lines[-1] + word).rstrip()) > limit:
                lines.append("")
            lines[-1] += word
        if len(lines) <= _MOST_LINES:
            found.setdefault(len(lines), tuple(line.strip() for line in lines))
    return found


def _strips(axis: Sequence[float], corners: Sequence[float]) -> NDArray[np.intp]:
    """The grid lines on which the cell has corners, thinned out if there are too many."""
    lines = np.searchsorted(axis, corners)
    kept = np.linspace(0, len(lines) - 1, min(len(lines), _MOST_STRIPS + 1))
    return np.take(lines, kept.round().astype(np.intp))


def _whole_blocks(
    inside: NDArray[np.bool_], rows: NDArray[np.intp], columns: NDArray[np.intp]
) -> NDArray[np.bool_]:
    by_rows = np.logical_and.reduceat(inside, rows[:-1] - rows[0], axis=0)
    blocks: NDArray[np.bool_] = np.logical_and.reduceat(by_rows, columns[:-1] - columns[0], axis=1)
    return blocks


def _full_rectangles(blocks: NDArray[np.bool_]) -> Iterator[tuple[int, int, int, int]]:
    """Left, bottom, right and top of rectangles of true blocks, among them every maximal one."""
    heights = [0] * (blocks.shape[1] + 1)
    for top, row in enumerate(blocks.tolist(), 1):
        heights = [(h + 1) * full for h, full in zip(heights, [*row, False], strict=True)]
        rising: list[tuple[int, int]] = []
        for column, height in enumerate(heights):
            left = column
            while rising and rising[-1][1] > height:
                left, tall = rising.pop()
                yield left, top - tall, column, top
            if height and (not rising or rising[-1][1] < height):
                rising.append((left, height))
