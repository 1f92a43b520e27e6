"""Where the headings leave it open, how the rectangles fit together tells what the columns are."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import permutations
from typing import NamedTuple

import numpy as np

from spdp_gui.errors import InputError
from spdp_gui.formats.names import quoted
from spdp_gui.formats.sheets.sheet import UnclearError
from spdp_gui.formats.sheets.tables.header import Header
from spdp_gui.layout.rectangles import Rectangle

_TOUCH_SHARE = 2e-3
"""Of the floor's longer side: rectangles that are this close touch, as rounded figures do."""
_SLIGHT = 5e-3
"""The share of the area that may overlap in a floor that still fits."""
_WELL_COVERED = 0.75
"""The share of its bounding box that a floor fills, and strips of a ceiling's height do not."""
_CLEARLY = 4
"""One way of reading overlaps clearly less than another if it does so by this factor."""


class _Fit(NamedTuple):
    overlap: float
    """As a share of the area."""
    all_touch: bool
    cover: float
    """The share of the bounding box that the rectangles fill."""

    @property
    def is_tiled(self) -> bool:
        return self.all_touch and self.overlap < _SLIGHT

    def beats(self, other: "_Fit") -> bool:
        """Aisles part a floor too, so one with no overlap only gives way to a perfect fit."""
        is_perfect = self.all_touch and self.overlap < 1e-9 and self.cover > 1 - _SLIGHT
        is_cleaner = _CLEARLY * self.overlap + 1e-9 < other.overlap
        return is_cleaner or (is_perfect and not other.all_touch)


def settled(header: Header, rectangles: Callable[[Header], Sequence[Rectangle]]) -> Header:
    """The header with its doubts decided, and a notice of each decision."""
    header = _with_sizes_in_plan(header, rectangles)
    turns = _turns(header) if "turn" in header.doubts else [header]
    ways = [way for turn in turns for way in _points(turn)]
    if len(ways) == 1:
        return header
    floors = [rectangles(way) for way in ways]
    fits = [_fit(floor) for floor in floors]
    usual = range(0, len(ways), len(ways) // len(turns))
    best = usual[-1] if fits[usual[-1]].beats(fits[0]) else 0
    # Two rectangles may fit by chance.
    tiled = [k for k, fit in enumerate(fits) if fit.is_tiled and fit.beats(fits[best])]
    if tiled and (len(floors[0]) > 2 or "top" in header.doubts):
        return ways[min(tiled, key=lambda k: fits[k].overlap)]
    if fits[best].overlap > _SLIGHT and len(floors[0]) > 2:
        for way, fit in zip(ways, fits, strict=True):
            if "centre-x" in way.columns and fit.overlap < 1e-9:
                raise UnclearError(
                    f"The rectangles overlap if {header.title('x')} and {header.title('y')} give "
                    "their lower left corners, but not if they give their centres.",
                    f"--columns centre-x={way.columns['centre-x'] + 1},"
                    f"centre-y={way.columns['centre-y'] + 1}",
                )
    other = usual[0] + usual[-1] - best
    if floors[other] != floors[best] and not fits[best].beats(fits[other]):
        raise UnclearError(
            f"The table does not show whether {header.title('width')} or "
            f"{header.title('height')} runs along x.",
            f"--columns width={header.columns['width'] + 1},height={header.columns['height'] + 1}",
        )
    return ways[best]


def _with_sizes_in_plan(
    header: Header, rectangles: Callable[[Header], Sequence[Rectangle]]
) -> Header:
    """Of three sizes, the usual two count, unless only another two tile the floor."""
    if (spare := header.spare_size) is None:
        return header
    sizes = header.columns["width"], header.columns["height"], spare

    def with_sizes(across: int, up: int) -> Header:
        return replace(header, columns=header.columns | {"width": across, "height": up})

    def best_fit(way: Header) -> tuple[bool, float]:
        try:
            fits = [_fit(rectangles(each)) for each in _points(way)]
        except InputError:  # a ceiling need not be given in every row
            return False, 0
        return max((fit.is_tiled and fit.cover > _WELL_COVERED, fit.cover) for fit in fits)

    ways = [with_sizes(*pair) for pair in permutations(sizes, 2)]
    is_tiled, _ = max(best_fit(ways[0]), best_fit(with_sizes(sizes[1], sizes[0])))
    if not is_tiled and best_fit(other := max(ways, key=best_fit))[0]:
        header = replace(other, doubts=header.doubts - {"turn"})
    [unused] = {*sizes} - {header.columns["width"], header.columns["height"]}
    notice = (
        f"The column {quoted(header.row.at(unused))} was taken as the ceiling, and is not used."
    )
    return replace(header, notices=(*header.notices, notice))


def _turns(header: Header) -> list[Header]:
    return [
        _recast(header, roles, f"{header.title(along)} was taken to run along x, which fits best.")
        for along, roles in (("width", {}), ("height", {"width": "height", "height": "width"}))
    ]


def _points(header: Header) -> list[Header]:
    """Each point of a rectangle that its coordinates may give, the usual one first."""
    if "top" in header.doubts:
        down = f"{header.title('y2')} was taken to count downwards, so the floor is upside down."
        return [header, _recast(header, {"y2": "y"}, down)]
    if "point" not in header.doubts:
        return [header]
    taken = f"{header.title('x')} and {header.title('y')} were taken as the"
    why = "of each rectangle: only then do they fit together."
    return [
        header,
        _recast(header, {"x": "centre-x", "y": "centre-y"}, f"{taken} centre {why}"),
        _recast(header, {"y": "y2"}, f"{taken} upper left corner {why}"),
    ]


def _recast(header: Header, roles: dict[str, str], notice: str) -> Header:
    columns = {roles.get(role, role): column for role, column in header.columns.items()}
    return replace(header, columns=columns, notices=(*header.notices, notice))


def _fit(rectangles: Sequence[Rectangle]) -> _Fit:
    boxes = np.array([rectangle[1:] for rectangle in rectangles])
    low, high = boxes[:, :2].T, boxes[:, 2:].T
    across, up = (
        np.minimum.outer(high[axis], high[axis]) - np.maximum.outer(low[axis], low[axis])
        for axis in (0, 1)
    )
    cell = np.unique([rectangle.name for rectangle in rectangles], return_inverse=True)[1]
    shared = (across.clip(0) * up.clip(0))[cell[:, None] < cell].sum()
    extent = high.max(axis=1) - low.min(axis=1)
    near = _TOUCH_SHARE * extent.max()
    touch = (np.minimum(across, up) > -near) & (np.maximum(across, up) > near)
    np.fill_diagonal(touch, False)
    if not (area := (high - low).prod(axis=0).sum()):
        return _Fit(0, False, 0)
    return _Fit(float(shared / area), bool(touch.any(axis=1).all()), float(area / extent.prod()))
