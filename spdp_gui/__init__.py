"""The shortest two-way guide path along the cell borders of a block layout.

The names in `__all__` are the public API; docs/python-api.md describes them. The modules behind
them are internal. Each name is imported on first use, so that the commands start quickly.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from spdp_gui.version import __version__

if TYPE_CHECKING:
    from spdp_gui.errors import InputError
    from spdp_gui.exports import PictureOptions, export
    from spdp_gui.formats.document import Project, ReadOptions
    from spdp_gui.formats.flows import read_flows
    from spdp_gui.formats.table import read
    from spdp_gui.layout.flows import Flow, Vehicle
    from spdp_gui.layout.generate import random_layout
    from spdp_gui.layout.rectangles import Rectangle, from_rectangles
    from spdp_gui.layout.rules import Rules
    from spdp_gui.results.records import Options
    from spdp_gui.solver.drafts import with_drafts
    from spdp_gui.solver.search import Search, solve
    from spdp_gui.travel.figures import travel_of

__all__ = [
    "Flow",
    "InputError",
    "Options",
    "PictureOptions",
    "Project",
    "ReadOptions",
    "Rectangle",
    "Rules",
    "Search",
    "Vehicle",
    "__version__",
    "export",
    "from_rectangles",
    "random_layout",
    "read",
    "read_flows",
    "solve",
    "travel_of",
    "with_drafts",
]

_HOMES = {
    "errors": ["InputError"],
    "exports": ["PictureOptions", "export"],
    "formats.document": ["Project", "ReadOptions"],
    "formats.flows": ["read_flows"],
    "formats.table": ["read"],
    "layout.flows": ["Flow", "Vehicle"],
    "layout.generate": ["random_layout"],
    "layout.rectangles": ["Rectangle", "from_rectangles"],
    "layout.rules": ["Rules"],
    "results.records": ["Options"],
    "solver.drafts": ["with_drafts"],
    "solver.search": ["Search", "solve"],
    "travel.figures": ["travel_of"],
}


def __getattr__(name: str) -> object:
    for module, names in _HOMES.items():
        if name in names:
            return getattr(import_module(f"{__name__}.{module}"), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
