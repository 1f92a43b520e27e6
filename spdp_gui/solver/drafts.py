"""The paper's method, run on a small floor that `fast` has proven.

`fast` seldom meets a closed loop, so it has little to show. The paper's method gives whole-number
drafts with their subtours. It shares neither cuts nor bounds with `fast`, so it is a second proof.
"""

from collections.abc import Iterator
from dataclasses import replace

from spdp_gui.layout.model import Layout
from spdp_gui.layout.rules import Shape
from spdp_gui.layout.wording import length_text
from spdp_gui.results.records import Algorithm, Ending, Iteration, Options, Result, Run, Status
from spdp_gui.solver.search import Search

MOST_CELLS = 25
"""At 30 cells, one draft takes up to ten seconds."""
MOST_SECONDS = 60.0
_TOLERANCE = 1e-6


def suits_drafts(layout: Layout, options: Options) -> bool:
    return (
        options.algorithm == Algorithm.FAST
        and options.rules.shape in (Shape.PATH, Shape.LOOP)
        and sum(map(bool, layout.areas)) <= MOST_CELLS
    )


def lacks_drafts(run: Run) -> bool:
    result = run.result
    proven = result.status == Status.OPTIMAL and bool(result.length)
    ready = proven and run.second_proof is None and _seconds_left(run) > 0
    return ready and suits_drafts(run.layout, run.options)


class Drafts:
    """As `Search`, for a run that `lacks_drafts`. Its `run` is that run with the drafts so far."""

    def __init__(self, run: Run) -> None:
        options = replace(run.options, algorithm=Algorithm.TREE, time_limit=_seconds_left(run))
        self._proven, self._search = run, Search(run.layout, options)

    @property
    def run(self) -> Run:
        proven, paper = self._proven, self._search.run
        drafts = (replace(d, number=len(proven.iterations) + d.number) for d in paper.iterations)
        return replace(
            proven,
            iterations=(*proven.iterations, *drafts),
            result=_cross_checked(proven, paper.result),
            second_proof=paper.result,
        )

    def stop(self) -> None:
        self._search.stop()

    def complete(self) -> Run:
        for _ in self:
            pass
        return self.run

    def __iter__(self) -> Iterator[Iteration]:
        for _ in self._search:
            run = self.run
            if run.result.failure:
                self.stop()
            yield run.iterations[-1]


def with_drafts(run: Run) -> Run:
    """The run with the paper's drafts added, or unchanged if it is not of a kind that gets them."""
    return Drafts(run).complete() if lacks_drafts(run) else run


def _seconds_left(run: Run) -> float:
    limit = run.options.time_limit
    return min(MOST_SECONDS, limit - run.result.seconds) if limit else MOST_SECONDS


def _cross_checked(run: Run, paper: Result) -> Result:
    """The run's result, which loses its proof if the paper's method contradicts it."""
    result, unit = run.result, run.layout.unit
    assert result.track
    track, slack = result.track, _TOLERANCE * result.track.length
    if paper.status == Status.INFEASIBLE:
        claim = "finds that there is none"
    elif paper.track and paper.track.length < track.length - slack:
        track, claim = paper.track, f"found one of {length_text(paper.track.length, unit)}"
    elif paper.lower_bound and paper.lower_bound > track.length + slack:
        claim = f"finds none shorter than {length_text(paper.lower_bound, unit)}"
    else:
        return result
    failure = (
        f"The two solvers disagree. The fast algorithm proved a shortest {track.shape} of "
        f"{length_text(result.track.length, unit)}, but the paper's method {claim}. This is a "
        f"fault in SPDP. The {track.shape} that is kept is valid, but is not proven shortest."
    )
    doubted = replace(result, status=Status.FEASIBLE, ending=Ending.FAILED, failure=failure)
    return replace(doubted, track=track, lower_bound=None)
