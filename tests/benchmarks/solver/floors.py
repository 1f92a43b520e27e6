"""Three kinds of floor, of any size."""

import itertools
import math
import random
from dataclasses import replace

import numpy as np

from spdp_gui import random_layout
from spdp_gui.layout.model import EMPTY, Cell, Layout


def equal_cells(cells, seed):
    """Rows of equal cells, laid like bricks if the seed is odd. Many paths tie on them."""
    across = math.ceil(math.sqrt(cells))
    grid = np.full((math.ceil(cells / across), 2 * across + seed % 2), EMPTY)
    for cell in range(cells):
        row, place = divmod(cell, across)
        left = 2 * place + row * seed % 2
        grid[row, left : left + 2] = cell
    return _layout(grid, cells)


def brushed_cells(cells, seed):
    """Blobs of about 20 squares with ragged borders, grown a square at a time."""
    rng, rows = random.Random(seed), round(math.sqrt(cells * 20 / 1.5))
    grid = np.full((rows, round(1.5 * rows)), EMPTY)
    waiting = []

    def paint(row, column, cell):
        if 0 <= row < rows and 0 <= column < grid.shape[1] and grid[row, column] == EMPTY:
            grid[row, column] = cell
            waiting.extend(
                (row + j, column + i, cell) for j, i in ((0, 1), (1, 0), (0, -1), (-1, 0))
            )

    # Starting apart and growing evenly, no blob encloses another, which would leave no path.
    starts = list(itertools.product(range(1, rows, 3), range(1, grid.shape[1], 3)))
    for cell, square in enumerate(rng.sample(starts, cells)):
        paint(*square, cell)
    while waiting:
        paint(*waiting.pop(rng.randrange(1 + len(waiting) // 2)))
    return _layout(grid, cells)


def _layout(grid, cells):
    names = tuple(Cell(f"D{k + 1}") for k in range(cells))
    return replace(Layout.blank(*grid.shape[::-1]), grid=grid.astype(np.int16), cells=names)


KINDS = {"random": random_layout, "equal": equal_cells, "brushed": brushed_cells}
