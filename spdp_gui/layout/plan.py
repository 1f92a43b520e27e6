"""A floor together with the things that are pinned to it."""

from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from spdp_gui.layout.flows import Flow
from spdp_gui.layout.model import Layout, Point
from spdp_gui.layout.rules import Rules
from spdp_gui.layout.underlay import Underlay

_CELL_LISTS = ("skipped", "aisle_cells")
"""The rules that are lists of cells' names. Every edit to the cells keeps these in step."""


@dataclass(frozen=True)
class Plan:
    """Edits take one plan and return another, so that all the rest follows the floor."""

    layout: Layout
    rules: Rules = field(default_factory=Rules)
    underlay: Underlay | None = None
    flows: tuple[Flow, ...] = ()


def with_cell_names(rules: Rules, names: Mapping[str, str]) -> Rules:
    """The rules after a renaming. `names` gives the new name for each old one that changes."""
    rules = replace(rules, pins=tuple((names.get(name, name), at) for name, at in rules.pins))
    return with_cell_lists(rules, lambda _, listed: (names.get(name, name) for name in listed))


def with_cell_lists(rules: Rules, change: Callable[[str, tuple[str, ...]], Iterable[str]]) -> Rules:
    """`change` is given the field and the names of each rule that is a list of cells."""
    lists: dict[str, Any] = {
        kind: tuple(dict.fromkeys(change(kind, getattr(rules, kind)))) for kind in _CELL_LISTS
    }
    return replace(rules, **lists)


def carried(
    rules: Rules, to: Callable[[Point], Point], goes: Callable[..., bool] = lambda *points: True
) -> Rules:
    """The rules at other places. `goes` is given the points of each, and may hold it back."""
    blocked, required = (
        tuple((to(a), to(b)) if goes(a, b) else (a, b) for a, b in segments)
        for segments in (rules.blocked, rules.required)
    )
    ends = tuple(to(end) if goes(end) else end for end in rules.ends)
    pins = tuple((name, to(at) if goes(at) else at) for name, at in rules.pins)
    return replace(rules, blocked=blocked, required=required, ends=ends, pins=pins)


def without_pins(rules: Rules, names: Collection[str]) -> Rules:
    return replace(rules, pins=tuple(pin for pin in rules.pins if pin[0] not in names))
