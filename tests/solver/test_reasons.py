from dataclasses import replace

import pytest
from hypothesis import HealthCheck, assume, given, settings

from spdp_gui.layout.graph.borders import border_graph
from spdp_gui.layout.graph.lanes import guide_graph
from spdp_gui.layout.rules import Contact, Rules
from spdp_gui.results.records import Options, ReasonKind
from spdp_gui.solver.explain.conflicts import Conflicts, Kind
from spdp_gui.solver.explain.obstacles import find_obstacle
from spdp_gui.solver.explain.reasons import explain
from tests.floors import drawn, worked_example
from tests.solver.brute import cases, shortest, valid_paths

ISLAND = "HHHS HIHS HHHS"
THREE_DEAD_ENDS = "Z...... .C..... ..HHH.. .A...B. X.....Y"


def reason_for(layout, options):
    *_, reason = explain(layout, guide_graph(layout, options.rules), options)
    return reason


def has_path(layout, options):
    return next(valid_paths(layout, options), None) is not None


@pytest.mark.parametrize("contact", Contact)
@pytest.mark.parametrize(
    ("picture", "kind", "words", "shown"),
    [
        (ISLAND, ReasonKind.ENCLOSED, "“I” is enclosed by “H”", "HI"),
        ("AB.C", ReasonKind.SEPARATE, "Gaps of up to 1 m split the floor into 2 pieces", "C"),
        ("AB.. .... ...C", ReasonKind.SEPARATE, "2 separate buildings", "C"),
        (THREE_DEAD_ENDS, ReasonKind.DEAD_ENDS, "three dead ends", "XYZ"),
    ],
)
def test_the_shape_of_the_floor_is_named_and_shown(picture, kind, words, shown, contact):
    layout = drawn(picture)
    reason = reason_for(layout, Options(contact=contact))
    assert reason.kind == kind
    assert words in reason.text
    assert {layout.cells[cell].name for cell in reason.cells} == set(shown)
    assert reason.remedies
    assert all(has_path(layout, Options("fast", r.contact, r.rules)) for r in reason.remedies)


def test_a_conflict_names_its_cells_and_rules_and_offers_only_what_helps():
    reason = reason_for(worked_example(), Options(rules=Rules(no_outer_wall=True)))
    assert reason.text.startswith(
        "No path can run along “1” and “4”, and also keep off the outer wall."
    )
    assert [remedy.text for remedy in reason.remedies] == [
        "Allow the outer wall",
        "Leave “1” unserved",
    ]


def test_node_contact_is_offered_where_it_helps():
    reason = reason_for(worked_example(), Options(rules=Rules(min_edge=6)))
    assert reason.remedies[0].contact == Contact.NODE


@given(cases())
@settings(max_examples=40, suppress_health_check=list(HealthCheck))
def test_a_conflict_is_real_and_minimal_and_each_remedy_works(case):
    layout, options = case
    assume(not has_path(layout, options))
    conflicts = Conflicts(layout, border_graph(layout), options)
    *_, core = conflicts.shrinking()
    assert not has_path(layout, conflicts.keeping(core))
    for dropped in core:
        rest = [requirement for requirement in core if requirement != dropped]
        if any(requirement.kind == Kind.CELL for requirement in rest):
            assert has_path(layout, conflicts.keeping(rest))
    for remedy in reason_for(layout, options).remedies:
        assert len(remedy.rules.skipped) < len(layout.cells)
        assert has_path(layout, replace(options, contact=remedy.contact, rules=remedy.rules))


@given(cases())
def test_an_obstacle_is_claimed_only_where_there_is_no_path(case):
    layout, options = case
    if find_obstacle(layout, border_graph(layout), options):
        assert shortest(layout, options) is None
