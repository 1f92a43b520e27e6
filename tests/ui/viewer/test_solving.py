import threading
from dataclasses import replace

import pytest
from PySide6.QtCore import Qt

from spdp_gui.formats.document import Project
from spdp_gui.layout.generate import random_layout
from spdp_gui.layout.plan import Plan
from spdp_gui.layout.rules import Contact, Rules, Shape
from spdp_gui.results.records import (
    Algorithm,
    Ending,
    Options,
    Reason,
    ReasonKind,
    Remedy,
    Result,
    Status,
)
from spdp_gui.solver import drafts
from spdp_gui.ui.solve import worker
from tests.drawing.runs import named_example, paper_run, project_of
from tests.floors import drawn

PATIENCE = 60_000


@pytest.fixture
def searches(monkeypatch):
    """Stands in for the solver: each search gives the paper's steps, then waits to be let go."""
    made = []

    class HeldSearch:
        def __init__(self, layout, options):
            self.run = replace(paper_run(), layout=layout, options=options)
            self.release, self.error, self.stopped = threading.Event(), None, False
            made.append(self)

        def __iter__(self):
            proven = self.run
            so_far = replace(proven.result, status=Status.FEASIBLE, ending=Ending.STOPPED)
            self.run = held = replace(proven, result=so_far)
            yield from self.run.iterations
            self.release.wait()
            if self.error:
                raise self.error
            if self.run is held and not self.stopped:
                self.run = proven

        def stop(self):
            self.stopped = True
            self.release.set()

    monkeypatch.setattr(worker, "Search", HeldSearch)
    monkeypatch.setattr(drafts, "MOST_CELLS", 0)
    return made


def press(qtbot, solving, key):
    qtbot.keyClick(solving.viewer.view, key)


def start(qtbot, solving):
    press(qtbot, solving, Qt.Key.Key_F5)
    qtbot.waitUntil(lambda: solving.viewer.recording.iterations[2:] != [])


def finish(qtbot, solving):
    qtbot.waitUntil(lambda: not solving.is_running, timeout=PATIENCE)


def test_solving_twice_shows_what_a_loop_costs(qtbot, solving, document):
    for rules in (Rules(), Rules(Shape.LOOP)):
        document.set_rules(rules, "Rules")
        press(qtbot, solving, Qt.Key.Key_F5)
        assert solving.stop_action.isEnabled()
        assert not solving.solve_action.isEnabled()
        finish(qtbot, solving)
    assert document.run.result.length == 60
    assert solving.viewer.runs.item(0).text().splitlines()[2:] == [
        "Rules: closed loop.",
        "The loop is 35 m longer than the path of run 1.",
    ]
    press(qtbot, solving, Qt.Key.Key_End)
    assert solving.viewer.timeline.position.text() == "Result"


def test_stop_ends_a_real_solve(qtbot, solving, document):
    document.replace(Project(random_layout(150, 1), Options(Algorithm.TREE)))
    press(qtbot, solving, Qt.Key.Key_F5)
    qtbot.wait(300)
    press(qtbot, solving, Qt.Key.Key_Escape)
    finish(qtbot, solving)
    assert document.run.result.ending == Ending.STOPPED
    assert solving.viewer.caption.sentence.text() == "Stopped before a path was found."


def test_the_best_path_so_far_shows_while_solving_and_stop_goes_to_it(qtbot, solving, searches):
    start(qtbot, solving)
    viewer = solving.viewer
    assert viewer.summary.headline.text() == "25 m so far"
    press(qtbot, solving, Qt.Key.Key_Escape)
    finish(qtbot, solving)
    assert viewer.timeline.position.text() == "Result"
    assert viewer.summary.text.text().startswith("Not proven: at most 0.1 % longer")


def test_a_late_result_never_lands_on_an_edited_floor(qtbot, solving, document, searches):
    start(qtbot, solving)
    document.edit(Plan(drawn("AB"), Rules(), None), "Edit")
    searches[0].release.set()
    finish(qtbot, solving)
    assert document.run is None
    assert solving.viewer.banner.isVisible()
    assert solving.viewer.view.scene.layout == named_example()
    document.undo_stack.undo()
    assert document.run is searches[0].run


def test_opening_another_project_cancels_the_solve(qtbot, solving, document, searches):
    start(qtbot, solving)
    document.replace(Project(named_example()))
    assert searches[0].stopped
    solving.shut_down()
    qtbot.wait(20)
    assert (document.run, solving.viewer.recording) == (None, None)
    assert solving.viewer.runs.count() == 0


def test_a_crash_gives_a_message_and_keeps_the_best_path(
    qtbot, solving, document, searches, dialogs
):
    start(qtbot, solving)
    searches[0].error = MemoryError()
    searches[0].release.set()
    qtbot.waitUntil(lambda: bool(dialogs.texts))
    assert dialogs.texts[0].startswith("The solver failed: MemoryError.")
    assert (document.run.result.status, document.run.result.length) == (Status.FEASIBLE, 25)
    assert solving.solve_action.isEnabled()


def test_a_floor_with_a_problem_is_not_solved(qtbot, solving, document, dialogs):
    document.replace(Project(drawn("ABA")))
    press(qtbot, solving, Qt.Key.Key_F5)
    assert dialogs.texts[0].startswith("“A” is in 2 pieces")
    assert not solving.is_running


def test_no_path_is_said_while_the_reason_is_still_sought(qtbot, solving, searches):
    start(qtbot, solving)
    result = Result(Status.INFEASIBLE, Ending.PROVEN, None, None, 0, 0, 0.1)
    searches[0].run = replace(searches[0].run, result=result)
    qtbot.waitUntil(lambda: solving.viewer.summary.headline.text() == "No path exists")
    assert solving.viewer.summary.text.text().startswith("Looking for the reason")
    assert solving.stop_action.isEnabled()


def test_a_remedy_is_applied_undoably_and_solved(qtbot, solving, document, searches):
    remedy = Remedy("Use node contact", Contact.NODE, Rules())
    reason = Reason(ReasonKind.ENCLOSED, "Paint is enclosed.", (2,), remedies=(remedy,))
    result = Result(Status.INFEASIBLE, Ending.PROVEN, None, None, 0, 0, 0.1, reason)
    document.replace(project_of(replace(paper_run(), result=result)))
    summary = solving.viewer.summary
    assert summary.text.text().startswith("Paint is enclosed.")
    document.set_rules(Rules(Shape.LOOP), "Loop")
    assert not summary.remedy_buttons
    document.undo_stack.undo()
    qtbot.mouseClick(summary.remedy_buttons[0], Qt.MouseButton.LeftButton)
    qtbot.waitUntil(lambda: bool(searches))
    assert searches[0].run.options.contact == Contact.NODE
    document.undo_stack.undo()
    assert document.options.contact == Contact.EDGE


def test_the_toolbars_choices_are_undoable_edits(qtbot, solving, document):
    algorithm, contact, limit = solving.toolbar_widgets
    for box in (algorithm, contact, limit):
        qtbot.keyClick(box, Qt.Key.Key_Down)
    assert document.options == Options(Algorithm.TREE, Contact.NODE, time_limit=10)
    document.undo_stack.undo()
    assert limit.currentText() == "No time limit"
    document.replace(Project(named_example(), Options(time_limit=2.5)))
    assert (limit.currentText(), contact.currentText()) == ("At most 2.5 s", "Edge contact")


def test_a_newer_live_request_cancels_the_older(qtbot, solving, document, searches):
    routes = []
    solving.live_track_changed.connect(routes.append)
    solving.live_action.trigger()
    qtbot.waitUntil(lambda: bool(routes))
    for end in ((5, 10), (20, 10)):
        document.set_rules(Rules(ends=(end,)), "Fix an end")
    assert searches[0].stopped
    assert routes == [paper_run().result.track, None]
    qtbot.waitUntil(lambda: len(routes) == 3)
    assert [search.run.options.rules.ends for search in searches] == [(), ((20, 10),)]
    solving.live_action.trigger()
    assert (routes[-1], searches[1].stopped, document.run) == (None, True, None)


def test_the_live_path_of_a_real_floor(qtbot, solving):
    messages, routes = [], []
    solving.message.connect(messages.append)
    solving.live_track_changed.connect(routes.append)
    solving.live_action.trigger()
    qtbot.waitUntil(
        lambda: "Live path · Path of 25 m, proven shortest." in messages, timeout=PATIENCE
    )
    assert routes[-1].length == 25
