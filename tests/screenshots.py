"""Remake the manual's pictures, by following its first floor in the real window.

xvfb-run -a .venv/bin/python -m tests.screenshots
"""

import os
import tempfile
from pathlib import Path

from PySide6.QtCore import QEventLoop, QTimer
from PySide6.QtWidgets import QApplication

from spdp_gui import PictureOptions, export
from spdp_gui.assets import EXAMPLES
from spdp_gui.results.variants import Variant
from spdp_gui.ui.shell.settings import set_up_settings
from tests.ui.user import RIGHT, SHIFT, User

IMAGES = Path(__file__).resolve().parents[1] / "docs" / "images"
DEPARTMENTS = {
    "Receiving": [(0, 20, 12, 32)],
    "Machining": [(12, 20, 34, 32), (24, 12, 34, 20)],
    "Paint": [(34, 16, 48, 32)],
    "Stores": [(0, 8, 24, 20)],
    "Offices": [(0, 0, 14, 8)],
    "Assembly": [(14, 0, 34, 8), (24, 8, 34, 12)],
    "Shipping": [(34, 0, 48, 16)],
}


def wait(milliseconds):
    """Unlike QTest.qWait, this lets the solver's thread run."""
    loop = QEventLoop()
    QTimer.singleShot(milliseconds, loop.quit)
    loop.exec()


def shoot(user, name):
    wait(2500)
    user.window.grab().save(str(IMAGES / f"{name}.png"))


def solve_in_window(user):
    user.press("F5")
    while not user.window.solving.viewer.playback.complete:
        wait(50)
    user.press("End")


def first_floor(user):
    for name, boxes in DEPARTMENTS.items():
        for k, (left, bottom, right, top) in enumerate(boxes):
            corners = (left + 0.5, bottom + 0.5), (right - 0.5, top - 0.5)
            user.drag(*corners, **({"keys": SHIFT} if k else {}))
        user.press("F2")
        user.type(name)
    shoot(user, "first-floor")
    solve_in_window(user)
    shoot(user, "first-path")
    user.press("Ctrl+1", "D")
    user.drag((48, 0))
    user.press("X")
    user.drag((34, 24))
    solve_in_window(user)
    runs = user.window.solving.viewer.tabs
    runs.setCurrentIndex(runs.count() - 1)
    shoot(user, "first-rules")


def cut_loop(user):
    """What F5 gives on the first launch."""
    user.window.files.open_example(EXAMPLES / "factory.csv")
    solve_in_window(user)
    export(IMAGES / "cuts.gif", user.document.project, PictureOptions(width=720))
    user.press("Home")
    shoot(user, "viewer")


def aisles(user):
    user.window.files.open_example(EXAMPLES / "plant-with-aisles.spdp")
    solve_in_window(user)
    shoot(user, "aisles")


def variants(user):
    """The example factory, against one with Paint grown into Assembly."""
    user.window.files.open_example(EXAMPLES / "factory.csv")
    for name in ("As built", "Larger paint shop"):
        solve_in_window(user)
        user.document.set_variants((*user.document.variants, Variant(name, user.document.run)))
        user.press("Ctrl+1", "R")
        user.drag((54, 25), button=RIGHT)
        user.drag((40.5, 12.5), (59.5, 24.5))
    user.press("Ctrl+3")
    shoot(user, "variants")


def travel(user):
    user.window.files.open_example(EXAMPLES / "factory.csv")
    solve_in_window(user)
    user.press("Ctrl+4")
    designs = user.window.travel.designs
    designs.button.click()
    while designs.is_running:
        wait(50)
    designs.chart.setFocus()
    user.press("Right", "Right", "Right", "Return")
    user.window.travel.view.setFocus()
    shoot(user, "travel")


def main():
    with tempfile.TemporaryDirectory() as home:
        os.environ["SPDP_HOME"] = home
        app = QApplication([])
        app.setStyle("Fusion")
        set_up_settings()
        for story in (first_floor, cut_loop, aisles, variants, travel):
            user = User(dialogs=None)
            user.window.resize(1200, 700)
            wait(300)
            story(user)
            user.leave()


if __name__ == "__main__":
    main()
