"""Everything between Solve and export, as one part for the main window to place."""

from dataclasses import replace

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from spdp_gui.drawing.options import Overlays
from spdp_gui.results.records import Algorithm, Ending, Iteration, Remedy, Run
from spdp_gui.results.verdict import verdict
from spdp_gui.solver.drafts import lacks_drafts, suits_drafts
from spdp_gui.ui.document import Document
from spdp_gui.ui.solve.exporting import Exporting
from spdp_gui.ui.solve.live import LivePath
from spdp_gui.ui.solve.options import option_boxes
from spdp_gui.ui.solve.worker import Solver
from spdp_gui.ui.viewer.recording import Recording
from spdp_gui.ui.viewer.viewer import Viewer
from spdp_gui.ui.widgets.controls import action
from spdp_gui.ui.widgets.messages import ask, show_error


class Solving(QObject):
    viewer_wanted = Signal()
    live_track_changed = Signal(object)
    """The `Track` to draw in the editor, or None."""
    message = Signal(str)
    """For the status bar."""
    running_changed = Signal()

    def __init__(self, document: Document, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self._document, self._window = document, parent
        self._recording: Recording | None = None
        self._solver, self._drafter = Solver(self), Solver(self)
        self._live = LivePath(document, self)
        self.viewer = Viewer(document)
        self._exporting = Exporting(document, self.viewer, self)

        tip = "Find the shortest guide path"
        self.solve_action = action(self, "&Solve", self.solve, "F5", icon_name="solve", tip=tip)
        tip = "Stop, and keep the best path so far"
        self.stop_action = action(self, "S&top", self._stop, "Esc", icon_name="stop", tip=tip)
        tip = "Update the path in the editor after each edit"
        self.live_action = action(
            self, "&Live Path", None, "Ctrl+L", icon_name="live", tip=tip, checkable=True
        )
        self.live_action.toggled.connect(self._live.set_enabled)

        self.solve_actions = [self.solve_action, self.stop_action, self.live_action]
        self.toolbar_widgets = option_boxes(document)
        self.playback_actions = self.viewer.timeline.playback_actions
        self.export_actions = self._exporting.export_actions

        self._solver.iterated.connect(self._on_iteration)
        self._solver.disproved.connect(self._on_disproved)
        self._solver.finished.connect(self._on_finished)
        self._drafter.iterated.connect(self._on_draft)
        self._drafter.finished.connect(self._on_drafted)
        self._live.track_changed.connect(self.live_track_changed)
        self._live.message.connect(self.message)
        self._exporting.message.connect(self.message)
        self.viewer.solve_wanted.connect(self.solve)
        self.viewer.remedy_chosen.connect(self._apply_remedy)
        document.replaced.connect(self._on_replaced)
        document.changed.connect(self._enable_actions)
        self._on_replaced()

    @property
    def is_running(self) -> bool:
        """Drafts may still be coming after it is false; nothing waits for them."""
        return self._solver.is_running

    def solve(self) -> None:
        """Solve the floor as it is now, in place of any solve that is under way."""
        document = self._document
        if obstacles := [p.message for p in document.problems if p.prevents_solving]:
            more = f"\n\nThe list of problems has {len(obstacles) - 1} more." * (len(obstacles) > 1)
            show_error(self._window, "This floor cannot be solved yet", obstacles[0] + more)
            return
        if lack := document.options.lack:
            advice = "Add them under Floor ▸ Flows and Travel, or remove the limit under Rules."
            show_error(self._window, "This floor cannot be solved yet", f"{lack}\n\n{advice}")
            return
        if refusal := document.options.refusal:
            if ask(self._window, "Solve", refusal, ["Use Fast", "Cancel"]) == "Cancel":
                return
            document.set_options(replace(document.options, algorithm=Algorithm.FAST), "Use Fast")
        self._abandon()
        self._recording = Recording(document.layout, document.options)
        self._recording.drafting = suits_drafts(document.layout, document.options)
        self._solver.start(document.layout, document.options)
        self._enable_actions()
        self.running_changed.emit()
        self.viewer.add(self._recording)
        self.viewer.history.settle()
        self.viewer_wanted.emit()
        self.viewer.view.setFocus()
        self.message.emit("Solving…")

    def set_overlays(self, node_numbers: bool, adjacency: bool) -> None:
        self.viewer.set_overlays(Overlays(node_numbers, adjacency))

    def shut_down(self) -> None:
        """Call it before the window closes: it ends every thread and solver process."""
        self._solver.shut_down()
        self._drafter.shut_down()
        self._live.shut_down()
        self.viewer.playback.pause()

    def _stop(self) -> None:
        self._solver.stop()
        self._drafter.stop()

    def _enable_actions(self) -> None:
        """Solve comes back as soon as there is something new to solve."""
        recording, document = self._recording, self._document
        busy = self.is_running and recording is not None
        asked = (recording.layout, recording.options) if busy and recording else None
        self.solve_action.setEnabled(asked != (document.layout, document.options))
        self.stop_action.setEnabled(busy or self._drafter.is_running)

    def _abandon(self) -> None:
        """A solve that is under way stays in the list of runs, as far as it got."""
        if self._recording and (self.is_running or self._drafter.is_running):
            self._solver.cancel()
            self._drafter.cancel()
            self._recording.drafting = False
            self._recording.finish(self._recording.so_far())
        self._recording = None

    def _on_replaced(self) -> None:
        self._abandon()
        self.viewer.begin_project()
        self._enable_actions()

    def _on_iteration(self, iteration: Iteration, so_far: Run) -> None:
        assert self._recording
        self._recording.iterations.append(iteration)
        self._recording.latest = so_far.result
        self.viewer.grown(self._recording)

    def _on_disproved(self) -> None:
        assert self._recording
        self._recording.disproved = True
        self._recording.drafting = False
        self.viewer.grown(self._recording)

    def _on_finished(self, run: Run) -> None:
        if lacks_drafts(run):
            self._drafter.start_drafts(run)
        self._keep(run)
        self.running_changed.emit()
        self._announce(run)

    def _on_draft(self, _draft: Iteration, run: Run) -> None:
        self._keep(run)

    def _on_drafted(self, run: Run) -> None:
        self._keep(run)
        if run.result.ending == Ending.FAILED:
            self._announce(run)

    def _keep(self, run: Run) -> None:
        assert self._recording
        self._recording.drafting = self._drafter.is_running
        self._recording.finish(run)
        self.viewer.history.settle()
        self._enable_actions()
        self.viewer.grown(self._recording)

    def _announce(self, run: Run) -> None:
        text, best = verdict(run.result, run.layout.unit), self.viewer.history.best
        if best and best is not self._recording and not self.viewer.out_of_date:
            text += f" The project keeps run {best.number}, which is better."
        self.message.emit(text)
        if run.result.ending == Ending.FAILED:
            kept = "The floor, and all that was found until then, are kept."
            show_error(self._window, "The solver failed", f"{run.result.failure}\n\n{kept}")

    def _apply_remedy(self, remedy: Remedy) -> None:
        options = replace(self._document.options, contact=remedy.contact, rules=remedy.rules)
        if options.refusal:
            options = replace(options, algorithm=Algorithm.FAST)
        self._document.set_options(options, remedy.text.rstrip("."))
        self.solve()
