"""Every path on a small floor, found on its squares without the product's border graph."""

import math
from collections import defaultdict
from dataclasses import replace
from itertools import pairwise, starmap

import networkx as nx
import numpy as np
from hypothesis import assume
from hypothesis import strategies as st

from spdp_gui.layout.checks import find_problems
from spdp_gui.layout.graph.borders import border_graph
from spdp_gui.layout.graph.lanes import guide_graph
from spdp_gui.layout.rules import Contact, Rules, Shape
from spdp_gui.results.records import Options
from spdp_gui.solver.algorithms import run_algorithm
from spdp_gui.solver.incumbent import Incumbent
from spdp_gui.solver.parameters import Parameters
from tests.floors import small_floors

TINY = Parameters(
    patience=(0, 1),
    idle_rounds=1,
    most_demands_unseeded=2,
    first_widths=(1, 2, 3),
    narrow_widths=(1, 2),
    wide_widths=(3,),
    rough_rounds=3,
    rough_steps=7,
    rough_turns=3,
    states_at_once=10,
    passes=((5, 2), (8, 50)),
    spare_slots=250,
    spare_flags=62,
)
"""Beams overflow, rough duals are far off, slots need two bytes and flags two words."""
TINY_LARGE = replace(TINY, least_cells_of_large=0)
"""Every floor counts as large, and gets rough rounds of cuts and windows."""


def borders(layout):
    """For each node, its neighbouring nodes with the names of the cells beside the way there."""
    around = defaultdict(dict)
    grid = np.pad(layout.grid, 1, constant_values=-1)
    for j in range(len(layout.ys)):
        for i in range(len(layout.xs)):
            for (di, dj), beyond in (((1, 0), grid[j, i + 1]), ((0, 1), grid[j + 1, i])):
                if beyond != grid[j + 1, i + 1]:
                    a, b = (layout.xs[i], layout.ys[j]), (layout.xs[i + di], layout.ys[j + dj])
                    names = {layout.cells[k].name for k in (beyond, grid[j + 1, i + 1]) if k >= 0}
                    around[a][b] = around[b][a] = names
    for point in list(around):
        a, b, *more = around[point]
        if not more and (a[0] == b[0] or a[1] == b[1]):
            around[a][b] = around[b][a] = around.pop(point)[a]
            del around[a][point], around[b][point]
    return around


def lanes_and_borders(layout, rules):
    """As `borders`, with the edges that the rules rule out whatever their place."""
    if not rules.has_aisles:
        around = borders(layout)
        outer = {
            frozenset((a, b)) for a in around for b, names in around[a].items() if len(names) < 2
        }
        return around, outer if rules.no_outer_wall else set()
    graph, around, barred = guide_graph(layout, rules), defaultdict(dict), set()
    for e, edge in enumerate(graph.edges):
        a, b = graph.segment(e)
        around[a][b] = around[b][a] = {layout.cells[k].name for k in edge.cells}
        if not edge.lane and (rules.aisles_only or (rules.no_outer_wall and len(edge.cells) < 2)):
            barred.add(frozenset((a, b)))
    return around, barred


def overlap(one, two):
    shared = np.minimum(np.max(one, 0), np.max(two, 0)) - np.maximum(np.min(one, 0), np.min(two, 0))
    return shared.min() == 0 < shared.max()


def connected_sets(steps):
    """Each set of the steps that hangs together, as bits."""
    beside = [sum(1 << j for j, other in enumerate(steps) if {*step} & {*other}) for step in steps]
    sets = new = 1 << np.arange(len(steps))
    while len(new):
        new = np.unique(
            np.hstack(
                [
                    new[(new & near > 0) & (new >> k & 1 == 0)] | 1 << k
                    for k, near in enumerate(beside)
                ]
            )
        )
        sets = np.hstack([sets, new])
    return sets


def valid_paths(layout, options, longest=lambda: math.inf):
    """Yield (length, points), or for a network (length, edges)."""
    rules = options.rules
    around, barred = lanes_and_borders(layout, rules)
    needed = {layout.cells[k].name for k in np.unique(layout.grid) if k >= 0}
    needed -= {*rules.skipped, *rules.aisle_cells}
    blocked, required = (
        {
            frozenset((a, b))
            for a in around
            for b in around[a]
            if any(overlap((a, b), s) for s in kind)
        }
        for kind in (rules.blocked, rules.required)
    )
    blocked |= barred
    loop = rules.shape == Shape.LOOP

    def keeps_rules(points, steps, ends):
        if options.contact == Contact.NODE:
            sides = [names for point in points for names in around[point].values()]
        else:
            sides = [around[a][b] for a, b in steps if math.dist(a, b) >= rules.min_edge - 1e-9]
        return (
            needed <= set().union(*sides)
            and required <= set(map(frozenset, steps))
            and set(rules.ends) <= set(ends)
            and all(point in points for _, point in rules.pins)
        )

    def is_valid(path):
        return keeps_rules(path, list(pairwise(path)), (path[0], path[-1]))

    def networks():
        """Whole pieces of the floor first, and then every set of edges from the shortest up."""
        free = nx.Graph(
            [(a, b) for a in around for b in around[a] if frozenset((a, b)) not in blocked]
        )
        free.add_nodes_from(around)
        pieces = [free.subgraph(nodes) for nodes in nx.connected_components(free)]
        pieces = [piece for piece in pieces if keeps_rules(piece, list(piece.edges), piece)]
        yield from ((sum(starmap(math.dist, piece.edges)), list(piece.edges)) for piece in pieces)
        yield from ((0.0, []) for point in around if keeps_rules([point], [], [point]))
        for steps in (list(piece.edges) for piece in pieces if piece.edges):
            sets = connected_sets(steps)
            lengths = sum(math.dist(*step) * (sets >> k & 1) for k, step in enumerate(steps))
            for index in np.argsort(lengths):
                built = [step for k, step in enumerate(steps) if int(sets[index]) >> k & 1]
                points = {end for step in built for end in step}
                if keeps_rules(points, built, points):
                    yield float(lengths[index]), built
                    break

    def extend(path, length):
        closed = len(path) > 1 and path[0] == path[-1]
        if closed == loop and path[0] <= path[-1] and is_valid(path):
            yield length, tuple(path)
        for point in () if closed else around[path[-1]]:
            further = length + math.dist(path[-1], point)
            if (
                (point not in path or (loop and point == path[0] and len(path) > 3))
                and not (loop and point < path[0])
                and frozenset((path[-1], point)) not in blocked
                and further <= longest()
            ):
                yield from extend([*path, point], further)

    if rules.shape == Shape.NETWORK:
        yield from networks()
        return
    for start in list(around):
        yield from extend([start], 0.0)


def shortest(layout, options):
    """The shortest length, or None if there is no path."""
    best = math.inf
    for length, _ in valid_paths(layout, options, lambda: best - 1e-9):  # noqa: B023
        best = min(best, length)
    return None if best == math.inf else best


def new_incumbent(layout, options, parameters=None):
    """An incumbent, and the list that collects its iteration records."""
    records = []

    def collect(message):
        if message.iteration:
            records.append(message.iteration)

    return Incumbent(
        layout, guide_graph(layout, options.rules), options, collect, parameters
    ), records


def solved(layout, options, parameters=None):
    """The result and the records of a solve in this process."""
    incumbent, records = new_incumbent(layout, options, parameters)
    run_algorithm(incumbent)
    return incumbent.result(), records


@st.composite
def cases(draw, with_rules=True, most=4, network=False):
    """A small floor with a contact and, by default, a random mix of rules that can go together."""
    layout = draw(small_floors(most))
    graph = border_graph(layout)
    assume(len(graph.edges) - len(graph.points) <= 10)  # keeps the enumeration short
    assume(not network or len(graph.edges) <= 17)
    rng = np.random.default_rng(draw(st.integers(0, 2**32)))
    chance = rng.choice([0, 0.15, 0.3, 0.5]) * with_rules

    def some(items, most):
        count = rng.integers(1, most + 1) * (rng.random() < chance)
        return tuple(items[k] for k in rng.permutation(len(items))[:count])

    segments = [graph.segment(e) for e in range(len(graph.edges))]
    loop = bool(some([1], 1)) and not network
    rules = Rules(
        shape=Shape.NETWORK if network else Shape.LOOP if loop else Shape.PATH,
        blocked=some(segments, 3),
        no_outer_wall=bool(some([1], 1) and rng.random() < 0.5),
        required=some(segments, 3),
        ends=() if loop else some(graph.points, 2 + network),
        skipped=some([cell.name for cell in layout.cells], 3),
        min_edge=sum(some([edge.length for edge in graph.edges], 1)),
    )
    pins = (
        (layout.cells[k].name, graph.points[rng.choice(graph.cell_nodes[k])])
        for k in some(range(len(layout.cells)), 2)
    )
    rules = replace(rules, pins=tuple(pins))
    assume(not find_problems(layout, graph, rules))
    return layout, Options(contact=rng.choice(list(Contact)), rules=rules)
