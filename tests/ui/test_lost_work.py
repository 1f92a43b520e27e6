"""Ordinary steps that must lose nothing: solving again, renaming, two windows, a missing file."""

import os
from dataclasses import replace

import pytest

from spdp_gui.formats import table
from spdp_gui.formats.document import Project
from spdp_gui.layout.edits.cells import recolored, renamed
from spdp_gui.layout.rules import Rules, Shape
from spdp_gui.results.records import NO_RESULT, Run, Status
from spdp_gui.ui.shell.settings import recovery_folder
from spdp_gui.ui.solve import worker
from tests.drawing.runs import paper_run, project_of
from tests.floors import drawn
from tests.ui.test_window import export_as
from tests.ui.user import User, choose_file, picture


@pytest.fixture
def file(tmp_path):
    table.write_layout(tmp_path / "hall.spdp", Project(drawn("A..")))
    return tmp_path / "hall.spdp"


@pytest.fixture
def colleague(dialogs):
    other = User(dialogs)
    yield other
    other.leave()


def floor_in(path):
    return picture(table.read(path).project.layout)


def paint(user, column):
    user.drag((column + 0.2, 0.5), (column + 0.8, 0.5))


def solve(user, qtbot):
    user.press("F5")
    qtbot.waitUntil(lambda: not user.window.solving.is_running, timeout=30_000)


def test_a_stopped_run_does_not_displace_the_proven_one(user, qtbot, file, monkeypatch):
    class StoppedAtOnce:
        def __init__(self, layout, options):
            self.run = Run(layout, options, (), NO_RESULT)

        def __iter__(self):
            return iter(())

        def stop(self):
            pass

    table.write_layout(file, project_of(paper_run()))
    user.window.files.open(file)
    monkeypatch.setattr(worker, "Search", StoppedAtOnce)
    solve(user, qtbot)
    assert user.window.status.message.text() == (
        "Stopped before a path was found. The project keeps run 1, which is better."
    )
    assert not user.document.modified
    user.press("Ctrl+S")
    assert table.read(file).project.run == paper_run()


def test_undo_brings_back_the_result_of_the_earlier_rules(user, qtbot, file):
    table.write_layout(file, project_of(paper_run()))
    user.window.files.open(file)
    user.document.set_rules(Rules(Shape.LOOP), "Loop")
    solve(user, qtbot)
    assert user.document.run.result.length == 60
    user.press("Ctrl+Z")
    viewer = user.window.solving.viewer
    assert (user.document.run, user.document.modified) == (paper_run(), False)
    assert (viewer.summary.headline.text(), viewer.banner.isVisible()) == ("Path of 25 m", False)


def test_the_result_follows_new_names_and_colours(user, qtbot, tmp_path):
    user.load("ABC")
    document, viewer = user.document, user.window.solving.viewer
    document.set_rules(Rules(skipped=("C",)), "")
    solve(user, qtbot)
    document.edit(renamed(document.plan, 0, "Press shop"), "")
    document.edit(recolored(renamed(document.plan, 2, "A"), 1, "#123456"), "")
    assert not viewer.banner.isVisible()
    assert viewer.view.scene.layout == document.layout
    assert "no service for A" in viewer.runs.item(0).text()
    assert document.project.current_run.result.status == Status.OPTIMAL

    user.press("End")
    user.dialogs.answer(export_as("SVG"), choose_file(tmp_path / "path"))
    user.press("Ctrl+E")
    drawing = (tmp_path / "path.svg").read_text("utf-8")
    assert "#123456" in drawing and "Press" in drawing
    table.write_layout(tmp_path / "named.spdp", document.project)
    assert table.read(tmp_path / "named.spdp").project.current_run == document.run
    user.press("Ctrl+Z", "Ctrl+Z")
    assert viewer.recording.run.options.rules.skipped == ("C",)
    assert not viewer.banner.isVisible()


def test_a_rename_during_a_solve_reaches_its_reason_and_remedies(user, qtbot):
    user.load("A.B")
    user.press("F5")
    user.document.edit(renamed(user.document.plan, 1, "Yard"), "")
    qtbot.waitUntil(lambda: user.document.run is not None, timeout=30_000)
    reason = user.document.project.current_run.result.reason
    assert "“Yard”" in reason.text and "“B”" not in reason.text
    assert {name for r in reason.remedies for name in r.rules.skipped} == {"Yard"}


@pytest.mark.parametrize(
    ("answer", "kept"), [("Cancel", "A2."), ("Replace", "A.2"), ("Save As…", "A2.")]
)
def test_a_save_from_another_window_is_not_overwritten_unasked(user, colleague, file, answer, kept):
    for column, each in enumerate([colleague, user], 1):
        each.window.files.open(file)
        paint(each, column)
    colleague.press("Ctrl+S")
    user.dialogs.answer(answer, lambda dialog: dialog.accept())
    user.press("Ctrl+S")
    assert user.dialogs.texts[0].startswith(f"{file} has been changed by another window")
    assert (floor_in(file), user.floor, user.document.modified) == (kept, "A.2", answer == "Cancel")
    if answer == "Save As…":
        assert floor_in(file.with_name("hall copy.spdp")) == "A.2"


def test_save_as_under_the_same_name_warns_too(user, file):
    user.window.files.open(file)
    table.write_layout(file, Project(drawn("XYZ")))
    user.dialogs.answer(choose_file(file.with_suffix("")), "Replace", "Cancel")
    user.press("Ctrl+Shift+S")
    assert "has been changed" in user.dialogs.texts[1]
    assert floor_in(file) == "XYZ"


def test_a_changed_file_is_noticed_on_coming_back_and_can_be_reloaded(user, colleague, file):
    for each in (user, colleague):
        each.window.files.open(file)
    paint(colleague, 1)
    colleague.press("Ctrl+S")
    user.come_back()
    assert user.window.notices.label.text().startswith("“hall.spdp” has been changed")
    user.window.files.reload_action.trigger()
    assert (user.floor, user.window.notices.isVisible()) == ("A2.", False)


def test_a_new_date_alone_and_saving_twice_ask_nothing(user, file):
    user.window.files.open(file)
    os.utime(file, (1, 1))
    for column in (1, 2):
        paint(user, column)
        user.press("Ctrl+S")
    assert (user.dialogs.texts, floor_in(file)) == ([], "A23")


def test_closing_offers_to_save_a_project_whose_file_has_gone(user, file):
    user.window.files.open(file)
    file.rename(file.with_name("elsewhere.spdp"))
    user.dialogs.answer("Save", "Save There Again")
    assert user.window.close()
    assert "has been moved, renamed or deleted" in user.dialogs.texts[1]
    assert floor_in(file) == "A.."


def test_a_missing_last_project_is_named_at_the_start(user, file):
    user.window.files.recent_menu.add(file)
    file.unlink()
    user.window.start(None)
    assert user.window.notices.label.text().startswith(f"The last project, {file}, has been moved")
    assert user.document.name == "factory"


@pytest.fixture
def recovered(user, colleague, file, qtbot):
    """The user has recovered what the colleague's window left unsaved."""
    colleague.window.files.open(file)
    paint(colleague, 1)
    colleague.window.recovery.flush()
    qtbot.waitUntil(lambda: bool(list(recovery_folder().glob("*/work.spdp"))))
    colleague.window.recovery._slot.lock.unlock()  # as the end of its process would
    user.dialogs.answer("Recover")
    user.window.start(None)
    assert (user.floor, user.document.modified) == ("A2.", True)


def test_a_file_opened_after_a_recovery_is_not_modified(user, file, recovered):
    user.dialogs.answer("Don't Save")
    user.window.files.open(file)
    assert (user.floor, user.window.isWindowModified()) == ("A..", False)


def test_recovered_work_does_not_overwrite_a_later_save_unasked(user, file, recovered):
    table.write_layout(file, replace(user.document.project, layout=drawn("XYZ")))
    user.dialogs.answer("Cancel")
    user.press("Ctrl+S")
    assert "has been changed" in user.dialogs.texts[1]
    assert floor_in(file) == "XYZ"
