"""Moving a wall: the cells on one side grow, those on the other shrink, and the rules go along."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from spdp_gui.errors import InputError
from spdp_gui.layout.edits.resizing import grown_to_hold, with_line
from spdp_gui.layout.graph.borders import BorderGraph, border_graph
from spdp_gui.layout.graph.places import Places
from spdp_gui.layout.model import EMPTY, Grid, Layout, Point, Segment, float_noise
from spdp_gui.layout.plan import Plan, carried
from spdp_gui.layout.rules import Rules
from spdp_gui.layout.squares import Axis, box_around, lines_along, shifted
from spdp_gui.layout.wording import coordinate_text


class Wall(NamedTuple):
    """A straight run of borders."""

    axis: int
    """The way that it can move: 0 for an upright wall, along x, and 1 for a level one."""
    at: float
    low: float
    high: float

    @property
    def segment(self) -> Segment:
        a, b = (self.at, self.low), (self.at, self.high)
        return (a[::-1], b[::-1]) if self.axis else (a, b)

    def holds(self, point: Point, noise: float) -> bool:
        across, along = point[self.axis], point[1 - self.axis]
        return abs(across - self.at) <= noise and self.low - noise <= along <= self.high + noise


def wall_along(graph: BorderGraph, edge: int, whole: bool = True) -> Wall:
    """With `whole`, it goes on for as long as a cell beside it does, so rectangles stay so."""
    a, b = graph.segment(edge)
    axis = int(a[1] == b[1])
    found, waiting = {edge}, [edge] * whole
    while waiting:
        last = graph.edges[waiting.pop()]
        for e in {*graph.incident[last.a], *graph.incident[last.b]} - found:
            in_line = all(point[axis] == a[axis] for point in graph.segment(e))
            if in_line and set(graph.edges[e].cells) & set(last.cells):
                found.add(e)
                waiting.append(e)
    along = [point[1 - axis] for e in found for point in graph.segment(e)]
    return Wall(axis, a[axis], min(along), max(along))


def cells_beside(layout: Layout, wall: Wall) -> list[int]:
    strip, column = _strip(layout, wall)
    return [cell for cell in np.unique(strip[:, column : column + 2]).tolist() if cell != EMPTY]


def room_to_move(layout: Layout, wall: Wall, thinnest: float) -> tuple[float, float]:
    """Up to the next border either way, or `thinnest` short of it if a cell would have no area."""
    (strip, column), lines = _strip(layout, wall), lines_along(layout, wall.axis)

    def limit(ahead: Grid, at: Axis, way: int) -> float:
        changes = np.flatnonzero((ahead != ahead[:, :1]).any(axis=0))
        if not len(changes):
            return way * math.inf
        swept, border = ahead[:, : changes[0]], at[int(changes[0])]
        cells = np.setdiff1d(swept[:, 0], [EMPTY])
        if any((swept == cell).sum() == (layout.grid == cell).sum() for cell in cells):
            return shifted(border, -way * min(thinnest, abs(border - wall.at)))
        return border

    return (
        limit(strip[:, column::-1], lines[column::-1], -1),
        limit(strip[:, column + 1 :], lines[column:], 1),
    )


def wall_moved(plan: Plan, wall: Wall, to: float) -> Plan:
    layout = plan.layout
    low, high = room_to_move(layout, wall, 100 * float_noise(lines_along(layout, wall.axis)))
    if not low <= to <= high:
        border = coordinate_text(low if to < low else high, layout.unit)
        raise InputError(f"The next border is in the way, at {'xy'[wall.axis]} = {border}.")
    layout = grown_to_hold(layout, box_around(wall._replace(at=to).segment))
    lines = lines_along(layout, wall.axis)
    layout = with_line(layout, not wall.axis, min(max(to, lines[0]), lines[-1]))
    (strip, start), grid = _strip(layout, wall), layout.grid.copy()
    stop = _nearest(lines_along(layout, wall.axis), to)
    behind = strip[:, start if stop > start else start + 1, None]
    (grid.T if wall.axis else grid)[_rows(layout, wall), slice(*sorted((start, stop)))] = behind
    layout = replace(layout, grid=grid)
    return replace(plan, layout=layout, rules=rules_following(plan.rules, {wall: to}, layout))


def rules_following(rules: Rules, moves: Mapping[Wall, float], after: Layout) -> Rules:
    """The rules once each wall has moved. One stays behind if only its old place is a border."""
    noise = float_noise([after.bounds[:2], after.bounds[2:]])

    def to(point: Point) -> Point:
        new = {wall.axis: at for wall, at in moves.items() if wall.holds(point, noise)}
        return new.get(0, point[0]), new.get(1, point[1])

    if not moves or rules == Rules():
        return rules
    places = Places(border_graph(after))

    def moved(segment: Segment) -> Segment:
        a, b = new = to(segment[0]), to(segment[1])
        slanted = a[0] != b[0] and a[1] != b[1]
        stranded = a != b and not places.is_on_borders(new) and places.is_on_borders(segment)
        return segment if slanted or stranded else new

    def followed(segments: tuple[Segment, ...], joined: bool) -> tuple[Segment, ...]:
        parts = {part: moved(part) for whole in segments for part in _parts(whole, moves, noise)}
        found = [new for new in parts.values() if new[0] != new[1]]
        if joined:  # an aisle that has been pulled apart gets a jog
            ends = {pair for old, new in parts.items() for pair in zip(old, new, strict=True)}
            jogs = sorted((old, new) for old, new in ends if old != new and (old, old) in ends)
            found += filter(places.is_on_borders, jogs)
        return tuple(dict.fromkeys(found))

    def goes(point: Point) -> bool:
        return places.node_at(to(point)) is not None or places.node_at(point) is None

    return replace(
        carried(replace(rules, blocked=(), required=()), to, goes),
        blocked=followed(rules.blocked, False),
        required=followed(rules.required, True),
    )


def _parts(segment: Segment, moves: Mapping[Wall, float], noise: float) -> Iterator[Segment]:
    """The segment, cut where a wall that it runs along ends."""
    start, stop = sorted(segment)
    cuts = {
        end
        for wall in moves
        if all(abs(point[wall.axis] - wall.at) <= noise for point in segment)
        for end in wall.segment
        if start[1 - wall.axis] + noise < end[1 - wall.axis] < stop[1 - wall.axis] - noise
    }
    return pairwise([start, *sorted(cuts), stop] if cuts else segment)


def _strip(layout: Layout, wall: Wall) -> tuple[Grid, int]:
    """The rows that cross the wall, with an empty square at each end, and the column before it."""
    rows = (layout.grid.T if wall.axis else layout.grid)[_rows(layout, wall)]
    strip = np.pad(rows, ((0, 0), (1, 1)), constant_values=EMPTY)
    return strip, _nearest(lines_along(layout, wall.axis), wall.at)


def _rows(layout: Layout, wall: Wall) -> slice:
    lines = lines_along(layout, 1 - wall.axis)
    return slice(_nearest(lines, wall.low), _nearest(lines, wall.high))


def _nearest(lines: Axis, value: float) -> int:
    return int(np.abs(np.subtract(lines, value)).argmin())
