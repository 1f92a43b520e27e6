"""The ways in which `fast` uses the sweep: a first path, a shorter one, and a proof."""

import itertools
import random
import statistics
from collections.abc import Callable, Iterable
from functools import cache

from spdp_gui.solver.ledger import Ledger
from spdp_gui.solver.network import Network
from spdp_gui.solver.paper import covering_rows
from spdp_gui.solver.prices import Charge, Prices, lagrangian
from spdp_gui.solver.records import Phase
from spdp_gui.solver.sweep.beam import Outcome, sweep
from spdp_gui.solver.sweep.order import sweep_orders
from spdp_gui.solver.sweep.plan import Plan, make_plan
from spdp_gui.solver.sweep.tolls import lay_out
from spdp_gui.solver.sweep.windows import window_round, within_window

Stop = Callable[[], bool]

_FIRST_WIDTHS = (150, 300, 600, 1200, 2400, 4800, 9600, 19_200)
_NARROW_WIDTHS = (300, 1500, 6000)
_WIDE_WIDTHS = (25_000, 100_000, 400_000)
_MOST_STATES = 100_000_000
"""In one whole sweep. Each leaves five bytes behind, by which the path is traced back."""

# Without duals, states are ranked by these two, in units of the mean link.
_PRIZE_PER_DEMAND = 0.85
_CHARGE_PER_OPEN_LINK = 0.25

_WINDOWS = ((120, 300), (200, 800), (300, 1500), (400, 5000))
"""Nodes in a window, and the width of its sweep."""
_LEAST_NODES_TO_POLISH = 500


class Sweeper:
    def __init__(self, network: Network, ledger: Ledger) -> None:
        self._network, self._ledger = network, ledger
        self._mean_link = statistics.fmean(link.length for link in network.links)
        orders = sweep_orders(network)
        self._plan = cache(lambda k: make_plan(network, orders[k]))
        self._first_tries = enumerate(_FIRST_WIDTHS)
        self._random = random.Random(0)

    def find_first_path(self, tries: int = 2, stop: Stop = bool) -> None:
        """A narrow beam can run into a dead end; then a wider one tries from another side."""
        for k, width in itertools.islice(self._first_tries, tries):
            outcome = self._unpriced(self._plan(k), width, stop)
            if not outcome.links:
                self._ledger.raise_bound(outcome.bound)
            if self._ledger.best or self._ledger.settled or stop():
                return

    def sweep_narrow(self, prices: Prices) -> None:
        self._priced(prices, _NARROW_WIDTHS, bool)

    def sweep_wide(self, prices: Prices, stop: Stop) -> None:
        most = _MOST_STATES // len(self._network.incident)
        self._priced(prices, sorted({min(width, most) for width in _WIDE_WIDTHS}), stop)
        self.polish(stop)

    def polish(self, stop: Stop) -> None:
        """Sweep windows of a large floor, going on to larger ones when they stop paying."""
        network, nodes = self._network, list(self._network.incident)
        if len(nodes) < _LEAST_NODES_TO_POLISH:
            return
        if self._ledger.best is None:
            self.find_first_path(len(_FIRST_WIDTHS), stop)
        for size, width in _WINDOWS:
            misses = 0
            while misses < 2 * len(nodes) / size:
                best = self._ledger.best
                if best is None or self._ledger.settled or stop():
                    return
                edges = set(best.edges)
                path = [k for k, link in enumerate(network.links) if link.edges[0] in edges]
                window = window_round(network, self._random.choice(nodes), size)
                if part := within_window(network, path, window):
                    self._unpriced(make_plan(part, sweep_orders(part)[0]), width, stop)
                misses = misses + 1 if self._ledger.best is best else 0

    def _priced(self, prices: Prices, widths: Iterable[int], stop: Stop) -> None:
        """Whatever a sweep drops has a known bound, so each one also raises the lower bound."""
        ledger = self._ledger
        for k, width in zip(itertools.cycle((0, 1)), widths):
            if ledger.settled or stop():
                return
            plan = self._plan(k)
            tolls = lay_out(plan, prices)
            outcome = sweep(plan, tolls, width, ledger.cutoff, 0, lambda: ledger.settled or stop())
            self._offer(plan.network, outcome.links, outcome.bound)

    def _unpriced(self, plan: Plan, width: int, stop: Stop) -> Outcome:
        rows = covering_rows(plan.network)
        prize = _PRIZE_PER_DEMAND * self._mean_link
        prices = Prices(
            *lagrangian(plan.network.costs, rows, [prize] * len(rows)),
            tuple(Charge(row, prize) for row in rows),
        )
        charge = _CHARGE_PER_OPEN_LINK * self._mean_link
        outcome = sweep(plan, lay_out(plan, prices), width, self._ledger.cutoff, charge, stop)
        self._offer(plan.network, outcome.links)
        return outcome

    def _offer(self, network: Network, links: list[int] | None, bound: float = 0.0) -> None:
        edges = network.edges_on(links or [])
        shorter = links and self._ledger.offer(edges, network.length(links))
        self._ledger.raise_bound(bound)
        if shorter:
            self._ledger.record(Phase.HEURISTIC, dict.fromkeys(edges, 1.0))
        else:
            self._ledger.publish()
