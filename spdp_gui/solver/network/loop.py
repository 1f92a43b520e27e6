"""The cut loop for networks: on the linear program, and then on the integer one."""

import math
from collections.abc import Iterable, Sequence

import numpy as np

from spdp_gui.results.records import MAX_CUTS_RECORDED, Cut, CutKind, Phase
from spdp_gui.solver.cuts.duals import Duals, lagrangian
from spdp_gui.solver.incumbent import Incumbent
from spdp_gui.solver.instance import Instance
from spdp_gui.solver.network.ascent import dual_ascent
from spdp_gui.solver.network.greedy import Greedy
from spdp_gui.solver.network.model import ArcModel, Dicut
from spdp_gui.solver.program import Constraint, Program, SolverError, Values


def solve_network(instance: Instance, incumbent: Incumbent) -> None:
    """Some piece of the instance must reach every demand."""
    loop = _NetworkLoop(ArcModel(instance), incumbent)
    loop.start()
    if (duals := loop.cut_relaxation()) and not incumbent.settled:
        loop.cut_integer_program(duals)


class _NetworkLoop:
    def __init__(self, model: ArcModel, incumbent: Incumbent) -> None:
        self._model, self._incumbent, self._instance = model, incumbent, model.instance
        self._greedy = Greedy(model)
        self._lengths = np.array([link.length for link in model.instance.links])
        self._base = model.base_rows()
        self._cuts: dict[frozenset[int], Constraint] = {}

    def start(self) -> None:
        self._try_greedy(self._lengths)
        if self._incumbent.settled:
            return
        ascent = dual_ascent(self._model)
        self._incumbent.raise_bound(ascent.bound)
        paid = np.reshape(ascent.reduced_costs[: 2 * len(self._lengths)], (-1, 2)).min(axis=1)
        self._try_greedy(paid + 0.2 * self._lengths)
        self._incumbent.publish()
        self._new_rows([*self._model.first_cuts(), *ascent.cuts])

    def cut_relaxation(self) -> Duals | None:
        """Cut until no cut is violated or the bound stalls. None if the incumbent is settled."""
        tuning, bounds = self._incumbent.parameters, list[float]()
        if self._incumbent.settled:
            return None
        program = Program(self._model.costs, integer=False)
        program.add(self._rows)
        while not self._incumbent.settled:
            if (values := program.solve()) is None:
                raise SolverError("CBC found no solution, though there is a network.")
            rows = self._rows
            duals = [
                d if r.exact else max(d, 0.0)
                for r, d in zip(rows, program.duals().tolist(), strict=True)
            ]
            found = Duals(*lagrangian(self._model.costs, rows, duals), ())
            new = self._examine(Phase.RELAXATION, values, found.bound)
            bounds.append(found.bound)
            earlier = max(bounds[: -tuning.patience[-1]], default=-math.inf)
            if not new or found.bound <= earlier * (1 + tuning.least_progress):
                return found
            program.add(new)
        return None

    def cut_integer_program(self, duals: Duals) -> None:
        """Look only for a network that beats the best one, until it is found or there is none."""
        incumbent = self._incumbent
        program = Program(self._model.costs, integer=True, lean=True)
        program.add(self._rows)
        while not incumbent.settled:
            for column, value in duals.forced(incumbent.cutoff).items():
                program.fix(column, value)
            if (values := program.solve(incumbent.cutoff)) is None:
                incumbent.raise_bound(math.inf)
                incumbent.record(Phase.INTEGER, {})
                return
            new = self._examine(Phase.INTEGER, values, float(values @ self._model.costs))
            if not new and not incumbent.settled:
                raise SolverError("CBC's solution is no network, and violates no cut.")
            program.add(new)

    @property
    def _rows(self) -> list[Constraint]:
        return [*self._base, *self._cuts.values()]

    def _new_rows(self, cuts: Iterable[Dicut]) -> list[Constraint]:
        new = {frozenset(row.terms): row for row in map(self._model.row, cuts)}
        new = {key: row for key, row in new.items() if key not in self._cuts}
        self._cuts |= new
        return list(new.values())

    def _examine(self, phase: Phase, values: Values, bound: float) -> list[Constraint]:
        """Record a solution with the cuts that it violates, and let it guide a greedy network."""
        instance, incumbent = self._instance, self._incumbent
        cuts = self._model.violated(values.tolist())
        used = values[: 2 * len(instance.links)].reshape(-1, 2).sum(axis=1).clip(0, 1)
        whole = np.flatnonzero(used > 0.5).tolist()
        is_network = len(instance.pieces(whole)) == 1 and instance.reaches_every_demand(whole)
        if is_network and not cuts:
            incumbent.offer(instance.edges_on(whole), instance.length(whole))
        self._try_greedy(self._lengths * (1.001 - used))
        incumbent.raise_bound(bound)
        rows = self._new_rows(cuts)
        shares = {
            link.edges[0]: v
            for link, v in zip(instance.links, used.round(3).tolist(), strict=True)
            if v
        }
        shown = [self._shown(cut) for cut in cuts if cut.nodes][:MAX_CUTS_RECORDED]
        incumbent.record(phase, shares, shown, len(rows))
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
        arcs: Sequence[int] = sorted(cut.arcs)
        terms = " + ".join(f"x({tails[arc] + 1}→{tails[arc ^ 1] + 1})" for arc in arcs)
        root = " + r(S)" * (not cut.nodes.isdisjoint(self._model.roots))
        entering = (self._instance.links[arc // 2] for arc in arcs if tails[arc ^ 1] in cut.nodes)
        return Cut(
            CutKind.CELL,
            tuple(sorted(cut.nodes)),
            tuple(sorted(link.edges[0] for link in entering)),
            tuple(k for k, own in enumerate(graph.cell_nodes) if own and cut.nodes.issuperset(own)),
            f"{terms}{root} ≥ 1",
        )
