"""The squares that the tools work on. An imported floor's own can be as large as a department."""

import math
from collections import Counter
from itertools import count, pairwise

from spdp_gui.layout.model import MAX_SQUARES_PER_SIDE, Layout, Unit
from spdp_gui.layout.squares import Axis, lines_in_use, on_lines, shifted, square_size

_STEPS = {Unit.METRE: 1, Unit.CENTIMETRE: 100, Unit.MILLIMETRE: 1000, Unit.FOOT: 1, Unit.INCH: 12}
_MOST_STEPS = 1000
"""Along the floor's longer side."""
_FEWEST_CHOSEN = 20
"""Along the longer side, for equal squares to be taken as the planner's own choice."""


def painting_grid(layout: Layout) -> Layout:
    """The same floor, with its large squares cut up into metres or feet."""
    left, bottom, right, top = layout.bounds
    steps = (_STEPS[layout.unit] * k * 10**power for power in count() for k in (1, 2, 5))
    step = next(step for step in steps if step * _MOST_STEPS >= max(right - left, top - bottom))
    xs, ys = _finer(layout.xs, step), _finer(layout.ys, step)
    own = layout.xs, layout.ys
    if (xs, ys) == own:
        return layout
    # A reader leaves no line without a border, so spare lines were asked for.
    even = square_size(layout) and max(layout.grid.shape) >= _FEWEST_CHOSEN
    return layout if even and lines_in_use(layout) != own else on_lines(layout, xs, ys)


def without_spare_lines(painted: Layout, before: Layout) -> Layout:
    """After a stroke on the painting grid: the floor's own lines, and those with a new border."""
    if painted.grid.shape == before.grid.shape:
        return painted
    xs, ys = lines_in_use(painted)
    return on_lines(painted, tuple(sorted({*before.xs, *xs})), tuple(sorted({*before.ys, *ys})))


def _finer(axis: Axis, step: float) -> Axis:
    """The new lines keep in step with most of the old ones, and leave no sliver beside any."""
    offsets = [round(line / step % 1, 6) % 1 for line in axis]
    origin = axis[offsets.index(Counter(offsets).most_common(1)[0][0])]
    lines = list(axis)
    for low, high in pairwise(axis):
        if high - low > 1.4 * step:
            first, last = (low - origin) / step + 0.25, (high - origin) / step - 0.25
            lines += (
                shifted(origin, k * step) for k in range(math.ceil(first), int(last // 1) + 1)
            )
    return tuple(sorted(lines)) if len(lines) <= MAX_SQUARES_PER_SIDE else axis
