"""Gaps that split a floor, the aisle width that would join it, and cells that no aisle reaches."""

from collections.abc import Sequence

import numpy as np

from spdp_gui.layout.graph.borders import BorderGraph
from spdp_gui.layout.graph.groups import Groups
from spdp_gui.layout.graph.lanes import guide_graph
from spdp_gui.layout.graph.lanes.growth import Partition
from spdp_gui.layout.model import EMPTY, Layout, Point
from spdp_gui.layout.rules import Rules
from spdp_gui.layout.squares import on_floor, square_at
from spdp_gui.layout.wording import rounded_up

_ALIKE = 2
"""A gap up to this many times as wide as those that join the floor is taken for an aisle too."""


def separate_groups(graph: BorderGraph, cells: Sequence[int]) -> list[list[int]]:
    """The cells, in groups between which no edge leads; the largest first."""
    joined = Groups((edge.a, edge.b) for edge in graph.edges)
    for nodes in graph.cell_nodes:  # a cell joins its outline to those of its holes
        joined.join((nodes[0], node) for node in nodes)
    groups: dict[int, list[int]] = {}
    for cell in cells:
        nodes = graph.cell_nodes[cell]
        groups.setdefault(joined.leader(nodes[0]) if nodes else -1 - cell, []).append(cell)
    return sorted(groups.values(), key=len, reverse=True)


def cells_off_aisles(graph: BorderGraph, cells: Sequence[int]) -> list[int]:
    return [cell for cell in cells if not any(graph.edges[e].lane for e in graph.cell_edges[cell])]


def needed_aisle_width(layout: Layout, rules: Rules) -> float | None:
    """The width of the gaps that split the floor. None if none does, or if no width would help."""
    cells = rules.cells_to_serve(layout)
    graph = guide_graph(layout, rules)
    if len(separate_groups(graph, cells)) < 2:
        return None
    groups = separate_groups(graph, range(len(layout.cells)))
    floor, gaps = Partition(layout.grid, layout.xs, layout.ys), dict[tuple[int, int, int], float]()
    for way in 0, 1:
        runs = floor.runs(way, floor.grid < 0)
        runs = runs.where((runs.before >= 0) & (runs.after >= 0) & (runs.before != runs.after))
        for a, b, width in zip(*(field.tolist() for field in runs[3:]), strict=True):
            gaps[a, b, way] = min(width, gaps.get((a, b, way), width))
    joined = Groups((group[0], cell) for group in groups for cell in group)
    for key in sorted(gaps, key=gaps.__getitem__):
        joined.join([key[:2]])
        if all(joined.leader(cell) == joined.leader(cells[0]) for cell in cells):
            width = max(
                width for width in gaps.values() if width <= _ALIKE * gaps[key] + floor.noise
            )
            return rounded_up(width) if width > rules.aisle_width + floor.noise else None
    return None


def gap_width_at(layout: Layout, point: Point) -> float | None:
    """From cell to cell across the empty square there, the shorter way."""
    row, column = square = square_at(layout, point)
    widths = []
    if on_floor(layout, square):
        for squares, at, axis in (
            (layout.grid[row], column, layout.xs),
            (layout.grid[:, column], row, layout.ys),
        ):
            painted = np.flatnonzero(squares != EMPTY)
            if 0 < (k := int(np.searchsorted(painted, at))) < len(painted):
                widths.append(axis[painted[k]] - axis[painted[k - 1] + 1])
    return rounded_up(min(widths)) if widths else None
