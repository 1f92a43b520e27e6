"""The dialog that previews a DXF drawing as a floor, and lets the planner put it right."""

from dataclasses import replace
from functools import partial
from typing import Any

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtGui import QActionGroup, QKeySequence
from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QFormLayout,
    QGridLayout,
    QHBoxLayout,
    QHeaderView,
    QPushButton,
    QTreeWidget,
    QTreeWidgetItem,
    QVBoxLayout,
    QWidget,
)

from spdp_gui.formats.document import Opened, Project
from spdp_gui.formats.dxf.drawing import Drawing
from spdp_gui.formats.dxf.notices import suggested_unit
from spdp_gui.formats.dxf.steps.corrections import Correction, Verdict
from spdp_gui.layout.edits.resizing import ready_to_trace
from spdp_gui.layout.model import Layout, Unit
from spdp_gui.layout.wording import length_text
from spdp_gui.ui.importing.account import bulleted, floor_summary, headline_and_account
from spdp_gui.ui.importing.face_view import FaceView
from spdp_gui.ui.importing.preview import Choices, Preview, Previewer
from spdp_gui.ui.importing.underlay import ask_scale
from spdp_gui.ui.widgets.controls import LengthBox, action, button_for, note, ok_and_cancel, row
from spdp_gui.ui.widgets.messages import plain_label, plain_tooltip, reporting

_SIDE_WIDTH = 290
_TOOLS = {
    Verdict.DEPARTMENT: ("Department", "rectangle"),
    Verdict.AISLE: ("Aisle", "aisle"),
    Verdict.NOTHING: ("Nothing", "eraser"),
    Verdict.MERGED: ("Merge", "neighbours"),
}


class DxfDialog(QDialog):
    """`opened` is the result: the floor, or an empty one with the drawing as its underlay."""

    def __init__(self, parent: QWidget, name: str, drawing: Drawing) -> None:
        super().__init__(parent)
        self.setWindowTitle(f"Import {name}")
        self.opened: Opened | None = None
        self._drawing, self._preview, self._choices = drawing, Preview(), Choices()

        self.view, self.layers = FaceView(), _layer_list(drawing)
        self.unit, self.snap = QComboBox(), LengthBox(self._unit)
        self.unit.addItems(list(Unit))
        self.unit.setCurrentText(self._unit)
        self.unit_offer = QPushButton(autoDefault=False)
        self.headline, self.account = headline_and_account(lines=6)
        self.aisle_offer = QCheckBox()
        self.losses = plain_label(wrap=True)
        self.consent = QCheckBox("I &accept this: import the floor as it is shown")
        grid = self._lay_out()
        buttons = ok_and_cancel(self, "&Import")  # made last, to be last in the order of focus
        grid.addWidget(buttons, 6, 0, 1, 2)
        self.import_button = buttons.buttons()[0]
        self.trace_button = buttons.addButton(
            "&Trace It Instead…", QDialogButtonBox.ButtonRole.ActionRole
        )
        self.trace_button.setToolTip("Lay the drawing under an empty grid, and paint over it")

        self.previewer = Previewer(drawing, self)
        self.previewer.ready.connect(self._show)
        self.view.corrected.connect(self._on_correction)
        self.layers.itemChanged.connect(self._on_layers)
        self.unit.currentIndexChanged.connect(self._on_unit)
        self.unit_offer.clicked.connect(lambda: self.unit.setCurrentText(self._likely_unit))
        self.snap.valueChanged.connect(lambda value: self._choose(snap=value))
        self.consent.toggled.connect(lambda: self.import_button.setEnabled(self._may_import))
        self.trace_button.clicked.connect(self._trace)
        self._choose()

    def accept(self) -> None:
        """Enter after typing a snap shows its effect; it does not import an unseen floor."""
        self.snap.interpretText()
        if self._may_import and (opened := self._preview.opened):
            project, options = opened.project, opened.project.options
            if self.aisle_offer.isChecked() and (width := self._preview.aisle_width):
                options = replace(options, rules=replace(options.rules, aisle_width=width))
            notices = (*opened.losses, *opened.notices)
            self.opened = Opened(replace(project, options=options), notices)
            super().accept()

    def done(self, result: int) -> None:
        self.snap.blockSignals(True)  # it reports a half-typed value as it loses the focus
        self.previewer.shut_down()
        super().done(result)

    @property
    def _may_import(self) -> bool:
        opened = None if self.previewer.is_busy else self._preview.opened
        return opened is not None and (not opened.losses or self.consent.isChecked())

    @property
    def _unit(self) -> Unit:
        return self._choices.unit or self._drawing.unit or Unit.METRE

    @property
    def _likely_unit(self) -> Unit:
        reading = self._preview.reading if self._preview.opened else None
        return suggested_unit(self._drawing, reading.survey) if reading else self._unit

    @property
    def _layer_items(self) -> list[QTreeWidgetItem]:
        items = map(self.layers.topLevelItem, range(self.layers.topLevelItemCount()))
        return [item for item in items if item]

    def _lay_out(self) -> QGridLayout:
        form = QFormLayout()
        form.addRow("&Unit", self.unit)
        form.addRow(self.unit_offer)
        form.addRow("&Snap", self.snap)
        form.addRow(note("Walls and gaps up to this wide close on their centre lines."))
        side = QVBoxLayout()
        side.addWidget(self.layers, 1)
        side.addLayout(form)
        self.layers.setFixedWidth(_SIDE_WIDTH)
        grid = QGridLayout(self)
        grid.addLayout(self._tool_row(), 0, 0)
        grid.addWidget(self.view, 1, 0)
        grid.addLayout(side, 0, 1, 2, 1)
        grid.addLayout(row(self.headline, None, self.aisle_offer), 2, 0, 1, 2)
        for place, widget in enumerate([self.account, self.losses, self.consent], 3):
            grid.addWidget(widget, place, 0, 1, 2)
        for widget in self.unit_offer, self.aisle_offer, self.losses, self.consent:
            widget.hide()
        grid.setColumnStretch(0, 1)
        grid.setRowStretch(1, 1)
        self.resize(1100, 700)
        return grid

    def _tool_row(self) -> QHBoxLayout:
        group, hint, self.tools = QActionGroup(self), note(), {}
        for verdict, (text, icon) in _TOOLS.items():
            pick = partial(self.view.set_verdict, verdict)
            self.tools[verdict] = action(group, text, pick, icon_name=icon, checkable=True)
            group.addAction(self.tools[verdict])
        self.tools[Verdict.DEPARTMENT].setChecked(True)
        undo_key = QKeySequence.StandardKey.Undo
        self.undo = action(self, "Undo the last click", self._undo, undo_key, icon_name="undo")
        self.addAction(self.undo)
        self.view.hinted.connect(hint.setText)
        buttons = [button_for(tool, with_text=True) for tool in self.tools.values()]
        return row(*buttons, button_for(self.undo), hint, stretching=hint)

    def _on_correction(self, correction: Correction) -> None:
        self._choose(corrections=(*self._choices.corrections, correction))

    def _undo(self) -> None:
        self._choose(corrections=self._choices.corrections[:-1])

    def _on_layers(self) -> None:
        ticked = (i for i in self._layer_items if i.checkState(0) == Qt.CheckState.Checked)
        self._choose(layers=tuple(item.text(0) for item in ticked))

    def _on_unit(self) -> None:
        self._choose(unit=Unit(self.unit.currentText()))
        self.snap.set_unit(self._unit)

    def _choose(self, **choices: Any) -> None:
        self._choices = replace(self._choices, **choices)
        self.headline.setText("Looking for rooms…")
        self.undo.setEnabled(bool(self._choices.corrections))
        self.import_button.setEnabled(False)
        self.trace_button.setEnabled(False)
        self.previewer.request(self._choices)

    def _show(self, preview: Preview) -> None:
        self._preview, opened = preview, preview.opened
        if preview.reading:
            found = preview.reading.survey
            with QSignalBlocker(self.snap), QSignalBlocker(self.layers):
                if self._choices.snap is None:
                    self.snap.setValue(found.sizes.snap)
                    self.snap.setSingleStep(found.sizes.room / 100)
                for item in self._layer_items:
                    item.setCheckState(0, Qt.CheckState(2 * (item.text(0) in found.layers)))
        self.view.show_preview(preview, self._unit)
        self.unit_offer.setText(f"The sizes suggest {self._likely_unit}: use it")
        self.unit_offer.setVisible(not self._choices.unit and self._likely_unit != self._unit)
        width = length_text(preview.aisle_width or 0, self._unit)
        self.aisle_offer.setText(
            f"&Gaps split this floor: take those up to {width} wide for aisles"
        )
        self.aisle_offer.setVisible(bool(preview.aisle_width))
        losses = "\n".join(f"⚠  {loss}" for loss in opened.losses) if opened else ""
        if losses != self.losses.text():  # consent is given to these losses, and to no others
            self.consent.setChecked(False)
        self.losses.setText(losses)
        for widget in self.losses, self.consent:
            widget.setVisible(bool(losses))
        self.import_button.setEnabled(self._may_import)
        self.trace_button.setEnabled(preview.original is not None)
        if opened:
            self.headline.setText(floor_summary(opened.project.layout))
            notices = opened.notices or ("Nothing was left out.",) * (not losses)
            self.account.setPlainText(bulleted(notices))
        else:
            self.headline.setText("No floor can be made of these lines")
            self.account.setPlainText(preview.refusal)

    def _trace(self) -> None:
        reading, original = self._preview.reading, self._preview.original
        assert original
        original = replace(original, unit=self._choices.unit or self._drawing.unit)
        blank = replace(Layout.blank(1, 1, unit=self._unit), angle=reading.angle if reading else 0)
        if underlay := ask_scale(self, blank, original):
            with reporting(self, "Trace the Drawing"):
                project = Project(ready_to_trace(blank, underlay.box), underlay=underlay)
                self.opened = Opened(project, ("Paint the cells over the drawing.",))
                super().accept()


def _layer_list(drawing: Drawing) -> QTreeWidget:
    layers = QTreeWidget()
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
        item.setCheckState(0, Qt.CheckState.Unchecked)
    return layers
