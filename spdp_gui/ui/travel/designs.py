"""The search for less travel: starting it, following its curve, and taking one of its designs."""

from dataclasses import replace

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QProgressBar, QPushButton, QSizePolicy, QWidget

from spdp_gui.layout.model import Layout
from spdp_gui.layout.wording import length_text
from spdp_gui.results.records import Iteration, Options, Run
from spdp_gui.results.relabelling import with_flows_of
from spdp_gui.results.verdict import trouble_text
from spdp_gui.travel.curve import WholeCurve, design_run, front
from spdp_gui.travel.figures import travel_of
from spdp_gui.travel.wording import trade_text
from spdp_gui.ui.document import Document
from spdp_gui.ui.solve.worker import Solver
from spdp_gui.ui.travel.curve_chart import CurveChart, Dot
from spdp_gui.ui.viewer.captions import heading
from spdp_gui.ui.viewer.recording import Recording
from spdp_gui.ui.viewer.viewer import Viewer
from spdp_gui.ui.widgets.controls import note, row, stack
from spdp_gui.ui.widgets.messages import show_error

_INVITATION = "A little more track, with branches, often saves much of the travel."
_ALONE = "No use was found for more track than the shortest network. Click its dot to take it."
_HOW = "Point at a dot to see that design, and click to take it. None is proven best."


class Designs(QWidget):
    pointed = Signal()
    """`preview` may have changed."""

    def __init__(self, document: Document, viewer: Viewer) -> None:
        super().__init__()
        self._document, self._viewer = document, viewer
        self._solver = Solver(self)
        self._asked: tuple[Layout, Options] | None = None
        self._curve: Run | None = None
        self._front: list[Iteration] = []
        self._start: Run | None = None
        """The track that the designs are set against."""
        self.button, self.chart = QPushButton(), CurveChart()
        self.sentence, self.remark = heading(1.1), note()
        for label in self.sentence, self.remark:  # so that the chart stays under the pointer
            label.setWordWrap(False)
            label.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self._busy = QProgressBar(maximum=0, textVisible=False)
        self._busy.setFixedSize(60, 5)
        stack(words := QWidget(), self.sentence, self.remark, margin=0, gap=2)
        stack(self, row(words, self._busy, self.button, stretching=words), self.chart, margin=8)

        self.button.clicked.connect(self._start_or_stop)
        self.chart.pointed.connect(self._say)
        self.chart.pointed.connect(self.pointed)
        self.chart.taken.connect(self._take)
        self._solver.iterated.connect(lambda _design, curve: self._grow(curve))
        self._solver.finished.connect(self._on_finished)
        document.changed.connect(self._drop_if_out_of_date)

    @property
    def is_running(self) -> bool:
        return self._solver.is_running

    @property
    def preview(self) -> Run | None:
        """The design that the planner points at."""
        return None if self.chart.index is None else self._run(self._front[self.chart.index])

    def refresh(self) -> None:
        now, start = self._document.project.current_run, self._yardstick()
        marked = {"Now": now}
        if start and not (now and now.result.track == start.result.track):
            marked[f"The {start.options.rules.shape} before" if self._start else "Shortest"] = start
        rings, least = [], 0.0
        for label, run in marked.items():
            if self._front and run and (travel := travel_of(run)):
                rings.append(Dot(run.result.length or 0, travel.loaded, label))
                least = travel.on_all_borders
        dots = [Dot(each.best.length, each.travel or 0) for each in self._front if each.best]
        least = min([least, *(dot.travel for dot in dots)])
        self.chart.show_curve(dots, rings, least, self._document.layout.unit)
        self.chart.setVisible(bool(dots) or self.is_running)
        self.chart.setFixedHeight(min(200, max(120, self.window().height() // 4)))
        self._busy.setVisible(self.is_running)
        self.button.setText("Stop" if self.is_running else "Find Less Travel")
        self._say()

    def shut_down(self) -> None:
        self._solver.shut_down()

    def _question(self) -> tuple[Layout, Options]:
        """Neither the shape nor the limit is part of it, so the curve outlives taking a design."""
        return self._document.layout, WholeCurve.of(self._document.options)

    def _start_or_stop(self) -> None:
        if self.is_running:
            return self._solver.stop()
        if obstacles := [p.message for p in self._document.problems if p.prevents_solving]:
            return show_error(self, "This floor cannot be solved yet", obstacles[0])
        now = self._document.project.current_run
        if now and now.result.track and not now.result.for_travel:
            self._start = now
        self._asked, self._front = self._question(), []
        self._solver.start(*self._asked)
        return self.refresh()

    def _grow(self, curve: Run) -> None:
        self._curve, self._front = curve, front(curve.iterations)
        self.refresh()
        if self.chart.index is not None:
            self.pointed.emit()

    def _on_finished(self, curve: Run) -> None:
        self._grow(curve)
        if why := trouble_text(curve.result):
            show_error(self, "The search for less travel has ended", why)

    def _drop_if_out_of_date(self) -> None:
        if self._asked and self._asked != self._question():
            self._solver.cancel()
            self._asked = self._curve = self._start = None
            self._front = []
            self.refresh()

    def _run(self, design: Iteration) -> Run:
        assert self._curve
        return self._with_vehicle(design_run(self._curve, design))

    def _with_vehicle(self, run: Run) -> Run:
        return with_flows_of(run, self._document.layout, self._document.options)

    def _yardstick(self) -> Run | None:
        if self._start:
            return self._with_vehicle(self._start)
        return self._run(self._front[0]) if self._front else None

    def _say(self) -> None:
        now, start = self._document.project.current_run, self._yardstick()
        design = self.preview or (now if now and now.result.for_travel else None)
        if design and start and design.result.length:
            length = length_text(design.result.length, design.layout.unit)
            self.sentence.setText(trade_text(design, start))
            how = "Click to take it." if self.preview else "Undo takes it back."
            self.remark.setText(f"A network of {length}, not proven best. {how}")
        else:
            self.sentence.setText("Less travel for a little more track")
            alone = len(self._front) == 1 and not self.is_running
            self.remark.setText(_ALONE if alone else _HOW if self._front else _INVITATION)

    def _take(self) -> None:
        if (design := self.preview) is None:
            return
        document, options = self._document, design.options
        options = replace(options, time_limit=document.options.time_limit)
        document.set_options(options, "Take Design")
        if document.project.track != design.result.track:
            self._viewer.add(Recording.of(design))
            self._viewer.history.settle()
