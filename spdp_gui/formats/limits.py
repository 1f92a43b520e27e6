"""How large a file may be. Each limit is checked before the memory is spent."""

from pathlib import Path

from spdp_gui.errors import InputError

MEGABYTE = 1_000_000
MAX_PROJECT_BYTES = 200 * MEGABYTE
MAX_DRAWING_BYTES = 100 * MEGABYTE
MAX_TABLE_BYTES = 20 * MEGABYTE
MAX_UNPACKED_BYTES = 200 * MEGABYTE
MAX_PICTURE_BYTES = 50 * MEGABYTE
MAX_PICTURE_PIXELS = 60_000_000
MAX_ROWS = 200_000
MAX_FIELDS = 4_000_000
MAX_ENTITIES = 500_000
"""In a drawing, counting a block's entities each time that it is inserted."""
MAX_VERTICES = 2_000_000
MAX_CROSSINGS = 500_000
MAX_NESTING = 32
"""Of blocks within blocks."""


def check_count(count: int, limit: int, what: str) -> None:
    if count > limit:
        raise InputError(f"The file has more than {limit:,} {what}, which is the limit.")


def read_bytes(path: Path, limit: int) -> bytes:
    """The content of a file that is neither empty nor larger than `limit`."""
    too_large = InputError(f"The file is larger than the limit of {limit // MEGABYTE} MB.")
    try:
        if path.is_dir():
            raise InputError("This is a folder, not a file.")
        if path.stat().st_size > limit:
            raise too_large
        # A pipe does not know its size, and one read up to the limit would allocate all of that.
        content = bytearray()
        with path.open("rb") as stream:
            while len(content) <= limit and (piece := stream.read(MEGABYTE)):
                content += piece
    except FileNotFoundError as error:
        raise InputError("The file does not exist.") from error
    except OSError as error:
        raise InputError(f"The file cannot be read: {error.strerror or error}.") from error
    if len(content) > limit:
        raise too_large
    if not content:
        raise InputError("The file is empty.")
    return bytes(content)
