"""The viewer's parts, put together: floor, caption and timeline, with a panel beside them."""

from dataclasses import replace

from PySide6.QtCore import Signal
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import (
    QSplitter,
    QTabWidget,
    QWidget,
)

from spdp_gui.drawing.options import Overlays
from spdp_gui.drawing.scene import Scene
from spdp_gui.results.records import Algorithm, Phase
from spdp_gui.results.stations import Station
from spdp_gui.ui.document import Document
from spdp_gui.ui.viewer.banner import Banner
from spdp_gui.ui.viewer.captions import Caption, Legend
from spdp_gui.ui.viewer.chart import Chart
from spdp_gui.ui.viewer.cuts import CutPane
from spdp_gui.ui.viewer.history import RunHistory
from spdp_gui.ui.viewer.playback import Playback
from spdp_gui.ui.viewer.recording import Recording
from spdp_gui.ui.viewer.run_view import DRAW_MS, FADE_MS, RunView
from spdp_gui.ui.viewer.runs import RunList
from spdp_gui.ui.viewer.served import ServedTable
from spdp_gui.ui.viewer.summary import Summary
from spdp_gui.ui.viewer.timeline import Timeline
from spdp_gui.ui.widgets.controls import action, button_for, put_side_by_side, stack

STORY_PATIENCE_MS = 15_000
ROUNDS_PATIENCE_MS = 1500
"""How far the steps may lag behind the solver: those of the story, and every round."""

_PANEL_WIDTH = 340


class Viewer(QSplitter):
    """A run is always shown on the floor that it was solved for, never on the document's."""

    solve_wanted = Signal()
    remedy_chosen = Signal(object)

    def __init__(self, document: Document) -> None:
        super().__init__(childrenCollapsible=False)
        self._document = document
        self.recording: Recording | None = None
        self._scenes: list[Scene] = []
        self.history = RunHistory(document, self)
        self.playback = Playback(self)
        self.view = RunView(Scene(document.layout, document.options))
        self.banner, self.legend, self.caption = Banner(), Legend(self.view), Caption()
        self.summary, self.chart = Summary(), Chart()
        self.cuts, self.served, self.runs = CutPane(), ServedTable(), RunList(self.history)
        self.tabs = QTabWidget()
        tip = "Keep this run with its floor and rules, to compare or restore it later"
        self.keep_action = action(
            self, "&Keep as Variant…", None, "Ctrl+B", icon_name="keep", tip=tip
        )
        main = QWidget()
        self.timeline = Timeline(self.playback, main)
        self._arrange(main)

        self.playback.moved.connect(self._show_step)
        self.chart.step_clicked.connect(lambda step: self.playback.seek(step, fade=False))
        self.cuts.picked.connect(self._pick_cut)
        self.cuts.unfold_wanted.connect(self.timeline.every_round.toggle)
        self.timeline.every_round.toggled.connect(self._switch_rounds)
        self.served.picked.connect(self._pick_station)
        self.runs.picked.connect(self._show_recording)
        self.banner.button.clicked.connect(self.solve_wanted)
        self.summary.remedy_chosen.connect(self.remedy_chosen)
        self.history.settled.connect(self._follow_document)
        self.history.best_changed.connect(self._turn_to_best)

    @property
    def out_of_date(self) -> bool:
        return self.recording is not None and not self.recording.answers(self._document.project)

    @property
    def every_round(self) -> bool:
        return self.timeline.every_round.isChecked() and self.timeline.every_round.isEnabled()

    def begin_project(self) -> None:
        self.history.begin_project()
        self._show_recording(next(iter(self.history.recordings), None))

    def add(self, recording: Recording) -> None:
        self.history.add(recording)
        self._show_recording(recording)

    def grown(self, recording: Recording) -> None:
        """The solver has added an iteration to the recording, or its result."""
        if recording is not self.recording:
            return
        result, playback, before = recording.result, self.playback, self.view.scene
        self._show_standing()
        playback.extend(len(self._scenes), recording.is_complete, result is not None)
        if playback.is_following and recording.was_cut_short:
            playback.skip_to_end()
        if self.view.scene is before:
            self._catch_up()

    def set_overlays(self, overlays: Overlays) -> None:
        self.view.set_overlays(overlays)
        self.legend.refresh()

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._follow_document()

    def _arrange(self, main: QWidget) -> None:
        controls = QWidget()
        stack(controls, self.caption, self.timeline, margin=8, gap=0)
        stack(main, self.banner, self.view, self.legend, controls, margin=0, gap=0).setStretch(1, 1)
        for page, title in ((self.served, "Cells"), (self.cuts, "Cuts"), (self.runs, "Runs")):
            self.tabs.addTab(page, title)
        self.keep_action.setIconText("Keep")
        self.tabs.setCornerWidget(button_for(self.keep_action, with_text=True))
        self.tabs.setMinimumHeight(170)
        panel = QWidget()
        stack(panel, self.summary, self.tabs, self.chart, margin=8, gap=8).setStretch(1, 1)
        put_side_by_side(self, main, panel, _PANEL_WIDTH)
        self.setFocusProxy(self.view)

    def _show_recording(self, recording: Recording | None) -> None:
        self.recording = recording
        self.runs.refresh(recording)
        self._show_standing()
        if recording is None:
            self.playback.load(0, complete=True)
        else:
            patience = ROUNDS_PATIENCE_MS if self.every_round else STORY_PATIENCE_MS
            has_result = recording.run is not None
            self.playback.load(len(self._scenes), recording.is_complete, patience, has_result)
        self.legend.refresh(shrink=True)

    def _show_standing(self) -> None:
        self._show_currency()
        self.keep_action.setEnabled(bool(self.recording and self.recording.run))
        recording = self.recording
        fast = recording is not None and recording.options.algorithm == Algorithm.FAST
        self.timeline.every_round.setEnabled(fast)
        self._scenes = recording.scenes(self.every_round) if recording else []
        self.chart.show_scenes(self._scenes)
        self.served.show_run(recording.run if recording else None)

    def _show_currency(self) -> None:
        stale = self.out_of_date
        self.banner.setVisible(stale)
        self.summary.show_recording(self.recording, current=not stale)

    def _follow_document(self) -> None:
        """A hidden viewer leaves the bare floor until it shows, so that it never slows an edit."""
        shown = self.recording
        self._show_currency()
        drawn = self.view.scene
        new_flows = shown and shown.options != drawn.options and self.isVisible()
        if shown and (new_flows or shown.layout is not drawn.layout):  # or renamed, or recoloured
            self._show_standing()
            self._show_step(fade=False)
        if self.isVisible():
            self.runs.refresh(shown)
            if shown is None:
                self._show_step(fade=False)

    def _turn_to_best(self, best: Recording) -> None:
        """After an undo, say, a run that fits takes the place of one that is out of date."""
        if self.recording is None or (self.recording.run and self.out_of_date):
            self._show_recording(best)

    def _scene_due(self) -> Scene:
        if self.recording and self.playback.step >= 0:
            return self._scenes[self.playback.step]
        floor = self.recording or self._document
        return Scene(floor.layout, floor.options)

    def _catch_up(self) -> None:
        """A fold grows while it is on show, and the result's caption follows the drafts."""
        shown, due = self.view.scene, self._scene_due()
        if (shown.moment, len(shown.folded)) != (due.moment, len(due.folded)):
            self._show_step(fade=shown.best_alone is None or shown.best_alone != due.best_alone)
        else:
            self._show_caption(replace(due, picked=shown.picked))
            self.chart.show_step(self.playback.step)

    def _show_caption(self, scene: Scene) -> None:
        waiting = scene.moment is None and self.recording and not self.recording.is_complete
        if waiting and scene.options.rules.max_length:
            self.caption.say("Searching for less travel…", "It starts from the shortest network.")
        elif waiting:
            self.caption.say(
                "Making the first draft…",
                "It is the shortest set of borders that serves every cell, joined up or not."
                + " End skips to the result." * self.playback.has_result,
            )
        else:
            self.caption.show_scene(scene)

    def _switch_rounds(self) -> None:
        """Stay at the same draft. A fold opens at its first round."""
        scene, at_result = self.view.scene, self.playback.at_result
        self._show_recording(self.recording)
        if scene.iteration and not at_result:
            rounds = (each for each in scene.folded if each.phase != Phase.HEURISTIC)
            wanted = next(rounds, scene.iteration)
            holds = (k for k, s in enumerate(self._scenes) if wanted in (s.moment, *s.folded))
            self.playback.seek(next(holds, 0), fade=False)

    def _show_step(self, fade: bool) -> None:
        playback, scene = self.playback, self._scene_due()
        fade_ms, draw_ms = min(FADE_MS, 0.7 * playback.dwell_ms), DRAW_MS / playback.speed
        if scene.cuts_loops and playback.playing:
            draw_ms = playback.dwell_ms
        self.view.show_scene(scene, fade * fade_ms, fade * draw_ms)
        self.legend.refresh()
        self._show_caption(scene)
        self.cuts.show_scene(scene)
        self.chart.show_step(playback.step)
        if not scene.result:
            self.served.clearSelection()
        if self.tabs.currentWidget() is not self.runs:
            self.tabs.setCurrentWidget(self.served if scene.track else self.cuts)

    def _pick_cut(self, index: int | None) -> None:
        self.playback.pause()
        scene = replace(self.view.scene, picked=index)
        self.view.show_scene(scene, FADE_MS / 3)
        self.caption.show_scene(scene)
        self.legend.refresh()
        if index is not None:
            points = self.view.shapes.graph.points
            self.view.reveal_points([points[node] for node in scene.cuts[index].nodes])

    def _pick_station(self, station: Station | None) -> None:
        if station:
            self.playback.seek(self.playback.count - 1, fade=False)
        self.view.pick_station(station)
