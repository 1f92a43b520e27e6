"""A run as the viewer holds it, from its first iteration on."""

from dataclasses import dataclass, field
from typing import Self

from spdp_gui.drawing.scene import Scene
from spdp_gui.formats.document import Project
from spdp_gui.layout.model import Layout
from spdp_gui.results.records import NO_RESULT, Iteration, Options, Result, Run
from spdp_gui.results.relabelling import relabelled


@dataclass(eq=False)
class Recording:
    """Its steps are the iterations and then, once the solver has ended, the result."""

    layout: Layout
    options: Options
    iterations: list[Iteration] = field(default_factory=list)
    run: Run | None = None
    latest: Result = NO_RESULT
    """The result so far."""
    disproved: bool = False
    """There is no path, and the solver is still looking for the reason."""
    number: int = 0
    """Its number in the list of runs."""

    @classmethod
    def of(cls, run: Run) -> Self:
        return cls(run.layout, run.options, list(run.iterations), run)

    @property
    def result(self) -> Result | None:
        return self.run.result if self.run else None

    @property
    def step_count(self) -> int:
        return len(self.iterations) + (self.run is not None)

    def answers(self, project: Project) -> bool:
        return project.is_answered_by(self.layout, self.options)

    def so_far(self) -> Run:
        """The run, or what it would be if the solver were stopped now."""
        return self.run or Run(self.layout, self.options, tuple(self.iterations), self.latest)

    def finish(self, run: Run) -> None:
        self.run, self.iterations = relabelled(run, self.layout), list(run.iterations)

    def relabel(self, layout: Layout) -> None:
        """Take on the floor's names and colours, if it differs in nothing else."""
        run = relabelled(self.run or Run(self.layout, self.options), layout)
        self.layout, self.options, self.run = run.layout, run.options, self.run and run

    def scene(self, step: int) -> Scene:
        """The bare floor for step -1."""
        if step < 0:
            return Scene(self.layout, self.options)
        moment = self.iterations[step] if step < len(self.iterations) else self.result
        return Scene(self.layout, self.options, moment)
