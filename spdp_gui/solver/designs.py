"""Running the search for less travel: from the shortest network, with every design checked."""

import math
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from itertools import product

from spdp_gui.layout.graph.borders import BorderGraph
from spdp_gui.layout.model import Layout
from spdp_gui.layout.wording import length_text
from spdp_gui.results.check import check_track
from spdp_gui.results.records import (
    NO_RESULT,
    Ending,
    Iteration,
    Options,
    Phase,
    Reason,
    ReasonKind,
    Remedy,
    Result,
    Status,
)
from spdp_gui.results.track import Track, piece_holding, walk_from_dock
from spdp_gui.solver.algorithms import run_algorithm
from spdp_gui.solver.incumbent import Incumbent
from spdp_gui.solver.instance import Need, build_instance
from spdp_gui.solver.process.messages import Update
from spdp_gui.travel.curve import design_result, limit_for
from spdp_gui.travel.placement import Demand
from spdp_gui.travel.search.annealing import Annealing, Design, Origin


@dataclass(frozen=True)
class Effort:
    """Tries are for each edge that may be used. Seconds count only without a time limit."""

    tries: int = 2
    """In one cooling."""
    origins: tuple[Origin, ...] = (
        Origin.BEST,
        Origin.BEST,
        Origin.SHORTEST,
        Origin.MERGED,
        Origin.BEST,
        Origin.EVERY_BORDER,
        Origin.MERGED,
    )
    rounds: int = 8
    """For one length, there are so many coolings from each of the origins."""
    seconds: float = 30.0
    curve_passes: tuple[tuple[int, Origin], ...] = (
        (1, Origin.BEST),
        (2, Origin.SHORTEST),
        (2, Origin.MERGED),
    )
    curve_lengths: tuple[float, ...] = (1, 1.05, 1.1, 1.17, 1.25, 1.35, 1.5, 1.7, 2)
    """As multiples of the shortest network. A pass cools at each, with its own tries."""
    curve_step: float = 1.02
    """Designs are given at lengths that differ by this factor."""
    curve_seconds: float = 10.0
    patience: float = 2.0
    """The seconds that a proof of the shortest network may take, where none is needed."""
    most_edges_to_prove: int = 600
    """On a larger floor, one round of the proof would use up the patience."""
    seconds_between_records: float = 0.4


class _Start(Incumbent):
    """The search for the shortest network, which ends once it is clear how to go on."""

    limit: float | None = None
    deadline = 0.0

    @property
    def settled(self) -> bool:
        if self.proven or self.best is None:
            return self.proven
        decided = not (self.limit and self.bound <= self.limit < self.best.length)
        return decided and time.perf_counter() > self.deadline


class DesignSearch:
    def __init__(
        self,
        layout: Layout,
        graph: BorderGraph,
        options: Options,
        send: Callable[[Update], None],
        effort: Effort | None = None,
    ) -> None:
        self._layout, self._graph, self._options, self._send = layout, graph, options, send
        self._effort, self._started = effort or Effort(), time.perf_counter()
        self._result, self._records = NO_RESULT, 0
        self._sent: set[tuple[frozenset[int], float]] = set()

    def run(self) -> Result:
        """Send each design as it is found, and then the result."""
        options, limit = self._options, self._options.rules.max_length
        unlimited = replace(options, rules=replace(options.rules, max_length=None))
        start = _Start(self._layout, self._graph, unlimited, self._hear_of_start)
        patience = min(self._effort.patience, (options.time_limit or math.inf) / 4)
        patience *= len(self._graph.edges) <= self._effort.most_edges_to_prove
        start.limit, start.deadline = limit, self._started + patience
        run_algorithm(start)
        if start.best is None:
            self._result = start.result()
        elif limit and start.best.length > limit * (1 + 1e-12):
            self._result = self._too_long(start.best, start.bound)
        else:
            self._search(start.best)
            self._result = replace(self._result, ending=Ending.FINISHED)
        self._send(Update(self._result))
        return self._result

    def _hear_of_start(self, update: Update) -> None:
        """So that an early Stop has a network to keep."""
        track, limit = update.result.track, self._options.rules.max_length
        if track and limit and track.length <= limit:
            self._send(Update(design_result(track, self._seconds)))

    def _search(self, shortest: Track) -> None:
        graph, effort, options = self._graph, self._effort, self._options
        demand = Demand(self._layout, graph, options)
        if not (shortest.edges and demand.both_ways.any()):
            return self._record(shortest, 0.0)
        instance = build_instance(self._layout, graph, options)
        usable = piece_holding(graph, [link.edges[0] for link in instance.links], shortest.nodes[0])
        needs = [
            members if need == Need.EDGE else {e for node in members for e in graph.incident[node]}
            for need, members in instance.demands
        ]
        annealing = Annealing(demand, set(usable), needs, shortest.edges)
        seconds = effort.seconds if options.rules.max_length else effort.curve_seconds
        due = 0.0
        for _ in self._tries(annealing, shortest.length, len(usable)):
            if self._seconds > seconds and not options.time_limit:
                break
            if self._seconds > due:
                self._offer_best(annealing, shortest.length)
                due = self._seconds + effort.seconds_between_records
        return self._offer_best(annealing, shortest.length)

    def _tries(self, annealing: Annealing, shortest: float, edges: int) -> Iterator[None]:
        effort, limit = self._effort, self._options.rules.max_length
        yield from annealing.grow(limit or effort.curve_lengths[-1] * shortest)
        if limit:
            for origin in effort.origins * effort.rounds:
                yield from annealing.anneal(limit, effort.tries * edges, origin)
        else:
            for (tries, origin), multiple in product(effort.curve_passes, effort.curve_lengths):
                yield from annealing.anneal(multiple * shortest, tries * edges, origin)

    def _offer_best(self, annealing: Annealing, shortest: float) -> None:
        effort, limit = self._effort, self._options.rules.max_length
        steps = math.ceil(math.log(effort.curve_lengths[-1], effort.curve_step))
        for length in [limit] if limit else (shortest * effort.curve_step**k for k in range(steps)):
            self._offer(annealing.best(length))

    def _offer(self, design: Design | None) -> None:
        if design and (design.edges, design.travel) not in self._sent:
            self._sent.add((design.edges, design.travel))
            steps = walk_from_dock(self._graph, self._options.rules, design.edges)
            self._record(
                check_track(self._layout, self._graph, self._options, *steps), design.travel
            )

    def _record(self, track: Track, travel: float) -> None:
        self._records += 1
        self._result = design_result(track, self._seconds)
        values = tuple((edge, 1.0) for edge in sorted(track.edges))
        step = self._records, Phase.HEURISTIC, values, (), 0, None, track, self._seconds, travel
        self._send(Update(self._result, Iteration(*step)))

    def _too_long(self, best: Track, bound: float) -> Result:
        options, unit, enough = self._options, self._layout.unit, limit_for(best.length)
        least = "the shortest is" if bound >= best.length else "none is shorter than"
        text = (
            f"No network fits in {length_text(options.rules.max_length or 0, unit)} of track: "
            f"{least} {length_text(bound, unit)}."
        )
        rules = replace(options.rules, max_length=enough)
        remedy = Remedy(f"Allow {length_text(enough, unit)} of track", options.contact, rules)
        reason = Reason(ReasonKind.TOO_LONG, text, remedies=(remedy,))
        return replace(NO_RESULT, status=Status.INFEASIBLE, ending=Ending.PROVEN, reason=reason)

    @property
    def _seconds(self) -> float:
        return time.perf_counter() - self._started
