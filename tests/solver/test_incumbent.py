import math
from itertools import pairwise

import pytest

from spdp_gui.layout.graph.borders import border_graph
from spdp_gui.layout.model import Unit
from spdp_gui.layout.rules import Rules, Shape
from spdp_gui.results.check import TrackError, check_track
from spdp_gui.results.records import Options, Status
from spdp_gui.results.verdict import verdict
from spdp_gui.solver.incumbent import common_step
from spdp_gui.travel.figures import stations
from tests.floors import worked_example
from tests.solver.brute import new_incumbent

BEST = [5, 1, 2, 6, 7]
LONGER = [4, 5, 1, 2, 6, 7]


def offer(incumbent, nodes, length):
    return incumbent.offer([incumbent.graph.edge_between(a, b) for a, b in pairwise(nodes)], length)


@pytest.mark.parametrize(
    ("nodes", "rules", "message"),
    [
        ([], {}, "empty"),
        ([5, 1, 2, 6], {}, "does not serve “4”"),
        ([5, 6, 7], {}, r"leaves the borders at \(5, 10\)"),
        ([1, 0, 4, 5, 1, 2, 6, 7], {}, "visits a point twice"),
        (BEST, {"shape": Shape.LOOP}, "not closed"),
        (BEST, {"no_outer_wall": True}, "outer wall"),
        (BEST, {"blocked": (((6, 15), (7, 15)),)}, "blocked border"),
        (BEST, {"required": (((0, 0), (15, 0)),)}, "leaves out the required border"),
        (BEST, {"ends": ((15, 15),)}, "does not end at"),
        (BEST, {"min_edge": 6}, "does not serve “1”, “3” and “4”"),
    ],
)
def test_the_final_check_names_each_fault(nodes, rules, message):
    layout = worked_example()
    with pytest.raises(TrackError, match=message):
        check_track(layout, border_graph(layout), Options(rules=Rules(**rules)), nodes)


def test_a_route_knows_its_turns_and_where_it_serves():
    layout = worked_example()
    graph = border_graph(layout)
    track = check_track(layout, graph, Options(), BEST)
    assert (track.length, track.turns, track.closed) == (25, 3, False)
    found = [(s.cell, s.point, s.distance) for s in stations(layout, graph, Options(), track)]
    assert found == [
        (0, (5, 12.5), 2.5),
        (1, (10, 15), 10),
        (2, (15, 12.5), 17.5),
        (3, (17.5, 10), 22.5),
    ]


def test_a_path_is_optimal_only_once_the_bound_meets_it():
    incumbent, _ = new_incumbent(worked_example(), Options())
    assert incumbent.result().status == Status.UNKNOWN
    offer(incumbent, LONGER, 30)
    incumbent.raise_bound(20.5)
    assert (incumbent.result().status, incumbent.bound) == (Status.FEASIBLE, 25)
    assert verdict(incumbent.result(), Unit.METRE) == (
        "Path of 30 m, at most 20 % longer than the shortest."
    )
    offer(incumbent, BEST, 25)
    assert verdict(incumbent.result(), Unit.METRE) == "Path of 25 m, proven shortest."


def test_float_noise_does_not_round_a_bound_up_a_whole_step():
    incumbent, _ = new_incumbent(worked_example(), Options())
    incumbent.raise_bound(25 + 1e-6)
    assert incumbent.bound == 25


def test_a_wrong_length_or_bound_is_an_error_and_not_a_result():
    incumbent, _ = new_incumbent(worked_example(), Options())
    with pytest.raises(TrackError, match="measures 25"):
        offer(incumbent, BEST, 24)
    incumbent.raise_bound(30)
    with pytest.raises(TrackError, match="below the bound"):
        offer(incumbent, BEST, 25)


def test_a_path_starts_at_its_first_fixed_end():
    incumbent, _ = new_incumbent(worked_example(), Options(rules=Rules(ends=((20, 10),))))
    offer(incumbent, BEST, 25)
    assert incumbent.best.points[0] == (20, 10)


@pytest.mark.parametrize(
    ("lengths", "step"),
    [([10, 15], 5), ([0.3, 0.1 + 0.1, 1.25], 0.05), ([1, math.pi], 0), ([1, 1.000001], 0)],
)
def test_the_common_step_of_lengths(lengths, step):
    assert common_step(lengths) == pytest.approx(step)
