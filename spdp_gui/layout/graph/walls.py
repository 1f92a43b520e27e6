"""Walls: the straight runs of borders that a planner moves as one."""

from typing import NamedTuple

from spdp_gui.layout.graph.borders import BorderGraph
from spdp_gui.layout.model import Point, Segment


class Wall(NamedTuple):
    """A straight run of borders."""

    axis: int
    """The way that it can move: 0 for an upright wall, along x, and 1 for a level one."""
    at: float
    low: float
    high: float

    @property
    def segment(self) -> Segment:
        a, b = (self.at, self.low), (self.at, self.high)
        return (a[::-1], b[::-1]) if self.axis else (a, b)

    def holds(self, point: Point, noise: float) -> bool:
        across, along = point[self.axis], point[1 - self.axis]
        return abs(across - self.at) <= noise and self.low - noise <= along <= self.high + noise


def wall_along(graph: BorderGraph, edge: int, whole: bool = True) -> Wall:
    """With `whole`, it goes on for as long as a cell beside it does, so rectangles stay so."""
    a, b = graph.segment(edge)
    axis = int(a[1] == b[1])
    found, waiting = {edge}, [edge] * whole
    while waiting:
        last = graph.edges[waiting.pop()]
        for e in {*graph.incident[last.a], *graph.incident[last.b]} - found:
            in_line = all(point[axis] == a[axis] for point in graph.segment(e))
            if in_line and set(graph.edges[e].cells) & set(last.cells):
                found.add(e)
                waiting.append(e)
    along = [point[1 - axis] for e in found for point in graph.segment(e)]
    return Wall(axis, a[axis], min(along), max(along))
