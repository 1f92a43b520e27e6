from dataclasses import replace

import numpy as np
import pytest
import shapely
from hypothesis import HealthCheck, assume, given, settings
from hypothesis import strategies as st

from spdp_gui.layout.blocks import blocks
from spdp_gui.layout.checks import find_obstacles, find_problems
from spdp_gui.layout.generate import random_layout
from spdp_gui.layout.graph.borders import border_graph
from spdp_gui.layout.graph.gaps import needed_aisle_width
from spdp_gui.layout.graph.lanes import guide_graph
from spdp_gui.layout.rectangles import Rectangle, from_rectangles
from spdp_gui.layout.rules import Rules, Shape
from spdp_gui.results.check import TrackError, check_track
from spdp_gui.results.records import Algorithm, Options, ReasonKind
from tests.floors import drawn, small_floors
from tests.solver.brute import shortest, solved
from tests.solver.test_against_brute_force import assert_is_answer
from tests.solver.test_reasons import reason_for


def floor(*rectangles):
    return from_rectangles([Rectangle(*r) for r in rectangles], snap=0)[0]


def lanes(layout, **rules):
    """The lanes, with those in one line joined."""
    graph = guide_graph(layout, Rules(**rules))
    lines = shapely.line_merge(shapely.MultiLineString(list(map(graph.segment, graph.lanes))))
    found = (line.simplify(0).coords for line in shapely.get_parts(lines))
    return sorted(min(list(points), list(points)[::-1]) for points in found)


def sides(layout, graph):
    return {graph.segment(e): edge.cells for e, edge in enumerate(graph.edges)}


def shapes(layout):
    boxes = list(blocks(layout.grid, layout.xs, layout.ys))
    return [
        shapely.union_all([shapely.box(*box) for cell, box in boxes if cell == k])
        for k in range(len(layout.cells))
    ]


SIX = floor(
    *((f"{i}{j}", 13 * i, 13 * j, 13 * i + 10, 13 * j + 10) for i in (0, 1, 2) for j in (0, 1))
)


@given(st.integers(0, 999), st.sampled_from([0, 5_400_000.25]))
@settings(max_examples=12)
def test_a_packed_floor_that_is_given_aisles_gets_its_borders_back_as_lanes(seed, far):
    packed, rng = random_layout(14, seed), np.random.default_rng(seed)
    packed = replace(packed, xs=np.multiply(packed.xs, 5) + far, ys=np.multiply(packed.ys, 5))
    graph, halves = border_graph(packed), {}
    squares = np.kron(packed.grid, np.ones((10, 10), np.int16))
    for e in (e for e, edge in enumerate(graph.edges) if len(edge.cells) == 2):
        (x1, y1), (x2, y2) = ((round(2 * (x - far)), round(2 * y)) for x, y in graph.segment(e))
        half = halves.setdefault((x1, None) if x1 == x2 else y1, rng.integers(2, 5))
        squares[max(y2 - half, 0) : y1 + half, max(x1 - half, 0) : x2 + half] = -1
    xs, ys = (np.arange(count + 1) / 2 for count in squares.shape[::-1])
    layout = replace(packed, xs=xs + far, ys=ys, grid=squares)
    assert sides(layout, guide_graph(layout, Rules(aisle_width=4))) == sides(packed, graph)


@given(
    small_floors(7), st.sampled_from([0.6, 2.5, 6]), st.sampled_from([0.2, 1]), st.integers(0, 9)
)
@settings(max_examples=150)
def test_no_edge_enters_a_cell_and_lanes_keep_their_distance(layout, width, lane_width, pick):
    aisles = tuple(cell.name for cell in layout.cells[pick::3])
    rules = Rules(
        aisle_width=width, aisle_cells=aisles, lane_width=lane_width, aisles_only=pick % 2
    )
    graph = guide_graph(layout, rules)
    cells = [s for s, c in zip(shapes(layout), layout.cells, strict=True) if c.name not in aisles]
    lines = [shapely.LineString(graph.segment(e)) for e in range(len(graph.edges))]
    for line, edge in zip(lines, graph.edges, strict=True):
        assert not any(shapely.relate_pattern(line, cells, "T********"))
        if edge.lane:  # but for its ends, which may be corners of the outer wall
            band = line.buffer(lane_width / 2 - 1e-6, cap_style="flat")
            assert all(shapely.area(shapely.intersection(band, cells)) < 1e-9)
    assert len(shapely.get_parts(shapely.node(shapely.MultiLineString(lines)))) == len(lines)


@pytest.mark.parametrize("shape", Shape)
@given(
    small_floors(3), st.booleans(), st.sampled_from(Algorithm), st.sampled_from(["edge", "node"])
)
@settings(max_examples=30, suppress_health_check=list(HealthCheck))
def test_every_algorithm_finds_on_lanes_what_brute_force_finds(
    shape, layout, only, algorithm, contact
):
    rules = Rules(shape, aisle_width=3, aisle_cells=("C2",), lane_width=0.5, aisles_only=only)
    assume(not find_problems(layout, border_graph(layout), rules))
    assume(len(guide_graph(layout, rules).edges) <= (17 if shape == Shape.NETWORK else 26))
    options = Options("fast" if shape == Shape.NETWORK else algorithm, contact, rules)
    assert_is_answer(*solved(layout, options), shortest(layout, options))


def test_a_lane_runs_straight_past_a_column_and_a_change_of_width():
    layout = floor(
        ("South", 0, 0, 40, 10),
        ("South", 8, 10, 8.6, 10.6),
        ("North", 0, 13, 25, 20),
        ("Recessed", 25, 14, 40, 20),
    )
    assert lanes(layout, aisle_width=4) == [[(0, 11.5), (40, 11.5)]]


def test_a_lane_moves_over_for_what_sticks_out_and_keeps_half_its_width_clear():
    layout = floor(("South", 0, 0, 40, 10), ("South", 8, 10, 9, 11.6), ("North", 0, 13, 40, 20))
    [[(_, y), end]] = lanes(layout, aisle_width=4)
    assert end == (40, y)
    assert 12.1 <= y <= 12.5
    assert lanes(layout, aisle_width=4, lane_width=2) == [
        [(0, 11.5), (7, 11.5)],
        [(10, 11.5), (40, 11.5)],
    ]


def test_side_aisles_that_nearly_face_each_other_make_one_crossing():
    layout = floor(
        ("A", 0, 0, 10, 10), ("B", 13, 0, 30, 10), ("C", 0, 13, 10.4, 25), ("D", 13.4, 13, 30, 25)
    )
    assert {x for lane in lanes(layout, aisle_width=3) for x, _ in lane} == {0, 11.9, 30}


def test_a_gap_narrower_than_a_lane_is_a_wall():
    layout = floor(("A", 0, 0, 10, 10), ("B", 10.4, 0, 20, 10))
    assert lanes(layout, aisle_width=3) == []
    track = solved(layout, Options(rules=Rules(aisle_width=3)))[0].track
    assert sorted(track.points) == [(10.2, 0), (10.2, 10)]


@pytest.mark.parametrize(
    ("picture", "expected"),
    [
        ("AAABBB cccccc DDDEEE", [[(0, 3), (12, 3)]]),
        ("cccccc AAABBB", [[(0, 3), (12, 3)]]),
        ("cccc cAAA cBBB", [[(1, 0), (1, 5), (8, 5)]]),
        (".... AAA. BBB.", [[(0, 5), (7, 5), (7, 0)]]),
    ],
)
def test_corridors_and_aisles_along_the_outer_wall_get_lanes(picture, expected):
    layout = drawn(picture)
    layout = replace(layout, xs=np.multiply(layout.xs, 2), ys=np.multiply(layout.ys, 2))
    rules = {"aisle_cells": ("c",)} if "c" in picture else {"aisle_width": 2}
    assert lanes(layout, **rules) == expected


def test_a_corridor_that_bends_in_the_open_joins_two_buildings():
    layout = floor(
        ("A", 0, 0, 10, 10), ("B", 20, 20, 30, 30), ("c", 10, 4, 26, 6), ("c", 24, 6, 26, 20)
    )
    rules = Rules(aisle_cells=("c",), aisles_only=True)
    track = solved(layout, Options(rules=rules))[0].track
    assert {(10.5, 5), (25, 5), (25, 19.5)} < set(track.points)


def test_the_room_at_the_end_of_a_blind_aisle_fronts_it_and_one_behind_is_named():
    layout = floor(
        ("A", 0, 0, 20, 5), ("B", 0, 8, 20, 13), ("End", 20, 0, 25, 13), ("Back", 25, 0, 30, 13)
    )
    rules = Rules(aisle_width=3, aisles_only=True)
    [problem] = find_obstacles(layout, border_graph(layout), rules)
    assert problem.message == "“Back” fronts no aisle."
    reason = reason_for(layout, Options(rules=rules))
    assert (reason.kind, reason.text) == (ReasonKind.NO_AISLE, problem.message)
    assert problem.cure in [remedy.rules for remedy in reason.remedies]


def test_lanes_go_on_across_a_hall_only_where_they_must():
    halves = [
        (f"{k}{j}", x, 13 * j, x + 10, 13 * j + 10) for k, x in enumerate((0, 20)) for j in (0, 1)
    ]
    layout = floor(*halves)
    assert len(lanes(layout, aisle_width=3)) == 2
    assert lanes(layout, aisle_width=3, aisles_only=True) == [[(0, 11.5), (30, 11.5)]]


def test_gaps_are_measured_and_offered_and_nothing_changes_without_the_setting():
    assert guide_graph(SIX, Rules()) == border_graph(SIX)
    assert needed_aisle_width(SIX, Rules()) == 3
    assert needed_aisle_width(SIX, Rules(aisle_width=3)) is None
    assert needed_aisle_width(floor(("A", 0, 0, 1, 1), ("B", 2, 2, 3, 3)), Rules()) is None
    remedy = reason_for(SIX, Options()).remedies[0]
    assert (remedy.text, remedy.rules.aisle_width) == ("Use gaps of up to 3 m as aisles", 3)
    assert solved(SIX, Options(rules=remedy.rules))[0].length == 36


@pytest.mark.parametrize(
    ("rules", "length"),
    [(Rules(aisle_width=3, ends=((4, 11.5),)), 32), (Rules(ends=((2.5, 0),)), 17.5)],
)
def test_a_dock_may_lie_anywhere_along_a_lane_or_border(rules, length):
    layout = SIX if rules.has_aisles else drawn("AB", xs=(0, 10, 20), ys=(0, 10))
    result, _ = solved(layout, Options(rules=rules))
    assert (result.track.points[0], result.length) == (rules.ends[0], length)


def test_the_final_check_sees_a_lane_that_runs_through_a_cell():
    rules = Rules(aisle_width=3)
    graph = guide_graph(SIX, rules)
    track = solved(SIX, Options(rules=rules))[0].track
    grid = SIX.grid.copy()
    grid[1, 0] = 0
    with pytest.raises(TrackError, match="through a cell"):
        check_track(replace(SIX, grid=grid), graph, Options(rules=rules), track.nodes)
