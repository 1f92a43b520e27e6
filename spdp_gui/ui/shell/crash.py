"""Showing an unexpected exception, instead of losing it or the user's work."""

import platform
import sys
import threading
import traceback
from types import TracebackType

from PySide6.QtCore import QObject, Qt, Signal, qVersion
from PySide6.QtGui import QFontDatabase, QGuiApplication
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QPlainTextEdit, QWidget

from spdp_gui.errors import InputError
from spdp_gui.ui.widgets.controls import run_dialog, stack
from spdp_gui.ui.widgets.messages import plain_label, show_error
from spdp_gui.version import __version__


class ExceptionReporter(QObject):
    caught = Signal(object)

    def __init__(self, window: QWidget) -> None:
        super().__init__(window)
        self._window = window
        self._showing = False
        # Queued, since the exception may come from another thread or from inside a paint event.
        self.caught.connect(self._show, Qt.ConnectionType.QueuedConnection)

    def install(self) -> None:
        sys.excepthook = self._catch
        threading.excepthook = lambda failure: self.caught.emit(failure.exc_value)

    def _catch(self, kind: type, error: BaseException, trace: TracebackType | None) -> None:
        if sys.stderr:
            traceback.print_exception(error)
        self.caught.emit(error)

    def _show(self, error: BaseException) -> None:
        if self._showing or not isinstance(error, Exception):
            return
        self._showing = True
        if isinstance(error, InputError):
            show_error(self._window, "SPDP", str(error))
        else:
            run_dialog(ExceptionDialog(self._window, error))
        self._showing = False


class ExceptionDialog(QDialog):
    def __init__(self, parent: QWidget, error: Exception) -> None:
        super().__init__(parent)
        self.setWindowTitle("Unexpected Error")
        versions = f"SPDP {__version__}, Python {platform.python_version()}, Qt {qVersion()}"
        trace = "".join(traceback.format_exception(error))
        self.details = QPlainTextEdit(f"{versions}, {platform.platform()}\n\n{trace}")
        self.details.setReadOnly(True)
        self.details.setFont(QFontDatabase.systemFont(QFontDatabase.SystemFont.FixedFont))
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
        buttons.rejected.connect(self.reject)
        self.copy_button = buttons.addButton(
            "&Copy Details", QDialogButtonBox.ButtonRole.ActionRole
        )
        self.copy_button.clicked.connect(self._copy)
        text = (
            "Something went wrong inside SPDP. Your work is still open; it is wise to save it now. "
            "If you report the fault, please include these details."
        )
        stack(self, plain_label(text, wrap=True), self.details, buttons)
        self.resize(680, 400)

    def _copy(self) -> None:
        QGuiApplication.clipboard().setText(self.details.toPlainText())
