"""A piece of the floor that has been picked up, and moves and stretches without harm to the rest.

The floor with the piece on it is always worked out afresh from the floor without it. So whatever
the piece covers comes back when it moves on, and the document never lacks what the screen shows.
"""

import math
from collections import Counter
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

import numpy as np

from spdp_gui.errors import InputError
from spdp_gui.layout.edits.cells import deleted
from spdp_gui.layout.edits.following import rule_places, rules_following
from spdp_gui.layout.edits.resizing import grown_to_hold
from spdp_gui.layout.graph.walls import Wall
from spdp_gui.layout.model import EMPTY, Box, Layout, Point, float_noise
from spdp_gui.layout.plan import Plan, carried
from spdp_gui.layout.squares import (
    Axis,
    Mask,
    block_touching,
    box_around,
    lines_in_use,
    merged_lines,
    middles,
    on_lines,
    sampled,
    shifted,
)
from spdp_gui.layout.wording import area_text, listed

Place = tuple[Point, ...]
"""The points that a rule names."""

STILL = 0.0, 0.0


@dataclass(frozen=True, eq=False)
class Floating:
    ground: Plan
    """The floor without the piece, and the rules as they were when it was picked up."""
    others: Layout
    """The ground's cells, `trimmed`, which is all that a drag needs to look at."""
    piece: Layout
    """As it was picked up."""
    riders: tuple[Place, ...]
    """The places of the rules that go along."""
    box: Box
    """Where its four sides are now."""
    shift: Point = STILL

    @classmethod
    def lifted(cls, plan: Plan, squares: Mask) -> Self | None:
        """None if the squares are all empty."""
        piece = trimmed(only(plan.layout, squares))
        ground = replace(plan, layout=only(plan.layout, ~squares))
        return cls.over(ground, piece) if any(piece.areas) else None

    @classmethod
    def framed(cls, plan: Plan, box: Box) -> Self | None:
        """All that lies within the box, which may cut through squares."""
        xs, ys = _cut(plan.layout.xs, box[::2]), _cut(plan.layout.ys, box[1::2])
        columns, rows = (
            (box[k] < at) & (at < box[k + 2]) for k, at in enumerate(map(middles, (xs, ys)))
        )
        plan = replace(plan, layout=on_lines(plan.layout, xs, ys))
        return cls.lifted(plan, np.outer(rows, columns))

    @classmethod
    def over(cls, ground: Plan, piece: Layout, riders: tuple[Place, ...] | None = None) -> Self:
        """Without `riders`, a rule goes along if it touches the piece and no other cell."""
        others = trimmed(ground.layout)
        if riders is None:
            places = rule_places(ground.rules)
            riders = tuple(p for p in places if _touches(piece, p) and not _touches(others, p))
        return cls(ground, others, piece, riders, piece.bounds)

    def moved(self, by: Point) -> Self:
        return replace(self, box=shifted_box(self.box, by), shift=shifted_point(self.shift, by))

    def stretched(self, box: Box) -> Self:
        """With its sides elsewhere. The walls within an L or U shape stay where they are."""
        check_extent(box, self.ground.layout)
        if not (result := replace(self, box=box)).cells:
            raise InputError("That would leave nothing of the cell.")
        return result

    def placed(self, box: Box) -> Self:
        """Moved to the box's corner and stretched to fill it; a side that is right stays put."""
        x, y = (
            0.0 if box[k + 2] == self.box[k + 2] else shifted(box[k], -self.box[k]) for k in (0, 1)
        )
        return self.moved((x, y)).stretched(box)

    @cached_property
    def stamp(self) -> Layout:
        """The piece where it is now."""
        axes, indices = [], []
        for k, old in enumerate((self.piece.xs, self.piece.ys)):
            inner = [shifted(line, self.shift[k]) for line in old[1:-1]]
            axes.append(_cut(self.box[k::2], inner))
            indices.append(np.searchsorted(inner, middles(axes[k])))
        grid = self.piece.grid[np.ix_(indices[1], indices[0])]
        return replace(self.piece, xs=axes[0], ys=axes[1], grid=grid)

    @cached_property
    def cells(self) -> list[int]:
        return [cell for cell, area in enumerate(self.stamp.areas) if area]

    @property
    def whole_cells(self) -> list[int]:
        """Empty if a part of some cell has been left behind."""
        return [] if any(self.others.areas[cell] for cell in self.cells) else self.cells

    @cached_property
    def hidden(self) -> Layout:
        """The parts of other cells that lie under it."""
        stamp, others = self.stamp, self.others
        xs, ys = _cut(stamp.xs, others.xs), _cut(stamp.ys, others.ys)
        return only(on_lines(others, xs, ys), sampled(stamp, xs, ys) != EMPTY)

    @cached_property
    def covers(self) -> str:
        """Such as 'all of “Paint” and 12 m² of “Stores”'; empty if it covers nothing."""
        hidden, others = self.hidden, self.others
        losses = sorted((-area, cell) for cell, area in enumerate(hidden.areas) if area)
        return listed([
            ("all" if math.isclose(-loss, others.areas[cell]) else area_text(-loss, others.unit))
            + f" of “{others.cells[cell].name}”"
            for loss, cell in losses
        ])  # fmt: skip

    def plan(self) -> Plan:
        """The floor with the piece on it."""
        layout = stamped(grown_to_hold(self.ground.layout, self.box), self.stamp)
        rules = self.ground.rules
        if self.shift != STILL:
            goes = _Tickets(self.riders).take
            rules = carried(rules, lambda point: shifted_point(point, self.shift), goes)
        was = shifted_box(self.piece.bounds, self.shift)
        noise = float_noise([was[:2], was[2:]])
        sides = {
            Wall(k % 2, was[k], *was[1 - k % 2 :: 2]): self.box[k]
            for k in range(4)
            if abs(self.box[k] - was[k]) > noise
        }
        if sides:
            unstretched = stamped(self.ground.layout, replace(self, box=was).stamp)
            rules = rules_following(rules, sides, unstretched, layout)
        return replace(self.ground, layout=layout, rules=rules)

    def within(self, plan: Plan) -> Self | None:
        """The same piece after an edit to names, colours or rules; None after any other."""
        mine, cells = self.plan(), plan.layout.cells
        if len(cells) != len(mine.layout.cells) or replace(mine.layout, cells=cells) != plan.layout:
            return None
        ground = replace(plan, layout=replace(self.ground.layout, cells=cells))
        if plan.rules != mine.rules:
            return self.over(ground, replace(self.stamp, cells=cells))
        return replace(
            self,
            ground=replace(ground, rules=self.ground.rules),
            others=replace(self.others, cells=cells),
            piece=replace(self.piece, cells=cells),
        )

    def removed(self) -> Plan:
        """The floor without the piece. A cell that has no part left is deleted."""
        cells = (cell for cell in self.cells if not self.others.areas[cell])
        return deleted(self.ground, *cells)


class _Tickets(Counter[Place]):
    """Of two rules at one place, only as many go along as were picked up."""

    def take(self, *place: Point) -> bool:
        self[place] -= 1
        return self[place] >= 0


def check_extent(box: Box, layout: Layout) -> None:
    """Refuse a box whose sides would fall on one grid line."""
    noise = float_noise([box[:2], box[2:], layout.bounds[:2], layout.bounds[2:]])
    if min(box[2] - box[0], box[3] - box[1]) <= 100 * noise:
        raise InputError("A cell needs a width and a height above zero.")


def only(layout: Layout, squares: Mask) -> Layout:
    """The floor with everything else erased."""
    return replace(layout, grid=np.where(squares, layout.grid, EMPTY))


def trimmed(layout: Layout) -> Layout:
    """The same cells, on no more grid lines than they need."""
    xs, ys = lines_in_use(layout)
    return on_lines(layout, xs or layout.bounds[::2], ys or layout.bounds[1::2])


def stamped(layout: Layout, stamp: Layout) -> Layout:
    """The floor with the stamp's cells on top, and with its grid lines."""
    layout = on_lines(layout, merged_lines(layout.xs, stamp.xs), merged_lines(layout.ys, stamp.ys))
    over = sampled(stamp, layout.xs, layout.ys)
    return replace(layout, grid=np.where(over == EMPTY, layout.grid, over))


def shifted_point(point: Point, by: Point) -> Point:
    return shifted(point[0], by[0]), shifted(point[1], by[1])


def shifted_box(box: Box, by: Point) -> Box:
    return *shifted_point(box[:2], by), *shifted_point(box[2:], by)


def _cut(axis: Axis, lines: Axis | list[float]) -> Axis:
    """The axis, with those of the lines that fall within it."""
    return merged_lines(axis, [line for line in lines if axis[0] < line < axis[-1]])


def _touches(layout: Layout, place: Place) -> bool:
    return bool((layout.grid[block_touching(layout, box_around(place))] != EMPTY).any())
