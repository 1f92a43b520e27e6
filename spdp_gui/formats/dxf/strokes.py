"""The two things that a drawing is reduced to: strokes and texts."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from spdp_gui.layout.model import Cell, Point


class Stroke(NamedTuple):
    layer: str
    points: tuple[Point, ...]
    """A closed one repeats its first point last."""
    curve: str = ""
    """What kind of curve the points stand for; empty for lines and polylines."""
    width: float = 0.0

    @property
    def is_closed(self) -> bool:
        """Or nearly so, as where the last click missed the first."""
        if len(self.points) < 4:
            return False
        first, last = self.points[0], self.points[-1]
        return first == last or 20 * math.dist(first, last) < math.dist(first, self.points[2])


class Annotation(NamedTuple):
    layer: str
    text: str
    point: Point
    height: float
    order: int
    """Its place among the drawing's texts."""
    middle: Point
    """About where the middle of the text is, for when `point` lies in a wall."""
    angle: float = 0.0
    """In degrees."""
    cell: Cell | None = None
    """Set if SPDP wrote the label."""


def split(strokes: Sequence[Stroke]) -> tuple[NDArray[np.float64], NDArray[np.intp]]:
    """The straight pieces, indexed by piece, end and axis, and the stroke that each is from."""
    points = np.array([point for stroke in strokes for point in stroke.points], float)
    points = points.reshape(-1, 2)
    owners = np.repeat(np.arange(len(strokes)), [len(stroke.points) for stroke in strokes])
    joined = (owners[:-1] == owners[1:]) & (points[:-1] != points[1:]).any(axis=1)
    return np.stack([points[:-1], points[1:]], axis=1)[joined], owners[1:][joined]
