"""The ways in which `fast` uses the sweep: a first path, a shorter one, and a proof."""

import itertools
import random
import statistics
from collections.abc import Callable
from functools import cache

from spdp_gui.results.records import Phase
from spdp_gui.solver.cuts.duals import Duals, RowDual, lagrangian
from spdp_gui.solver.incumbent import Incumbent
from spdp_gui.solver.instance import Instance
from spdp_gui.solver.paper import covering_rows
from spdp_gui.solver.sweep.beam import sweep
from spdp_gui.solver.sweep.order import DIRECTIONS, TILTED, sweep_orders
from spdp_gui.solver.sweep.penalties import penalties_along
from spdp_gui.solver.sweep.retreat import retreating_sweep
from spdp_gui.solver.sweep.schedule import make_schedule
from spdp_gui.solver.sweep.windows import (
    duals_within,
    links_on,
    windows_over,
    within_window,
)

ShouldStop = Callable[[], bool]


class Sweeper:
    def __init__(self, instance: Instance, incumbent: Incumbent) -> None:
        self._instance, self._incumbent = instance, incumbent
        self._tuning = incumbent.parameters
        self._mean_link = statistics.fmean(link.length for link in instance.links)
        self._widest = self._tuning.most_states // len(instance.incident)
        orders = sweep_orders(instance, TILTED if incumbent.large else DIRECTIONS)
        self._schedule = cache(
            lambda k: make_schedule(instance, orders[k % len(orders)], self._tuning)
        )
        self._first_tries = enumerate(self._tuning.first_widths)
        self._sides, self._rng = itertools.cycle((0, 1)), random.Random(0)

    def find_first_path(self, tries: int = 2) -> None:
        """A narrow beam can run into a dead end; then a wider one tries from another side."""
        incumbent, tuning = self._incumbent, self._tuning
        charge = tuning.charge_per_open_link * self._mean_link
        if incumbent.best or incumbent.settled:
            return
        for k, width in itertools.islice(self._first_tries, tries):
            schedule = self._schedule(k)
            penalties = penalties_along(schedule, self._equal_prizes())
            retreats = tuning.retreats if incumbent.large and k < len(TILTED) else 0
            links, bound = retreating_sweep(
                schedule, penalties, min(width, self._widest), charge, retreats
            )
            self._offer(self._instance, links, 0.0 if links else bound)
            if incumbent.best or incumbent.settled:
                return

    def insist_on_a_path(self, duals: Duals) -> None:
        """Before CBC starts: it cannot be interrupted to say why, should the sweep prove "no"."""
        self.sweep_wide(lambda: duals, lambda: self._incumbent.best is not None)

    def sweep_narrow(self, duals: Duals) -> None:
        for width in self._tuning.narrow_widths:
            self._sweep(duals, width)

    def sweep_once(self, duals: Duals) -> None:
        """As wide as about a second allows."""
        self._sweep(duals, max(self._tuning.states_at_once // len(self._instance.incident), 1))

    def sweep_wide(self, latest: Callable[[], Duals], stop: ShouldStop) -> None:
        """Better duals gain more than a wider beam, so it widens only once they stay the same."""
        for width in sorted({min(width, self._widest) for width in self._tuning.wide_widths}):
            duals = None
            while duals is not (duals := latest()):
                self._sweep(duals, width, stop)

    def polish(self, duals: Duals, size: int, width: int) -> None:
        """Sweep windows all over the floor, each with the rest of the best path held still."""
        instance, incumbent, rng = self._instance, self._incumbent, self._rng
        for window in windows_over(instance, size, rng):
            if (best := incumbent.best) is None or incumbent.settled:
                return
            path = links_on(instance, best.edges)
            if part := within_window(instance, path, window):
                schedule = make_schedule(part, rng.choice(sweep_orders(part)[:2]), self._tuning)
                penalties = penalties_along(schedule, duals_within(instance, duals, path, part))
                known = links_on(part, best.edges)
                outcome = sweep(schedule, penalties, width, incumbent.cutoff, known=known)
                self._offer(part, outcome.links)  # its bound holds for the window alone

    def _sweep(self, duals: Duals, width: int, stop: ShouldStop = bool) -> None:
        """Whatever a sweep drops has a known bound, so each one also raises the lower bound."""
        incumbent = self._incumbent

        def give_up() -> bool:
            return incumbent.settled or stop()

        if not give_up():
            schedule = self._schedule(next(self._sides))
            outcome = sweep(
                schedule, penalties_along(schedule, duals), width, incumbent.cutoff, give_up
            )
            self._offer(self._instance, *outcome)

    def _equal_prizes(self) -> Duals:
        rows = covering_rows(self._instance)
        prize = self._tuning.prize_per_demand * self._mean_link
        return Duals(
            *lagrangian(self._instance.costs, rows, [prize] * len(rows)),
            tuple(RowDual(row, prize) for row in rows),
        )

    def _offer(self, instance: Instance, links: list[int] | None, bound: float = 0.0) -> None:
        edges = instance.edges_on(links or [])
        shorter = links and self._incumbent.offer(edges, instance.length(links))
        self._incumbent.raise_bound(bound)
        if shorter:
            self._incumbent.record(Phase.HEURISTIC, dict.fromkeys(edges, 1.0))
        else:
            self._incumbent.publish()
