"""Stations: where on a track each cell is served."""

from dataclasses import dataclass

from spdp_gui.layout.graph.borders import BorderGraph
from spdp_gui.layout.model import Layout, Point, Segment
from spdp_gui.layout.rules import Contact, Shape
from spdp_gui.results.records import Options
from spdp_gui.results.track import Track


@dataclass(frozen=True)
class Station:
    cell: int
    step: int
    """The index of the serving edge in `Track.edges`, or of the serving node in `Track.nodes`."""
    point: Point
    """The middle of the serving edge, or the serving node."""
    segment: Segment | None
    """The serving edge in the track's direction; None with node contact."""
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


def stations(layout: Layout, graph: BorderGraph, options: Options, track: Track) -> list[Station]:
    """One place for each cell that needs service, in order along the track.

    That is the cell's longest edge on the track, or with node contact its first node.
    """
    edges, reached = [graph.edges[e] for e in track.edges], distances(graph, track)
    found: dict[int, Station] = {}
    if options.contact == Contact.NODE:
        for step, node in enumerate(track.nodes):
            for cell in {cell for e in graph.incident[node] for cell in graph.edges[e].cells}:
                found.setdefault(cell, Station(cell, step, track.points[step], None, reached[step]))
    else:
        short = graph.shorter_than(options.rules.min_edge)
        for step, edge in sorted(enumerate(edges), key=lambda pair: -pair[1].length):
            if track.edges[step] not in short:
                a, b = track.legs[step]
                middle = (a[0] + b[0]) / 2, (a[1] + b[1]) / 2
                ends = reached[track.origins[step]], reached[step + 1]
                distance = (
                    min(ends) if track.shape == Shape.NETWORK else ends[0]
                ) + edge.length / 2
                for cell in edge.cells:
                    found.setdefault(cell, Station(cell, step, middle, (a, b), distance))
    skipped = set(options.rules.skipped)
    needed = [s for s in found.values() if layout.cells[s.cell].name not in skipped]
    return sorted(needed, key=lambda station: (station.distance, station.cell))
