"""The `spdp-gui` program."""

import argparse
import signal
import sys
from collections.abc import Sequence
from pathlib import Path

from PySide6.QtCore import QEvent, Qt, QTimer, Signal
from PySide6.QtGui import QFileOpenEvent
from PySide6.QtWidgets import QApplication

from spdp_gui.drawing.pictures.headless import prepare_qt
from spdp_gui.solver.search import warm_up
from spdp_gui.ui.shell.crash import ExceptionReporter
from spdp_gui.ui.shell.settings import set_up_settings
from spdp_gui.ui.widgets.icons import icon
from spdp_gui.ui.window import MainWindow
from spdp_gui.version import __version__


class _Application(QApplication):
    file_opened = Signal(object)
    """macOS hands over a double-clicked file as an event, not as an argument."""

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QFileOpenEvent) and event.file():
            self.file_opened.emit(Path(event.file()))
        return super().event(event)


def main(arguments: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(
        prog="spdp-gui", description="Paint a floor and find its shortest guide path."
    )
    parser.add_argument("file", nargs="?", type=Path, metavar="FILE", help="a floor to open")
    parser.add_argument("--version", action="version", version=f"spdp-gui {__version__}")
    file = parser.parse_args(arguments).file

    signal.signal(signal.SIGINT, signal.SIG_DFL)  # Qt's loop would swallow Ctrl+C
    app = _Application(sys.argv[:1])
    prepare_qt()
    app.setStyle("Fusion")
    app.setWindowIcon(icon("spdp"))
    app.setDesktopFileName("spdp")
    set_up_settings()
    window = MainWindow()
    reporter = ExceptionReporter(window)
    reporter.caught.connect(window.recovery.flush)
    reporter.install()
    app.file_opened.connect(window.files.open, Qt.ConnectionType.QueuedConnection)
    window.show()
    QTimer.singleShot(0, lambda: window.start(file))
    QTimer.singleShot(200, warm_up)
    return app.exec()


if __name__ == "__main__":
    sys.exit(main())
