import json
import math
from dataclasses import replace
from itertools import product

import ezdxf
import networkx as nx
import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from spdp_gui import Flow, InputError, Options, Project, Rules, Vehicle, export, read, travel_of
from spdp_gui.layout.generate import random_layout
from spdp_gui.layout.rules import Contact
from spdp_gui.travel import wording
from tests.floors import drawn
from tests.solver.brute import cases
from tests.travel.helpers import run_of, some_flows


def least_travel_by_brute_force(run):
    """On the track's own points, without the product's sites or distances."""
    layout, graph, rules, track = run.layout, run.graph, run.options.rules, run.result.track
    ways, places = nx.Graph(), {cell.name: set() for cell in layout.cells}
    ways.add_nodes_from(track.points)
    for e, (a, b) in zip(track.edges, track.legs, strict=True):
        middle = (a[0] + b[0]) / 2, (a[1] + b[1]) / 2
        ways.add_weighted_edges_from((end, middle, math.dist(a, b) / 2) for end in (a, b))
        if run.options.contact == Contact.EDGE and math.dist(a, b) >= rules.min_edge - 1e-9:
            for cell in graph.edges[e].cells:
                places[layout.cells[cell].name].add(middle)
    if run.options.contact == Contact.NODE:
        for cell, nodes in zip(layout.cells, graph.cell_nodes, strict=True):
            places[cell.name] = {graph.points[node] for node in nodes} & set(track.points)
    places = {name: at for name, at in places.items() if name not in rules.skipped}
    places |= {name: {point} for name, point in rules.pins}
    flows = [f for f in run.options.flows if f.source in places and f.target in places]
    names = sorted({name for flow in flows for name in (flow.source, flow.target)})
    assume(math.prod(len(places[name]) for name in names) < 30_000)
    far = dict(nx.all_pairs_dijkstra_path_length(ways))

    def travel(at):
        return sum(flow.trips * far[at[flow.source]][at[flow.target]] for flow in flows)

    choices = product(*(places[name] for name in names))
    return min(travel(dict(zip(names, each, strict=True))) for each in choices), travel, places


def assert_stations_are_best(run):
    least, travel_with, places = least_travel_by_brute_force(run)
    travel = travel_of(run)
    assert all(point in places[name] for name, point in travel.stations.items())
    assert travel.loaded == pytest.approx(least) == travel_with(travel.stations)
    assert sum(load * math.dist(*half) for half, load in travel.loads.items()) == pytest.approx(
        least
    )
    assert travel.on_all_borders <= least + 1e-9
    assert travel.empty[0] <= travel.empty[1] + 1e-6


@given(st.booleans().flatmap(lambda network: cases(network=network)), st.integers(0, 99))
@settings(max_examples=50)
def test_stations_match_brute_force_under_any_rules(case, seed):
    layout, options = case
    run = run_of(layout, replace(options, flows=some_flows(layout, seed)))
    assume(run.result.track and run.options.flows)
    assert_stations_are_best(run)


@given(st.integers(0, 999), st.sampled_from(["path", "loop", "network"]), st.sampled_from(Contact))
@settings(max_examples=12)
def test_stations_match_brute_force_on_floors_of_ten_cells(seed, shape, contact):
    layout = random_layout(10, seed)
    run = run_of(layout, Options("fast", contact, Rules(shape), flows=some_flows(layout, seed)))
    assume(run.result.track)
    assert_stations_are_best(run)


def row_of_three(unit="m", **options):
    """The track runs along the bottom, with stations at 50, 150 and 250."""
    layout = replace(drawn("ABC", xs=(0, 100, 200, 300), ys=(0, 900)), unit=unit)
    rules = Rules(required=(((0, 0), (300, 0)),), **options.pop("rules", {}))
    flows = Flow("A", "C", 10), Flow("B", "C", 30)
    return run_of(layout, Options(rules=rules, flows=flows, **options))


def test_the_figures_of_a_floor_that_can_be_worked_by_hand():
    travel = travel_of(row_of_three(vehicle=Vehicle(2, 40, 0.5)))
    assert travel.stations == {"A": (50, 0), "B": (150, 0), "C": (250, 0)}
    assert (travel.trips, travel.loaded, travel.empty) == (40, 5000, pytest.approx((5000, 5000)))
    assert travel.vehicles == pytest.approx([(10_000 / 2 + 40 * 40) / 1800] * 2)
    assert travel.peak == 40
    assert sorted(map(sorted, travel.busiest)) == [[(150, 0), (200, 0)], [(200, 0), (250, 0)]]
    assert "places to pass" in wording.passing_text(travel)


def test_speed_is_in_metres_whatever_the_floors_unit():
    travel = travel_of(row_of_three("ft", vehicle=Vehicle(1, 0, 1)))
    assert travel.vehicles[0] == pytest.approx(10_000 * 0.3048 / 3600)
    assert wording.facts(travel)["Loaded travel"].startswith("5000 ft an hour")
    assert not wording.passing_text(travel)


def test_flows_of_a_cell_that_is_not_served_are_left_out_with_a_warning():
    travel = travel_of(row_of_three(rules={"skipped": ("A",)}))
    assert (travel.loaded, travel.left_out) == (3000, (Flow("A", "C", 10),))
    assert "1 flow of 10 trips an hour, because the track does not serve “A”" in (
        wording.left_out_text(travel)
    )


def test_exports_use_the_stations_that_the_flows_and_pins_give(tmp_path):
    layout = drawn("AB", xs=(0, 2, 12), ys=(0, 8))
    required = ((0, 8), (0, 0)), ((0, 0), (2, 0))
    run = run_of(layout, Options(rules=Rules(required=required, pins=(("B", (3, 0)),))))

    def stops(flows):
        export(tmp_path / "a.lif", Project(layout, replace(run.options, flows=flows), run))
        [floor] = json.loads((tmp_path / "a.lif").read_text("utf-8"))["layouts"]
        at = {node["nodeId"]: tuple(node["nodePosition"].values()) for node in floor["nodes"]}
        return {
            each["stationName"]: at[each["interactionNodeIds"][0]] for each in floor["stations"]
        }

    assert stops(()) == {"A": (0, 4), "B": (3, 0)}
    assert stops((Flow("A", "B", 1),)) == {"A": (1, 0), "B": (3, 0)}
    export(
        tmp_path / "a.dxf", Project(layout, replace(run.options, flows=(Flow("A", "B", 1),)), run)
    )
    marks = ezdxf.readfile(tmp_path / "a.dxf").query('LWPOLYLINE[layer=="SPDP_STATIONS"]')
    assert sorted(round(np.mean(mark.get_points("x")), 9) for mark in marks) == [1, 3]
    assert read(tmp_path / "a.dxf").project.options.rules == run.options.rules


def test_two_variants_are_compared_in_metres():
    rows = wording.travel_differences(row_of_three(), row_of_three("ft", vehicle=Vehicle(2)))
    assert rows[0][:4] == ("Loaded travel", "5 km an hour", "5000 ft an hour", "70 % less")
    assert rows[1].change == "with another vehicle"


@pytest.mark.parametrize(
    "make",
    [
        lambda: Flow("A", "B", -1),
        lambda: Flow("A", "B", math.nan),
        lambda: Vehicle(speed=0),
        lambda: Vehicle(handling=math.inf),
        lambda: Vehicle(availability=85),
    ],
)
def test_impossible_numbers_are_refused(make):
    with pytest.raises(InputError, match="must be"):
        make()
