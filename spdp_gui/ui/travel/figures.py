"""The travel and the fleet in large type, above the assumptions that they rest on."""

from dataclasses import replace

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtWidgets import QFormLayout, QSizePolicy, QWidget

from spdp_gui.layout.model import Unit
from spdp_gui.layout.wording import number
from spdp_gui.travel import wording
from spdp_gui.travel.figures import Travel
from spdp_gui.ui.document import Document
from spdp_gui.ui.viewer.captions import heading
from spdp_gui.ui.widgets.controls import LengthBox, note, stack
from spdp_gui.ui.widgets.messages import plain_label, plain_tooltip

_FIELDS = {
    "speed": ("Speed", " m/s", 1, (0.001, 100), 0.1),
    "handling": ("Load and unload", " s a trip", 1, (0, 86_400), 5),
    "availability": ("Availability", " %", 100, (1, 100), 5),
}
"""Of the vehicle: each one's label, suffix, factor as shown, range and step."""


class Figures(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.loaded, self.fleet = heading(1.35), heading(1.35)
        self.detour, self.empty = plain_label(wrap=True), plain_label(wrap=True)
        self.warnings = note()
        self._labels = self.loaded, self.detour, self.fleet, self.empty, self.warnings
        for label in self._labels:
            label.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        for label in self.fleet, self.empty:
            label.setToolTip(plain_tooltip(wording.ESTIMATE))
        form = QFormLayout()
        self.boxes = {field: self._box(field, form) for field in _FIELDS}
        column = stack(self, *self._labels[:4], form, self.warnings, margin=0, gap=4)
        column.insertSpacing(2, 6)

    def show_travel(self, travel: Travel) -> None:
        unit = travel.layout.unit
        self._say(
            f"Loaded travel: {wording.hourly(unit, travel.loaded)}",
            f"In {number(travel.trips, 4)} trips; {wording.detour_text(travel)}.",
            f"About {wording.vehicles_text(travel)} vehicles",
            f"An estimate, with {wording.hourly(unit, *travel.empty)} of empty travel: "
            "the least, and with requests in random order.",
            " ".join(wording.warnings(travel)),
        )

    def show_lack(self, headline: str, advice: str) -> None:
        self._say(headline, advice, "", "", "")

    def _say(self, *texts: str) -> None:
        for label, text in zip(self._labels, texts, strict=True):
            label.setText(text)
            label.setVisible(bool(text))
        for field, box in self.boxes.items():
            with QSignalBlocker(box):
                box.setValue(getattr(self._document.options.vehicle, field) * _FIELDS[field][2])

    def _box(self, field: str, form: QFormLayout) -> LengthBox:
        label, suffix, factor, (least, most), step = _FIELDS[field]
        box = LengthBox(Unit.METRE)
        box.setSuffix(suffix)
        box.setRange(least, most)
        box.setSingleStep(step)
        box.setAccessibleName(label)
        box.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        box.valueChanged.connect(lambda value: self._set(label, field, round(value / factor, 9)))
        form.addRow(label, box)
        return box

    def _set(self, label: str, field: str, value: float) -> None:
        options = self._document.options
        vehicle = replace(options.vehicle, **{field: value})
        self._document.set_options(replace(options, vehicle=vehicle), f"Change {label.lower()}")
