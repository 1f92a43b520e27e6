"""Bridging doorways and slips: each wall that ends in the open goes on to the next line ahead."""

from dataclasses import dataclass

import numpy as np

from spdp_gui.formats.dxf.steps.runs import (
    AT,
    AXIS,
    HIGH,
    LOW,
    Indices,
    Mask,
    Runs,
    ends_of,
    groups,
    lengths,
    marked,
    near,
    segments_of,
    spreads,
    square_to,
)
from spdp_gui.formats.dxf.steps.sizes import Sizes
from spdp_gui.layout.model import Box

# All in paces.
_SLIP = 0.1
_DOOR = 2.2
_DOUBLE_DOOR = 4
_GATE = 12


@dataclass(frozen=True)
class Bridges:
    spans: Runs
    jogs: Runs
    """For each span, the short run from its end to a line that it passes narrowly."""
    is_door: Mask
    """The others close slips of the pen."""
    is_sure: Mask
    """The others may be no more than the open side of a stub wall."""

    def only(self, kept: Mask) -> "Bridges":
        return Bridges(self.spans[kept], self.jogs[kept], self.is_door[kept], self.is_sure[kept])


def find_bridges(runs: Runs, sizes: Sizes) -> Bridges:
    pace, wall, ends = sizes.pace, sizes.wall, ends_of(runs)
    way, length = np.tile([-1.0, 1.0], len(runs)), np.repeat(lengths(runs), 2)
    end, holder = square_to(ends, runs)
    is_free = ~marked(len(ends), end)
    is_capped, caps = _capped(runs, end, holder, max(wall, min(sizes.snap, 2 * wall)))
    is_tip = is_free | is_capped

    # A free end is a target too, as if it had a cap of no length.
    loose = np.flatnonzero(is_free)
    stops = np.column_stack([1 - ends[:, AXIS], ends[:, LOW], ends[:, AT], ends[:, AT]])[loose]
    targets = np.concatenate([runs, stops])
    facing_way = np.concatenate([np.zeros(len(runs)), way[loose]])
    behind = np.concatenate([np.zeros(len(runs)), length[loose]])
    facing_way[caps[1]], behind[caps[1]] = way[caps[0]], length[caps[0]]

    anchored = np.repeat(_extents(runs), 2) >= min(sizes.room, _DOUBLE_DOOR * pace)
    reach = np.maximum(np.where(anchored, _GATE, _DOOR) * pace, sizes.snap)
    reach = np.where(is_tip, reach, min(_SLIP * wall, sizes.snap))
    rays = ends.copy()
    rays[:, LOW] -= reach * (way < 0)
    rays[:, HIGH] += reach * (way > 0)
    ray, target = square_to(rays, targets, 0, np.where(is_tip, wall, 0))
    gap = (targets[target, AT] - ends[ray, LOW]) * way[ray]
    passing = np.clip(ends[ray, AT], targets[target, LOW], targets[target, HIGH])
    miss, faces = np.abs(passing - ends[ray, AT]), facing_way[target] == -way[ray]
    is_corner = (target < len(runs)) & (gap <= wall) & is_free[ray]
    hits = (gap > 0) & ((miss == 0) | (faces & (miss <= wall / 2)) | is_corner)
    order = np.flatnonzero(hits)[np.lexsort(((gap + miss)[hits], ray[hits]))]
    first = order[np.unique(ray[order], return_index=True)[1]]
    ray, target, gap, passing, faces = (a[first] for a in (ray, target, gap, passing, faces))

    own, both = length[ray], length[ray] + behind[target] * faces
    is_slip = gap <= np.where(is_free[ray], max(wall, sizes.snap), wall / 2)
    is_anchored = anchored[ray]
    is_sure = is_slip | ((gap <= _DOOR * pace) & (faces | (own >= gap))) | (faces & (gap <= both))
    is_sure |= (gap <= _DOUBLE_DOOR * pace) & (own >= 3 * gap)
    is_sure &= is_slip | is_anchored | faces
    kept = is_sure | (is_anchored & (both >= gap / 2))

    start, stop, at = ends[ray, LOW], targets[target, AT], ends[ray, AT]
    spans = np.column_stack([ends[ray, :LOW], np.minimum(start, stop), np.maximum(start, stop)])
    jogs = np.column_stack(
        [targets[target, :LOW], np.minimum(at, passing), np.maximum(at, passing)]
    )
    return Bridges(spans, jogs, ~is_slip, is_sure).only(kept)


def side_links(runs: Runs, sizes: Sizes) -> Runs:
    """From each free end to a line that runs close beside it, as in a wall drawn in pieces."""
    ends = ends_of(runs)
    ends = ends[~marked(len(ends), square_to(ends, runs)[0])]
    end, run = near(ends, runs, 0, min(sizes.wall, sizes.snap) / 2)
    sides = np.sort([ends[end, AT], runs[run, AT]], axis=0).T
    links = np.column_stack([1 - ends[end, AXIS], ends[end, LOW], sides])
    return np.asarray(links[ends[end, AXIS] == runs[run, AXIS]])


def corridor_mouths(runs: Runs, building: Box, sizes: Sizes) -> Runs:
    """The gaps in the outer walls where a corridor ends in the open. The runs must be merged."""
    along_wall = np.abs(
        np.reshape(building, (2, 2))[:, 1 - runs[:, AXIS].astype(int)] - runs[:, AT]
    )
    outer = runs[along_wall.min(axis=0) <= sizes.wall]
    a, b = near(outer, outer, _DOUBLE_DOOR * sizes.pace, sizes.wall / 10)
    gaps = np.column_stack([outer[a, :LOW], outer[a, HIGH], outer[b, LOW]])
    jogs = np.column_stack([1 - outer[a, AXIS], outer[b, LOW], np.sort(outer[[a, b], AT].T)])
    is_mouth = (outer[a, AXIS] == outer[b, AXIS]) & (lengths(gaps) > 0)
    return np.concatenate([gaps[is_mouth], jogs[is_mouth]])


def _capped(runs: Runs, end: Indices, holder: Indices, thickest: float) -> tuple[Mask, Indices]:
    """The ends of thick walls: two ends that point one way, with only a short run between them.

    `holder` meets `end`. Gives which ends are such, and the pairs of an end and its cap.
    """
    short = lengths(runs)[holder] <= thickest
    key = 2 * holder + end % 2
    is_cap = short & (np.bincount(key, minlength=2 * len(runs))[key] >= 2)
    return marked(2 * len(runs), end[is_cap]), np.array([end[is_cap], holder[is_cap]])


def _extents(runs: Runs) -> Runs:
    """For each run, the longer side of the box round all the lines that it hangs together with."""
    group, corners = groups(len(runs), square_to(runs, runs)), segments_of(runs)
    sides = [
        spreads(corners[:, 1, axis], group)[1] - spreads(corners[:, 0, axis], group)[0]
        for axis in (0, 1)
    ]
    return np.asarray(np.max(sides, axis=0))
