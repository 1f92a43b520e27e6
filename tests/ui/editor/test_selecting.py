"""The Select tool: the floating selection, walls and handles."""

import pytest
from PySide6.QtCore import Qt

from spdp_gui.formats import table
from spdp_gui.layout.edits.pairs import cell_box
from spdp_gui.layout.generate import random_layout
from spdp_gui.layout.rules import Rules
from spdp_gui.results.records import Algorithm, Options
from tests.ui.user import SHIFT, choose_file, fill_in

CONTROL = Qt.KeyboardModifier.ControlModifier


@pytest.fixture
def floating(user):
    """A has been dragged onto B."""
    user.load("ABBC.")
    user.press("V")
    user.drag((0.5, 0.5), (1.5, 0.5))
    assert user.floor == ".ABC."
    return user


def boxes(user):
    layout = user.document.layout
    return [cell_box(layout, cell) for cell in range(len(layout.cells))]


def test_a_moved_cell_says_what_it_covers_and_gives_it_back(floating):
    user, state = floating, floating.editor.state
    assert state.selection.covers == "1 m² of “B”"
    assert "Enter puts it down" in user.editor.hint.text()
    user.press("Right", "Right")
    assert (user.floor, state.selection.covers) == (".BBA.", "all of “C”")
    user.drag((3.5, 0.5), (0.5, 0.5))
    assert (user.floor, state.selection.covers) == ("ABBC.", "")
    assert user.document.undo_stack.count() == 4


def test_a_cell_is_shown_where_the_drag_has_it_before_it_is_let_go(user):
    user.load("A...B")
    user.press("V")
    floor, cell = user.color_at((2.2, 0.2)), user.color_at((0.2, 0.2))
    user.hold((0.5, 0.5), (2.5, 0.5))
    assert user.floor == "A...B"
    assert user.color_at((0.2, 0.2)) != cell
    assert user.color_at((2.2, 0.2)) != floor
    user.let_go((2.5, 0.5))
    assert user.floor == "..A.B"


def test_it_floats_on_after_undo_redo_a_new_name_and_a_new_rule(floating):
    user = floating
    user.press("Right", "Right", "Ctrl+Z", "Ctrl+Z", "Ctrl+Y")
    assert user.floor == ".BAC."
    user.press("F2")
    user.type("X")
    user.document.set_rules(Rules(skipped=("X",)), "")
    user.press("Right", "Right")
    assert (user.floor, user.document.rules.skipped) == (".BBCX", ("X",))


@pytest.mark.parametrize("key", ["Return", "R", "PgDown", "Ctrl+R"])
def test_putting_it_down_keeps_what_is_shown_and_says_what_was_covered(floating, key):
    floating.dialogs.answer(fill_in(floor_width=6))
    floating.press(key)
    assert floating.floor.rstrip(".") == ".ABC"
    assert floating.window.status.message.text().startswith("Put down over 1 m² of “B”.")
    floating.document.undo_stack.setIndex(0)
    assert floating.floor == "ABBC."


@pytest.mark.parametrize(
    ("key", "floor"), [("Esc", "ABBC."), ("Del", ".BBC."), ("Ctrl+X", ".BBC.")]
)
def test_taking_it_away_uncovers_the_floor(floating, key, floor):
    floating.press("Right", key)
    assert (floating.floor, floating.window.status.message.text()) == (floor, "")


def test_save_solve_and_closing_all_take_the_floor_as_it_is_shown(floating, qtbot, tmp_path):
    user, shown = floating, floating.document.layout
    user.dialogs.answer("Cancel")
    assert not user.window.close()
    user.dialogs.answer(choose_file(tmp_path / "floor.spdp"))
    user.press("Ctrl+S", "F5")
    assert table.read(tmp_path / "floor.spdp").project.layout == shown
    qtbot.waitUntil(lambda: user.document.run is not None, timeout=60_000)
    assert user.document.run.layout == shown
    user.press("Ctrl+D", "Ctrl+X", "Ctrl+1", "Left")
    assert user.floor == "ABBC."


def test_esc_in_a_drag_drops_the_drag_and_lets_the_solver_run(user):
    user.load(layout := random_layout(150, 1))
    user.document.set_options(Options(algorithm=Algorithm.TREE), "")
    user.press("F5", "Ctrl+1")
    stops = []
    user.window.solving.stop_action.triggered.connect(lambda: stops.append(True))
    user.hold((1.5, 1.5), (9.5, 9.5))
    user.press("Esc")
    user.let_go((9.5, 9.5))
    assert (user.document.layout, stops) == (layout, [])
    user.press("Esc")
    assert stops


def test_a_wall_is_dragged_with_its_rules_and_snaps_to_another(user):
    user.load("ABB ACC DDE", xs=(0, 10, 17.37, 40), ys=(0, 10, 20, 30))
    user.document.set_rules(Rules(blocked=(((10, 10), (10, 20)),), ends=((10, 30),)), "")
    user.press("V")
    user.hold((10, 25), (13.1, 25))
    assert user.window.status.measure.text() == "wall at x = 13 m"
    assert user.color_at((11.5, 21.5)) == user.document.layout.cells[0].color
    user.let_go((17.2, 25))
    assert boxes(user)[:3] == [(0, 10, 17.37, 30), (17.37, 20, 40, 30), (17.37, 10, 40, 20)]
    assert user.document.rules == Rules(blocked=(((17.37, 10), (17.37, 20)),), ends=((17.37, 30),))
    assert user.document.undo_stack.count() == 2


def test_a_wall_stops_short_of_wiping_out_a_cell_and_ctrl_moves_one_stretch(user):
    user.load("AB AC", xs=(0, 20, 40), ys=(0, 15, 30))
    user.press("V")
    user.drag((20, 5), (60, 5))
    assert user.document.layout.areas == (39 * 30, 15, 15)
    user.press("Ctrl+Z")
    user.drag((20, 5), (25, 5), keys=CONTROL)
    assert user.document.layout.areas == (675, 300, 225)


def test_a_handle_resizes_one_cell_which_floats_over_its_neighbour(user):
    user.load("AB", xs=(0, 20, 40), ys=(0, 30))
    user.press("V")
    user.drag((10, 10))
    user.hold((20, 30), (26.1, 18.1))
    assert user.window.status.measure.text() == "26 × 18 m at (0, 0)"
    user.let_go((26.1, 18.1))
    assert user.editor.state.selection.covers == "108 m² of “B”"
    user.drag((26, 9), (17, 9))
    assert boxes(user) == [(0, 0, 17, 18), (20, 0, 40, 30)]
    assert (user.document.layout.areas[1], user.document.undo_stack.count()) == (600, 2)


@pytest.mark.parametrize("tool", "RB")
def test_a_short_drag_on_an_imported_floor_paints_metres_and_not_departments(user, tool):
    user.load("AB", xs=(0, 20, 40), ys=(0, 30))
    user.press(tool)
    user.drag((5.5, 5.5), (6.5, 5.5))
    layout = user.document.layout
    assert layout.areas == (598, 600, 2)
    assert (layout.xs, layout.ys) == ((0, 5, 7, 20, 40), (0, 5, 6, 30))


def test_a_part_of_an_imported_cell_is_framed_and_deleted(user):
    user.load("AB", xs=(0, 20, 40), ys=(0, 30))
    user.press("V")
    user.drag((17.5, 0.5), (21.5, 2.5), keys=SHIFT)
    user.press("Del")
    assert user.document.layout.areas == (591, 594)
