"""The guide graph: what a track may run on. Without aisles, that is the border graph.

With aisles, the cells are grown until they meet (`growth`), the borders between them are pulled
straight (`straightening`), and those that leave a vehicle room become lanes (`marking`).
"""

from functools import lru_cache

import numpy as np

from spdp_gui.layout.graph.borders import BorderGraph, border_graph, graph_of
from spdp_gui.layout.graph.lanes.growth import Partition
from spdp_gui.layout.graph.lanes.linework import split_at
from spdp_gui.layout.graph.lanes.marking import marked_lanes
from spdp_gui.layout.graph.lanes.straightening import straighten
from spdp_gui.layout.graph.places import Places
from spdp_gui.layout.model import EMPTY, Layout
from spdp_gui.layout.rules import Rules


def guide_graph(layout: Layout, rules: Rules, borders: BorderGraph | None = None) -> BorderGraph:
    """Pass the floor's `borders` if they are at hand. A dock or pin in mid-edge becomes a node."""
    if rules.has_aisles and (layout.grid != EMPTY).any():
        aisles = tuple(k for k, cell in enumerate(layout.cells) if cell.name in rules.aisle_cells)
        floor = layout.grid.tobytes(), layout.xs, layout.ys, len(layout.cells), aisles
        widths = rules.aisle_width, rules.lane_width_in(layout.unit)
        graph = _lane_graph(*floor, *widths, rules.aisles_only)
    else:
        graph = borders or border_graph(layout)
    points = [*rules.ends, *(at for _, at in rules.pins)]
    if not points or not graph.edges:
        return graph
    places = Places(graph)
    docks = [places.on_edge(point) for point in points if places.node_at(point) is None]
    if not any(docks):
        return graph
    sides = {
        (min(s), max(s)): (edge.left, edge.right, edge.lane)
        for e, edge in enumerate(graph.edges)
        for s in [graph.segment(e)]
    }
    for dock in filter(None, docks):
        split_at(sides, dock)
    return graph_of(sides, graph.cell_count)


@lru_cache(maxsize=4)  # the editor, the checks and every export ask for the same one
def _lane_graph(
    squares: bytes,
    xs: tuple[float, ...],
    ys: tuple[float, ...],
    cell_count: int,
    aisles: tuple[int, ...],
    aisle_width: float,
    lane_width: float,
    bridge_halls: bool,
) -> BorderGraph:
    floor = Partition(np.frombuffer(squares, np.int16).reshape(len(ys) - 1, -1), xs, ys)
    floor.close_gaps(min(aisle_width, lane_width - 2 * floor.noise))
    floor.open_aisles(aisles)
    walls = floor.clearance(lane_width)
    widest = max(floor.close_gaps(aisle_width), floor.close_gaps(aisle_width, lane_width))
    straighten(floor, walls)
    return graph_of(marked_lanes(floor, walls, widest, aisle_width * bridge_halls), cell_count)
