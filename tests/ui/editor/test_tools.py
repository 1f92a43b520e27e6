import numpy as np
import pytest
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QWheelEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from spdp_gui.layout.model import Layout
from spdp_gui.layout.rules import Rules
from tests.ui.user import LEFT, MIDDLE, RIGHT, SHIFT


def test_each_drag_draws_a_new_department_and_shift_extends_it(user):
    user.load(".... .... ....")
    user.drag((0.5, 0.5), (1.5, 1.5))
    user.drag((2.5, 0.5), (9, 9))
    user.drag((0.5, 2.5), (1.5, 2.5), keys=SHIFT)
    assert user.floor == "2222 1122 1122"
    first, second = user.document.layout.cells
    assert first.color != second.color
    user.press("Ctrl+Z", "Ctrl+Z")
    assert (user.floor, user.document.layout.cells) == (".... 11.. 11..", (first,))
    user.press("Ctrl+Y")
    assert user.floor == "..22 1122 1122"


def test_an_edited_floor_looks_the_same_as_that_floor_opened_afresh(user):
    user.load("AAAB CCCB DDDD")
    user.canvas.grab()
    user.drag((1.5, 1.5), (2.5, 2.5))
    user.editor.state.choose(None)
    edited, layout = user.canvas.grab().toImage(), user.document.layout
    user.load("..")
    user.canvas.grab()
    user.load(layout)
    assert user.canvas.grab().toImage() == edited


def test_a_stray_click_or_a_drag_off_the_floor_makes_no_cell(user):
    user.load(".. ..")
    user.drag((0.5, 0.5))
    user.drag((-0.1, 0.5), (-0.1, 1.5))
    assert not user.document.layout.cells
    assert not user.document.modified


def test_a_fast_stroke_has_no_holes_and_is_one_undo_step(user):
    user.load(Layout.blank(60, 40))
    user.press("B")
    user.drag((0.5, 0.5), (30.5, 20.5), (59.5, 39.5))
    assert user.document.problems == []
    assert user.document.layout.areas == (59 + 39 + 1,)
    assert user.document.undo_stack.count() == 1


def test_the_brush_shows_at_once_and_goes_on_with_its_cell(user):
    user.load("..... ..... .....")
    user.press("B")
    user.hold((0.5, 0.5), (2.5, 0.5))
    assert user.color_at((1.5, 0.5)) == "#c6dbef"
    user.let_go((2.5, 0.5))
    user.press("]", "]")
    user.drag((3.5, 1.5))
    assert user.floor == "..111 ..111 11111"


def test_right_click_picks_a_cell_to_paint_fill_and_erase(user):
    user.load("AAB. AAB. ....")
    user.drag((2.5, 2.5), button=RIGHT)
    user.drag((3.5, 2.5))
    assert user.floor == "AABB AAB. ...."
    user.press("F")
    user.drag((0.5, 0.5))
    assert user.floor == "AABB AABB BBBB"
    user.press("N")
    user.drag((0.5, 2.5))
    user.press("E")
    user.drag((0.5, 0.5), (3.5, 0.5))
    assert user.floor == "33BB 33BB ...."


@pytest.mark.parametrize("key", ["Esc", "Ctrl+Z"])
def test_a_key_in_mid_drag_drops_the_stroke(user, key):
    user.load("... ...")
    user.drag((0.5, 0.5), (0.5, 1.5))
    user.hold((1.5, 0.5), (2.5, 1.5))
    user.press(key)
    user.let_go((2.5, 1.5))
    assert user.floor == {"Esc": "1.. 1..", "Ctrl+Z": "... ..."}[key]


def test_select_moves_nudges_and_deletes_a_cell(user):
    user.load(".... AA.. AB..")
    user.press("V")
    user.drag((0.5, 0.5), (9.5, 0.6))
    assert user.floor == ".... ..AA .BA."
    user.press("Up", "Up")
    assert user.floor == "..AA ..A. .B.."
    user.press("Del")
    assert [cell.name for cell in user.document.layout.cells] == ["B"]


def test_an_area_moves_with_its_rules(user):
    user.load("AB.. AB..")
    user.document.set_rules(Rules(blocked=(((1, 0), (1, 2)),)), "")
    user.press("V")
    user.drag((0.5, 0.5), (1.5, 1.5), keys=SHIFT)
    user.drag((0.5, 0.5), (1.5, 0.5))
    user.press("Right")
    assert user.floor == "..AB ..AB"
    assert user.document.rules.blocked == (((3, 0), (3, 2)),)
    user.press("Ctrl+A", "Del")
    assert not user.document.layout.cells


def test_a_cell_keeps_its_size_when_moved_on_an_uneven_floor(user):
    user.load("A..", xs=(0, 1.25, 4, 10), ys=(0, 3))
    user.press("V")
    user.drag((0.5, 1), (4.6, 1))
    assert user.document.layout.xs == (0, 1.25, 4, 5.25, 10)
    assert user.floor == "..A."


def test_grid_lines_are_added_at_round_numbers(user):
    user.load("AB", xs=(0, 70, 200), ys=(0, 100))
    user.press("L")
    user.drag((30, 50))
    user.drag((30, 60), keys=SHIFT)
    assert (user.document.layout.xs, user.document.layout.ys) == ((0, 30, 70, 200), (0, 60, 100))
    assert user.floor == "AAB AAB"


def test_borders_are_blocked_required_and_freed(user):
    user.load("ABC DEF")
    border = (1, 2), (1, 1)
    user.press("X")
    user.drag((1, 1.5))
    assert user.document.rules == Rules(blocked=(border,))
    user.press("Q")
    user.drag((1, 1.5))
    assert user.document.rules == Rules(required=(border,))
    user.drag((1, 1.5))
    assert user.document.rules == Rules()
    user.drag((0.5, 0.5))
    assert user.document.undo_stack.count() == 3


def test_tracing_marks_the_borders_followed_but_not_those_crossed(user):
    user.load("ABC DEF")
    user.press("X")
    user.drag((0.5, 1), (1, 1.01), (2.01, 1))
    assert user.document.rules.blocked == (((0, 1), (1, 1)), ((1, 1), (2, 1)))


def test_at_most_two_ends_are_fixed(user):
    user.load("AB CD")
    user.press("D")
    for point in [(0.02, 0), (1, 1.02), (2, 2), (0.5, 0.5)]:
        user.drag(point)
    assert user.document.rules.ends == ((1, 1), (2, 2))
    user.drag((1, 1))
    assert user.document.rules.ends == ((2, 2),)


def test_zoom_keeps_the_point_under_the_pointer_and_fit_comes_back(user):
    user.load("AB CD")
    fitted, at = user.canvas.viewport, QPointF(300, 200)
    none = Qt.MouseButton.NoButton, Qt.KeyboardModifier.NoModifier, Qt.ScrollPhase.NoScrollPhase
    QApplication.sendEvent(user.canvas, QWheelEvent(at, at, QPoint(), QPoint(0, 240), *none, False))
    assert user.canvas.viewport.scale == pytest.approx(fitted.scale * 1.25**2)
    assert user.canvas.viewport.to_floor(at) == pytest.approx(fitted.to_floor(at))
    user.press("Ctrl+0")
    assert user.canvas.viewport == fitted


@pytest.mark.parametrize("button", [MIDDLE, LEFT])
def test_the_middle_button_or_space_pans_without_painting(user, button):
    user.load("AB CD")
    start, before = user.pixel((1, 1)), user.canvas.viewport.to_pixel((1, 1))
    if button == LEFT:
        QTest.keyPress(user.canvas, Qt.Key.Key_Space)
    QTest.mousePress(user.canvas, button, pos=start)
    QTest.mouseMove(user.canvas, start + QPoint(40, -25))
    QTest.mouseRelease(user.canvas, button, pos=start + QPoint(40, -25))
    assert user.canvas.viewport.to_pixel((1, 1)) == before + QPointF(40, -25)
    assert not user.document.modified


def test_the_status_bar_gives_the_position_and_the_dragged_size(user):
    user.load(Layout.blank(120, 100, 0.5))
    user.hold((10.25, 20.25), (49.8, 39.8))
    assert user.window.status.measure.text() == "40 × 20 m"
    assert user.window.status.position.text() == "x 49.8 m    y 39.8 m"
    user.let_go((49.8, 39.8))
    assert np.count_nonzero(user.document.layout.grid == 0) == 80 * 40


@pytest.mark.parametrize("key", ["G", "Ctrl+K", "Ctrl+J"])
def test_overlays_come_and_go(user, key):
    user.load("AAB AAB CCC")
    plain = user.canvas.grab().toImage()
    user.press(key)
    assert user.canvas.grab().toImage() != plain
    user.press(key)
    assert user.canvas.grab().toImage() == plain
