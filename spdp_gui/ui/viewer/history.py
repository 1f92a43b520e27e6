"""The runs of the open project, and the choice of the one that is saved with it."""

from dataclasses import replace

from PySide6.QtCore import QObject, Signal

from spdp_gui.results.ranking import best_run
from spdp_gui.results.records import Run
from spdp_gui.results.relabelling import relabelled
from spdp_gui.results.repinning import repinned
from spdp_gui.travel.figures import least_travel
from spdp_gui.ui.document import Document
from spdp_gui.ui.viewer.recording import Recording

MOST_RUNS = 50


def is_same(recording: Recording | None, run: Run) -> bool:
    """Whether they come from one solve, though drafts or new names may have come since."""
    if recording is None or recording.run is None:
        return False
    mine, other = recording.run, relabelled(run, recording.layout)
    return (mine.result, mine.options, mine.layout) == (other.result, other.options, other.layout)


class RunHistory(QObject):
    settled = Signal()
    """The recordings have caught up with the document, and the document with them."""
    best_changed = Signal(object)
    """Another `Recording` has become the project's run."""

    def __init__(self, document: Document, parent: QObject) -> None:
        super().__init__(parent)
        self._document = document
        self.recordings: list[Recording] = []
        """Oldest first."""
        self.best: Recording | None = None
        """The best finished one for the floor and rules as they are now."""
        document.changed.connect(self.settle)

    def begin_project(self) -> None:
        self.recordings = []
        if run := self._document.run:
            self.add(Recording.of(run))
        self.settle()

    def add(self, recording: Recording) -> None:
        recording.number = self.recordings[-1].number + 1 if self.recordings else 1
        if len(self.recordings) == MOST_RUNS:
            self.recordings.remove(next(r for r in self.recordings if r is not self.best))
        self.recordings.append(recording)

    def names_of(self, recording: Recording) -> list[str]:
        """Of the variants as which it is kept."""
        return [each.name for each in self._document.variants if is_same(recording, each.run)]

    def settle(self) -> None:
        """The project takes a run only while it fits, so never after an edit made since."""
        project = self._document.project
        for recording in self.recordings:
            recording.relabel(project)
        self._carry_over_pins()
        fitting = [r for r in self.recordings if r.answers(project)]
        runs = [r.run for r in fitting if r.run]
        before, self.best = self.best, None
        if runs:
            run = least_travel(runs) or best_run(runs)
            self.best = next(r for r in fitting if r.run is run)
            self._document.set_run(run)
            if self.best is not before:
                self.best_changed.emit(self.best)
        self.settled.emit()

    def _carry_over_pins(self) -> None:
        """Pinning a station on the track, or freeing one, needs no new solve."""
        project, run = self._document.project, self.best.run if self.best else None
        if not run or any(recording.answers(project) for recording in self.recordings):
            return
        same = project.is_answered_by(run.layout, replace(run.options, rules=project.options.rules))
        if same and (carried := repinned(run, project.options.rules)):
            self.add(Recording.of(carried))
