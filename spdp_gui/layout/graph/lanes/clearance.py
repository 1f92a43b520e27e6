"""How much room the cells leave round a line, and which of them can be seen from it."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from spdp_gui.layout.graph.lanes.linework import Line
from spdp_gui.layout.model import Box


class Frontage(NamedTuple):
    cell: int
    part: Line
    """Of the line, from which the cell is seen."""
    distance: float


class Clearance:
    def __init__(
        self, boxes: Sequence[tuple[int, Box]], lane_width: float, noise: float, digits: int
    ) -> None:
        self.half_lane, self.noise, self._digits = lane_width / 2, noise, digits
        self._cells = [cell for cell, _ in boxes]
        sides = np.array([box for _, box in boxes]).reshape(-1, 4).T.copy()
        self._low, self._high = sides[:2], sides[2:]

    def leeway(self, line: Line) -> tuple[float, float]:
        """The least and the most `at` to which it can be shifted; reversed if there is no room."""
        beside, across = self._beside(line), 1 - line.way
        lows, highs = self._low[across][beside], self._high[across][beside]
        floor = highs[lows < line.at].max(initial=-math.inf)
        ceiling = lows[highs > line.at].min(initial=math.inf)
        return float(floor + self.half_lane), float(ceiling - self.half_lane)

    def clear_parts(self, line: Line, room: float | None = None) -> list[Line]:
        """Those that are `room`, by default half a lane, from every cell."""
        room = self.half_lane if room is None else room
        (low, high), at = (self._low[line.way], self._high[line.way]), line.at
        below, above = self._high[1 - line.way], self._low[1 - line.way]
        near = (above - room + self.noise < at) & (at < below + room - self.noise)
        near &= (low - room < line.high) & (high + room > line.low)
        for beyond in low >= line.high, high <= line.low:
            # A lane may run up to a corner at which the outer wall takes over its line.
            ahead = near & beyond
            if (below[ahead] == at).all() or (above[ahead] == at).all():
                near &= ~ahead
        spans = zip((low[near] - room).tolist(), (high[near] + room).tolist(), strict=True)
        return self._without(
            line, [(round(a, self._digits), round(b, self._digits)) for a, b in spans]
        )

    def frontages(self, line: Line, side: int, reach: float) -> Iterator[Frontage]:
        """What lies within reach square to the line. Side 0 is above it, or to its right."""
        way, found = line.way, self._beside(line)
        gaps = line.at - self._high[1 - way][found] if side else self._low[1 - way][found] - line.at
        hidden: list[tuple[float, float]] = []
        near = (gaps >= 0) & (gaps <= reach)
        for distance, k in sorted(zip(gaps[near].tolist(), found[near].tolist(), strict=True)):
            low, high = float(self._low[way][k]), float(self._high[way][k])
            for part in self._without(line.part(max(low, line.low), min(high, line.high)), hidden):
                yield Frontage(self._cells[k], part, distance)
            hidden.append((low, high))

    def _beside(self, line: Line) -> np.ndarray[tuple[int, ...], np.dtype[np.intp]]:
        low, high = self._low[line.way], self._high[line.way]
        return np.flatnonzero((low < line.high - self.noise) & (high > line.low + self.noise))

    def _without(self, line: Line, spans: list[tuple[float, float]]) -> list[Line]:
        parts, start = [], line.low
        for low, high in [*sorted(spans), (math.inf, math.inf)]:
            stop = low if low < line.high - self.noise else line.high
            if stop - start > self.noise:
                parts.append(line.part(start, stop))
            start = high if high > start + self.noise else start
        return parts
