"""Cut, Copy, Paste and Duplicate. Cells can be pasted into another window, and from a sheet."""

import json
from dataclasses import replace

from PySide6.QtCore import QMimeData, QObject, Signal
from PySide6.QtGui import QGuiApplication, QKeySequence

from spdp_gui.errors import InputError
from spdp_gui.formats.project import typed_json
from spdp_gui.formats.project.floor import decode_floor, encode_floor
from spdp_gui.layout.edits import pasting
from spdp_gui.layout.edits.floating import Floating
from spdp_gui.layout.edits.resizing import in_unit
from spdp_gui.layout.flows import Flow
from spdp_gui.layout.model import Layout, Point
from spdp_gui.layout.plan import Plan
from spdp_gui.layout.rules import Rules
from spdp_gui.layout.squares import square_size
from spdp_gui.layout.wording import counted
from spdp_gui.ui.editor.canvas import EditorCanvas
from spdp_gui.ui.editor.tools.tool import box_size
from spdp_gui.ui.widgets.controls import action
from spdp_gui.ui.widgets.messages import reporting

_CELLS = "application/x-spdp-cells"


class Clipboard(QObject):
    noticed = Signal(list)
    """Sentences on what a paste assumed."""

    def __init__(self, canvas: EditorCanvas) -> None:
        super().__init__(canvas)
        self._canvas, self._state, self._document = canvas, canvas.state, canvas.state.document
        keys = QKeySequence.StandardKey
        self.cut_action = action(self, "Cu&t", self._cut, keys.Cut)
        self.copy_action = action(self, "&Copy", self._copy, keys.Copy)
        tip = "Paste cells at the pointer, or a block of names or a rectangle table from a sheet"
        self.paste_action = action(self, "&Paste", self._paste_at_pointer, keys.Paste, tip=tip)
        self.duplicate_action = action(self, "Duplicat&e", self._duplicate, "Ctrl+D")
        self.actions = [self.cut_action, self.copy_action, self.paste_action, self.duplicate_action]

    def paste(self, top_left: Point | None) -> None:
        """With no place given, cells go where they came from, or next to it if that is taken."""
        data = QGuiApplication.clipboard().mimeData()
        with reporting(self._canvas, "Paste"):
            if data and data.hasFormat(_CELLS):
                self._lay(self._converted(_decoded(data)), top_left, "Paste")
            else:
                self._paste_text(QGuiApplication.clipboard().text(), top_left)

    def _paste_at_pointer(self) -> None:
        self.paste(self._canvas.corner_under_pointer())

    def _cut(self) -> None:
        if selection := self._state.in_hand():
            clip, rest = pasting.cut_out(selection)
            QGuiApplication.clipboard().setMimeData(_encoded(clip))
            self._document.edit(rest, "Cut")

    def _copy(self) -> None:
        if selection := self._state.in_hand():
            QGuiApplication.clipboard().setMimeData(_encoded(pasting.copied(selection)))
            self._state.message.emit(f"Copied {counted(len(selection.cells), 'cell')}.")

    def _duplicate(self) -> None:
        if selection := self._state.in_hand():
            with reporting(self._canvas, "Duplicate"):
                self._lay(pasting.copied(selection), None, "Duplicate")

    def _lay(self, clip: Plan, top_left: Point | None, text: str) -> None:
        home = clip.layout.xs[0], clip.layout.ys[-1]
        floating = pasting.pasted(self._document.plan, clip, top_left or home)
        self._state.bring(floating if top_left else pasting.on_free_floor(floating), text)

    def _paste_text(self, text: str, top_left: Point | None) -> None:
        from spdp_gui.formats.sheets.floors import read_pasted

        plan, layout = self._document.plan, self._document.layout
        if not text.strip():
            raise InputError("Copy a cell first, or a block of department names in a spreadsheet.")
        opened = read_pasted(text, square_size(layout) or 1.0, layout.unit)
        block = self._converted(Plan(opened.project.layout)).layout
        if not layout.cells and plan.underlay is None:
            self._document.edit(replace(plan, layout=block), "Paste")
        else:
            corner = _corner(self._state.selection, layout, top_left)
            self._state.bring(pasting.joined(plan, block, corner), "Paste")
        size = box_size(block.bounds, block)
        self._state.message.emit(f"Pasted {counted(len(block.cells), 'cell')}, {size} in all.")
        self.noticed.emit(list(opened.notices))

    def _converted(self, clip: Plan) -> Plan:
        return in_unit(clip, self._document.layout.unit, convert=True)


def _corner(selection: Floating | None, layout: Layout, wanted: Point | None) -> Point:
    if selection:
        return selection.box[0], selection.box[3]
    return wanted or (layout.xs[0], layout.ys[-1])


def _encoded(clip: Plan) -> QMimeData:
    data = QMimeData()
    parts = {"floor": encode_floor(clip.layout), "rules": typed_json.encode(clip.rules, {})}
    parts["flows"] = typed_json.encode(clip.flows, {})
    data.setData(_CELLS, typed_json.dumps(parts).encode())
    return data


def _decoded(data: QMimeData) -> Plan:
    try:
        parts = json.loads(bytes(data.data(_CELLS).data()))
        layout, rules = decode_floor(parts["floor"]), typed_json.decode(Rules, parts["rules"])
        flows = tuple(typed_json.decode(Flow, flow) for flow in parts["flows"])
        return Plan(layout, rules, flows=flows)
    except (ValueError, LookupError, TypeError, InputError) as error:
        raise InputError("The cells on the clipboard cannot be read. Copy them again.") from error
