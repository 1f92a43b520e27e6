"""Where a drag comes to rest: in line with a wall if one is near, and else on the grid."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import numpy as np

from spdp_gui.layout.graph.walls import Wall
from spdp_gui.layout.model import Box, Layout, float_noise
from spdp_gui.layout.squares import lines_along, shifted, tidy

_PULL = 6
"""In pixels: how near a wall must be to draw a drag to it."""
_FINEST = 24
"""In pixels: the least distance between stops within a square, which appear on zooming in."""


@dataclass(frozen=True)
class Snapping:
    """`axis` is 0 for x and 1 for y."""

    grid: Layout
    walls: Layout
    """A floor that has no grid line without a border."""
    scale: float

    def line(self, axis: int, wanted: float, start: float) -> float:
        """For a wall or a side that is dragged from `start`. It may leave the floor."""
        wall = _nearest([start, *lines_along(self.walls, axis)], wanted)
        if abs(wall - wanted) * self.scale <= _PULL:
            return wall
        lines, square = lines_along(self.grid, axis), self.square(axis)
        stop = _nearest(lines, wanted)
        if not lines[0] <= wanted <= lines[-1]:
            return shifted(stop, round((wanted - stop) / square) * square)
        power = 10.0 ** math.ceil(math.log10(_FINEST / self.scale))
        step = power / 2 if power / 2 * self.scale >= _FINEST else power
        between = shifted(0, round(wanted / step) * step)
        return _nearest([stop, between], wanted) if step < 0.7 * square else stop

    def shift(self, axis: int, box: Box, wanted: float) -> float:
        """For a box that is dragged whole, and stays on the floor."""
        shifts = self._landings(self.walls, axis, box)
        if shifts and abs((to_wall := _nearest(shifts, wanted)) - wanted) * self.scale <= _PULL:
            return tidy(to_wall)
        return tidy(_nearest([0.0, *self._landings(self.grid, axis, box)], wanted))

    def step(self, axis: int, box: Box, way: int) -> float:
        """The shift that takes the box to the next grid line; `way` is -1, 0 or 1."""
        shifts, noise = (
            self._landings(self.grid, axis, box),
            float_noise(lines_along(self.grid, axis)),
        )
        index = bisect_right(shifts, noise) if way > 0 else bisect_left(shifts, -noise) - 1
        return tidy(shifts[index]) if way and 0 <= index < len(shifts) else 0.0

    def square(self, axis: int) -> float:
        return tidy(float(np.median(np.diff(lines_along(self.grid, axis)))))

    def guides(self, sides: Iterable[tuple[int, float]]) -> Iterator[Wall]:
        """A line across the floor for each side, given by axis and place, that meets a wall."""
        for axis, at in sides:
            lines = lines_along(self.walls, axis)
            if any(self.walls.areas) and abs(_nearest(lines, at) - at) <= float_noise(lines):
                yield Wall(axis, at, *self.grid.bounds[1 - axis :: 2])

    def _landings(self, on: Layout, axis: int, box: Box) -> list[float]:
        """The shifts that put either side of the box on a line and keep it on the floor."""
        lines, (low, high) = np.array(lines_along(on, axis)), box[axis::2]
        first, last = self.grid.bounds[axis::2]
        shifts = np.unique(np.concatenate([lines - low, lines - high]))
        return [shift for shift in shifts.tolist() if first - low <= shift <= last - high]


def _nearest(values: Iterable[float], wanted: float) -> float:
    return min(values, key=lambda value: abs(value - wanted))
