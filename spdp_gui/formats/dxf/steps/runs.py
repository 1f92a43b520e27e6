"""Runs: level and upright stretches of line, as the rows of an array."""

from typing import Any

import numpy as np
import shapely
from numpy.typing import ArrayLike, NDArray

from spdp_gui.formats.limits import MAX_CROSSINGS, check_count

Runs = NDArray[np.float64]
"""Each row is an AXIS along which the run goes, where it is AT on the other, and LOW and HIGH."""
Segments = NDArray[np.float64]
"""Indexed by segment, end and axis."""
Indices = NDArray[np.intp]
Mask = NDArray[np.bool_]
Amount = float | NDArray[np.float64]

AXIS, AT, LOW, HIGH = range(4)
_CHUNK = 500
_NEAR_MISSES = 10
"""So many lines that only come close count as one place where lines meet."""


def runs_of(segments: Segments) -> Runs:
    """Each segment as a run along its longer direction, through its middle."""
    axes, rows = np.abs(segments[:, 1] - segments[:, 0]).argmax(axis=1), np.arange(len(segments))
    along, across = segments[rows, :, axes], segments[rows, :, 1 - axes]
    return np.column_stack([axes, across.mean(axis=1), along.min(axis=1), along.max(axis=1)])


def segments_of(runs: Runs, along: Amount = 0, across: Amount = 0) -> Segments:
    """With margins, the diagonals of the boxes round the runs."""
    low, high = runs[:, LOW] - along, runs[:, HIGH] + along
    level = np.column_stack([low, runs[:, AT] - across, high, runs[:, AT] + across])
    level = level.reshape(-1, 2, 2)
    return np.where(runs[:, AXIS, None, None] == 0, level, level[:, :, ::-1])


def lines_of(runs: Runs, along: Amount = 0, across: Amount = 0) -> Any:
    return shapely.linestrings(segments_of(runs, along, across))


def points_of(places: ArrayLike) -> Any:
    return shapely.points(np.reshape(places, (-1, 2)))


def across_and_along(segments: Segments) -> NDArray[np.float64]:
    """Two rows: how far each segment goes in its shorter direction, and in its longer one."""
    return np.sort(np.abs(segments[:, 1] - segments[:, 0]), axis=1).T


def lengths(runs: Runs) -> NDArray[np.float64]:
    return runs[:, HIGH] - runs[:, LOW]


def ends_of(runs: Runs) -> Runs:
    """Runs of no length: the low end of run k in row 2k, and its high end in row 2k + 1."""
    ends = np.repeat(runs, 2, axis=0)
    ends[:, LOW] = ends[:, HIGH] = runs[:, LOW:].ravel()
    return ends


def merged(runs: Runs) -> Runs:
    """With the runs that overlap or continue each other made one."""
    rows: list[list[float]] = []
    for row in runs[np.lexsort(runs.T[::-1])].tolist():
        if rows and rows[-1][:LOW] == row[:LOW] and row[LOW] <= rows[-1][HIGH]:
            rows[-1][HIGH] = max(rows[-1][HIGH], row[HIGH])
        elif row[HIGH] > row[LOW]:
            rows.append(row)
    return np.array(rows, float).reshape(-1, 4)


def near(some: Runs, others: Runs, along: Amount = 0, across: Amount = 0) -> Indices:
    """Two rows of indices: which of `some`, with these margins round it, reaches which other.

    They are counted as they come, since a few thousand lines can cross in millions of places.
    """
    per_meeting = _NEAR_MISSES if np.any(along > 0) or np.any(across > 0) else 1
    tree, zones = shapely.STRtree(lines_of(others)), lines_of(some, along, across)
    pairs, count = [np.empty((2, 0), np.intp)], 0
    for start in range(0, len(some), _CHUNK):
        pairs.append(tree.query(zones[start : start + _CHUNK]) + np.array([[start], [0]]))
        count += pairs[-1].shape[1]
        check_count(count // per_meeting, MAX_CROSSINGS, "places where lines meet")
    return np.concatenate(pairs, axis=1)


def square_to(some: Runs, others: Runs, along: Amount = 0, across: Amount = 0) -> Indices:
    """As `near`, but only the pairs at right angles."""
    pairs, margins = [], np.broadcast_arrays(along, across, some[:, AT])[:2]
    for axis in 0, 1:
        a, b = np.flatnonzero(some[:, AXIS] == axis), np.flatnonzero(others[:, AXIS] != axis)
        if len(a) and len(b):
            found = near(some[a], others[b], margins[0][a], margins[1][a])
            pairs.append(np.array([a[found[0]], b[found[1]]]))
    return np.concatenate([np.empty((2, 0), np.intp), *pairs], axis=1)


def marked(count: int, indices: Indices) -> Mask:
    return np.bincount(indices, minlength=count) > 0


def groups(count: int, pairs: Indices) -> Indices:
    """For each of `count` things, the number of the group that the pairs link it into."""
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import connected_components

    links = coo_array((np.ones(pairs.shape[1], bool), tuple(pairs)), shape=(count, count))
    return np.asarray(connected_components(links, directed=False)[1], np.intp)


def spreads(values: NDArray[np.float64], group: Indices) -> tuple[Any, Any]:
    """For each value, the least and the greatest in its group."""
    low, high = np.full(len(values), np.inf), np.full(len(values), -np.inf)
    np.minimum.at(low, group, values)
    np.maximum.at(high, group, values)
    return low[group], high[group]


def weighted_median(values: NDArray[np.float64], weights: NDArray[np.float64]) -> float:
    return float(np.quantile(values, 0.5, weights=weights, method="inverted_cdf"))
