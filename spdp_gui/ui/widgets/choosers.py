"""Asking for a file to open or save, starting in the folder that was used last."""

from collections.abc import Mapping, Sequence
from pathlib import Path

from PySide6.QtCore import QSettings
from PySide6.QtWidgets import QFileDialog, QWidget

from spdp_gui.files import has_extension
from spdp_gui.ui.widgets.controls import run_dialog
from spdp_gui.ui.widgets.messages import ask

Kinds = Mapping[str, Sequence[str]]
"""The extensions of each kind of file, by its name."""

_FOLDER = "files/folder"


def ask_open_path(parent: QWidget | None, title: str, kinds: Kinds) -> Path | None:
    dialog = _dialog(parent, title, [*_filters(kinds), "All files (*)"])
    dialog.setFileMode(QFileDialog.FileMode.ExistingFile)
    return _chosen(dialog)


def ask_save_path(parent: QWidget | None, title: str, name: str, kinds: Kinds) -> Path | None:
    """The path always has one of the extensions, and replaces a file only with the user's leave."""
    filters = _filters(kinds)
    dialog = _dialog(parent, title, list(filters))
    dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
    for text, extensions in filters.items():
        if has_extension(Path(name), extensions):
            dialog.selectNameFilter(text)
    dialog.selectFile(name)
    path = _chosen(dialog)
    if path is None or any(has_extension(path, each) for each in kinds.values()):
        return path
    extensions = filters.get(dialog.selectedNameFilter(), next(iter(kinds.values())))
    path = path.with_name(path.name + extensions[0])
    question = f"“{path.name}” already exists. Replace it?"
    if path.exists() and ask(parent, title, question, ["Replace", "Cancel"]) == "Cancel":
        return None
    return path


def remember_folder(file: Path) -> None:
    QSettings().setValue(_FOLDER, str(file.absolute().parent))


def _filters(kinds: Kinds) -> dict[str, Sequence[str]]:
    return {f"{name} (*{' *'.join(extensions)})": extensions for name, extensions in kinds.items()}


def _dialog(parent: QWidget | None, title: str, filters: list[str]) -> QFileDialog:
    dialog = QFileDialog(parent, title, str(QSettings().value(_FOLDER, str(Path.home()))))
    dialog.setNameFilters(filters)
    return dialog


def _chosen(dialog: QFileDialog) -> Path | None:
    if not run_dialog(dialog):
        return None
    path = Path(dialog.selectedFiles()[0])
    remember_folder(path)
    return path
