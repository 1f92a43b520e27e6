"""The solver's own process. It reads one job, and writes pickled records until it is killed."""

import os
import pickle
import sys
import threading
from dataclasses import replace
from typing import BinaryIO, NoReturn

from spdp_gui.layout.graph.lanes import guide_graph
from spdp_gui.results.records import Status
from spdp_gui.solver.algorithms import run_algorithm
from spdp_gui.solver.incumbent import Incumbent
from spdp_gui.solver.process.messages import Failure, Message, Update
from spdp_gui.solver.program import load_cbc
from spdp_gui.travel.curve import WholeCurve


def main() -> NoReturn:
    jobs, replies = _take_over_pipes()
    # Each of python-mip's many small calls gives up the interpreter lock, and at the default
    # interval would wait 5 ms to get it back from the sweep's thread.
    sys.setswitchinterval(2e-5)

    def send(message: Message) -> None:
        pickle.dump(message, replies)
        replies.flush()

    try:
        if "--warm" in sys.argv:
            load_cbc()
        layout, options = pickle.load(jobs)
        threading.Thread(target=_exit_with_parent, args=(jobs,), daemon=True).start()
        graph = guide_graph(layout, options.rules)
        if options.rules.max_length or isinstance(options, WholeCurve):
            from spdp_gui.solver.designs import DesignSearch

            result = DesignSearch(layout, graph, options, send).run()
            options = replace(options, rules=replace(options.rules, max_length=None))
        else:
            incumbent = Incumbent(layout, graph, options, send)
            run_algorithm(incumbent)
            result = incumbent.result()
        if result.status == Status.INFEASIBLE and not result.reason:
            from spdp_gui.solver.explain.reasons import explain

            for reason in explain(layout, graph, options):
                send(Update(replace(result, reason=reason)))
    except Exception as error:
        send(Failure(f"{type(error).__name__}: {error}"))
    finally:
        os._exit(0)  # CBC may still be at work on another thread


def _take_over_pipes() -> tuple[BinaryIO, BinaryIO]:
    """Move the pipes off the standard streams, to which CBC prints whatever it is told."""
    pipes = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    nowhere = os.open(os.devnull, os.O_RDWR)
    os.dup2(nowhere, 0)
    os.dup2(nowhere, 1)
    return pipes


def _exit_with_parent(jobs: BinaryIO) -> None:
    """The pipe closes when the parent ends, however it ends."""
    jobs.read()
    os._exit(0)


if __name__ == "__main__":
    main()
