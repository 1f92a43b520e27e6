"""Choosing what to export, and in which format."""

from typing import NamedTuple

from PySide6.QtCore import QSettings, Qt
from PySide6.QtWidgets import (
    QComboBox,
    QDialog,
    QFormLayout,
    QGridLayout,
    QListWidget,
    QListWidgetItem,
    QSpinBox,
    QWidget,
)

from spdp_gui.drawing.options import GIF_WIDTH, PAPERS, PIXEL_RANGE, PNG_WIDTH, PictureOptions
from spdp_gui.drawing.scene import Scene
from spdp_gui.exports import PICTURES, STEP_NUMBER
from spdp_gui.formats.one_way import Direction
from spdp_gui.results.records import Run
from spdp_gui.ui.solve.heading import Heading, HeadingFields
from spdp_gui.ui.widgets.controls import note, ok_and_cancel
from spdp_gui.ui.widgets.messages import plain_label


class Kind(NamedTuple):
    title: str
    extension: str
    about: str
    needs: str = ""
    """“run” or “path”, if a bare floor will not do."""
    width: int = 0
    """The usual one, for a format that is measured in pixels."""
    still: bool = False
    """Whether it can show the step on screen in place of the result."""
    name_ending: str = ""
    for_fleet: bool = False
    other_extensions: tuple[str, ...] = ()


KINDS = (
    Kind("Picture (PNG)", ".png", "For a slide or an e-mail.", width=PNG_WIDTH, still=True),
    Kind("Vector picture (SVG)", ".svg", "Stays sharp at any size, and can be edited.", still=True),
    Kind(
        "Report (PDF)",
        ".pdf",
        "The answer, the drawing to scale, and a table of where each cell is served.",
    ),
    Kind("Animation (GIF)", ".gif", "The run step by step, then the path.", "run", GIF_WIDTH),
    Kind(
        "Every step (numbered PNGs)",
        ".png",
        f"One file for each step. {STEP_NUMBER} in the name stands for the step's number.",
        "run",
        PNG_WIDTH,
        name_ending=f"-{STEP_NUMBER}",
    ),
    Kind("CAD drawing (DXF)", ".dxf", "Cells, names and path on layers, in true coordinates."),
    Kind(
        "Route table (CSV)",
        ".csv",
        "The path's points, with running distance and the cells served.",
        "path",
        name_ending="-route",
    ),
    Kind("Route table (Excel)", ".xlsx", "The route as a workbook.", "path", name_ending="-route"),
    Kind(
        "VDMA LIF layout",
        ".lif.json",
        "For AGV fleet controllers: a station for each cell.",
        "path",
        for_fleet=True,
        other_extensions=(".lif",),
    ),
    Kind(
        "openTCS plant model",
        ".xml",
        "For openTCS 6.7 or later: a location for each cell.",
        "path",
        for_fleet=True,
    ),
)
_LAST_KIND, _PAPER = "export/kind", "export/paper"
_HEAD_ON = (
    "A two-way track suits one vehicle. It has no place to pass, so two with opposing orders "
    "stop nose to nose. For more vehicles, export a loop one-way."
)


class ExportDialog(QDialog):
    def __init__(
        self, parent: QWidget, run: Run | None, on_screen: Scene, heading: Heading
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle("Export")
        self.kinds = QListWidget()
        self.kinds.setAccessibleName("Format")
        self._about = plain_label(wrap=True)
        self.what = QComboBox()
        self.what.addItem("The result" if run else "The floor")
        if on_screen.iteration:
            self.what.addItem(f"The step on screen ({on_screen.number})")
        least, most = PIXEL_RANGE
        self.width_box = QSpinBox(minimum=least, maximum=most, singleStep=100, suffix=" pixels")
        self.height_box = QSpinBox(minimum=least - 1, maximum=most, suffix=" pixels")
        self.height_box.setSpecialValueText("To suit the floor")
        self.height_box.setSingleStep(100)
        self.fields = HeadingFields(heading)
        self.paper = QComboBox()
        self.paper.addItems(["To suit the floor", *PAPERS])
        self.paper.setCurrentText(str(QSettings().value(_PAPER)))
        self.direction = QComboBox()
        self.direction.addItem("Both ways")
        if run and run.result.track and run.result.track.closed:
            for way in Direction:
                self.direction.addItem(f"One-way, {way}", way.value)
        self.direction.setEnabled(self.direction.count() > 1)
        self.direction.currentIndexChanged.connect(self._show_kind)
        self.head_on = note(_HEAD_ON)

        self._form = QFormLayout()
        self._form.setSpacing(10)
        self._form.addRow(self._about)
        self._form.addRow("&Show", self.what)
        self._form.addRow("&Title", self.fields.title)
        self._form.addRow("&Author", self.fields.author)
        self._form.addRow("&Paper", self.paper)
        self._form.addRow("&Driven", self.direction)
        self._form.addRow(self.head_on)
        self._form.addRow("&Width", self.width_box)
        self._form.addRow("&Height", self.height_box)
        grid = QGridLayout(self)
        grid.addWidget(self.kinds, 0, 0)
        grid.addLayout(self._form, 0, 1)
        grid.addWidget(ok_and_cancel(self, "Export…"), 1, 0, 1, 2)
        grid.setColumnMinimumWidth(1, 280)
        grid.setSpacing(16)

        self.kinds.currentRowChanged.connect(self._show_kind)
        self.kinds.itemDoubleClicked.connect(self.accept)
        self._list_kinds(run)

    @property
    def kind(self) -> Kind:
        return KINDS[self.kinds.currentRow()]

    @property
    def shows_step(self) -> bool:
        return self.kind.still and self.what.currentIndex() == 1

    @property
    def picture(self) -> PictureOptions:
        if not self.kind.width:
            paper = self.paper.currentText()
            return PictureOptions(paper=paper if paper in PAPERS else None)
        height = self.height_box.value()
        return PictureOptions(self.width_box.value(), None if height < PIXEL_RANGE[0] else height)

    @property
    def one_way(self) -> str | None:
        return self.direction.currentData() if self.kind.for_fleet else None

    def accept(self) -> None:
        settings = QSettings()
        settings.setValue(_LAST_KIND, self.kind.title)
        settings.setValue(_PAPER, self.paper.currentText())
        if self.kind.width:
            for key, box in self._size_boxes():
                settings.setValue(key, box.value())
        self.fields.keep()
        super().accept()

    def _list_kinds(self, run: Run | None) -> None:
        has = {"": True, "run": run is not None, "path": bool(run and run.result.track)}
        last = QSettings().value(_LAST_KIND)
        for kind in KINDS:
            item = QListWidgetItem(kind.title, self.kinds)
            if not has[kind.needs]:
                item.setFlags(Qt.ItemFlag.NoItemFlags)
                item.setToolTip("This needs a path." if run else "Solve the floor first.")
            elif kind.title == last or kind is KINDS[0]:
                self.kinds.setCurrentItem(item)
        self.kinds.setFixedWidth(self.kinds.sizeHintForColumn(0) + 30)
        self.kinds.setMinimumHeight(self.kinds.sizeHintForRow(0) * len(KINDS) + 8)

    def _show_kind(self) -> None:
        kind = self.kind
        self._about.setText(kind.about)
        self._form.setRowVisible(self.what, kind.still and self.what.count() > 1)
        self._form.setRowVisible(self.fields.title, kind.extension in PICTURES)
        for field in (self.fields.author, self.paper):
            self._form.setRowVisible(field, kind.extension == ".pdf")
        self._form.setRowVisible(self.direction, kind.for_fleet)
        self._form.setRowVisible(self.head_on, kind.for_fleet and not self.one_way)
        for (key, box), usual in zip(self._size_boxes(), (kind.width, 0), strict=True):
            self._form.setRowVisible(box, bool(kind.width))
            saved = str(QSettings().value(key, usual))
            box.setValue(min(int(saved), box.maximum()) if saved.isdecimal() else usual)

    def _size_boxes(self) -> list[tuple[str, QSpinBox]]:
        prefix = f"export/{self.kind.extension[1:]}"
        return [(f"{prefix}-width", self.width_box), (f"{prefix}-height", self.height_box)]
