"""The cut loop of `fast`: solve with CBC, add the rows that the solution violates, solve again."""

import math
from collections.abc import Sequence

import numpy as np

from spdp_gui.solver.cut_records import edge_values, region_cut, subtour_cut
from spdp_gui.solver.ledger import Ledger
from spdp_gui.solver.network import Network
from spdp_gui.solver.prices import Prices
from spdp_gui.solver.program import Program, SolverError, Values
from spdp_gui.solver.records import MAX_CUTS_RECORDED, Cut, Phase
from spdp_gui.solver.relaxation import Relaxation, sparse_row
from spdp_gui.solver.separation import Region, demand_regions, violated_regions

_LEAST_PROGRESS = 2e-4
"""A bound that rises by less than this share has stalled."""
_MOST_DEMANDS_UNSEEDED = 30
"""Starting with a cut round each cell saves the slowest rounds. A small floor is quick either
way, and there the viewer may as well show those cuts being found."""


class CutLoop:
    def __init__(self, network: Network, ledger: Ledger) -> None:
        self._network, self._ledger = network, ledger
        self._relaxation = Relaxation(network)
        if len(network.demands) > _MOST_DEMANDS_UNSEEDED:
            self._relaxation.add(demand_regions(network))
        self.exhausted = False
        """Whether the linear program's last solution violated no cut."""

    def cut_relaxation(self, patience: int) -> Prices | None:
        """Cut until the bound stalls for so many rounds. None if the ledger is settled."""
        bounds: list[float] = []
        while not self._ledger.settled:
            solution = self._relaxation.solve()
            if solution is None:
                self._record_no_solution(Phase.RELAXATION)
                break
            values, prices = solution
            regions = self._examine(Phase.RELAXATION, values, prices.bound)
            self._relaxation.drop_idle_cuts(values)
            self._relaxation.add(regions)
            self.exhausted = not regions
            bounds.append(prices.bound)
            earlier = bounds[-1 - patience] if len(bounds) > patience else -math.inf
            if self.exhausted or prices.bound <= earlier * (1 + _LEAST_PROGRESS):
                return prices
        return None

    def cut_integer_program(self, prices: Prices) -> None:
        """Look only for a path that beats the best one, until it is found or there is none."""
        network, ledger = self._network, self._ledger
        program = Program(network.costs, integer=True)
        program.add(self._relaxation.rows)
        while not ledger.settled:
            cutoff = ledger.cutoff
            for column, value in prices.forced(cutoff).items():
                program.fix(column, value)
            values = program.solve(cutoff)
            if values is None:
                self._record_no_solution(Phase.INTEGER)
                return
            regions = self._examine(Phase.INTEGER, values, float(values @ network.costs))
            if not regions and not ledger.settled:
                raise SolverError("CBC's solution is no path, and violates no cut.")
            program.add(sparse_row(network, region) for region in regions)

    def _examine(self, phase: Phase, values: Values, bound: float) -> list[Region]:
        """Record a solution, with the path that it is or the cuts that it violates."""
        network, ledger = self._network, self._ledger
        regions = violated_regions(network, values)
        x = values[: len(network.links)]
        chosen = np.flatnonzero(x > 0.5).tolist() if np.allclose(x, x.round(), atol=1e-7) else []
        if chosen and not regions and np.allclose(values, values.round(), atol=1e-7):
            ledger.offer(network.edges_on(chosen), network.length(chosen))
        ledger.raise_bound(bound)
        cycles = [piece for piece in network.pieces(chosen) if network.is_cycle(piece)]
        cuts = [self._shown(region, cycles) for region in regions[:MAX_CUTS_RECORDED]]
        ledger.record(phase, edge_values(network, values), cuts, len(regions))
        return regions

    def _shown(self, region: Region, cycles: Sequence[list[int]]) -> Cut:
        """A region that is just a closed loop of a whole-number solution is shown as that loop."""
        network, graph = self._network, self._ledger.graph
        cut = region_cut(graph, network, region)
        for cycle in cycles:
            if network.nodes_on(cycle) == region.nodes:
                return subtour_cut(graph, network.edges_on(cycle), cut.row)
        return cut

    def _record_no_solution(self, phase: Phase) -> None:
        self._ledger.raise_bound(math.inf)
        self._ledger.record(phase, {})
