"""The only module that talks to python-mip and CBC."""

import math
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

Values = NDArray[np.float64]
Matrix = Any
"""A sparse array of SciPy's, which is imported only when one is needed."""
_MEAN_COST = 100.0
"""CBC's tolerances are absolute, so costs are scaled to this mean, whatever the floor's unit."""
_CUTOFF_MARGIN = 1e-5
"""A share of the cutoff. CBC has been seen to miss solutions up to 1e-6 of it below it."""


class SolverError(RuntimeError):
    """CBC ended without an answer that can be trusted."""


class Constraint(NamedTuple):
    """The sum of `terms`, a coefficient for each column, is at least `rhs`, or exactly that."""

    terms: Mapping[int, float]
    rhs: float
    exact: bool = False


def total(columns: Iterable[int], coefficient: float = 1) -> dict[int, float]:
    return dict.fromkeys(columns, coefficient)


def as_matrix(rows: Sequence[Constraint], columns: int) -> Matrix:
    from scipy.sparse import csr_array

    entries = np.array([a for row in rows for a in row.terms.values()], float)
    places = np.array([column for row in rows for column in row.terms], np.int32)
    starts = np.cumsum([0, *(len(row.terms) for row in rows)], dtype=np.int32)
    return csr_array((entries, places, starts), shape=(len(rows), columns))


def load_cbc() -> None:
    """Pay for the import ahead of the first model."""
    import mip.cbc  # noqa: F401


class Program:
    """Minimise `costs` over columns from 0 to 1, whole numbers if `integer`.

    A `lean` search does without CBC's heuristics and preprocessing, which only slow down a model
    whose relaxation is nearly exact.
    """

    def __init__(self, costs: Sequence[float], integer: bool, lean: bool = False) -> None:
        import mip

        self._mip, self._integer = mip, integer
        self._costs = np.array(costs)
        self._scale = _MEAN_COST / float(self._costs[self._costs > 0].mean())
        self._model = model = mip.Model(solver_name="CBC")
        # `threads` stays 0: at 1, CBC hands nodes to a thread and mostly waits for it.
        model.verbose = 0
        model.cut_passes = 15  # CBC's own 100 passes at the root cost more than they save
        model.max_mip_gap, model.max_mip_gap_abs = 0, 1e-7
        if not integer:
            model.lp_method = mip.LP_Method.DUAL
        if lean:
            model.preprocess = 0
            for name, value in ("heur", "off"), ("hotStartMaxIts", "5"):
                mip.cbc.cbc_set_parameter(model.solver, name, value)
        kind = mip.BINARY if integer else mip.CONTINUOUS
        self._columns = [model.add_var(ub=1, obj=c * self._scale, var_type=kind) for c in costs]

    def add(self, rows: Iterable[Constraint]) -> None:
        for terms, rhs, exact in rows:
            if not terms:  # CBC can abort on an empty row, so write one that is as true or false
                terms, rhs, exact = {0: 1}, 2 * (rhs != 0 if exact else rhs > 0), False
            columns = [self._columns[column] for column in terms]
            sense = "=" if exact else ">"
            self._model.add_constr(self._mip.LinExpr(columns, list(terms.values()), -rhs, sense))

    def remove(self, rows: Iterable[int]) -> None:
        self._model.remove([self._model.constrs[row] for row in rows])

    def fix(self, column: int, value: int) -> None:
        self._columns[column].lb = self._columns[column].ub = value

    def solve(self, cutoff: float = math.inf) -> Values | None:
        """A proven optimum, which may lie just above `cutoff`, or None if there is none up to it.

        An optimum far below the mean cost would drown in CBC's tolerances. It is sought again on a
        finer scale, with the costs that cannot be part of it capped.
        """
        scale, values = self._scale, self._optimum(cutoff, self._scale)
        while self._integer and values is not None:
            found = float(values @ self._costs)
            if not 0 < found * scale < _MEAN_COST / 2:
                break
            scale = _MEAN_COST / found
            self._set_costs(np.minimum(self._costs, 2 * found) * scale)
            values = self._optimum(cutoff, scale)
        if scale != self._scale:
            self._set_costs(self._costs * self._scale)
        return values

    def _set_costs(self, costs: Values) -> None:
        for column, cost in zip(self._columns, costs.tolist(), strict=True):
            column.obj = cost

    def _optimum(self, cutoff: float, scale: float) -> Values | None:
        if math.isfinite(cutoff):
            self._model.cutoff = cutoff * scale * (1 + _CUTOFF_MARGIN)
        status = self._model.optimize(relax=not self._integer)
        if status.name in ("INFEASIBLE", "INT_INFEASIBLE"):
            return None
        if status.name != "OPTIMAL":
            raise SolverError(f"CBC ended with the status {status.name}.")
        values: Values = np.array([column.x for column in self._columns], float)
        return values.round() if self._integer else values.clip(0, 1)

    def duals(self) -> Values:
        """The dual of each row in the last solution of a linear program."""
        return np.array([row.pi / self._scale for row in self._model.constrs])
