import pytest
from hypothesis import given
from hypothesis import strategies as st

from spdp_gui.errors import InputError
from spdp_gui.layout.checks import find_problems
from spdp_gui.layout.edits.cells import deleted, renamed, split
from spdp_gui.layout.edits.changes import Change
from spdp_gui.layout.edits.draft import Draft
from spdp_gui.layout.edits.floating import Floating
from spdp_gui.layout.edits.pasting import joined
from spdp_gui.layout.edits.resizing import in_unit, ready_to_trace, with_bounds, with_square_size
from spdp_gui.layout.edits.rules import with_edges, without_cause
from spdp_gui.layout.generate import random_layout
from spdp_gui.layout.graph.borders import border_graph
from spdp_gui.layout.model import Layout, Unit
from spdp_gui.layout.plan import Plan
from spdp_gui.layout.rules import Rules, Shape
from spdp_gui.layout.squares import square_size
from spdp_gui.layout.underlay import Underlay
from tests.floors import drawn, small_floors

squares = st.tuples(st.integers(0, 19), st.integers(0, 19))


@given(squares, squares, st.integers(1, 4))
def test_a_stroke_is_in_one_piece_and_within_the_block_that_it_reports(start, stop, size):
    draft = Draft(Layout.blank(20, 20), None)
    block = draft.stroke(start, stop, size)
    layout = draft.finished()
    assert layout.grid[start] == layout.grid[stop] == 0
    assert (layout.grid[block] == 0).sum() == layout.areas[0]
    assert find_problems(layout, border_graph(layout), Rules()) == []


def test_an_undo_step_keeps_only_what_the_stroke_touched():
    before = random_layout(300, 1)
    draft = Draft(before, 0)
    draft.stroke((50, 50), (52, 53))
    change = Change.between(draft.finished(), before)
    assert (change.fields, change.block) == ({}, (slice(50, 53), slice(50, 54)))
    assert change.applied_to(draft.finished()) == before


def test_a_skipped_cell_stays_skipped_when_renamed_or_split_and_not_when_deleted():
    plan = renamed(Plan(drawn("A.AA BBBB"), Rules(skipped=("A",))), 0, "Office")
    plan = split(plan, 0)
    assert (plan.rules.skipped, plan.layout.areas) == (("Office", "Office 2"), (2, 4, 1))
    assert deleted(plan, 0).rules.skipped == ("Office 2",)


@given(small_floors(), st.sampled_from([0.1, 0.3, 1, 2.5, 40]))
def test_another_grid_or_a_larger_floor_leaves_every_border_where_it_was(layout, square):
    left, bottom, right, top = layout.bounds
    bounds = left - 1.7, bottom, right, top + 2
    for changed in (with_square_size(layout, square, bounds), with_bounds(layout, bounds)):
        assert border_graph(changed) == border_graph(layout)
        assert changed.xs[0] <= bounds[0] + 1e-9
        assert changed.ys[-1] >= bounds[3] - 1e-9


def test_a_floor_shrinks_to_its_cells_and_no_further():
    layout = drawn(".A. ...", xs=(0, 1, 2.5, 9))
    assert with_bounds(layout, (0.5, 1, 2.5, 2)) == drawn(".A", xs=(0.5, 1, 2.5), ys=(1, 2))
    with pytest.raises(InputError, match="cut off"):
        with_bounds(layout, (0, 0, 2.4, 2))


@given(small_floors(), st.sampled_from(Unit))
def test_converting_there_and_back_carries_rules_and_underlay_exactly(layout, unit):
    graph = border_graph(layout)
    rules = Rules(blocked=(graph.segment(0),), ends=(graph.points[-1],), min_edge=0.3)
    plan = Plan(layout, rules, Underlay((0, 0, 7, 3)))
    there = in_unit(plan, unit, convert=True)
    assert there.rules.ends[0] == border_graph(there.layout).points[-1]
    assert there.underlay.box[2] * unit.metres == pytest.approx(7)
    assert in_unit(there, Unit.METRE, convert=True) == plan


def test_moving_by_decimal_squares_adds_no_sliver():
    layout = drawn("AA...", xs=(-0.3, -0.2, -0.1, 0, 0.1, 0.2), ys=(0, 0.1))
    after = Floating.lifted(Plan(layout), layout.grid == 0).moved((0.1 + 0.2, 0)).plan().layout
    assert (after.xs, after.grid.tolist()) == (layout.xs, [[-1, -1, -1, 0, 0]])


def test_a_rule_on_a_shared_border_stays_when_one_side_moves():
    plan = Plan(drawn("AB."), Rules(blocked=(((1, 0), (1, 1)),), ends=((2, 1),)))
    rules = Floating.lifted(plan, plan.layout.grid == 1).moved((1, 0)).plan().rules
    assert (rules.blocked, rules.ends) == (plan.rules.blocked, ((3, 1),))


def test_pasted_cells_differ_in_colour_from_those_beside_them():
    layout = joined(Plan(drawn("A")), drawn("B"), (1, 1)).plan().layout
    assert layout.grid.tolist() == [[0, 1]]
    assert layout.cells[0].color != layout.cells[1].color


def test_an_empty_floor_gets_handy_squares_for_tracing():
    layout = ready_to_trace(Layout.blank(48, 32, unit=Unit.MILLIMETRE), (0, 0, 60_500, 40_000))
    assert (layout.bounds, square_size(layout)) == ((0, 0, 61_000, 40_000), 1000)


def test_freeing_one_edge_of_a_long_rule_keeps_the_rest():
    graph = border_graph(drawn("ABC"))
    rules = with_edges(graph, Rules(blocked=(((0, 1), (3, 1)),)), {graph.edge_between(1, 2)}, None)
    assert rules.blocked == (((0, 1), (1, 1)), ((2, 1), (3, 1)))


def test_the_cause_of_each_rule_problem_is_found():
    layout = drawn("AB")
    graph = border_graph(layout)
    rules = Rules(Shape.LOOP, required=(((0, 0), (1, 1)),), ends=((0, 0),), skipped=("Z",))
    for left in (3, 2, 1):
        problems = find_problems(layout, graph, rules)
        assert len(problems) == left
        rules = without_cause(layout, graph, rules, problems[0])
    assert rules == Rules(Shape.LOOP)
