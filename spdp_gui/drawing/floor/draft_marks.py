"""A draft on the floor: its pieces, its closed loops, and the cuts that rule it out."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from itertools import pairwise

from PySide6.QtCore import QLineF, QPointF

from spdp_gui.drawing import style
from spdp_gui.drawing.floor import strokes
from spdp_gui.drawing.floor.painter import FloorPainter
from spdp_gui.drawing.options import Overlays
from spdp_gui.drawing.scene import Scene
from spdp_gui.drawing.story.faults import WHOLE, Faults
from spdp_gui.drawing.text import draw_badge
from spdp_gui.results.records import Cut, CutKind, Iteration

TRACED, CUT_FROM, CUT_BY = 0.3, 0.72, 0.84
"""Shares of a step's time: by when its loops are drawn, and from when until when they are cut."""

_MOST_HATCHED = 60
_SHADES = 10
_BOLD = 5.0
"""In pixels. The colour of a thinner line is hard to tell on a coloured floor."""


def paint_step(floor: FloorPainter, scene: Scene, overlays: Overlays, share: float) -> None:
    if scene.best_alone:
        lines = floor.lines(scene.best_alone.edges)
        strokes.path(floor.painter, lines, floor.weight, style.BEST_SO_FAR)
    if not (scene.iteration and scene.faults):
        return
    share = share if scene.cuts_loops else 1.0
    loops = [(k, cut) for k, cut in scene.drawn_cuts if cut.kind == CutKind.SUBTOUR]
    colors = _piece_colors(scene, scene.faults)
    with _fading_in(floor, _between(share, TRACED / 2, TRACED * 1.2)):
        for index, cut in scene.drawn_cuts:
            _cut_area(floor, cut, index)
        if scene.picked is None:
            _faulty_cells(floor, scene.faults, colors)
    with _fading_in(floor, _between(share, 0, TRACED / 2)):
        _borders(floor, scene, scene.iteration, colors)
    for index, cut in loops:
        _subtour(floor, cut, style.cut_color(index), share)
    with _fading_in(floor, _between(share, TRACED / 2, TRACED)):
        for index, cut in scene.drawn_cuts:
            if cut.kind != CutKind.SUBTOUR:
                color = style.cut_color(index)
                strokes.snip(floor.painter, floor.lines(cut.edges), floor.weight, color)
            _cut_number(floor, cut, index, overlays)
    for node in scene.faults.forks if scene.picked is None else ():
        strokes.trouble_spot(floor.painter, _pixel(floor, node), floor.weight)


def _piece_colors(scene: Scene, faults: Faults) -> dict[int, str]:
    """By edge, but for the loops that are cut. The longest piece keeps the path's colour."""
    cut = {e for _, each in scene.drawn_cuts if each.kind == CutKind.SUBTOUR for e in each.edges}
    pieces = [piece for piece in faults.pieces if cut.isdisjoint(piece.edges)]
    colors = dict.fromkeys(faults.firm - cut, style.PATH)
    if scene.picked is None:
        for index, piece in enumerate(pieces[1:], len(scene.drawn_cuts)):
            colors |= dict.fromkeys(piece.edges, style.cut_color(index))
    return colors


def _faulty_cells(floor: FloorPainter, faults: Faults, colors: dict[int, str]) -> None:
    for index, (piece, cells) in enumerate(zip(faults.pieces, faults.enclosed, strict=True)):
        if cells and piece.edges[0] in colors:
            shade(floor, cells, colors[piece.edges[0]], index)
    shade(floor, faults.unserved, style.FORBIDDEN, 1)
    floor.outline(faults.unserved, style.FORBIDDEN, max(1.5, floor.weight / 3))


def _borders(floor: FloorPainter, scene: Scene, step: Iteration, colors: dict[int, str]) -> None:
    groups, in_part = defaultdict(list), scene.shows_parts
    for edge, value in step.edge_values:
        if in_part and value < WHOLE:
            groups[int(value * _SHADES), colors.get(edge, style.PATH)].append(edge)
        elif edge in colors:
            groups[_SHADES, colors[edge]].append(edge)
    bold = min(_BOLD, 1.4 * floor.weight)
    for (level, color), edges in sorted(groups.items()):
        lines = floor.lines(edges)
        if level < _SHADES:
            strokes.partial(floor.painter, lines, floor.weight, (level + 0.5) / _SHADES, color)
        else:
            strokes.path(floor.painter, lines, max(floor.weight, bold), color)


def _subtour(floor: FloorPainter, cut: Cut, color: str, share: float) -> None:
    """The loop is traced in its own colour, and later snipped on its longest edge."""
    corners = [_pixel(floor, node) for node in (*cut.nodes, cut.nodes[0])]
    sides = [QLineF(a, b) for a, b in pairwise(corners)]
    length = _between(share, 0, TRACED) * sum(side.length() for side in sides)
    strokes.path(floor.painter, strokes.first_part(sides, length), floor.weight, color)
    longest = max(cut.edges, key=lambda e: floor.shapes.graph.edges[e].length)
    struck = _between(share, CUT_FROM, CUT_BY)
    with _fading_in(floor, struck):
        size = floor.weight * (1.4 + 3 * (1 - struck))
        strokes.snip(floor.painter, floor.lines([longest]), size, color)


def _cut_area(floor: FloorPainter, cut: Cut, index: int) -> None:
    color, graph = style.cut_color(index), floor.shapes.graph
    shade(floor, cut.cells, color, index)
    if cut.kind != CutKind.SUBTOUR:
        # The band runs half way along each way in, so that even a single corner has a shape.
        inside = set(cut.nodes)
        reaches = [
            QLineF(start, end if other in inside else (start + end) / 2)
            for node in cut.nodes
            for other in (graph.edges[e].other(node) for e in graph.incident[node])
            for start, end in [(_pixel(floor, node), _pixel(floor, other))]
        ]
        strokes.region(floor.painter, reaches, floor.weight, color)


def _cut_number(floor: FloorPainter, cut: Cut, index: int, overlays: Overlays) -> None:
    """On the cut's top left node, or beside it if the node shows a number of its own."""
    size = round(min(12, 6 + 1.2 * floor.weight))
    aside = QPointF(16, 16) if overlays.node_numbers else QPointF()
    at = _pixel(floor, min(cut.nodes)) + aside
    draw_badge(floor.painter, at, str(index + 1), size, style.cut_color(index))


def shade(floor: FloorPainter, cells: Sequence[int], color: str, slant: int) -> None:
    floor.tint(cells, color, 0.14)
    floor.hatch(cells[:_MOST_HATCHED], color, slant)


def _pixel(floor: FloorPainter, node: int) -> QPointF:
    return floor.viewport.to_pixel(floor.shapes.graph.points[node])


def _between(share: float, start: float, end: float) -> float:
    return min(1.0, max(0.0, (share - start) / (end - start)))


@contextmanager
def _fading_in(floor: FloorPainter, opacity: float) -> Iterator[None]:
    floor.painter.setOpacity(opacity)
    yield
    floor.painter.setOpacity(1)
