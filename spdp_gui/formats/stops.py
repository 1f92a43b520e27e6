"""The route as a fleet controller needs it: stops to drive between, and each cell's station."""

from dataclasses import dataclass
from itertools import pairwise

from spdp_gui.formats.blocks import label_boxes
from spdp_gui.formats.document import Project
from spdp_gui.layout.borders import border_graph
from spdp_gui.layout.model import Point
from spdp_gui.layout.wording import printable
from spdp_gui.solver.service import services


@dataclass(frozen=True)
class Stop:
    name: str
    point: Point
    """In metres, as all lengths here."""


@dataclass(frozen=True)
class Station:
    name: str
    stop: Stop
    inside: Point
    """A point well inside the cell."""


@dataclass(frozen=True)
class Track:
    stops: tuple[Stop, ...]
    legs: tuple[tuple[Stop, Stop], ...]
    """Each stretch between two neighbouring stops, once each way."""
    stations: tuple[Station, ...]


def track_of(project: Project) -> Track:
    """The route's nodes, and a stop in the middle of each edge that serves a cell."""
    layout, route = project.layout, project.required_route()
    served = services(layout, border_graph(layout), project.options, route)
    middles = {service.step: service.point for service in served if service.segment}
    points = []
    for step, point in enumerate(route.points):
        points += [point, middles[step]] if step in middles else [point]

    def in_metres(x: float, y: float) -> Point:
        return round(x * layout.unit.metres, 9), round(y * layout.unit.metres, 9)

    stops = {
        point: Stop(f"Point-{number:04}", in_metres(*point))
        for number, point in enumerate(dict.fromkeys(points), 1)
    }
    legs = [(stops[a], stops[b]) for pair in pairwise(points) for a, b in (pair, pair[::-1])]
    boxes, stations = label_boxes(layout.grid, layout.xs, layout.ys), []
    for service in served:
        left, bottom, right, top = boxes[service.cell]
        inside = in_metres((left + right) / 2, (bottom + top) / 2)
        name = printable(layout.cells[service.cell].name)
        stations.append(Station(name, stops[service.point], inside))
    return Track(tuple(stops.values()), tuple(legs), tuple(stations))
