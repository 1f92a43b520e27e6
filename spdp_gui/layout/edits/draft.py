"""A floor in the middle of a stroke. Painting costs only the squares that it touches."""

from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from spdp_gui.layout.edits.cells import colors_beside, new_cell
from spdp_gui.layout.model import EMPTY, Grid, Layout
from spdp_gui.layout.squares import Block, Square, block_between, on_floor, pieces


class Draft:
    """Paints one cell, EMPTY to erase, or None for a cell that does not exist yet."""

    def __init__(self, layout: Layout, cell: int | None) -> None:
        self.layout, self.cell = layout, cell
        self.marks: Grid = np.full_like(layout.grid, EMPTY)
        """A grid of its own, with 0 for each square that has been painted."""

    def paint(self, block: Block) -> None:
        self.marks[block] = 0

    def stroke(self, start: Square, stop: Square, size: int = 1) -> Block | None:
        """Paint a line `size` squares wide, and return the block that holds it."""
        (rows, columns), reach = _line(start, stop), np.arange(size) - (size - 1) // 2
        rows, columns = np.broadcast_arrays(
            rows[:, None, None] + reach[:, None], columns[:, None, None] + reach
        )
        height, width = self.marks.shape
        inside = (rows >= 0) & (rows < height) & (columns >= 0) & (columns < width)
        self.marks[rows[inside], columns[inside]] = 0
        return brush_block(self.layout, start, stop, size)

    def fill(self, square: Square) -> None:
        """Paint the piece of a cell, or of the empty floor, that the square is in."""
        if on_floor(self.layout, square):
            labels, _ = pieces(self.layout.grid == self.layout.grid[square])
            self.marks[labels == labels[square]] = 0

    def finished(self) -> Layout:
        """A new cell is kept only if it got a square, and takes a colour unlike its neighbours."""
        layout, painted = self.layout, self.marks == 0
        if not painted.any():
            return layout
        if self.cell is not None:
            return replace(layout, grid=np.where(painted, self.cell, layout.grid))
        cells = (*layout.cells, new_cell(layout, colors_beside(layout, painted)))
        return replace(layout, grid=np.where(painted, len(layout.cells), layout.grid), cells=cells)


def brush_block(layout: Layout, a: Square, b: Square, size: int) -> Block | None:
    """The squares that hold a brush at both places."""
    before, after = (size - 1) // 2, size // 2
    low = min(a[0], b[0]) - before, min(a[1], b[1]) - before
    high = max(a[0], b[0]) + after, max(a[1], b[1]) + after
    return block_between(layout, low, high)


def _line(start: Square, stop: Square) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
    """Rows and columns that join side to side, as a diagonal step would leave a cell in pieces."""
    rows, columns = stop[0] - start[0], stop[1] - start[1]
    count = abs(rows) + abs(columns)
    steps = np.arange(count + 1)
    across = (2 * steps * abs(columns) + count) // max(2 * count, 1)
    return start[0] + np.sign(rows) * (steps - across), start[1] + np.sign(columns) * across
