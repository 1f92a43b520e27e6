"""The standard streams, which may be missing, closed early, or in a narrow code page."""

import codecs
import errno
import io
import os
import re
import signal
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from enum import IntEnum
from typing import TextIO

from spdp_gui.errors import InputError

_PLAIN_SIGNS = {"“": '"', "”": '"', "’": "'", "×": "x", "±": "+-", "…": "...", "–": "-", "−": "-"}
_CONTROL = re.compile("[\x00-\x09\x0b-\x1f\x7f-\x9f]")
"""By these a name could steer the terminal."""


class Exit(IntEnum):
    DONE = 0
    NO_PATH = 1
    BAD_INPUT = 2
    FAULT = 3
    INTERRUPTED = 130


def prepare() -> None:
    codecs.register_error("spdp", _spelt_plainly)
    for stream in sys.stdout, sys.stderr:
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="spdp")


def say(text: str) -> None:
    """To standard output. A reader that has gone away is no reason to drop the exports."""
    error = _write(sys.stdout, _CONTROL.sub(" ", text) + "\n")
    if error and error.errno not in (errno.EPIPE, errno.EINVAL, errno.EBADF):
        raise InputError(f"Cannot write to standard output: {error.strerror}.")


def note(text: str) -> None:
    _write(sys.stderr, _CONTROL.sub(" ", text) + "\n")


def complain(text: str) -> None:
    note(f"spdp: {' '.join(text.splitlines())}")


def flush() -> None:
    _write(sys.stdout, "")


class ErrorStream:
    """Standard error for progress lines, which are never worth failing for."""

    @property
    def encoding(self) -> str:
        return getattr(sys.stderr, "encoding", "ascii")

    def isatty(self) -> bool:
        return sys.stderr is not None and sys.stderr.isatty()

    def write(self, text: str) -> None:
        _write(sys.stderr, text)


@contextmanager
def on_interrupt(stop: Callable[[], None]) -> Iterator[None]:
    """Ctrl+C calls `stop` in place of raising KeyboardInterrupt."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    before = signal.signal(signal.SIGINT, lambda *_: stop())
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, before)


def _write(stream: TextIO | None, text: str) -> OSError | None:
    if stream is None:
        return None
    try:
        stream.write(text)
        stream.flush()
    except OSError as error:
        with suppress(OSError):  # or Python would report the unwritten text as it exits
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
        return error
    return None


def _spelt_plainly(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    letter = error.object[error.start]
    escaped = letter.encode("ascii", "backslashreplace").decode()
    return _PLAIN_SIGNS.get(letter, escaped), error.start + 1
