"""Doing a long job on another thread, behind a progress dialog that can cancel it."""

from collections.abc import Callable
from concurrent.futures import CancelledError, ThreadPoolExecutor, wait
from typing import TypeVar

from PySide6.QtCore import QEventLoop, QTimer
from PySide6.QtWidgets import QProgressDialog, QWidget

from spdp_gui.ui.widgets.messages import plain_label

T = TypeVar("T")

_QUICK_SECONDS = 0.15
"""A job that is done by then gets no dialog."""


def run_in_background(
    parent: QWidget, text: str, work: Callable[[Callable[[float], None]], T]
) -> T | None:
    """What `work` returns or raises, or None if the user cancelled it in time.

    `work` is given a function to tell the share that is done. That is where it gets cancelled.
    """
    done, cancelled = 0.0, False

    def progress(share: float) -> None:
        nonlocal done
        done = share
        if cancelled:
            raise CancelledError

    with ThreadPoolExecutor(1) as pool:
        job = pool.submit(work, progress)
        if wait([job], _QUICK_SECONDS).not_done:
            dialog = _dialog(parent, text)
            while not job.done():
                _idle(30)
                cancelled = not dialog.isVisible()
                dialog.setRange(0, 100 if done else 0)
                if done and not cancelled:
                    dialog.setValue(int(99 * done))
            dialog.close()
            dialog.deleteLater()
    try:
        return job.result()
    except CancelledError:
        return None


def _dialog(parent: QWidget, text: str) -> QProgressDialog:
    dialog = QProgressDialog("", "Cancel", 0, 0, parent)
    dialog.setWindowTitle("Please wait")
    dialog.setLabel(plain_label(text))
    dialog.setModal(True)
    dialog.show()
    return dialog


def _idle(milliseconds: int) -> None:
    loop = QEventLoop()
    QTimer.singleShot(milliseconds, loop.quit)
    loop.exec()
