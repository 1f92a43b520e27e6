"""The route as a table: a row for each node, with the running distance and the cells served."""

from collections import defaultdict
from pathlib import Path

from spdp_gui.formats.document import Project
from spdp_gui.formats.sheets.sheet import Value
from spdp_gui.formats.sheets.storage import write_rows
from spdp_gui.layout.graph.borders import border_graph
from spdp_gui.layout.squares import tidy
from spdp_gui.results.stations import distances, stations


def write(project: Project, path: Path) -> None:
    """With edge contact, a row names the cells served along the edge that leads to its node."""
    layout, track = project.layout, project.required_track()
    graph = border_graph(layout)
    served = defaultdict(list)
    for station in stations(layout, graph, project.options, track):
        served[station.step + bool(station.segment)].append(layout.cells[station.cell].name)
    reached = distances(graph, track)
    rows: list[list[Value]] = [["step", "node", "x", "y", "distance", "unit", "cells served"]]
    for step, (node, distance) in enumerate(zip(track.nodes, reached, strict=True)):
        names = "; ".join(served[step])
        x, y = layout.to_drawing(track.points[step])
        rows.append([step, node + 1, x, y, tidy(distance), layout.unit.value, names])
    write_rows(rows, path, "Route")
