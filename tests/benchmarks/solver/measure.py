"""One solver on one floor."""

import json
import math
import subprocess
import sys
import threading
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

import psutil

from spdp_gui import Options, solve
from spdp_gui.layout.graph.borders import border_graph

SOLVERS = ("fast", "tree", "virtual-node", "CP-SAT")
THREADS = 2
"""`fast` uses two. The paper's loop has work for one."""


@dataclass
class Measure:
    proven: bool
    seconds: float
    length: float | None
    bound: float | None
    models: int = 0
    rows: int = 0
    first_path: float | None = None


def measure(solver, layout, contact, limit):
    """Our times include starting the solver's process; CP-SAT's do not."""
    if solver == "CP-SAT":
        return _circuit(layout, contact, limit)
    run = solve(layout, Options(solver, contact, time_limit=limit))
    result = run.result
    if result.failure:
        raise RuntimeError(result.failure)
    return Measure(
        proven=result.ending == "proven",
        seconds=result.seconds,
        length=result.length,
        bound=result.lower_bound,
        models=result.iterations,
        rows=result.cuts,
        first_path=next((record.seconds for record in run.iterations if record.best), None),
    )


@contextmanager
def memory_samples():
    """The bytes that the solver's processes hold together, ten times a second."""
    samples, done = [0], threading.Event()

    def sample():
        while not done.wait(0.1):
            with suppress(psutil.Error):
                children = psutil.Process().children(recursive=True)
                samples.append(sum(child.memory_info().rss for child in children))

    thread = threading.Thread(target=sample)
    thread.start()
    try:
        yield samples
    finally:
        done.set()
        thread.join()


def check_agreement(name, measures):
    """No solver's bound may be above another's path."""
    paths = [m.length for m in measures if m.length is not None]
    if max(m.bound or 0 for m in measures) > min(paths, default=math.inf) * (1 + 1e-5):
        raise RuntimeError(f"The solvers disagree on {name}: {measures}")


def _circuit(layout, contact, limit):
    graph = border_graph(layout)
    job = {
        "nodes": len(graph.points),
        "edges": [edge[:3] for edge in graph.edges],
        "cells": [m for m in (graph.cell_edges if contact == "edge" else graph.cell_nodes) if m],
        "contact": contact,
        "threads": THREADS,
        "limit": limit,
    }
    command = [sys.executable, Path(__file__).with_name("circuit.py")]
    return Measure(**json.loads(subprocess.check_output(command, input=json.dumps(job), text=True)))
