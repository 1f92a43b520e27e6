import random
from concurrent.futures import CancelledError

import ezdxf
import pytest

from spdp_gui.errors import InputError
from spdp_gui.formats.dxf.steps import runs
from spdp_gui.layout.model import Unit
from tests.formats.dxf.drafting import floor, imported, room, said, text
from tests.formats.helpers import borders, mutated, names, read, refusal


def test_wall_lines_enclose_rooms_though_they_overshoot_or_fall_short(document, space, path):
    for line in ((-1, 0), (11, 0)), ((0, 5), (10, 5.002)), ((5, 0.004), (5, 5)):
        space.add_line(*line)
    for x in 0, 10:
        space.add_line((x, 0), (x, 5))
    text(space, "A", 0, 1)
    space.add_mtext(r"{\fArial|b1;B}\P25 m²", dxfattribs={"insert": (6, 5), "char_height": 0.2})
    opened = imported(document, path)
    assert borders(opened.project.layout) == floor("AB")
    assert "moved by at most 0.004 m" in said(opened)


def test_blocks_are_unfolded_turned_mirrored_and_named_by_attributes(document, space, path):
    room(document.blocks.new("unit"), 0, 0, 1, 1)
    document.blocks.new("bay").add_blockref("unit", (0, 0), {"xscale": 5, "yscale": 5})
    space.add_blockref("bay", (5, 0), {"rotation": 90}).add_attrib("NAME", "A", (2, 2))
    space.add_blockref("bay", (10, 0), {"xscale": -1}).add_attrib("NAME", "B", (7, 2))
    space.add_blockref("bay", (0, 5), {"layer": "Upper"}).grid((1, 2), (5, 5))
    text(space, "C", 2, 7)
    text(space, "D", 7, 7)
    assert borders(imported(document, path).project.layout) == floor("CD AB")
    assert names(read(path, layers=["upper"])) == ["C", "D"]


def test_a_polyline_seen_from_below_is_put_right(document, space, path):
    corners = [(0, 0), (-5, 0), (-5, 5), (0, 5)]
    space.add_lwpolyline(corners, close=True, dxfattribs={"extrusion": (0, 0, -1)})
    assert imported(document, path).project.layout.xs == (0, 5)


def test_thick_walls_close_on_their_centre_lines(document, space, path):
    room(space, 0, 0, 5, 5, "A")
    room(space, 5.2, 0, 10, 5, "B")
    room(space, 0, 5.2, 10, 10, "C")
    room(space, 0, 10.2, 4.85, 15, "D")  # nearly in line with the wall between A and B
    assert "borders moved by at most 0.1 m" in said(imported(document, path))
    assert read(path, snap=0).project.layout.ys == (0, 5, 5.2, 10, 10.2, 15)
    layout = read(path, snap=0.2).project.layout
    assert (layout.xs, layout.ys) == ((0, 4.85, 5.1, 10), (0, 5.1, 10.1, 15))
    assert layout.grid.tolist() == [[0, 0, 1], [2, 2, 2], [3, -1, -1]]


def test_the_inside_of_a_double_wall_is_no_cell(document, space, path):
    room(space, -0.3, -0.3, 10.3, 5.3)
    room(space, 0, 0, 4.85, 5)
    room(space, 5.15, 0, 10, 5)
    opened = imported(document, path)
    assert (len(names(opened)), opened.project.layout.xs) == (2, (-0.15, 5, 10.15))


def test_a_courtyard_is_empty_unless_it_has_a_name(document, space, path):
    for box, name in zip(
        [(0, 0, 15, 5), (0, 5, 5, 10), (10, 5, 15, 10), (0, 10, 15, 15)], "ABCD", strict=True
    ):
        room(space, *box, name)
    opened = imported(document, path)
    assert borders(opened.project.layout) == floor("DDD B.C AAA")
    assert "1 area round or between the rooms" in said(opened)
    text(space, "E", 7, 7)
    assert borders(imported(document, path).project.layout) == floor("DDD BEC AAA")


def test_everything_left_out_is_counted(document, space, path):
    room(space, 0, 0, 5, 5, "A")
    room(space, 4, 4, 9, 9, "B")
    space.add_arc((1, 1), 1, 0, 90)
    space.add_lwpolyline([(20, 0, 0), (25, 0, 1), (25, 5, 0)], "xyb")
    space.add_circle((2, 2), 1)
    space.add_line((0, 0), (3, 2))
    space.add_lwpolyline([(10, 0), (15, 0), (10, 5)], close=True)
    space.add_point((1, 1))
    space.add_blockref("missing", (0, 0))
    text(space, "Triangle", 11, 1)
    notices = said(imported(document, path, accept_losses=True))
    for part in (
        "1 arc",
        "1 circle",
        "1 slanted line",
        "2 open curves or slanted polylines",
        "1 point",
        "1 missing block",
        "1 text lies in no room: “Triangle”",
        "Outlines overlap at (4.5, 4.5)",
    ):
        assert part in notices


def test_a_drawing_with_nothing_usable_says_what_it_has(document, space, path):
    document.saveas(path)
    assert "no straight lines" in refusal(path)
    space.add_lwpolyline([(0, 0), (6, 0), (5, 3), (0, 4)], close=True)
    text(space, "A", 1, 1)
    document.saveas(path)
    assert "slanted or curved, and cells need walls at right angles. That concerns “A”" in refusal(
        path
    )
    assert "1 open curve or slanted polyline" in refusal(path)
    space.delete_all_entities()
    space.add_lwpolyline([(0, 0), (9, 0), (9, 9), (0, 9)])
    document.saveas(path)
    assert "openings wider than a doorway" in refusal(path)


def test_hidden_layers_are_read_only_when_asked_for(document, space, path):
    document.layers.add("Old").freeze()
    room(space, 0, 0, 5, 5, "A", "Rooms")
    room(space, 5, 0, 10, 5, "B", "Old")
    opened = imported(document, path)
    assert (names(opened), "“Old” (1 object)" in said(opened)) == (["A"], True)
    assert names(read(path, layers=["ROOMS", "Old"])) == ["A", "B"]
    assert "The layers are “Names”, “Old” and “Rooms”" in refusal(path, layers=["Walls"])


def test_the_unit_is_the_headers_unless_it_is_given(document, space, path):
    room(space, 0, 0, 5, 5, "A")
    document.units = 4
    opened = imported(document, path)
    assert (opened.project.layout.unit, "Check the unit" in said(opened)) == ("mm", True)
    opened = read(path, unit=Unit.FOOT)
    assert (opened.project.layout.unit, opened.notices) == ("ft", ())


def test_a_bare_old_file_has_no_unit_and_keeps_its_letters(path):
    from ezdxf.addons import r12writer

    with r12writer(path) as writer:
        writer.add_polyline_2d([(0, 0), (5, 0), (5, 5), (0, 5)], closed=True)
        writer.add_text("Küche \\U+0416", (1, 1))
    opened = read(path)
    assert (names(opened), "gives no unit" in said(opened)) == (["Küche Ж"], True)


@pytest.mark.parametrize(
    "resave",
    [
        lambda text: text.encode("utf-16"),
        lambda text: text.encode("utf-8-sig"),
        lambda text: text.encode("cp1252"),
        lambda text: text.replace("\n", "  \r\n").encode(),
    ],
)
def test_a_file_that_an_editor_saved_again_is_read(document, space, path, resave):
    room(space, 0, 0, 5, 5, "Küche")
    clean = imported(document, path)
    assert read(path, resave(path.read_text("utf-8"))) == clean


def test_binary_dxf(document, space, path):
    room(space, 0, 0, 5, 5, "Küche")
    document.saveas(path, fmt="bin")
    assert names(read(path)) == ["Küche"]


def test_a_damaged_file_goes_through_recovery(document, space, path):
    room(space, 0, 0, 5, 5, "A")
    room(space, 5, 0, 10, 5, "B")
    document.saveas(path)
    content = path.read_bytes()
    opened = read(path, content[: content.index(b"OBJECTS") - 40].rsplit(b"TEXT", 1)[0] + b"TE")
    assert (names(opened), "cut short" in said(opened)) == (["A", "Cell 1"], True)
    opened = read(path, content.replace(b"ENDSEC", b"EN", 1).replace(b" 70\n1\n", b" 70\n1.x\n"))
    assert (names(opened), "is damaged" in said(opened)) == (["A", "B"], True)
    assert "not a DXF drawing" in refusal(path, "name,x,y")
    assert "DWG" in refusal(path, b"AC1027\0\0")


def test_mutated_drawings_give_a_floor_or_a_plain_error(path):
    document, rng, refused = ezdxf.new("R12"), random.Random(4), 0
    block = document.blocks.new("room")
    block.add_polyline2d([(0, 0), (5, 0), (5, 5), (0, 5)], close=True)
    block.add_arc((1, 1), 1, 0, 90)
    text(block, "A", 1, 1)
    document.modelspace().add_blockref("room", (0, 0)).grid((2, 2), (5, 5))
    document.saveas(path)
    head, body = path.read_bytes().split(b"BLOCKS")
    for _ in range(120):
        content = head + b"BLOCKS" + mutated(body, rng, [b"e300", b"nan", b"-", b"\n", b"99"])
        try:
            assert names(read(path, content))
        except InputError:
            refused += 1
    assert 0 < refused < 120


@pytest.mark.parametrize(
    ("levels", "copies", "cause"),
    [(12, 10, "500,000 entities once its blocks"), (40, 1, "32 levels"), (0, 1, "contains itself")],
)
def test_blocks_are_counted_before_they_are_unfolded(document, space, path, levels, copies, cause):
    for level in range(levels + 1):
        block = document.blocks.new(f"b{level}")
        room(block, 0, 0, 1, 1)
        for _ in range(copies * (level < levels or not levels)):
            block.add_blockref(f"b{min(level + 1, levels)}", (0, 0))
    space.add_blockref("b0", (0, 0))
    document.saveas(path)
    assert cause in refusal(path)


def test_too_many_entities_or_crossings_are_refused(document, space, path, monkeypatch):
    assert "500,000 entities" in refusal(path, "0\nSECTION\n" + "  0\nLINE\n" * 530_000)
    for k in range(100):
        space.add_line((0, k), (99, k))
        space.add_line((k, 0), (k, 99))
    document.saveas(path)
    monkeypatch.setattr(runs, "MAX_CROSSINGS", 5000)
    assert "5,000 places where lines meet" in refusal(path)


def test_reading_can_be_cancelled(document, path):
    def cancel(_share):
        raise CancelledError

    with pytest.raises(CancelledError):
        imported(document, path, progress=cancel)
