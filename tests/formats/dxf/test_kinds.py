"""Each way of drawing a room, a name or a thing that is no room."""

import math

import pytest
from ezdxf.math import Matrix44, Vec2
from ezdxf.render import mleader

from spdp_gui.formats import table
from spdp_gui.layout.model import Unit
from tests.formats.dxf.drafting import floor, four_rooms, imported, lines, room, said, text
from tests.formats.helpers import borders, names, read, refusal

BOX = (0, 0, 20, 0), (20, 0, 20, 10), (20, 10, 0, 10), (0, 10, 0, 0)


def two_names(space):
    text(space, "A", 4, 5)
    text(space, "B", 16, 5)


def is_floor(opened, picture):
    return borders(opened.project.layout) == floor(picture, 10)


@pytest.mark.parametrize("kind", ["hatch", "solid", "3dface", "triangles"])
def test_rooms_may_be_filled_shapes(document, space, path, kind):
    for x in 0, 10:
        a, b, c, d = (x, 0), (x + 10, 0), (x + 10, 10), (x, 10)
        if kind == "hatch":
            space.add_hatch().paths.add_polyline_path([a, b, c, d])
        elif kind == "solid":
            space.add_solid([a, b, d, c])
        for corners in {"3dface": [[a, b, c, d]], "triangles": [[a, b, c], [a, c, d]]}.get(
            kind, []
        ):
            space.add_3dface(corners)
    two_names(space)
    assert is_floor(imported(document, path), "AB")


def test_names_may_be_leaders_two_lines_or_escapes(document, space, path):
    for x in 0, 10, 20, 30:
        room(space, x, 0, x + 10, 10)
    leader = space.add_multileader_mtext("Standard")
    leader.set_content("Paint")
    leader.add_leader_line(mleader.ConnectionSide.left, [Vec2(5, 5)])
    leader.build(Vec2(60, 5))
    text(space, "Raw Material", 12, 5.6, 0.4)
    text(space, "Stores", 12, 5, 0.4)
    text(space, r"\M+5B2D6\M+5BFE2", 22, 5)
    space.add_mtext(r"{\C1;La}ck\P500 m\S2^ ;", dxfattribs={"insert": (32, 5), "char_height": 0.4})
    assert names(imported(document, path)) == ["Paint", "Raw Material Stores", "仓库", "Lack"]


def test_names_may_be_layers(document, space, path):
    for x, layer in (0, "A"), (10, "B"), (20, "Layer 3"):
        room(space, x, 0, x + 10, 10, layer=layer)
    assert names(imported(document, path)) == ["A", "B", "Cell 1"]


@pytest.mark.parametrize("bulge", [0, math.tan(math.pi / 8)])
def test_a_chamfer_or_fillet_is_squared_up(document, space, path, bulge):
    room(space, 0, 0, 10, 10)
    corners = [(10, 0, 0), (20, 0, 0), (20, 8, bulge), (18, 10, 0), (10, 10, 0)]
    space.add_lwpolyline(corners, "xyb", close=True)
    two_names(space)
    opened = imported(document, path)
    assert is_floor(opened, "AB")
    assert f"squared up, by at most {0.829 if bulge else 1.42} m" in said(opened)


@pytest.mark.parametrize(
    "wall",
    [
        [(10, 0, 10, 4), (10, 5, 10, 10)],
        [(10, 1, 10, 10)],
        [(10, 0, 10, 2), (10, 8, 10, 10)],
        [(10, 0, 10, 2), (10, 3, 10, 6), (10, 7, 10, 10)],
        [(9.95, 0, 10.05, 10)],
    ],
    ids=["door", "door in a corner", "gate", "two doors", "out of plumb"],
)
def test_a_wall_parts_two_rooms_despite(document, space, path, wall):
    lines(space, *BOX, *wall)
    two_names(space)
    assert is_floor(imported(document, path), "AB")


def test_rooms_with_every_corner_rounded_meet_squarely(document, space, path):
    q = math.tan(math.pi / 8)
    for x in 0, 10:
        corners = [(1, 0, 0), (9, 0, q), (10, 1, 0), (10, 9, q), (9, 10, 0), (1, 10, q), (0, 9, 0)]
        corners = [(x + dx, y, bulge) for dx, y, bulge in [*corners, (0, 1, q)]]
        space.add_lwpolyline(corners, "xyb", close=True)
    two_names(space)
    assert is_floor(imported(document, path), "AB")


def test_axes_on_the_walls_own_layer_leave_the_walls_under_them(document, space, path):
    four_rooms(space, "0")
    for k, at in enumerate(range(0, 21, 5)):
        lines(space, (at, -2, at, 22), (-2, at, 22, at))
        space.add_circle((at, 23), 1)
        text(space, "VWXYZ"[k], at, 23, 0.6)
    assert is_floor(imported(document, path), "AB CD")


def test_a_sketch_with_numbered_rooms_is_no_dimension(document, space, path):
    for at in 0, 10, 20:
        lines(space, (at, -0.4, at, 20.4), (-0.4, at, 20.4, at))
    for k in range(4):
        text(space, str(k + 1), 1 + 10 * (k % 2), 10.5 - 10 * (k // 2), 0.5)
    assert is_floor(imported(document, path), "12 34")


def test_a_stub_wall_parts_no_room(document, space, path):
    lines(space, *BOX, (10, 0, 10, 10), (15, 0, 15, 5))
    two_names(space)
    assert is_floor(imported(document, path), "AB")


@pytest.mark.parametrize("layer", ["Rooms", "Other"])
def test_what_stands_in_a_room_is_no_cell(document, space, path, layer):
    four_rooms(space)
    for box in (1, 1, 3, 2), (0, 4, 0.5, 7), (18, 18, 20, 20), (12, 0, 16, 2):
        room(space, *box, layer=layer)
    for k in range(6):
        room(space, 1 + k, 17, 2 + k, 18, layer=layer)
    room(space, 11, 11, 13.5, 13, layer=layer)
    space.add_text("Lathe", height=0.1, dxfattribs={"insert": (12, 12), "layer": layer})
    assert is_floor(imported(document, path), "AB CD")


def test_an_office_within_a_hall_is_a_room(document, space, path):
    room(space, 0, 0, 30, 30)
    text(space, "A", 3, 3)
    room(space, 10, 10, 20, 20, "B")
    assert is_floor(imported(document, path), "AAA ABA AAA")


@pytest.mark.parametrize("is_named", [True, False])
def test_departments_in_a_hall_keep_their_shapes_and_aisles(document, space, path, is_named):
    room(space, -3, -3, 39, 26)
    for k in range(6):
        x, y = 13 * (k % 3), 13 * (k // 3)
        room(space, x, y, x + 10, y + 10, f"D{k}" * is_named)
    layout = imported(document, path).project.layout
    assert (layout.areas, layout.xs) == ((100,) * 6, (0, 10, 13, 23, 26, 36))


@pytest.mark.parametrize("is_named", [True, False])
def test_an_axis_grid_on_a_layer_of_its_own_is_left_out(document, space, path, is_named):
    for x, y in (0, 0), (0, 10), (10, 0), (10, 10):
        room(space, x, y, x + 10, y + 10, f"R{x}-{y}" * is_named, "Rooms")
    over = 0 if is_named else 2  # with no names, only their loose ends tell them from walls
    for at in 3, 13, 17:
        lines(space, (at, -over, at, 20 + over), (-over, at, 20 + over, at), layer="X")
    opened = imported(document, path)
    assert opened.project.layout.areas == (100,) * 4
    assert "taken from the layer “Rooms”" in said(opened)


def test_a_turned_building_in_an_upright_frame_is_edited_upright(document, space, path):
    four_rooms(space)
    for entity in space:
        entity.transform(Matrix44.z_rotate(math.radians(17)))
    room(space, -60, -40, 80, 60, layer="Rooms")
    opened = imported(document, path)
    assert (is_floor(opened, "AB CD"), opened.project.layout.angle) == (True, 17)
    table.write(path, opened.project)
    assert read(path).project.layout == opened.project.layout


def test_paper_space_is_read_if_model_space_is_empty(document, path):
    four_rooms(document.layout("Layout1"))
    opened = imported(document, path)
    assert (is_floor(opened, "AB CD"), "paper space" in said(opened)) == (True, True)


def test_a_missing_reference_is_named(document, space, path):
    document.add_xref_def(r"C:\plans\hall.dwg", "hall")
    space.add_blockref("hall", (0, 0))
    document.saveas(path)
    assert "1 external reference that the file does not hold: “hall.dwg”" in refusal(path)
    four_rooms(space)
    assert "External references were not read" in said(imported(document, path))


@pytest.mark.parametrize("header", [0, 1, 4, 6])
def test_the_unit_never_decides_which_rooms_there_are(document, space, path, header):
    document.units = header
    for x, width in (0, 900), (900, 150), (1050, 700):
        room(space, x, 0, x + width, 800)
    room(space, -9000, -9000, 20000, 12000)
    assert "suggest cm" in said(imported(document, path)) or header == 1
    for unit in None, *Unit:
        assert read(path, unit=unit).project.layout.xs == (0, 900, 1050, 1750)


@pytest.mark.parametrize("snap", [0.5, 3, 8, 100])
def test_no_border_moves_further_than_the_snap_and_no_room_vanishes(document, space, path, snap):
    lefts = [0, 2.5, 5, 7.5, 10, 12.5]
    for k, left in enumerate(lefts):
        room(space, left, 0, left + 2, 10, f"R{k}")
    layout = imported(document, path, snap=snap).project.layout
    assert (len(layout.cells), min(layout.areas) >= 20) == (6, True)
    assert layout.xs == (0, 2.25, 4.75, 7.25, 9.75, 12.25, 14.5)


@pytest.mark.parametrize(
    ("walls", "loss"),
    [
        ([*BOX, (8, 0, 12, 10)], "Merged into one cell.*“A” and “B”"),
        ([*BOX, (10, 0, 10, 2.5)], "Merged into one cell.*“A” and “B”"),
        (
            [*BOX[3:], (0, 0, 22, 0), (0, 10, 18, 10), (10, 0, 10, 10), (22, 0, 18, 10)],
            "slanted.*“B”",
        ),
        ([*BOX[::2], BOX[3], (10, 0, 10, 10), (20, 0, 30, 0)], "do not close: “B”"),
    ],
)
def test_a_lost_or_merged_room_must_be_accepted(document, space, path, walls, loss):
    lines(space, *walls)
    two_names(space)
    with pytest.raises(ValueError, match=f"{loss}.*--accept-losses"):
        imported(document, path)
    opened = read(path, accept_losses=True)
    assert (names(opened), opened.notices[0]) == (["A"], opened.losses[0])


def test_a_title_beside_the_building_is_no_lost_room(document, space, path):
    four_rooms(space)
    room(space, -8, -8, 28, 28, layer="Rooms")
    text(space, "Ground floor", 5, -3)
    opened = imported(document, path)
    assert (is_floor(opened, "AB CD"), "no room: “Ground floor”" in said(opened)) == (True, True)
