"""The default algorithm: cut the linear program, sweep with its duals, cut the integer program.

On a large floor the first rounds of cuts are rough, and the sweep also works on windows.
CBC and numpy both release the interpreter lock, so a sweep beside CBC uses the second core.
"""

import math
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from functools import partial

from spdp_gui.solver.cuts.duals import quick_bound
from spdp_gui.solver.cuts.loop import CutLoop
from spdp_gui.solver.incumbent import Incumbent
from spdp_gui.solver.instance import Instance
from spdp_gui.solver.reduce import reduced
from spdp_gui.solver.sweep.sweeper import ShouldStop, Sweeper


def solve_fast(instance: Instance, incumbent: Incumbent) -> None:
    instance = reduced(instance)
    if not all(instance.coverage) or not instance.z:
        incumbent.raise_bound(math.inf)
        return
    incumbent.raise_bound(quick_bound(instance))
    sweeper = Sweeper(instance, incumbent)
    sweeper.find_first_path()
    if incumbent.settled:
        return
    solve = _solve_large if sweeper.large else _solve_small
    solve(CutLoop(instance, incumbent, rough=sweeper.large), sweeper, incumbent)


def _solve_small(loop: CutLoop, sweeper: Sweeper, incumbent: Incumbent) -> None:
    for patience in incumbent.parameters.patience:
        duals = loop.cut_relaxation(patience)
        if duals:
            sweeper.sweep_narrow(duals)
        if duals is None or incumbent.settled:
            return
        if loop.exhausted:
            break
    assert duals
    sweeper.insist_on_a_path(duals)
    centre = len(incumbent.layout.cells) >= incumbent.parameters.least_cells_to_centre
    guide = loop.central_duals() if centre else duals
    with _alongside(partial(sweeper.sweep_wide, guide)):
        loop.cut_integer_program(duals)


def _solve_large(loop: CutLoop, sweeper: Sweeper, incumbent: Incumbent) -> None:
    """CBC may need minutes for the linear program, so the sweep does not wait for its duals."""
    rough = loop.cut_roughly()
    sweeper.find_first_path(len(incumbent.parameters.first_widths))
    sweeper.insist_on_a_path(rough)
    loop.solve_exactly()
    with _alongside(partial(sweeper.sweep_large, rough)):
        if duals := loop.cut_relaxation(incumbent.parameters.patience[-1]):
            loop.cut_integer_program(duals)


@contextmanager
def _alongside(work: Callable[[ShouldStop], None]) -> Iterator[None]:
    """Run `work` on another thread until the block ends."""
    done = threading.Event()
    with ThreadPoolExecutor(1) as pool:
        future = pool.submit(work, done.is_set)
        try:
            yield
        finally:
            done.set()
        future.result()
