import math
from dataclasses import replace
from itertools import islice, pairwise

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from spdp_gui.solver.cut_loop import CutLoop
from spdp_gui.solver.network import build_network
from spdp_gui.solver.records import Algorithm, Status
from spdp_gui.solver.reduce import contracted, reduced, without_useless_endings
from spdp_gui.solver.relaxation import Relaxation, base_rows, sparse_row
from spdp_gui.solver.separation import demand_regions, violated_regions
from spdp_gui.solver.sweep.beam import sweep
from spdp_gui.solver.sweep.order import sweep_orders
from spdp_gui.solver.sweep.plan import make_plan
from spdp_gui.solver.sweep.tolls import lay_out
from spdp_gui.solver.sweep.windows import window_round, within_window
from tests.solver.brute import cases, new_ledger, shortest, solved, valid_paths


def assert_is_answer(result, records, expected):
    if expected is None:
        assert (result.status, result.route, result.lower_bound) == (Status.INFEASIBLE, None, None)
        return
    assert result.status == Status.OPTIMAL
    assert result.length == result.lower_bound == pytest.approx(expected)
    assert all((record.lower_bound or 0) <= expected + 1e-9 for record in records)


def network_of(layout, options, reduction=lambda network: network):
    """The network and a ledger, for a case that a model can express."""
    ledger, records = new_ledger(layout, options)
    whole = build_network(layout, ledger.graph, options)
    assume(whole.single_point() is None)
    network = reduction(whole)
    if not (all(network.covers) and network.z):
        assert shortest(layout, options) is None
        assume(False)
    return network, ledger, records


def prices_after(network, rounds):
    relaxation = Relaxation(network)
    for _ in range(rounds):
        solution = relaxation.solve()
        assume(solution)
        relaxation.add(violated_regions(network, solution[0]))
    return solution[1]


def columns_of(network, graph, points):
    """A path of an unreduced network as 0/1 columns."""
    nodes = [graph.points.index(point) for point in points]
    edges = {graph.edge_between(a, b) for a, b in pairwise(nodes)}
    ends = [next(k for k in nodes if k in network.z)] if network.loop else [nodes[0], nodes[-1]]
    values = np.zeros(len(network.costs))
    values[[k for k, link in enumerate(network.links) if link.edges[0] in edges]] = 1
    values[[network.y[k] for k in nodes] + [network.z[k] for k in ends]] = 1
    return values


def excess(row, values):
    return sum(values[column] * a for column, a in row.terms.items()) - row.floor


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
    network, ledger, records = network_of(*case, reduction)
    loop = CutLoop(network, ledger)
    if prices := loop.cut_relaxation(patience - 1):
        loop.cut_integer_program(prices)
    assert_is_answer(ledger.result(), records, shortest(*case))


@given(cases())
@settings(max_examples=60)
def test_fixing_columns_against_a_poor_path_keeps_the_optimum(case):
    network, ledger, records = network_of(*case, reduced)
    paths = list(islice(valid_paths(*case), 20))
    assume(paths)
    length, points = min(paths)
    nodes = [ledger.graph.points.index(point) for point in points]
    ledger.offer([ledger.graph.edge_between(a, b) for a, b in pairwise(nodes)], length)
    CutLoop(network, ledger).cut_integer_program(prices_after(network, 2))
    assert_is_answer(ledger.result(), records, shortest(*case))


@given(cases(most=3))
@settings(max_examples=60)
def test_no_row_cuts_off_a_path_and_prices_add_up_to_its_length(case):
    network, ledger, _ = network_of(*case)
    paths = [columns_of(network, ledger.graph, points) for _, points in valid_paths(*case)][:200]
    assume(paths)
    relaxation, rows = Relaxation(network), base_rows(network)
    rows += [sparse_row(network, region) for region in demand_regions(network)]
    for _ in range(4):
        values, prices = relaxation.solve()
        regions = violated_regions(network, values)
        assert all(excess(region.row(network), values) < 0 for region in regions)
        rows += [sparse_row(network, region) for region in regions]
        relaxation.add(regions)
    for path in paths:
        assert not violated_regions(network, path)
        assert all(excess(r, path) == 0 if r.exact else excess(r, path) >= 0 for r in rows)
        assert all(excess(c.row, path) % 2 == 0 for c in prices.charges if c.even)
        paid = path @ prices.reduced_costs - np.minimum(prices.reduced_costs, 0).sum()
        paid += sum(charge.price * excess(charge.row, path) for charge in prices.charges)
        assert prices.bound + paid == pytest.approx(path @ network.costs)


@given(cases(), st.integers(1, 4), st.integers(0, 7), st.sampled_from([1, 4, 20, 10**6]))
@settings(max_examples=200)
def test_a_sweep_finds_the_optimum_or_a_bound_below_it(case, rounds, direction, width):
    network, ledger, _ = network_of(*case, reduced)
    plan = make_plan(network, sweep_orders(network)[direction])
    expected = shortest(*case)
    cutoff = expected + 1e-6 if expected and direction % 2 else math.inf
    outcome = sweep(plan, lay_out(plan, prices_after(network, rounds)), width, cutoff)
    found = math.inf
    if outcome.links:
        found = network.length(outcome.links)
        assert ledger.offer(network.edges_on(outcome.links), found)
    assert min(found, outcome.bound) <= (expected or math.inf) + 1e-7
    if width == 10**6:
        assert (found, outcome.bound) == (pytest.approx(expected or math.inf), math.inf)


@given(cases(), st.integers(0, 100), st.integers(3, 14))
@settings(max_examples=100)
def test_a_window_holds_the_best_path_that_agrees_outside_it(case, centre, size):
    network, ledger, _ = network_of(*case)
    paths = [columns_of(network, ledger.graph, p) for _, p in islice(valid_paths(*case), 300)]
    assume(0 < len(paths) < 300)
    paths = [set(np.flatnonzero(path[: len(network.links)]).tolist()) for path in paths]
    window = window_round(network, list(network.y)[centre % len(network.y)], size)
    inner = {k for k, link in enumerate(network.links) if {link.a, link.b} <= window}
    start = max(paths, key=network.length)
    part = within_window(network, start, window)
    assume(part)
    plan = make_plan(part, sweep_orders(part)[0])
    links = sweep(plan, lay_out(plan, prices_after(part, 1)), 10**6, math.inf).links
    assert ledger.offer(part.edges_on(links), part.length(links))
    agreeing = [network.length(path) for path in paths if path - inner == start - inner]
    assert ledger.best.length == pytest.approx(min(agreeing))
