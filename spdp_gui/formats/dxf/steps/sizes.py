"""How large a drawing's rooms are, and so how thick a wall can be and what the unit may be."""

import math
from dataclasses import dataclass

import numpy as np
import shapely

from spdp_gui.formats.dxf.steps.runs import (
    AT,
    AXIS,
    HIGH,
    LOW,
    Runs,
    across_and_along,
    groups,
    lengths,
    merged,
    runs_of,
    segments_of,
    square_to,
    weighted_median,
)
from spdp_gui.formats.dxf.strokes import Stroke, split
from spdp_gui.layout.model import Unit

STEEPEST = 0.09
"""A line with a greater slope, about 5°, is slanted however short it is."""
_PACE = 0.65
"""In metres, as the next two."""
_LIKELY_ROOM = (1.2, 200)
_USUAL_ROOM = 8
_PACE_SHARES = (0.015, 0.2)
"""Of a room's side: a pace stays in this range, whatever the unit."""
_THICKEST_WALL = 1.4
"""In paces, where a drawing's walls are usually thicker than one."""
_MOST_FRAMES = 4
_MOST_LINES = 600
_SAMPLES = 200


@dataclass(frozen=True)
class Sizes:
    """In the drawing's own numbers."""

    room: float
    """The side of a typical room."""
    pace: float
    """A person's step, by which doorways and furniture are judged."""
    wall: float
    """The most that a wall measures across: about a pace, or less where the unit is a guess."""
    snap: float
    """No border moves further."""

    @property
    def hair(self) -> float:
        """Coordinates that differ by less are meant to be equal."""
        return min(self.snap / 10, self.room / 1000)


def measure(strokes: list[Stroke], header_unit: Unit | None, snap: float | None) -> Sizes:
    segments, _ = split([stroke for stroke in strokes if stroke.curve in ("", "spline")])
    across, along = across_and_along(segments)
    runs = _roughly(runs_of(segments[across <= STEEPEST * along]))
    room, thickness = _spacings(_without_frames(runs))
    unit, limits = likely_unit(room, header_unit), np.multiply(_PACE_SHARES, room)
    pace = wall = float(np.clip(_PACE / unit.metres, *limits))
    if unit != header_unit:
        wall = min(pace, max(room / 20, 1.5 * thickness))
    elif thickness <= _THICKEST_WALL * pace:
        wall = max(pace, 1.05 * thickness)
    width = float(np.median([stroke.width for stroke in strokes if stroke.width] or [0]))
    wall = float(f"{min(max(wall, 1.1 * width), limits[1]):.2g}")
    return Sizes(room, pace, wall, wall if snap is None else snap)


def likely_unit(room: float, stated: Unit | None) -> Unit:
    """The stated unit if rooms of this side make sense in it, and else the best metric one."""
    if stated and _LIKELY_ROOM[0] <= room * stated.metres <= _LIKELY_ROOM[1]:
        return stated
    metric = Unit.METRE, Unit.CENTIMETRE, Unit.MILLIMETRE
    return min(metric, key=lambda unit: abs(math.log(room * unit.metres / _USUAL_ROOM)))


def _roughly(runs: Runs) -> Runs:
    """Merged, with the lines that all but coincide made one."""
    values, index = np.unique(runs[:, AT], return_inverse=True)
    is_first = np.diff(values, prepend=-np.inf) > lengths(runs).max(initial=0) / 1e5
    at = values[is_first][np.cumsum(is_first) - 1][index]
    return merged(np.column_stack([runs[:, AXIS], at, runs[:, LOW:]]))


def _without_frames(runs: Runs) -> Runs:
    """A frame is four long lines and what hangs on them, with most of the drawing free within."""
    long = runs[np.argsort(-lengths(runs))[:_MOST_LINES]]
    if len(long) < 8:
        return runs
    slack = lengths(long)[0] / 500
    group = groups(len(long), square_to(long, long, slack, slack))
    for _ in range(_MOST_FRAMES):
        frame, rest = long[group == group[0]], long[group != group[0]]
        if len(frame) < 4 or not len(rest):
            break
        outer, inner = (shapely.multilinestrings(segments_of(r)).envelope for r in (frame, rest))
        is_plain = (lengths(frame) > lengths(frame)[3] / 2).sum() == 4
        is_plain &= lengths(frame).sum() < 1.6 * outer.length
        if not (is_plain and outer.contains(inner) and lengths(rest)[0] > lengths(frame)[0] / 20):
            break
        runs, long, group = rest, rest, group[group != group[0]]
    return runs


def _spacings(runs: Runs) -> tuple[float, float]:
    """The side of a typical room, and the thickness of a typical wall or 0.

    Both come from the distance between a line and the next one beside it, so no room need be
    closed. For the room, each distance counts by the area between the lines.
    """
    if not len(runs):
        return 1.0, 0.0
    length = lengths(runs)
    total, same = np.cumsum(length**2), length.max() / 2000
    places = (np.arange(_SAMPLES) + 0.5) * total[-1] / _SAMPLES
    gaps, areas = [], []
    for sample, k in enumerate(np.searchsorted(total, places)):
        axis, at, low, high = runs[k]
        along = low + (high - low) * ((sample * 0.618 + 0.3) % 1)
        beside = (runs[:, AXIS] == axis) & (runs[:, LOW] <= along) & (runs[:, HIGH] >= along)
        offsets = runs[beside, AT] - at
        for side in offsets[offsets > same], -offsets[offsets < -same]:
            if len(side) and (gap := side.min()) <= 3 * length[k]:
                gaps.append(gap)
                areas.append(min(gap / length[k], 1))
    if not gaps:
        return float(length.max()), 0.0
    room = weighted_median(np.array(gaps), np.array(areas))
    thin = [gap for gap in gaps if gap < _PACE_SHARES[1] * room]
    return room, float(np.quantile(thin, 0.7)) if len(thin) > len(gaps) / 5 else 0.0
