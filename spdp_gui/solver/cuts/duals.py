"""What a linear program's duals say about every path.

For any path, length = bound + what it pays for columns + what it pays for slack in rows, and no
payment is negative. So the payments of a part of a path already bound the whole from below.
"""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from spdp_gui.solver.instance import Instance, Need
from spdp_gui.solver.program import Constraint, Values


class RowDual(NamedTuple):
    """What a path pays for each unit by which a row's sum passes its right-hand side."""

    row: Constraint
    value: float
    even: bool = False
    """Whether the excess is always even, as the number of crossings of a boundary is."""


@dataclass(frozen=True)
class Duals:
    bound: float
    reduced_costs: Values
    """A column pays its size: if positive, when the column is 1; if negative, when it is 0."""
    rows: tuple[RowDual, ...] = ()
    parities: tuple[RowDual, ...] = ()
    """Parity cuts. Their terms are not columns, but places in `rows`, and stand for the slacks."""

    def forced(self, cutoff: float) -> dict[int, int]:
        """The columns that have one value in every path no longer than `cutoff`."""
        dear = np.flatnonzero(self.bound + np.abs(self.reduced_costs) > cutoff)
        return {column: int(self.reduced_costs[column] < 0) for column in dear.tolist()}


def lagrangian(
    costs: Sequence[float], rows: Sequence[Constraint], duals: Sequence[float]
) -> tuple[float, Values]:
    """The bound and reduced costs of these duals, which must not be negative on inequalities.

    The bound is true whatever the duals are, so it does not rest on CBC's tolerances.
    """
    bound, reduced = 0.0, list(costs)
    for row, dual in zip(rows, duals, strict=True):
        if dual:
            bound += dual * row.rhs
            for column, coefficient in row.terms.items():
                reduced[column] -= dual * coefficient
    return bound + sum(cost for cost in reduced if cost < 0), np.array(reduced)


def quick_bound(instance: Instance) -> float:
    """A weak bound for the moments before the first linear program is solved.

    Each demand pays its cheapest share of a link, or of a node: half the node's shortest link.
    """
    cost = list(instance.costs)
    for node, links in instance.incident.items():
        cost[instance.y[node]] = min(cost[link] for link in links) / 2
    sharing = Counter(column for cover in instance.coverage for column in cover)
    paid = dict.fromkeys(Need, 0.0)
    for demand, cover in zip(instance.demands, instance.coverage, strict=True):
        paid[demand.need] += min(cost[column] / sharing[column] for column in cover)
    return max(paid.values())
