"""The cut loop of `fast`: solve with CBC, add the rows that the solution violates, solve again."""

import math
from collections.abc import Sequence

import numpy as np

from spdp_gui.results.records import MAX_CUTS_RECORDED, Cut, Phase
from spdp_gui.solver.cuts.duals import Duals
from spdp_gui.solver.cuts.relaxation import Relaxation, sparse_row
from spdp_gui.solver.cuts.rough import RoughProgram
from spdp_gui.solver.cuts.separation import Region, demand_regions, violated_regions
from spdp_gui.solver.cuts.shown import edge_values, region_cut, subtour_cut
from spdp_gui.solver.incumbent import Incumbent
from spdp_gui.solver.instance import Instance
from spdp_gui.solver.program import Program, SolverError, Values


class CutLoop:
    def __init__(self, instance: Instance, incumbent: Incumbent, rough: bool = False) -> None:
        """A `rough` loop cannot `cut_relaxation`."""
        self._instance, self._incumbent, tuning = instance, incumbent, incumbent.parameters
        program = RoughProgram(instance.costs, tuning.rough_steps) if rough else None
        self._relaxation, self._parity_turns = Relaxation(instance, program), tuning.parity_turns
        if len(instance.demands) > tuning.most_demands_unseeded:
            self._relaxation.add(demand_regions(instance))
        self.exhausted = False
        """Whether the linear program's last solution violated no cut."""
        self.duals = Duals(0.0, np.array(instance.costs), ())
        """Those with the best bound so far. Another thread may read them."""

    def cut_roughly(self, parity: bool = False) -> None:
        """A few rounds. Their values may break any row, so they are never taken for a path."""
        relaxation, tuning = self._relaxation, self._incumbent.parameters
        for _ in range(tuning.rough_rounds):
            if self._incumbent.settled:
                return
            relaxation.turn_rough(tuning.rough_steps)
            solution = self._solve()
            assert solution
            values, bound = solution
            regions = violated_regions(self._instance, values, tuning.rough_slack)
            parities = relaxation.pool.violated_cuts(values) if parity else []
            self._record(Phase.RELAXATION, values, bound, regions, more=len(parities))
            relaxation.drop_idle_cuts(values, tuning.idle_rounds)
            relaxation.add(regions, parities)

    def cut_for_parity(self) -> bool:
        """A few more rough rounds, unless the bound has stalled. Returns whether they raised it."""
        before, tuning = self.duals.bound, self._incumbent.parameters
        if self._parity_turns:
            self.cut_roughly(parity=True)
        rises = not tuning.stalled([before, self.duals.bound], 1)
        self._parity_turns = self._parity_turns - 1 if rises else 0
        return rises

    def cut_relaxation(self, patience: int) -> None:
        """Cut until the bound stalls for so many rounds."""
        bounds, tuning = list[float](), self._incumbent.parameters
        while not (self._incumbent.settled or self.exhausted or tuning.stalled(bounds, patience)):
            solution = self._solve()
            if solution is None:
                return self._record_no_solution(Phase.RELAXATION)
            values, bound = solution
            regions = self._examine(Phase.RELAXATION, values, bound)
            self._relaxation.drop_idle_cuts(values, tuning.idle_rounds)
            self._relaxation.add(regions)
            self.exhausted = not regions
            bounds.append(bound)
        return None

    def cut_integer_program(self) -> None:
        """Look only for a path that beats the best one, until it is found or there is none."""
        instance, incumbent = self._instance, self._incumbent
        program = Program(instance.costs, integer=True)
        program.add(self._relaxation.rows)
        while not incumbent.settled:
            cutoff = incumbent.cutoff
            for column, value in self.duals.forced(cutoff).items():
                program.fix(column, value)
            values = program.solve(cutoff)
            if values is None:
                self._record_no_solution(Phase.INTEGER)
                return
            regions = self._examine(Phase.INTEGER, values, float(values @ instance.costs))
            if not regions and not incumbent.settled:
                raise SolverError("CBC's solution is no path, and violates no cut.")
            program.add(sparse_row(instance, region) for region in regions)

    def _solve(self) -> tuple[Values, float] | None:
        if (solution := self._relaxation.solve()) is None:
            return None
        values, duals = solution
        self.duals = max(duals, self.duals, key=lambda each: each.bound)
        return values, duals.bound

    def _examine(self, phase: Phase, values: Values, bound: float) -> list[Region]:
        """Record a solution, with the path that it is or the cuts that it violates."""
        instance, incumbent = self._instance, self._incumbent
        regions = violated_regions(instance, values)
        x = values[: len(instance.links)]
        chosen = np.flatnonzero(x > 0.5).tolist() if np.allclose(x, x.round(), atol=1e-7) else []
        if chosen and not regions and np.allclose(values, values.round(), atol=1e-7):
            incumbent.offer(instance.edges_on(chosen), instance.length(chosen))
        self._record(phase, values, bound, regions, chosen)
        return regions

    def _record(
        self,
        phase: Phase,
        values: Values,
        bound: float,
        regions: list[Region],
        chosen: Sequence[int] = (),
        more: int = 0,
    ) -> None:
        instance = self._instance
        self._incumbent.raise_bound(bound)
        cycles = [piece for piece in instance.pieces(chosen) if instance.is_cycle(piece)]
        cuts = [self._shown(region, cycles) for region in regions[:MAX_CUTS_RECORDED]]
        self._incumbent.record(phase, edge_values(instance, values), cuts, len(regions) + more)

    def _shown(self, region: Region, cycles: Sequence[list[int]]) -> Cut:
        """A region that is just a closed loop of a whole-number solution is shown as that loop."""
        instance, graph = self._instance, self._incumbent.graph
        cut = region_cut(graph, instance, region)
        for cycle in cycles:
            if instance.nodes_on(cycle) == region.nodes:
                return subtour_cut(graph, instance.edges_on(cycle), cut.row)
        return cut

    def _record_no_solution(self, phase: Phase) -> None:
        self._incumbent.raise_bound(math.inf)
        self._incumbent.record(phase, {})
