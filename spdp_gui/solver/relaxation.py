"""The linear program of `fast`, with the cuts that it holds at the moment."""

from collections.abc import Iterable

from spdp_gui.solver.network import Network
from spdp_gui.solver.paper import covering_rows, degree_rows
from spdp_gui.solver.prices import Charge, Prices, lagrangian
from spdp_gui.solver.program import Program, Row, Values, total
from spdp_gui.solver.separation import Region, flow_per_end

_IDLE_ROUNDS = 3
"""A cut that has had no price for this many rounds is dropped."""


def base_rows(network: Network) -> list[Row]:
    """The paper's second model, and rows that let no link or end outweigh its node."""
    rows = degree_rows(network) + covering_rows(network)
    rows.append(Row(total(network.z.values(), flow_per_end(network)), 2, exact=True))
    for node, links in network.incident.items():
        visit = {network.y[node]: 1.0}
        end = {network.z[node]: -1.0} if node in network.z else {}
        if end:
            rows.append(Row(visit | end, 0))
        if len(links) > 2 or (end and not network.loop):
            for link in links:
                may_meet = network.loop or node in network.links[link].endings
                rows.append(Row(visit | {link: -1} | ({} if may_meet else end), 0))
    return rows


def sparse_row(network: Network, region: Region) -> Row:
    """The region's row, written over the ends outside it if those are fewer."""
    row = region.row(network)
    inside = {column for node, column in network.z.items() if node in region.nodes}
    if 2 * len(inside) <= len(network.z):
        return row
    terms = {column: value for column, value in row.terms.items() if column not in inside}
    terms |= total((c for c in network.z.values() if c not in inside), -flow_per_end(network))
    return Row(terms, row.floor - 2)


class Relaxation:
    def __init__(self, network: Network) -> None:
        self._network = network
        self._base = base_rows(network)
        self._program = Program(network.costs, integer=False)
        self._program.add(self._base)
        self._cuts: dict[Region, Row] = {}
        self._idle: dict[Region, int] = {}

    @property
    def rows(self) -> list[Row]:
        return [*self._base, *self._cuts.values()]

    def add(self, regions: Iterable[Region]) -> None:
        new = {r: sparse_row(self._network, r) for r in regions if r not in self._cuts}
        self._program.add(new.values())
        self._cuts |= new

    def solve(self) -> tuple[Values, Prices] | None:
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
        charges = [
            Charge(row, dual)
            for row, dual in zip(self._base, duals, strict=False)
            if dual and not row.exact
        ]
        charges += [Charge(r.row(self._network), d, even=True) for r, d in cut_duals.items() if d]
        self._idle = {r: 0 if d else self._idle.get(r, 0) + 1 for r, d in cut_duals.items()}
        return values, Prices(*lagrangian(self._network.costs, rows, duals), tuple(charges))

    def drop_idle_cuts(self, values: Values) -> None:
        value = values.tolist()
        idle = {
            len(self._base) + k: region
            for k, (region, row) in enumerate(self._cuts.items())
            if self._idle.get(region, 0) >= _IDLE_ROUNDS
            and sum(value[c] * a for c, a in row.terms.items()) > row.floor + 1e-6
        }
        if idle:
            self._program.remove(idle)
            for region in idle.values():
                del self._cuts[region]
