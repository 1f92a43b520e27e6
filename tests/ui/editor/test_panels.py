from dataclasses import replace

import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QGuiApplication
from PySide6.QtTest import QTest

from spdp_gui.layout.model import Unit
from spdp_gui.layout.rules import Rules, Shape
from spdp_gui.layout.underlay import Underlay
from spdp_gui.ui.editor.panels.cell_model import AREA, SERVE
from tests.floors import drawn
from tests.ui.user import LEFT, RIGHT, choose_file, fill_in


def names(user):
    return [cell.name for cell in user.document.layout.cells]


def test_a_cell_is_skipped_renamed_recoloured_and_deleted(user):
    user.load("AAB CCB", ys=(0, 1, 3.5))
    cells = user.editor.cells
    user.click_row(cells.view, 0, SERVE)
    user.click_row(cells.view, 0)
    assert cells.view.model().index(0, AREA).data() == "5"
    assert cells.neighbours_note.text() == "Next to B and C."
    user.press("F2")
    user.type("  <b>R&D</b> ")
    assert user.document.rules.skipped == ("<b>R&D</b>",)
    assert "“<b>R&D</b>”" in user.editor.hint.text()

    user.dialogs.answer(lambda dialog: (dialog.setCurrentColor(QColor("#123456")), dialog.accept()))
    cells.cell_actions[1].trigger()
    assert user.color_at((0.2, 1.2)) == "#123456"
    user.press("Del")
    assert (user.floor, user.document.rules) == ("..B CCB", Rules())


def test_a_floor_in_millimetres_lists_its_areas_in_square_metres(user):
    user.load(replace(drawn("AB", xs=(0, 4000, 9000), ys=(0, 2500)), unit=Unit.MILLIMETRE))
    model = user.editor.cells.view.model()
    assert model.headerData(AREA, Qt.Orientation.Horizontal) == "Area, m²"
    assert [model.index(row, AREA).data() for row in (0, 1)] == ["10", "12.5"]


def test_a_name_that_is_taken_is_refused(user):
    user.load("AB")
    user.press("V")
    QTest.mouseDClick(user.canvas, LEFT, pos=user.pixel((1.5, 0.5)))
    user.type("A")
    QTest.qWait(20)
    assert user.dialogs.texts == ["There is already a cell called “A”."]
    assert names(user) == ["A", "B"]


def test_a_half_typed_name_does_not_reach_the_next_floor(user):
    user.load("AB")
    user.drag((1.5, 0.5), button=RIGHT)
    user.press("F2", "Q")
    user.load("CD")
    assert (names(user), user.document.modified) == (["C", "D"], False)


def test_a_dialog_opens_ready_to_type_into_and_enter_accepts(user):
    def answer(dialog):
        assert QTest.qWaitForWindowActive(dialog)
        QTest.keyClicks(dialog.focusWidget(), "3")
        QTest.keyClick(dialog.focusWidget(), Qt.Key.Key_Return)
        if dialog.isVisible():
            dialog.reject()

    user.load("AB")
    user.dialogs.answer(answer)
    user.press("Ctrl+R")
    assert user.floor == "AB."


def test_the_chosen_cell_stays_chosen_when_an_earlier_one_comes_back(user):
    user.load("ABC")
    user.drag((0.5, 0.5), button=RIGHT)
    user.press("Del")
    user.drag((2.5, 0.5), button=RIGHT)
    user.press("Ctrl+Z")
    user.drag((1.5, 0.5))
    assert user.floor == "ACC"


def test_showing_neighbours_fades_the_other_cells(user):
    user.load("ABC")
    before = [user.color_at((x, 0.2)) for x in (1.5, 2.5)]
    user.click_row(user.editor.cells.view, 0)
    user.editor.cells.neighbours_action.trigger()
    assert user.color_at((1.5, 0.2)) == before[0]
    assert user.color_at((2.5, 0.2)) != before[1]


def test_a_cell_in_two_pieces_is_listed_while_painting_shown_and_split(user, qtbot):
    user.load("AAAA")
    problems = user.editor.problems
    user.press("E")
    user.hold((1.5, 0.5))
    qtbot.waitUntil(lambda: problems.list.count() == 1)
    user.let_go((1.5, 0.5))
    user.click_row(problems.list, 0)
    assert user.editor.state.display.place == (0, 0, 1, 1)
    problems.cure.click()
    assert (user.floor, names(user)) == ("2.AA", ["A", "A 2"])
    assert problems.heading.text() == "1 problem to mend"
    problems.cure.click()
    assert user.document.rules.aisle_width == 1
    assert problems.heading.text() == "✓ Ready to solve"


def test_a_stranded_rule_is_listed_and_removed_alone(user):
    user.load("ABC")
    stranded, kept = ((1, 0), (1, 1)), ((2, 0), (2, 1))
    user.document.set_rules(Rules(blocked=(kept, stranded)), "")
    user.drag((0.5, 0.5), button=RIGHT)
    user.drag((1.5, 0.5))
    problems = user.editor.problems
    assert problems.list.item(0).text().endswith("lies on no border.")
    problems.cure.click()
    assert user.document.rules.blocked == (kept,)
    assert problems.cure.text() == "Delete the Cell"
    problems.cure.click()
    assert names(user) == ["A", "C"]


def test_the_rules_panel_sets_lists_and_lifts_rules(user):
    user.load("AB")
    panel = user.editor.rules
    user.editor.tabs.setCurrentWidget(panel)
    panel.shape.setCurrentText("Closed loop")
    panel.no_outer_wall.click()
    panel.min_edge.setFocus()
    panel.min_edge.selectAll()
    user.type("0,75")
    everything = Rules(Shape.LOOP, no_outer_wall=True, min_edge=0.75)
    assert (user.document.rules, user.editor.tabs.tabText(1)) == (everything, "Rules (3)")
    user.click_row(panel.list, 1)
    user.press("Del")
    assert user.document.rules == replace(everything, no_outer_wall=False)
    user.press(*["Ctrl+Z"] * 4)
    assert (panel.shape.currentText(), panel.min_edge.value(), panel.list.count()) == ("Path", 0, 0)


def test_the_floor_grows_and_gets_finer_squares(user):
    user.load("AB")
    user.dialogs.answer(fill_in(floor_width=3, square=0.5))
    user.press("Ctrl+R")
    assert (user.floor, user.document.layout.areas) == ("AABB.. AABB..", (1, 1))


def test_the_floor_does_not_shrink_into_its_cells_or_grow_past_the_limit(user):
    user.load("AB")
    outcomes = []
    for width in (1, 10**9):
        user.dialogs.answer(
            lambda d, w=width: (fill_in(floor_width=w)(d), outcomes.append(d.outcome.text()))
        )
        user.press("Ctrl+R")
    assert "cut off cells, which take up 2 × 1 m" in outcomes[0]
    assert "the limit is 4,000" in outcomes[1]
    assert not user.document.modified


@pytest.mark.parametrize(
    ("convert", "stretch_to", "side"), [(True, 0, 1 / 0.3048), (False, 0, 1), (False, 5, 5)]
)
def test_the_unit_changes_and_the_cells_stretch(user, convert, stretch_to, side):
    def answer(dialog):
        dialog.unit.setCurrentText("ft")
        dialog.convert.setChecked(convert)
        dialog.stretch.setChecked(bool(stretch_to))
        fill_in(**{"square": stretch_to} if stretch_to else {})(dialog)

    user.load("AB")
    user.document.set_rules(Rules(ends=((1, 1),)), "")
    user.dialogs.answer(answer)
    user.press("Ctrl+R")
    assert (user.floor, user.document.layout.unit) == ("AB", Unit.FOOT)
    assert user.document.rules.ends[0] == pytest.approx((side, side))
    assert user.document.problems == []


def test_a_grid_line_is_added_at_a_typed_place(user):
    outcomes = []
    user.load("AB")
    user.dialogs.answer(fill_in(position=0.125))
    user.editor.commands.line_action.trigger()
    user.dialogs.answer(lambda d: (fill_in(position=7)(d), outcomes.append(d.outcome.text())))
    user.editor.commands.line_action.trigger()
    assert user.document.layout.xs == (0, 0.125, 1, 2)
    assert outcomes == ["⚠ A grid line must lie on the floor, between 0 m and 2 m."]


def test_a_pasted_block_fills_an_empty_floor_and_joins_a_painted_one(user):
    QGuiApplication.clipboard().setText("A\tB\r\nA\tC\r\n")
    user.press("Ctrl+V")
    assert user.floor == "AB AC"
    user.press("V")
    user.drag((1.5, 0.5))
    QGuiApplication.clipboard().setText("A\tD\n")
    user.press("Ctrl+V")
    assert user.floor == "AB. AAD"
    assert user.window.status.message.text() == "Pasted 2 cells, 2 × 1 m in all."


def test_the_matrix_is_shown_and_saved(user, tmp_path):
    shown = []

    def answer(dialog):
        shown.extend(dialog.table.model().index(0, column).data() for column in range(3))
        dialog.save_button.click()
        dialog.reject()

    user.load("ABC")
    user.dialogs.answer(answer, choose_file(tmp_path / "matrix"))
    user.editor.commands.matrix_action.trigger()
    assert shown == ["0", "1", "0"]
    assert (tmp_path / "matrix.csv").read_text("utf-8-sig").split()[2] == "B,1,0,1"


def test_the_underlay_is_hidden_faded_and_removed(user):
    user.load("AB")
    bare = user.canvas.grab().toImage()
    user.document.set_underlay(Underlay((0, 0, 2, 1), lines=(((0, 0), (1, 1)),)), "")
    traced = user.canvas.grab().toImage()
    user.press("U")
    assert traced != bare == user.canvas.grab().toImage()
    user.press("U")
    user.editor.underlay.slider.setValue(20)
    assert user.document.underlay.opacity == 0.2
    assert user.canvas.grab().toImage() not in (bare, traced)
    user.editor.underlay.remove_action.trigger()
    assert user.document.underlay is None
    user.press("Ctrl+Z", "Ctrl+Z")
    assert user.canvas.grab().toImage() == traced
