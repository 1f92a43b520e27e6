"""Floors for tests: drawn as text, random, or from the optional folder of real inputs."""

from pathlib import Path

import numpy as np
import pytest
from hypothesis import strategies as st
from scipy import ndimage

from spdp_gui.layout.colors import with_default_colors
from spdp_gui.layout.model import EMPTY, Cell, Layout

SHARED = Path(__file__).resolve().parents[2] / "shared"


def shared_file(name):
    """A third-party file that is not part of the project; the test skips without it."""
    if not (SHARED / name).exists():
        pytest.skip(f"the third-party file shared/{name} is not beside the checkout")
    return SHARED / name


def drawn(picture, xs=None, ys=None):
    """One letter for each square, a dot for an empty one, rows from the top split by spaces."""
    rows = picture.split()[::-1]
    names = sorted(set("".join(rows)) - {"."})
    grid = np.array([[EMPTY if c == "." else names.index(c) for c in row] for row in rows])
    xs, ys = xs or range(grid.shape[1] + 1), ys or range(grid.shape[0] + 1)
    return with_default_colors(Layout(tuple(xs), tuple(ys), grid, tuple(map(Cell, names))))


def worked_example():
    """Figure 11 of the paper."""
    return drawn("123 224", xs=(0, 5, 15, 20), ys=(0, 10, 15))


@st.composite
def small_floors(draw, most=4):
    """Uneven floors of up to `most` squares a side, with holes and empty parts."""
    rng = np.random.default_rng(draw(st.integers(0, 2**32)))
    rows, columns = rng.integers(1 if rng.random() < 0.15 else min(3, most), most + 1, 2)
    paint = rng.integers(1, rng.integers(2, 7), (rows, columns))
    paint[rng.random(paint.shape) < rng.choice([0, 0, 0.15, 0.35])] = 0
    if min(rows, columns) >= 3 and rng.random() < 0.15:
        paint[:3, :3], paint[1, 1] = 1, rng.choice([0, 2])
    paint[0, 0] = paint[0, 0] or 1
    grid, count = np.full(paint.shape, EMPTY), 0
    for value in range(1, paint.max() + 1):
        pieces, found = ndimage.label(paint == value)
        grid = np.where(pieces > 0, pieces - 1 + count, grid)
        count += found
    steps = [[1], [1, 2, 3, 5], [0.25, 0.7, 1.0, 2.5, 3.14159]][rng.integers(3)]
    xs, ys = (np.cumsum([0, *rng.choice(steps, n)]).round(5) for n in (columns, rows))
    cells = tuple(Cell(f"C{k + 1}") for k in range(count))
    return with_default_colors(Layout(tuple(xs), tuple(ys), grid, cells))
