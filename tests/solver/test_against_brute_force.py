import math
from dataclasses import replace
from itertools import islice, pairwise

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from spdp_gui.results.records import Algorithm, Status
from spdp_gui.solver.cuts.relaxation import Relaxation
from spdp_gui.solver.instance import build_instance
from spdp_gui.solver.parameters import Parameters
from spdp_gui.solver.path.loop import PathLoop
from spdp_gui.solver.path.rows import RowPool
from spdp_gui.solver.path.separation import demand_regions, violated_regions
from spdp_gui.solver.reduce import contracted, reduced, without_useless_endings
from spdp_gui.solver.sweep.beam import sweep
from spdp_gui.solver.sweep.order import sweep_orders
from spdp_gui.solver.sweep.penalties import penalties_along
from spdp_gui.solver.sweep.schedule import make_schedule
from spdp_gui.solver.sweep.windows import duals_within, links_on, window_round, within_window
from tests.solver.brute import TINY, cases, new_incumbent, shortest, solved, valid_paths


def assert_is_answer(result, records, expected):
    if expected is None:
        assert (result.status, result.track, result.lower_bound) == (Status.INFEASIBLE, None, None)
        return
    assert result.status == Status.OPTIMAL
    assert result.length == result.lower_bound == pytest.approx(expected)
    assert all((record.lower_bound or 0) <= expected + 1e-9 for record in records)


def instance_of(layout, options, reduction=lambda instance: instance):
    """The instance and an incumbent, for a case that a model can express."""
    incumbent, records = new_incumbent(layout, options)
    whole = build_instance(layout, incumbent.graph, options)
    assume(whole.single_point() is None)
    instance = reduction(whole)
    if not (all(instance.coverage) and instance.z):
        assert shortest(layout, options) is None
        assume(False)
    return instance, incumbent, records


def relaxed(instance, program=None):
    pool = RowPool(instance)
    relaxation = Relaxation(instance.costs, pool.base)
    if program:
        relaxation.solve_with(program)
    return pool, relaxation


def duals_after(instance, rounds):
    pool, relaxation = relaxed(instance)
    for _ in range(rounds):
        solution = relaxation.solve()
        assume(solution)
        relaxation.add(pool.rows_for(violated_regions(instance, solution.values)))
    return pool.priced(solution)


def columns_of(instance, graph, points):
    """A path of an unreduced instance as 0/1 columns."""
    nodes = [graph.points.index(point) for point in points]
    edges = {graph.edge_between(a, b) for a, b in pairwise(nodes)}
    ends = [next(k for k in nodes if k in instance.z)] if instance.loop else [nodes[0], nodes[-1]]
    values = np.zeros(len(instance.costs))
    values[[k for k, link in enumerate(instance.links) if link.edges[0] in edges]] = 1
    values[[instance.y[k] for k in nodes] + [instance.z[k] for k in ends]] = 1
    return values


def excess(row, values):
    return sum(values[column] * a for column, a in row.terms.items()) - row.rhs


@pytest.mark.parametrize("with_rules", [False, True])
@pytest.mark.parametrize("algorithm", Algorithm)
@given(data=st.data())
@settings(max_examples=60)
def test_each_algorithm_finds_what_brute_force_finds(algorithm, with_rules, data):
    layout, options = data.draw(cases(with_rules))
    result, records = solved(layout, replace(options, algorithm=algorithm))
    assert_is_answer(result, records, shortest(layout, options))


@pytest.mark.parametrize("reduction", [without_useless_endings, contracted, reduced])
@given(cases(), st.integers(1, 4))
@settings(max_examples=60)
def test_the_integer_loop_is_exact_without_the_sweep(reduction, case, patience):
    instance, incumbent, records = instance_of(*case, reduction)
    loop = PathLoop(instance, incumbent)
    loop.cut_relaxation(patience - 1)
    if patience == 2:
        loop.cut_for_parity()
    loop.cut_integer_program()
    assert_is_answer(incumbent.result(), records, shortest(*case))


@given(cases())
@settings(max_examples=60)
def test_fixing_columns_against_a_poor_path_keeps_the_optimum(case):
    instance, incumbent, records = instance_of(*case, reduced)
    paths = list(islice(valid_paths(*case), 20))
    assume(paths)
    length, points = min(paths)
    nodes = [incumbent.graph.points.index(point) for point in points]
    incumbent.offer([incumbent.graph.edge_between(a, b) for a, b in pairwise(nodes)], length)
    loop = PathLoop(instance, incumbent)
    loop.duals = duals_after(instance, 2)
    loop.cut_integer_program()
    assert_is_answer(incumbent.result(), records, shortest(*case))


@given(cases(most=3))
@settings(max_examples=60)
def test_no_row_cuts_off_a_path_and_prices_add_up_to_its_length(case):
    instance, incumbent, _ = instance_of(*case)
    paths = [columns_of(instance, incumbent.graph, points) for _, points in valid_paths(*case)][
        :200
    ]
    assume(paths)
    pool, relaxation = relaxed(instance)
    seeds = pool.rows_for(demand_regions(instance))
    for _ in range(4):
        solution = relaxation.solve()
        regions = violated_regions(instance, solution.values)
        assert all(excess(region.row(instance), solution.values) < 0 for region in regions)
        relaxation.add(pool.rows_for(regions))
    rows, duals = [*relaxation.rows.values(), *seeds.values(), *pool.rows], pool.priced(solution)
    for path in paths:
        assert not violated_regions(instance, path)
        assert all(excess(r, path) == 0 if r.exact else excess(r, path) >= 0 for r in rows)
        assert all(excess(c.row, path) % 2 == 0 for c in duals.rows if c.even)
        paid = path @ duals.reduced_costs - np.minimum(duals.reduced_costs, 0).sum()
        paid += sum(dual.value * excess(dual.row, path) for dual in duals.rows)
        assert duals.bound + paid == pytest.approx(path @ instance.costs)


@given(cases(), st.integers(1, 4), st.integers(0, 7), st.sampled_from([1, 4, 20, 10**6]))
@settings(max_examples=200)
def test_a_sweep_finds_the_optimum_or_a_bound_below_it(case, rounds, direction, width):
    instance, incumbent, _ = instance_of(*case, reduced)
    schedule = make_schedule(instance, sweep_orders(instance)[direction], TINY)
    expected = shortest(*case)
    cutoff = expected + 1e-6 if expected and direction % 2 else math.inf
    outcome = sweep(
        schedule, penalties_along(schedule, duals_after(instance, rounds)), width, cutoff
    )
    found = math.inf
    if outcome.links:
        found = instance.length(outcome.links)
        assert incumbent.offer(instance.edges_on(outcome.links), found)
    assert min(found, outcome.bound) <= (expected or math.inf) + 1e-7
    if width == 10**6:
        assert (found, outcome.bound) == (pytest.approx(expected or math.inf), math.inf)


@given(cases(), st.integers(0, 100), st.integers(3, 14))
@settings(max_examples=100)
def test_a_window_holds_the_best_path_that_agrees_outside_it(case, centre, size):
    instance, incumbent, _ = instance_of(*case)
    paths = [columns_of(instance, incumbent.graph, p) for _, p in islice(valid_paths(*case), 300)]
    assume(0 < len(paths) < 300)
    paths = [set(np.flatnonzero(path[: len(instance.links)]).tolist()) for path in paths]
    window = set(window_round(instance, list(instance.y)[centre % len(instance.y)], size))
    inner = {k for k, link in enumerate(instance.links) if {link.a, link.b} <= window}
    start = max(paths, key=instance.length)
    part = within_window(instance, start, window)
    assume(part)
    schedule = make_schedule(part, sweep_orders(part)[0], Parameters())
    penalties = penalties_along(
        schedule, duals_within(instance, duals_after(instance, 2), start, part)
    )
    known, cutoff = links_on(part, instance.edges_on(start)), instance.length(start) + 1e-6
    assert sweep(schedule, penalties, 1, cutoff, known=known).links
    links = sweep(schedule, penalties, 10**6, cutoff).links
    assert incumbent.offer(part.edges_on(links), part.length(links))
    agreeing = [instance.length(path) for path in paths if path - inner == start - inner]
    assert incumbent.best.length == pytest.approx(min(agreeing))
