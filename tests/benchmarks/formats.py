"""Times reading and writing large floors, and the start of the command.

Run from the checkout: python tests/benchmarks/formats.py
"""

import subprocess
import sys
import tempfile
import time
from pathlib import Path

import ezdxf

from spdp_gui.assets import EXAMPLES
from spdp_gui.formats import table
from spdp_gui.formats.document import Project, ReadOptions
from spdp_gui.formats.sheets.storage import write_rows
from spdp_gui.layout.generate import random_layout


def timed(work, *arguments, repeats=2):
    """The shortest of some runs, in seconds, so that the first one's imports do not count."""
    times = []
    for _ in range(repeats):
        started = time.perf_counter()
        work(*arguments)
        times.append(time.perf_counter() - started)
    return min(times)


def write_plan(path, side=40):
    """Rooms with thick walls between them, each with a name, a door arc and 20 loose lines."""
    document = ezdxf.new(units=6)
    space, room = document.modelspace(), [(0, 0), (4.8, 0), (4.8, 4.8), (0, 4.8)]
    for k in range(side * side):
        x, y = 5 * (k % side), 5 * (k // side)
        space.add_lwpolyline([(x + dx, y + dy) for dx, dy in room], close=True)
        space.add_text(f"Room {k}", height=0.2).set_placement((x + 1, y + 4))
        space.add_arc((x, y), 0.9, 0, 90)
        for j in range(20):
            space.add_line((x + 1, y + 1 + j / 8), (x + 3, y + 1 + j / 8))
    document.saveas(path)


def report(what, path, write, options=None):
    writing = f"{timed(write):.2f} s" if write else ""
    reading = timed(table.read, path, options)
    size = path.stat().st_size / 1000
    print(
        f"| {what} | `{path.suffix}` | {size:,.0f} kB | {reading:.2f} s | {writing} |", flush=True
    )


def main(folder):
    print("| Floor | Format | Size | Read | Write |\n|---|---|---|---|---|")
    project = Project(random_layout(1000, 0))
    for suffix in ".spdp", ".csv", ".xlsx", ".dxf":
        path = folder / f"floor{suffix}"
        report("1,000 cells", path, lambda path=path: table.write_layout(path, project))
    grid = [[f"Cell {row // 34}-{column // 25}" for column in range(500)] for row in range(500)]
    for suffix in ".csv", ".xlsx":
        write_rows(grid, folder / f"grid{suffix}", "Floor")
        report("grid of 500 × 500 names", folder / f"grid{suffix}", None)
    write_plan(folder / "plan.dxf")
    report("1,600 rooms in 36,800 entities", folder / "plan.dxf", None, ReadOptions(snap=0.2))
    for words in ["--version"], ["solve", EXAMPLES / "worked-example.csv", "--json"]:
        command = [sys.executable, "-m", "spdp_gui", *words]
        seconds = timed(subprocess.check_output, command, repeats=7)
        print(f"spdp {words[0]}: {seconds:.2f} s")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name:
        main(Path(name))
