"""Duals as penalties along a sweep: what each move adds to a state's lower bound."""

from collections import defaultdict
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from spdp_gui.solver.cuts.duals import Duals, RowDual
from spdp_gui.solver.program import Values
from spdp_gui.solver.sweep.schedule import Indices, Schedule, Step, share_slots

Counts = NDArray[np.int16]


@dataclass(frozen=True)
class Penalty:
    """What the moves at one node add to the bound.

    A row is charged for its slack. Where its columns are decided at several nodes, the charge
    depends on earlier moves. So each state keeps a counter for that row: the least excess that the
    row can still end with. A parity cut's counter adds up the slacks of its rows.
    """

    flat: Values
    """For each move, what it pays whatever the state."""
    counters: Indices
    """The counters that this step touches: those of rows, then those of parity cuts."""
    kept: Counts
    """0 for a counter that starts here, and 1 for the others."""
    rises: Counts
    """For each move, what it adds to each counter."""
    feeds: NDArray[np.float32]
    """1 where the slack of a counted row goes into a parity cut."""
    even: Counts
    prices: Values

    def after(self, counts: Counts, parents: Indices, moves: Indices) -> tuple[Counts, Values]:
        """The counters once these states have made these moves, and what each has paid."""
        before = counts[:, self.counters] * self.kept
        after = before.take(parents, axis=0) + self.rises.take(moves, axis=0)
        slack = self._slack(before)
        if self.feeds.size:
            rows = len(self.feeds)
            grown = (self._slack(after) - slack.take(parents, axis=0))[:, :rows]
            after[:, rows:] += (grown @ self.feeds).astype(np.int16)
        paid = self._slack(after) @ self.prices - (slack @ self.prices)[parents]
        return after, paid + self.flat[moves]

    def _slack(self, counts: Counts) -> Counts:
        return (np.maximum(counts, 0) + self.even) >> self.even


@dataclass(frozen=True)
class Penalties:
    bound: float
    counters: int
    steps: list[Penalty]


def penalties_along(schedule: Schedule, duals: Duals) -> Penalties:
    """Rows and parity cuts are numbered together, the rows first."""
    local: dict[int, list[int]] = defaultdict(list)
    counted: dict[int, set[int]] = {}
    decided = []
    for k, (row, _, _) in enumerate(duals.rows):
        steps = {schedule.step_of[column] for column in row.terms if column in schedule.step_of}
        if steps and row.terms.keys() <= set(schedule.steps[max(steps)].columns):
            steps = {max(steps)}
            local[max(steps)].append(k)
        elif steps:
            counted[k] = steps
        decided.append(steps)
    for k, cut in enumerate(duals.parities, len(duals.rows)):
        if steps := set[int]().union(*(decided[row] for row in cut.row.terms)):
            counted[k] = steps
    counters = share_slots((min(steps), max(steps)) for steps in counted.values())
    touching: dict[int, dict[int, tuple[int, bool]]] = defaultdict(dict)
    for (k, steps), counter in zip(counted.items(), counters, strict=True):
        first = min(steps)
        for step in steps:
            touching[step][k] = counter, step == first
    each = [_penalty(step, duals, local[k], touching[k]) for k, step in enumerate(schedule.steps)]
    return Penalties(duals.bound, max(counters, default=-1) + 1, each)


def _penalty(
    step: Step, duals: Duals, local: list[int], touching: dict[int, tuple[int, bool]]
) -> Penalty:
    """`local` rows lie within the step. `touching` gives each other's counter, and if it is new."""
    columns, chosen = step.columns[len(step.arriving) :], step.chosen[:, len(step.arriving) :]
    reduced = duals.reduced_costs[columns]
    flat = chosen @ reduced - np.minimum(reduced, 0).sum()
    rows = {k: duals.rows[k] for k in touching if k < len(duals.rows)}
    cuts = [duals.parities[k - len(duals.rows)] for k in touching if k not in rows]
    both = [*rows.values(), *cuts]

    terms = _coefficients(list(rows.values()), columns)
    rises = np.zeros((len(flat), len(both)))
    rises[:, : len(rows)] = chosen @ terms - np.minimum(terms, 0).sum(axis=0)
    for (row, value, even), feeds in zip(
        map(duals.rows.__getitem__, local), _coefficients(cuts, local), strict=True
    ):
        excess = np.maximum(step.chosen @ [row.terms.get(c, 0) for c in step.columns] - row.rhs, 0)
        flat += value * excess
        rises[:, len(rows) :] += np.outer(excess // (1 + even), feeds)
    kept = [not new for _, new in touching.values()]
    rises += [
        0 if old else sum(a for a in row.terms.values() if a < 0) - row.rhs
        for (row, _, _), old in zip(both, kept, strict=True)
    ]
    return Penalty(
        flat=flat,
        counters=np.array([counter for counter, _ in touching.values()], np.intp),
        kept=np.array(kept, np.int16),
        rises=rises.astype(np.int16),
        feeds=_coefficients(cuts, list(rows)),
        even=np.array([dual.even for dual in both], np.int16),
        prices=np.array([dual.value * (1 + dual.even) for dual in both], float),
    )


def _coefficients(duals: list[RowDual], columns: list[int]) -> NDArray[np.float32]:
    """For each of the columns, its coefficient in each row."""
    table = [[dual.row.terms.get(column, 0) for dual in duals] for column in columns]
    return np.array(table, np.float32).reshape(len(columns), len(duals))
