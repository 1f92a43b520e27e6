"""A linear program with the cuts that it holds at the moment."""

from collections.abc import Hashable, Mapping, Sequence
from typing import NamedTuple

from spdp_gui.solver.cuts.duals import Duals, lagrangian
from spdp_gui.solver.cuts.rough import RoughProgram
from spdp_gui.solver.program import Constraint, Program, Values

Rows = Mapping[Hashable, Constraint]
"""Each under a name by which it is known again. The model's own rows go by their numbers."""


class Solution(NamedTuple):
    values: Values
    duals: Duals
    """They price no rows, as only the model knows what a sweep can make of each."""
    paid: dict[Hashable, float]
    """The duals of the inequalities, where they are not 0."""


class Relaxation:
    def __init__(self, costs: Sequence[float], base: list[Constraint]) -> None:
        self.costs, self._base = costs, len(base)
        self.rows: dict[Hashable, Constraint] = dict(enumerate(base))
        self._idle: dict[Hashable, int] = {}
        self._program: Program | RoughProgram | None = None

    @property
    def rough(self) -> bool:
        return isinstance(self._program, RoughProgram)

    def solve_with(self, program: Program | RoughProgram) -> None:
        self._program = program
        program.add(self.rows.values())

    def add(self, cuts: Rows) -> None:
        new = {name: row for name, row in cuts.items() if name not in self.rows}
        self.rows |= new
        if self._program:
            self._program.add(new.values())

    def solve(self) -> Solution | None:
        """By CBC, unless another program was given. None if there is no solution."""
        if not self._program:
            self.solve_with(Program(self.costs, integer=False))
        assert self._program
        if (values := self._program.solve()) is None:
            return None
        rows = list(self.rows.values())
        duals = [
            dual if row.exact or dual > 1e-12 else 0.0
            for row, dual in zip(rows, self._program.duals().tolist(), strict=True)
        ]
        named = zip(self.rows, rows, duals, strict=True)
        paid = {name: dual for name, row, dual in named if dual and not row.exact}
        self._idle = {k: self._idle.get(k, 0) + 1 for k in self.rows if k not in paid}
        return Solution(values, Duals(*lagrangian(self.costs, rows, duals)), paid)

    def drop_idle_cuts(self, values: Values, rounds: int) -> None:
        value = values.tolist()
        idle = {
            k: name
            for k, (name, row) in enumerate(self.rows.items())
            if k >= self._base
            and self._idle.get(name, 0) >= rounds
            and sum(value[c] * a for c, a in row.terms.items()) > row.rhs + 1e-6
        }
        if idle and self._program:
            self._program.remove(idle)
            for name in idle.values():
                del self.rows[name]
