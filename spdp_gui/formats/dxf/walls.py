"""The level and upright lines of a drawing, snapped so that they meet exactly."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from numpy.typing import NDArray

from spdp_gui.formats.document import Progress
from spdp_gui.formats.dxf.drawing import Stroke
from spdp_gui.layout.model import Unit, float_noise
from spdp_gui.layout.rectangles import DEFAULT_SNAP_SHARE
from spdp_gui.layout.squares import tidy

Segments = NDArray[np.float64]
"""Indexed by segment, end and axis."""

_STEEPEST = 0.05
"""A line with a greater slope is slanted, however wide the snap."""
_LEAST_STRAIGHT = 0.1
_DRAFTING_SLIP = 0.01
"""In metres: lines that miss each other by this little are meant to meet."""
_CHUNK = 200


@dataclass(frozen=True)
class Walls:
    segments: Segments
    outlines: list[tuple[str, NDArray[np.float64]]]
    """The layer and the corners of each closed polyline that is level and upright all round."""
    slanted_lines: int
    slanted_polylines: int
    moves: list[float]
    """How far each coordinate moved that moved by more than float noise."""


def usual_snap(strokes: Sequence[Stroke], unit: Unit | None) -> float:
    """As for a table; but 1 cm in a building that is large enough for that not to matter."""
    points = np.array([point for stroke in strokes for point in stroke.points]).reshape(-1, 2)
    return _slip(float(np.ptp(points, axis=0).max()) if len(points) else 0.0, unit)


def _slip(side: float, unit: Unit | None) -> float:
    slip = min(_DRAFTING_SLIP / unit.metres, 10 * DEFAULT_SNAP_SHARE * side) if unit else 0.0
    return float(f"{max(DEFAULT_SNAP_SHARE * side, slip):.2g}")


def find_walls(
    strokes: Sequence[Stroke], snap: float, unit: Unit | None, progress: Progress
) -> Walls:
    """There must be at least one stroke, and none may be a curve."""
    points = np.array([point for stroke in strokes for point in stroke.points])
    owners = np.repeat(np.arange(len(strokes)), [len(stroke.points) for stroke in strokes])
    joined = owners[:-1] == owners[1:]
    segments, owners = np.stack([points[:-1], points[1:]], axis=1)[joined], owners[1:][joined]
    side = float(np.ptp(points, axis=0).max())
    noise = float_noise(points)
    reach = snap + noise
    across, along = np.sort(np.abs(segments[:, 1] - segments[:, 0]), axis=1).T
    straight = (across <= reach) & ((across <= _STEEPEST * along) | (along <= reach))
    slanted = set(owners[~straight].tolist())
    # A stretch of a curve that happens to be level is no wall.
    straight &= (
        np.bincount(owners, along * straight) >= _LEAST_STRAIGHT * np.bincount(owners, along)
    )[owners]
    segments, owners = segments[straight], owners[straight]

    snapped, moves = segments.copy(), []
    for axis in (0, 1) if len(segments) else ():
        snapped[:, :, axis] = _snapped(segments, axis, reach, _slip(side, unit), progress)
        _, once = np.unique(segments[:, :, axis], return_index=True)
        moves += np.abs(snapped - segments)[:, :, axis].ravel()[once].tolist()
    starts = np.searchsorted(owners, np.arange(len(strokes) + 1))
    outlines = [
        (stroke.layer, snapped[starts[k] : starts[k + 1], 0])
        for k, stroke in enumerate(strokes)
        if len(stroke.points) > 4 and stroke.points[0] == stroke.points[-1] and k not in slanted
    ]
    lines = sum(len(strokes[k].points) == 2 for k in slanted)
    kept = snapped[(snapped[:, 0] != snapped[:, 1]).any(axis=1)]
    return Walls(kept, outlines, lines, len(slanted) - lines, [m for m in moves if m > noise])


def _snapped(
    segments: Segments, axis: int, reach: float, slip: float, progress: Progress
) -> NDArray[np.float64]:
    """The coordinates of one axis, with those that belong together made one.

    A wall joins the ends within reach of it, and not those that are merely in line with it
    somewhere else on the floor. So a snap as wide as the walls closes every gap between rooms,
    and unrelated walls do not pull a pair apart.
    """
    values, index = np.unique(segments[:, :, axis], return_inverse=True)
    index = index.reshape(-1, 2)
    lengths = np.abs(segments[:, 1] - segments[:, 0])
    is_wall = (lengths[:, axis] <= lengths[:, 1 - axis]) & (lengths[:, axis] <= reach)
    joined_up_to = np.arange(len(values))

    def join(a: NDArray[np.intp], b: NDArray[np.intp]) -> None:
        np.maximum.at(joined_up_to, np.minimum(a, b), np.maximum(a, b))

    join(*index[is_wall].T)
    hairlines = np.flatnonzero(np.diff(values) <= min(reach, slip / 10))
    join(hairlines, hairlines + 1)
    ends, first = np.unique(segments.reshape(-1, 2), axis=0, return_index=True)
    tree = shapely.STRtree(shapely.points(ends))
    low, high = segments[is_wall].min(axis=1) - reach, segments[is_wall].max(axis=1) + reach
    zones, lines = shapely.box(*low.T, *high.T), index[is_wall, 0]
    for start in range(0, len(zones), _CHUNK):
        progress(0)
        zone, end = tree.query(zones[start : start + _CHUNK])
        join(lines[start + zone], index.ravel()[first[end]])

    stops = np.flatnonzero(np.maximum.accumulate(joined_up_to) == np.arange(len(values))) + 1
    on_wall = np.isin(np.arange(len(values)), index[is_wall])
    merged = [
        # A loose end moves to the wall, and does not pull the wall towards itself.
        _representative(group[walls].tolist() or group.tolist(), slip)
        for group, walls in zip(
            np.split(values, stops[:-1]), np.split(on_wall, stops[:-1]), strict=True
        )
    ]
    return np.repeat(merged, np.diff(stops, prepend=0))[index]


def _representative(values: list[float], slip: float) -> float:
    """The roundest of nearly equal values, or the centre line of a wall."""
    if values[-1] - values[0] <= slip:
        return min(values, key=lambda value: len(repr(abs(value)))) + 0.0
    return tidy((values[0] + values[-1]) / 2)
