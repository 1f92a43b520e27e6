"""One moment of a run, as the viewer and the pictures show it. No Qt."""

from dataclasses import dataclass, replace
from functools import cached_property

from spdp_gui.drawing.story.faults import Faults
from spdp_gui.drawing.story.steps import steps_of
from spdp_gui.layout.model import Layout
from spdp_gui.results.records import (
    Algorithm,
    Cut,
    CutKind,
    Iteration,
    Options,
    Reason,
    Result,
    Run,
)
from spdp_gui.results.track import Track
from spdp_gui.travel.figures import Travel, travel_on


@dataclass(frozen=True, eq=False)
class Scene:
    layout: Layout
    options: Options
    moment: Iteration | Result | None = None
    """None for the bare floor."""
    picked: int | None = None
    """The index in `cuts` of the only one to draw."""
    source: Run | None = None
    """The run that the moment is taken from."""
    number: int = 0
    """The step's place among those that are shown, from 1."""
    folded: tuple[Iteration, ...] = ()
    """The iterations that the step stands for, if it is a fold."""
    every_round: bool = False

    @cached_property
    def run(self) -> Run:
        return self.source or Run(self.layout, self.options)

    @property
    def iteration(self) -> Iteration | None:
        return self.moment if isinstance(self.moment, Iteration) else None

    @property
    def result(self) -> Result | None:
        return self.moment if isinstance(self.moment, Result) else None

    @property
    def track(self) -> Track | None:
        """The final path."""
        return self.result.track if self.result else None

    @cached_property
    def travel(self) -> Travel | None:
        """On the final path, if there are flows."""
        return (
            travel_on(self.layout, self.run.graph, self.options, self.track) if self.track else None
        )

    @property
    def reason(self) -> Reason | None:
        return self.result.reason if self.result else None

    @property
    def paper_draft(self) -> int | None:
        """Which draft of the paper's loop this is, from 1."""
        if not (step := self.iteration):
            return None
        if self.options.algorithm != Algorithm.FAST:
            return step.number
        before = len(self.run.iterations) - len(self.run.drafts)
        return step.number - before if self.run.drafts and step.number > before else None

    @cached_property
    def faults(self) -> Faults | None:
        """Of the draft that is drawn, if there is one."""
        step = self.iteration
        return Faults(self.run, step) if step and step.edge_values and not self.folded else None

    @property
    def shows_parts(self) -> bool:
        """Borders used in part are drawn on request, and where they are the only fault."""
        if not (self.faults and self.faults.in_part):
            return False
        return self.every_round or self.picked is not None or not self.faults.can_be_seen

    @property
    def best_alone(self) -> Track | None:
        """The best path so far, in a step that has no draft to draw."""
        return self.iteration.best if self.iteration and not self.faults else None

    @cached_property
    def cuts(self) -> list[Cut]:
        """In the order of their numbers: loops, then areas. Rows for one place count as one."""
        places: dict[tuple[int, ...], Cut] = {}
        for cut in self.iteration.cuts if self.iteration and not self.folded else ():
            twin = places.get(cut.nodes)
            places[cut.nodes] = replace(twin, row=f"{twin.row}\n{cut.row}") if twin else cut
        loops = [cut for cut in places.values() if cut.kind == CutKind.SUBTOUR]
        areas = (cut for cut in places.values() if cut.kind != CutKind.SUBTOUR)
        return [*loops, *sorted(areas, key=lambda cut: (not cut.cells, len(cut.nodes)))]

    @property
    def drawn_cuts(self) -> list[tuple[int, Cut]]:
        """Areas nest and overlap, so one is drawn only when it is picked."""
        if self.picked is not None:
            return [(self.picked, self.cuts[self.picked])]
        return [(k, cut) for k, cut in enumerate(self.cuts) if cut.kind == CutKind.SUBTOUR]

    @property
    def cuts_loops(self) -> bool:
        return self.picked is None and bool(self.drawn_cuts)

    @property
    def unfolds(self) -> bool:
        """Whether it takes time: a path is drawn, or loops are drawn, held and cut."""
        return self.track is not None or self.cuts_loops


def result_scene(run: Run) -> Scene:
    return Scene(run.layout, run.options, run.result, source=run)


def scenes_of(run: Run, every_round: bool = False) -> list[Scene]:
    """Each step, then the result."""
    floor = run.layout, run.options
    scenes = [
        Scene(*floor, iteration, None, run, number, folded, every_round)
        for number, (iteration, folded) in enumerate(steps_of(run, every_round), 1)
    ]
    return [*scenes, result_scene(run)]
