import re
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from PySide6.QtCore import QPointF, QRect, QRectF
from PySide6.QtGui import QColor, QImage, QPainter

from spdp_gui.drawing import style
from spdp_gui.drawing.floor.legend import Key, keys_for
from spdp_gui.drawing.floor.marks import paint_ground, paint_marks
from spdp_gui.drawing.floor.painter import FloorPainter
from spdp_gui.drawing.floor.shapes import FloorShapes
from spdp_gui.drawing.floor.squares import color_table, paint_squares
from spdp_gui.drawing.floor.underlay import UnderlayDrawing
from spdp_gui.drawing.options import Overlays
from spdp_gui.drawing.scene import Scene, scenes_of
from spdp_gui.drawing.viewport import Viewport
from spdp_gui.layout.model import Cell, Layout
from spdp_gui.layout.rules import Rules
from spdp_gui.layout.underlay import Underlay
from spdp_gui.results.records import Options, Reason, ReasonKind
from tests.drawing.runs import named_example, paper_run
from tests.floors import drawn, small_floors

AREA = QRectF(0, 0, 440, 340)
VIEW = Viewport.fitting((0, 0, 20, 15), AREA, 20)
PLAIN = Overlays()


def picture(paint):
    image = QImage(AREA.size().toSize(), QImage.Format.Format_RGB32)
    image.fill(QColor("white"))
    with QPainter(image) as painter:
        paint(painter)
    return image


def floor_on(painter, layout, rules=None):
    shapes = FloorShapes.of(layout, rules or Rules())
    return FloorPainter(painter, Viewport.fitting(layout.bounds, AREA, 20), shapes, AREA)


def picture_of(scene, overlays=PLAIN, share=1.0):
    def paint(painter):
        floor = floor_on(painter, scene.layout, scene.options.rules)
        paint_ground(floor, scene.options, overlays)
        paint_marks(floor, scene, overlays, share)

    return picture(paint)


def color_at(image, point):
    return image.pixelColor(VIEW.to_pixel(point).toPoint()).name()


def labels_of(layout, rules=None):
    found = []

    def collect(painter):
        floor = floor_on(painter, layout, rules)
        found.extend((floor.label(cell), floor.viewport) for cell in range(len(layout.cells)))

    picture(collect)
    return found


def test_the_viewport_flips_y_and_zooms_round_the_pointer():
    assert VIEW.to_pixel((0, 15)) == QPointF(20, 20)
    assert VIEW.to_pixel((20, 0)) == QPointF(420, 320)
    assert VIEW.transform.map(QPointF(20, 0)) == QPointF(420, 320)
    assert VIEW.zoomed(3, QPointF(120, 120)).to_floor(QPointF(120, 120)) == pytest.approx((5, 10))
    assert VIEW.panned(QPointF(5, 7)).to_pixel((0, 15)) == QPointF(25, 27)


@settings(max_examples=60)
@given(
    small_floors(most=6), st.sampled_from(["A", "Goods in", "Final assembly and test", "溶接工場"])
)
def test_a_label_lies_wholly_inside_its_cell(layout, name):
    cells = tuple(Cell(f"{name} {k}") for k in range(len(layout.cells)))
    for cell, (label, viewport) in enumerate(labels_of(replace(layout, cells=cells))):
        if label:
            left, bottom, right, top = viewport.to_box(label.rect)
            i, k = np.searchsorted(layout.xs, (left, right))
            j, n = np.searchsorted(layout.ys, (bottom, top))
            assert min(i, j) > 0
            assert (layout.grid[j - 1 : n, i - 1 : k] == cell).all()


def test_a_ring_and_a_narrow_cell_get_their_whole_names():
    layout = drawn("AAAAB A..AB AAAAB", xs=(0, 4, 8, 12, 16, 17.5), ys=(0, 4, 8, 12))
    names = Cell("Machining"), Cell("Main corridor")
    (ring, _), (narrow, _) = labels_of(replace(layout, cells=names))
    assert (ring.lines, ring.turned) == (("Machining",), False)
    assert (narrow.lines, narrow.turned) == (("Main corridor",), True)


def test_a_shortened_name_keeps_its_number():
    layout = drawn("ABC DDD", xs=(0, 3, 6, 20), ys=(0, 14, 15))
    names = Cell("Meeting rooms (12)"), Cell("Meetingroom7"), Cell("C"), Cell("D")
    (one, _), (other, _), *_ = labels_of(replace(layout, cells=names))
    assert re.fullmatch(r"Me\w*…\(12\)", one.lines[0])
    assert re.fullmatch(r"Me\w*…7", other.lines[0])


def test_a_corridor_has_its_name_beside_its_lanes_which_end_at_the_outer_wall():
    layout = drawn("ACB CCC DDD", xs=(0, 8, 12, 20), ys=(0, 5, 9, 15))
    rules = Rules(aisle_cells=("C",), lane_width=2)
    label, viewport = labels_of(layout, rules)[2]
    left, bottom, right, top = viewport.to_box(label.rect)
    assert top < 7 or (bottom > 7 and not left < 10 < right)
    image = picture_of(Scene(layout, Options(rules=rules)))
    assert color_at(image, (0.5, 7.5)) != color_at(image, (0.5, 8.5))
    assert color_at(image, (-0.5, 7.5)) == "#ffffff"


def test_a_ragged_cell_gets_a_label():
    rows, columns = np.indices((200, 200))
    axis = tuple(range(201))
    layout = Layout(axis, axis, (rows > columns).astype(int), (Cell("Low"), Cell("High")))
    (low, _), (high, _) = labels_of(layout)
    assert low.centre.x() > high.centre.x()
    assert low.centre.y() > high.centre.y()


def test_a_bare_grid_has_the_cells_colours_and_repaints_alike_in_parts():
    layout = named_example()
    colors = color_table([cell.color for cell in layout.cells])

    def squares(*areas):
        grid = layout.xs, layout.ys, layout.grid
        return picture(lambda p: [paint_squares(p, VIEW, area, *grid, colors) for area in areas])

    whole = squares(AREA.toRect())
    assert color_at(whole, (1, 14)) == layout.cells[0].color
    assert color_at(whole, (19, 1)) == layout.cells[3].color
    assert color_at(whole, (15, 5)) == style.BORDER
    assert color_at(whole, (-0.5, 5)) == "#ffffff"
    assert squares(QRect(0, 0, 120, 340), QRect(120, 0, 320, 340)) == whole


def test_a_subtour_has_its_own_colour_and_the_rest_the_paths():
    image = picture_of(scenes_of(paper_run())[0])
    assert color_at(image, (5, 13.7)) == style.cut_color(0)
    assert color_at(image, (17.5, 10)) == style.PATH


def test_an_edge_is_drawn_by_its_value():
    run = paper_run()

    def ink(value):
        step = replace(run.iterations[0], edge_values=((2, value),), cuts=())
        scene = Scene(run.layout, run.options, step, every_round=True)
        image, at = picture_of(scene), VIEW.to_pixel((10, 15))
        return sum(255 - image.pixelColor(int(at.x()), y).red() for y in range(12, 28))

    assert ink(0.15) < ink(0.5) < ink(1.0)


def test_the_final_path_is_drawn_from_its_start():
    scene = scenes_of(paper_run())[-1]
    early, late = picture_of(scene, share=0.3), picture_of(scene)
    assert color_at(early, (5, 14)) == color_at(late, (19, 10)) == style.PATH
    assert color_at(early, (19, 10)) != style.PATH


@pytest.mark.parametrize(
    ("rules", "key"),
    [
        (Rules(blocked=(((15, 0), (15, 10)),)), Key.BLOCKED),
        (Rules(required=(((15, 0), (15, 10)),)), Key.REQUIRED),
        (Rules(no_outer_wall=True), Key.CLOSED_WALL),
        (Rules(ends=((15, 0),)), Key.FIXED_END),
        (Rules(skipped=("Paint",)), Key.SKIPPED),
        (Rules(min_edge=6), Key.TOO_SHORT),
    ],
)
def test_each_rule_shows_on_the_floor_and_in_the_legend(rules, key):
    scene = Scene(named_example(), Options(rules=rules))
    assert picture_of(scene) != picture_of(replace(scene, options=Options()))
    assert keys_for([scene], PLAIN) == [key]


def test_the_reason_for_no_path_marks_its_cells():
    run = paper_run()
    reason = Reason(ReasonKind.CONFLICT, "", cells=(3,))
    image = picture_of(
        Scene(run.layout, run.options, replace(run.result, track=None, reason=reason))
    )
    assert color_at(image, (19, 1)) != run.layout.cells[3].color
    assert color_at(image, (1, 1)) == run.layout.cells[1].color


def test_overlays_draw_on_nodes_and_between_neighbours():
    scene = Scene(named_example(), Options())
    assert color_at(picture_of(scene, Overlays(node_numbers=True)), (14.72, 10.1)) == "#ffffff"
    between = picture_of(scene, Overlays(adjacency=True))
    assert color_at(between, (17.5, 8)) != color_at(picture_of(scene), (17.5, 8))


def test_an_underlays_lines_lie_in_its_box():
    drawing = UnderlayDrawing(Underlay((10, 0, 20, 10), lines=(((0, 0.5), (1, 0.5)),), opacity=1))
    image = picture(lambda painter: drawing.paint(painter, VIEW))
    assert (color_at(image, (15, 5)), color_at(image, (5, 5))) == (style.INK, "#ffffff")
