"""Every row that is known to hold for a path, by number, and what a sweep makes of its dual."""

from collections import Counter
from collections.abc import Hashable, Iterable
from dataclasses import replace

from spdp_gui.solver.cuts.duals import Duals, RowDual
from spdp_gui.solver.cuts.relaxation import Rows, Solution
from spdp_gui.solver.instance import Instance
from spdp_gui.solver.paper import covering_rows, degree_rows
from spdp_gui.solver.path.separation import Region, flow_per_end
from spdp_gui.solver.program import Constraint, total

ParityCut = tuple[int, ...]
"""The numbers of some rows, whose slacks add up to an odd number on any path."""


class RowPool:
    """The model's rows come first, then the columns' bounds, then the regions' rows.

    A path passes a region's row by an even amount, so its slack counts in twos.
    """

    def __init__(self, instance: Instance) -> None:
        self.instance, self.base = instance, _base_rows(instance)
        self.rows = self.base + [Constraint({c: 1}, 0) for c in range(len(instance.costs))]
        self.rows += [Constraint({column: -1}, -1) for column in instance.y.values()]
        self.regions: dict[int, Region] = {}
        self._numbers: dict[Region, int] = {}

    def rows_for(self, regions: Iterable[Region], parities: Iterable[ParityCut] = ()) -> Rows:
        rows: dict[Hashable, Constraint] = {cut: self._parity_row(cut) for cut in parities}
        for region in regions:
            k = self._numbers.setdefault(region, len(self.rows))
            if k not in self.regions:
                self.regions[k] = region
                self.rows.append(region.row(self.instance))
            rows[k] = self._sparse_row(k)
        return rows

    def priced(self, solution: Solution) -> Duals:
        place: dict[int, int] = {}
        parities = []
        for name, dual in solution.paid.items():
            if isinstance(name, tuple):
                parts = total(place.setdefault(k, len(place)) for k in name)
                parities.append(RowDual(Constraint(parts, 1), 2 * dual, even=True))
            elif isinstance(name, int):
                place.setdefault(name, len(place))
        rows = (RowDual(self.rows[k], solution.paid.get(k, 0.0), k in self.regions) for k in place)
        return replace(solution.duals, rows=tuple(rows), parities=tuple(parities))

    def _parity_row(self, cut: ParityCut) -> Constraint:
        """Twice the slacks are at least 2, which keeps the coefficients whole."""
        terms, rhs = Counter[int](), 2.0
        for k in cut:
            times = 1 if k in self.regions else 2
            terms.update({column: times * int(a) for column, a in self.rows[k].terms.items()})
            rhs += times * self.rows[k].rhs
        return Constraint({column: a for column, a in terms.items() if a}, rhs)

    def _sparse_row(self, k: int) -> Constraint:
        """A region's row, written over the ends outside it if those are fewer."""
        row, ends = self.rows[k], self.instance.z
        inside = {ends[node] for node in self.regions[k].nodes if node in ends}
        if 2 * len(inside) <= len(ends):
            return row
        terms = {column: value for column, value in row.terms.items() if column not in inside}
        terms |= total((c for c in ends.values() if c not in inside), -flow_per_end(self.instance))
        return Constraint(terms, row.rhs - 2)


def _base_rows(instance: Instance) -> list[Constraint]:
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
