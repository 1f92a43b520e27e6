"""The dialog that asks what a table leaves open, beside a preview of the floor."""

from dataclasses import replace
from pathlib import Path
from typing import Any

from PySide6.QtCore import QRect, QRectF, QSignalBlocker
from PySide6.QtGui import QPainter
from PySide6.QtWidgets import (
    QComboBox,
    QDialog,
    QFormLayout,
    QGridLayout,
    QLineEdit,
    QWidget,
)

from spdp_gui.drawing.floor.painter import FloorPainter
from spdp_gui.drawing.floor.shapes import FloorShapes
from spdp_gui.errors import InputError
from spdp_gui.formats.document import Opened, Progress, ReadOptions
from spdp_gui.formats.sheets.floors import Book, Reading, interpret, load
from spdp_gui.formats.sheets.sheet import Row, UnclearError
from spdp_gui.formats.sheets.tables.choices import likely_columns
from spdp_gui.layout.graph.borders import border_graph
from spdp_gui.layout.model import Layout, Unit
from spdp_gui.ui.importing.account import bulleted, floor_summary, headline_and_account
from spdp_gui.ui.importing.columns import ColumnTable
from spdp_gui.ui.importing.encodings import ENCODINGS
from spdp_gui.ui.widgets.background import run_in_background
from spdp_gui.ui.widgets.controls import LengthBox, ok_and_cancel
from spdp_gui.ui.widgets.floor_view import FloorView
from spdp_gui.ui.widgets.messages import plain_label

_ASK_COLUMNS = "Check what each column holds, and choose otherwise above it if need be."
_ASK_SIZE = "Each field of this sheet is one square of the floor. Enter how large a square is."


class SheetDialog(QDialog):
    """`opened` is the result. `first` is what the file gave with nothing chosen."""

    def __init__(
        self, parent: QWidget, path: Path, book: Book, first: Reading | UnclearError
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle(f"Import {path.name}")
        self.opened: Opened | None = None
        self._path, self._book, self._options = path, book, ReadOptions()

        self.question, self.table, self.view = (
            plain_label(wrap=True),
            ColumnTable(),
            _FloorPreview(),
        )
        self.sheet, self.encoding, self.kind, self.unit = (QComboBox() for _ in range(4))
        self.sheet.addItems([sheet.title for sheet in book.sheets])
        self.sheet.setCurrentText(book.sheet(None)[0].title)
        self.encoding.addItems(list(ENCODINGS))
        self.kind.addItems(["A table of departments", "A grid of squares"])
        self.unit.addItems(list(Unit))
        self.square_size, self.snap = LengthBox(Unit.METRE, 1), LengthBox(Unit.METRE)
        self.snap.setSpecialValueText("Automatic")
        self.empty = QLineEdit(placeholderText="Automatic")
        self.empty.setToolTip("What stands in a square that is no cell, such as 0; - for nothing")
        self.headline, self.account = headline_and_account(lines=5)
        self._form = QFormLayout()
        grid = self._lay_out()
        buttons = ok_and_cancel(self, "&Import")  # made last, to be last in the order of focus
        grid.addWidget(buttons, 5, 0, 1, 2)
        self.import_button = buttons.buttons()[0]

        self.sheet.activated.connect(lambda: self._start_again(sheet=self.sheet.currentText()))
        self.encoding.activated.connect(self._on_encoding)
        self.kind.activated.connect(self._on_kind)
        self.table.chosen.connect(lambda: self._change(columns=self.table.columns))
        self.unit.activated.connect(lambda: self._change(unit=Unit(self.unit.currentText())))
        self.square_size.valueChanged.connect(lambda size: self._change(square_size=size))
        self.snap.valueChanged.connect(lambda snap: self._change(snap=snap or None))
        self.empty.textEdited.connect(lambda mark: self._change(empty=mark.strip() or None))
        self._begin(first)

    def accept(self) -> None:
        self.square_size.interpretText()
        self.snap.interpretText()
        if self.opened:
            super().accept()

    def done(self, result: int) -> None:
        for box in self.square_size, self.snap:
            box.blockSignals(True)  # it reports a half-typed value as it loses the focus
        super().done(result)

    def _lay_out(self) -> QGridLayout:
        for label, field in (
            ("S&heet", self.sheet),
            ("&Encoding", self.encoding),
            ("&Read as", self.kind),
            ("S&quare size", self.square_size),
            ("E&mpty mark", self.empty),
            ("&Snap", self.snap),
            ("&Unit", self.unit),
        ):
            field.setFixedWidth(220)
            self._form.addRow(label, field)
        self._form.setRowVisible(self.sheet, len(self._book.sheets) > 1)
        self._form.setRowVisible(self.encoding, bool(self._book.sheets[0].delimiter))
        grid = QGridLayout(self)
        grid.addWidget(self.question, 0, 0, 1, 2)
        grid.addWidget(self.table, 1, 0)
        grid.addWidget(self.view, 1, 1)
        grid.addLayout(self._form, 2, 0, 2, 1)
        grid.addWidget(self.headline, 2, 1)
        grid.addWidget(self.account, 3, 1)
        grid.setColumnStretch(0, 6)
        grid.setColumnStretch(1, 5)
        grid.setRowStretch(1, 1)
        self.resize(1120, 620)
        return grid

    @property
    def _rows(self) -> list[Row]:
        return self._book.sheet(self._options.sheet)[0].rows

    def _begin(self, outcome: Reading | InputError) -> None:
        """Where the file is unclear, a likely choice of columns is shown for a start."""
        if isinstance(outcome, Reading):
            self._ask(outcome.columns)
            self._show(outcome)
        else:
            self._ask(likely_columns(self._rows))
            self.question.setText(f"{outcome} {_ASK_COLUMNS}")
            self._change(columns=self.table.columns)

    def _ask(self, columns: dict[str, int] | None) -> None:
        is_grid = columns is None
        self.question.setText(_ASK_SIZE if is_grid else _ASK_COLUMNS)
        self.table.show_rows(self._rows, columns)
        self.kind.setCurrentIndex(is_grid)
        self._form.setRowVisible(self.square_size, is_grid)
        self._form.setRowVisible(self.empty, is_grid)
        self._form.setRowVisible(self.snap, not is_grid)
        if is_grid:
            self.square_size.setFocus()

    def _on_kind(self, is_grid: int) -> None:
        self._ask(None if is_grid else likely_columns(self._rows))
        self._change(columns={} if is_grid else self.table.columns)

    def _on_encoding(self) -> None:
        encoding = ENCODINGS[self.encoding.currentText()]
        try:
            book = run_in_background(
                self,
                "Reading the file…",
                lambda progress: load(
                    self._path, ReadOptions(encoding=encoding, progress=progress)
                ),
            )
        except InputError as error:
            self._show(error)
        else:
            self._book = book or self._book
            if self._options.columns:
                chosen = {r: k - 1 for r, k in self._options.columns.items() if isinstance(k, int)}
                self._ask(chosen)
                self._change()
            else:
                self._start_again()

    def _start_again(self, **changes: Any) -> None:
        self._options = replace(self._options, columns=None, **changes)
        self._begin(self._outcome())

    def _change(self, **changes: Any) -> None:
        self._options = replace(self._options, **changes)
        self._show(self._outcome())

    def _outcome(self) -> Reading | InputError:
        def work(progress: Progress) -> Reading:
            return interpret(self._book, replace(self._options, progress=progress))

        try:
            return run_in_background(self, "Reading…", work) or InputError("You cancelled it.")
        except InputError as error:
            return error

    def _show(self, outcome: Reading | InputError) -> None:
        self.opened = outcome.opened if isinstance(outcome, Reading) else None
        self.import_button.setEnabled(self.opened is not None)
        self.view.show_floor(self.opened.project.layout if self.opened else None)
        if self.opened is None:
            self.headline.setText("No floor can be made of this")
            self.account.setPlainText(str(outcome))
            return
        layout = self.opened.project.layout
        self.headline.setText(floor_summary(layout))
        notices = self.opened.notices or ("Nothing was left out.",)
        self.account.setPlainText(bulleted(notices))
        self.unit.setCurrentText(layout.unit)
        for box in self.square_size, self.snap:
            with QSignalBlocker(box):
                box.set_unit(layout.unit)


class _FloorPreview(FloorView):
    def __init__(self) -> None:
        super().__init__()
        self._shapes: FloorShapes | None = None
        self.setAccessibleName("Preview of the floor")

    def show_floor(self, layout: Layout | None) -> None:
        self._shapes = FloorShapes(layout, border_graph(layout)) if layout else None
        if layout:
            self.set_floor(layout.bounds, layout.unit)
        self.update()

    def paint_floor(self, painter: QPainter, area: QRect) -> None:
        painter.fillRect(area, self.paper)
        if self._shapes:
            floor = FloorPainter(painter, self.viewport, self._shapes, QRectF(area))
            floor.cells()
            floor.labels()
