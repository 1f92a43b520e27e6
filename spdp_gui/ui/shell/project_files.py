"""New, Open and Save, and the question that guards unsaved work."""

import os
from dataclasses import replace
from functools import partial
from pathlib import Path

from PySide6.QtCore import QEvent, QObject, Signal
from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QMenu, QWidget

from spdp_gui.assets import EXAMPLES
from spdp_gui.formats import table
from spdp_gui.formats.document import Project
from spdp_gui.layout.edits.resizing import with_square_size
from spdp_gui.ui.document import BLANK_FLOOR, Document
from spdp_gui.ui.editor.dialogs.numbers import RandomFloorDialog
from spdp_gui.ui.shell.on_disk import Fate, digest_of, fate_of
from spdp_gui.ui.shell.recent import RecentMenu
from spdp_gui.ui.widgets.choosers import ask_open_path, ask_save_path, remember_folder
from spdp_gui.ui.widgets.controls import action, run_dialog
from spdp_gui.ui.widgets.messages import ask, menu_text, reporting

PICTURES = ".png", ".jpg", ".jpeg", ".pdf", ".svg"
_PROJECT = ".spdp"
_WELCOME = (
    "This is an example factory. Press Solve to find its guide path, "
    "or choose File ▸ New to draw your own floor."
)
_ADVICE = {
    Fate.CHANGED: "File ▸ Reload shows that version. Save will ask before replacing it.",
    Fate.GONE: "The project is still open here: save it to keep it.",
}
_READABLE = {each.name: each.extensions for each in table.FORMATS if each.reader}
_OPEN_KINDS = {"Floors and pictures": sum(_READABLE.values(), ()) + PICTURES} | _READABLE
_FLOOR_KINDS = {
    each.name: each.extensions
    for each in table.FORMATS
    if each.layout_writer and _PROJECT not in each.extensions
}


class ProjectFiles(QObject):
    noticed = Signal(list)
    """What the reader of a file assumed, moved or left out."""
    message = Signal(str)
    picture_opened = Signal(object)
    """The path of a picture, which is to be traced rather than read as a floor."""

    def __init__(self, document: Document, window: QWidget) -> None:
        super().__init__(window)
        self._document, self._window = document, window
        self._told: Fate | None = None
        keys = QKeySequence.StandardKey
        self.new_action = action(
            self, "&New", self.new, keys.New, icon_name="new", tip="Start an empty floor"
        )
        self.random_action = action(self, "New Ran&dom Floor…", self._new_random)
        self.open_action = action(
            self,
            "&Open…",
            self._ask_and_open,
            keys.Open,
            icon_name="open",
            tip="Open a project, a spreadsheet or a DXF drawing",
        )
        tip = "Open the project's file again, as it is on the disk"
        self.reload_action = action(self, "Re&load", self._reload, tip=tip)
        self.save_action = action(self, "&Save", self.save, keys.Save, icon_name="save")
        self.save_as_action = action(self, "Save &As…", self.save_as, "Ctrl+Shift+S")
        self.save_floor_action = action(self, "Save &Floor as Table or DXF…", self._save_floor)
        self.recent_menu = RecentMenu(window)
        self.recent_menu.chosen.connect(self.open)
        self.examples_menu = QMenu("Open Exam&ple", window)
        for path in sorted(EXAMPLES.glob("*.*")):
            title = menu_text(path.stem.replace("-", " ").title())
            self.examples_menu.addAction(title, partial(self.open_example, path))
        document.replaced.connect(self._forget_told)
        document.state_changed.connect(self._enable_reload)
        self._enable_reload()
        window.installEventFilter(self)

    def eventFilter(self, _window: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.WindowActivate:
            self._look_at_file()
        return False

    def new(self) -> None:
        if self.may_let_go():
            self._document.replace(Project(BLANK_FLOOR))

    def open(self, path: Path) -> None:
        from spdp_gui.ui.importing.opening import open_file

        path = path.absolute()
        if path.suffix.lower() in PICTURES:
            self.picture_opened.emit(path)
            return
        if not self.may_let_go():
            return
        # Taken first, so that a change made while the file is read is not missed.
        digest = digest_of(path) if path.suffix.lower() == _PROJECT else ""
        if opened := open_file(self._window, path):
            # A project that was read with notices lost something, so Save must not overwrite it.
            whole = digest and not opened.notices
            self._document.replace(opened.project, path if whole else None, path, digest)
            self.recent_menu.add(path)
            remember_folder(path)
            self.noticed.emit(list(opened.notices))
        elif not os.path.exists(path):  # noqa: PTH110 (Path.exists raises on a barred folder)
            self.recent_menu.forget(path)

    def resume(self) -> None:
        """Open the project that was worked on last, or else an example that is ready to solve."""
        projects = [path for path in self.recent_menu.paths() if path.suffix.lower() == _PROJECT]
        if projects and os.path.isfile(projects[0]):  # noqa: PTH113
            self.open(projects[0])
        else:
            self.open_example(EXAMPLES / "factory.csv")
            missing = [
                f"The last project, {path}, {Fate.GONE.value}, or its drive is not connected."
                for path in projects[:1]
            ]
            self.noticed.emit([*missing, _WELCOME])

    def open_example(self, path: Path) -> None:
        if self.may_let_go():
            self._document.replace(_example(path), source=path)

    def save(self) -> bool:
        path = self._document.path
        if path is None:
            return self.save_as()
        fate = fate_of(path, self._document.digest)
        if fate is None:
            return self._write(path)
        if fate == Fate.CHANGED:
            here, name = "&Replace", f"{path.stem} copy{_PROJECT}"
            choice = "Replacing it loses those changes. Save As keeps both versions."
        else:
            here, name = "Save &There Again", path.name
            choice = "Choose a place for it, or save it where it was."
        text = f"{path} {fate.value}.\n\n{choice}"
        answer = ask(self._window, "Save", text, ["Save &As…", here, "Cancel"])
        if answer == "Save &As…":
            return self._ask_and_write(str(path.with_name(name)))
        return answer == here and self._write(path)

    def save_as(self) -> bool:
        return self._ask_and_write(str(self._document.path or self._document.name + _PROJECT))

    def may_let_go(self) -> bool:
        """Whether the open project is saved, or the user agrees to lose its changes."""
        self._look_at_file()
        if not self._document.modified:
            return True
        text = f"Save the changes to “{self._document.name}”?"
        answer = ask(self._window, "Unsaved Changes", text, ["&Save", "&Don't Save", "Cancel"])
        return self.save() if answer == "&Save" else answer != "Cancel"

    def _look_at_file(self) -> None:
        """Say once what has become of the project's file."""
        path = self._document.path
        fate = fate_of(path, self._document.digest)
        if path and fate and fate != self._told:
            self.noticed.emit([f"“{path.name}” {fate.value}. {_ADVICE[fate]}"])
            if fate == Fate.GONE:  # the window may hold the only copy
                self._document.mark_unsaved()
        elif self._told and not fate:
            self.noticed.emit([])
        self._told = fate

    def _forget_told(self) -> None:
        self._told = None

    def _enable_reload(self) -> None:
        self.reload_action.setEnabled(self._document.path is not None)

    def _reload(self) -> None:
        if path := self._document.path:
            self.open(path)

    def _ask_and_write(self, name: str) -> bool:
        path = ask_save_path(self._window, "Save As", name, {"SPDP project": (_PROJECT,)})
        if path == self._document.path and fate_of(path, self._document.digest) == Fate.CHANGED:
            return self.save()  # the file dialog has not said whose work would be replaced
        return path is not None and self._write(path)

    def _ask_and_open(self) -> None:
        if path := ask_open_path(self._window, "Open", _OPEN_KINDS):
            self.open(path)

    def _new_random(self) -> None:
        dialog = RandomFloorDialog(self._window)
        if run_dialog(dialog):
            project = Project(dialog.floor())
            name = Path(f"random-{dialog.cells.value()}-{dialog.seed.value()}")
            if self.may_let_go():
                self._document.replace(project, source=name)

    def _write(self, path: Path) -> bool:
        with reporting(self._window, "Not Saved"):
            table.write_layout(path, self._document.project)
            self._document.mark_saved(path, digest_of(path))
            self._look_at_file()
            self.recent_menu.add(path)
            self.message.emit(f"Saved {path}")
            return True
        return False

    def _save_floor(self) -> None:
        name = f"{self._document.name} floor"
        if path := ask_save_path(self._window, "Save Floor", name, _FLOOR_KINDS):
            with reporting(self._window, "Not Saved"):
                table.write_layout(path, replace(self._document.project, run=None))
                self.message.emit(f"Saved the floor as {path}")


def _example(path: Path) -> Project:
    """A table gets squares to paint on. Flows are kept as routings, to show how those look."""
    from spdp_gui.formats.flows import read_flows

    project = table.read(path).project
    layout, routings = project.layout, path.parent / "flows" / f"{path.stem}.csv"
    if path.suffix != _PROJECT:
        layout = with_square_size(layout, 1.0, layout.bounds)
    flows = read_flows(routings, (c.name for c in layout.cells)).flows if routings.exists() else ()
    return replace(project, layout=layout, options=replace(project.options, flows=flows))
