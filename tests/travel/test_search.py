import math
from dataclasses import replace
from itertools import combinations

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from spdp_gui import Flow, InputError, Options, Project, Rules, read, solve, travel_of
from spdp_gui.formats import project as project_file
from spdp_gui.layout.generate import random_layout
from spdp_gui.layout.graph.lanes import guide_graph
from spdp_gui.results.check import TrackError, check_track
from spdp_gui.results.records import Run
from spdp_gui.results.track import walk
from spdp_gui.results.verdict import verdict
from spdp_gui.solver.designs import DesignSearch, Effort
from spdp_gui.travel.curve import WholeCurve, design_result, design_run, front
from spdp_gui.travel.search.annealing import Origin
from spdp_gui.travel.wording import trade_text
from tests.floors import drawn, worked_example
from tests.solver.brute import cases, shortest
from tests.travel.helpers import run_of, some_flows

BRIEF = Effort(1, rounds=1, curve_passes=((1, Origin.BEST),), curve_lengths=(1, 1.4))


def searched(layout, options, effort=BRIEF):
    sent, graph = [], guide_graph(layout, options.rules)
    result = DesignSearch(layout, graph, options, sent.append, effort).run()
    return Run(layout, options, tuple(each.iteration for each in sent if each.iteration), result)


def limited(options, length):
    return replace(options, rules=replace(options.rules, shape="network", max_length=length))


@given(cases(network=True), st.integers(0, 99), st.sampled_from([0.9, 1, 1.3, 5]))
@settings(max_examples=40)
def test_a_design_keeps_every_rule_and_is_never_optimal(case, seed, share):
    layout, options = case
    least, flows = shortest(layout, options), some_flows(layout, seed)
    assume(flows and least != 0)
    run = searched(layout, limited(replace(options, flows=flows), share * (least or 1)))
    if least is None or share < 1:
        assert run.result.status == "infeasible"
        return
    track = run.result.track
    assert (run.result.status, run.result.lower_bound) == ("feasible", None)
    assert least - 1e-9 <= track.length <= share * least + 1e-9
    assert check_track(layout, run.graph, run.options, track.nodes, track.origins) == track
    assert travel_of(run).loaded <= run.iterations[-1].travel + 1e-9


@pytest.mark.parametrize("length", [6, 8, 11])
def test_the_least_travel_of_all_networks_is_found_on_a_small_floor(length):
    layout = drawn("AB CD", xs=(0, 1, 4), ys=(0, 2, 3))
    flows = Flow("A", "D", 9), Flow("B", "C", 4), Flow("C", "A", 2), Flow("B", "D", 1)
    pins = ("A", (0, 3)), ("D", (1, 0))
    options = limited(Options(rules=Rules(pins=pins), flows=flows), length)
    graph, least = guide_graph(layout, options.rules), math.inf
    for edges in (e for k in range(1, 8) for e in combinations(range(len(graph.edges)), k)):
        if sum(graph.edges[e].length for e in edges) <= length:
            try:
                track = check_track(layout, graph, options, *walk(graph, edges))
            except TrackError:
                continue
            if len(track.edges) == len(edges):
                run = Run(layout, options, (), design_result(track, 0))
                least = min(least, travel_of(run).loaded)
    assert travel_of(searched(layout, options, Effort(rounds=1))).loaded == least


def test_the_final_check_knows_the_limit_and_the_pins():
    run = run_of(worked_example(), Options(rules=Rules("network")))
    track = run.result.track
    missed = next(point for point in run.graph.points if point not in track.points)
    for rule, fault in (
        ({"max_length": 0.999 * track.length}, "may be only"),
        (
            {"pins": (("2", missed),)},
            "misses the station",
        ),
    ):
        options = Options(rules=Rules("network", **rule))
        with pytest.raises(TrackError, match=fault):
            check_track(run.layout, run.graph, options, track.nodes, track.origins)


def test_a_design_of_the_curve_is_a_run_that_can_be_saved(tmp_path):
    layout = random_layout(18, 2)
    options = Options(flows=some_flows(layout, 1))
    curve = searched(layout, WholeCurve.of(options))
    designs = [design_run(curve, each) for each in front(curve.iterations)]
    lengths, travels = zip(*((d.result.length, travel_of(d).loaded) for d in designs), strict=True)
    assert lengths[0] == run_of(layout, replace(options, rules=Rules("network"))).result.length
    assert list(lengths) == sorted(lengths) and travels[-1] < 0.9 * travels[0]
    assert "more track saves" in trade_text(designs[-1], designs[0])
    assert "not proven" in verdict(designs[-1].result, layout.unit)
    project = Project(layout, designs[-1].options, designs[-1])
    project_file.save(project, tmp_path / "a.spdp")
    opened = read(tmp_path / "a.spdp")
    assert (opened.project, opened.notices) == (project, ())


def test_too_little_track_is_proven_so_with_a_remedy_that_works():
    layout, options = worked_example(), limited(Options(flows=(Flow("1", "4", 1),)), 10)
    reason = searched(layout, options).result.reason
    assert reason.text == "No network fits in 10 m of track: the shortest is 25 m."
    assert searched(layout, replace(options, rules=reason.remedies[0].rules)).result.length == 25


def test_a_limit_needs_flows_and_a_network():
    with pytest.raises(InputError, match="needs flows"):
        solve(worked_example(), limited(Options(), 30))
    with pytest.raises(InputError, match="needs a network"):
        solve(worked_example(), Options(rules=Rules(max_length=30), flows=(Flow("1", "4", 1),)))
