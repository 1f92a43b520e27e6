"""Export, Export again and Print. They write the run that the viewer shows."""

import os
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from spdp_gui import exports
from spdp_gui.drawing.options import PictureOptions
from spdp_gui.drawing.scene import Scene, result_scene
from spdp_gui.errors import InputError
from spdp_gui.formats.document import Project
from spdp_gui.layout.wording import counted
from spdp_gui.ui.document import Document
from spdp_gui.ui.solve.export_dialog import ExportDialog, Kind
from spdp_gui.ui.solve.heading import Heading
from spdp_gui.ui.viewer.viewer import Viewer
from spdp_gui.ui.widgets.background import run_in_background
from spdp_gui.ui.widgets.choosers import ask_save_path
from spdp_gui.ui.widgets.controls import action, run_dialog
from spdp_gui.ui.widgets.messages import ask, menu_text, show_error

_AS_SOLVED, _BARE, _REPLACE, _CANCEL = "Export as solved", "Export new floor", "Replace", "Cancel"


@dataclass(frozen=True)
class _Request:
    path: Path
    picture: PictureOptions
    shows_step: bool
    one_way: str | None


class Exporting(QObject):
    message = Signal(str)

    def __init__(self, document: Document, viewer: Viewer, parent: QObject) -> None:
        super().__init__(parent)
        self._document, self._viewer = document, viewer
        self._last: _Request | None = None
        tip = "Export a picture, a report, a CAD drawing or the route"
        first = action(self, "&Export…", self._export, "Ctrl+E", icon_name="export", tip=tip)
        self._again = action(self, "Export A&gain", self._export_again, "Ctrl+Shift+E")
        printing = action(self, "Pr&int…", self._print, "Ctrl+P", tip="Print the report")
        self.export_actions = [first, self._again, printing]
        self._heading = Heading(document)
        self._remember(None)
        document.replaced.connect(partial(self._remember, None))

    @property
    def _window(self) -> QWidget:
        return self._viewer.window()

    def _export(self) -> None:
        if (project := self._project()) is None:
            return
        if self._viewer.view.scene.iteration:
            self._viewer.playback.pause()  # so that the step on screen stays there
        dialog = ExportDialog(self._window, project.run, self._viewer.view.scene, self._heading)
        if run_dialog(dialog):
            choices = dialog.picture, dialog.shows_step, dialog.one_way
            if path := self._ask_path(dialog.kind, project):
                self._write(_Request(path, *choices), project)

    def _print(self) -> None:
        from spdp_gui.ui.solve.printing import PrintDialog

        if project := self._project():
            run = project.run
            scene = result_scene(run) if run else Scene(project.layout, project.options)
            picture = PictureOptions(overlays=self._viewer.view.overlays)
            run_dialog(PrintDialog(self._window, scene, picture, self._heading))

    def _export_again(self) -> None:
        if self._last and (project := self._project()):
            self._write(self._last, project)

    def _remember(self, request: _Request | None) -> None:
        self._last = request
        self._again.setEnabled(request is not None)
        where = f" to {menu_text(request.path.name)}" if request else ""
        self._again.setText(f"Export A&gain{where}")

    def _project(self) -> Project | None:
        """A floor with the run that was made for it, or with none; None if the planner cancels."""
        recording, bare = self._viewer.recording, replace(self._document.project, run=None)
        if recording is None:
            return bare
        if self._viewer.out_of_date:
            text = (
                "The floor or its rules have changed since this result was found.\n\n"
                "Export the earlier floor with its result, or the new floor with no path? "
                "For the new floor with a path, solve it first."
            )
            answer = ask(self._window, "Out of date", text, [_AS_SOLVED, _BARE, _CANCEL])
            if answer != _AS_SOLVED:
                return bare if answer == _BARE else None
        return Project(recording.layout, recording.options, recording.so_far())

    def _ask_path(self, kind: Kind, project: Project) -> Path | None:
        name = f"{self._document.name}{kind.name_ending or '-path'}{kind.extension}"
        kinds = {kind.title.partition(" (")[0]: [kind.extension, *kind.other_extensions]}
        if (path := ask_save_path(self._window, "Export", name, kinds)) is None:
            return None
        if any(_is_same(path, file) for file in (self._document.path, self._document.source)):
            text = f"{path.name} is the file that this floor came from. Choose another name."
            show_error(self._window, "Export", text)
            return None
        typed = path
        if exports.STEP_NUMBER in kind.name_ending and exports.STEP_NUMBER not in path.name:
            path = path.with_stem(path.stem + kind.name_ending)
        files = exports.numbered_paths(path, project.run, self._viewer.every_round)
        if taken := [file for file in files if file != typed and os.path.lexists(file)]:
            text = f"This replaces {counted(len(taken), 'file')}, starting with {taken[0].name}."
            if ask(self._window, "Replace", text, [_REPLACE, _CANCEL]) == _CANCEL:
                return None
        return path

    def _write(self, request: _Request, project: Project) -> None:
        view = self._viewer.view
        picture = self._heading.applied_to(replace(request.picture, overlays=view.overlays))
        picture = replace(picture, every_round=self._viewer.every_round)
        step = view.scene.iteration
        if request.shows_step and step and project.run and step in project.run.iterations:
            index = project.run.iterations.index(step)
            picture = replace(picture, step=index, cut=view.scene.picked)
        try:
            work = partial(exports.export, request.path, project, picture, one_way=request.one_way)
            notices = run_in_background(self._window, f"Writing {request.path.name}…", work)
        except InputError as error:
            show_error(self._window, "The export failed", str(error))
            return
        if notices is None:
            self.message.emit("The export was cancelled.")
            return
        self._remember(request)
        self.message.emit(f"Exported {request.path}")
        if notices:
            show_error(self._window, f"Exported {request.path.name}", "\n\n".join(notices))


def _is_same(path: Path, other: Path | None) -> bool:
    with suppress(OSError):
        return other is not None and path.samefile(other)
    return False
