"""What a run adds to the floor: a draft with its cuts, the final path, or why there is none."""

from spdp_gui.drawing import style
from spdp_gui.drawing.floor import strokes
from spdp_gui.drawing.floor.draft_marks import paint_step, shade
from spdp_gui.drawing.floor.loads import paint_loads, paint_peak
from spdp_gui.drawing.floor.painter import FloorPainter
from spdp_gui.drawing.options import Overlays
from spdp_gui.drawing.scene import Scene
from spdp_gui.results.records import Options, Reason
from spdp_gui.travel.figures import stations

_LIGHTEST_WITH_ARROWS = 2.8


def paint_ground(floor: FloorPainter, options: Options, overlays: Overlays) -> None:
    """What stays the same throughout a run."""
    floor.cells()
    floor.rules(options.rules, options.contact)
    if overlays.adjacency:
        floor.adjacency()
    floor.labels()


def paint_marks(floor: FloorPainter, scene: Scene, overlays: Overlays, share: float = 1.0) -> None:
    """`share` is how far the final path is drawn, or how far a draft's loops are drawn and cut."""
    if scene.iteration:
        paint_step(floor, scene, overlays, share)
    elif track := scene.track:
        loaded = scene.travel if share >= 1 and scene.travel and scene.travel.peak else None
        widths = paint_loads(floor, track, loaded, scene.options.rules) if loaded else {}
        if not loaded:
            floor.track(track, share)
        if shows_stations(floor.weight):
            served = stations(scene.layout, floor.shapes.graph, scene.options, track)
            reached = (s for s in served if s.distance <= share * track.length * 1.001)
            floor.stations(track, reached, widths)
        if loaded:
            paint_peak(floor, loaded)
    elif scene.reason:
        _reason(floor, scene.reason)
    if overlays.node_numbers:
        floor.node_numbers()


def shows_stations(weight: float) -> bool:
    """On a crowded floor the arrowheads would only roughen the path."""
    return weight >= _LIGHTEST_WITH_ARROWS


def _reason(floor: FloorPainter, reason: Reason) -> None:
    shade(floor, reason.cells, style.FORBIDDEN, 1)
    floor.outline(reason.cells, style.FORBIDDEN, max(1.5, floor.weight / 3))
    lines = floor.viewport.to_lines(reason.segments)
    strokes.region(floor.painter, lines, floor.weight, style.FORBIDDEN)
    for point in reason.points:
        strokes.trouble_spot(floor.painter, floor.viewport.to_pixel(point), floor.weight)
