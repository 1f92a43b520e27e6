"""Squaring up: lines that are nearly level or upright become so, and cut corners are restored."""

from collections import defaultdict
from dataclasses import dataclass
from typing import Any

import numpy as np
import shapely
from numpy.typing import NDArray

from spdp_gui.formats.dxf.steps.runs import (
    AT,
    Indices,
    Mask,
    Runs,
    Segments,
    across_and_along,
    groups,
    lengths,
    runs_of,
    spreads,
)
from spdp_gui.formats.dxf.steps.sizes import STEEPEST, Sizes
from spdp_gui.formats.dxf.strokes import Stroke, split
from spdp_gui.layout.model import float_noise

_LEAST_STRAIGHT = 0.25
"""Of a stroke's length. A stretch of a curve that happens to be level is no wall."""
_LARGEST_CUT = 0.3
"""Of a room's side. A longer chamfer is a slanted wall."""


@dataclass(frozen=True)
class Squared:
    runs: Runs
    owners: Indices
    """The stroke that each run comes from."""
    slanted: Segments
    """What could not be squared up."""
    slanted_owners: Indices
    skew: float
    """The largest move of a line's end."""
    cuts: list[float]
    """For each chamfer or fillet, its distance from the restored corner."""


def square_up(strokes: list[Stroke], sizes: Sizes) -> Squared:
    drawn, owners = split(strokes)
    if not len(drawn):
        return Squared(runs_of(drawn), owners, drawn, owners, 0, [])
    noise = float_noise(drawn.reshape(-1, 2))
    hair = max(sizes.hair, 10 * noise)
    segments = np.stack([_without_hairs(drawn[:, :, axis], hair) for axis in (0, 1)], axis=2)
    has_length = (segments[:, 0] != segments[:, 1]).any(axis=1)
    drawn, segments, owners = drawn[has_length], segments[has_length], owners[has_length]
    is_curve = np.array([stroke.curve not in ("", "spline") for stroke in strokes])[owners]
    straight = _nearly_straight(segments, owners, sizes) & ~is_curve
    segments, straight = _without_skews(segments, straight, sizes.snap)
    skew = float(np.abs(segments - drawn)[straight].max(initial=0))

    corners, corner_owners, cuts, was_cut = _restored_corners(segments, straight, sizes)
    runs = runs_of(np.concatenate([segments[straight], corners]))
    run_owners = np.concatenate([owners[straight], owners[corner_owners]])
    kept, slanted = lengths(runs) > 0, ~straight & ~was_cut
    runs[:, AT] += 0.0
    skew = skew if skew > 10 * noise and skew > sizes.room * 1e-6 else 0
    return Squared(runs[kept], run_owners[kept], segments[slanted], owners[slanted], skew, cuts)


def _without_hairs(coordinates: NDArray[np.float64], hair: float) -> NDArray[np.float64]:
    """Values within a hair of each other become the roundest of them."""
    values, index = np.unique(coordinates, return_inverse=True)
    listed, start = values.tolist(), 0
    while start < len(listed):
        stop = int(np.searchsorted(values, listed[start] + hair, "right"))
        if stop > start + 1:
            some = listed[start : stop : 1 + (stop - start) // 20]
            listed[start:stop] = [min(some, key=lambda v: len(repr(abs(v))))] * (stop - start)
        start = stop
    return np.array(listed)[index].reshape(coordinates.shape)


def _nearly_straight(segments: Segments, owners: Indices, sizes: Sizes) -> Mask:
    across, along = across_and_along(segments)
    straight = (across <= sizes.snap) & (across <= STEEPEST * along)
    straight |= (across <= min(sizes.snap, sizes.wall) / 20) & (across <= along / 2)
    share = np.bincount(owners, along * straight)[owners] / np.bincount(owners, along)[owners]
    return np.asarray(straight & (share >= _LEAST_STRAIGHT))


def _without_skews(segments: Segments, straight: Mask, snap: float) -> tuple[Segments, Mask]:
    """Corners move, and not lines, so that lines that met still meet."""
    points, ends = np.unique(segments.reshape(-1, 2) @ [1, 1j], return_inverse=True)
    corners, ends = np.column_stack([points.real, points.imag]), ends.reshape(-1, 2)
    steps, straight = np.abs(segments[:, 1] - segments[:, 0]), straight.copy()
    for axis in 0, 1:
        walls = straight & (steps.argmax(axis=1) != axis)
        low, high = spreads(corners[:, axis], groups(len(corners), ends[walls].T))
        drifts = (high - low > snap)[ends[:, 0]]  # as the short pieces of a slanted wall do
        straight &= ~(walls & drifts & (steps[:, axis] > 0))
        low, high = spreads(corners[:, axis], groups(len(corners), ends[walls & straight].T))
        corners[:, axis] = np.where(low == high, low, ((low + high) / 2).round(9))
    return corners[ends], straight


def _restored_corners(
    segments: Segments, straight: Mask, sizes: Sizes
) -> tuple[Segments, Indices, list[float], Mask]:
    """A chamfer or fillet leads from the end of a level line to the end of an upright one.

    Gives the lines to the corners, the segment that each continues, the size of each cut, and
    which segments the cuts were made of.
    """
    leaving: dict[tuple[float, ...], list[tuple[int, Any]]] = defaultdict(list)
    if not straight.all():
        for k, (a, b) in enumerate(segments.tolist()):
            if straight[k]:
                leaving[tuple(a)].append((k, b))
                leaving[tuple(b)].append((k, a))

    def continued(end: tuple[float, ...], corner: tuple[float, float]) -> int | None:
        """The line that would reach the corner if it went on beyond this end."""
        way = np.subtract(corner, end)
        lines = (k for k, far in leaving[end] if way @ np.subtract(end, far) > way @ way / 2)
        return next(lines, None)

    added, sources, cuts, was_cut = [], [], [], np.zeros(len(segments), bool)
    for chain, ends in _chains(segments, np.flatnonzero(~straight), set(leaving)):
        if len(ends) != 2:
            continue
        a, b = ends
        extent = np.ptp(segments[chain].reshape(-1, 2), axis=0)
        if (
            extent.max() > _LARGEST_CUT * sizes.room
            or (extent > 1.01 * np.ptp([a, b], axis=0)).any()
        ):
            continue
        for corner in (a[0], b[1]), (b[0], a[1]):
            walls = continued(a, corner), continued(b, corner)
            if None not in walls:
                added += [(a, corner), (b, corner)]
                sources.append(walls)
                cuts.append(
                    shapely.multilinestrings(segments[chain]).distance(shapely.Point(corner))
                )
                was_cut[chain] = True
                break
    return np.reshape(added, (-1, 2, 2)), np.array(sources, np.intp).ravel(), cuts, was_cut


def _chains(segments: Segments, chosen: Indices, stops: set[Any]) -> list[tuple[list[int], Any]]:
    """The chosen segments that follow on from each other up to the stops, with those they reach."""
    first: dict[Any, int] = {}
    ends = [tuple(end) for end in segments[chosen].reshape(-1, 2).tolist()]
    links = [
        (k // 2, first.setdefault(end, k // 2)) for k, end in enumerate(ends) if end not in stops
    ]
    group = groups(len(chosen), np.array(links, np.intp).reshape(-1, 2).T).tolist()
    members: dict[int, list[int]] = defaultdict(list)
    reached: dict[int, set[Any]] = defaultdict(set)
    for k, number in enumerate(group):
        members[number].append(chosen[k])
        reached[number] |= stops.intersection(ends[2 * k : 2 * k + 2])
    return [(members[number], sorted(reached[number])) for number in members]
