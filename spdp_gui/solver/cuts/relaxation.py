"""The linear program of `fast`, with the cuts that it holds at the moment."""

from collections.abc import Iterable

from spdp_gui.solver.cuts.duals import Duals, RowDual, lagrangian
from spdp_gui.solver.cuts.parity import ParityCut, RowPool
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
        self.pool = RowPool(instance, self._base)
        self._cuts: dict[int | ParityCut, Constraint] = {}
        """A region goes by its number in the pool."""
        self._idle: dict[int | ParityCut, int] = {}
        self._program = program or Program(instance.costs, integer=False)
        self._program.add(self.rows)

    def turn_rough(self, steps: int) -> None:
        if not isinstance(self._program, RoughProgram):
            self._program = RoughProgram(self._instance.costs, steps)
            self._program.add(self.rows)

    @property
    def rows(self) -> list[Constraint]:
        return [*self._base, *self._cuts.values()]

    def add(self, regions: Iterable[Region], parities: Iterable[ParityCut] = ()) -> None:
        new: dict[int | ParityCut, Constraint] = {
            k: sparse_row(self._instance, region)
            for region in regions
            if (k := self.pool.number(region)) not in self._cuts
        }
        new |= {cut: self.pool.row_of(cut) for cut in parities if cut not in self._cuts}
        self._program.add(new.values())
        self._cuts |= new

    def solve(self) -> tuple[Values, Duals] | None:
        """None if there is no solution, and so no path."""
        values = self._program.solve()
        if values is None:
            return None
        rows, pool = self.rows, self.pool
        duals = [
            dual if row.exact or dual > 1e-12 else 0.0
            for row, dual in zip(rows, self._program.duals().tolist(), strict=True)
        ]
        keys = [*range(len(self._base)), *self._cuts]
        paid = {k: d for k, d, row in zip(keys, duals, rows, strict=True) if d and not row.exact}
        self._idle = {k: 0 if k in paid else self._idle.get(k, 0) + 1 for k in self._cuts}
        place: dict[int, int] = {}
        parities = []
        for key, dual in paid.items():
            parts = [
                place.setdefault(k, len(place)) for k in (key if isinstance(key, tuple) else [key])
            ]
            if isinstance(key, tuple):  # its row is doubled
                parities.append(RowDual(Constraint(total(parts), 1), 2 * dual, even=True))
        priced = [RowDual(pool.rows[k], paid.get(k, 0.0), k >= pool.first_region) for k in place]
        bound, reduced = lagrangian(self._instance.costs, rows, duals)
        return values, Duals(bound, reduced, tuple(priced), tuple(parities))

    def drop_idle_cuts(self, values: Values, rounds: int) -> None:
        value = values.tolist()
        idle = {
            len(self._base) + k: key
            for k, (key, row) in enumerate(self._cuts.items())
            if self._idle.get(key, 0) >= rounds
            and sum(value[c] * a for c, a in row.terms.items()) > row.rhs + 1e-6
        }
        if idle:
            self._program.remove(idle)
            for key in idle.values():
                del self._cuts[key]
