"""The default algorithm: cut the linear program, sweep with its duals, cut the integer program.

CBC and numpy's work on large arrays release the interpreter lock, so a wide sweep can use the
second core. The narrow sweeps of windows cannot, and take turns with the cuts instead.
"""

import math
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from functools import partial

from spdp_gui.solver.cuts.duals import quick_bound
from spdp_gui.solver.incumbent import Incumbent
from spdp_gui.solver.instance import Instance
from spdp_gui.solver.parameters import Parameters
from spdp_gui.solver.path.loop import PathLoop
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
    loop = PathLoop(instance, incumbent)
    prepare = _prepare_large if incumbent.large else _prepare_small
    prepare(loop, sweeper, incumbent.parameters)
    if not incumbent.settled:
        with _alongside(partial(sweeper.sweep_wide, lambda: loop.duals)):
            while loop.cut_for_parity():
                pass
            loop.cut_integer_program()


def _prepare_small(loop: PathLoop, sweeper: Sweeper, tuning: Parameters) -> None:
    for patience in tuning.patience:
        if not loop.exhausted:
            loop.cut_relaxation(patience)
            sweeper.sweep_narrow(loop.duals)
    sweeper.sweep_once(loop.duals)
    sweeper.insist_on_a_path(loop.duals)


def _prepare_large(loop: PathLoop, sweeper: Sweeper, tuning: Parameters) -> None:
    """CBC may need minutes for the linear program, so all rounds of cuts are rough."""
    loop.cut_roughly()
    sweeper.find_first_path(len(tuning.first_widths))
    sweeper.insist_on_a_path(loop.duals)
    sweeper.sweep_once(loop.duals)
    for size, width in tuning.passes:
        sweeper.polish(loop.duals, size, width)
        loop.cut_for_parity()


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
