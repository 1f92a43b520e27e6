import math

import numpy as np
import pytest

from spdp_gui.errors import InputError
from spdp_gui.layout.model import Cell, Layout
from spdp_gui.layout.rectangles import Rectangle, from_rectangles, merge_close

LEFT = Rectangle("A", 0, 0, 50, 10)


def test_borders_a_twentieth_of_a_percent_apart_keep_their_places():
    layout, notices = from_rectangles([LEFT, Rectangle("B", 0, 10, 50.05, 100)])
    assert (layout.xs, notices) == ((0, 50, 50.05), [])


def test_float_noise_is_merged_silently_and_a_slit_with_a_notice():
    layout, notices = from_rectangles([LEFT, Rectangle("B", 50 + 1e-13, 0, 100, 10)], snap=0)
    assert (layout.xs, notices) == ((0, 50, 100), [])
    layout, [notice] = from_rectangles([LEFT, Rectangle("B", 50.004, 0, 100, 10)])
    assert layout.xs == (0, 50, 100)
    assert "1 border moved, by at most 0.004 m" in notice


def test_a_cell_thinner_than_the_snap_is_kept():
    layout, notices = from_rectangles([LEFT, Rectangle("Slit", 50, 0, 50.5, 10)], snap=3)
    assert (layout.areas, notices) == ((500, 5), [])


def test_the_closest_borders_are_joined_first_and_the_usual_one_stays():
    assert merge_close([0, 2.9, 3.1, 3.1, 9], 3)[0] == (0, 3.1, 9)


@pytest.mark.parametrize("snap", [0.3, 3, 1000])
def test_no_border_moves_further_than_the_snap_and_no_cell_vanishes(snap):
    rng = np.random.default_rng(1)
    xs = np.cumsum(rng.uniform(0.1, 2.5, 41)).tolist()
    strips = [Rectangle(str(k), xs[k], 0, xs[k + 1], xs[-k - 1] / 2) for k in range(40)]
    layout, _ = from_rectangles(strips, snap=snap)
    for cell, strip in enumerate(strips):
        rows, columns = np.nonzero(layout.grid == cell)
        left, right = layout.xs[columns.min()], layout.xs[columns.max() + 1]
        assert (left, 0, right, layout.ys[rows.max() + 1]) == pytest.approx(strip[1:], abs=snap)


@pytest.mark.parametrize(
    ("rectangles", "message"),
    [
        ([], "floor is empty"),
        ([LEFT, Rectangle("B", 40, 5, 60, 10)], r"“A” and “B” overlap at \(40, 5\)"),
        ([Rectangle("A", 1, 2, 1, 3)], r"“A” at \(1, 2\) needs a width and a height"),
        ([LEFT, Rectangle("B", 50, 0, 50 + 1e-12, 3)], "Too thin .* “B”"),
        ([Rectangle("A", 0, 0, math.nan, 3)], "coordinates of “A”"),
        ([Rectangle(str(k), k, 0, k + 1, 1) for k in range(4001)], "limit is 4,000 on a side"),
    ],
)
def test_bad_rectangles_are_refused_by_name_and_place(rectangles, message):
    with pytest.raises(InputError, match=message):
        from_rectangles(rectangles)


@pytest.mark.parametrize(
    ("xs", "grid", "cells", "message"),
    [
        ((1, 0), [[0]], [Cell("A")], "column edges must increase"),
        ((0, 1), [[1]], [Cell("A")], "cell that does not exist"),
        ((0, 1), [[0, 0]], [Cell("A")], "1 rows of 1 squares"),
        ((0, 1), [[0]], [Cell("A"), Cell("A")], "Two cells are called “A”"),
        ((0, 1), [[0]], [Cell("A", "red")], "colour of “A”"),
    ],
)
def test_a_layout_checks_itself(xs, grid, cells, message):
    with pytest.raises(InputError, match=message):
        Layout(xs, (0, 1), np.array(grid), tuple(cells))
