"""The default algorithm: cut the linear program, sweep with its prices, cut the integer program.

CBC and numpy both release the interpreter lock, so a sweep beside CBC uses the second core.
"""

import math
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from functools import partial

from spdp_gui.solver.cut_loop import CutLoop
from spdp_gui.solver.ledger import Ledger
from spdp_gui.solver.network import Network
from spdp_gui.solver.prices import quick_bound
from spdp_gui.solver.reduce import reduced
from spdp_gui.solver.sweep.sweeper import Stop, Sweeper

_PATIENCE = (3, 25)
"""Rounds without progress before the sweep is tried: at first, and if that proves nothing."""


def solve_fast(network: Network, ledger: Ledger) -> None:
    network = reduced(network)
    if not all(network.covers) or not network.z:
        ledger.raise_bound(math.inf)
        return
    ledger.raise_bound(quick_bound(network))
    sweeper = Sweeper(network, ledger)
    sweeper.find_first_path()
    if ledger.settled:
        return
    loop = CutLoop(network, ledger)
    for patience in _PATIENCE:
        with _alongside(sweeper.polish):
            prices = loop.cut_relaxation(patience)
        if prices:
            sweeper.sweep_narrow(prices)
        if prices is None or ledger.settled:
            return
        if loop.exhausted:
            break
    assert prices
    if ledger.best is None:  # CBC cannot be interrupted to say why, should the sweep prove "no"
        sweeper.sweep_wide(prices, lambda: ledger.best is not None)
    with _alongside(partial(sweeper.sweep_wide, prices)):
        loop.cut_integer_program(prices)


@contextmanager
def _alongside(work: Callable[[Stop], None]) -> Iterator[None]:
    """Run `work` on another thread until the block ends."""
    done = threading.Event()
    with ThreadPoolExecutor(1) as pool:
        future = pool.submit(work, done.is_set)
        try:
            yield
        finally:
            done.set()
        future.result()
