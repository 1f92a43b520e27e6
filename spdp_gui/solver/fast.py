"""The default algorithm: cut the linear program, sweep with its duals, cut the integer program.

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
    loop = CutLoop(instance, incumbent)
    for patience in incumbent.parameters.patience:
        with _alongside(sweeper.polish):
            duals = loop.cut_relaxation(patience)
        if duals:
            sweeper.sweep_narrow(duals)
        if duals is None or incumbent.settled:
            return
        if loop.exhausted:
            break
    assert duals
    if incumbent.best is None:  # CBC cannot be interrupted to say why, should the sweep prove "no"
        sweeper.sweep_wide(duals, lambda: incumbent.best is not None)
    with _alongside(partial(sweeper.sweep_wide, duals)):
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
