import gc
import threading

import pytest
from PySide6.QtCore import QEvent, QSettings, QThread, QTimer
from PySide6.QtWidgets import QApplication, QDialog, QMessageBox, QProgressDialog
from shiboken6 import Shiboken


@pytest.fixture(autouse=True)
def own_settings(qapp, tmp_path, monkeypatch):
    """Settings and recovery files go to the test's folder, never to the user's."""
    qapp.setOrganizationName("SPDP")
    qapp.setApplicationName("SPDP")
    QSettings.setDefaultFormat(QSettings.Format.IniFormat)
    QSettings.setPath(
        QSettings.Format.IniFormat, QSettings.Scope.UserScope, str(tmp_path / "settings")
    )
    monkeypatch.setenv("SPDP_HOME", str(tmp_path / "settings"))


@pytest.fixture(autouse=True)
def no_printers(tmp_path, monkeypatch):
    """The print preview would ask CUPS, and CUPS would look for printers through D-Bus."""
    monkeypatch.setenv("CUPS_SERVER", str(tmp_path / "none"))
    monkeypatch.setenv("DBUS_SYSTEM_BUS_ADDRESS", f"unix:path={tmp_path / 'none'}")


@pytest.fixture(autouse=True)
def no_leaks(qapp):
    """Fail a test that leaves a window on show or a thread running."""
    before = set(threading.enumerate())
    yield
    qapp.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    shown = [w for w in qapp.topLevelWidgets() if w.isVisible()]
    for widget in shown:
        widget.hide()
    running = [
        thread
        for thread in Shiboken.getAllValidWrappers()
        if isinstance(thread, QThread) and thread is not qapp.thread() and thread.isRunning()
    ]
    running += [t for t in set(threading.enumerate()) - before if not t.daemon]
    gc.collect(0)
    assert not shown, f"left on show: {shown}"
    assert not running, f"left running: {running}"


class Dialogs:
    """Plays the user in modal dialogs. A message box that no answer was queued for is dismissed."""

    def __init__(self):
        self.texts = []
        """The text of each message box that was shown."""
        self._answers = []

    def answer(self, *answers):
        """Queue a button's text for a message box, or a function that is given any dialog."""
        self._answers += answers

    def look(self):
        dialog = QApplication.activeModalWidget()
        is_box = isinstance(dialog, QMessageBox)
        if not isinstance(dialog, QDialog) or dialog.property("answered"):
            return
        if not is_box and not (self._answers and callable(self._answers[0])):
            return
        if isinstance(dialog, QProgressDialog):
            return
        dialog.setProperty("answered", True)
        if is_box:
            self.texts.append(dialog.text())
        answer = self._answers.pop(0) if self._answers else QMessageBox.close
        if callable(answer):
            QTimer.singleShot(0, lambda: answer(dialog))
        else:
            next(b for b in dialog.buttons() if b.text().replace("&", "") == answer).click()


@pytest.fixture
def dialogs(qapp):
    player = Dialogs()
    timer = QTimer(interval=5, timeout=player.look)
    timer.start()
    yield player
    timer.stop()


@pytest.fixture
def user(qapp, dialogs):
    """Someone at the main window, which is on show with an empty floor."""
    from tests.ui.user import User

    user = User(dialogs)
    yield user
    user.leave()
