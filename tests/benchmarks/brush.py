"""How long the editor takes to paint, on floors of several sizes, and to launch.

Run `python tests/benchmarks/brush.py`. With no display, set QT_QPA_PLATFORM=offscreen.
A move is timed from the mouse event until its repaint is done, in the whole window.
"""

import math
import os
import statistics
import subprocess
import sys
import tempfile
import time

import numpy as np
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from spdp_gui.formats.document import Project
from spdp_gui.layout.generate import random_layout
from spdp_gui.layout.model import Layout, even_axis
from spdp_gui.ui.editor.tools.paint import Brush
from spdp_gui.ui.shell.settings import set_up_settings
from spdp_gui.ui.window import MainWindow

FLOORS = (50, 30), (500, 300), (2000, 1000), (4000, 1000)
MOVES = 300
LAUNCH = """
import os
from spdp_gui.ui import app
from spdp_gui.ui import window

def start(self, file, start=window.MainWindow.start):
    start(self, file)
    self.repaint()
    os._exit(0)

window.MainWindow.start = start
app.main([])
"""


def floor(side, cells):
    small = random_layout(cells, 1)
    rows, columns = (np.arange(side) * count // side for count in small.grid.shape)
    axis = even_axis(side, 1)
    return Layout(axis, axis, small.grid[np.ix_(rows, columns)], small.cells)


def milliseconds(step, *arguments, **named):
    start = time.perf_counter()
    step(*arguments, **named)
    QApplication.processEvents()
    return 1000 * (time.perf_counter() - start)


def paint(window, side, cells):
    window.document.replace(Project(floor(side, cells)))
    window.editor.tool_actions[Brush].trigger()
    window.editor.brush_size.setValue(3)
    canvas, left = window.editor.canvas, Qt.MouseButton.LeftButton
    QTest.qWait(50)
    centre = canvas.floor_area.center()
    turns = [k / MOVES * 2 * math.tau for k in range(MOVES + 1)]
    points = [centre + QPoint(int(220 * math.cos(t)), int(220 * math.sin(t))) for t in turns]
    milliseconds(QTest.mousePress, canvas, left, pos=points[0])
    moves = [milliseconds(QTest.mouseMove, canvas, point) for point in points[1:]]
    release = milliseconds(QTest.mouseRelease, canvas, left, pos=points[-1])
    assert len(window.document.layout.cells) == cells + 1
    zoom = statistics.median(milliseconds(canvas.zoom, 1.01) for _ in range(9))
    window.document.undo_stack.setClean()
    return statistics.median(moves), np.percentile(moves, 99), release, zoom


def launch_seconds():
    start = time.perf_counter()
    subprocess.run([sys.executable, "-c", LAUNCH], check=True)
    return time.perf_counter() - start


def main():
    app = QApplication([])
    app.setStyle("Fusion")
    set_up_settings()
    window = MainWindow()
    window.showNormal()  # on a small screen it would be maximized, and too small for the stroke
    window.resize(1366, 768)
    print("| Squares | Cells | Move, median | Move, 99th percentile | End of stroke | Zoom step |")
    print("|---|---|---|---|---|---|")
    for side, cells in FLOORS:
        times = " | ".join(f"{value:.1f} ms" for value in paint(window, side, cells))
        print(f"| {side:,} × {side:,} | {cells:,} | {times} |", flush=True)
    window.close()
    seconds = statistics.median(launch_seconds() for _ in range(5))
    print(f"\nFrom launch to the example on screen: {seconds:.2f} s")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as os.environ["SPDP_HOME"]:
        main()
