"""The planner's last word on a face, given by a click in the import dialog."""

from collections.abc import Sequence
from copy import copy
from enum import Enum
from typing import NamedTuple

from spdp_gui.formats.dxf.steps.faces import Face, Role, faces_at
from spdp_gui.layout.model import Point, turned


class Verdict(Enum):
    DEPARTMENT = Role.ROOM
    AISLE = Role.AISLE
    NOTHING = Role.LAND
    MERGED = Role.CONTENTS


class Correction(NamedTuple):
    """It names faces by points in the drawing, so it outlives a change of layers or snap."""

    verdict: Verdict
    point: Point
    into: Point | None = None
    """In the neighbour that a merged face joins."""


def corrected(
    faces: list[Face], corrections: Sequence[Correction], angle: float, snap: float
) -> list[Face]:
    """The faces are copied, so that a correction can be taken back."""
    if not corrections:
        return faces
    copies = {face: copy(face) for face in faces}
    for copied in copies.values():
        copied.host = copied.host and copies[copied.host]
    faces = list(copies.values())
    points = [turned(point, -angle) for c in corrections for point in (c.point, c.into or c.point)]
    clicked = faces_at(faces, points)
    for (verdict, *_), face, other in zip(corrections, clicked[::2], clicked[1::2], strict=True):
        if face is None or other is None:
            continue
        if verdict == Verdict.DEPARTMENT:
            face.host = None
        face = face.owner
        if verdict != Verdict.MERGED:
            face.role, face.is_corrected = verdict.value, True
        elif can_merge(faces, face, other, snap):
            face.role, face.host, face.is_corrected = Role.CONTENTS, other.owner, True
    return faces


def can_merge(faces: list[Face], one: Face, other: Face, snap: float) -> bool:
    """Whether the other is a cell, with no more than a wall between the two along some stretch."""
    if one.owner is other.owner or not other.owner.is_cell:
        return False
    mine, theirs = ([f.polygon for f in faces if f.owner is face.owner] for face in (one, other))
    reach = 1.001 * snap or one.side / 1e6
    return any(
        a.buffer(reach, join_style="mitre").intersection(b).length > 4.1 * reach
        for a in mine
        for b in theirs
        if a.dwithin(b, reach)
    )
