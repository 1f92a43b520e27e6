"""A floor in the middle of a stroke. Painting costs only the squares that it touches."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from spdp_gui.layout.edits import colors_beside, new_cell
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
        for square in _line(start, stop):
            if block := brush_block(self.layout, square, square, size):
                self.paint(block)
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


def _line(start: Square, stop: Square) -> Iterator[Square]:
    """Squares that join side to side, since a diagonal step would leave a cell in pieces."""
    row, column = start
    rows, columns = stop[0] - row, stop[1] - column
    up = across = 0
    yield start
    for _ in range(abs(rows) + abs(columns)):
        if (1 + 2 * across) * abs(rows) < (1 + 2 * up) * abs(columns):
            across += 1
            column += 1 if columns > 0 else -1
        else:
            up += 1
            row += 1 if rows > 0 else -1
        yield row, column
