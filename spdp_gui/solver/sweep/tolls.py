"""Prices, laid out along a sweep: what each move adds to a state's lower bound."""

from collections import defaultdict
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from spdp_gui.solver.prices import Charge, Prices
from spdp_gui.solver.program import Values
from spdp_gui.solver.sweep.plan import Indices, Plan, Step, share_slots, span

Counts = NDArray[np.int16]


@dataclass(frozen=True)
class Toll:
    """A row that spans several steps has a counter: the least excess that it can still end with."""

    flat: Values
    """For each move, what it pays whatever the state."""
    counters: Indices
    """The counters that this step touches."""
    kept: Counts
    """0 for a counter that starts here, and 1 for the others."""
    starts: Counts
    """The first value of a counter that starts here, and 0 for the others."""
    rises: Counts
    """For each move, what it adds to each counter."""
    even: Counts
    prices: Values

    def charge(self, counts: Counts) -> Values:
        excess = np.maximum(counts, 0)
        excess += excess & self.even
        return excess @ self.prices


@dataclass(frozen=True)
class Tolls:
    bound: float
    counters: int
    steps: list[Toll]


def lay_out(plan: Plan, prices: Prices) -> Tolls:
    local: dict[int, list[Charge]] = defaultdict(list)
    counted, spans = [], []
    for charge in prices.charges:
        first, last = span(plan.step_of, charge.row.terms)
        if charge.row.terms.keys() <= set(plan.steps[last].columns):
            local[last].append(charge)
        else:
            counted.append(charge)
            spans.append((first, last))
    counters = share_slots(spans)
    touching: dict[int, list[tuple[Charge, int, bool]]] = defaultdict(list)
    for charge, counter, (first, _) in zip(counted, counters, spans, strict=True):
        for k in {plan.step_of[c] for c in charge.row.terms if c in plan.step_of}:
            touching[k].append((charge, counter, k == first))
    steps = [_toll(step, prices, local[k], touching[k]) for k, step in enumerate(plan.steps)]
    return Tolls(prices.bound, max(counters, default=-1) + 1, steps)


def _toll(
    step: Step, prices: Prices, local: list[Charge], touching: list[tuple[Charge, int, bool]]
) -> Toll:
    columns, chosen = step.columns[len(step.arriving) :], step.chosen[:, len(step.arriving) :]
    reduced = prices.reduced_costs[columns]
    flat = chosen @ reduced - np.minimum(reduced, 0).sum()
    for charge in local:
        sums = step.chosen @ [charge.row.terms.get(column, 0) for column in step.columns]
        flat += charge.price * np.maximum(sums - charge.row.floor, 0)
    terms = np.array(
        [[charge.row.terms.get(column, 0) for column in columns] for charge, _, _ in touching],
        np.int16,
    ).reshape(len(touching), len(columns))
    starts = [
        sum(a for a in charge.row.terms.values() if a < 0) - charge.row.floor if new else 0
        for charge, _, new in touching
    ]
    return Toll(
        flat=flat,
        counters=np.array([counter for _, counter, _ in touching], np.intp),
        kept=np.array([not new for _, _, new in touching], np.int16),
        starts=np.array(starts, np.int16),
        rises=(chosen @ terms.T - np.minimum(terms, 0).sum(axis=1)).astype(np.int16),
        even=np.array([charge.even for charge, _, _ in touching], np.int16),
        prices=np.array([charge.price for charge, _, _ in touching], float),
    )
