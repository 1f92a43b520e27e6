"""Flows and pins follow the edits to a floor, and a track outlives a pin that it passes."""

from dataclasses import replace

import pytest

from spdp_gui import Flow, InputError, Options, Rules, solve
from spdp_gui.layout.edits.cells import deleted, renamed
from spdp_gui.layout.edits.pairs import divided, merged
from spdp_gui.layout.edits.resizing import in_unit
from spdp_gui.layout.edits.walls import wall_moved
from spdp_gui.layout.graph.walls import Wall
from spdp_gui.layout.model import Unit
from spdp_gui.layout.plan import Plan
from spdp_gui.results.repinning import repinned
from tests.floors import drawn, worked_example
from tests.travel.helpers import run_of

FLOWS = Flow("A", "B", 1), Flow("A", "C", 2), Flow("B", "C", 4)
RULES = Rules("network", pins=(("A", (1, 0.5)), ("B", (2, 0))), max_length=5)
PLAN = Plan(drawn("ABC"), RULES, flows=FLOWS)


def test_renaming_and_deleting():
    plan = renamed(PLAN, 0, "Saw")
    assert (plan.flows[1], plan.rules.pins[0]) == (Flow("Saw", "C", 2), ("Saw", (1, 0.5)))
    plan = deleted(PLAN, 0)
    assert (plan.flows, plan.rules.pins) == (FLOWS[2:], RULES.pins[1:])


def test_merged_cells_pool_their_flows_and_keep_one_pin():
    plan = merged(PLAN, [1, 0])
    assert (plan.flows, plan.rules.pins) == ((Flow("B", "C", 6),), RULES.pins[1:])
    assert dict(merged(PLAN, [2, 1]).rules.pins)["C"] == (2, 0)


def test_units_walls_and_cuts_leave_the_flows_and_carry_the_pins():
    plan = in_unit(PLAN, Unit.CENTIMETRE, convert=True)
    assert (plan.flows, plan.rules.pins[0][1], plan.rules.max_length) == (FLOWS, (100, 50), 500)
    plan = wall_moved(PLAN, Wall(0, 1, 0, 1), 1.5)
    assert (plan.flows, plan.rules.pins[0][1]) == (FLOWS, (1.5, 0.5))
    assert divided(PLAN, 2, 1, 0.25).flows == FLOWS


@pytest.mark.parametrize(
    ("pins", "fault"),
    [
        ([("D", (0, 0))], "no cell called “D”"),
        ([("A", (3, 0.5))], r"the nearest is \(1, 0.5\)"),
        ([("A", (0, 0)), ("A", (0, 1))], "its second"),
    ],
)
def test_a_pin_must_be_on_its_own_cell(pins, fault):
    with pytest.raises(InputError, match=fault):
        solve(PLAN.layout, Options(rules=Rules(pins=tuple(pins))))


def test_a_pin_that_cannot_be_reached_is_named_in_the_conflict():
    rules = Rules(no_outer_wall=True, pins=(("1", (0, 15)),))
    reason = solve(worked_example(), Options(rules=rules)).result.reason
    assert "reach the station of “1” at (0, 15)" in reason.text
    assert reason.points == ((0, 15),)


def test_a_proof_outlives_only_a_pin_that_is_added_at_a_node():
    run = run_of(drawn("ABC"), Options(rules=Rules(required=(((0, 0), (2, 0)),), ends=((0, 0),))))
    at_node, mid_edge, elsewhere = (
        repinned(run, replace(run.options.rules, pins=(("A", point),)))
        for point in [(1, 0), (0.5, 0), (0, 1)]
    )
    assert (at_node.result.status, at_node.result.length) == ("optimal", 3)
    assert (mid_edge.result.status, mid_edge.result.length) == ("feasible", 3)
    assert elsewhere is None
    assert repinned(at_node, run.options.rules).result.status == "feasible"
