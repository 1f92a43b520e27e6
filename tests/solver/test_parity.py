"""Parity cuts against brute force. Small floors seldom need one, so the values are made up."""

from itertools import islice

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from spdp_gui.layout.generate import random_layout
from spdp_gui.layout.rules import Rules
from spdp_gui.results.records import Options
from spdp_gui.solver.cuts.rough import RoughProgram
from spdp_gui.solver.instance import build_instance
from spdp_gui.solver.path.loop import PathLoop
from spdp_gui.solver.path.parity import violated_parities
from spdp_gui.solver.path.separation import demand_regions, violated_regions
from spdp_gui.solver.reduce import reduced
from spdp_gui.solver.sweep.order import sweep_orders
from spdp_gui.solver.sweep.penalties import penalties_along
from spdp_gui.solver.sweep.schedule import make_schedule
from spdp_gui.solver.sweep.windows import duals_within, links_on, window_round, within_window
from tests.solver.brute import TINY, cases, new_incumbent, solved, valid_paths
from tests.solver.test_against_brute_force import columns_of, excess, instance_of, relaxed


class MadeUp(RoughProgram):
    """Any values may be cut, and any duals give a true bound."""

    def __init__(self, costs, seed):
        super().__init__(costs, 0)
        self.rng = np.random.default_rng(seed)

    def solve(self):
        return self.rng.choice([0, 1 / 3, 1 / 2, 1], len(self._costs))

    def duals(self):
        return self.rng.uniform(-1, 1, len(self._rows))


def cut_at_random(case, seed):
    """The instance, its paths as columns, its relaxation with parity cuts, and their duals."""
    instance, incumbent, _ = instance_of(*case)
    found = islice(valid_paths(*case), 40)
    assume(paths := [columns_of(instance, incumbent.graph, points) for _, points in found])
    program = MadeUp(instance.costs, seed)
    pool, relaxation = relaxed(instance, program)
    relaxation.add(pool.rows_for(demand_regions(instance)))
    for _ in range(3):
        values = relaxation.solve().values
        parities = violated_parities(pool, values, program.rng)
        relaxation.add(pool.rows_for(violated_regions(instance, values), parities))
    duals = pool.priced(relaxation.solve())
    assume(duals.parities)
    return instance, paths, relaxation, duals


def bounds_along(instance, duals, links, direction=0):
    """The bound of one path's state after each node."""
    schedule = make_schedule(instance, sweep_orders(instance)[direction], TINY)
    penalties = penalties_along(schedule, duals)
    bound, counts = penalties.bound, np.zeros((1, penalties.counters), np.int16)
    for step, penalty in zip(schedule.steps, penalties.steps, strict=True):
        after, paid = penalty.after(counts, np.array([0]), np.array([step.move_of(links)]))
        counts[:, penalty.counters] = after
        bound += paid[0]
        yield bound


def links_of(instance, path):
    return set(np.flatnonzero(path[: len(instance.links)]).tolist())


@given(cases(most=3), st.integers(0, 99))
@settings(max_examples=80)
def test_on_every_path_the_slacks_of_a_cut_add_up_to_an_odd_number(case, seed):
    _, paths, relaxation, duals = cut_at_random(case, seed)
    for path in paths:
        assert all(excess(row, path) >= 0 for row in relaxation.rows.values())
        slacks = [excess(dual.row, path) / (1 + dual.even) for dual in duals.rows]
        assert all(sum(slacks[k] for k in cut.row.terms) % 2 == 1 for cut in duals.parities)


@given(cases(most=3), st.integers(0, 99))
@settings(max_examples=80)
def test_along_a_sweep_the_bound_rises_to_the_length_of_the_path(case, seed):
    instance, paths, _, duals = cut_at_random(case, seed)
    for path in paths[:: 1 + len(paths) // 5]:
        bounds = list(bounds_along(instance, duals, links_of(instance, path), seed % 8))
        assert min(np.diff([duals.bound, *bounds])) > -1e-9
        assert bounds[-1] <= path @ instance.costs + 1e-9
        if not instance.loop:  # a sweep does not say where a loop starts, nor pay for that
            assert bounds[-1] == pytest.approx(path @ instance.costs)


@given(cases(with_rules=False, most=3), st.integers(0, 99), st.integers(3, 10))
@settings(max_examples=60)
def test_so_it_does_in_a_window(case, seed, size):
    instance, paths, _, duals = cut_at_random(case, seed)
    links = links_of(instance, paths[seed % len(paths)])
    window = window_round(instance, list(instance.y)[seed % len(instance.y)], size)
    assume(part := within_window(instance, links, set(window)))
    inner = duals_within(instance, duals, links, part)
    *_, bound = bounds_along(part, inner, links_on(part, instance.edges_on(links)))
    assert bound == pytest.approx(instance.length(links))


def test_parity_cuts_close_most_of_the_gap_that_regions_leave_on_a_loop():
    layout, options = random_layout(80, 1), Options(rules=Rules(shape="loop"))
    incumbent, _ = new_incumbent(layout, options)
    loop = PathLoop(reduced(build_instance(layout, incumbent.graph, options)), incumbent)
    loop.cut_relaxation(25)
    before = loop.duals.bound
    for _ in range(2):
        loop.cut_for_parity()
    shortest = solved(layout, options)[0].length
    assert 0 <= shortest - loop.duals.bound < (shortest - before) / 2
