"""A linear program solved roughly, by steps that each cost two products with its matrix.

The simplex method needs minutes for thousands of cells. This one, the primal-dual hybrid gradient
with Halpern's anchor, comes near in a second. Any duals give a true bound.
"""

from collections.abc import Iterable, Sequence

import numpy as np

from spdp_gui.solver.program import Constraint, Values, as_matrix

_STEPS_PER_ANCHOR = 100
_GRAIN = 64
"""Values are rounded to one part in so many, which spares the search for cuts many tiny flows."""


class RoughProgram:
    """As a linear `Program`. Each solve carries on from the last, and none proves anything."""

    def __init__(self, costs: Sequence[float], steps: int) -> None:
        self._costs, self._steps = np.array(costs), steps
        self._rows: list[Constraint] = []
        self._values, self._duals = np.zeros(len(costs)), np.zeros(0)

    def add(self, rows: Iterable[Constraint]) -> None:
        self._rows += rows
        self._duals = np.pad(self._duals, (0, len(self._rows) - len(self._duals)))

    def remove(self, rows: Iterable[int]) -> None:
        kept = np.delete(np.arange(len(self._rows)), list(rows))
        self._rows, self._duals = [self._rows[k] for k in kept], self._duals[kept]

    def solve(self) -> Values:
        rows, costs = self._rows, self._costs
        matrix = as_matrix(rows, len(costs))
        pace = costs[costs > 0].mean()
        x_step = 1 / pace / np.maximum(abs(matrix).sum(axis=0), 1)
        y_step = pace / np.maximum(abs(matrix).sum(axis=1), 1)
        to_x = (matrix.T * x_step[:, None]).tocsr()
        to_y = (matrix * y_step[:, None]).tocsr()
        x_pull, y_pull = costs * x_step, np.array([row.rhs for row in rows]) * y_step
        least = np.array([-np.inf if row.exact else 0 for row in rows])
        for left in range(self._steps, 0, -_STEPS_PER_ANCHOR):
            x, y = x_anchor, y_anchor = self._values, self._duals
            for k in range(2, 2 + min(left, _STEPS_PER_ANCHOR)):
                self._values = (x - x_pull + to_x @ y).clip(0, 1)
                x = 2 * self._values - x
                self._duals = np.maximum(y + y_pull - to_y @ x, least)
                y = 2 * self._duals - y
                x += (x_anchor - x) / k
                y += (y_anchor - y) / k
        return (self._values * _GRAIN).round() / _GRAIN

    def duals(self) -> Values:
        return self._duals
