"""Stations: where on a track each cell is served."""

from collections.abc import Mapping
from dataclasses import dataclass
from itertools import starmap

from spdp_gui.layout.graph.borders import BorderGraph
from spdp_gui.layout.graph.places import Places
from spdp_gui.layout.model import Layout, Point, Segment
from spdp_gui.layout.rules import Contact, Rules, Shape
from spdp_gui.results.records import Options
from spdp_gui.results.track import Track


@dataclass(frozen=True)
class Station:
    cell: int
    step: int
    """The index of the serving edge in `Track.edges`, or of the serving node in `Track.nodes`."""
    point: Point
    """The middle of the serving edge, or the serving node, which a pin is too."""
    segment: Segment | None
    """The serving edge in the track's direction; None at a node."""
    distance: float
    """From the track's start to `point`."""


def distances(graph: BorderGraph, track: Track) -> list[float]:
    """From the track's start to each of its nodes: in order, or on a network the shortest way."""
    reached = [0.0]
    for origin, edge in zip(track.origins, track.edges, strict=True):
        reached.append(reached[origin] + graph.edges[edge].length)
    if track.shape == Shape.NETWORK and len(set(track.nodes)) < len(track.nodes):
        import networkx as nx

        built = nx.Graph(
            [(*graph.edges[e][:2], {"weight": graph.edges[e].length}) for e in track.edges]
        )
        shortest = nx.single_source_dijkstra_path_length(built, track.nodes[0])
        return [float(shortest[node]) for node in track.nodes]
    return reached


def pinned_nodes(layout: Layout, graph: BorderGraph, rules: Rules) -> dict[int, int]:
    """The node of each cell whose station is pinned."""
    if not rules.pins:
        return {}
    cells, places = {cell.name: k for k, cell in enumerate(layout.cells)}, Places(graph)
    return {cells[name]: places.nearest_node(point) for name, point in rules.pins}


def stations_at(
    layout: Layout, graph: BorderGraph, options: Options, track: Track, sites: Mapping[int, int]
) -> list[Station]:
    """One for each cell that is served, in order along the track. `travel` chooses the `sites`.

    A site is a node, or the number of nodes plus an edge for that edge's middle. A cell with
    no site and no pin gets its longest edge on the track, or with node contact its first node.
    """
    reached, first_middle = distances(graph, track), len(graph.points)
    steps = {node: step for step, node in reversed(list(enumerate(track.nodes)))}
    steps |= {first_middle + e: step for step, e in enumerate(track.edges)}

    def station(cell: int, site: int) -> Station:
        step = steps[site]
        if site < first_middle:
            return Station(cell, step, track.points[step], None, reached[step])
        (a, b), ends = track.legs[step], (reached[track.origins[step]], reached[step + 1])
        before = min(ends) if track.shape == Shape.NETWORK else ends[0]
        middle, half = (
            ((a[0] + b[0]) / 2, (a[1] + b[1]) / 2),
            graph.edges[track.edges[step]].length / 2,
        )
        return Station(cell, step, middle, (a, b), before + half)

    usual = _usual_sites(graph, options, track)
    skipped = set(options.rules.skipped)
    needed = {cell: site for cell, site in usual.items() if layout.cells[cell].name not in skipped}
    chosen = {**needed, **sites, **pinned_nodes(layout, graph, options.rules)}
    return sorted(starmap(station, chosen.items()), key=lambda each: (each.distance, each.cell))


def _usual_sites(graph: BorderGraph, options: Options, track: Track) -> dict[int, int]:
    if options.contact == Contact.NODE:
        serving = [(node, e) for node in track.nodes for e in graph.incident[node]]
    else:
        short = graph.shorter_than(options.rules.min_edge)
        longest_first = sorted(track.edges, key=lambda e: -graph.edges[e].length)
        serving = [(len(graph.points) + e, e) for e in longest_first if e not in short]
    return {cell: site for site, e in reversed(serving) for cell in graph.edges[e].cells}
