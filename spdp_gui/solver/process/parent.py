"""Starting, hearing and ending the solver's child process.

CBC has no cancel call, overruns its time limit, prints to standard output and can abort, so it
never runs in the caller's process. `multiprocessing` is not used because it would import the
caller's main module again.
"""

from __future__ import annotations

import atexit
import os
import pickle
import subprocess
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING

from spdp_gui.solver.process.messages import Failure, Message

if TYPE_CHECKING:  # so that a child can be started before numpy is loaded
    from spdp_gui.layout.model import Layout
    from spdp_gui.results.records import Options

CHILD_FLAG = "--solver-child"
"""In a bundle there is no Python to start, so the `spdp` program takes this as its first word."""


class SolverProcess:
    def __init__(self, warm: bool = False) -> None:
        self.warm = warm
        self._process = subprocess.Popen(
            [*_command(), *(["--warm"] if warm else [])],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            env=os.environ | {"PYTHONPATH": os.pathsep.join(sys.path), "OPENBLAS_NUM_THREADS": "1"},
            start_new_session=True,  # Ctrl+C is for the parent to handle
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )

    @property
    def alive(self) -> bool:
        return self._process.poll() is None

    def work(self, layout: Layout, options: Options, hear: Callable[[Message], None]) -> None:
        """Hand over the job, and pass on each reply until the process ends."""
        jobs, replies = self._process.stdin, self._process.stdout
        assert jobs and replies
        with suppress(EOFError, OSError, pickle.UnpicklingError):
            pickle.dump((layout, options), jobs)
            jobs.flush()
            while True:
                hear(pickle.load(replies))
        self.kill()
        self._close()
        hear(Failure(f"its process ended unexpectedly, with code {self._process.returncode}"))

    def kill(self) -> None:
        self._process.kill()
        self._process.wait()

    def discard(self) -> None:
        """End a process that was never given a job."""
        self.kill()
        self._close()

    def _close(self) -> None:
        for pipe in (self._process.stdin, self._process.stdout):
            with suppress(OSError):
                if pipe:
                    pipe.close()


_spares: list[SolverProcess] = []
_spares_lock = threading.Lock()


def warm_up() -> None:
    """Keep a process ready from now on, so that no solve waits for imports."""
    _start_spare(warm=True)


def start_early() -> None:
    """Start the process for the next solve alone, while the caller is still reading its input."""
    _start_spare(warm=False)


def _start_spare(warm: bool) -> None:
    with _spares_lock, suppress(OSError):  # a solve will report it
        if not _spares:
            _spares.append(SolverProcess(warm))


@atexit.register
def cool_down() -> None:
    with _spares_lock:
        while _spares:
            _spares.pop().discard()


def take_process() -> SolverProcess:
    with _spares_lock:
        spare = _spares.pop() if _spares else None
    if spare:
        if spare.warm:
            warm_up()
        if spare.alive:
            return spare
        spare.discard()
    return SolverProcess()


def _command() -> list[str]:
    if getattr(sys, "frozen", False):
        return [str(Path(sys.executable).with_stem("spdp")), CHILD_FLAG]
    return [sys.executable, "-P", "-m", "spdp_gui.solver.process.child"]
