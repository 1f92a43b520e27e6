"""The track as a fleet controller needs it: waypoints to drive between, and each cell's station."""

from dataclasses import dataclass
from itertools import pairwise

from spdp_gui.formats.document import Project
from spdp_gui.layout.blocks import cell_centre
from spdp_gui.layout.graph.borders import border_graph
from spdp_gui.layout.model import Point
from spdp_gui.layout.wording import printable
from spdp_gui.travel.figures import stations


@dataclass(frozen=True)
class Waypoint:
    name: str
    point: Point
    """In metres, as all lengths here."""


@dataclass(frozen=True)
class Location:
    name: str
    waypoint: Waypoint
    inside: Point
    """A point well inside the cell."""


@dataclass(frozen=True)
class Roadmap:
    waypoints: tuple[Waypoint, ...]
    legs: tuple[tuple[Waypoint, Waypoint], ...]
    """Each stretch between two neighbouring waypoints, once each way."""
    stations: tuple[Location, ...]


def roadmap_of(project: Project) -> Roadmap:
    """The track's nodes, and a waypoint in the middle of each edge that serves a cell."""
    layout, track = project.layout, project.required_track()
    served = stations(layout, project.graph, project.options, track)
    middles = {station.step: station.point for station in served if station.segment}
    stretches = [
        (a, middles[k], b) if k in middles else (a, b) for k, (a, b) in enumerate(track.legs)
    ]
    points = [track.points[0], *(point for stretch in stretches for point in stretch)]

    def in_metres(x: float, y: float) -> Point:
        x, y = layout.to_drawing((x, y))
        return round(x * layout.unit.metres, 9), round(y * layout.unit.metres, 9)

    waypoints = {
        point: Waypoint(f"Point-{number:04}", in_metres(*point))
        for number, point in enumerate(dict.fromkeys(points), 1)
    }
    legs = [
        (waypoints[a], waypoints[b])
        for stretch in stretches
        for pair in pairwise(stretch)
        for a, b in (pair, pair[::-1])
    ]
    borders = border_graph(layout)
    locations = tuple(
        Location(
            printable(layout.cells[station.cell].name),
            waypoints[station.point],
            in_metres(*cell_centre(layout, borders, station.cell)),
        )
        for station in served
    )
    return Roadmap(tuple(waypoints.values()), tuple(legs), locations)
