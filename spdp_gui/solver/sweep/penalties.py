"""Duals as penalties along a sweep: what each move adds to a state's lower bound."""

from collections import defaultdict
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from spdp_gui.solver.cuts.duals import Duals, RowDual
from spdp_gui.solver.program import Values
from spdp_gui.solver.sweep.schedule import Indices, Schedule, Step, share_slots, span

Counts = NDArray[np.int16]


@dataclass(frozen=True)
class Penalty:
    """What the moves at one node add to the bound.

    A row is charged its dual for each unit by which its sum passes its right-hand side. Where its
    columns are decided at several nodes, the charge depends on earlier moves. So each state keeps
    a counter for that row: the least excess that the row can still end with.
    """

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
    duals: Values

    def charge(self, counts: Counts) -> Values:
        excess = np.maximum(counts, 0)
        excess += excess & self.even
        return excess @ self.duals


@dataclass(frozen=True)
class Penalties:
    bound: float
    counters: int
    steps: list[Penalty]


def penalties_along(schedule: Schedule, duals: Duals) -> Penalties:
    local: dict[int, list[RowDual]] = defaultdict(list)
    counted, spans = [], []
    for dual in duals.rows:
        first, last = span(schedule.step_of, dual.row.terms)
        if dual.row.terms.keys() <= set(schedule.steps[last].columns):
            local[last].append(dual)
        else:
            counted.append(dual)
            spans.append((first, last))
    counters = share_slots(spans)
    touching: dict[int, list[tuple[RowDual, int, bool]]] = defaultdict(list)
    for dual, counter, (first, _) in zip(counted, counters, spans, strict=True):
        for k in {schedule.step_of[c] for c in dual.row.terms if c in schedule.step_of}:
            touching[k].append((dual, counter, k == first))
    steps = [_penalty(step, duals, local[k], touching[k]) for k, step in enumerate(schedule.steps)]
    return Penalties(duals.bound, max(counters, default=-1) + 1, steps)


def _penalty(
    step: Step, duals: Duals, local: list[RowDual], touching: list[tuple[RowDual, int, bool]]
) -> Penalty:
    columns, chosen = step.columns[len(step.arriving) :], step.chosen[:, len(step.arriving) :]
    reduced = duals.reduced_costs[columns]
    flat = chosen @ reduced - np.minimum(reduced, 0).sum()
    for dual in local:
        sums = step.chosen @ [dual.row.terms.get(column, 0) for column in step.columns]
        flat += dual.value * np.maximum(sums - dual.row.rhs, 0)
    terms = np.array(
        [[dual.row.terms.get(column, 0) for column in columns] for dual, _, _ in touching],
        np.int16,
    ).reshape(len(touching), len(columns))
    starts = [
        sum(a for a in dual.row.terms.values() if a < 0) - dual.row.rhs if new else 0
        for dual, _, new in touching
    ]
    return Penalty(
        flat=flat,
        counters=np.array([counter for _, counter, _ in touching], np.intp),
        kept=np.array([not new for _, _, new in touching], np.int16),
        starts=np.array(starts, np.int16),
        rises=(chosen @ terms.T - np.minimum(terms, 0).sum(axis=1)).astype(np.int16),
        even=np.array([dual.even for dual, _, _ in touching], np.int16),
        duals=np.array([dual.value for dual, _, _ in touching], float),
    )
