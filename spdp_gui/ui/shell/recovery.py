"""Keeping unsaved work in a file of its own, and offering it after a crash.

Each window has a folder of its own and holds a lock on it. A folder whose lock can be taken
belongs to a window that is gone.
"""

import json
import secrets
import shutil
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from datetime import datetime
from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import QLockFile, QObject, QTimer, Signal
from PySide6.QtWidgets import QWidget

from spdp_gui.errors import InputError
from spdp_gui.files import replacing
from spdp_gui.formats import table
from spdp_gui.formats.document import Project
from spdp_gui.ui.document import Document
from spdp_gui.ui.shell.settings import recovery_folder
from spdp_gui.ui.widgets.messages import ask, show_error

DELAY_MS = 1500
_TITLE = "Recover Unsaved Work"


class _Origin(NamedTuple):
    """As in `Document`. With the digest, recovered work cannot overwrite a later save unasked."""

    path: Path | None = None
    source: Path | None = None
    digest: str = ""


class _Slot:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.project_file = folder / "work.spdp"
        self._origin_file = folder / "origin.json"
        self.lock = QLockFile(f"{folder}.lock")
        self.lock.setStaleLockTime(0)  # stale only when its process is gone, however old

    def write(self, project: Project, origin: _Origin) -> None:
        self.folder.mkdir(parents=True, exist_ok=True)
        if not self.lock.isLocked():
            self.lock.tryLock(0)
        with replacing(self._origin_file) as file:
            file.write_text(json.dumps(origin, default=str), "utf-8")
        table.write_layout(self.project_file, project)

    def origin(self) -> _Origin:
        with suppress(OSError, ValueError, TypeError):
            path, source, digest = _Origin(*json.loads(self._origin_file.read_text("utf-8")))
            return _Origin(path and Path(path), source and Path(source), digest)
        return _Origin()

    def clear(self) -> None:
        shutil.rmtree(self.folder, ignore_errors=True)
        self.lock.unlock()


class Recovery(QObject):
    failed = Signal(str)

    def __init__(self, document: Document, window: QWidget) -> None:
        super().__init__(window)
        self._document, self._window = document, window
        self._slot = _Slot(recovery_folder() / secrets.token_hex(8))
        self._writer = ThreadPoolExecutor(1, "recovery")
        self._closed = False
        self._timer = QTimer(self, singleShot=True, interval=DELAY_MS)
        self._timer.timeout.connect(self.flush)
        document.changed.connect(self._schedule)
        document.state_changed.connect(self._schedule)

    def offer(self) -> bool:
        """Ask about the work that crashed windows left, newest first, until some is recovered."""
        for file in sorted(recovery_folder().glob("*/work.spdp"), key=_written_at, reverse=True):
            slot = _Slot(file.parent)
            if slot.lock.tryLock(0):
                if self._offer(slot):
                    return True
                slot.lock.unlock()
        return False

    def flush(self) -> None:
        """Write now, in the background."""
        document = self._document
        if document.modified and not self._closed:
            origin = _Origin(document.path, document.source, document.digest)
            self._writer.submit(self._write, document.project, origin)

    def close(self) -> None:
        """The user has saved the work or let it go."""
        self._closed = True
        self._writer.shutdown(cancel_futures=True)
        self._slot.clear()

    def _schedule(self) -> None:
        if self._closed:
            return
        if not self._document.modified:
            self._writer.submit(self._slot.clear)
        elif not self._timer.isActive():  # not restarted, or steady painting would put it off
            self._timer.start()

    def _write(self, project: Project, origin: _Origin) -> None:
        try:
            self._slot.write(project, origin)
        except (InputError, OSError) as error:
            self.failed.emit(f"No recovery file could be kept, so save often. {error}")

    def _offer(self, slot: _Slot) -> bool:
        origin = slot.origin()
        name = (origin.path or origin.source or Path("Untitled")).stem
        when = datetime.fromtimestamp(_written_at(slot.project_file))
        text = f"SPDP closed with unsaved changes to “{name}”, last made on {when:%d %B at %H:%M}."
        answer = ask(self._window, _TITLE, text, ["Recover", "Discard", "Ask Next Time"])
        if answer == "Discard":
            slot.clear()
        if answer != "Recover":
            return False
        try:
            project = table.read(slot.project_file).project
        except InputError as error:
            show_error(self._window, _TITLE, str(error))
            return False
        self._document.replace(project, *origin)
        self._document.mark_unsaved()
        self._slot = slot
        return True


def _written_at(file: Path) -> float:
    try:
        return file.stat().st_mtime
    except OSError:  # another window has just cleared it
        return 0.0
