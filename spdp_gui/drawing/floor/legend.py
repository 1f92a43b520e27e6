"""The key to a drawing: only the marks that it has, drawn as they are on the floor."""

from collections.abc import Callable, Iterator, Sequence
from enum import Enum

from PySide6.QtCore import QLineF, QPointF, QRectF
from PySide6.QtGui import QColor, QPainter, QPainterPath

from spdp_gui.drawing import style
from spdp_gui.drawing.floor import strokes
from spdp_gui.drawing.options import Overlays
from spdp_gui.drawing.scene import Scene
from spdp_gui.drawing.story.faults import Faults
from spdp_gui.drawing.text import draw_text, text_width
from spdp_gui.layout.rules import Contact, Shape
from spdp_gui.results.records import CutKind

ROW_HEIGHT = 22

_SAMPLE, _GAP, _TEXT_SIZE, _WEIGHT = 28, 16, 12, 3.5


class Key(Enum):
    PATH = "Guide path"
    LOAD = "Wider with more trips"
    BUSY = "Busiest, in trips an hour"
    START = "Start"
    JUNCTION = "Junction"
    DEAD_END = "Dead end"
    STATION = "Cell served here"
    CHOSEN = "Chosen border"
    FIRM = "Border used at least half"
    PIECE = "Piece that is cut off"
    PARTIAL = "Used in part"
    BEST = "Best so far"
    SUBTOUR = "Closed loop, ruled out"
    LOOP = "Inside a closed loop"
    FORK = "Fork"
    UNSERVED = "Not served"
    REGION = "Area to join up"
    WAY_IN = "Way into it"
    TROUBLE = "Why there is no path"
    BLOCKED = "Blocked"
    CLOSED_WALL = "Outer wall, not usable"
    LANE = "Lane"
    REQUIRED = "Must be used"
    FIXED_END = "Fixed end"
    PIN = "Pinned station"
    SKIPPED = "Needs no service"
    TOO_SHORT = "Too short to serve"
    ADJACENCY = "Neighbours"


def keys_for(scenes: Sequence[Scene], overlays: Overlays, stations: bool = True) -> list[Key]:
    """The marks that any of the scenes has; `services` says whether arrowheads are drawn."""
    found = {key for scene in scenes for key, shown in _candidates(scene) if shown}
    if overlays.adjacency:
        found.add(Key.ADJACENCY)
    return [key for key in Key if key in found and (stations or key != Key.STATION)]


def legend_places(keys: Sequence[Key], width: float) -> list[QPointF]:
    """Each key's top left corner, in rows no wider than `width`."""
    places, x, y = [], 0.0, 0.0
    for key in keys:
        needed = _SAMPLE + 7 + text_width(key.value, _TEXT_SIZE)
        if x and x + needed > width:
            x, y = 0.0, y + ROW_HEIGHT
        places.append(QPointF(x, y))
        x += needed + _GAP
    return places


def legend_height(keys: Sequence[Key], width: float) -> float:
    return legend_places(keys, width)[-1].y() + ROW_HEIGHT if keys else 0.0


def paint_legend(painter: QPainter, area: QRectF, keys: Sequence[Key]) -> None:
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    for key, place in zip(keys, legend_places(keys, area.width()), strict=True):
        left = area.topLeft() + place + QPointF(0, ROW_HEIGHT / 2)
        _SAMPLES[key](painter, QLineF(left + QPointF(3, 0), left + QPointF(_SAMPLE - 3, 0)))
        draw_text(painter, left + QPointF(_SAMPLE + 7, 0), key.value, _TEXT_SIZE, style.FAINT_INK)


def _candidates(scene: Scene) -> Iterator[tuple[Key, object]]:
    rules, reason = scene.options.rules, scene.reason
    if scene.faults:
        yield from _draft_candidates(scene, scene.faults)
    loaded = scene.travel and scene.travel.peak
    yield Key.PATH, scene.track and scene.track.edges and not loaded
    yield Key.LOAD, loaded
    yield Key.BUSY, loaded
    yield Key.START, scene.track
    network = scene.track if rules.shape == Shape.NETWORK else None
    yield Key.JUNCTION, network and network.junctions
    yield Key.DEAD_END, network and set(network.dead_ends) - {network.points[0]}
    yield Key.STATION, scene.track
    yield Key.BEST, scene.best_alone
    yield Key.TROUBLE, reason and (reason.cells or reason.segments or reason.points)
    yield Key.BLOCKED, rules.blocked
    yield Key.CLOSED_WALL, rules.no_outer_wall
    yield Key.LANE, rules.has_aisles
    yield Key.REQUIRED, rules.required
    yield Key.FIXED_END, rules.ends
    yield Key.PIN, rules.pins
    yield Key.SKIPPED, rules.skipped
    yield Key.TOO_SHORT, rules.min_edge and scene.options.contact == Contact.EDGE


def _draft_candidates(scene: Scene, faults: Faults) -> Iterator[tuple[Key, object]]:
    loops = sum(cut.kind == CutKind.SUBTOUR for _, cut in scene.drawn_cuts)
    rounded_up = faults.in_part and not scene.shows_parts
    yield Key.FIRM if rounded_up else Key.CHOSEN, len(faults.pieces) > loops
    yield Key.PARTIAL, scene.shows_parts
    yield Key.SUBTOUR, loops
    yield Key.REGION, len(scene.drawn_cuts) > loops
    yield Key.WAY_IN, len(scene.drawn_cuts) > loops
    if scene.picked is None:
        yield Key.PIECE, len(faults.pieces) > loops + 1
        yield Key.LOOP, any(faults.enclosed) and not loops
        yield Key.FORK, faults.forks
        yield Key.UNSERVED, faults.unserved


def _patch(painter: QPainter, line: QLineF, color: str, slant: int, rim: float) -> None:
    box = QRectF(line.x1(), line.y1() - 7, line.length(), 14)
    shape = QPainterPath()
    shape.addRect(box)
    painter.fillPath(shape, style.tint(color, 0.14))
    strokes.hatch(painter, shape, box, color, slant)
    painter.strokePath(shape, style.pen(QColor(color), rim))


def _pieces(painter: QPainter, line: QLineF) -> None:
    for k, (start, end) in enumerate([(0, 0.33), (0.67, 1)]):
        piece = QLineF(line.pointAt(start), line.pointAt(end))
        strokes.path(painter, [piece], _WEIGHT, style.cut_color(k))


def _load(painter: QPainter, line: QLineF) -> None:
    strokes.band(painter, [line], style.PATH, 2)
    strokes.band(painter, [QLineF(line.pointAt(0.65), line.pointAt(0.9))], style.PATH, 7)


def _dead_end(painter: QPainter, line: QLineF) -> None:
    strokes.path(painter, [line], _WEIGHT)
    strokes.dead_end(painter, line, _WEIGHT)


def _station(painter: QPainter, line: QLineF) -> None:
    line = line.translated(0, 3)
    strokes.path(painter, [line], _WEIGHT)
    strokes.station(painter, line.center(), QPointF(0, -1), 1.3 * _WEIGHT)


_SAMPLES: dict[Key, Callable[[QPainter, QLineF], None]] = {
    Key.PATH: lambda p, line: strokes.path(p, [line], _WEIGHT),
    Key.LOAD: _load,
    Key.BUSY: lambda p, line: strokes.band(p, [line], style.BUSY, 7),
    Key.PIN: lambda p, line: strokes.pin(p, line.pointAt(0.7), 1.5),
    Key.START: lambda p, line: strokes.path_end(p, line.pointAt(0.7), _WEIGHT, start=True),
    Key.JUNCTION: lambda p, line: strokes.junction(p, line.pointAt(0.7), _WEIGHT),
    Key.DEAD_END: _dead_end,
    Key.STATION: _station,
    Key.CHOSEN: lambda p, line: strokes.path(p, [line], _WEIGHT),
    Key.FIRM: lambda p, line: strokes.path(p, [line], _WEIGHT),
    Key.PIECE: _pieces,
    Key.LOOP: lambda p, line: _patch(p, line, style.PATH, 0, 2.5),
    Key.FORK: lambda p, line: strokes.trouble_spot(p, line.center(), 1),
    Key.UNSERVED: lambda p, line: _patch(p, line, style.FORBIDDEN, 1, 0.7),
    Key.PARTIAL: lambda p, line: strokes.partial(p, [line], _WEIGHT),
    Key.BEST: lambda p, line: strokes.path(p, [line], _WEIGHT, style.BEST_SO_FAR),
    Key.SUBTOUR: lambda p, line: _patch(p, line, style.CUTS[0], 0, 2.5),
    Key.REGION: lambda p, line: strokes.region(p, [line], 2.5, style.CUTS[0]),
    Key.WAY_IN: lambda p, line: strokes.snip(p, [line], _WEIGHT, style.CUTS[0]),
    Key.TROUBLE: lambda p, line: _patch(p, line, style.FORBIDDEN, 1, 1.5),
    Key.BLOCKED: lambda p, line: strokes.blocked(p, [line], _WEIGHT),
    Key.CLOSED_WALL: lambda p, line: strokes.closed_wall(p, [line], _WEIGHT),
    Key.LANE: lambda p, line: strokes.lane(p, [line], 8),
    Key.REQUIRED: lambda p, line: strokes.required(p, [line], 2.5),
    Key.FIXED_END: lambda p, line: strokes.fixed_end(p, line.pointAt(0.7), 1.5),
    Key.SKIPPED: lambda p, line: _patch(p, line, style.FAINT_INK, 0, 0.7),
    Key.TOO_SHORT: lambda p, line: strokes.too_short(p, [line], _WEIGHT),
    Key.ADJACENCY: lambda p, line: strokes.stroke(p, [line], style.ADJACENCY, 1.0),
}
