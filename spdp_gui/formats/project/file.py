"""Saving and loading a whole project."""

import json
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from spdp_gui.errors import InputError
from spdp_gui.files import replacing
from spdp_gui.formats.document import Opened, Project, ReadOptions
from spdp_gui.formats.limits import MAX_PROJECT_BYTES, MEGABYTE, read_bytes
from spdp_gui.formats.project.floor import decode_floor, encode_floor
from spdp_gui.formats.project.run import decode_run, encode_run
from spdp_gui.formats.project.typed_json import Mismatch, decode, dumps, encode
from spdp_gui.formats.project.variants import decode_variants, encode_variant
from spdp_gui.layout.model import MAX_COORDINATE, Layout
from spdp_gui.layout.underlay import Underlay
from spdp_gui.results.records import Options

FORMAT = "spdp-project"
VERSION = 2
"""It only adds to version 1, so a file of that version is read as it is."""


@dataclass(frozen=True)
class _Work:
    """What the planner made, and no solver can make again."""

    layout: Layout
    options: Options = field(default_factory=Options)


def save(project: Project, path: Path) -> None:
    content = _content(project)
    if len(content) > MAX_PROJECT_BYTES:
        raise InputError(
            f"Cannot write {path}: with its runs and underlay the project is larger than "
            f"the limit of {MAX_PROJECT_BYTES // MEGABYTE} MB."
        )
    with replacing(path) as temporary:
        temporary.write_bytes(content)


def read(path: Path, options: ReadOptions) -> Opened:
    """A damaged run or underlay is left out with a notice, so that the floor is not lost too."""
    data = _parsed(read_bytes(path, MAX_PROJECT_BYTES))
    try:
        work = decode(_Work, data, special={Layout: decode_floor})
    except InputError as error:
        raise InputError(f"The project is damaged: {_sentence(error)}") from error
    project, notices = Project(work.layout, work.options), []
    for part, decoder in ("run", lambda run: decode_run(run, work.layout)), ("underlay", _underlay):
        if data.get(part) is not None:
            options.progress(0)
            try:
                project = replace(project, **{part: decoder(data[part])})  # type: ignore[arg-type]
            except InputError as error:
                notices.append(f"The saved {part} is damaged and was left out: {_sentence(error)}")
    variants, losses = decode_variants(data.get("variants", []), options.progress)
    project, notices = replace(project, variants=variants), notices + losses
    if options.unit not in (None, work.layout.unit):
        project = replace(project, layout=replace(work.layout, unit=options.unit))
    return Opened(project, tuple(notices))


def _content(project: Project) -> bytes:
    data = {
        "format": FORMAT,
        "version": VERSION,
        **encode(_Work(project.layout, project.options), {Layout: encode_floor}),
        "run": project.run and encode_run(project.run, project.layout),
        "underlay": encode(project.underlay, {}),
        "variants": [encode_variant(variant) for variant in project.variants],
    }
    return (dumps(data) + "\n").encode("utf-8", "replace")


def _parsed(content: bytes) -> dict[str, Any]:
    try:
        data = json.loads(content)
    except json.JSONDecodeError as error:
        if not error.doc.lstrip().startswith("{"):
            raise InputError("This is not an SPDP project: it is not JSON.") from error
        if (
            not error.doc.endswith(("\n}", "\n}\n", "\n}\r\n"))
            and "\n" not in error.doc[error.pos :]
        ):
            raise InputError(
                f"The project is damaged: it is cut short at line {error.lineno}."
            ) from error
        raise InputError(
            f"The project is damaged at line {error.lineno}, column {error.colno}: {error.msg}."
        ) from error
    except UnicodeDecodeError as error:
        raise InputError("The project is damaged, or is none: it is not UTF-8 text.") from error
    except (RecursionError, ValueError) as error:
        raise InputError("The project is damaged: a list or a number has no end.") from error
    if not isinstance(data, dict) or data.get("format") != FORMAT:
        raise InputError(f'This is not an SPDP project: it lacks "format": "{FORMAT}".')
    version = data.get("version")
    if type(version) is not int or version < 1:
        raise InputError("The project is damaged: it has no version number.")
    if version > VERSION:
        raise InputError(
            f"The project was saved by a newer version of SPDP, in file version {version}; "
            f"this one reads up to version {VERSION}. Update SPDP to open it."
        )
    return data


def _underlay(data: Any) -> Underlay:
    underlay = decode(Underlay, data, "underlay")
    left, bottom, right, top = underlay.box
    if left >= right or bottom >= top or max(map(abs, underlay.box)) > MAX_COORDINATE:
        raise Mismatch("must be left, bottom, right and top of an area", "underlay.box")
    if not 0 <= underlay.opacity <= 1:
        raise Mismatch("must be between 0 and 1", "underlay.opacity")
    if underlay.image and not underlay.image.startswith((b"\x89PNG", b"\xff\xd8")):
        raise Mismatch("must be a PNG or JPEG picture", "underlay.image")
    return underlay


def _sentence(error: InputError) -> str:
    return f"{str(error).rstrip('.')}."
