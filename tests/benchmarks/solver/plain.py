"""What an expert would write instead: the cut loop of `fast` on CBC, without the sweep.

It reads one pickled job and prints one JSON answer. It runs in a process of its own, because CBC
cannot be stopped.
"""

import json
import os
import pickle
import sys
import threading

from spdp_gui.layout.graph.borders import border_graph
from spdp_gui.solver.incumbent import Incumbent
from spdp_gui.solver.instance import build_instance
from spdp_gui.solver.path.loop import PathLoop
from spdp_gui.solver.program import load_cbc
from spdp_gui.solver.reduce import reduced


def solve(incumbent):
    instance = reduced(build_instance(incumbent.layout, incumbent.graph, incumbent.options))
    loop = PathLoop(instance, incumbent)
    loop.cut_relaxation(incumbent.parameters.patience[-1])
    loop.cut_integer_program()


def main():
    answers = os.fdopen(os.dup(1), "w")
    os.dup2(os.open(os.devnull, os.O_WRONLY), 1)  # CBC prints whatever it is told
    load_cbc()
    layout, options = pickle.load(sys.stdin.buffer)
    incumbent = Incumbent(layout, border_graph(layout), options, lambda update: None)
    worker = threading.Thread(target=solve, args=[incumbent])
    worker.start()
    worker.join(options.time_limit)
    result = incumbent.result()
    answer = {"seconds": result.seconds, "length": result.length, "bound": result.lower_bound}
    print(json.dumps(answer | {"proven": incumbent.proven}), file=answers, flush=True)
    os._exit(0 if incumbent.proven or worker.is_alive() else 1)


if __name__ == "__main__":
    main()
