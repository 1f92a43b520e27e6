"""The live path: solving by itself after each edit, and never in the way of the next."""

from dataclasses import replace

from PySide6.QtCore import QObject, QTimer, Signal

from spdp_gui.layout.flows import Vehicle
from spdp_gui.layout.model import Layout
from spdp_gui.results.records import Algorithm, Iteration, Options, Run
from spdp_gui.results.track import Track
from spdp_gui.results.verdict import standing, trouble_text, verdict
from spdp_gui.ui.document import Document
from spdp_gui.ui.solve.worker import Solver

QUIET_MS = 200
"""Edits that follow each other more closely than this start only one solve."""
TIME_LIMIT = 15.0


class LivePath(QObject):
    track_changed = Signal(object)
    """The best `Track` for the floor as it is now, or None."""
    message = Signal(str)

    def __init__(self, document: Document, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self._document = document
        self._enabled = False
        self._asked: tuple[Layout, Options] | None = None
        self.track: Track | None = None
        self._quiet = QTimer(self, singleShot=True, interval=QUIET_MS)
        self._quiet.timeout.connect(self._solve)
        self._solver = Solver(self)
        self._solver.iterated.connect(self._on_iteration)
        self._solver.disproved.connect(self._on_disproved)
        self._solver.finished.connect(self._on_finished)
        document.changed.connect(self._refresh)

    def set_enabled(self, enabled: bool) -> None:
        self._enabled = enabled
        self._refresh()

    def shut_down(self) -> None:
        self.set_enabled(False)
        self._solver.shut_down()

    def _refresh(self) -> None:
        options = replace(self._document.options, algorithm=Algorithm.FAST, time_limit=TIME_LIMIT)
        if not options.rules.max_length:  # only then do the flows bear on the track
            options = replace(options, flows=())
        options = replace(options, vehicle=Vehicle())
        asked = (self._document.layout, options) if self._enabled else None
        if asked == self._asked:
            return
        self._asked = asked
        self._solver.cancel()
        self._show(None)
        if asked:
            self._quiet.start()

    def _solve(self) -> None:
        if self._asked is None:
            return
        if obstacle := next((p for p in self._document.problems if p.prevents_solving), None):
            self._say(obstacle.message)
        else:
            self._solver.start(*self._asked)

    def _on_iteration(self, iteration: Iteration) -> None:
        if iteration.best:
            self._show(iteration.best)
            self._say(standing(iteration, self._document.layout.unit, iteration.best.shape))

    def _on_disproved(self) -> None:
        self._say("No guide path exists. Looking for the reason…")

    def _on_finished(self, run: Run) -> None:
        result = run.result
        self._show(result.track)
        why = trouble_text(result)
        self._say(f"{verdict(result, run.layout.unit)} {why}".strip())

    def _say(self, text: str) -> None:
        self.message.emit(f"Live path · {text}")

    def _show(self, track: Track | None) -> None:
        if track != self.track:
            self.track = track
            self.track_changed.emit(track)
