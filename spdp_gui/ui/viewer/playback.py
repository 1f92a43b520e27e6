"""Which step is on show, and when the next one comes."""

import math

from PySide6.QtCore import QObject, QTimer, Signal

STEP_MS = 2600
SHORTEST_MS = 200


class Playback(QObject):
    """While it follows a solve it keeps up: it hurries, and skips steps if that is not enough.

    Any move by the planner ends that, so the steps stay put while the solver runs on.
    """

    moved = Signal(bool)
    """Another step is on show; true if it should fade in."""
    changed = Signal()
    """The number of steps, or whether it plays."""

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.count = 0
        self.step = -1
        self.complete = True
        """Whether no more steps will come."""
        self.has_result = True
        """Whether the last step is the result. Drafts may still come in before it."""
        self.playing = False
        self.speed = 1.0
        self._following = False
        self._patience_ms = 0.0
        self._timer = QTimer(self, singleShot=True)
        self._timer.timeout.connect(self.advance)

    @property
    def dwell_ms(self) -> float:
        """How long the step on show stays."""
        return self._timer.interval() if self.playing else STEP_MS / self.speed

    @property
    def at_result(self) -> bool:
        return self.has_result and self.step == self.count - 1

    def load(
        self, count: int, complete: bool, patience_ms: float = 0.0, has_result: bool = False
    ) -> None:
        """Show the last of `count` steps. Later ones lag by at most `patience_ms`."""
        self._timer.stop()
        self.count, self.step, self.complete = count, count - 1, complete
        self.has_result = has_result or complete
        self.playing = self._following = not self.has_result
        self._patience_ms = patience_ms
        self.moved.emit(False)
        self.changed.emit()

    def extend(self, count: int, complete: bool, has_result: bool = False) -> None:
        if self.at_result:
            self.step = count - 1
        self.count, self.complete, self.has_result = count, complete, has_result or complete
        if self.playing and not self._timer.isActive():
            self._following = True
            self.advance()
        elif self._following and self._backlog:
            soon = round(max(SHORTEST_MS, self._patience_ms / self._backlog))
            if soon < self._timer.remainingTime():
                self._timer.start(soon)
        self.changed.emit()

    def advance(self) -> None:
        """What the timer does: show the next step that there is time for."""
        if not self._backlog:
            self._timer.stop()
            return
        stride, dwell = 1, STEP_MS / self.speed
        if self._following:
            patience = max(self._patience_ms, SHORTEST_MS)
            stride = math.ceil(self._backlog * SHORTEST_MS / patience) if self.step >= 0 else 1
            dwell = min(dwell, max(SHORTEST_MS, patience * stride / self._backlog))
            if self.complete:
                self._patience_ms -= dwell
        self.step += stride
        self._timer.start(round(dwell))
        if self.complete and not self._backlog:
            self.pause()
        self.moved.emit(True)
        self.changed.emit()

    def play(self) -> None:
        if self.at_result:
            self.step = -1
            self.moved.emit(False)
        self.playing = self.count > 0 or not self.complete
        self.advance()
        self.changed.emit()

    def pause(self) -> None:
        self._timer.stop()
        self.playing = self._following = False
        self.changed.emit()

    def seek(self, step: int, fade: bool = True) -> None:
        if not self.count:
            return
        self.pause()
        step = min(max(step, 0), self.count - 1)
        if step != self.step:
            self.step = step
            self.moved.emit(fade)
            self.changed.emit()

    def skip_to_end(self) -> None:
        """To the result, or to the newest step and on from there."""
        self.seek(self.count - 1)
        self.playing = self._following = not self.has_result
        self.changed.emit()

    @property
    def is_following(self) -> bool:
        return self._following

    @property
    def _backlog(self) -> int:
        """The result is not played until the last draft before it has come."""
        return max(0, self.count - 1 - self.step - (self.has_result and not self.complete))
