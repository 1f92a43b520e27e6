"""An installed SPDP, used from outside the checkout as a planner would."""

import json
import os
import shutil
import subprocess
import sys
import time
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

AWKWARD = "Büro & Planung é 工場"
_FOREIGN = "PYTHON", "QT_", "VIRTUAL_ENV", "LD_LIBRARY_PATH", "WAYLAND"


@dataclass
class Installation:
    programs: Path
    tree: Path
    """The folder under which the installed files are."""
    work: Path

    @property
    def shipped(self):
        return next(self.tree.rglob("_shipped"))

    @property
    def environ(self):
        """No Python is on this PATH, nor anything else."""
        kept = {k: v for k, v in os.environ.items() if not k.startswith(_FOREIGN)}
        return kept | {"PATH": str(self.work), "SPDP_HOME": str(self.work / "home")}

    def program(self, name):
        return shutil.which(name, path=self.programs)

    def spdp(self, *words, status=0):
        done = subprocess.run(
            [self.program("spdp"), *words],
            cwd=self.work,
            env=self.environ,
            capture_output=True,
            encoding="utf-8",
            errors="replace",
            timeout=120,
        )
        assert done.returncode == status, done.stderr
        return done

    def solve(self, *words, status=0):
        return json.loads(self.spdp("solve", "--json", *words, status=status).stdout)

    def example(self, name):
        return str(self.shipped / "resources" / "examples" / f"{name}.csv")

    @contextmanager
    def window(self, *words):
        command = [self.program("spdp-gui"), *words]
        options = {"cwd": self.work, "env": self.environ, "stderr": subprocess.PIPE}
        with subprocess.Popen(command, **options) as process:
            try:
                yield process
            finally:
                process.kill()
                errors = process.stderr.read().decode(errors="replace")
                print(errors, file=sys.stderr)
        assert "Traceback" not in errors


def wait_for(condition, seconds=60):
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        assert time.monotonic() < deadline, "it did not happen in time"
        time.sleep(0.1)
    return value


def windows(title="."):
    """The X windows on show whose title matches."""
    command = ["xdotool", "search", "--onlyvisible", "--name", title]
    return set(subprocess.run(command, capture_output=True, text=True).stdout.split())


def press(window, key):
    subprocess.run(["xdotool", "windowfocus", "--sync", window, "key", key], check=True, timeout=60)


def children(process):
    """The command lines of a process's children, by their ids."""
    lines = {}
    for status in Path("/proc").glob("[0-9]*/status"):
        try:
            if f"\nPPid:\t{process.pid}\n" in status.read_text():
                lines[status.parent.name] = status.with_name("cmdline").read_text().split("\0")
        except OSError:  # it ended meanwhile
            continue
    return lines
