"""The cut loop: solve, add the rows that the solution violates, solve again."""

import math
from abc import ABC, abstractmethod

import numpy as np

from spdp_gui.results.records import Phase
from spdp_gui.solver.cuts.duals import Duals
from spdp_gui.solver.cuts.relaxation import Relaxation, Rows, Solution
from spdp_gui.solver.cuts.rough import RoughProgram
from spdp_gui.solver.incumbent import Incumbent
from spdp_gui.solver.program import Program, SolverError, Values


class CutLoop(ABC):
    """Each of its stages returns at once if the incumbent is settled."""

    lean = False
    """Whether CBC's integer search does better without its heuristics."""

    def __init__(self, relaxation: Relaxation, incumbent: Incumbent) -> None:
        self.relaxation, self._incumbent, self._tuning = relaxation, incumbent, incumbent.parameters
        self._rough_turns = self._tuning.rough_turns
        self.exhausted = False
        """Whether the linear program's last solution violated no cut."""
        self.duals = Duals(0.0, np.array(relaxation.costs))
        """Those with the best bound so far. Another thread may read them."""

    def cut_relaxation(self, patience: int) -> None:
        """Exact rounds, until the bound stalls for so many."""
        bounds = list[float]()
        while not (self._incumbent.settled or self.exhausted or self._stalled(bounds, patience)):
            self.exhausted = not self._round()
            bounds.append(self.duals.bound)

    def cut_roughly(self) -> bool:
        """A few rough rounds, after which all are rough. Returns whether more are worth having."""
        bounds = [self.duals.bound]
        while self._rough_turns and len(bounds) <= self._tuning.rough_rounds:
            if self._incumbent.settled:
                return False
            if not self.relaxation.rough:
                steps = self._tuning.rough_steps
                self.relaxation.solve_with(RoughProgram(self.relaxation.costs, steps))
            self._round()
            bounds.append(self.duals.bound)
        stalled = self._stalled(bounds, len(bounds) - 1)
        self._rough_turns = 0 if stalled else self._rough_turns - 1
        return self._rough_turns > 0

    def cut_integer_program(self) -> None:
        """Look only for a track that beats the best one, until it is found or there is none."""
        incumbent, costs = self._incumbent, self.relaxation.costs
        if incumbent.settled:
            return
        program = Program(costs, integer=True, lean=self.lean)
        program.add(self.relaxation.rows.values())
        while not incumbent.settled:
            cutoff = incumbent.cutoff
            for column, value in self.duals.forced(cutoff).items():
                program.fix(column, value)
            if (values := program.solve(cutoff)) is None:
                self._record_no_solution(Phase.INTEGER)
                return
            cuts = self._examine(Phase.INTEGER, values, float(values @ costs), rough=False)
            if not cuts and not incumbent.settled:
                raise SolverError("CBC's solution is no track, and violates no cut.")
            program.add(cuts.values())

    @abstractmethod
    def _examine(self, phase: Phase, values: Values, bound: float, rough: bool) -> Rows:
        """Record a solution with its bound, and return the cuts that it violates.

        `rough` values may break any row, even those of the model.
        """

    def _priced(self, solution: Solution) -> Duals:
        return solution.duals

    def _round(self) -> bool:
        """Returns whether it added a cut."""
        relaxation = self.relaxation
        if (solution := relaxation.solve()) is None:
            if self._incumbent.best:
                raise SolverError("CBC found no solution, though there is a track.")
            self._record_no_solution(Phase.RELAXATION)
            return False
        values, duals, _ = solution
        if duals.bound >= self.duals.bound * (1 - 1e-9):
            self.duals = self._priced(solution)
        cuts = self._examine(Phase.RELAXATION, values, duals.bound, relaxation.rough)
        relaxation.drop_idle_cuts(values, self._tuning.idle_rounds)
        relaxation.add(cuts)
        return bool(cuts)

    def _stalled(self, bounds: list[float], rounds: int) -> bool:
        least = 1 + self._tuning.least_progress
        return len(bounds) > rounds and bounds[-1] <= bounds[-1 - rounds] * least

    def _record_no_solution(self, phase: Phase) -> None:
        self._incumbent.raise_bound(math.inf)
        self._incumbent.record(phase, {})
