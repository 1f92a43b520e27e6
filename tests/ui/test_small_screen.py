import inspect
import json
import pkgutil
import subprocess
import sys
from importlib import import_module
from pathlib import Path

from PySide6.QtWidgets import QDialog

from spdp_gui import ui

TITLE_BAR = 31


def kinds_of_dialog():
    """Without those that are only there for others to build on."""
    for module in pkgutil.walk_packages(ui.__path__, "spdp_gui.ui."):
        for name, kind in inspect.getmembers(import_module(module.name), inspect.isclass):
            own = kind.__module__ == module.name
            if own and issubclass(kind, QDialog) and not kind.__subclasses__():
                yield name


def test_every_dialog_fits_1920_by_1080_at_200_percent(tmp_path):
    command = [sys.executable, "-m", "tests.ui.small_screen", tmp_path]
    root = Path(__file__).resolve().parents[2]
    done = subprocess.run(command, cwd=root, timeout=120, capture_output=True, check=False)
    assert b"Traceback" not in done.stderr, done.stderr.decode()
    seen = json.loads(done.stdout)
    assert seen["screen"] == [960, 492]
    unseen = set(kinds_of_dialog()) - {name for name, _, _ in seen["dialogs"]}
    assert not unseen, "tests/ui/small_screen.py must be shown how to open these"
    assert [each for each in seen["dialogs"] if each[1] > 960 or each[2] > 492 - TITLE_BAR] == []
