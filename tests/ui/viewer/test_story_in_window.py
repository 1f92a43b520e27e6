import threading
from dataclasses import replace

import pytest
from PySide6.QtCore import Qt

from spdp_gui import read
from spdp_gui.drawing.floor.legend import Key
from spdp_gui.formats.document import Project
from spdp_gui.layout.generate import random_layout
from spdp_gui.results.records import NO_RESULT, Ending, Status
from spdp_gui.solver import drafts
from tests.drawing.runs import paper_run
from tests.ui.user import choose_file

PATIENCE = 120_000


@pytest.fixture
def paper(monkeypatch):
    """Stands in for the paper's method. It gives one draft each time that it is let go."""

    class HeldPaper:
        turn, stopped, whole = threading.Semaphore(0), False, paper_run()

        def __init__(self, layout, options):
            self.run = replace(self.whole, iterations=(), result=NO_RESULT)

        def __iter__(self):
            for count, draft in enumerate(self.whole.iterations, 1):
                self.turn.acquire()
                if isinstance(self.whole.result, Exception):
                    raise self.whole.result
                if self.stopped:
                    return
                result = self.whole.result if draft.best else replace(NO_RESULT, iterations=count)
                self.run = replace(
                    self.run, iterations=self.whole.iterations[:count], result=result
                )
                yield draft

        def stop(self):
            HeldPaper.stopped = True
            self.turn.release()

    monkeypatch.setattr(drafts, "Search", HeldPaper)
    return HeldPaper


@pytest.fixture
def proven(qtbot, paper, solving):
    """The viewer, once `fast` has its proof and before the first draft."""
    qtbot.keyClick(solving.viewer.view, Qt.Key.Key_F5)
    qtbot.waitUntil(lambda: not solving.is_running, timeout=PATIENCE)
    return solving.viewer


def test_f5_on_the_first_launch_shows_closed_loops_before_the_path(qtbot, user, tmp_path):
    user.window.start(None)
    viewer, seen = user.window.solving.viewer, []
    viewer.playback.moved.connect(lambda: seen.append(viewer.legend.keys))
    viewer.timeline.speed.setCurrentText("8×")
    user.press("F5")
    qtbot.waitUntil(lambda: viewer.view.scene.track is not None, timeout=PATIENCE)
    *with_loops, whole, result = filter(None, seen)
    assert len(with_loops) >= 2
    assert all(Key.SUBTOUR in keys for keys in with_loops)
    assert (whole, result[0]) == ([Key.CHOSEN], Key.LOAD)  # the example has flows
    assert viewer.summary.headline.text() == "Path of 153 m"
    assert "The paper's method agrees" in viewer.summary.text.text()

    user.dialogs.answer(choose_file(tmp_path / "a.spdp"))
    user.press("Ctrl+S")
    saved = read(tmp_path / "a.spdp").project.run.drafts
    assert len(saved) == len(with_loops) + 1
    assert {(d.phase, cut.kind) for d in saved for cut in d.cuts} == {("integer", "subtour")}


def test_the_proof_and_the_end_key_do_not_wait_for_the_drafts(qtbot, proven, paper, document):
    assert proven.summary.headline.text() == "Path of 25 m"
    assert document.run.result.status == Status.OPTIMAL
    assert proven.caption.sentence.text() == "Making the first draft…"
    qtbot.keyClick(proven.view, Qt.Key.Key_End)
    assert proven.view.scene.track.length == 25
    proven.served.setCurrentItem(proven.served.topLevelItem(1))
    paper.turn.release(3)
    qtbot.waitUntil(lambda: proven.playback.complete)
    assert (proven.playback.count, proven.timeline.position.text()) == (4, "Result")
    assert "the paper's method ends on" in proven.caption.figures.text()
    assert proven.view.picked_station


def test_stop_ends_the_drafts_and_keeps_the_proof(qtbot, proven, paper, document):
    paper.turn.release()
    qtbot.waitUntil(lambda: proven.timeline.position.text() == "Step 1 of 1+")
    qtbot.keyClick(proven.view, Qt.Key.Key_Escape)
    qtbot.waitUntil(lambda: proven.timeline.position.text() == "Result")
    assert (document.run.result.status, len(document.run.drafts)) == (Status.OPTIMAL, 1)


def test_opening_another_floor_ends_the_drafts(qtbot, proven, paper, document):
    document.replace(Project(random_layout(5, 1)))
    qtbot.waitUntil(lambda: paper.stopped)
    assert (document.run, proven.recording) == (None, None)


def test_a_crash_in_the_drafts_is_told_and_keeps_the_proof(qtbot, proven, paper, document):
    paper.whole = replace(paper.whole, result=MemoryError())
    paper.turn.release()
    qtbot.waitUntil(lambda: "MemoryError" in proven.summary.text.text())
    assert document.run.result.ending == Ending.PROVEN


def test_a_disagreement_is_told_loudly(qtbot, proven, paper, document, dialogs):
    paper.whole = replace(paper.whole, result=replace(paper.whole.result, lower_bound=26.0))
    paper.turn.release(3)
    qtbot.waitUntil(lambda: bool(dialogs.texts))
    assert dialogs.texts[0].startswith("The two solvers disagree.")
    assert document.run.result.status == Status.FEASIBLE
    assert proven.summary.text.text().startswith("Not proven shortest.")
    assert "The two solvers disagree." in proven.caption.figures.text()


def test_a_fold_opens_at_its_first_round_and_closes_again(qtbot, solving, document):
    document.replace(Project(random_layout(45, 2)))
    viewer = solving.viewer
    qtbot.keyClick(viewer.view, Qt.Key.Key_F5)
    qtbot.waitUntil(lambda: viewer.playback.complete, timeout=PATIENCE)
    assert Key.PIECE in viewer.legend.keys
    qtbot.keyClick(viewer.view, Qt.Key.Key_End)
    qtbot.keyClick(viewer.view, Qt.Key.Key_Left)
    folded = viewer.view.scene.folded
    qtbot.mouseClick(viewer.cuts.unfold, Qt.MouseButton.LeftButton)
    assert viewer.playback.count == len(document.run.iterations) + 1
    assert viewer.view.scene.iteration == folded[1]
    assert Key.PARTIAL in viewer.legend.keys
    viewer.timeline.every_round_box.click()
    assert viewer.view.scene.folded == folded
