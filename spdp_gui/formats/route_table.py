"""The route as a table: a row for each node, with the running distance and the cells served."""

from collections import defaultdict
from pathlib import Path

from spdp_gui.formats.document import Project
from spdp_gui.formats.sheets.sheet import Value
from spdp_gui.formats.sheets.storage import write_rows
from spdp_gui.layout.rules import Shape
from spdp_gui.layout.squares import tidy
from spdp_gui.results.stations import distances
from spdp_gui.travel.figures import stations


def write(project: Project, path: Path) -> None:
    """With edge contact, a row names the cells served along the edge that leads to its node.

    A network's table also gives the step that this edge leaves from, and the node's kind.
    """
    layout, track = project.layout, project.required_track()
    graph = project.graph
    served = defaultdict(list)
    for station in stations(layout, graph, project.options, track):
        served[station.step + bool(station.segment)].append(layout.cells[station.cell].name)
    reached = distances(graph, track)
    rows: list[list[Value]] = [["step", "node", "x", "y", "distance", "unit", "cells served"]]
    for step, (node, distance) in enumerate(zip(track.nodes, reached, strict=True)):
        names = "; ".join(served[step])
        x, y = layout.to_drawing(track.points[step])
        rows.append([step, node + 1, x, y, tidy(distance), layout.unit.value, names])
    if track.shape == Shape.NETWORK:
        kinds = dict.fromkeys(track.junctions, "junction") | dict.fromkeys(
            track.dead_ends, "dead end"
        )
        rows[0] += ["from step", "kind"]
        origins: list[Value] = ["", *track.origins]
        for row, origin, point in zip(rows[1:], origins, track.points, strict=True):
            row += [origin, kinds.get(point, "")]
    write_rows(rows, path, "Route")
