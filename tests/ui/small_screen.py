"""Open every dialog on a 1920 × 1080 screen at 200 %, and print their sizes as JSON.

It is a program of its own because a process cannot change its screen.
"""

import json
import os
import sys
from pathlib import Path

import ezdxf
from PySide6.QtCore import QTimer
from PySide6.QtGui import QAction, QImage
from PySide6.QtWidgets import QApplication, QDialog, QFileDialog, QProgressDialog

from spdp_gui.results.variants import Variant
from spdp_gui.ui.shell.crash import ExceptionDialog
from spdp_gui.ui.shell.settings import set_up_settings
from spdp_gui.ui.widgets.controls import run_dialog
from tests.drawing.runs import paper_run, project_of
from tests.ui.user import User

SCREEN = {"name": "laptop", "width": 1920, "height": 1080 - 96, "logicalDpi": 192}
"""Less the task bar of Windows 11."""


def measure_and_close(sizes):
    dialog = QApplication.activeModalWidget()
    if isinstance(dialog, QDialog) and not isinstance(dialog, QProgressDialog):
        if not isinstance(dialog, QFileDialog):  # the system brings its own
            sizes.append([type(dialog).__name__, dialog.width(), dialog.height()])
        dialog.reject()


def open_files(user):
    picture = QImage(3000, 2000, QImage.Format.Format_Mono)
    picture.fill(1)
    picture.save("plan.png")
    drawing = ezdxf.new(units=6)
    for x in range(30):
        corners = [(x, 0), (x + 1, 0), (x + 1, 5), (x, 5)]
        drawing.modelspace().add_lwpolyline(corners, close=True, dxfattribs={"layer": f"Room {x}"})
    drawing.saveas("plan.dxf")
    Path("plan.csv").write_text("p,q,r,s,t,u\nStores,0,0,10,5,7\nPaint,10,0,10,5,9\n")  # unclear
    for name in ("plan.png", "plan.dxf", "plan.csv"):
        user.document.undo_stack.setClean()
        user.window.files.open(Path(name))


def use_every_command(user):
    """An ellipsis is the promise of a dialog."""
    user.document.replace(project_of(paper_run()))
    user.document.set_variants((Variant("Base", paper_run()),))
    user.press("V")
    user.drag((2, 2))
    for command in user.window.findChildren(QAction):
        if command.text().endswith("…") or "About" in command.text():
            user.window.pages.show_variants()
            user.window.pages.show_editor()
            command.trigger()


def main():
    os.chdir(sys.argv[1])
    Path("screen.json").write_text(json.dumps({"screens": [SCREEN]}))
    app = QApplication(["", "-platform", "offscreen:configfile=screen.json", "-style", "Fusion"])
    set_up_settings()
    user, sizes = User(dialogs=None), []
    timer = QTimer(interval=20, timeout=lambda: measure_and_close(sizes))
    timer.start()
    use_every_command(user)
    open_files(user)
    run_dialog(ExceptionDialog(user.window, ValueError("long " * 999)))
    print(json.dumps({"screen": app.primaryScreen().size().toTuple(), "dialogs": sizes}))
    user.leave()


if __name__ == "__main__":
    main()
