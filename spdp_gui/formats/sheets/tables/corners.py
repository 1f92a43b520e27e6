"""A cell that is given by its corners, as rectangles."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise

from spdp_gui.errors import InputError
from spdp_gui.formats.names import quoted
from spdp_gui.layout.model import Point, check_size
from spdp_gui.layout.rectangles import Rectangle, merge_close
from spdp_gui.layout.wording import segment_text

_NUMBER = r"[+-]?[0-9]*[.]?[0-9]+(?:e[+-]?[0-9]+)?"


def coordinates_in(text: str) -> list[str]:
    """Of a field such as “0,0; 20,0; 20,25” or “POLYGON ((0 0, 20 0, 20 25))”."""
    if ";" in text and re.search(r"[0-9] +[+-]?[0-9]", text):
        text = re.sub(r"(?<=[0-9]),(?=[0-9])", ".", text)  # “0,5 2; 3 2” has decimal commas
    return re.findall(_NUMBER, text.lower())


def rectangles_within(name: str, corners: Sequence[Point], snap: float) -> list[Rectangle]:
    """The corners go round the outline, and round any hole once the outline has been closed.

    Two corners are opposite ones, and the four of a rectangle may come in any order.
    """
    (xs, column), (ys, row) = (merge_close([p[axis] for p in corners], snap) for axis in (0, 1))
    check_size(len(xs) - 1, len(ys) - 1)
    points = [(xs[column[x]], ys[row[y]]) for x, y in corners]
    if len(xs) == 2 == len(ys) and len(set(points)) != 3:
        return [Rectangle(name, xs[0], ys[0], xs[1], ys[1])]
    upright = []
    for start, stop in _sides(points):
        if start[0] == stop[0]:
            upright.append((start[0], *sorted((start[1], stop[1]))))
        elif start[1] != stop[1]:
            raise InputError(
                f"{quoted(name)} has a slanted side {segment_text((start, stop))}. "
                "List its corners in order round it, with only level and upright sides."
            )
    rectangles = []
    for bottom, top in pairwise(ys):
        crossed = sorted(x for x, low, high in upright if low <= bottom < high)
        inside = zip(crossed[::2], crossed[1::2], strict=True)
        rectangles += [Rectangle(name, a, bottom, b, top) for a, b in inside if a < b]
    if not rectangles:
        raise InputError(f"The corners of {quoted(name)} enclose no area.")
    return rectangles


def _sides(points: Sequence[Point]) -> Iterator[tuple[Point, Point]]:
    ring: list[Point] = []
    for point in points:
        if len(ring) > 2 and point == ring[0]:
            yield from pairwise([*ring, point])
            ring = []
        elif ring[-1:] != [point]:
            ring.append(point)
    yield from pairwise([*ring, *ring[:1]])
