import pytest

from spdp_gui.layout.checks import ProblemKind, find_problems
from spdp_gui.layout.graph.borders import border_graph
from spdp_gui.layout.graph.places import Places
from spdp_gui.layout.model import Layout
from spdp_gui.layout.rules import Rules, Shape
from tests.floors import drawn, worked_example

TOP = ((0, 15), (5, 15))


def problems(layout, **rules):
    return find_problems(layout, border_graph(layout), Rules(**rules))


def test_a_cell_in_two_pieces_is_named_with_the_place_of_the_smaller():
    [problem] = problems(drawn("AABA"))
    assert problem.message == "“A” is in 2 pieces; one of them is at (3, 0)."
    assert (problem.cell, problem.place, problem.prevents_solving) == (0, (3, 0, 4, 1), True)


def test_an_empty_floor_is_a_problem_and_a_hole_is_none():
    assert [p.kind for p in problems(Layout.blank(3, 3))] == [ProblemKind.EMPTY_FLOOR]
    assert problems(drawn("AAA ABA AAA")) == []


@pytest.mark.parametrize(
    ("rules", "message"),
    [
        ({"shape": Shape.LOOP, "ends": ((0, 0),)}, "loop has no ends"),
        ({"ends": ((1, 1),)}, "(1, 1) is on no border or lane; the nearest place is (0, 1)"),
        ({"ends": ((0, 0), (0, 0))}, "Both ends are fixed at one node"),
        ({"ends": ((0, 0), (20, 0), (0, 15))}, "but 3 are fixed"),
        ({"blocked": (((0, 0), (5, 10)),)}, "horizontal or vertical"),
        ({"blocked": (((1, 1), (4, 1)),)}, "lies on no border"),
        ({"required": (((0, 10), (20, 10)),)}, "does not run along borders all the way"),
        ({"required": (TOP,), "blocked": (TOP,)}, "cannot be both"),
        ({"required": (TOP,), "no_outer_wall": True}, "runs along the outer wall"),
        ({"skipped": ("Nobody",)}, "no cell called “Nobody”"),
        ({"skipped": tuple("1234")}, "Every cell is skipped"),
        ({"min_edge": -1}, "zero or more"),
    ],
)
def test_rules_that_cannot_hold_say_why(rules, message):
    [problem] = problems(worked_example(), **rules)
    assert message in problem.message


def test_a_segment_means_every_edge_it_overlaps_and_forgives_rounding():
    graph = border_graph(worked_example())
    places = Places(graph)
    found = places.edges_along(((15.0001, 14.9999), (3, 15)))
    assert [graph.segment(e) for e in found] == [TOP, ((5, 15), (15, 15))]
    assert places.node_at((19.9999, 0)) == 10
