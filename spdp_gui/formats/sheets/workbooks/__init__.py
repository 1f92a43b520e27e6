"""Workbooks of three kinds, each through its own library. The content tells the kind."""

import io
import warnings
import zipfile
from concurrent.futures import CancelledError
from importlib import import_module

from spdp_gui.errors import InputError
from spdp_gui.formats.document import Progress
from spdp_gui.formats.limits import MAX_UNPACKED_BYTES, MEGABYTE
from spdp_gui.formats.sheets.sheet import Sheet

_ZIP, _COMPOUND_FILE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


def is_workbook(content: bytes) -> bool:
    return content.startswith((_ZIP, _COMPOUND_FILE))


def read_workbook(content: bytes, progress: Progress) -> list[Sheet]:
    """The visible sheets that hold anything, beginning with the one that was open when saved."""
    try:
        reader = import_module(f"{__name__}.{_kind(content)}")
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about parts of the file that are not read
            return [sheet for sheet in reader.read_sheets(content, progress) if sheet.rows]
    except (InputError, CancelledError, ImportError):
        raise
    except Exception as error:  # the libraries let whatever their parsers raise come through
        raise InputError(f"The workbook is damaged, or is no workbook: {error}") from error


def _kind(content: bytes) -> str:
    locked = InputError("The workbook has a password. Save it with none.")
    if content.startswith(_COMPOUND_FILE):
        if "EncryptedPackage".encode("utf-16-le") in content:
            raise locked
        return "xls"
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_BYTES:
            raise InputError(
                f"The workbook unpacks to more than the limit of "
                f"{MAX_UNPACKED_BYTES // MEGABYTE} MB."
            )
        if "content.xml" not in archive.namelist():
            return "xlsx"
        if b"encryption-data" in archive.read("META-INF/manifest.xml"):
            raise locked
        return "ods"
