"""The cut loop of `fast`, for a path or a closed loop."""

import numpy as np

from spdp_gui.results.records import MAX_CUTS_RECORDED, Phase
from spdp_gui.solver.cuts.duals import Duals
from spdp_gui.solver.cuts.loop import CutLoop
from spdp_gui.solver.cuts.relaxation import Relaxation, Rows, Solution
from spdp_gui.solver.incumbent import Incumbent
from spdp_gui.solver.instance import Instance
from spdp_gui.solver.path.parity import violated_parities
from spdp_gui.solver.path.rows import RowPool
from spdp_gui.solver.path.separation import demand_regions, violated_regions
from spdp_gui.solver.path.shown import region_cut
from spdp_gui.solver.program import Values


class PathLoop(CutLoop):
    def __init__(self, instance: Instance, incumbent: Incumbent) -> None:
        self._instance, self._pool = instance, RowPool(instance)
        self._parity: np.random.Generator | None = None
        super().__init__(Relaxation(instance.costs, self._pool.base), incumbent)
        if len(instance.demands) > self._tuning.most_demands_unseeded:
            self.relaxation.add(self._pool.rows_for(demand_regions(instance)))

    def cut_for_parity(self) -> bool:
        """As `cut_roughly`. Parity cuts help only once the regions' are nearly done."""
        self._parity = self._parity or np.random.default_rng(0)
        return self.cut_roughly()

    def _priced(self, solution: Solution) -> Duals:
        return self._pool.priced(solution)

    def _examine(self, phase: Phase, values: Values, bound: float, rough: bool) -> Rows:
        instance, incumbent = self._instance, self._incumbent
        regions = violated_regions(instance, values, rough * self._tuning.rough_slack)
        parities = (
            violated_parities(self._pool, values, self._parity) if rough and self._parity else []
        )
        x = values[: len(instance.links)]
        whole = not rough and np.allclose(x, x.round(), atol=1e-7)
        chosen = np.flatnonzero(x > 0.5).tolist() if whole else []
        if chosen and not regions and np.allclose(values, values.round(), atol=1e-7):
            incumbent.offer(instance.edges_on(chosen), instance.length(chosen))
        incumbent.raise_bound(bound)
        cycles = [piece for piece in instance.pieces(chosen) if instance.is_cycle(piece)]
        shown = [
            region_cut(incumbent.graph, instance, r, cycles) for r in regions[:MAX_CUTS_RECORDED]
        ]
        incumbent.record(phase, instance.edge_values(values), shown, len(regions) + len(parities))
        return self._pool.rows_for(regions, parities)
