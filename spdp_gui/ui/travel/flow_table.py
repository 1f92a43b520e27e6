"""The Flows table, and the ways in which flows get in and out of it."""

from dataclasses import replace
from pathlib import Path

from PySide6.QtCore import QEvent, Qt, Signal
from PySide6.QtGui import QAction, QGuiApplication, QKeyEvent, QKeySequence
from PySide6.QtWidgets import (
    QCompleter,
    QHeaderView,
    QLineEdit,
    QPushButton,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTableView,
    QWidget,
)

from spdp_gui.formats.document import ReadOptions
from spdp_gui.layout.flows import Flow, idle_cells, summed
from spdp_gui.layout.wording import counted, listed
from spdp_gui.ui.document import Document
from spdp_gui.ui.travel.flow_model import TRIPS, FlowModel
from spdp_gui.ui.widgets.background import run_in_background
from spdp_gui.ui.widgets.choosers import ask_open_path, ask_save_path
from spdp_gui.ui.widgets.controls import action, button_for, note, row, stack
from spdp_gui.ui.widgets.items import Index
from spdp_gui.ui.widgets.messages import ask, plain_label, plain_tooltip, reporting

_Keys = QKeySequence.StandardKey
_HOW = (
    "Type flows below, or paste or open a list (from, to, trips), a from-to chart, "
    "or routings such as “Frame, 12, Saw > Weld > Paint”."
)


class FlowTable(QWidget):
    noticed = Signal(list)
    """What the reader of a table assumed or left out."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.model, self.view = FlowModel(document, self), QTableView()
        self.view.setModel(self.model)
        self.view.setItemDelegate(_Typing(document, self))
        self.view.setAccessibleName("Flows")
        self.view.setWordWrap(False)
        self.view.setMinimumHeight(150)
        self.view.verticalHeader().hide()
        self.view.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 8)
        header = self.view.horizontalHeader()
        header.setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        header.setHighlightSections(False)
        self.view.installEventFilter(self)
        self.how, self.complaint = note(_HOW), plain_label(wrap=True)
        self.complaint.setStyleSheet("background: #ffe9a8; color: #1d232a; padding: 4px")
        self.skip_button = QPushButton()
        self.skip_button.clicked.connect(self._skip_idle_cells)

        tip = "Read flows from a CSV file or a workbook"
        self.open_action = action(self, "Open…", self._ask_and_open, icon_name="open", tip=tip)
        tip = "Take flows that were copied from a spreadsheet"
        self.paste_action = action(self, "Paste", self.paste, tip=tip)
        self.save_action = action(self, "Save…", self._save, tip="Write the flows as a list")
        tip = "Delete the selected flows"
        self.delete_action = action(self, "Delete", self._delete, icon_name="delete", tip=tip)
        self._keys = {
            _Keys.Paste: self.paste_action,
            _Keys.Copy: action(self, "Copy", self._copy),
            _Keys.Delete: self.delete_action,
            _Keys.SelectAll: action(self, "Select All", self.view.selectAll),
        }
        commands = self.open_action, self.paste_action, self.save_action
        buttons = row(
            *(button_for(c, True) for c in commands), None, button_for(self.delete_action)
        )
        stack(self, buttons, self.how, self.view, self.complaint, self.skip_button, margin=0, gap=4)
        self.model.refused.connect(self._complain)
        document.changed.connect(self._refresh)
        self._refresh()

    def eventFilter(self, _watched: object, event: QEvent) -> bool:
        """The keys that elsewhere act on the floor act on the flows here."""
        if not isinstance(event, QKeyEvent) or (command := self._command_for(event)) is None:
            return False
        if event.type() == QEvent.Type.KeyPress:
            command.trigger()
        event.accept()
        return True

    def open(self, path: Path) -> None:
        from spdp_gui.formats.flows import read_flows

        names = self._names()
        with reporting(self, "Open Flows"):
            if read := run_in_background(
                self,
                f"Reading {path.name}…",
                lambda progress: read_flows(path, names, ReadOptions(progress=progress)),
            ):
                self._take(*read, "Open Flows")

    def paste(self) -> None:
        from spdp_gui.formats.flows import pasted_flows

        with reporting(self, "Paste Flows"):
            text = QGuiApplication.clipboard().text()
            self._take(*pasted_flows(text, self._names()), "Paste Flows")

    def _command_for(self, event: QKeyEvent) -> QAction | None:
        if event.key() == Qt.Key.Key_Backspace:
            return self.delete_action
        return next((command for key, command in self._keys.items() if event.matches(key)), None)

    def _names(self) -> list[str]:
        return [cell.name for cell in self._document.layout.cells]

    def _take(self, flows: tuple[Flow, ...], notices: tuple[str, ...], title: str) -> None:
        if old := self.model.flows:
            question = (
                f"Is this table of {counted(len(flows), 'flow')} to replace the project's "
                f"{counted(len(old), 'flow')}, or be added?"
            )
            answer = ask(self, title, question, ["Replace", "Add", "Cancel"])
            if answer == "Cancel":
                return
            flows = summed([*old, *flows]) if answer == "Add" else flows
        self.model.set_flows(flows, title)
        self.noticed.emit(list(notices))

    def _ask_and_open(self) -> None:
        from spdp_gui.formats.flows import EXTENSIONS

        if path := ask_open_path(self, "Open Flows", {"Tables": EXTENSIONS}):
            self.open(path)

    def _save(self) -> None:
        from spdp_gui.formats.flows import write_flows

        kinds = {"CSV table": [".csv"], "Excel workbook": [".xlsx"]}
        if path := ask_save_path(self, "Save Flows", f"{self._document.name}-flows.csv", kinds):
            with reporting(self, "Save Flows"):
                write_flows(self.model.flows, path)

    def _selected_rows(self) -> set[int]:
        return {index.row() for index in self.view.selectionModel().selectedIndexes()}

    def _copy(self) -> None:
        from spdp_gui.formats.flows import flows_text

        rows = self._selected_rows()
        flows = [flow for k, flow in enumerate(self.model.flows) if k in rows]
        QGuiApplication.clipboard().setText(flows_text(flows or self.model.flows))

    def _delete(self) -> None:
        rows = self._selected_rows()
        self.view.clearSelection()
        kept = tuple(flow for k, flow in enumerate(self.model.flows) if k not in rows)
        self.model.set_flows(kept, "Delete Flows")

    def _idle_cells(self) -> list[str]:
        document, flows = self._document, self._document.options.flows
        return idle_cells(document.layout, document.rules, flows) if flows else []

    def _skip_idle_cells(self) -> None:
        rules = self._document.rules
        skipped = *rules.skipped, *self._idle_cells()
        self._document.set_rules(replace(rules, skipped=skipped), "Skip Cells with No Flow")

    def _complain(self, text: str) -> None:
        self.complaint.setText(text)
        self.complaint.setVisible(bool(text))

    def _refresh(self) -> None:
        any_flows, idle = bool(self._document.options.flows), self._idle_cells()
        self._complain("")
        self.how.setVisible(not any_flows)
        self.save_action.setEnabled(any_flows)
        self.delete_action.setEnabled(any_flows)
        self.skip_button.setVisible(bool(idle))
        self.skip_button.setText(f"Leave {counted(len(idle), 'cell')} with no flow unserved")
        self.skip_button.setToolTip(plain_tooltip(listed(idle, 12)))


class _Typing(QStyledItemDelegate):
    """Text for every column, with the cells' names to complete from."""

    def __init__(self, document: Document, parent: QWidget) -> None:
        super().__init__(parent)
        self._document = document

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        editor = QLineEdit(parent)
        if index.column() != TRIPS:
            completer = QCompleter([cell.name for cell in self._document.layout.cells], editor)
            completer.setCaseSensitivity(Qt.CaseSensitivity.CaseInsensitive)
            completer.setCompletionMode(QCompleter.CompletionMode.InlineCompletion)
            editor.setCompleter(completer)
        return editor
