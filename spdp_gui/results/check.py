"""The check that every track passes before anyone sees it.

It measures and reads the rules with geometry of its own, so that it cannot share a model's fault.
"""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Sequence

import numpy as np

from spdp_gui.layout.graph.borders import BorderGraph
from spdp_gui.layout.model import EMPTY, Layout, Point, Segment
from spdp_gui.layout.rules import Contact, Rules, Shape
from spdp_gui.layout.wording import listed, point_text, segment_text
from spdp_gui.results.records import Options
from spdp_gui.results.track import Track


class TrackError(ValueError):
    """The nodes are no track for this floor under these rules."""


def check_track(
    layout: Layout,
    graph: BorderGraph,
    options: Options,
    nodes: Iterable[int],
    origins: Sequence[int] = (),
) -> Track:
    """Walk the nodes and return them as a track. Without `origins`, each follows the last."""
    rules = options.rules
    track = _walk(graph, tuple(nodes), origins, rules.shape)
    _check_rules(graph, rules, track)
    if rules.has_aisles:
        _check_keeps_out_of_cells(layout, rules, track)
    if options.contact == Contact.NODE:
        serving = [e for node in track.nodes for e in graph.incident[node]]
    else:
        legs = zip(track.edges, track.legs, strict=True)
        serving = [e for e, leg in legs if math.dist(*leg) + _slack(graph) >= rules.min_edge]
    served = {cell for e in serving for cell in graph.edges[e].cells}
    excused = {*rules.skipped, *rules.aisle_cells}
    missed = [
        f"“{cell.name}”"
        for k, cell in enumerate(layout.cells)
        if layout.areas[k] and k not in served and cell.name not in excused
    ]
    if missed:
        raise TrackError(f"The path does not serve {listed(missed)}.")
    return track


def _check_keeps_out_of_cells(layout: Layout, rules: Rules, track: Track) -> None:
    """On the floor as it is drawn, of which a graph with lanes is only a reading."""
    aisles = [k for k, cell in enumerate(layout.cells) if cell.name in rules.aisle_cells]
    grid = np.pad(
        np.where(np.isin(layout.grid, aisles), EMPTY, layout.grid), 1, constant_values=EMPTY
    )
    axes = layout.xs, layout.ys
    for a, b in map(sorted, track.legs):
        way = int(a[0] == b[0])
        squares = slice(bisect_right(axes[way], a[way]), bisect_left(axes[way], b[way]) + 1)
        rows, across = grid.T if way else grid, axes[1 - way]
        one, two = (rows[side(across, a[1 - way]), squares] for side in (bisect_left, bisect_right))
        if ((one == two) & (one != EMPTY)).any():
            raise TrackError(f"The track runs through a cell {segment_text((a, b))}.")


def _slack(graph: BorderGraph) -> float:
    """How far the rounding of coordinates can put a length out. It grows with their size."""
    return 4e-13 * graph.farthest


def _walk(graph: BorderGraph, nodes: Sequence[int], origins: Sequence[int], shape: Shape) -> Track:
    if not nodes or not all(0 <= node < len(graph.points) for node in nodes):
        raise TrackError("The path is empty, or has a node that the floor does not have.")
    in_order = tuple(range(len(nodes) - 1))
    origins, loop = tuple(origins or in_order), shape == Shape.LOOP
    if len(origins) != len(in_order) or not all(0 <= at <= k for k, at in enumerate(origins)):
        raise TrackError("The track is in pieces.")
    if origins != in_order and shape != Shape.NETWORK:
        raise TrackError("The path branches.")
    if loop and (len(nodes) < 5 or nodes[0] != nodes[-1]):
        raise TrackError("The loop is not closed.")
    if len(set(nodes)) != len(nodes) - loop and shape != Shape.NETWORK:
        raise TrackError("The path visits a point twice.")
    edges = []
    for origin, node in zip(origins, nodes[1:], strict=True):
        edge, left = graph.edge_between(nodes[origin], node), graph.points[nodes[origin]]
        if edge is None:
            raise TrackError(f"The path leaves the borders at {point_text(left)}.")
        edges.append(edge)
    if len(set(edges)) != len(edges):
        raise TrackError("The track uses an edge twice.")
    points = tuple(graph.points[node] for node in nodes)
    length = math.fsum(graph.edges[e].length for e in edges)
    track = Track(shape, tuple(nodes), origins, tuple(edges), points, length)
    measured = math.fsum(math.dist(*leg) for leg in track.legs)
    if abs(measured - length) > len(edges) * _slack(graph):
        raise TrackError(f"The path's edges add up to {length}, but it measures {measured}.")
    return track


def _check_rules(graph: BorderGraph, rules: Rules, track: Track) -> None:
    lines = [set(axis) for axis in zip(*graph.points, strict=True)]
    reach = 1e-4 * max(max(axis) - min(axis) for axis in lines)

    def meant(point: Point) -> Point:
        """A rule's coordinate may be a little off the line that it means."""
        x, y = (
            min((v for v in axis if abs(v - c) <= reach), key=lambda v: abs(v - c), default=c)
            for axis, c in zip(lines, point, strict=True)
        )
        return x, y

    def built(segment: Segment) -> float:
        """The share of the segment that the track runs along."""
        a, b = sorted(map(meant, segment))
        way = int(a[0] == b[0])
        spans = (
            sorted((p[way], q[way]))
            for p, q in track.legs
            if p[1 - way] == q[1 - way] == a[1 - way]
        )
        shared = (max(0.0, min(high, b[way]) - max(low, a[way])) for low, high in spans)
        return math.fsum(shared) / (b[way] - a[way])

    for segment in rules.blocked:
        if built(segment):
            raise TrackError(f"The path uses the blocked border {segment_text(segment)}.")
    for segment in rules.required:
        if built(segment) < 1 - 1e-12:
            raise TrackError(f"The path leaves out the required border {segment_text(segment)}.")
    ends = track.points if rules.shape == Shape.NETWORK else (track.points[0], track.points[-1])
    for point in rules.ends:
        if meant(point) not in ends:
            raise TrackError(f"The path does not end at {point_text(point)}.")
    for name, point in rules.pins:
        if meant(point) not in track.points:
            raise TrackError(f"The track misses the station of “{name}” at {point_text(point)}.")
    if rules.max_length and track.length > rules.max_length * (1 + 1e-12):
        raise TrackError(f"The track is {track.length} long, and may be only {rules.max_length}.")
    used = [graph.edges[e] for e in track.edges]
    if rules.aisles_only and not all(edge.lane for edge in used):
        raise TrackError("The path leaves the lanes.")
    if rules.no_outer_wall and any(not e.lane and len(e.cells) < 2 for e in used):
        raise TrackError("The path runs along the outer wall.")
