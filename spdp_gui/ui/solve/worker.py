"""The thread that follows a solve, so that the window never waits for the solver."""

from dataclasses import replace

from PySide6.QtCore import QObject, QThread, QTimer, Signal

from spdp_gui.layout.model import Layout
from spdp_gui.results.records import NO_RESULT, Ending, Iteration, Options, Run, Status
from spdp_gui.solver.drafts import Drafts
from spdp_gui.solver.search import Search
from spdp_gui.travel.wording import brief


class _Worker(QThread):
    iterated = Signal(object, object)

    def __init__(self, start: Run, parent: QObject) -> None:
        """It solves `start` if that is only a floor and its options, and else adds its drafts."""
        super().__init__(parent)
        self._start = start
        self._search: Search | Drafts | None = None
        self._stopping = False
        self.outcome: Run | None = None

    @property
    def disproved(self) -> bool:
        return self._search is not None and self._search.run.result.status == Status.INFEASIBLE

    def stop(self) -> None:
        self._stopping = True
        if self._search:
            self._search.stop()

    def run(self) -> None:
        try:
            # Checking a large floor takes a while, so even the constructor runs on this thread.
            start = self._start
            proven = start.result.status == Status.OPTIMAL
            self._search = Drafts(start) if proven else Search(start.layout, start.options)
            if self._stopping:
                self._search.stop()
            for iteration in self._search:
                self.iterated.emit(iteration, self._search.run)
            self.outcome = self._search.run
            if not self._stopping:
                brief(self.outcome)  # the figures are remembered, so the window need not wait
        except Exception as error:  # or the window would wait for ever
            failure = f"The solver failed: {str(error).rstrip('.') or type(error).__name__}."
            run = self._search.run if self._search else self._start
            self.outcome = _failed(run, failure)


def _failed(run: Run, failure: str) -> Run:
    """A proof stands, whatever becomes of the drafts after it."""
    if run.result.status == Status.OPTIMAL:
        drafted = run.second_proof or NO_RESULT
        return replace(run, second_proof=replace(drafted, ending=Ending.FAILED, failure=failure))
    return replace(run, result=replace(run.result, ending=Ending.FAILED, failure=failure))


class Solver(QObject):
    """One solve at a time. A newer one cancels the older, of which nothing more is heard."""

    iterated = Signal(object, object)
    """With each `Iteration`, and the `Run` so far."""
    disproved = Signal()
    """There is no path, and the search for the reason is taking a while."""
    finished = Signal(object)
    """With the `Run`, however it ended, unless it was cancelled."""

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self._current: _Worker | None = None
        self._alive: set[_Worker] = set()
        self._watch = QTimer(self, interval=250)  # the stream is silent while it seeks a reason
        self._watch.timeout.connect(self._look)

    @property
    def is_running(self) -> bool:
        return self._current is not None

    def start(self, layout: Layout, options: Options) -> None:
        self._begin(Run(layout, options))

    def start_drafts(self, proven: Run) -> None:
        self._begin(proven)

    def _begin(self, start: Run) -> None:
        self.cancel()
        worker = self._current = _Worker(start, self)
        worker.iterated.connect(self._on_iterated)
        worker.finished.connect(self._on_finished)
        self._alive.add(worker)
        worker.start()
        self._watch.start()

    def stop(self) -> None:
        """End the solve early. `finished` follows, with what was found."""
        if self._current:
            self._current.stop()

    def cancel(self) -> None:
        self.stop()
        self._current = None

    def shut_down(self) -> None:
        """Cancel, and wait until no thread and no solver process is left."""
        self.cancel()
        for worker in self._alive:
            worker.wait()

    def _look(self) -> None:
        if self._current is None:
            self._watch.stop()
        elif self._current.disproved:
            self._watch.stop()
            self.disproved.emit()

    def _on_iterated(self, iteration: Iteration, so_far: Run) -> None:
        if self._current and self.sender() is self._current:
            self.iterated.emit(iteration, so_far)

    def _on_finished(self) -> None:
        worker = self.sender()
        assert isinstance(worker, _Worker)
        worker.wait()
        worker.deleteLater()
        self._alive.discard(worker)
        if worker is self._current:
            self._current = None
            self.finished.emit(worker.outcome)
