"""A loop driven one way only, so that no two vehicles meet head-on."""

from collections import defaultdict
from dataclasses import replace
from enum import StrEnum
from itertools import pairwise

from spdp_gui.errors import InputError
from spdp_gui.formats.document import Project
from spdp_gui.formats.roadmap import Roadmap, roadmap_of
from spdp_gui.layout.graph.outlines import signed_area
from spdp_gui.layout.rules import Shape


class Direction(StrEnum):
    """As the floor is seen from above."""

    CLOCKWISE = "clockwise"
    ANTICLOCKWISE = "anticlockwise"


def check_one_way(shape: Shape) -> None:
    if shape != Shape.LOOP:
        raise InputError(f"Only a loop can be one-way: on a {shape}, vehicles could not return.")


def directed_roadmap(project: Project, one_way: Direction | None) -> Roadmap:
    roadmap = roadmap_of(project)
    if one_way is None:
        return roadmap
    check_one_way(project.required_track().shape)
    around = defaultdict(list)
    for start, end in roadmap.legs:
        around[start].append(end)
    ring = list(roadmap.legs[0])
    while ring[-1] != ring[0]:
        ring += [each for each in around[ring[-1]] if each != ring[-2]]
    is_clockwise = signed_area(tuple(each.point for each in ring[1:])) < 0
    if is_clockwise != (one_way == Direction.CLOCKWISE):
        ring.reverse()
    return replace(roadmap, legs=tuple(pairwise(ring)))
