"""What "optimal" rests on, under the conditions of large floors and of awkward numbers."""

import itertools
import math
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from spdp_gui.layout.edits.resizing import in_unit
from spdp_gui.layout.generate import random_layout
from spdp_gui.layout.graph.borders import border_graph
from spdp_gui.layout.model import Unit
from spdp_gui.layout.plan import Plan, carried
from spdp_gui.layout.rectangles import Rectangle, from_rectangles
from spdp_gui.layout.rules import Rules
from spdp_gui.results.records import Algorithm, Options, Status
from spdp_gui.solver.cuts.duals import Duals, RowDual, lagrangian
from spdp_gui.solver.cuts.rough import RoughProgram
from spdp_gui.solver.instance import build_instance
from spdp_gui.solver.paper import covering_rows
from spdp_gui.solver.path.loop import PathLoop
from spdp_gui.solver.path.separation import violated_regions
from spdp_gui.solver.program import Constraint, Program, SolverError
from spdp_gui.solver.reduce import reduced
from spdp_gui.solver.sweep.beam import sweep
from spdp_gui.solver.sweep.order import sweep_orders
from spdp_gui.solver.sweep.penalties import penalties_along
from spdp_gui.solver.sweep.retreat import retreating_sweep
from spdp_gui.solver.sweep.schedule import make_schedule
from spdp_gui.solver.sweep.sweeper import Sweeper
from tests.floors import drawn
from tests.solver.brute import TINY, TINY_LARGE, cases, new_incumbent, shortest, solved, valid_paths
from tests.solver.test_against_brute_force import (
    assert_is_answer,
    columns_of,
    duals_after,
    excess,
    instance_of,
    relaxed,
)


@pytest.mark.parametrize("tuning", [TINY, TINY_LARGE], ids=["small", "large"])
@given(cases())
@settings(max_examples=100)
def test_tiny_beams_and_wide_states_change_no_answer(tuning, case):
    assert_is_answer(*solved(*case, tuning), shortest(*case))


@pytest.mark.parametrize("seed", range(4))
def test_tiny_beams_change_no_answer_on_larger_floors(seed):
    layout = random_layout(14, seed)
    tuning = TINY_LARGE if seed % 2 else TINY
    assert_is_answer(*solved(layout, Options(), tuning), solved(layout, Options())[0].length)


@given(cases(most=3), st.sampled_from([1, 7, 150]))
@settings(max_examples=60)
def test_rough_cuts_keep_every_path_and_rough_prices_add_up_to_its_length(case, steps):
    instance, incumbent, _ = instance_of(*case)
    found = itertools.islice(valid_paths(*case), 50)
    assume(paths := [columns_of(instance, incumbent.graph, points) for _, points in found])
    pool, relaxation = relaxed(instance, RoughProgram(instance.costs, steps))
    for _ in range(4):
        solution = relaxation.solve()
        relaxation.drop_idle_cuts(solution.values, 1)
        relaxation.add(pool.rows_for(violated_regions(instance, solution.values, 0.05)))
    duals = pool.priced(solution)
    for path in paths:
        assert all(excess(row, path) >= 0 for row in relaxation.rows.values())
        paid = path @ duals.reduced_costs - np.minimum(duals.reduced_costs, 0).sum()
        paid += sum(dual.value * excess(dual.row, path) for dual in duals.rows)
        assert duals.bound + paid == pytest.approx(path @ instance.costs)


def test_rough_rounds_come_near_the_bound_of_exact_ones():
    layout = random_layout(60, 0)
    incumbent, _ = new_incumbent(layout, Options())
    instance = reduced(build_instance(layout, incumbent.graph, Options()))
    rough, exact = PathLoop(instance, incumbent), PathLoop(instance, incumbent)
    rough.cut_roughly()
    exact.cut_relaxation(25)
    assert 0.99 * exact.duals.bound < rough.duals.bound <= exact.duals.bound + 1e-6


def test_a_path_is_traced_back_through_a_beam_of_thousands():
    layout = random_layout(50, 0)
    incumbent, _ = new_incumbent(layout, Options())
    instance = reduced(build_instance(layout, incumbent.graph, Options()))
    schedule = make_schedule(instance, sweep_orders(instance)[0], incumbent.parameters)
    unpriced = penalties_along(schedule, Duals(0.0, np.array(instance.costs)))
    assert sweep(schedule, unpriced, 1000, math.inf).bound < math.inf
    links, bound = sweep(schedule, unpriced, 10**6, math.inf)
    assert incumbent.offer(instance.edges_on(links), instance.length(links))
    assert (incumbent.best.length, bound) == (solved(layout, Options())[0].length, math.inf)


def test_a_linear_program_that_is_wrongly_called_infeasible_proves_nothing(monkeypatch):
    monkeypatch.setattr(Program, "solve", lambda *_: None)
    with pytest.raises(SolverError, match="though there is a track"):
        solved(random_layout(40, 0), Options())


def test_a_sweep_that_retreats_finds_paths_that_others_miss_and_claims_no_bound():
    rescued = 0
    for seed in range(3):
        layout = random_layout(150, seed)
        incumbent, _ = new_incumbent(layout, Options())
        instance = reduced(build_instance(layout, incumbent.graph, Options()))
        schedule = make_schedule(instance, sweep_orders(instance)[0], incumbent.parameters)
        rows = covering_rows(instance)
        prizes = tuple(RowDual(row, 4.0) for row in rows)
        duals = Duals(*lagrangian(instance.costs, rows, [4.0] * len(rows)), prizes)
        at_once, at_last = (
            retreating_sweep(schedule, penalties_along(schedule, duals), 8, 1.0, retreats)
            for retreats in (0, 12)
        )
        if at_last.links and not at_once.links:
            assert incumbent.offer(instance.edges_on(at_last.links), instance.length(at_last.links))
            assert at_last.bound == -math.inf
            rescued += 1
    assert rescued


@pytest.mark.parametrize("work", ["first", "narrow", "interrupted", "windows"])
@given(cases(), st.integers(0, 12))
@settings(max_examples=60)
def test_no_sweep_claims_a_bound_above_the_optimum(work, case, moment):
    instance, incumbent, _ = instance_of(*case, reduced)
    assume(expected := shortest(*case))
    incumbent.parameters, incumbent.large = TINY_LARGE, True
    sweeper, calls = Sweeper(instance, incumbent), itertools.count()
    if work == "first":
        sweeper.find_first_path()
    elif work == "narrow":
        sweeper.sweep_narrow(duals_after(instance, 1))
    elif work == "interrupted":
        duals = duals_after(instance, 1)
        sweeper.sweep_wide(lambda: duals, lambda: next(calls) > moment)
    else:
        sweeper.find_first_path(3)
        for size, width in TINY_LARGE.passes:
            sweeper.polish(duals_after(instance, 1), size, width)
    assert incumbent.bound <= expected + 1e-9


@given(cases(), st.sampled_from([5_400_000.2, -3.3e8]), st.sampled_from(Algorithm))
@settings(max_examples=100)
def test_a_floor_far_from_the_origin_has_the_same_answer(case, far, algorithm):
    layout, options = case
    moved = replace(layout, xs=np.add(layout.xs, far), ys=np.subtract(layout.ys, far))
    rules = carried(options.rules, lambda point: (point[0] + far, point[1] - far))
    result, _ = solved(moved, replace(options, algorithm=algorithm, rules=rules))
    expected = shortest(*case)
    assert result.status == (Status.INFEASIBLE if expected is None else Status.OPTIMAL)
    assert result.length == pytest.approx(expected, abs=1e-5)


@pytest.mark.parametrize("no_outer_wall", [False, True])
@pytest.mark.parametrize("unit", Unit)
def test_an_edge_of_just_the_least_length_serves_in_any_place_and_unit(unit, no_outer_wall):
    y = 5400000.2
    layout, _ = from_rectangles(
        [Rectangle(n, x, y, x + 5, 5400000.6) for n, x in [("A", 0), ("B", 5)]]
    )
    plan = in_unit(Plan(layout, Rules(min_edge=0.4, no_outer_wall=no_outer_wall)), unit, True)
    result, _ = solved(plan.layout, Options(rules=plan.rules))
    assert plan.rules.min_edge == pytest.approx(0.4 / unit.metres)
    assert (result.status, result.length) == (Status.OPTIMAL, pytest.approx(0.4 / unit.metres))
    assert border_graph(layout).edges[1].length == 0.4


@pytest.mark.parametrize("algorithm", Algorithm)
@given(cases(with_rules=False, most=3), st.sampled_from([1e7, 1e9, 1e11]))
@settings(max_examples=25)
def test_a_huge_cell_does_not_drown_the_small_ones(algorithm, case, top):
    layout, options = case
    layout = replace(layout, ys=(*layout.ys[:-1], top))
    result, _ = solved(layout, replace(options, algorithm=algorithm))
    assume(expected := shortest(layout, options))
    assert result.length == pytest.approx(expected, rel=2e-7)


@pytest.mark.parametrize("algorithm", Algorithm)
def test_extreme_proportions(algorithm):
    tall = drawn("GGG ABC DEF", xs=(0, 3, 5, 9), ys=(0, 2, 5, 1e9))
    wide = drawn("AB", xs=(0, 1, 99_950_001), ys=(0, 99_950_000))
    for layout in tall, wide:
        result, _ = solved(layout, Options(algorithm))
        assert (result.status, result.length) == (Status.OPTIMAL, shortest(layout, Options()))


@pytest.mark.parametrize("algorithm", Algorithm)
@given(cases(with_rules=False), st.integers(0, 99))
@settings(max_examples=30)
def test_paths_that_differ_by_a_millionth_are_told_apart(algorithm, case, seed):
    layout, options = case
    rng = np.random.default_rng(seed)
    xs, ys = (np.cumsum(1 + 4e-5 * rng.random(len(axis))) for axis in (layout.xs, layout.ys))
    layout = replace(layout, xs=xs, ys=ys)
    result, _ = solved(layout, replace(options, algorithm=algorithm), TINY)
    assume(expected := shortest(layout, options))
    assert result.length == pytest.approx(expected, rel=2e-7)


@pytest.mark.parametrize("seed", range(6))
def test_cbc_leaves_no_gap_and_misses_nothing_at_its_cutoff(seed):
    rng = np.random.default_rng(seed)
    weights = rng.integers(20, 90, (3, 16))
    costs, needed = weights.sum(axis=0) + rng.random(16), weights.sum(axis=1) // 2
    choices = np.array(list(itertools.product((0, 1), repeat=16)))
    least = (choices[(choices @ weights.T >= needed).all(axis=1)] @ costs).min()
    for cutoff in math.inf, least * (1 + 1e-12):
        program = Program(costs.tolist(), integer=True)
        rows = zip(weights.tolist(), needed.tolist(), strict=True)
        program.add(Constraint(dict(enumerate(row)), rhs) for row, rhs in rows)
        assert program.solve(cutoff) @ costs == pytest.approx(least, rel=1e-9)
