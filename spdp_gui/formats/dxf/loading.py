"""Opening a DXF file with ezdxf, within the limits, and through its recovery if need be."""

import codecs
import io
import logging
import re
from collections import Counter
from concurrent.futures import CancelledError
from pathlib import Path

from ezdxf import recover
from ezdxf.document import Drawing as Document
from ezdxf.entities.insert import Insert
from ezdxf.filemanagement import read
from ezdxf.layouts.base import BaseLayout
from ezdxf.lldxf.tagger import binary_tags_loader
from ezdxf.tools.codepage import toencoding

from spdp_gui.errors import InputError
from spdp_gui.formats.document import Progress
from spdp_gui.formats.limits import (
    MAX_DRAWING_BYTES,
    MAX_ENTITIES,
    MAX_NESTING,
    check_count,
    read_bytes,
)

logging.getLogger("ezdxf").addHandler(logging.NullHandler())  # what matters becomes a notice

_BINARY = b"AutoCAD Binary DXF"
_RECORD = re.compile(rb"\n *0\r?\n(?!VERTEX)[A-Z]")
_OTHER_RECORDS = 20_000
"""An allowance for the layers, styles and dictionaries, which are written like entities."""


class _Watched(io.BytesIO):
    """Tells how much has been read."""

    def __init__(self, content: bytes, progress: Progress) -> None:
        super().__init__(content)
        self._size, self._progress, self._due = len(content), progress, 0

    def read1(self, size: int | None = -1) -> bytes:
        self._tell()
        return super().read1(size)

    def readline(self, size: int | None = -1) -> bytes:
        self._tell()
        return super().readline(size)

    def _tell(self) -> None:
        if self.tell() >= self._due:
            self._due = self.tell() + 50_000
            self._progress(self.tell() / self._size)


def load_document(path: Path, progress: Progress) -> tuple[Document, list[str]]:
    content = _as_cad_writes_it(read_bytes(path, MAX_DRAWING_BYTES))
    if content.startswith(b"AC10"):
        raise InputError("This is a DWG drawing. Save it as DXF in the CAD program.")
    if b"SECTION" not in content[:100_000]:
        raise InputError("This is not a DXF drawing.")
    check_count(
        sum(1 for _ in _RECORD.finditer(content)) - _OTHER_RECORDS, MAX_ENTITIES, "entities"
    )
    try:
        document, notices = _strictly(content, progress), list[str]()
    except CancelledError:
        raise
    except Exception:  # ezdxf raises many kinds, and recovery is the answer to all of them
        document, notices = _recovered(content, progress)
    if b"$INSUNITS" not in content:
        document.header["$INSUNITS"] = 0  # ezdxf makes up a header in metres where there is none
    return document, notices


def check_blocks(document: Document, drawn: BaseLayout) -> None:
    """Count what the inserts would unfold to, without unfolding them."""
    sizes: dict[str, tuple[int, int]] = {}

    def size(space: BaseLayout, within: tuple[str, ...]) -> tuple[int, int]:
        """Its entities, and how deep its blocks are nested."""
        copies: Counter[str] = Counter()
        for entity in space:
            if isinstance(entity, Insert) and entity.dxf.get("name", "") in document.blocks:
                copies[entity.dxf.name.lower()] += max(1, entity.mcount)
        for name in copies.keys() - sizes.keys():
            if name in within:
                raise InputError(f"The block “{name}” contains itself.")
            check_count(len(within) + 1, MAX_NESTING, "levels of blocks within blocks")
            sizes[name] = sizes.get(name) or size(document.blocks[name], (*within, name))
        entities = len(space) + sum(n * (1 + sizes[name][0]) for name, n in copies.items())
        return entities, max((1 + sizes[name][1] for name in copies), default=0)

    entities, depth = size(drawn, ())
    check_count(depth, MAX_NESTING, "levels of blocks within blocks")
    check_count(entities, MAX_ENTITIES, "entities once its blocks are unfolded")


def _as_cad_writes_it(content: bytes) -> bytes:
    """Undo what a text editor may have done to the file."""
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        content = content.decode("utf-16", "replace").encode()
    if re.search(rb"SECTION[ \t]+\r?\n", content[:1000]):
        content = b"\n".join(line.rstrip() for line in content.splitlines()) + b"\n"
    return content.removeprefix(codecs.BOM_UTF8)


def _strictly(content: bytes, progress: Progress) -> Document:
    if content.startswith(_BINARY):
        return Document.load(binary_tags_loader(content))
    try:
        content.decode("utf-8")
        encoding = "utf-8"  # some programs write it whatever the header says
    except UnicodeDecodeError:
        page = re.search(rb"\$DWGCODEPAGE\s+3\s+(\w+)", content)
        encoding = toencoding(page[1].decode().upper()) if page else "cp1252"
    return read(io.TextIOWrapper(_Watched(content, progress), encoding, "replace"))


def _recovered(content: bytes, progress: Progress) -> tuple[Document, list[str]]:
    fault = "is damaged"
    if b"EOF" not in content[-200:] and (last := content.rfind(b"\n  0")) > 0:
        # Recovery drops a section that has no end, and with it every entity.
        content, fault = content[:last] + b"\n  0\nENDSEC\n  0\nEOF\n", "is cut short"
    try:
        document, _ = recover.read(_Watched(content, progress), errors="replace")
    except CancelledError:
        raise
    except Exception as error:
        cause = str(error).rstrip(".") or "its structure is broken"
        raise InputError(f"The drawing is damaged beyond recovery: {cause}.") from error
    return document, [f"The drawing {fault}. What could be recovered was read; check the floor."]
