"""The program as a process of its own: what it loads, and what is left when it is killed."""

import subprocess
import sys
import time
from pathlib import Path

import pytest

from spdp_gui.ui.shell.settings import recovery_folder

ROOT = Path(__file__).resolve().parents[2]
HEAVY = {"mip", "scipy", "networkx", "shapely", "ezdxf", "openpyxl", "charset_normalizer", "PIL"}
HEAVY |= {"odfdo", "xlrd", "pypdfium2"}
PROGRAM = """
import os, sys
from spdp_gui.ui import app
from spdp_gui.ui import window

def start(self, file, start=window.MainWindow.start):
    start(self, file)
    exec(sys.argv[1], globals() | {"window": self})

window.MainWindow.start = start
app.main([])
"""


@pytest.fixture
def launch():
    """Start the real program, and run some lines in it once it has opened its example."""
    started = []

    def launch(lines):
        command = [sys.executable, "-u", "-c", PROGRAM, lines]
        started.append(subprocess.Popen(command, stdout=subprocess.PIPE, text=True, cwd=ROOT))
        return started[-1]

    yield launch
    for process in started:
        process.kill()
        process.communicate()


def wait_until(condition, seconds=30):
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.05)


def test_launching_loads_no_heavy_library(launch):
    program = launch("window.grab(); print(*sys.modules); window.close()")
    loaded = set(program.stdout.readline().split())
    assert "spdp_gui.drawing.floor.painter" in loaded
    assert not loaded & HEAVY
    assert program.wait(30) == 0


def test_a_file_that_the_system_hands_over_is_opened(launch):
    program = launch(
        "from PySide6.QtGui import QFileOpenEvent\n"
        "from spdp_gui.assets import EXAMPLES\n"
        "window.document.replaced.connect(lambda: print(window.document.name))\n"
        "qt = app.QApplication.instance()\n"
        "qt.sendEvent(qt, QFileOpenEvent(str(EXAMPLES / 'worked-example.csv')))"
    )
    assert program.stdout.readline().strip() == "worked-example"


def test_work_is_offered_after_a_kill_and_not_before(launch, user):
    program = launch(
        "from spdp_gui.layout.edits.cells import renamed\n"
        "window.document.edit(renamed(window.document.plan, 0, 'Not saved'), '')"
    )
    wait_until(lambda: list(recovery_folder().glob("*/work.spdp")))
    assert not user.window.recovery.offer()
    assert user.dialogs.texts == []
    program.kill()
    program.wait()

    user.dialogs.answer("Ask Next Time", "Recover")
    assert not user.window.recovery.offer()
    user.window.start(None)
    assert "unsaved changes to “factory”" in user.dialogs.texts[1]
    assert (user.document.layout.cells[0].name, user.document.modified) == ("Not saved", True)
    user.dialogs.answer("Don't Save")
    user.window.close()
    assert list(recovery_folder().iterdir()) == []


def test_undoing_back_to_the_saved_state_removes_the_recovery_file(user):
    user.drag((1, 1), (5, 5))
    user.window.recovery.flush()
    wait_until(lambda: list(recovery_folder().glob("*/work.spdp")))
    user.press("Ctrl+Z")
    wait_until(lambda: not list(recovery_folder().iterdir()))


def _runs(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0] != "Z"
    except OSError:
        return False


def _children(pid):
    lists = Path(f"/proc/{pid}/task").glob("*/children")
    return [child for file in lists for child in file.read_text().split()]


@pytest.mark.skipif(sys.platform != "linux", reason="finds child processes through /proc")
@pytest.mark.parametrize("ending", ["kill", "terminate"], ids=["killed", "closed"])
def test_no_solver_outlives_the_window(launch, ending):
    program = launch(
        "from spdp_gui.formats.document import Project\n"
        "from spdp_gui.layout.generate import random_layout\n"
        "from PySide6.QtCore import QTimer\n"
        "import signal\n"
        "signal.signal(signal.SIGTERM, lambda *_: QTimer.singleShot(0, window.close))\n"
        "window.document.replace(Project(random_layout(300, 1)))\n"
        "window.solving.solve()\n"
        "timer = QTimer(window, interval=50)\n"
        "timer.timeout.connect(lambda: print(len(window.solving.viewer.recording.iterations)))\n"
        "timer.start()"
    )
    wait_until(lambda: int(program.stdout.readline()) > 0)
    children = _children(program.pid)
    assert children
    getattr(program, ending)()
    program.wait(30)
    wait_until(lambda: not any(map(_runs, children)), 10)
