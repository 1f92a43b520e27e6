"""What readers return and what writers take."""

from dataclasses import dataclass, field

from spdp_gui.layout.model import Layout, Unit
from spdp_gui.layout.underlay import Underlay
from spdp_gui.solver.records import Options, Run


@dataclass(frozen=True)
class Project:
    layout: Layout
    options: Options = field(default_factory=Options)
    run: Run | None = None
    """The last run. It is out of date if its layout or options differ from the project's."""
    underlay: Underlay | None = None


@dataclass(frozen=True)
class ReadOptions:
    snap: float | None = None
    square_size: float = 1.0
    layers: tuple[str, ...] | None = None
    unit: Unit | None = None
    """The unit of the file's numbers, in place of what the file says."""


@dataclass(frozen=True)
class Opened:
    project: Project
    notices: tuple[str, ...] = ()
    """What the reader assumed, moved or left out."""
