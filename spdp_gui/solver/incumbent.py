"""The incumbent: a run's best track so far, its lower bound, and whether the two meet."""

import math
import threading
import time
from collections.abc import Callable, Iterable, Mapping, Sequence
from fractions import Fraction

from spdp_gui.layout.graph.borders import BorderGraph
from spdp_gui.layout.model import Layout
from spdp_gui.results.check import TrackError, check_track
from spdp_gui.results.records import Cut, Ending, Iteration, Options, Phase, Result, Status
from spdp_gui.results.track import Track, walk_from_dock
from spdp_gui.solver.parameters import Parameters
from spdp_gui.solver.process.messages import Update

TOLERANCE = 1e-8
"""Lengths that differ by less than this share count as equal."""
_MOST_STEPS = 10_000


class Incumbent:
    """Every path is checked on its way in, and every change is sent on. Threads may share it."""

    def __init__(
        self,
        layout: Layout,
        graph: BorderGraph,
        options: Options,
        send: Callable[[Update], None],
        parameters: Parameters | None = None,
    ) -> None:
        self.layout, self.graph, self.options = layout, graph, options
        self.parameters = parameters or Parameters()
        self.large = len(layout.cells) >= self.parameters.least_cells_of_large
        self.best: Track | None = None
        self.bound = 0.0
        self._send = send
        self._step = common_step(edge.length for edge in graph.edges)
        self._records = self._models = self._rows = 0
        self._started = time.perf_counter()
        self._lock = threading.RLock()

    @property
    def cutoff(self) -> float:
        """A path that beats the best one is no longer than this."""
        if self.best is None:
            return math.inf
        return self.best.length - max(0.99 * self._step, TOLERANCE * self.best.length)

    @property
    def proven(self) -> bool:
        return self.bound >= self.cutoff

    @property
    def settled(self) -> bool:
        """Whether the algorithms may stop."""
        return self.proven

    def offer(self, edges: Sequence[int], length: float) -> bool:
        """Check the path on these border edges, and keep it if it is the shortest yet."""
        with self._lock:
            steps = walk_from_dock(self.graph, self.options.rules, edges)
            track = check_track(self.layout, self.graph, self.options, *steps)
            if len(track.edges) != len(edges) or not math.isclose(track.length, length):
                raise TrackError(f"A path said to be {length} long measures {track.length}.")
            if track.length < self.bound * (1 - 1e-6):
                raise TrackError(f"A path of {track.length} is below the bound of {self.bound}.")
            if track.length > self.cutoff:
                return False
            self.best = track
            self.bound = min(self.bound, track.length)
            return True

    def offer_point(self, node: int) -> None:
        self.best = check_track(self.layout, self.graph, self.options, [node])

    def raise_bound(self, bound: float) -> None:
        """Note that no path that beats the best one is shorter than `bound`, which may be inf."""
        with self._lock:
            if self._step and 0 < bound < self.cutoff:  # rounding must not undo a proof
                bound = self._step * math.ceil(bound / self._step * (1 - TOLERANCE) - 1e-3)
            self.bound = max(self.bound, bound)
            if self.best and self.proven:
                self.bound = self.best.length

    def record(
        self, phase: Phase, values: Mapping[int, float], cuts: Iterable[Cut] = (), rows: int = 0
    ) -> None:
        with self._lock:
            self._records += 1
            self._models += phase != Phase.HEURISTIC
            self._rows += rows
            result = self.result()
            iteration = Iteration(
                number=self._records,
                phase=phase,
                edge_values=tuple(sorted(values.items())),
                cuts=tuple(cuts),
                rows_added=rows,
                lower_bound=result.lower_bound,
                best=self.best,
                seconds=result.seconds,
            )
            self._send(Update(result, iteration))

    def publish(self) -> None:
        with self._lock:
            self._send(Update(self.result()))

    def result(self) -> Result:
        """The result if the run were stopped now."""
        if self.proven:
            status = Status.OPTIMAL if self.best else Status.INFEASIBLE
            bound = self.best.length if self.best else None
        else:
            status = Status.FEASIBLE if self.best else Status.UNKNOWN
            bound = self.bound or None
        ending = Ending.PROVEN if self.proven else Ending.STOPPED
        seconds = time.perf_counter() - self._started
        return Result(status, ending, self.best, bound, self._models, self._rows, seconds)


def common_step(lengths: Iterable[float]) -> float:
    """The longest length of which all are whole multiples, or 0 if there is none worth having.

    Every path is then a multiple of it too, so a bound can be rounded up to the next one.
    """
    distinct = sorted(set(lengths))
    parts = 1
    for length in distinct:
        ratio = Fraction(length / distinct[0]).limit_denominator(_MOST_STEPS)
        parts = math.lcm(parts, ratio.denominator)
        if parts > _MOST_STEPS or not math.isclose(ratio * distinct[0], length, rel_tol=1e-11):
            return 0.0
    return distinct[0] / parts
