"""Random floors, for trying things out and for benchmarks."""

import math
import random
from dataclasses import replace

import numpy as np

from spdp_gui.errors import InputError
from spdp_gui.layout.colors import with_default_colors
from spdp_gui.layout.model import MAX_CELLS, Cell, Layout

_AREA_PER_BLOCK = 48
_SHARE_MERGED = 0.2

_Block = tuple[int, int, int, int]
"""Left, bottom, right, top, in squares."""


def random_layout(cells: int, seed: int) -> Layout:
    """A full 3:2 floor of 1 m squares, cut into rectangles of which some are joined in pairs."""
    if not 1 <= cells <= MAX_CELLS:
        raise InputError(f"The number of cells must be from 1 to {MAX_CELLS:,}.")
    rng = random.Random(seed)
    count = cells + round(_SHARE_MERGED * cells)
    rows = round(math.sqrt(count * _AREA_PER_BLOCK / 1.5))
    blank = Layout.blank(round(1.5 * rows), rows)
    blocks = _slice((0, 0, len(blank.xs) - 1, rows), count, rng)
    grid = blank.grid.copy()
    for index, (left, bottom, right, top) in enumerate(blocks):
        grid[bottom:top, left:right] = index

    across = np.stack([grid[:, :-1].ravel(), grid[:, 1:].ravel()], axis=1)
    upward = np.stack([grid[:-1].ravel(), grid[1:].ravel()], axis=1)
    pairs = [(a, b) for a, b in np.unique(np.vstack([across, upward]), axis=0).tolist() if a != b]
    rng.shuffle(pairs)
    pairs.sort(key=lambda pair: _form_a_rectangle(blocks[pair[0]], blocks[pair[1]]))
    owner, joined = np.arange(count), set[int]()
    for a, b in pairs:
        if len(joined) < 2 * (count - cells) and joined.isdisjoint((a, b)):
            owner[b] = a
            joined |= {a, b}
    owner = np.unique(owner, return_inverse=True)[1]
    names = tuple(Cell(f"D{k + 1}") for k in range(cells))
    return with_default_colors(replace(blank, grid=owner[grid].astype(np.int16), cells=names))


def _slice(block: _Block, count: int, rng: random.Random) -> list[_Block]:
    """Cut across the longer side, giving each part area roughly in step with its blocks."""
    if count == 1:
        return [block]
    left, bottom, right, top = block
    first = min(count - 1, max(1, round(count * rng.uniform(0.3, 0.7))))
    share = (first + rng.uniform(-0.3, 0.3)) / count
    if right - left >= top - bottom:
        x = left + round(share * (right - left))
        one, two = (left, bottom, x, top), (x, bottom, right, top)
    else:
        y = bottom + round(share * (top - bottom))
        one, two = (left, y, right, top), (left, bottom, right, y)
        first = count - first
    return _slice(one, first, rng) + _slice(two, count - first, rng)


def _form_a_rectangle(one: _Block, two: _Block) -> bool:
    return one[0::2] == two[0::2] or one[1::2] == two[1::2]
