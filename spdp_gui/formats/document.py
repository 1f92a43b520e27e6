"""What readers return and what writers take."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cached_property

from spdp_gui.errors import InputError
from spdp_gui.layout.graph.borders import BorderGraph
from spdp_gui.layout.graph.lanes import guide_graph
from spdp_gui.layout.model import Layout, Unit
from spdp_gui.layout.underlay import Underlay
from spdp_gui.results.records import Options, Run
from spdp_gui.results.relabelling import with_flows_of
from spdp_gui.results.track import Track
from spdp_gui.results.variants import Variant

Progress = Callable[[float], None]
"""Told the share that is done, or 0 if that is not known. It may raise `CancelledError`."""


def no_progress(_share: float) -> None:
    pass


@dataclass(frozen=True)
class Project:
    layout: Layout
    options: Options = field(default_factory=Options)
    run: Run | None = None
    """The best run for the floor and rules, or else an earlier one that is out of date."""
    underlay: Underlay | None = None
    variants: tuple[Variant, ...] = ()

    def __post_init__(self) -> None:
        if self.run:
            object.__setattr__(self, "run", with_flows_of(self.run, self.layout, self.options))

    def is_answered_by(self, layout: Layout, options: Options) -> bool:
        """Whether a run with these is up to date. Of the options, only two matter."""
        mine = self.options
        return (layout, options.contact, options.rules) == (self.layout, mine.contact, mine.rules)

    @property
    def current_run(self) -> Run | None:
        run = self.run
        return run if run and self.is_answered_by(run.layout, run.options) else None

    @cached_property
    def graph(self) -> BorderGraph:
        """The guide graph, which the track's nodes and edges refer to."""
        return guide_graph(self.layout, self.options.rules)

    @property
    def track(self) -> Track | None:
        return run.result.track if (run := self.current_run) else None

    def required_track(self) -> Track:
        if track := self.track:
            return track
        if self.run and self.run.result.track:
            raise InputError("The path is out of date: solve the floor again before exporting it.")
        raise InputError("There is no path to export: this format needs a solved floor.")


@dataclass(frozen=True)
class ReadOptions:
    snap: float | None = None
    square_size: float = 1.0
    layers: tuple[str, ...] | None = None
    unit: Unit | None = None
    """The unit of the file's numbers, in place of what the file says."""
    encoding: str | None = None
    """Of a text table, in place of the one that is detected."""
    progress: Progress = field(default=no_progress, compare=False)
    accept_losses: bool = False
    """Whether a floor may be read though it has `Opened.losses`."""
    sheet: str | None = None
    """The title of a workbook's sheet, in place of the one that looks most like a floor."""
    columns: Mapping[str, str | int] | None = field(default=None, hash=False)
    """Which column of a table is which: by role, a heading, a number from 1, or "" for none.
    With no entries, the table is read as a grid."""
    empty: str | None = None
    """What marks an empty square in a grid of names, in place of the padding that is detected."""


@dataclass(frozen=True)
class Opened:
    project: Project
    notices: tuple[str, ...] = ()
    """What the reader assumed, moved or left out."""
    losses: tuple[str, ...] = ()
    """The named rooms that were lost or merged, in sentences. The planner must accept these."""
