"""Short ways to draw a plan and to read it."""

from tests.floors import drawn
from tests.formats.helpers import borders, read


def room(space, left, bottom, right, top, name=None, layer="0"):
    corners = [(left, bottom), (right, bottom), (right, top), (left, top)]
    space.add_lwpolyline(corners, close=True, dxfattribs={"layer": layer})
    if name:
        text(space, name, (left + right) / 2, (bottom + top) / 2)


def text(space, words, x, y, height=0.1):
    space.add_text(words, height=height, dxfattribs={"layer": "Names"}).set_placement((x, y))


def imported(document, path, **options):
    document.saveas(path)
    return read(path, **options)


def said(opened):
    return " ".join(opened.notices)


def floor(picture, side=5):
    rows = picture.split()
    xs, ys = (range(0, side * n + 1, side) for n in (len(rows[0]), len(rows)))
    return borders(drawn(picture, xs, ys))


def lines(space, *walls, **attributes):
    """Each wall is x1, y1, x2, y2."""
    for x1, y1, x2, y2 in walls:
        space.add_line((x1, y1), (x2, y2), dxfattribs=attributes)


def four_rooms(space, layer="Rooms"):
    """The floor "AB CD" with a side of 10."""
    for name, (x, y) in zip("ABCD", [(0, 10), (10, 10), (0, 0), (10, 0)], strict=True):
        room(space, x, y, x + 10, y + 10, name, layer)
