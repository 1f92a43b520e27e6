"""The rules as data within SPDP's own drawings, so that they come back with the floor."""

import json
from dataclasses import replace
from typing import Any

from ezdxf.document import Drawing as Document

from spdp_gui.formats.document import Project
from spdp_gui.formats.dxf.conventions import APPLICATION
from spdp_gui.formats.project.typed_json import decode, encode
from spdp_gui.layout.model import Layout
from spdp_gui.layout.plan import carried
from spdp_gui.results.records import Options

_STRING, _LONGEST_STRING = 1, 250


def save_rules(document: Document, project: Project) -> None:
    """As the project file has them, but in the drawing's coordinates."""
    rules = carried(project.options.rules, project.layout.to_drawing)
    rules = replace(rules, max_length=None)  # it needs the flows, which a drawing does not hold
    text = json.dumps(encode(Options(contact=project.options.contact, rules=rules), {}))
    digits = text.encode().hex()  # so that no program takes a name for an escape
    record: Any = document.rootdict.add_xrecord(APPLICATION)
    starts = range(0, len(digits), _LONGEST_STRING)
    record.reset([(_STRING, digits[start : start + _LONGEST_STRING]) for start in starts])


def saved_rules(document: Document) -> Options | None:
    """None if there are none, or if they are damaged. Some CAD programs drop them on saving."""
    tags = getattr(document.rootdict.get(APPLICATION), "tags", [])
    try:
        text = bytes.fromhex("".join(str(value) for code, value in tags if code == _STRING))
        return decode(Options, json.loads(text))
    except (ValueError, RecursionError):
        return None


def on_floor(saved: Options, layout: Layout) -> Options:
    return replace(saved, rules=carried(saved.rules, layout.from_drawing))
