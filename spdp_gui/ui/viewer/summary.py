"""The answer in large type: the result, or the best so far, whichever step is on show."""

from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QProgressBar, QPushButton, QSizePolicy, QWidget

from spdp_gui.drawing import narration
from spdp_gui.layout.rules import Shape
from spdp_gui.layout.wording import counted, length_text
from spdp_gui.results.records import Remedy, Result, Status
from spdp_gui.results.verdict import (
    forks_text,
    gap_is_telling,
    gap_text,
    proof_text,
    standing,
    verdict,
)
from spdp_gui.travel.wording import brief, hourly
from spdp_gui.ui.viewer.captions import heading
from spdp_gui.ui.viewer.recording import Recording
from spdp_gui.ui.widgets.controls import stack
from spdp_gui.ui.widgets.messages import plain_label


class Summary(QWidget):
    remedy_chosen = Signal(object)

    def __init__(self) -> None:
        super().__init__()
        self.headline, self.text = heading(1.7), plain_label(wrap=True)
        self.text.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.remedy_buttons: list[QPushButton] = []
        self._busy = QProgressBar(maximum=0, textVisible=False)
        self._busy.setFixedHeight(5)
        self._column = stack(self, self.headline, self.text, self._busy, gap=4)
        self._column.setContentsMargins(2, 0, 2, 4)

    def show_recording(self, recording: Recording | None, current: bool) -> None:
        """Remedies were checked on the run's own floor and rules, so they need a `current` run."""
        result = recording.result if recording else None
        remedies = result.reason.remedies if result and result.reason and current else ()
        if recording is None:
            lines = ["Not solved yet", "Press Solve (F5) to find the guide path."]
        else:
            lines = _result_lines(recording, result) if result else _running_lines(recording)
            lines.append(
                brief(recording.run) if recording.run and current and self.isVisible() else ""
            )
            lines.append(narration.rules_text(recording.options, recording.layout.unit))
        if remedies:
            lines.append("\nWhat would give a path:")
        self.headline.setText(lines[0])
        self.text.setText("\n".join(filter(None, lines[1:])))
        self._busy.setVisible(recording is not None and result is None)
        for button in self.remedy_buttons:
            button.hide()
            button.deleteLater()
        self.remedy_buttons = [self._remedy_button(remedy) for remedy in remedies]

    def _remedy_button(self, remedy: Remedy) -> QPushButton:
        """A button cannot wrap its own text, so it carries a label."""
        button = QPushButton()
        button.setObjectName("remedy")
        button.setCursor(Qt.CursorShape.PointingHandCursor)
        button.setAccessibleName(remedy.text)
        button.setToolTip("Make this change and solve again. Undo takes it back.")
        label = plain_label(remedy.text.rstrip("."), wrap=True)
        label.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        stack(button, label).setContentsMargins(10, 6, 10, 6)
        button.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Minimum)
        button.clicked.connect(partial(self._choose, remedy))
        self._column.addWidget(button)
        return button

    def _choose(self, remedy: Remedy, _checked: bool = False) -> None:
        self.remedy_chosen.emit(remedy)


def _running_lines(recording: Recording) -> list[str]:
    if recording.disproved:
        return ["No path exists", "Looking for the reason, and for what would help…"]
    step, unit = recording.iterations[-1] if recording.iterations else None, recording.layout.unit
    shape = recording.options.rules.shape
    if step is None or step.best is None:
        return ["Solving…", standing(step, unit, shape) if step else f"No {shape} yet."]
    if step.travel is not None:
        so_far = f"{hourly(unit, step.travel)} so far, on {length_text(step.best.length, unit)}"
        return ["Searching…", f"Loaded travel of {so_far} of track."]
    gap = gap_text(step.best.length, step.lower_bound)
    return [f"{length_text(step.best.length, unit)} so far", f"Still solving; {gap}."]


def _result_lines(recording: Recording, result: Result) -> list[str]:
    unit, track, effort = recording.layout.unit, result.track, f"{narration.effort(result)}."
    if result.status == Status.INFEASIBLE:
        return ["No path exists", result.reason.text if result.reason else ""]
    if track is None:
        return ["No path found", verdict(result, unit), result.failure or effort]
    proof = "Proven shortest" if result.status == Status.OPTIMAL else "Not proven shortest"
    if result.status != Status.OPTIMAL and gap_is_telling(track.length, result.lower_bound):
        proof = f"Not proven: {gap_text(track.length, result.lower_bound)}"
    if result.for_travel:
        proof = proof_text(result).capitalize()
    forks = f", {forks_text(track)}" if track.shape == Shape.NETWORK else ""
    return [
        f"{track.shape.capitalize()} of {length_text(track.length, unit)}",
        f"{proof}. {counted(track.turns, 'turn')}{forks}.",
        *([result.failure] if result.failure else _efforts(recording, result)),
    ]


def _efforts(recording: Recording, result: Result) -> list[str]:
    """Where two algorithms ran, what each has done."""
    paper, effort = recording.so_far().second_proof, narration.effort(result)
    if paper is None and not recording.drafting:
        return [f"{effort}."]
    if paper and paper.status == Status.OPTIMAL:
        second = f"The paper's method agrees, after {counted(paper.iterations, 'draft')}."
    elif paper and not recording.drafting:
        second = f"The paper's method: {paper.failure or narration.effort(paper, 'draft') + '.'}"
    else:
        second = f"The paper's method is at draft {paper.iterations + 1 if paper else 1}…"
    return [f"Found by Fast: {effort}.", second]
