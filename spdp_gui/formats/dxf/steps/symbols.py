"""Lines that are drawn among the walls and are none: door leaves, ticks, axes, dimensions."""

import re

import numpy as np
import shapely

from spdp_gui.formats.dxf.steps.runs import (
    AXIS,
    LOW,
    Mask,
    Runs,
    ends_of,
    lengths,
    lines_of,
    marked,
    near,
    points_of,
    segments_of,
    square_to,
)
from spdp_gui.formats.dxf.steps.sizes import Sizes
from spdp_gui.formats.dxf.strokes import Annotation, Stroke

_LONGEST_TICK = 3
"""In paces, as the next two."""
_WIDEST_LEAF = 4
_LONGEST_STRAY = 4
_FEWEST_AXES = 3
_FIGURE = re.compile(r"\s*\d[\d.,'\"/ -]*([cm]?m)?\s*")


def without_door_leaves(strokes: list[Stroke], sizes: Sizes) -> list[Stroke]:
    """A leaf leads from the centre of a quarter circle to one of its ends."""
    arcs = [s.points for s in strokes if s.curve == "arc"]
    if not arcs:
        return strokes
    a, middle, b = np.array([(p[0], p[len(p) // 2], p[-1]) for p in arcs]).transpose(1, 0, 2)
    normals = (b - a)[:, ::-1] * [-0.5, 0.5]
    bulges = ((middle - (a + b) / 2) * normals).sum(axis=1)
    hinges = (a + b) / 2 - np.sign(bulges)[:, None] * normals
    radii = np.hypot(*(a - hinges).T)
    is_door = np.abs(np.hypot(*(middle - hinges).T) - radii) < 0.05 * radii
    is_door &= radii <= _WIDEST_LEAF * sizes.pace
    spokes = np.concatenate([np.stack([hinges, end], axis=1)[is_door] for end in (a, b)])
    radii = np.tile(radii[is_door], 2)
    zones = shapely.buffer(shapely.linestrings(spokes), 0.1 * radii, quad_segs=1)
    lines = np.array([shapely.LineString(stroke.points) for stroke in strokes])
    zone, line = shapely.STRtree(lines).query(zones, "contains")
    leaves = set(line[shapely.length(lines[line]) > 0.8 * radii[zone]].tolist())
    return [stroke for k, stroke in enumerate(strokes) if k not in leaves]


def overshooting(runs: Runs, sizes: Sizes) -> Mask:
    """The runs that cross others, and whose two ends lie clear of all."""
    found = np.bincount(square_to(runs, runs)[0], minlength=len(runs)) >= 2
    held = square_to(ends_of(runs[found]), runs, sizes.wall, sizes.wall)[0] // 2
    found[np.flatnonzero(found)[held]] = False
    return np.asarray(found)


def axis_lines(runs: Runs, sizes: Sizes) -> Mask:
    """They pass right through the building and stick out on both sides, and come in numbers.

    The runs must not be merged yet, since an axis often lies on a wall.
    """
    found = overshooting(runs, sizes)
    if found.sum() < _FEWEST_AXES or found.all():
        return np.zeros(len(runs), bool)
    # A piece of a longer wall, or one beside a doorway, ends clear of others too. It ends inside.
    rest = runs[~found]
    crossed = np.unique(square_to(runs[found], rest)[1])
    hull = shapely.multipoints(segments_of(rest[crossed]).reshape(-1, 2)).convex_hull
    found &= ~shapely.intersects(hull, shapely.points(segments_of(runs))).any(axis=1)
    through = found & shapely.intersects(hull.buffer(-sizes.wall), lines_of(runs))
    return found if through.sum() >= _FEWEST_AXES else np.zeros(len(runs), bool)


def dimension_lines(runs: Runs, labels: list[Annotation], sizes: Sizes) -> Mask:
    """Dimensions drawn as plain lines: a figure beside a line, and lines that end just past it."""
    figures = [label for label in labels if _FIGURE.fullmatch(label.text)]
    points = points_of([figure.point for figure in figures])
    reach = [2 * figure.height for figure in figures]
    beside = shapely.STRtree(lines_of(runs)).query(points, "dwithin", reach)[1]
    ends = ends_of(runs)
    is_free = ~marked(len(ends), square_to(ends, runs)[0])
    backwards = np.tile([1, -1], len(runs)) * sizes.pace
    ends[:, LOW:] += np.sort([0 * backwards, backwards], axis=0).T
    end, line = square_to(ends, runs)
    is_past = is_free[end] & marked(len(runs), beside)[line]
    is_dimension = np.bincount(line[is_past], minlength=len(runs)) >= 2
    # A sketched wall beside a room's number looks the same, but the lines past it are walls too.
    is_extension = is_free[end ^ 1]  # at its other end too
    is_extension &= np.bincount(square_to(runs, runs)[0], minlength=len(runs))[end // 2] == 1
    is_dimension &= marked(len(runs), line[is_past & is_extension]) & ~_has_twin(runs, sizes)
    extensions = marked(len(runs), end[is_past & is_dimension[line]] // 2)
    return np.asarray(is_dimension | (extensions & is_free.reshape(-1, 2).all(axis=1)))


def _has_twin(runs: Runs, sizes: Sizes) -> Mask:
    """Whether another line runs close beside each one's middle, as in a thick wall."""
    a, b = near(runs, runs, -lengths(runs) / 2, sizes.wall / 2)
    return marked(len(runs), a[(a != b) & (runs[a, AXIS] == runs[b, AXIS])])


def is_grid(runs: Runs) -> bool:
    """Whether most lines go on past the last one that they cross, as walls do not."""
    is_held = marked(2 * len(runs), square_to(ends_of(runs), runs)[0])
    return bool(len(runs) and is_held.mean() < 0.3)


def strays(runs: Runs, sizes: Sizes) -> Mask:
    """Short lines that meet no other, and continue none."""
    short = np.flatnonzero(lengths(runs) <= _LONGEST_STRAY * sizes.pace)
    reach = max(sizes.wall, sizes.snap)
    a, b = near(runs[short], runs, reach, sizes.wall / 2)
    is_beside = (runs[short[a], AXIS] == runs[b, AXIS]) & (runs[short[a], LOW] == runs[b, LOW])
    return marked(len(runs), np.delete(short, a[~is_beside]))


def ticks(runs: Runs, sizes: Sizes) -> Mask:
    """Short marks with a wall right through their middle, as for a door or a dimension."""
    end, holder = square_to(ends_of(runs), runs)
    is_held = marked(len(runs), np.concatenate([end // 2, holder]))
    crosses = np.bincount(square_to(runs, runs)[0], minlength=len(runs)) == 1
    crosses &= marked(len(runs), square_to(runs, runs, -0.4 * lengths(runs))[0])
    return np.asarray(~is_held & crosses & (lengths(runs) <= _LONGEST_TICK * sizes.pace))
