"""Telling files by their extensions, and writing one so that a failure leaves the old one whole."""

import os
import secrets
import shutil
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from spdp_gui.errors import InputError

_PAUSES = (0.05, 0.1, 0.2, 0.4, 0.75)
"""In seconds. A virus scanner or a synced folder holds a file for a moment after it is written."""
_HELD = (5, 32, 33)
"""Windows' errors for a file that is open elsewhere: access denied, sharing, and locking."""


def has_extension(path: Path, extensions: Iterable[str]) -> bool:
    """In either case. An extension may have two parts, as .lif.json has."""
    return path.name[1:].lower().endswith(tuple(extensions))


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Yield a temporary file to write, which takes the place of `path` if the block succeeds."""
    target = Path(os.path.realpath(path))  # a link keeps pointing at the new content
    temporary = target.with_name(f".spdp-{secrets.token_hex(6)}{path.suffix}")
    try:
        if target.exists() and not os.access(target, os.W_OK):
            raise InputError(f"Cannot write {path}: the file is read-only.")
        temporary.touch(exist_ok=False)
        yield temporary
        with temporary.open("rb+") as stream:
            os.fsync(stream.fileno())
        if target.is_file():
            shutil.copymode(target, temporary)
        if not _renamed(temporary, target):
            raise InputError(
                f"Cannot write {path}: it is probably open in another program, such as Excel, "
                "a CAD program or a PDF reader. Close it there, or choose another name."
            )
    except FileNotFoundError as error:
        raise InputError(f"Cannot write {path}: its folder does not exist.") from error
    except OSError as error:
        raise InputError(f"Cannot write {path}: {error.strerror or error}.") from error
    finally:
        with suppress(OSError):
            temporary.unlink()


def _renamed(temporary: Path, target: Path) -> bool:
    """Not so if another program goes on holding one of them."""
    for pause in (0, *_PAUSES):
        time.sleep(pause)
        try:
            temporary.replace(target)
            return True
        except OSError as error:
            if getattr(error, "winerror", None) not in _HELD:
                raise
    return False
