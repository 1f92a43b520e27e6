"""Whether a project file is still the one that this window opened or saved."""

import hashlib
from enum import Enum
from pathlib import Path


class Fate(Enum):
    """Each value goes on from the file's name."""

    CHANGED = "has been changed by another window or program"
    GONE = "has been moved, renamed or deleted"


def digest_of(path: Path) -> str:
    """Empty if the file cannot be read. Syncing and backups change a file's date, but not this."""
    try:
        with path.open("rb") as stream:
            return hashlib.file_digest(stream, "sha256").hexdigest()
    except OSError:
        return ""


def fate_of(path: Path | None, digest: str) -> Fate | None:
    """None if the file is as it was, or if there is nothing to compare it with."""
    if path is None or not digest:
        return None
    if now := digest_of(path):
        return None if now == digest else Fate.CHANGED
    return Fate.GONE
