"""Choosing a picture or drawing to trace, and scaling it by two points and a known distance."""

import math
from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtWidgets import QDialog, QFormLayout, QSpinBox, QVBoxLayout, QWidget

from spdp_gui.errors import InputError
from spdp_gui.formats.document import Progress
from spdp_gui.formats.underlays import EXTENSIONS, Original, read_original
from spdp_gui.layout.edits.resizing import size_text
from spdp_gui.layout.model import EMPTY, MAX_COORDINATE, Layout, Point
from spdp_gui.layout.squares import square_size
from spdp_gui.layout.underlay import Underlay
from spdp_gui.ui.importing.measuring import MeasuringView
from spdp_gui.ui.widgets.background import run_in_background
from spdp_gui.ui.widgets.choosers import ask_open_path
from spdp_gui.ui.widgets.controls import LengthBox, note, ok_and_cancel, row, run_dialog
from spdp_gui.ui.widgets.messages import plain_label, reporting

TurnTo = Callable[[int], Original | None]
"""Gives another page of the same file, counted from 1."""

_STEPS = (
    "Click a point at one end of a distance that you know. Scroll to zoom, and drag to pan.",
    "Now click the point at its other end.",
    "Enter the real distance from A to B. Another click moves the nearer point.",
)
_SCALE_KNOWN = "The drawing gives its own scale. To correct it, click two points on it."


def ask_underlay(parent: QWidget, layout: Layout, path: Path | None = None) -> Underlay | None:
    """None if the planner cancelled, or has been told why the file cannot be used."""
    path = path or ask_open_path(parent, "Trace a Plan", {"Pictures and drawings": EXTENSIONS})
    if path is None:
        return None
    original = _read(parent, path)
    return ask_scale(parent, layout, original, partial(_read, parent, path)) if original else None


def ask_scale(
    parent: QWidget, layout: Layout, original: Original, turn_to: TurnTo | None = None
) -> Underlay | None:
    dialog = ScaleDialog(parent, layout, original, turn_to)
    return dialog.underlay if run_dialog(dialog) else None


def _read(parent: QWidget, path: Path, page: int = 1) -> Original | None:
    def work(progress: Progress) -> Original:
        if path.suffix.lower() != ".svg":
            return read_original(path, progress, page)
        from spdp_gui.ui.importing.svg import read_svg

        return read_svg(path)

    with reporting(parent, "Cannot Open the File"):
        return run_in_background(parent, f"Reading {path.name}…", work)
    return None


class ScaleDialog(QDialog):
    """`underlay` is the result. Until two points are picked, the distance is the plan's width."""

    def __init__(
        self, parent: QWidget, layout: Layout, original: Original, turn_to: TurnTo | None = None
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle("Scale the Plan")
        self.underlay: Underlay | None = None
        self._floor, self._original, self._turn_to = layout, original, turn_to
        self._scale = original.unit.metres / layout.unit.metres if original.unit else 0.0
        self._measured = self._moved = False
        """Whether the planner has typed a distance between the points, and a position."""

        self.view = MeasuringView(original.underlay)
        self.step, self.outcome = plain_label(wrap=True), note()
        self._notices = note()
        self.page = QSpinBox(prefix="Page ", suffix=f" of {original.pages}")
        self.page.setKeyboardTracking(False)
        self.page.setRange(1, original.pages)
        self.page.setAccessibleName("Page")
        self.shown_page = 1
        self.distance = LengthBox(layout.unit)
        self.distance.setKeyboardTracking(True)
        self.at_x, self.at_y = (LengthBox(layout.unit, least=-MAX_COORDINATE) for _ in "xy")
        self._distance_label, self._place_label = plain_label(), plain_label()
        page = self._lay_out()
        buttons = ok_and_cancel(self, "&Lay It Under the Grid")
        page.addWidget(buttons)
        self.ok_button = buttons.buttons()[0]

        self.page.valueChanged.connect(self._on_page, Qt.ConnectionType.QueuedConnection)
        self.view.picked.connect(self._on_picked)
        self.distance.valueChanged.connect(self._on_distance)
        self.at_x.valueChanged.connect(self._on_moved)
        self.at_y.valueChanged.connect(self._on_moved)
        self._refresh()

    def accept(self) -> None:
        for box in self.distance, self.at_x, self.at_y:
            box.interpretText()
        self._refresh()
        if self.underlay:
            super().accept()

    def _lay_out(self) -> QVBoxLayout:
        self._distance_label.setBuddy(self.distance)
        self._place_label.setBuddy(self.at_x)
        for box, name in (self.distance, "Distance"), (self.at_x, "x"), (self.at_y, "y"):
            box.setFixedWidth(150)
            box.setAccessibleName(name)
        self.at_x.setPrefix("x = ")
        self.at_y.setPrefix("y = ")
        form = QFormLayout()
        form.addRow(self._distance_label, row(self.distance, self.outcome, stretching=self.outcome))
        form.addRow(self._place_label, row(self.at_x, self.at_y, None))
        page = QVBoxLayout(self)
        page.addLayout(row(self.step, self.page, stretching=self.step))
        self.page.setVisible(self._original.pages > 1)
        page.addWidget(self.view, 1)
        page.addWidget(self._notices)
        page.addLayout(form)
        self.resize(900, 660)
        return page

    @property
    def _span(self) -> tuple[Point, Point]:
        """The two points; for want of them, the plan's lower corners."""
        left, bottom, right, _ = self._original.underlay.box
        points = self.view.points
        return (points[0], points[1]) if len(points) == 2 else ((left, bottom), (right, bottom))

    def _on_page(self) -> None:
        """Another page has another scale, so the measuring starts again."""
        wanted = self.page.value()
        if wanted != self.shown_page and self._turn_to and (original := self._turn_to(wanted)):
            self._original, self.shown_page = original, wanted
            self._scale, self._measured, self._moved = 0.0, False, False
            self.view.show_plan(original.underlay)
            self._refresh()
        self.page.setValue(self.shown_page)

    def _on_picked(self) -> None:
        if len(self.view.points) == 2:
            if self._measured:  # a point was moved to a better place: the distance stands
                self._scale = self.distance.value() / math.dist(*self._span)
            else:
                self._moved = False
        self._refresh()
        if len(self.view.points) == 2:
            self.distance.setFocus()
            self.distance.selectAll()

    def _on_distance(self, distance: float) -> None:
        self._scale = distance / math.dist(*self._span)
        self._measured = len(self.view.points) == 2
        self._refresh(typing=True)

    def _on_moved(self) -> None:
        self._moved = True
        self._refresh()

    def _refresh(self, typing: bool = False) -> None:
        picked, unit = len(self.view.points), self._floor.unit
        self.step.setText(_SCALE_KNOWN if self._original.unit and not picked else _STEPS[picked])
        self._notices.setText(" ".join(self._original.notices))
        self._notices.setVisible(bool(self._original.notices))
        self._distance_label.setText("&Distance from A to B" if picked == 2 else "Whole &width")
        self._place_label.setText(
            "&Place A at" if picked == 2 else "&Place the lower left corner at"
        )
        shown = [] if typing else [(self.distance, self._scale * math.dist(*self._span))]
        if not self._moved:
            shown += zip((self.at_x, self.at_y), self._usual_place(), strict=True)
        for box, value in shown:
            with QSignalBlocker(box):
                box.setValue(value)
        try:
            at = self.at_x.value(), self.at_y.value()
            self.underlay = self._original.placed(self._scale, self._span[0], at)
        except InputError as error:
            self.underlay = None
            self.outcome.setText(str(error) if self._scale else "")
        else:
            left, bottom, right, top = self.underlay.box
            size = size_text(right - left, top - bottom, unit)
            self.outcome.setText(f"The plan will measure {size}.")
        self.ok_button.setEnabled(self.underlay is not None)

    def _usual_place(self) -> Point:
        """A drawing keeps its coordinates, unless that takes it off a floor that has cells."""
        (x, y), scale = self._span[0], self._scale
        left, bottom, right, top = (scale * side for side in self._original.underlay.box)
        floor = self._floor.bounds
        overlaps = left < floor[2] and right > floor[0] and bottom < floor[3] and top > floor[1]
        if self._original.underlay.lines and (overlaps or (self._floor.grid == EMPTY).all()):
            return scale * x, scale * y
        across, up = scale * x - left, scale * y - bottom
        if square := square_size(self._floor):  # A is most often a corner: put it on the grid
            across, up = round(across / square) * square, round(up / square) * square
        return floor[0] + across, floor[1] + up
