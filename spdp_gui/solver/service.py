"""Where along a route each cell is served."""

from dataclasses import dataclass
from itertools import accumulate

from spdp_gui.layout.borders import BorderGraph
from spdp_gui.layout.model import Layout, Point, Segment
from spdp_gui.layout.rules import Contact
from spdp_gui.solver.records import Options, Route


@dataclass(frozen=True)
class Service:
    cell: int
    step: int
    """The index of the serving edge in `Route.edges`, or of the serving node in `Route.nodes`."""
    point: Point
    """The middle of the serving edge, or the serving node."""
    segment: Segment | None
    """The serving edge in the route's direction; None with node contact."""
    distance: float
    """From the route's start to `point`."""


def long_enough(length: float, min_edge: float) -> bool:
    """Whether an edge can serve a cell, forgiving the float noise in its length."""
    return length >= min_edge * (1 - 1e-9)


def services(layout: Layout, graph: BorderGraph, options: Options, route: Route) -> list[Service]:
    """One place for each cell that needs service, in order along the route.

    That is the cell's longest edge on the route, or with node contact its first node.
    """
    edges = [graph.edges[e] for e in route.edges]
    reached = [0.0, *accumulate(edge.length for edge in edges)]
    found: dict[int, Service] = {}
    if options.contact == Contact.NODE:
        for step, node in enumerate(route.nodes):
            for cell in {cell for e in graph.incident[node] for cell in graph.edges[e].cells}:
                found.setdefault(cell, Service(cell, step, route.points[step], None, reached[step]))
    else:
        for step, edge in sorted(enumerate(edges), key=lambda pair: -pair[1].length):
            if long_enough(edge.length, options.rules.min_edge):
                a, b = route.points[step : step + 2]
                middle = (a[0] + b[0]) / 2, (a[1] + b[1]) / 2
                distance = reached[step] + edge.length / 2
                for cell in edge.cells:
                    found.setdefault(cell, Service(cell, step, middle, (a, b), distance))
    skipped = set(options.rules.skipped)
    needed = [s for s in found.values() if layout.cells[s.cell].name not in skipped]
    return sorted(needed, key=lambda service: (service.distance, service.cell))
