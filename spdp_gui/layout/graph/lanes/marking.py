"""Telling lanes from other borders, finding who fronts them, and joining them across halls."""

import math
from collections.abc import Callable, Iterator
from enum import Enum, auto
from itertools import pairwise
from typing import NamedTuple

from spdp_gui.layout.graph.borders import Sides
from spdp_gui.layout.graph.groups import Groups
from spdp_gui.layout.graph.lanes.clearance import Clearance
from spdp_gui.layout.graph.lanes.growth import OUTSIDE, Partition
from spdp_gui.layout.graph.lanes.linework import Line, at_points, join_straights, lay, split_at
from spdp_gui.layout.model import EMPTY, Segment

_LONGEST_BRIDGE = 4
"""In aisle widths: how far a lane may go on across open floor, to meet another."""
_NOBODY = EMPTY, EMPTY


class _Kind(Enum):
    BORDER = auto()
    LANE = auto()
    BAY = auto()
    """A lane across the end of a blind aisle."""
    BRIDGE = auto()


class _Mark(NamedTuple):
    kind: _Kind
    owners: tuple[int, int] = _NOBODY
    """The grown cells on its two sides."""
    fronts: tuple[int, int] = _NOBODY


def marked_lanes(
    floor: Partition, walls: Clearance, widest: float, bridged_width: float
) -> dict[Segment, Sides]:
    """`widest` is the widest aisle. No hall is bridged if `bridged_width` is 0."""
    marker = _Marker(floor, walls, widest)
    marker.prune(_Kind.LANE)
    marker.drop_crumbs()
    marker.continue_dead_ends(_LONGEST_BRIDGE * bridged_width)
    marker.keep_needed_bridges(_LONGEST_BRIDGE * bridged_width)
    marker.find_more_fronts()
    marker.prune(_Kind.BAY)
    sides = {
        segment: (*mark.owners, False) if mark.kind == _Kind.BORDER else (*mark.fronts, True)
        for segment, mark in marker.marks.items()
    }
    join_straights(sides)
    return sides


class _Marker:
    def __init__(self, floor: Partition, walls: Clearance, widest: float) -> None:
        self._floor, self._walls, self._reach = floor, walls, widest
        self.marks: dict[Segment, _Mark] = {}
        graph = floor.borders()
        for e, edge in enumerate(graph.edges):
            line = Line.of(graph.segment(e))
            left, right = (EMPTY if k >= OUTSIDE else k for k in (edge.left, edge.right))
            if edge.on_outer_wall and (left, right) == _NOBODY:
                continue
            parts = [] if edge.on_outer_wall else walls.clear_parts(line)
            in_the_open = (left, right) == _NOBODY  # a corridor between two buildings
            lanes = {part: self._fronts(part, left, right) for part in parts}
            lanes = {
                part: seen
                for part, seen in lanes.items()
                if seen != _NOBODY or part == line or in_the_open
            }
            stops = {line.low, line.high, *(end for part in lanes for end in part[2:])}
            for part in (line.part(*ends) for ends in pairwise(sorted(stops))):
                kind = _Kind.LANE if part in lanes else _Kind.BORDER
                self.marks[part.segment] = _Mark(kind, (left, right), lanes.get(part, _NOBODY))

    def prune(self, kind: _Kind) -> None:
        """Take back the dead ends of this kind that no cell fronts."""
        ways = at_points(self._where(lambda mark: mark.kind != _Kind.BORDER))
        tips = list(ways)
        for tip in tips:
            if len(ways[tip]) == 1:
                mark = self.marks[segment := ways[tip][0]]
                in_the_open = mark.kind == _Kind.LANE and mark.owners == _NOBODY
                if mark.kind == kind and mark.fronts == _NOBODY and not in_the_open:
                    self.marks[segment] = mark._replace(kind=_Kind.BORDER)
                    if kind != _Kind.LANE:
                        del self.marks[segment]
                    for end in segment:
                        ways[end].remove(segment)
                    tips += segment

    def drop_crumbs(self) -> None:
        """A lone lane shorter than two lanes are wide is only the notch round a column."""
        lanes = self._where(lambda mark: mark.kind == _Kind.LANE)
        ways = at_points(lanes)
        for a, b in lanes if len(lanes) > 1 else ():
            if len(ways[a]) == len(ways[b]) == 1 and math.dist(a, b) < 4 * self._walls.half_lane:
                self.marks[a, b] = _Mark(_Kind.BORDER, self.marks[a, b].owners)

    def continue_dead_ends(self, longest_bridge: float) -> None:
        """Straight on across open floor; or, before a wall, to both sides along it."""
        xs, ys = (axis[[1, -2]].tolist() for axis in self._floor.lines)
        for tip, (segment, *more) in at_points(self._where(lambda m: m.kind == _Kind.LANE)).items():
            if more:
                continue
            line = Line.of(segment)
            at, (first, last) = tip[line.way], (xs, ys)[line.way]
            onward = 1 if at == line.high else -1

            room = min(longest_bridge, last - at if onward > 0 else at - first)
            probe, new = (
                line.part(*sorted((at, at + onward * d))) for d in (self._walls.half_lane / 8, room)
            )
            kind = _Kind.BRIDGE
            if not self._walls.clear_parts(probe):
                new = Line(1 - line.way, at, line.at - self._reach / 2, line.at + self._reach / 2)
                kind = _Kind.BAY
            for part in self._walls.clear_parts(new):
                if part.low <= tip[part.way] <= part.high:
                    lay(self.marks, part, _Mark(kind))

    def keep_needed_bridges(self, longest: float) -> None:
        """The shortest that join lanes which are apart, so that no bridge is a mere short cut."""
        self.prune(_Kind.BRIDGE)
        join_straights(self.marks)
        groups = Groups(self._where(lambda mark: mark.kind == _Kind.LANE))
        bridges = self._where(lambda mark: mark.kind == _Kind.BRIDGE)
        for length, a, b in sorted((math.dist(a, b), a, b) for a, b in bridges):
            if groups.leader(a) == groups.leader(b) or length > longest + self._walls.noise:
                del self.marks[a, b]
            else:
                groups.join([(a, b)])
        self.prune(_Kind.BRIDGE)

    def find_more_fronts(self) -> None:
        """A cell in a recess, or at the end of a blind aisle, gets the nearest lane in view."""
        fronting = {EMPTY, *(cell for mark in self.marks.values() for cell in mark.fronts)}
        if fronting.issuperset(cell for mark in self.marks.values() for cell in mark.owners):
            return
        for *_, cell, side, part in sorted(self._sightings()):
            if cell not in fronting:
                for end in part.segment:
                    split_at(self.marks, end)
                if mark := self.marks.get(part.segment):
                    fronts = (mark.fronts[0], cell) if side else (cell, mark.fronts[1])
                    self.marks[part.segment] = mark._replace(fronts=fronts)
                    fronting.add(cell)

    def _sightings(self) -> Iterator[tuple[float, float, int, int, Line]]:
        for segment in self._where(lambda mark: mark.kind != _Kind.BORDER):
            for side in 0, 1:
                for cell, part, far in self._walls.frontages(Line.of(segment), side, self._reach):
                    yield far, -part.length, cell, side, part

    def _fronts(self, line: Line, *owners: int) -> tuple[int, int]:
        left, right = (
            owner
            if any(f.cell == owner for f in self._walls.frontages(line, side, self._reach))
            else EMPTY
            for side, owner in enumerate(owners)
        )
        return left, right

    def _where(self, test: Callable[[_Mark], bool]) -> list[Segment]:
        return [segment for segment, mark in self.marks.items() if test(mark)]
