"""The main window. It only puts the parts together."""

from functools import partial
from pathlib import Path

from PySide6.QtCore import QByteArray, QMimeData, QSettings, QSize, Qt, QTimer
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QMainWindow

from spdp_gui.ui.document import Document
from spdp_gui.ui.editor.page import EditorPage
from spdp_gui.ui.shell.bars import NoticeBar, StatusBar
from spdp_gui.ui.shell.menus import add_menus_and_toolbar
from spdp_gui.ui.shell.pages import Pages
from spdp_gui.ui.shell.project_files import ProjectFiles
from spdp_gui.ui.shell.recovery import Recovery
from spdp_gui.ui.shell.theme import Themes
from spdp_gui.ui.solve.solving import Solving
from spdp_gui.ui.travel.page import TravelPage
from spdp_gui.ui.variants.page import VariantsPage
from spdp_gui.ui.widgets.controls import column

_ROOMY_WIDTH = 1200


class MainWindow(QMainWindow):
    def __init__(self) -> None:
        super().__init__()
        self.themes = Themes(self)
        self.document = Document(parent=self)
        self.files = ProjectFiles(self.document, self)
        self.recovery = Recovery(self.document, self)
        self.editor = EditorPage(self.document)
        self.solving = Solving(self.document, self)
        self.variants = VariantsPage(self.document, self.solving.viewer)
        self.travel = TravelPage(self.document, self.solving)
        self.pages = Pages(self.editor, self.solving, self.variants, self.travel)
        self.notices = NoticeBar()
        self.status = StatusBar()

        self.setCentralWidget(column(self.notices, self.pages))
        self.setStatusBar(self.status)
        add_menus_and_toolbar(self, self.document.undo_stack, self.files, self.pages, self.themes)
        self.setAcceptDrops(True)
        self._connect()
        self._restore_state()
        self._show_title()
        self.editor.setFocus()

    def start(self, file: Path | None) -> None:
        """Open what the user will want first, once the window shows."""
        recovered = self.recovery.offer()
        if file and not recovered:
            self.files.open(file)
        elif not recovered and self.document.source is None:
            self.files.resume()

    def closeEvent(self, event: QCloseEvent) -> None:
        if not self.files.may_let_go():
            event.ignore()
            return
        settings = QSettings()
        settings.setValue("window/geometry", self.saveGeometry())
        settings.setValue("window/splitter", self.editor.splitter.saveState())
        self.solving.shut_down()
        self.travel.designs.shut_down()
        self.recovery.close()

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if _dropped_file(event.mimeData()):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        if path := _dropped_file(event.mimeData()):
            event.acceptProposedAction()
            # Later, so that the file manager is not kept waiting while a dialog is open.
            QTimer.singleShot(0, self, partial(self.files.open, path))

    def _connect(self) -> None:
        self.document.state_changed.connect(self._show_title)
        self.document.replaced.connect(self.notices.show_notices)
        self.document.changed.connect(self.status.message.clear)
        self.solving.viewer_wanted.connect(self.notices.hide)
        self.files.noticed.connect(self.notices.show_notices)
        self.files.picture_opened.connect(self.editor.underlay.add)
        self.editor.clipboard.noticed.connect(self.notices.show_notices)
        self.editor.state.message.connect(self.status.message.setText)
        self.editor.canvas.measured.connect(self.status.measure.setText)
        self.editor.canvas.pointed.connect(self.status.position.setText)
        self.solving.live_track_changed.connect(self.editor.show_live_track)
        self.solving.message.connect(self.status.message.setText)
        self.variants.commands.message.connect(self.status.message.setText)
        self.travel.view.message.connect(self.status.message.setText)
        self.travel.table.noticed.connect(self.notices.show_notices)
        self.files.message.connect(self.status.message.setText)
        self.recovery.failed.connect(self.status.message.setText)

    def _restore_state(self) -> None:
        geometry, splitter = (
            QSettings().value(f"window/{key}") for key in ("geometry", "splitter")
        )
        if not (isinstance(geometry, QByteArray) and self.restoreGeometry(geometry)):
            self.resize(QSize(1440, 900).boundedTo(self.screen().availableSize() * 0.94))
            if self.width() < _ROOMY_WIDTH:
                self.setWindowState(Qt.WindowState.WindowMaximized)
        if isinstance(splitter, QByteArray):
            self.editor.splitter.restoreState(splitter)

    def _show_title(self) -> None:
        name = self.document.name.replace("[*]", "[*][*]")
        self.setWindowTitle(f"{name}[*] — SPDP")
        self.setWindowModified(self.document.modified)


def _dropped_file(data: QMimeData) -> Path | None:
    return next((Path(url.toLocalFile()) for url in data.urls() if url.isLocalFile()), None)
