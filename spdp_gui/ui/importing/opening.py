"""Opening a floor in any format, without freezing the window."""

from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QWidget

from spdp_gui.formats import table
from spdp_gui.formats.document import Opened, Progress, ReadOptions
from spdp_gui.ui.widgets.background import run_in_background
from spdp_gui.ui.widgets.controls import run_dialog
from spdp_gui.ui.widgets.messages import reporting

if TYPE_CHECKING:
    from spdp_gui.formats.dxf.drawing import Drawing


def open_file(parent: QWidget, path: Path) -> Opened | None:
    """None if the planner cancelled, or has been told why the file cannot be opened."""
    with reporting(parent, "Cannot Open the File"):
        if path.suffix.lower() == ".dxf":
            return _open_drawing(parent, path)
        if (found := table.format_of(path)) and found.reader.startswith("sheets."):
            return _open_sheet(parent, path)
        return run_in_background(
            parent,
            f"Reading {path.name}…",
            lambda progress: table.read(path, ReadOptions(progress=progress)),
        )
    return None


def _open_sheet(parent: QWidget, path: Path) -> Opened | None:
    """A table that says all there is to know opens with no question."""
    from spdp_gui.formats.sheets import floors
    from spdp_gui.formats.sheets.sheet import UnclearError

    def read(progress: Progress) -> tuple[floors.Book, floors.Reading | UnclearError]:
        options = ReadOptions(progress=progress)
        with table.naming(path):
            book = floors.load(path, options)
            try:
                return book, floors.interpret(book, options)
            except UnclearError as error:
                return book, error

    if (outcome := run_in_background(parent, f"Reading {path.name}…", read)) is None:
        return None
    book, first = outcome
    if isinstance(first, floors.Reading) and first.is_sure:
        return first.opened

    from spdp_gui.ui.importing.sheet_dialog import SheetDialog

    dialog = SheetDialog(parent, path, book, first)
    return dialog.opened if run_dialog(dialog) else None


def _open_drawing(parent: QWidget, path: Path) -> Opened | None:
    def read(progress: Progress) -> "Drawing":
        from spdp_gui.formats.dxf.drawing import read_drawing  # ezdxf is slow to import

        with table.naming(path):
            return read_drawing(path, progress)

    if (drawing := run_in_background(parent, f"Reading {path.name}…", read)) is None:
        return None

    from spdp_gui.ui.importing.dxf_dialog import DxfDialog

    dialog = DxfDialog(parent, path.name, drawing)
    return dialog.opened if run_dialog(dialog) else None
