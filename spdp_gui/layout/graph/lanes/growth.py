"""Growing the cells into the gaps between them, until they meet in the middle."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from spdp_gui.layout.blocks import blocks
from spdp_gui.layout.graph.borders import BorderGraph, borders_in
from spdp_gui.layout.graph.lanes.clearance import Clearance
from spdp_gui.layout.graph.lanes.linework import Line
from spdp_gui.layout.model import EMPTY, MAX_CELLS, Grid, check_size, float_noise
from spdp_gui.layout.squares import Mask, pieces

AISLE = -2
"""A square of an aisle cell. Lower values are empty squares beside one: see `open_aisles`."""
OUTSIDE = MAX_CELLS
"""From here up, owners stand for the outside, which grows into an aisle along the outer wall."""
_ALIKE = 1.15
"""Runs whose widths differ by less than this factor are filled in one go."""

Indices = NDArray[np.intp]


class Runs(NamedTuple):
    """Unbroken runs of squares along rows, with the owner beyond each end."""

    rows: Indices
    starts: Indices
    stops: Indices
    before: Grid
    after: Grid
    widths: NDArray[np.float64]

    def where(self, chosen: Mask) -> "Runs":
        return Runs._make(field[chosen] for field in self)

    def plus(self, more: "Runs") -> "Runs":
        return Runs._make(np.append(self[k], more[k]) for k in range(len(self)))


class Partition:
    """A floor's grid inside a ring of empty squares. `way` is 0 along x, and 1 along y."""

    def __init__(self, grid: Grid, xs: Sequence[float], ys: Sequence[float]) -> None:
        self.grid: Grid = np.pad(grid, 1, constant_values=EMPTY)
        side = max(xs[-1] - xs[0], ys[-1] - ys[0])
        self.lines = [np.array([axis[0] - side, *axis, axis[-1] + side]) for axis in (xs, ys)]
        self.noise = 10 * max(map(float_noise, self.lines))
        self._digits = -math.floor(math.log10(self.noise))
        self._drop_unused_lines()

    def borders(self) -> BorderGraph:
        return borders_in(np.maximum(self.grid, EMPTY), self.lines[0], self.lines[1], 0)

    def clearance(self, lane_width: float, with_outside: bool = False) -> Clearance:
        """The cells as they stand now; or else the empty floor."""
        solid = np.where(self.grid < 0, 0, EMPTY) if with_outside else np.maximum(self.grid, EMPTY)
        found = list(blocks(solid, *(axis.tolist() for axis in self.lines)))
        return Clearance(found, lane_width, self.noise, self._digits)

    def open_aisles(self, cells: Sequence[int]) -> None:
        """Empty the aisle cells, and number each stretch of open floor that touches them."""
        if not cells:
            return
        aisle = np.isin(self.grid, cells)
        beside = np.lib.stride_tricks.sliding_window_view(np.pad(aisle, 1), (3, 3)).any((2, 3))
        stretch, _ = pieces(beside & (self.grid == EMPTY))
        self.grid[stretch > 0] = AISLE - stretch[stretch > 0]
        self.grid[aisle] = AISLE

    def close_gaps(self, widest: float, least_margin: float = math.inf) -> float:
        """Give each half of a gap to the owner beside it, and return the widest gap filled.

        The narrowest go first, so that a junction is filled from the aisles that meet there.
        A margin is a gap between a cell and the edge of the floor.
        """
        filled = 0.0
        while True:
            found = [self._gaps(way, widest, least_margin) for way in (0, 1)]
            narrowest = [runs.widths.min(initial=math.inf) for runs in found]
            if min(narrowest) == math.inf:
                return filled
            way = int(narrowest[1] < narrowest[0])
            runs = found[way].where(found[way].widths <= _ALIKE * narrowest[way])
            self._fill(way, runs)
            filled = max(filled, float(runs.widths.max()))

    def move(self, line: Line, to: float) -> None:
        """Shift a stretch of border sideways: the owners behind it follow."""
        [k] = self._add_lines(1 - line.way, np.array([to]))
        j = np.searchsorted(self.lines[1 - line.way], line.at)
        span = slice(*np.searchsorted(self.lines[line.way], (line.low, line.high)))
        rows = self._rows(line.way)
        rows[min(j, k) : max(j, k), span] = rows[j - 1 if k > j else j, span]

    def runs(self, way: int, squares: Mask) -> Runs:
        grid, lines = self._rows(way), self.lines[way]
        inner = (squares.T if way else squares)[1:-1, 1:-1]
        rows, changes = np.nonzero(np.diff(np.pad(inner, 1), axis=1))
        rows, starts, stops = rows[::2], changes[::2] + 1, changes[1::2] + 1
        ends = grid[rows, starts - 1], grid[rows, stops]
        return Runs(rows, starts, stops, *ends, lines[stops] - lines[starts])

    def _rows(self, way: int) -> Grid:
        return self.grid.T if way else self.grid

    def _gaps(self, way: int, widest: float, least_margin: float) -> Runs:
        runs, aisle = self.runs(way, self.grid < 0), self.grid == AISLE
        across = self.runs(way, aisle) if aisle.any() else runs.where(runs.rows < 0)
        size = len(self.lines[way])
        holder = (
            np.searchsorted(
                runs.rows * size + runs.starts, across.rows * size + across.starts, "right"
            )
            - 1
        )
        free = runs.widths - np.bincount(holder, across.widths, len(runs.rows))
        closed_ends = (runs.before >= 0).astype(int) + (runs.after >= 0)
        is_margin = (closed_ends == 1) & (runs.widths >= least_margin - self.noise)
        is_gap = ((closed_ends == 2) | is_margin) & (free <= widest + self.noise)
        # An aisle cell needs a lane however wide it is, and whatever lies beside it.
        return runs.where(is_gap).plus(across.where(~is_gap[holder]))

    def _fill(self, way: int, runs: Runs) -> None:
        low, high = self.lines[way][runs.starts], self.lines[way][runs.stops]
        middles = self._add_lines(way, (low + high) / 2)
        starts, stops = (np.searchsorted(self.lines[way], ends) for ends in (low, high))
        before, after = (np.where(end < 0, OUTSIDE - end, end) + 1 for end in runs[3:5])
        grid = self._rows(way)
        steps = np.zeros(grid.shape, np.int16)
        for columns, step in (starts, before), (middles, after - before), (stops, -after):
            np.add.at(steps, (runs.rows, columns), step)
        owners = steps.cumsum(axis=1, dtype=np.int16)
        np.copyto(grid, owners - 1, where=owners > 0)
        self._drop_unused_lines()

    def _add_lines(self, way: int, values: NDArray[np.float64]) -> Indices:
        """Returns the index of each. One that only noise parts from a line is that line."""
        old, new = self.lines[way], np.unique(values.round(self._digits))
        new = new[np.diff(new, prepend=-math.inf) > self.noise]
        apart = np.searchsorted(old, new - self.noise) == np.searchsorted(old, new + self.noise)
        lines = self.lines[way] = np.union1d(old, new[apart])
        check_size(len(lines) // 2, 1)
        self.grid = self.grid.take(np.searchsorted(old, lines[:-1], "right") - 1, axis=1 - way)
        return np.searchsorted((lines[:-1] + lines[1:]) / 2, values)

    def _drop_unused_lines(self) -> None:
        for way in 0, 1:
            used = np.pad(np.diff(self._rows(way), axis=1).any(axis=0), 1, constant_values=True)
            used[[1, -2]] = True
            self.lines[way] = self.lines[way][used]
            self.grid = self.grid.compress(used[:-1], axis=1 - way)
