"""The ways in which `fast` uses the sweep: a first path, a shorter one, and a proof."""

import itertools
import random
import statistics
from collections.abc import Callable, Iterable
from functools import cache

from spdp_gui.results.records import Phase
from spdp_gui.solver.cuts.duals import Duals, RowDual, lagrangian
from spdp_gui.solver.incumbent import Incumbent
from spdp_gui.solver.instance import Instance
from spdp_gui.solver.paper import covering_rows
from spdp_gui.solver.sweep.beam import Outcome, sweep
from spdp_gui.solver.sweep.order import sweep_orders
from spdp_gui.solver.sweep.penalties import penalties_along
from spdp_gui.solver.sweep.schedule import Schedule, make_schedule
from spdp_gui.solver.sweep.windows import window_round, within_window

ShouldStop = Callable[[], bool]


class Sweeper:
    def __init__(self, instance: Instance, incumbent: Incumbent) -> None:
        self._instance, self._incumbent = instance, incumbent
        self._tuning = incumbent.parameters
        self._mean_link = statistics.fmean(link.length for link in instance.links)
        orders = sweep_orders(instance)
        self._schedule = cache(lambda k: make_schedule(instance, orders[k], self._tuning))
        self._first_tries = enumerate(self._tuning.first_widths)
        self._random = random.Random(0)

    def find_first_path(self, tries: int = 2, stop: ShouldStop = bool) -> None:
        """A narrow beam can run into a dead end; then a wider one tries from another side."""
        for k, width in itertools.islice(self._first_tries, tries):
            outcome = self._without_duals(self._schedule(k), width, stop)
            if not outcome.links:
                self._incumbent.raise_bound(outcome.bound)
            if self._incumbent.best or self._incumbent.settled or stop():
                return

    def sweep_narrow(self, duals: Duals) -> None:
        self._with_duals(duals, self._tuning.narrow_widths, bool)

    def sweep_wide(self, duals: Duals, stop: ShouldStop) -> None:
        most = self._tuning.most_states // len(self._instance.incident)
        self._with_duals(
            duals, sorted({min(width, most) for width in self._tuning.wide_widths}), stop
        )
        self.polish(stop)

    def polish(self, stop: ShouldStop) -> None:
        """Sweep windows of a large floor, going on to larger ones when they stop paying."""
        instance, nodes = self._instance, list(self._instance.incident)
        if len(nodes) < self._tuning.least_nodes_to_polish:
            return
        if self._incumbent.best is None:
            self.find_first_path(len(self._tuning.first_widths), stop)
        for size, width in self._tuning.windows:
            misses = 0
            while misses < 2 * len(nodes) / size:
                best = self._incumbent.best
                if best is None or self._incumbent.settled or stop():
                    return
                edges = set(best.edges)
                path = [k for k, link in enumerate(instance.links) if link.edges[0] in edges]
                window = window_round(instance, self._random.choice(nodes), size)
                if part := within_window(instance, path, window):
                    self._without_duals(
                        make_schedule(part, sweep_orders(part)[0], self._tuning), width, stop
                    )
                misses = misses + 1 if self._incumbent.best is best else 0

    def _with_duals(self, duals: Duals, widths: Iterable[int], stop: ShouldStop) -> None:
        """Whatever a sweep drops has a known bound, so each one also raises the lower bound."""
        incumbent = self._incumbent
        for k, width in zip(itertools.cycle((0, 1)), widths):
            if incumbent.settled or stop():
                return
            schedule = self._schedule(k)
            penalties = penalties_along(schedule, duals)
            outcome = sweep(
                schedule, penalties, width, incumbent.cutoff, 0, lambda: incumbent.settled or stop()
            )
            self._offer(schedule.instance, outcome.links, outcome.bound)

    def _without_duals(self, schedule: Schedule, width: int, stop: ShouldStop) -> Outcome:
        rows = covering_rows(schedule.instance)
        prize = self._tuning.prize_per_demand * self._mean_link
        duals = Duals(
            *lagrangian(schedule.instance.costs, rows, [prize] * len(rows)),
            tuple(RowDual(row, prize) for row in rows),
        )
        charge = self._tuning.charge_per_open_link * self._mean_link
        outcome = sweep(
            schedule, penalties_along(schedule, duals), width, self._incumbent.cutoff, charge, stop
        )
        self._offer(schedule.instance, outcome.links)
        return outcome

    def _offer(self, instance: Instance, links: list[int] | None, bound: float = 0.0) -> None:
        edges = instance.edges_on(links or [])
        shorter = links and self._incumbent.offer(edges, instance.length(links))
        self._incumbent.raise_bound(bound)
        if shorter:
            self._incumbent.record(Phase.HEURISTIC, dict.fromkeys(edges, 1.0))
        else:
            self._incumbent.publish()
