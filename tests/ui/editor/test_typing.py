"""Floors made by keyboard, and numbers that count as soon as they are typed."""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QDialogButtonBox

from spdp_gui.layout.edits.pairs import cell_box
from tests.ui.user import LEFT

_KEYS = {
    "\t": Qt.Key.Key_Tab,
    "\n": Qt.Key.Key_Return,
    "↓": Qt.Key.Key_Down,
    "⇤": Qt.Key.Key_Backtab,
}


def keys(text, outcomes=None):
    """An answer for a dialog, with no help for the focus. Without Enter, its button is clicked."""

    def answer(dialog):
        assert QTest.qWaitForWindowActive(dialog)
        for letter in text:
            QTest.keyClick(dialog.focusWidget(), _KEYS.get(letter, letter))
        if not text.endswith("\n"):
            dialog.findChild(QDialogButtonBox).buttons()[0].click()
        if outcomes is not None:
            outcomes.append(dialog.outcome.text())
        if dialog.isVisible():
            dialog.reject()

    return answer


def test_a_floor_is_made_and_changed_by_keyboard(user):
    outcomes = []
    for key, text in [
        ("T", "Press\t12.5\t8\t20\t-2,25\n"),
        ("T", "Paint\t7\n"),
        ("T", "Paint\t3\t4\t32.5\t5.75\n"),
        ("PgUp", None),
        ("P", "13\n"),
        ("P", "12.5\n"),
        ("K", "25\n"),
    ]:
        if text:
            user.dialogs.answer(keys(text, outcomes))
        user.press(key)
    layout = user.document.layout
    assert [(cell.name, cell_box(layout, k)) for k, cell in enumerate(layout.cells)] == [
        ("Press", (25, -2.25, 32.5, 5.75)),
        ("Paint", (32.5, -2.25, 39.5, 9.75)),
        ("Press 2", (20, -2.25, 25, 5.75)),
    ]
    assert (layout.areas, user.document.undo_stack.count()) == ((60, 68, 40), 6)
    assert outcomes[2:4] == [
        "An area of 12 m², added to “Paint”.",
        "⚠ An area of 104 m², covering 4 m² of “Paint”.",
    ]


def test_a_wall_is_picked_and_moved_by_keyboard(user):
    user.load("AABB")
    user.dialogs.answer(keys("↓3\n"))
    user.press("PgDown", "W")
    assert user.floor == "AAAB"


@pytest.mark.parametrize(
    ("key", "text", "cause"),
    [
        ("T", "X\t0\n", "a width and a height above zero"),
        ("T", " \n", "needs a name"),
        ("P", "1\t1\t99999\n", "the limit is 4,000"),
        ("K", "2\n", "must pass through the cell, between x = 0 m and 2 m"),
        ("W", "↓4\n", "next border is in the way, at x = 4 m"),
    ],
)
def test_what_cannot_be_done_is_explained_in_the_dialog(user, key, text, cause):
    outcomes = []
    user.load("AABB")
    user.dialogs.answer(keys(text, outcomes))
    user.press("PgDown", key)
    assert cause in outcomes[0]
    assert not user.document.modified


@pytest.mark.parametrize(
    ("text", "xs", "ys"),
    [("0.5\n", [0.5], []), ("0.5", [0.5], []), ("↓0.5\n", [], [0.5]), ("0.5⇤↓", [], [0.5])],
)
def test_add_grid_line_takes_a_typed_number_without_tab(user, text, xs, ys):
    user.load("A")
    user.dialogs.answer(keys(text))
    user.editor.commands.line_action.trigger()
    assert (user.document.layout.xs, user.document.layout.ys) == ((0, *xs, 1), (0, *ys, 1))


@pytest.mark.parametrize(("text", "cells"), [("7", 7), ("0\n", 1)])
def test_a_number_out_of_range_gives_the_nearest_and_not_the_old_one(user, text, cells):
    user.dialogs.answer(keys(text))
    user.window.files.random_action.trigger()
    assert len(user.document.layout.cells) == cells


@pytest.mark.parametrize("by_key", [True, False])
def test_a_number_typed_in_a_panel_counts_for_the_next_command(user, by_key):
    user.load("AB")
    user.editor.tabs.setCurrentWidget(user.editor.rules)
    user.editor.rules.min_edge.setFocus()
    QTest.keyClicks(QApplication.focusWidget(), "0.75")
    if by_key:
        user.press("Ctrl+0")
    else:
        fit = user.window.pages.zoom_actions[-1]
        QTest.mouseClick(next(o for o in fit.associatedObjects() if hasattr(o, "click")), LEFT)
    assert user.document.rules.min_edge == 0.75
