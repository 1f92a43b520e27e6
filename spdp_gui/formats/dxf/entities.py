"""What single entities show: the lines of the shapes, and the words of the texts."""

import math
import re
from collections.abc import Iterator
from typing import Any, NamedTuple

from ezdxf.lldxf.encoding import decode_dxf_unicode
from ezdxf.math import Vec3
from ezdxf.path import Path, from_hatch, make_path
from ezdxf.tools.text import plain_mtext, plain_text

from spdp_gui.layout.model import MAX_COORDINATE

CURVES = {"ARC": "arc", "CIRCLE": "circle", "ELLIPSE": "ellipse", "SPLINE": "spline"}
SHAPES = {
    "LINE",
    "LWPOLYLINE",
    "POLYLINE",
    "HATCH",
    "MPOLYGON",
    "SOLID",
    "TRACE",
    "3DFACE",
    *CURVES,
}
TEXTS = {"TEXT", "MTEXT", "ATTRIB", "MULTILEADER", "MLEADER"}

_FLATNESS = 0.005
"""How far the lines that stand for a curve may stray from it, as a share of its size."""
_LETTER_WIDTH = 0.7
"""Of its height."""
_ASIAN_LETTER = re.compile(r"\\[Mm]\+([1-5])([0-9A-Fa-f]{4})")
_CODE_PAGES = {"1": "cp932", "2": "cp950", "3": "cp949", "4": "johab", "5": "gbk"}


class Words(NamedTuple):
    text: str
    height: float
    anchor: Vec3
    middle: Vec3
    direction: Vec3


def decoded(text: str) -> str:
    """With letters for the escapes \\U+ and \\M+, in which older files hold other scripts."""
    text = _ASIAN_LETTER.sub(
        lambda found: bytes.fromhex(found[2]).decode(_CODE_PAGES[found[1]], "replace"), text
    )
    return decode_dxf_unicode(text)


def lines_of(entity: Any) -> Iterator[list[Vec3]]:
    """Of one of the `SHAPES`. A filled shape gives its outline."""
    kind = entity.dxftype()
    if kind == "LINE":
        yield [entity.dxf.start, entity.dxf.end]
    elif kind in ("HATCH", "MPOLYGON"):
        yield from map(_flattened, from_hatch(entity))
    elif kind == "3DFACE":
        corners = [entity.dxf.get(f"vtx{k}", entity.dxf.vtx2) for k in (0, 1, 2, 3, 0)]
        shown = [k for k in range(4) if not entity.is_invisible_edge(k)]
        yield from [corners] if len(shown) in (0, 4) else (corners[k : k + 2] for k in shown)
    elif kind in ("SOLID", "TRACE"):
        yield entity.wcs_vertices(close=True)
    elif kind in CURVES or entity.has_arc:
        yield _flattened(make_path(entity))
    else:
        light = kind == "LWPOLYLINE"
        vertices = list(entity.vertices_in_wcs() if light else entity.points_in_wcs())
        yield vertices + vertices[:1] * entity.is_closed


def width_of(entity: Any) -> float:
    if entity.dxftype() == "LWPOLYLINE" and len(entity):
        return float(entity.dxf.const_width or entity[0][2])
    return float(entity.dxf.default_start_width) if entity.dxftype() == "POLYLINE" else 0.0


def words_of(entity: Any) -> Words | None:
    """Of one of the `TEXTS`."""
    if entity.dxftype() == "MTEXT":
        return _paragraph(entity)
    return _line(entity) if entity.dxftype() in ("TEXT", "ATTRIB") else _leader(entity)


def _flattened(path: Path) -> list[Vec3]:
    controls = path.control_vertices()
    if not all(control.magnitude <= 2 * MAX_COORDINATE for control in controls):
        raise ValueError("a coordinate is out of range")
    size = max((controls[0].distance(other) for other in controls), default=0)
    return list(path.flattening(_FLATNESS * size, segments=2)) if size else []


def _line(text: Any) -> Words:
    """The anchor is just inside the first letter, since a text may start right on a wall."""
    content, height = plain_text(decoded(text.dxf.text)), text.dxf.height
    _, start, end = text.get_placement()
    direction = Vec3.from_angle(math.radians(text.dxf.rotation))
    anchor = middle = start.lerp(end) if end else start
    if not (text.dxf.halign or text.dxf.valign):
        anchor = start + direction.rotate_deg(45) * height / 4
        middle = anchor + direction * height * _LETTER_WIDTH * len(content) / 2
    return Words(content, height, *text.ocs().points_to_wcs([anchor, middle, direction]))


def _paragraph(text: Any) -> Words:
    content, height = str(plain_mtext(decoded(text.text))), text.dxf.char_height
    row, column = divmod(text.dxf.attachment_point - 1, 3)
    direction, lines = Vec3.from_deg_angle(text.get_rotation()), content.split("\n")
    across, up = direction * (1 - column) * height, direction.orthogonal() * (row - 1) * height
    to_middle = across * _LETTER_WIDTH * max(map(len, lines)) / 2 + up * len(lines) / 2
    start = text.dxf.insert
    return Words(content, height, start + (across + up) / 6, start + to_middle, direction)


def _leader(leader: Any) -> Words | None:
    """The words belong where the arrow points."""
    context = leader.context
    if context.mtext:
        content, place = context.mtext.default_content, context.mtext.insert
    elif context.block:
        content, place = " ".join(a.text for a in leader.block_attribs), context.block.insert
    else:
        return None
    tips = (line.vertices[0] for arm in context.leaders for line in arm.lines if line.vertices)
    text = str(plain_mtext(decoded(content)))
    return Words(text, context.char_height, next(tips, place), place, Vec3(1, 0))
