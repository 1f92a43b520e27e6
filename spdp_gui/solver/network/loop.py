"""The cut loop for networks, in which each solution also guides a greedy network."""

from collections.abc import Iterable

import numpy as np

from spdp_gui.results.records import MAX_CUTS_RECORDED, Cut, CutKind, Phase
from spdp_gui.solver.cuts.duals import quick_bound
from spdp_gui.solver.cuts.loop import CutLoop
from spdp_gui.solver.cuts.relaxation import Relaxation, Rows
from spdp_gui.solver.incumbent import Incumbent
from spdp_gui.solver.instance import Instance
from spdp_gui.solver.network.greedy import Greedy
from spdp_gui.solver.network.model import ArcModel, Dicut
from spdp_gui.solver.program import Values


def solve_network(instance: Instance, incumbent: Incumbent) -> None:
    """Some piece of the instance must reach every demand."""
    incumbent.raise_bound(quick_bound(instance))
    loop = _NetworkLoop(ArcModel(instance), incumbent)
    if incumbent.large:
        while loop.cut_roughly():
            pass
    else:
        loop.cut_relaxation(incumbent.parameters.patience[-1])
    loop.cut_integer_program()


class _NetworkLoop(CutLoop):
    lean = True

    def __init__(self, model: ArcModel, incumbent: Incumbent) -> None:
        super().__init__(Relaxation(model.costs, model.base_rows()), incumbent)
        self._model, self._instance, self._greedy = model, model.instance, Greedy(model)
        self._lengths = np.array([link.length for link in model.instance.links])
        self._try_greedy(self._lengths)
        self.relaxation.add(self._rows_for(model.first_cuts()))

    def _rows_for(self, cuts: Iterable[Dicut]) -> Rows:
        return {frozenset(row.terms): row for row in map(self._model.row, cuts)}

    def _examine(self, phase: Phase, values: Values, bound: float, rough: bool) -> Rows:
        instance, incumbent = self._instance, self._incumbent
        cuts = self._model.violated(values.tolist(), rough * self._tuning.rough_slack)
        used = values[: 2 * len(instance.links)].reshape(-1, 2).sum(axis=1).clip(0, 1)
        whole = np.flatnonzero(used > 0.5).tolist()
        is_network = len(instance.pieces(whole)) == 1 and instance.reaches_every_demand(whole)
        if is_network and not cuts:
            incumbent.offer(instance.edges_on(whole), instance.length(whole))
        self._try_greedy(self._lengths * (1.001 - used))
        incumbent.raise_bound(bound)
        rows = self._rows_for(cuts)
        shown = [self._shown(cut) for cut in [c for c in cuts if c.nodes][:MAX_CUTS_RECORDED]]
        incumbent.record(phase, instance.edge_values(used), shown, len(rows))
        return rows

    def _try_greedy(self, costs: Values) -> None:
        instance, link_costs = self._instance, costs.tolist()
        networks = [self._greedy.network(root, link_costs) for root in self._model.roots]
        if links := min(filter(None, networks), key=instance.length, default=None):
            edges = instance.edges_on(links)
            if self._incumbent.offer(edges, instance.length(links)):
                self._incumbent.record(Phase.HEURISTIC, dict.fromkeys(edges, 1.0))

    def _shown(self, cut: Dicut) -> Cut:
        graph, tails = self._incumbent.graph, self._model.tails
        arcs = sorted(cut.arcs)
        terms = " + ".join(f"x({tails[arc] + 1}→{tails[arc ^ 1] + 1})" for arc in arcs)
        root = " + r(S)" * (not cut.nodes.isdisjoint(self._model.roots))
        entering = (self._instance.links[arc // 2] for arc in arcs if tails[arc ^ 1] in cut.nodes)
        return Cut(
            CutKind.CELL,
            tuple(sorted(cut.nodes)),
            tuple(sorted(link.edges[0] for link in entering)),
            graph.cells_within(cut.nodes),
            f"{terms}{root} ≥ 1",
        )
