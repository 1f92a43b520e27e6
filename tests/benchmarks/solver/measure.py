"""One solver on one floor."""

import json
import math
import pickle
import subprocess
import sys
import threading
import time
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

import psutil

from spdp_gui import Options, Rules, solve
from spdp_gui.layout.graph.borders import border_graph
from spdp_gui.solver.process.parent import cool_down, warm_up

THREADS = 2
"""`fast` uses two. The paper's loop has work for one."""
WARMING_SECONDS = 0.7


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
    """Only `cold` counts the start of a process. It and `network` are solved by `fast`."""
    if solver == "CP-SAT":
        return _circuit(layout, contact, limit)
    if solver == "cut loop":
        job = pickle.dumps((layout, Options(contact=contact, time_limit=limit)))
        command = [sys.executable, "-m", "tests.benchmarks.solver.plain"]
        return Measure(**json.loads(subprocess.check_output(command, input=job)))
    if solver != "cold":
        warm_up()
        time.sleep(WARMING_SECONDS)
    algorithm = "fast" if solver in ("cold", "network") else solver
    rules = Rules(shape="network" if solver == "network" else "path")
    run = solve(layout, Options(algorithm, contact, rules, limit))
    cool_down()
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
    """The bytes that the solver's process holds, ten times a second."""
    samples, done = [0], threading.Event()

    def sample():
        while not done.wait(0.1):
            with suppress(psutil.Error):
                children = psutil.Process().children(recursive=True)
                samples.append(max((child.memory_info().rss for child in children), default=0))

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
    if max((m.bound or 0 for m in measures), default=0) > min(paths, default=math.inf) * (1 + 1e-5):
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
