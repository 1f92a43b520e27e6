"""One moment of a run, as the viewer and the pictures show it. No Qt."""

from dataclasses import dataclass
from functools import cached_property

from spdp_gui.layout.model import Layout
from spdp_gui.results.records import Cut, CutKind, Iteration, Options, Reason, Result, Run
from spdp_gui.results.track import Track

_MOST_REGIONS = 6


@dataclass(frozen=True, eq=False)
class Scene:
    layout: Layout
    options: Options
    moment: Iteration | Result | None = None
    """None for the bare floor."""
    picked: int | None = None
    """The index in `cuts` of the only one to draw."""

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

    @property
    def reason(self) -> Reason | None:
        return self.result.reason if self.result else None

    @property
    def best_behind(self) -> Track | None:
        """The best path so far, unless it is the very one that the iteration draws."""
        step = self.iteration
        if step is None or step.best is None:
            return None
        return None if sorted(step.best.edges) == [e for e, _ in step.edge_values] else step.best

    @property
    def cuts(self) -> list[Cut]:
        """The iteration's cuts in the order of their numbers: those that are drawn come first."""
        return [*self._sorted_cuts[0], *self._sorted_cuts[1]]

    @property
    def drawn_cuts(self) -> list[tuple[int, Cut]]:
        if self.picked is not None:
            return [(self.picked, self.cuts[self.picked])]
        return list(enumerate(self._sorted_cuts[0]))

    @cached_property
    def _sorted_cuts(self) -> tuple[list[Cut], list[Cut]]:
        """Regions nest and overlap, so only a few small, separate ones are drawn at once."""
        cuts = self.iteration.cuts if self.iteration else ()
        drawn = [cut for cut in cuts if cut.kind == CutKind.SUBTOUR]
        regions = [cut for cut in cuts if cut.kind != CutKind.SUBTOUR]
        taken = {node for cut in drawn for node in cut.nodes}
        others = []
        for cut in sorted(regions, key=lambda cut: (not cut.cells, len(cut.nodes))):
            if len(drawn) < _MOST_REGIONS and taken.isdisjoint(cut.nodes):
                drawn.append(cut)
                taken.update(cut.nodes)
            else:
                others.append(cut)
        return drawn, others


def scenes_of(run: Run) -> list[Scene]:
    """Each iteration, then the result."""
    moments: list[Iteration | Result] = [*run.iterations, run.result]
    return [Scene(run.layout, run.options, moment) for moment in moments]
