from dataclasses import replace

import numpy as np
import pytest
from hypothesis import HealthCheck, assume, given, settings
from hypothesis import strategies as st

from spdp_gui import InputError, solve
from spdp_gui.layout.generate import random_layout
from spdp_gui.layout.graph.borders import border_graph
from spdp_gui.layout.rules import Rules, Shape
from spdp_gui.results.check import TrackError, check_track
from spdp_gui.results.records import Algorithm, Options, Phase, Status
from spdp_gui.results.stations import distances
from spdp_gui.solver.cuts.duals import quick_bound
from spdp_gui.solver.instance import build_instance
from spdp_gui.solver.network.greedy import Greedy
from spdp_gui.solver.network.model import ArcModel
from spdp_gui.solver.parameters import Parameters
from tests.floors import drawn, worked_example
from tests.solver.brute import TINY_LARGE, cases, shortest, solved
from tests.solver.test_against_brute_force import assert_is_answer
from tests.solver.test_reasons import THREE_DEAD_ENDS, reason_for

NETWORK = Options(rules=Rules(Shape.NETWORK))


@given(cases(most=3, network=True))
@settings(max_examples=100, suppress_health_check=list(HealthCheck))
def test_a_network_is_as_short_as_brute_force_finds_also_after_rough_rounds(case):
    expected = shortest(*case)
    assert_is_answer(*solved(*case), expected)
    assert_is_answer(*solved(*case, TINY_LARGE), expected)


def test_rough_rounds_bring_the_bound_of_a_network_near_its_length():
    layout = random_layout(40, 0)
    result, records = solved(layout, NETWORK, Parameters(least_cells_of_large=0))
    assert_is_answer(result, records, solved(layout, NETWORK)[0].length)
    assert max(r.lower_bound for r in records if r.phase == Phase.RELAXATION) > 0.97 * result.length


@pytest.mark.parametrize("rounds", [1, 25])
@given(cases(most=3, network=True))
@settings(max_examples=30, suppress_health_check=list(HealthCheck))
def test_the_cut_loop_is_exact_with_no_help(rounds, case):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(Greedy, "network", lambda *_: None)
        patch.setattr(ArcModel, "first_cuts", lambda _: [])
        answer = solved(*case, Parameters(patience=(rounds,), least_progress=1e9))
    assert_is_answer(*answer, shortest(*case))


@given(cases(most=3, network=True))
@settings(max_examples=30, suppress_health_check=list(HealthCheck))
def test_the_quick_bound_stays_below_the_optimum_and_greedy_networks_are_valid(case):
    layout, options = case
    assume(expected := shortest(*case))
    instance = build_instance(layout, border_graph(layout), options)
    model = ArcModel(instance)
    assert quick_bound(instance) <= expected + 1e-9
    found = [Greedy(model).network(root, instance.costs) for root in model.roots]
    assert any(found)
    for links in filter(None, found):
        assert len(instance.pieces(links)) == 1
        assert instance.reaches_every_demand(links)


@given(st.integers(0, 50))
@settings(max_examples=4)
def test_a_network_comes_first_and_is_no_longer_than_the_path(seed):
    layout = random_layout(22, seed)
    result, records = solved(layout, NETWORK)
    assert records[0].phase == Phase.HEURISTIC
    assert result.status == Status.OPTIMAL
    assert result.length <= solved(layout, Options())[0].length


def test_required_borders_may_close_a_ring_and_distances_take_the_short_way():
    layout = drawn("A", xs=(0, 4), ys=(0, 3))
    graph = border_graph(layout)
    rules = Rules(Shape.NETWORK, required=tuple(map(graph.segment, range(4))))
    result, _ = solved(layout, Options(rules=rules))
    track = result.track
    assert (result.length, result.route, track.dead_ends, track.turns) == (14, None, [], 4)
    assert sorted(distances(graph, track)) == [0, 0, 3, 4, 7]


def test_three_dead_ends_get_a_network_as_their_first_remedy():
    layout = drawn(THREE_DEAD_ENDS)
    remedy = reason_for(layout, Options()).remedies[0]
    assert remedy.text == "Let the track branch into a network"
    track = solved(layout, Options(rules=remedy.rules))[0].track
    assert len(track.dead_ends) == 3
    assert len(track.junctions) == 1
    assert sum(np.abs(np.diff(b, axis=0)).sum() for b in track.branches) == track.length


@pytest.mark.parametrize("algorithm", [Algorithm.TREE, Algorithm.VIRTUAL_NODE])
def test_the_papers_algorithms_decline_and_say_why(algorithm):
    with pytest.raises(InputError, match="cannot branch"):
        solve(worked_example(), replace(NETWORK, algorithm=algorithm))


@pytest.mark.parametrize(
    ("nodes", "origins", "rules", "message"),
    [
        ([5, 1, 2, 6, 7], [0, 1, 3, 3], {}, "in pieces"),
        ([5, 1, 2, 6, 7, 6], [0, 1, 2, 3, 4], {}, "an edge twice"),
        ([5, 1, 2, 6, 7], [], {"ends": ((0, 0),)}, "does not end at"),
        ([5, 1, 2, 6, 7, 3], [0, 1, 2, 3, 2], {"shape": Shape.PATH}, "branches"),
    ],
)
def test_the_final_check_names_a_networks_faults(nodes, origins, rules, message):
    layout, options = worked_example(), Options(rules=replace(NETWORK.rules, **rules))
    with pytest.raises(TrackError, match=message):
        check_track(layout, border_graph(layout), options, nodes, origins)
