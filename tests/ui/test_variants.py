from dataclasses import replace

import pytest
from PySide6.QtCore import QPointF
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QToolBar

from spdp_gui.layout.edits.cells import renamed
from spdp_gui.layout.edits.resizing import in_unit
from spdp_gui.layout.model import Unit
from spdp_gui.layout.rules import Rules, Shape
from spdp_gui.layout.underlay import Underlay
from spdp_gui.results.variants import Variant
from tests.drawing.runs import paper_run, project_of
from tests.floors import drawn
from tests.ui.user import choose_file


def named(*names):
    """An answer for the name dialog: try each name in turn."""

    def answer(dialog):
        for name in names:
            dialog.field.setText(name)
            dialog.accept()
        if dialog.isVisible():
            dialog.reject()

    return answer


def keep(user, *names):
    user.dialogs.answer(named(*names))
    user.press("Ctrl+B")


def rows(page):
    items = map(page.table.topLevelItem, range(page.table.topLevelItemCount()))
    return [[item.text(column) for column in range(4)] for item in items]


@pytest.fixture
def page(user):
    """The worked example, kept as “Base”."""
    user.document.replace(project_of(paper_run()))
    keep(user, "Base")
    return user.window.variants


def test_two_variants_are_kept_saved_and_compared_after_opening(user, page, qtbot, tmp_path):
    user.document.set_rules(Rules(Shape.LOOP), "Loop")
    user.press("F5")
    assert not user.window.solving.viewer.keep_action.isEnabled()
    qtbot.waitUntil(lambda: not user.window.solving.is_running, timeout=30_000)
    keep(user, " ", "Base", "<b>R&D</b>  loop")
    assert user.window.solving.viewer.runs.item(0).text().endswith("Kept as “<b>R&D</b> loop”.")
    kept = user.document.variants
    user.dialogs.answer(choose_file(tmp_path / "hall"))
    user.press("Ctrl+S", "Ctrl+N")
    assert not user.window.pages.page_actions[2].isVisible()

    user.window.start(None)
    user.press("Ctrl+3")
    assert user.document.variants == kept
    assert page.table.headerItem().text(2) == "<b>R&D</b> loop"
    length, *_, rules = rows(page)
    assert length[1:] == ["25 m, proven shortest", "60 m, proven shortest", "35 m longer (140 %)"]
    assert rules == ["Rules", "—", "closed loop", ""]


def test_restoring_is_one_undo_step_and_brings_the_result(user, page):
    document, viewer = user.document, user.window.solving.viewer
    other = replace(document.project, layout=drawn("AB"), run=None)
    document.replace(replace(other, options=replace(other.options, rules=Rules(Shape.LOOP))))
    before = document.plan
    user.press("Ctrl+3")
    assert rows(page)[0][2] == "not solved"
    assert not page.right.restore_action.isEnabled()
    page.left.restore_action.trigger()
    assert (user.editor.isVisible(), document.undo_stack.count()) == (True, 1)
    assert document.project.current_run == viewer.recording.run == paper_run()
    user.press("Ctrl+Z")
    assert document.plan == before


def test_restoring_brings_the_variants_own_run_and_not_an_equal_one(user, page, qtbot):
    user.press("F5")
    qtbot.waitUntil(lambda: not user.window.solving.is_running, timeout=30_000)
    assert user.document.run != paper_run()
    for _ in range(2):
        page.commands.restore(user.document.variants[0])
    assert (user.document.run, len(user.window.solving.viewer.history.recordings)) == (
        paper_run(),
        3,
    )


def test_the_underlay_follows_a_restored_variant_into_its_unit(user, page):
    document = user.document
    document.set_underlay(underlay := Underlay((0, 0, 20, 10), lines=(((0, 0), (1, 1)),)), "")
    document.edit(in_unit(document.plan, Unit.MILLIMETRE, convert=True), "")
    page.commands.restore(document.variants[0])
    assert (document.layout.unit, document.underlay) == (Unit.METRE, underlay)


def test_a_variant_is_unsaved_work_that_neither_undo_nor_a_renaming_reaches(user, page):
    document = user.document
    assert document.modified
    document.edit(renamed(document.plan, 0, "Laser"), "")
    keep(user, "Renamed")
    user.press("Ctrl+Z")
    assert [each.run.layout.cells[0].name for each in document.variants] == ["Welding", "Laser"]
    assert document.modified


@pytest.mark.parametrize("width", [960, 1200])
def test_the_toolbar_makes_room_for_the_new_page(user, width):
    user.window.resize(width, 500)
    user.load("AB")
    user.document.set_variants((Variant("Base", paper_run()),))
    QTest.qWait(10)
    bar = user.window.findChild(QToolBar, "main")
    assert bar.widgetForAction(bar.actions()[-1]).isVisible()


def test_renaming_and_deleting(user, page):
    user.press("Ctrl+3")
    user.dialogs.answer(named("Today"), "Cancel", "Delete")
    page.left.rename_action.trigger()
    page.left.delete_action.trigger()
    assert user.document.variants == (Variant("Today", paper_run()),)
    assert page.left.choice.currentText().startswith("Today")
    page.left.delete_action.trigger()
    assert (user.document.variants, user.editor.isVisible()) == ((), True)


def test_both_floors_keep_one_scale_whatever_their_units(user, page):
    user.document.edit(in_unit(user.document.plan, Unit.MILLIMETRE, convert=True), "")
    user.press("Ctrl+3")
    QTest.qWait(10)
    left, right = page.left.view, page.right.view
    for act in (left.fit, lambda: right.zoom(3, QPointF(90, 90))):
        act()
        apart = left.viewport.to_pixel((20, 10)) - right.viewport.to_pixel((20_000, 10_000))
        assert apart.manhattanLength() < 3
    assert len(rows(page)) == 1
