"""The linear program of `fast`, with the cuts that it holds at the moment."""

from collections.abc import Iterable

from spdp_gui.solver.cuts.duals import Duals, RowDual, lagrangian
from spdp_gui.solver.cuts.rough import RoughProgram
from spdp_gui.solver.cuts.separation import Region, flow_per_end
from spdp_gui.solver.instance import Instance
from spdp_gui.solver.paper import covering_rows, degree_rows
from spdp_gui.solver.program import Constraint, Program, Values, total


def base_rows(instance: Instance) -> list[Constraint]:
    """The paper's second model, and rows that let no link or end outweigh its node."""
    rows = degree_rows(instance) + covering_rows(instance)
    rows.append(Constraint(total(instance.z.values(), flow_per_end(instance)), 2, exact=True))
    for node, links in instance.incident.items():
        visit = {instance.y[node]: 1.0}
        end = {instance.z[node]: -1.0} if node in instance.z else {}
        if end:
            rows.append(Constraint(visit | end, 0))
        if len(links) > 2 or (end and not instance.loop):
            for link in links:
                may_meet = instance.loop or node in instance.links[link].endings
                rows.append(Constraint(visit | {link: -1} | ({} if may_meet else end), 0))
    return rows


def sparse_row(instance: Instance, region: Region) -> Constraint:
    """The region's row, written over the ends outside it if those are fewer."""
    row = region.row(instance)
    inside = {column for node, column in instance.z.items() if node in region.nodes}
    if 2 * len(inside) <= len(instance.z):
        return row
    terms = {column: value for column, value in row.terms.items() if column not in inside}
    terms |= total((c for c in instance.z.values() if c not in inside), -flow_per_end(instance))
    return Constraint(terms, row.rhs - 2)


class Relaxation:
    def __init__(self, instance: Instance, program: RoughProgram | None = None) -> None:
        self._instance = instance
        self._base = base_rows(instance)
        self._cuts: dict[Region, Constraint] = {}
        self._idle: dict[Region, int] = {}
        self.solve_with(program or Program(instance.costs, integer=False))

    def solve_with(self, program: Program | RoughProgram) -> None:
        self._program = program
        program.add(self.rows)

    @property
    def rows(self) -> list[Constraint]:
        return [*self._base, *self._cuts.values()]

    def add(self, regions: Iterable[Region]) -> None:
        new = {r: sparse_row(self._instance, r) for r in regions if r not in self._cuts}
        self._program.add(new.values())
        self._cuts |= new

    def solve(self) -> tuple[Values, Duals] | None:
        """None if there is no solution, and so no path."""
        values = self._program.solve()
        if values is None:
            return None
        rows = self.rows
        duals = [
            dual if row.exact or dual > 1e-12 else 0.0
            for row, dual in zip(rows, self._program.duals().tolist(), strict=True)
        ]
        cut_duals = dict(zip(self._cuts, duals[len(self._base) :], strict=True))
        priced = [
            RowDual(row, dual)
            for row, dual in zip(self._base, duals, strict=False)
            if dual and not row.exact
        ]
        priced += [RowDual(r.row(self._instance), d, even=True) for r, d in cut_duals.items() if d]
        self._idle = {r: 0 if d else self._idle.get(r, 0) + 1 for r, d in cut_duals.items()}
        return values, Duals(*lagrangian(self._instance.costs, rows, duals), tuple(priced))

    def drop_idle_cuts(self, values: Values, rounds: int) -> None:
        value = values.tolist()
        idle = {
            len(self._base) + k: region
            for k, (region, row) in enumerate(self._cuts.items())
            if self._idle.get(region, 0) >= rounds
            and sum(value[c] * a for c, a in row.terms.items()) > row.rhs + 1e-6
        }
        if idle:
            self._program.remove(idle)
            for region in idle.values():
                del self._cuts[region]
