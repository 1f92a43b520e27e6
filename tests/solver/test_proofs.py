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
from spdp_gui.solver.program import Constraint, Program
from spdp_gui.solver.reduce import reduced
from spdp_gui.solver.sweep.sweeper import Sweeper
from tests.floors import drawn
from tests.solver.brute import TINY, cases, shortest, solved
from tests.solver.test_against_brute_force import assert_is_answer, duals_after, instance_of


@given(cases())
@settings(max_examples=150)
def test_tiny_beams_and_wide_states_change_no_answer(case):
    assert_is_answer(*solved(*case, TINY), shortest(*case))


@pytest.mark.parametrize("seed", range(4))
def test_tiny_beams_change_no_answer_on_larger_floors(seed):
    layout = random_layout(14, seed)
    assert_is_answer(*solved(layout, Options(), TINY), solved(layout, Options())[0].length)


@pytest.mark.parametrize("work", ["first", "narrow", "interrupted", "windows"])
@given(cases(), st.integers(0, 12))
@settings(max_examples=60)
def test_no_sweep_claims_a_bound_above_the_optimum(work, case, moment):
    instance, incumbent, _ = instance_of(*case, reduced)
    assume(expected := shortest(*case))
    incumbent.parameters = TINY
    sweeper, calls = Sweeper(instance, incumbent), itertools.count()
    if work == "first":
        sweeper.find_first_path()
    elif work == "narrow":
        sweeper.sweep_narrow(duals_after(instance, 1))
    elif work == "interrupted":
        sweeper.sweep_wide(duals_after(instance, 1), lambda: next(calls) > moment)
    else:
        sweeper.polish(bool)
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
