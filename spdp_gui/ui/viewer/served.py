"""Where the path serves each cell, in order along it."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QHeaderView, QTreeWidget, QTreeWidgetItem

from spdp_gui.drawing import narration
from spdp_gui.layout.wording import point_text
from spdp_gui.results.records import Run
from spdp_gui.results.stations import Station
from spdp_gui.travel.figures import stations
from spdp_gui.ui.widgets.items import RIGHT
from spdp_gui.ui.widgets.messages import plain_tooltip


class ServedTable(QTreeWidget):
    picked = Signal(object)
    """A `Station`, or None."""

    def __init__(self) -> None:
        super().__init__()
        self.setRootIsDecorated(False)
        self.setUniformRowHeights(True)
        self._stations: list[Station] = []
        self._shown: object = None
        self.setAccessibleName("Where each cell is served")
        self.setFrameShape(QTreeWidget.Shape.NoFrame)
        self.setHeaderLabels(["Cell", "From start", "Served at"])
        header = self.header()
        header.setStretchLastSection(False)
        header.setResizeContentsPrecision(50)
        header.setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        header.setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        self.itemSelectionChanged.connect(self._on_selection)

    def show_run(self, run: Run | None) -> None:
        """Drafts that come in after the result leave the table and its selection alone."""
        shown = run and (run.layout, run.result, run.options.flows)
        if shown == self._shown:
            return
        self._shown = shown
        self.clear()
        self._stations = []
        if run is None or run.result.track is None:
            return
        layout = run.layout
        self._stations = stations(layout, run.graph, run.options, run.result.track)
        items, digits = [], narration.decimals(layout)
        distances = narration.length_column([each.distance for each in self._stations], layout)
        for station, distance in zip(self._stations, distances, strict=True):
            name, (x, y) = layout.cells[station.cell].name, layout.to_drawing(station.point)
            place = point_text((round(x, digits), round(y, digits)))
            item = QTreeWidgetItem([name, distance, place])
            item.setTextAlignment(1, RIGHT)
            item.setToolTip(0, plain_tooltip(name))
            item.setToolTip(2, narration.station_place(layout, station, digits))
            items.append(item)
        unserved = (
            name for name in run.options.rules.skipped if name not in dict(run.options.rules.pins)
        )
        items += [QTreeWidgetItem([name, "", "no service"]) for name in unserved]
        self.addTopLevelItems(items)

    def _on_selection(self) -> None:
        rows = [index.row() for index in self.selectedIndexes()]
        self.picked.emit(next((self._stations[r] for r in rows if r < len(self._stations)), None))
