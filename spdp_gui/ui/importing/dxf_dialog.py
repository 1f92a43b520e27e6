"""The dialog that previews a DXF drawing as a floor, and offers its layers, snap and unit."""

from dataclasses import replace

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtWidgets import (
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QFormLayout,
    QGridLayout,
    QHeaderView,
    QPlainTextEdit,
    QTreeWidget,
    QTreeWidgetItem,
    QVBoxLayout,
    QWidget,
)

from spdp_gui.formats.document import Opened, Project, ReadOptions
from spdp_gui.formats.dxf.drawing import Drawing
from spdp_gui.layout.edits.resizing import ready_to_trace, size_text
from spdp_gui.layout.model import Layout, Unit
from spdp_gui.layout.wording import counted
from spdp_gui.ui.importing.preview import Preview, Previewer, PreviewView
from spdp_gui.ui.importing.underlay import ask_scale
from spdp_gui.ui.widgets.controls import LengthBox, note, ok_and_cancel, row
from spdp_gui.ui.widgets.messages import plain_label, plain_tooltip, reporting

_SIDE_WIDTH = 290


class DxfDialog(QDialog):
    """`opened` is the result: the floor, or an empty one with the drawing as its underlay."""

    def __init__(self, parent: QWidget, name: str, drawing: Drawing) -> None:
        super().__init__(parent)
        self.setWindowTitle(f"Import {name}")
        self.opened: Opened | None = None
        self._drawing, self._preview = drawing, Preview(0)
        self._chosen_snap: float | None = None
        self._chosen_unit: Unit | None = None

        self.view, self.layers = PreviewView(), _layer_list(drawing)
        self.unit, self.snap = QComboBox(), LengthBox(self._unit)
        self.unit.addItems(list(Unit))
        self.unit.setCurrentText(self._unit)
        self.headline, self.account = plain_label(), QPlainTextEdit(readOnly=True)
        self.account.setAccessibleName("What was assumed or left out")
        grid = self._lay_out()
        buttons = ok_and_cancel(self, "&Import")  # made last, to be last in the order of focus
        grid.addWidget(buttons, 3, 0, 1, 2)
        self.import_button = buttons.buttons()[0]
        self.trace_button = buttons.addButton(
            "&Trace It Instead…", QDialogButtonBox.ButtonRole.ActionRole
        )
        self.trace_button.setToolTip("Lay the drawing under an empty grid, and paint over it")

        self.previewer = Previewer(drawing, self)
        self.previewer.ready.connect(self._show)
        self.layers.itemChanged.connect(self._refresh)
        self.unit.currentIndexChanged.connect(self._on_unit)
        self.snap.valueChanged.connect(self._on_snap)
        self.trace_button.clicked.connect(self._trace)
        self._refresh()

    def accept(self) -> None:
        """Enter after typing a snap shows its effect; it does not import an unseen floor."""
        self.snap.interpretText()
        if not self.previewer.is_busy and self._preview.opened:
            self.opened = self._preview.opened
            super().accept()

    def done(self, result: int) -> None:
        self.snap.blockSignals(True)  # it reports a half-typed value as it loses the focus
        self.previewer.shut_down()
        super().done(result)

    @property
    def _unit(self) -> Unit:
        return self._chosen_unit or self._drawing.unit or Unit.METRE

    def _lay_out(self) -> QGridLayout:
        form = QFormLayout()
        form.addRow("&Unit", self.unit)
        form.addRow("&Snap", self.snap)
        form.addRow(note("Lines this close are joined. For double walls, enter their thickness."))
        side = QVBoxLayout()
        side.addWidget(self.layers, 1)
        side.addLayout(form)
        bold = self.headline.font()
        bold.setBold(True)
        self.headline.setFont(bold)
        self.account.setFixedHeight(7 * self.fontMetrics().lineSpacing() + 12)
        self.layers.setFixedWidth(_SIDE_WIDTH)
        grid = QGridLayout(self)
        grid.addWidget(self.view, 0, 0)
        grid.addLayout(side, 0, 1)
        grid.addLayout(row(self.headline, None), 1, 0, 1, 2)
        grid.addWidget(self.account, 2, 0, 1, 2)
        grid.setColumnStretch(0, 1)
        grid.setRowStretch(0, 1)
        self.resize(1040, 660)
        return grid

    def _on_unit(self) -> None:
        self._chosen_unit = Unit(self.unit.currentText())
        self.snap.set_unit(self._unit)
        self._refresh()

    def _on_snap(self, value: float) -> None:
        self._chosen_snap = value
        self._refresh()

    def _refresh(self) -> None:
        items = map(self.layers.topLevelItem, range(self.layers.topLevelItemCount()))
        layers = tuple(i.text(0) for i in items if i and i.checkState(0) == Qt.CheckState.Checked)
        self.headline.setText("Looking for rooms…")
        self.import_button.setEnabled(False)
        self.trace_button.setEnabled(False)
        self.previewer.request(
            ReadOptions(self._chosen_snap, layers=layers, unit=self._chosen_unit)
        )

    def _show(self, preview: Preview) -> None:
        self._preview = preview
        if self._chosen_snap is None:
            with QSignalBlocker(self.snap):
                self.snap.setValue(preview.snap)
            self.snap.setSingleStep(preview.snap or 0.01 / self._unit.metres)
        self.view.show_preview(preview, self._unit)
        self.import_button.setEnabled(preview.opened is not None)
        self.trace_button.setEnabled(preview.original is not None)
        if preview.opened:
            self.headline.setText(_summary(preview.opened.project.layout))
            notices = preview.opened.notices or ("Nothing was left out.",)
            self.account.setPlainText("\n".join(f"•  {notice}" for notice in notices))
        else:
            self.headline.setText("No floor can be made of these lines")
            self.account.setPlainText(preview.refusal)

    def _trace(self) -> None:
        assert self._preview.original
        original = replace(self._preview.original, unit=self._chosen_unit or self._drawing.unit)
        blank = Layout.blank(1, 1, unit=self._unit)
        if underlay := ask_scale(self, blank, original):
            with reporting(self, "Trace the Drawing"):
                project = Project(ready_to_trace(blank, underlay.box), underlay=underlay)
                self.opened = Opened(project, ("Paint the cells over the drawing.",))
                super().accept()


def _layer_list(drawing: Drawing) -> QTreeWidget:
    layers, usual = QTreeWidget(), set(drawing.usual_layers)
    layers.setHeaderLabels(["Layers with walls", "Objects"])
    layers.setAccessibleName("Layers with walls")
    layers.setRootIsDecorated(False)
    layers.header().setStretchLastSection(False)
    layers.header().setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
    layers.header().setSectionResizeMode(1, QHeaderView.ResizeMode.ResizeToContents)
    for name, count in drawing.layers.items():
        item = QTreeWidgetItem(layers, [name, f"{count:,}"])
        item.setToolTip(0, plain_tooltip(name))
        item.setTextAlignment(1, Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        item.setCheckState(0, Qt.CheckState.Checked if name in usual else Qt.CheckState.Unchecked)
    return layers


def _summary(layout: Layout) -> str:
    left, bottom, right, top = layout.bounds
    size = size_text(right - left, top - bottom, layout.unit)
    return f"{counted(len(layout.cells), 'cell')} on a floor of {size}"
