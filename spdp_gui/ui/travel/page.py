"""The Travel page: the floor with its loads and the curve, beside the figures and the flows."""

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QSplitter, QWidget

from spdp_gui.drawing.scene import Scene, result_scene
from spdp_gui.results.records import Run
from spdp_gui.results.verdict import trouble_text, verdict
from spdp_gui.travel.figures import travel_of
from spdp_gui.ui.document import Document
from spdp_gui.ui.solve.solving import Solving
from spdp_gui.ui.travel.designs import Designs
from spdp_gui.ui.travel.figures import Figures
from spdp_gui.ui.travel.flow_table import FlowTable
from spdp_gui.ui.travel.pinning import PinningView
from spdp_gui.ui.viewer.captions import Legend
from spdp_gui.ui.widgets.controls import button_for, note, put_side_by_side, row, stack

_PANEL_WIDTH = 360


class TravelPage(QSplitter):
    """It shows the floor as it is now, with the project's run for as long as that is up to date."""

    def __init__(self, document: Document, solving: Solving) -> None:
        super().__init__(childrenCollapsible=False)
        self._document, self._solving = document, solving
        self.view, self.status = PinningView(document), note()
        self.legend, self.designs = Legend(self.view), Designs(document, solving.viewer)
        self.figures, self.table = Figures(document), FlowTable(document)
        self._arrange()
        self.view.installEventFilter(self.table)
        self.designs.pointed.connect(self._show_run)
        for signal in document.changed, document.state_changed, solving.running_changed:
            signal.connect(self._refresh)

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._refresh()

    def _arrange(self) -> None:
        top = row(self.status, button_for(self.view.pin_action, True), stretching=self.status)
        top.setContentsMargins(12, 2, 6, 2)
        main, panel = QWidget(), QWidget()
        stack(main, top, self.view, self.legend, self.designs, margin=0, gap=0).setStretch(1, 1)
        stack(panel, self.figures, self.table, margin=10, gap=12).setStretch(1, 1)
        put_side_by_side(self, main, panel, _PANEL_WIDTH)

    def _refresh(self) -> None:
        """Not while hidden, so that it never slows an edit."""
        if self.isVisible():
            self.designs.setVisible(bool(self._document.options.flows))
            self.designs.refresh()
            self._show_run()

    def _show_run(self) -> None:
        document = self._document
        run = self.designs.preview or document.project.current_run
        if run:
            self.view.show_scene(result_scene(run))
        else:
            self.view.show_scene(Scene(document.layout, document.options))
        self.legend.refresh()
        self.status.setText(verdict(run.result, run.layout.unit) if run else "")
        if run and (travel := travel_of(run)):
            self.figures.show_travel(travel)
        else:
            self.figures.show_lack(*self._lack(run))

    def _lack(self, run: Run | None) -> tuple[str, str]:
        if not self._document.options.flows:
            return "No flows yet", "With them, this page shows the travel and the vehicles needed."
        if self._solving.is_running:
            return "Solving…", "The travel follows when the track is found."
        if run:
            why = trouble_text(run.result)
            return "No track", f"{why} The Result page (Ctrl+2) has more.".strip()
        advice = "Press Solve (F5) for the track, and the travel on it."
        return "Out of date" if self._document.run else "Not solved yet", advice
