"""Runs written out by hand, so that drawings and the viewer can be tested without a solver."""

from dataclasses import replace
from itertools import pairwise

from spdp_gui.formats.document import Project
from spdp_gui.layout.graph.borders import border_graph
from spdp_gui.layout.model import Cell
from spdp_gui.results.check import check_track
from spdp_gui.results.records import (
    Algorithm,
    Cut,
    CutKind,
    Ending,
    Iteration,
    Options,
    Phase,
    Result,
    Run,
    Status,
)
from spdp_gui.solver.path.shown import subtour_cut
from tests.floors import worked_example

NAMES = ("Welding", "Assembly", "Paint", "Shipping")


def named_example(names=NAMES):
    layout = worked_example()
    cells = tuple(Cell(name, cell.color) for name, cell in zip(names, layout.cells, strict=True))
    return replace(layout, cells=cells)


def edges_through(graph, *numbers):
    return [graph.edge_between(a - 1, b - 1) for a, b in pairwise(numbers)]


def paper_run(names=NAMES):
    """The three solutions of the paper's worked example."""
    layout, options = named_example(names), Options(Algorithm.TREE)
    graph = border_graph(layout)
    track = check_track(layout, graph, options, [5, 1, 2, 6, 7])

    def step(number, loop, rest):
        cycle = edges_through(graph, *loop)
        values = tuple((e, 1.0) for e in sorted(cycle + edges_through(graph, *rest)))
        cuts = (subtour_cut(graph, cycle),) if cycle else ()
        best = None if cycle else track
        return Iteration(number, Phase.INTEGER, values, cuts, len(cuts), 25.0, best, number / 10)

    steps = (
        step(1, (1, 2, 6, 5, 1), (7, 8)),
        step(2, (3, 4, 8, 7, 3), (5, 6)),
        step(3, (), (6, 2, 3, 7, 8)),
    )
    return Run(
        layout, options, steps, Result(Status.OPTIMAL, Ending.PROVEN, track, 25.0, 3, 2, 0.3)
    )


def region(graph, *numbers, cells=()):
    nodes = tuple(number - 1 for number in numbers)
    crossing = [e for e, edge in enumerate(graph.edges) if (edge.a in nodes) != (edge.b in nodes)]
    return Cut(CutKind.CELL, nodes, tuple(crossing), cells, f"x(δ(S)) ≥ 2, with S = {numbers}")


def long_run(count):
    run = paper_run()
    steps = tuple(replace(run.iterations[k % 2], number=k + 1) for k in range(count))
    return replace(run, iterations=steps)


def project_of(run):
    return Project(run.layout, run.options, run)
