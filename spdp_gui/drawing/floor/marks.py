"""What a run adds to the floor: a draft with its cuts, the final path, or why there is none."""

from collections import defaultdict

from PySide6.QtCore import QPointF

from spdp_gui.drawing import style
from spdp_gui.drawing.floor import strokes
from spdp_gui.drawing.floor.painter import FloorPainter
from spdp_gui.drawing.options import Overlays
from spdp_gui.drawing.scene import Scene
from spdp_gui.drawing.text import draw_badge
from spdp_gui.results.records import Cut, CutKind, Iteration, Options, Reason
from spdp_gui.results.stations import stations

WHOLE = 0.995
"""An edge with at least this value is drawn as fully used."""

_SHADES = 10
_MOST_HATCHED = 60
_LIGHTEST_WITH_ARROWS = 2.8


def paint_ground(floor: FloorPainter, options: Options, overlays: Overlays) -> None:
    """What stays the same throughout a run."""
    floor.cells()
    floor.rules(options.rules, options.contact)
    if overlays.adjacency:
        floor.adjacency()
    floor.labels()


def paint_marks(floor: FloorPainter, scene: Scene, overlays: Overlays, share: float = 1.0) -> None:
    """`share` is how much of the final path is drawn yet."""
    if scene.iteration:
        _iteration(floor, scene, scene.iteration)
        _cut_numbers(floor, scene, overlays)
    elif track := scene.track:
        floor.track(track, share)
        if shows_stations(floor.weight):
            served = stations(scene.layout, floor.shapes.graph, scene.options, track)
            floor.stations(track, (s for s in served if s.distance <= share * track.length * 1.001))
    elif scene.reason:
        _reason(floor, scene.reason)
    if overlays.node_numbers:
        floor.node_numbers()


def shows_stations(weight: float) -> bool:
    """On a crowded floor the arrowheads would only roughen the path."""
    return weight >= _LIGHTEST_WITH_ARROWS


def _iteration(floor: FloorPainter, scene: Scene, step: Iteration) -> None:
    painter, weight, cuts = floor.painter, floor.weight, scene.drawn_cuts
    for index, cut in cuts:
        _cut_area(floor, cut, index)
    if scene.best_behind:
        strokes.best_so_far(painter, floor.track_lines(scene.best_behind), weight)

    by_shade = defaultdict(list)
    for edge, value in step.edge_values:
        by_shade[_SHADES if value >= WHOLE else int(value * _SHADES)].append(edge)
    for shade, edges in sorted(by_shade.items()):
        if shade < _SHADES:
            strokes.partial(painter, floor.lines(edges), weight, (shade + 0.5) / _SHADES)
        else:
            strokes.path(painter, floor.lines(edges), weight)

    for index, cut in cuts:
        if cut.kind == CutKind.SUBTOUR:
            _subtour(floor, cut, style.cut_color(index))
        elif len(cuts) == 1:  # the ways into several areas could not be told apart
            strokes.snip(painter, floor.lines(cut.edges), weight, style.cut_color(index))


def _cut_numbers(floor: FloorPainter, scene: Scene, overlays: Overlays) -> None:
    """On each cut's top left node, or beside it if the node shows a number of its own."""
    size = round(min(12, 6 + 1.2 * floor.weight))
    aside = QPointF(16, 16) if overlays.node_numbers else QPointF()
    for index, cut in scene.drawn_cuts:
        at = floor.viewport.to_pixel(floor.shapes.graph.points[min(cut.nodes)]) + aside
        draw_badge(floor.painter, at, str(index + 1), size, style.cut_color(index))


def _cut_area(floor: FloorPainter, cut: Cut, index: int) -> None:
    color, graph = style.cut_color(index), floor.shapes.graph
    floor.tint(cut.cells, color, 0.14)
    if len(cut.cells) <= _MOST_HATCHED:
        floor.hatch(cut.cells, color, index)
    if cut.kind != CutKind.SUBTOUR:
        inner = {e for node in cut.nodes for e in graph.incident[node]}.difference(cut.edges)
        alone = [node for node in cut.nodes if inner.isdisjoint(graph.incident[node])]
        dots = [floor.viewport.to_pixel(graph.points[node]) for node in alone]
        strokes.region(floor.painter, floor.lines(sorted(inner)), dots, floor.weight, color)


def _subtour(floor: FloorPainter, cut: Cut, color: str) -> None:
    """The loop in its own colour, snipped on its longest edge."""
    strokes.path(floor.painter, floor.lines(cut.edges), floor.weight, color)
    longest = max(cut.edges, key=lambda e: floor.shapes.graph.edges[e].length)
    strokes.snip(floor.painter, floor.lines([longest]), floor.weight, color)


def _reason(floor: FloorPainter, reason: Reason) -> None:
    floor.tint(reason.cells, style.FORBIDDEN, 0.14)
    floor.hatch(reason.cells[:_MOST_HATCHED], style.FORBIDDEN, 1)
    floor.outline(reason.cells, style.FORBIDDEN, max(1.5, floor.weight / 3))
    lines = floor.viewport.to_lines(reason.segments)
    strokes.region(floor.painter, lines, [], floor.weight, style.FORBIDDEN)
    for point in reason.points:
        strokes.trouble_spot(floor.painter, floor.viewport.to_pixel(point), floor.weight)
