"""The route as a table: a row for each node, with the running distance and the cells served."""

from collections import defaultdict
from itertools import accumulate
from pathlib import Path

from spdp_gui.formats.document import Project
from spdp_gui.formats.sheets.sheet import Value
from spdp_gui.formats.sheets.storage import write_rows
from spdp_gui.layout.borders import border_graph
from spdp_gui.layout.squares import tidy
from spdp_gui.solver.service import services


def write(project: Project, path: Path) -> None:
    """With edge contact, a row names the cells served along the edge that leads to its node."""
    layout, route = project.layout, project.required_route()
    graph = border_graph(layout)
    served = defaultdict(list)
    for service in services(layout, graph, project.options, route):
        served[service.step + bool(service.segment)].append(layout.cells[service.cell].name)
    reached = accumulate((graph.edges[e].length for e in route.edges), initial=0.0)
    rows: list[list[Value]] = [["step", "node", "x", "y", "distance", "unit", "cells served"]]
    for step, (node, distance) in enumerate(zip(route.nodes, reached, strict=True)):
        names = "; ".join(served[step])
        rows.append([step, node + 1, *route.points[step], tidy(distance), layout.unit.value, names])
    write_rows(rows, path, "Route")
