"""The track drawn as wide as its load, with the busiest stretches picked out."""

from collections import defaultdict
from collections.abc import Mapping

from PySide6.QtCore import QLineF

from spdp_gui.drawing import style
from spdp_gui.drawing.floor import strokes
from spdp_gui.drawing.floor.painter import FloorPainter
from spdp_gui.drawing.text import draw_badge
from spdp_gui.layout.model import Point
from spdp_gui.layout.rules import Rules
from spdp_gui.layout.wording import number
from spdp_gui.results.track import Track
from spdp_gui.travel.figures import Travel

_THINNEST, _WIDEST = 0.35, 2.5
"""In the path's usual weight: with no load, and with the highest."""


def paint_loads(
    floor: FloorPainter, track: Track, travel: Travel, rules: Rules
) -> Mapping[Point, float]:
    """It returns the track's width at each station, in pixels."""
    painter, busiest, whole = floor.painter, set(travel.busiest), floor.track_lines(track)
    thinnest, rim = _THINNEST * floor.weight, floor.weight / 2
    bands, widths = defaultdict(list), dict.fromkeys(travel.stations.values(), thinnest)
    for half in sorted(travel.loads, key=travel.loads.__getitem__):
        width = thinnest + (_WIDEST * floor.weight - thinnest) * travel.loads[half] / travel.peak
        bands[style.BUSY if half in busiest else style.PATH, width].append(half)
        widths |= dict.fromkeys(half, width)
    layers = [(style.PATH, thinnest, whole)]
    layers += [(*look, floor.viewport.to_lines(halves)) for look, halves in bands.items()]
    for _, width, lines in layers:
        strokes.band(painter, lines, style.PAPER, width + rim)
    for color, width, lines in layers:
        strokes.band(painter, lines, color, width)
    floor.track_ends(track, whole)
    for _, point in rules.pins:  # a wide track would hide them
        strokes.pin(painter, floor.viewport.to_pixel(point), floor.weight)
    return widths


def paint_peak(floor: FloorPainter, travel: Travel) -> None:
    """The highest load, in trips an hour, on the longest piece that carries it."""
    halves = [half for half in travel.busiest if travel.loads[half] == travel.peak]
    line = max(floor.viewport.to_lines(halves), key=QLineF.length)
    draw_badge(floor.painter, line.center(), number(travel.peak, 3), 11, style.PAPER, style.BUSY)
