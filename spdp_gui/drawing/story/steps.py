"""Which of a run's iterations get a step of their own, and which are folded into one."""

from typing import NamedTuple

from spdp_gui.drawing.story.faults import Faults
from spdp_gui.results.records import Algorithm, Iteration, Phase, Run

_MOST_OF_A_PHASE = 4
_OPENING_ROUNDS = 10
"""Later rounds of the linear program move the bound by a hair."""
_ALIKE = 0.75
"""Two drafts that share more of their firm borders look the same."""


class Step(NamedTuple):
    iteration: Iteration
    folded: tuple[Iteration, ...] = ()
    """The iterations that the step stands for, if it is a fold. The last is `iteration`."""


def steps_of(run: Run, every_round: bool = False) -> list[Step]:
    """As the run grows, a step may come in before the fold, but none is ever taken back."""
    if every_round or run.options.algorithm != Algorithm.FAST:
        return list(map(Step, run.iterations))
    if run.drafts or len(run.iterations) <= 1:
        return list(map(Step, run.drafts or run.iterations))
    told = [*_told(run, Phase.RELAXATION), *_told(run, Phase.INTEGER)]
    numbers = {iteration.number for iteration in told}
    rest = tuple(iteration for iteration in run.iterations if iteration.number not in numbers)
    ends_on_a_draft = run.iterations[-1].number in numbers
    return [*map(Step, told), *([] if ends_on_a_draft else [Step(rest[-1], rest)])]


def _told(run: Run, phase: Phase) -> list[Iteration]:
    """The first drafts that are ruled out for a fault that shows, each unlike the one before."""
    told, before = list[Iteration](), set[int]()
    for draft in [each for each in run.iterations if each.phase == phase][:_OPENING_ROUNDS]:
        faults = Faults(run, draft)
        alike = len(faults.firm & before) > _ALIKE * len(faults.firm | before)
        # A lesser fault will do for the first step, so that the story does not open on its answer.
        opens = not told and faults.can_be_seen and 2 * len(faults.unserved) < len(run.layout.cells)
        if draft.cuts and not alike and (faults.falls_apart or opens):
            told.append(draft)
            before = faults.firm
            if len(told) == _MOST_OF_A_PHASE:
                break
    return told
