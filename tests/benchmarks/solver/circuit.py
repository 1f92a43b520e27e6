"""What an engineer would write instead: a CP-SAT circuit with optional nodes and a virtual node.

It reads one JSON job and prints one JSON answer. It runs in a process of its own and imports
nothing of the product, because ortools brings its own copy of CBC.
"""

import json
import sys
import time

from ortools.sat.python import cp_model

VIRTUAL = 0


def solve(job):
    started = time.perf_counter()
    model, arcs = cp_model.CpModel(), []

    def arc(tail, head):
        arcs.append((tail, head, model.new_bool_var("")))
        return arcs[-1][2]

    left_out = []
    for node in range(1, job["nodes"] + 1):
        left_out.append(arc(node, node))
        arc(VIRTUAL, node)
        arc(node, VIRTUAL)
    ways = [(arc(a + 1, b + 1), arc(b + 1, a + 1)) for a, b, _ in job["edges"]]
    model.add_circuit(arcs)
    for members in job["cells"]:
        if job["contact"] == "edge":
            model.add_bool_or(way for edge in members for way in ways[edge])
        else:
            model.add_bool_or(~left_out[node] for node in members)
    lengths = [length for _, _, length in job["edges"]]
    scale = 1 if all(length == round(length) for length in lengths) else 1e6 / max(lengths)
    model.minimize(sum(round(scale * c) * sum(pair) for c, pair in zip(lengths, ways, strict=True)))

    solver = cp_model.CpSolver()
    solver.parameters.num_workers = job["threads"]
    solver.parameters.max_time_in_seconds = job["limit"]
    status = solver.solve(model)
    found = status in (cp_model.OPTIMAL, cp_model.FEASIBLE)
    return {
        "proven": status in (cp_model.OPTIMAL, cp_model.INFEASIBLE),
        "seconds": time.perf_counter() - started,
        "length": solver.objective_value / scale if found else None,
        "bound": solver.best_objective_bound / scale if found else None,
    }


if __name__ == "__main__":
    json.dump(solve(json.load(sys.stdin)), sys.stdout)
