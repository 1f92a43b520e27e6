"""Whether a project file is still the one that this window opened or saved."""

import hashlib
import os
from enum import Enum
from pathlib import Path

from spdp_gui.errors import InputError
from spdp_gui.formats.limits import MAX_PROJECT_BYTES, read_bytes


class Fate(Enum):
    """Each value goes on from the file's name."""

    CHANGED = "has been changed by another window or program"
    GONE = "has been moved, renamed or deleted"


def digest_of(path: Path) -> str:
    """Empty if there is no file. Syncing and backups change a file's date, but not this."""
    try:
        return hashlib.sha256(read_bytes(path, MAX_PROJECT_BYTES)).hexdigest()
    except InputError:
        return "unreadable" if os.path.lexists(path) else ""


def fate_of(path: Path | None, digest: str) -> Fate | None:
    """None if the file is as it was, or if there is nothing to compare it with."""
    if path is None or not digest:
        return None
    if now := digest_of(path):
        return None if now == digest else Fate.CHANGED
    return Fate.GONE
