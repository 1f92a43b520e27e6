"""How long the viewer takes for a frame, on a small floor and on a huge one.

    python tests/benchmarks/viewer.py [FILE ...] [--seconds 20]

Each floor is solved in the viewer, which is then made to step, fade, draw the path and pan.
"""

import argparse
import os
import statistics
import time
from dataclasses import replace
from itertools import pairwise
from pathlib import Path

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")

from PySide6.QtCore import QEventLoop, QPointF, QTimer
from PySide6.QtWidgets import QApplication

from spdp_gui.formats import table
from spdp_gui.formats.document import Project
from spdp_gui.layout.generate import random_layout
from spdp_gui.ui.document import Document
from spdp_gui.ui.solve.solving import Solving

FRAMES = 30


def waits_while_solving(solving):
    """The time between turns of the event loop, from Solve until the result is on show."""
    loop, turns = QEventLoop(), []

    def turn():
        turns.append(time.perf_counter())
        if not solving.is_running and not solving.viewer.playback.playing:
            loop.quit()

    timer = QTimer(interval=5, timeout=turn)
    solving.solve()
    timer.start()
    loop.exec()
    timer.stop()
    return [after - before for before, after in pairwise(turns)]


def frame_times(viewer, change):
    times = []
    for frame in range(FRAMES):
        started = time.perf_counter()
        change(frame)
        viewer.view.repaint()
        times.append(time.perf_counter() - started)
    return times


def measure(project, seconds):
    document = Document(replace(project, options=replace(project.options, time_limit=seconds)))
    solving = Solving(document)
    viewer = solving.viewer
    view, playback = viewer.view, viewer.playback
    viewer.resize(1366, 660)
    viewer.show()
    QApplication.processEvents()

    def animate(frame):
        view.animation.setCurrentTime(view.animation.duration() * frame // FRAMES)

    def pan(frame):
        view.set_viewport(view.viewport.panned(QPointF((-1) ** frame * 9, 0)))

    found = {"Turn of a 5 ms timer while solving": waits_while_solving(solving)}
    steps = max(1, playback.count - 1)
    found["Next step"] = frame_times(viewer, lambda k: playback.seek(k * steps // FRAMES))
    playback.seek(0)
    view.repaint()
    found["Frame of a fade"] = frame_times(viewer, animate)
    playback.skip_to_end()
    found["Frame of the path being drawn"] = frame_times(viewer, animate)
    view.animation.stop()
    view.repaint()
    found["Frame of a pan"] = frame_times(viewer, pan)
    found["Whole floor drawn afresh"] = frame_times(
        viewer, lambda _: view.set_overlays(view.overlays)
    )
    title = f"{len(project.layout.cells):,} cells, {playback.count - 1} steps"
    solving.shut_down()
    viewer.close()
    return title, found


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("files", nargs="*", type=Path, help="default: random floors")
    parser.add_argument("--seconds", type=float, default=20, help="time limit of each solve")
    arguments = parser.parse_args()
    projects = [table.read(file).project for file in arguments.files]
    projects = projects or [Project(random_layout(cells, 0)) for cells in (45, 1000)]
    _application = QApplication([])
    columns = dict(measure(project, arguments.seconds) for project in projects)
    print("| Median (worst), ms |", " | ".join(columns), "|")
    print("|---" * (len(columns) + 1) + "|")
    for row in next(iter(columns.values())):
        times = [found[row] for found in columns.values()]
        cells = [f"{1000 * statistics.median(t):.1f} ({1000 * max(t):.0f})" for t in times]
        print(f"| {row} |", " | ".join(cells), "|")


if __name__ == "__main__":
    main()
