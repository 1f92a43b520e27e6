"""Floating pieces, walls, pairs of cells and the painting grid, without the window."""

import random
from contextlib import suppress

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from spdp_gui.errors import InputError
from spdp_gui.layout.checks import find_problems
from spdp_gui.layout.edits import pairs, pasting
from spdp_gui.layout.edits.floating import Floating, trimmed
from spdp_gui.layout.edits.painting_grid import painting_grid
from spdp_gui.layout.edits.resizing import in_unit
from spdp_gui.layout.edits.walls import room_to_move, wall_moved
from spdp_gui.layout.graph.borders import border_graph
from spdp_gui.layout.graph.walls import Wall, wall_along
from spdp_gui.layout.model import Layout, Unit
from spdp_gui.layout.plan import Plan
from spdp_gui.layout.rules import Rules
from tests.floors import drawn, small_floors

seeds = st.integers(0, 2**32)


def lifted(plan, cell):
    return Floating.lifted(plan, plan.layout.grid == cell)


def faults(plan):
    return [p.message for p in find_problems(plan.layout, border_graph(plan.layout), plan.rules)]


@given(small_floors(), seeds)
def test_a_piece_says_exactly_what_it_covers_and_leaves_no_trace_when_it_is_back(layout, seed):
    rng, graph = random.Random(seed), border_graph(layout)
    marks = tuple(map(graph.segment, rng.sample(range(len(graph.edges)), 3)))
    plan = Plan(layout, Rules(blocked=marks, ends=(rng.choice(graph.points),)))
    x, y = (round(rng.uniform(-2, 2), 2) for _ in "xy")
    away = lifted(plan, 0).moved((x, y))
    lost = np.subtract(layout.areas, away.plan().layout.areas)
    assert lost == pytest.approx(away.hidden.areas, abs=1e-9)
    assert bool(away.covers) == (lost.max() > 1e-9)
    assert away.moved((-x, -y)).plan() == plan


def test_stretching_an_l_shape_moves_its_outer_sides_only():
    held = lifted(Plan(drawn("A. AA")), 0)
    wider = drawn("A. AA", xs=(0, 1, 4.5), ys=(0, 1, 3))
    assert trimmed(held.placed((0, 0, 4.5, 3)).plan().layout) == wider
    with pytest.raises(InputError, match="nothing of the cell"):
        held.stretched((1, 1, 2, 2))


def test_rules_on_a_side_follow_its_handle_and_those_of_a_neighbour_stay_on_their_border():
    rules = Rules(blocked=(((2, 0), (2, 1)),), required=(((2, 1), (4, 1)),))
    held = lifted(Plan(drawn("AABB"), rules), 0)
    grown, shrunk = (held.stretched((0, 0, right, 1)).plan() for right in (3, 1))
    assert grown.rules == Rules(blocked=(((3, 0), (3, 1)),), required=(((3, 1), (4, 1)),))
    assert (shrunk.rules.required, faults(shrunk)) == (rules.required, [])


def test_a_fixed_end_that_is_passed_over_is_not_picked_up():
    plan = Plan(drawn("A.B."), Rules(ends=((0, 0), (2, 0))))
    assert lifted(plan, 0).moved((2, 0)).moved((1, 0)).plan().rules.ends == ((3, 0), (2, 0))


@pytest.mark.parametrize(
    ("floor", "top"), [("AB CD", 1), ("AB AD", 2), ("AB CB CD", 3), (".B .D", 1)]
)
def test_a_wall_goes_on_as_long_as_a_cell_beside_it_does(floor, top):
    graph = border_graph(drawn(floor))
    edge = graph.edge_between(graph.points.index((1, 0)), graph.points.index((1, 1)))
    assert wall_along(graph, edge) == Wall(0, 1, 0, top)
    assert wall_along(graph, edge, whole=False) == Wall(0, 1, 0, 1)


@given(small_floors(), seeds)
def test_a_moved_wall_costs_no_cell_its_place_and_strands_no_rule(layout, seed):
    rng, graph = random.Random(seed), border_graph(layout)
    edge = rng.randrange(len(graph.edges))
    wall = wall_along(graph, edge)
    low, high = np.clip(room_to_move(layout, wall, 0.1), wall.at - 2, wall.at + 2)
    to = round(low + (high - low) * rng.uniform(0.1, 0.9), 4)
    marks = tuple(map(graph.segment, range(len(graph.edges))))
    after = wall_moved(Plan(layout, Rules(required=marks)), wall, to)
    assert min(after.layout.areas) > 0
    changed = np.abs(np.subtract(after.layout.areas, layout.areas)).sum()
    assert changed <= 2 * abs(to - wall.at) * (wall.high - wall.low) + 1e-9
    assert faults(after) == []
    with suppress(InputError):
        back = wall_moved(Plan(after.layout), wall._replace(at=to), wall.at)
        assert trimmed(back.layout) == trimmed(layout)


def test_a_wall_closes_a_gap_but_never_wipes_out_a_cell():
    plan, wall = Plan(drawn("AB.C")), Wall(0, 2, 0, 1)
    assert wall_moved(plan, wall, 3).layout.areas == (1, 2, 1)
    for to in (1, 3.5):
        with pytest.raises(InputError, match="next border is in the way"):
            wall_moved(plan, wall, to)


def test_a_required_run_along_a_moved_wall_stays_in_one_piece():
    plan = Plan(drawn("AABB CCDD"), Rules(required=(((2, 0), (2, 2)),), ends=((2, 0),)))
    rules = wall_moved(plan, Wall(0, 2, 0, 1), 3).rules
    assert rules.required == (((3, 0), (3, 1)), ((2, 1), (2, 2)), ((2, 1), (3, 1)))
    assert rules.ends == ((3, 0),)


def test_rules_on_lanes_and_a_dock_in_mid_wall_follow_the_wall():
    layout = drawn("A.B ... C.D", xs=(0, 10, 14, 24), ys=(0, 10, 14, 24))
    lanes = ((12, 0), (12, 12)), ((12, 12), (24, 12))
    plan = Plan(layout, Rules(required=lanes, ends=((12, 24), (24, 5)), aisle_width=4))
    assert faults(plan) == []
    for wall, to in (Wall(0, 24, 0, 10), 25), (Wall(0, 24, 14, 24), 25), (Wall(0, 10, 0, 24), 11):
        plan = wall_moved(plan, wall, to)
        assert faults(plan) == []
    assert plan.rules.required[0] == ((12.5, 0), (12.5, 12))
    assert (plan.rules.required[1][0], plan.rules.ends) == ((12.5, 12), ((12.5, 24), (25, 5)))


def test_an_aisle_cell_stays_one_when_it_is_split_or_copied():
    plan = pairs.divided(Plan(drawn("AAA BBB"), Rules(aisle_cells=("A",))), 0, 0, 1)
    plan = pasting.pasted(plan, pasting.copied(lifted(plan, 0)), (3, 2)).plan()
    assert plan.rules.aisle_cells == ("A", "A 2", "A 3")
    assert pairs.merged(plan, [0, 1]).rules.aisle_cells == ("A 2", "A 3")


@pytest.mark.parametrize(("skipped", "left"), [("A", ""), ("B", ""), ("AB", "A"), ("BC", "C")])
def test_a_merged_cell_is_served_if_any_of_its_parts_was(skipped, left):
    rules = Rules(skipped=tuple(skipped), blocked=(((1, 0), (1, 1)), ((2, 0), (2, 1))))
    after = pairs.merged(Plan(drawn("ABC"), rules), [0, 1])
    assert after.rules == Rules(skipped=tuple(left), blocked=rules.blocked[1:])


def test_a_cut_across_a_u_shape_gives_three_cells_with_its_rules():
    after = pairs.divided(Plan(drawn("A.A AAA"), Rules(skipped=("A",))), 0, 1, 1.5)
    assert (after.layout.areas, after.rules.skipped) == ((4, 0.5, 0.5), ("A", "A 2", "A 3"))


def test_a_cut_cell_takes_its_own_rules_along_and_a_copy_takes_no_end():
    rules = Rules(blocked=(((0, 0), (0, 1)), ((1, 0), (1, 1))), ends=((0, 1),), skipped=("A",))
    plan = Plan(drawn("AB.."), rules)
    clip, rest = pasting.cut_out(lifted(plan, 0))
    assert rest.rules == Rules(blocked=rules.blocked[1:])
    there = pasting.pasted(rest, clip, (2, 1)).moved((1, 0)).plan().rules
    marks = rules.blocked[1], ((3, 0), (3, 1))
    assert there == Rules(blocked=marks, ends=((3, 1),), skipped=("A",))
    twice = pasting.pasted(plan, pasting.copied(lifted(plan, 0)), (3, 1)).plan().rules
    assert (twice.ends, twice.skipped) == (rules.ends, ("A", "A 2"))


def test_large_squares_are_cut_up_unless_the_planner_chose_them():
    imported = drawn("AB", xs=(0.5, 3.5, 5.6), ys=(0, 2))
    assert painting_grid(imported).xs == (0.5, 1.5, 2.5, 3.5, 4.5, 5.6)
    in_mm = in_unit(Plan(imported), Unit.MILLIMETRE, convert=True).layout
    assert painting_grid(in_mm).ys == (0, 1000, 2000)
    rooms = drawn("AB" * 12, xs=range(0, 250, 10), ys=(0, 10))
    assert painting_grid(rooms).grid.shape == (10, 240)
    assert painting_grid(drawn("A", xs=(0, 1e6), ys=(0, 1e6))).grid.shape == (1000, 1000)
    assert painting_grid(chosen := Layout.blank(48, 32, 5)) is chosen
