"""Pulling lanes straight past columns and changes of width, and lining up their junctions."""

from collections import defaultdict
from collections.abc import Iterator
from functools import cache
from itertools import pairwise
from typing import NamedTuple

from spdp_gui.layout.graph.lanes.clearance import Clearance
from spdp_gui.layout.graph.lanes.growth import Partition
from spdp_gui.layout.graph.lanes.linework import Line
from spdp_gui.layout.model import EMPTY, Point

_MOST_ROUNDS = 40
"""Each round about halves the jogs. The limit only keeps two shifts from undoing each other."""


class _Straight(NamedTuple):
    """Borders in one line that can be shifted sideways, to anywhere from `least` to `most`."""

    line: Line
    least: float
    most: float
    nodes: tuple[Point, ...]


def straighten(floor: Partition, walls: Clearance) -> None:
    outside = floor.clearance(2 * walls.half_lane, with_outside=True)

    @cache
    def leeway(line: Line) -> tuple[float, float] | None:
        (a, b), (c, d) = walls.leeway(line), outside.leeway(line)
        fits = max(a, c) <= min(b, d) + floor.noise
        return (max(a, c), min(b, d)) if fits and walls.clear_parts(line, 2 * floor.noise) else None

    for _ in range(_MOST_ROUNDS):
        graph = floor.borders()
        inner = (e for e, edge in enumerate(graph.edges) if EMPTY not in (edge.left, edge.right))
        lines = sorted(Line.of(graph.segment(e)) for e in inner)
        straights: list[_Straight] = []
        for line in lines:
            if room := leeway(line):
                _extend(straights, _Straight(line, *room, line.segment), floor.noise)
        if not _shift(floor, straights):
            return


def _extend(straights: list[_Straight], new: _Straight, noise: float) -> None:
    last = straights[-1] if straights else None
    if last and last.line.way == new.line.way and last.nodes[-1] == new.nodes[0]:
        least, most = max(last.least, new.least), min(last.most, new.most)
        if least <= most + noise:
            line = last.line.part(last.line.low, new.line.high)
            straights[-1] = _Straight(line, least, most, last.nodes + new.nodes[1:])
            return
    straights.append(new)


def _shift(floor: Partition, straights: list[_Straight]) -> bool:
    """Make the shifts that do not touch each other. Returns whether there was any."""
    touched: set[Point] = set()
    for group, to in _shifts(straights, floor.noise):
        nodes = [node for straight in group for node in straight.nodes]
        if touched.isdisjoint(nodes):
            touched.update(nodes)
            for straight in group:
                floor.move(straight.line, to)
    return bool(touched)


def _shifts(straights: list[_Straight], noise: float) -> Iterator[tuple[list[_Straight], float]]:
    """First the jogs that can be taken out, from the smallest; then lines too near a wall."""
    through = defaultdict(list)
    for straight in straights:
        for node in straight.nodes:
            through[straight.line.way, node].append(straight)
    jogs = [
        (abs(one.line.at - two.line.at), one, two)
        for jog in straights
        for a, b in pairwise(n for n in jog.nodes if through[1 - jog.line.way, n])
        for one in through[1 - jog.line.way, a]
        for two in through[1 - jog.line.way, b]
    ]
    for _, one, two in sorted(jogs):
        least, most = max(one.least, two.least), min(one.most, two.most)
        if least <= most + noise:
            wanted = [s.line.at for s in sorted((one, two), key=lambda s: -s.line.length)]
            fitting = (at for at in wanted if least - noise <= at <= most + noise)
            yield [one, two], next(fitting, (least + most) / 2)
    for straight in straights:
        to = min(max(straight.line.at, straight.least), straight.most)
        if abs(to - straight.line.at) > noise:
            yield [straight], to
