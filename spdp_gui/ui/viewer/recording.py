"""A run as the viewer holds it, from its first iteration on."""

from dataclasses import dataclass, field
from typing import Self

from spdp_gui.drawing.scene import Scene, scenes_of
from spdp_gui.formats.document import Project
from spdp_gui.layout.model import Layout
from spdp_gui.results.records import (
    NO_RESULT,
    Algorithm,
    Ending,
    Iteration,
    Options,
    Phase,
    Result,
    Run,
)
from spdp_gui.results.relabelling import relabelled, with_flows_of

_QUICK_CELLS, _QUICK_ROUNDS = 120, 3
"""On floors of up to this size, so many rounds take well under a second."""


@dataclass(eq=False)
class Recording:
    layout: Layout
    options: Options
    iterations: list[Iteration] = field(default_factory=list)
    run: Run | None = None
    latest: Result = NO_RESULT
    """The result so far."""
    disproved: bool = False
    """There is no path, and the solver is still looking for the reason."""
    drafting: bool = False
    """The paper's drafts are expected, or coming in."""
    number: int = 0
    """Its number in the list of runs."""

    @classmethod
    def of(cls, run: Run) -> Self:
        return cls(run.layout, run.options, list(run.iterations), run)

    @property
    def result(self) -> Result | None:
        return self.run.result if self.run else None

    @property
    def is_complete(self) -> bool:
        return self.run is not None and not self.drafting

    @property
    def was_cut_short(self) -> bool:
        results = (self.run.result, self.run.second_proof) if self.run else ()
        return self.is_complete and any(r and r.ending != Ending.PROVEN for r in results)

    def answers(self, project: Project) -> bool:
        return project.is_answered_by(self.layout, self.options)

    def so_far(self) -> Run:
        """The run, or what it would be if the solver were stopped now."""
        return self.run or Run(self.layout, self.options, tuple(self.iterations), self.latest)

    def finish(self, run: Run) -> None:
        self.run, self.iterations = relabelled(run, self.layout), list(run.iterations)

    def relabel(self, project: Project) -> None:
        """Take on the floor's names and colours, if it differs in nothing else, and its flows."""
        run = relabelled(self.run or Run(self.layout, self.options), project.layout)
        run = with_flows_of(run, project.layout, project.options)
        self.layout, self.options, self.run = run.layout, run.options, self.run and run

    def scenes(self, every_round: bool) -> list[Scene]:
        """The steps so far and then, once there is one, the result."""
        *steps, result = scenes_of(self.so_far(), every_round)
        if not every_round and self._first_draft_is_near():
            steps = []
        return [*steps, result] if self.run else steps

    def _first_draft_is_near(self) -> bool:
        """Then it is worth waiting for, or the quick search would give the path away first."""
        if self.options.rules.max_length:  # the search for less travel makes no drafts
            return False
        if self.drafting:
            return not self.so_far().drafts
        quick = self.options.algorithm == Algorithm.FAST and len(self.layout.cells) <= _QUICK_CELLS
        rounds = sum(step.phase != Phase.HEURISTIC for step in self.iterations)
        return quick and rounds < _QUICK_ROUNDS and not (self.run or self.disproved)
