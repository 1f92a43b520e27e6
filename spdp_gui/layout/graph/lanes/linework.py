"""Level and upright lines, and sets of them that meet only at their ends."""

from collections import defaultdict
from collections.abc import Iterable
from itertools import pairwise
from typing import NamedTuple, TypeVar

from spdp_gui.layout.model import Point, Segment

T = TypeVar("T")


class Line(NamedTuple):
    """It runs from `low` to `high` along x if `way` is 0, else along y. `at` is the other one."""

    way: int
    at: float
    low: float
    high: float

    @classmethod
    def of(cls, segment: Segment) -> "Line":
        a, b = sorted(segment)
        way = int(a[0] == b[0])
        return cls(way, a[1 - way], a[way], b[way])

    @property
    def length(self) -> float:
        return self.high - self.low

    @property
    def segment(self) -> Segment:
        """With the lower point first, as in every set of lines here."""
        return self.point(self.low), self.point(self.high)

    def point(self, along: float) -> Point:
        return (self.at, along) if self.way else (along, self.at)

    def part(self, low: float, high: float) -> "Line":
        return self._replace(low=low, high=high)


def at_points(segments: Iterable[Segment]) -> dict[Point, list[Segment]]:
    found = defaultdict(list)
    for segment in segments:
        for point in segment:
            found[point].append(segment)
    return found


def split_at(lines: dict[Segment, T], point: Point) -> None:
    """Cut the lines that pass through the point. Both parts keep the value."""
    x, y = point
    for a, b in [(a, b) for a, b in lines if a[0] <= x <= b[0] and a[1] <= y <= b[1]]:
        if point not in (a, b):
            lines[a, point] = lines[point, b] = lines.pop((a, b))


def lay(lines: dict[Segment, T], new: Line, value: T) -> None:
    """Add a line, cut wherever it meets another. What is there already stays as it is."""
    way, stops = new.way, {new.low, new.high}
    for a, b in lines:
        if a[1 - way] <= new.at <= b[1 - way]:
            stops.update(end[way] for end in (a, b) if new.low <= end[way] <= new.high)
    points = [new.point(stop) for stop in sorted(stops)]
    for point in points:
        split_at(lines, point)
    for segment in pairwise(points):
        lines.setdefault(segment, value)


def join_straights(lines: dict[Segment, T]) -> None:
    """Make one line of two that have the same value and merely continue each other."""
    ways = at_points(lines)
    for here in ways.values():
        if len(here) == 2:
            one, two = sorted(here)
            if Line.of(one).way == Line.of(two).way and lines[one] == lines[two]:
                whole = one[0], two[1]
                lines[whole] = lines.pop(one)
                del lines[two]
                for end, old in zip(whole, (one, two), strict=True):
                    ways[end][ways[end].index(old)] = whole
