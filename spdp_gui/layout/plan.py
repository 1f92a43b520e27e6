"""A floor together with the things that are pinned to it."""

from dataclasses import dataclass, field

from spdp_gui.layout.model import Layout
from spdp_gui.layout.rules import Rules
from spdp_gui.layout.underlay import Underlay


@dataclass(frozen=True)
class Plan:
    """Edits take one plan and return another, so that the rules and underlay follow the floor."""

    layout: Layout
    rules: Rules = field(default_factory=Rules)
    underlay: Underlay | None = None
