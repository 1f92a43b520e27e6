"""What stands in the way of solving a floor, with the cell and the place."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from enum import StrEnum

from spdp_gui.layout.graph.borders import BorderGraph
from spdp_gui.layout.graph.gaps import cells_off_aisles, needed_aisle_width, separate_groups
from spdp_gui.layout.graph.lanes import guide_graph
from spdp_gui.layout.graph.outlines import cell_rings, signed_area
from spdp_gui.layout.graph.places import Places
from spdp_gui.layout.model import Box, Layout, Point
from spdp_gui.layout.rules import Rules, Shape
from spdp_gui.layout.squares import box_around
from spdp_gui.layout.wording import length_text, point_text, segment_text


class ProblemKind(StrEnum):
    EMPTY_FLOOR = "empty-floor"
    SPLIT_CELL = "split-cell"
    UNPAINTED_CELL = "unpainted-cell"
    RULE = "rule"
    GAPS = "gaps"
    NO_AISLE = "no-aisle"


@dataclass(frozen=True)
class Problem:
    kind: ProblemKind
    message: str
    cell: int | None = None
    place: Box | None = None
    cure: Rules | None = None

    @property
    def is_serious(self) -> bool:
        return self.kind != ProblemKind.UNPAINTED_CELL

    @property
    def prevents_solving(self) -> bool:
        return self.kind in (ProblemKind.EMPTY_FLOOR, ProblemKind.SPLIT_CELL, ProblemKind.RULE)


def find_problems(layout: Layout, graph: BorderGraph, rules: Rules) -> list[Problem]:
    """`graph` is the floor's border graph."""
    if not graph.edges:
        return [Problem(ProblemKind.EMPTY_FLOOR, "The floor is empty: it has no cells.")]
    rule_problems = [
        Problem(ProblemKind.RULE, message, place=box_around(points) if points else None)
        for message, *points in _rule_faults(layout, graph, rules)
    ]
    return [*_cell_problems(layout, graph), *rule_problems]


def find_obstacles(layout: Layout, graph: BorderGraph, rules: Rules) -> list[Problem]:
    """What is seen to rule out every track, on a floor that may be solved to hear why."""
    graph, cells = guide_graph(layout, rules, graph), rules.cells_to_serve(layout)
    groups = separate_groups(graph, cells)
    found = []
    if len(groups) > 1:
        width = needed_aisle_width(layout, rules)
        message = (
            f"The floor is in {len(groups)} pieces, and no track can lead from one to another."
        )
        if width:
            message += f" Gaps of up to {length_text(width, layout.unit)} lie between them."
        cure = replace(rules, aisle_width=width) if width else None
        found.append(Problem(ProblemKind.GAPS, message, cure=cure))
    apart = cells_off_aisles(graph, cells) if rules.aisles_only else []
    cure = replace(rules, skipped=(*rules.skipped, *(layout.cells[k].name for k in apart)))
    for cell in apart:
        message = f"“{layout.cells[cell].name}” fronts no aisle."
        found.append(Problem(ProblemKind.NO_AISLE, message, cell, cure=cure))
    return found


def _cell_problems(layout: Layout, graph: BorderGraph) -> Iterator[Problem]:
    for index, cell in enumerate(layout.cells):
        pieces = [ring for ring in cell_rings(graph, index) if signed_area(ring) > 0]
        if not pieces:
            message = f"“{cell.name}” has no area on the floor, so it is not served."
            yield Problem(ProblemKind.UNPAINTED_CELL, message, index)
        elif len(pieces) > 1:
            smallest = min(pieces, key=signed_area)
            message = (
                f"“{cell.name}” is in {len(pieces)} pieces; "
                f"one of them is at {point_text(layout.to_drawing(min(smallest)))}."
            )
            yield Problem(ProblemKind.SPLIT_CELL, message, index, box_around(smallest))


def _rule_faults(
    layout: Layout, graph: BorderGraph, rules: Rules
) -> Iterator[tuple[str, *tuple[Point, ...]]]:
    """Each fault as a message, followed by the points that it concerns."""
    if not (0 <= rules.aisle_width < math.inf and 0 < rules.lane_width_in(layout.unit) < math.inf):
        yield ("The widths of aisles and lanes must be lengths above zero.",)
        return
    if rules.aisles_only and not rules.has_aisles:
        yield (
            "The track is to keep to aisles, but no aisle width is set and no cell is an aisle.",
        )
    graph = guide_graph(layout, rules, graph)
    places, drawn = Places(graph), layout.to_drawing
    if not 0 <= rules.min_edge < math.inf:
        yield ("The shortest useful edge must be a length, zero or more.",)
    names = {cell.name for cell in layout.cells}
    for name in rules.skipped:
        if name not in names:
            yield (f"There is no cell called “{name}” to skip.",)
    for name in rules.aisle_cells:
        if name not in names:
            yield (f"There is no cell called “{name}” to use as an aisle.",)
    if not rules.cells_to_serve(layout):
        yield ("Every cell is skipped, so there is nothing to serve.",)
        return

    blocked: set[int] = set()
    for segment in rules.blocked:
        what = f"The blocked border {segment_text((drawn(segment[0]), drawn(segment[1])))}"
        if not places.is_straight(segment):
            yield f"{what} must be a horizontal or vertical line.", *segment
        elif edges := places.edges_along(segment):
            blocked.update(edges)
        else:
            yield f"{what} lies on no border.", *segment
    for segment in rules.required:
        what = f"The required border {segment_text((drawn(segment[0]), drawn(segment[1])))}"
        edges = places.edges_along(segment)
        if not places.is_straight(segment):
            yield f"{what} must be a horizontal or vertical line.", *segment
        elif not places.is_on_borders(segment):
            yield f"{what} does not run along borders all the way.", *segment
        elif blocked.intersection(edges):
            yield f"{what} is also a blocked border; it cannot be both.", *segment
        elif rules.no_outer_wall and any(graph.edges[e].on_outer_wall for e in edges):
            yield f"{what} runs along the outer wall, which may not be used.", *segment
        elif rules.aisles_only and not all(graph.edges[e].lane for e in edges):
            yield f"{what} leaves the lanes, and only those may be used.", *segment

    if rules.ends and rules.shape == Shape.LOOP:
        yield "A closed loop has no ends, so it cannot have fixed ends.", *rules.ends
    if len(rules.ends) > 2 and rules.shape != Shape.NETWORK:
        yield f"A path has two ends, but {len(rules.ends)} are fixed.", *rules.ends
    nodes = [places.node_at(point) for point in rules.ends]
    for point, node in zip(rules.ends, nodes, strict=True):
        if node is None:
            nearest = point_text(drawn(places.nearest_on_edges(point)))
            given = point_text(drawn(point))
            yield (
                f"The fixed end {given} is on no border or lane; the nearest place is {nearest}.",
                point,
            )
    if rules.shape == Shape.PATH and len(nodes) == 2 and None is not nodes[0] == nodes[1]:
        yield "Both ends are fixed at one node; a closed loop returns to its start.", *rules.ends
    if rules.max_length is not None and not 0 < rules.max_length < math.inf:
        yield ("The most track must be a length above zero.",)
    elif rules.max_length and rules.shape != Shape.NETWORK:
        yield (f"Less travel on at most so much track needs a network, not a {rules.shape}.",)
    yield from _pin_faults(layout, graph, places, rules)


def _pin_faults(
    layout: Layout, graph: BorderGraph, places: Places, rules: Rules
) -> Iterator[tuple[str, *tuple[Point, ...]]]:
    cells, seen = {cell.name: k for k, cell in enumerate(layout.cells)}, set()
    for name, point in rules.pins:
        what = f"The station of “{name}” at {point_text(layout.to_drawing(point))}"
        if name not in cells:
            yield f"There is no cell called “{name}” to pin a station for.", point
        elif name in seen:
            yield f"{what} is its second; a cell has one.", point
        elif not (edges := graph.cell_edges[cells[name]]):
            yield f"{what} cannot be reached: the cell has no border to drive along.", point
        elif places.node_at(point) not in graph.cell_nodes[cells[name]]:
            nearest = point_text(layout.to_drawing(places.nearest_on_edges(point, edges)))
            yield f"{what} is on no border or lane of that cell; the nearest is {nearest}.", point
        seen.add(name)
