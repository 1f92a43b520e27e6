"""The check that every path passes before anyone sees it. It shares nothing with the models."""

import math
from collections.abc import Iterable, Sequence
from itertools import pairwise

from spdp_gui.layout.borders import BorderGraph
from spdp_gui.layout.model import Layout
from spdp_gui.layout.places import Places
from spdp_gui.layout.rules import Rules, Shape
from spdp_gui.layout.wording import listed, point_text, segment_text
from spdp_gui.solver.records import Options, Route
from spdp_gui.solver.service import services


class RouteError(ValueError):
    """The nodes are no guide path for this floor under these rules."""


def check_route(
    layout: Layout, graph: BorderGraph, options: Options, nodes: Iterable[int]
) -> Route:
    """Walk the nodes, and return them as a route whose length is measured on the floor."""
    route = _walk(graph, tuple(nodes), options.rules.shape)
    _check_rules(graph, options.rules, route)
    served = {service.cell for service in services(layout, graph, options, route)}
    missed = [
        f"“{cell.name}”"
        for k, cell in enumerate(layout.cells)
        if graph.cell_edges[k] and k not in served and cell.name not in options.rules.skipped
    ]
    if missed:
        raise RouteError(f"The path does not serve {listed(missed)}.")
    return route


def _walk(graph: BorderGraph, nodes: Sequence[int], shape: Shape) -> Route:
    if not nodes or not all(0 <= node < len(graph.points) for node in nodes):
        raise RouteError("The path is empty, or has a node that the floor does not have.")
    loop = shape == Shape.LOOP
    if loop and (len(nodes) < 5 or nodes[0] != nodes[-1]):
        raise RouteError("The loop is not closed.")
    if len(set(nodes)) != len(nodes) - loop:
        raise RouteError("The path visits a point twice.")
    edges = []
    for a, b in pairwise(nodes):
        edge = graph.edge_between(a, b)
        if edge is None:
            raise RouteError(f"The path leaves the borders at {point_text(graph.points[a])}.")
        edges.append(edge)
    points = tuple(graph.points[node] for node in nodes)
    return Route(tuple(nodes), tuple(edges), points, math.fsum(map(math.dist, points, points[1:])))


def _check_rules(graph: BorderGraph, rules: Rules, route: Route) -> None:
    places, used = Places(graph), set(route.edges)
    for segment in rules.blocked:
        if used.intersection(places.edges_along(segment)):
            raise RouteError(f"The path uses the blocked border {segment_text(segment)}.")
    for segment in rules.required:
        if not used.issuperset(places.edges_along(segment)):
            raise RouteError(f"The path leaves out the existing aisle {segment_text(segment)}.")
    for point in rules.ends:
        if places.node_at(point) not in (route.nodes[0], route.nodes[-1]):
            raise RouteError(f"The path does not end at {point_text(point)}.")
    if rules.no_outer_wall and any(len(graph.edges[e].cells) < 2 for e in used):
        raise RouteError("The path runs along the outer wall.")
