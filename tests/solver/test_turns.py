from dataclasses import replace

import pytest

from spdp_gui import Options, Rules, read, solve
from spdp_gui.assets import EXAMPLES
from spdp_gui.layout.graph.borders import border_graph
from spdp_gui.layout.rules import Shape
from spdp_gui.results.check import check_track
from spdp_gui.solver.turns import straightened
from tests.floors import drawn

STAIRS = [(0, 0), (1, 0), (1, 1), (2, 1), (2, 2)]
ANYWHERE = Rules(skipped=tuple("ABCD"), ends=((0, 0), (2, 2)))


def straighten(points, rules, floor=None):
    floor = floor or drawn("AB CD")
    graph, options = border_graph(floor), Options(rules=rules)
    track = check_track(floor, graph, options, map(graph.points.index, points))
    found = straightened(floor, graph, options, track)
    assert found.length == track.length
    return found


def test_the_example_is_proven_with_few_turns():
    result = solve(read(EXAMPLES / "factory.csv").project.layout).result
    assert (result.status, result.length, result.lower_bound) == ("optimal", 153, 153)
    assert result.track.turns == 7


def test_stairs_become_one_corner():
    assert straighten(STAIRS, ANYWHERE).turns == 1


@pytest.mark.parametrize(
    "rules",
    [
        replace(ANYWHERE, required=(((1, 0), (1, 1)), ((1, 1), (2, 1)))),
        replace(ANYWHERE, blocked=(((1, 0), (2, 0)), ((1, 2), (2, 2)), ((0, 0), (0, 1)))),
    ],
)
def test_no_rule_is_broken_for_it(rules):
    assert list(straighten(STAIRS, rules).points) == STAIRS


def test_no_cell_loses_its_service():
    through_the_middle = [(0, 0), (1, 0), (1, 1), (1, 2), (2, 2)]
    assert straighten(through_the_middle, ANYWHERE).turns == 1
    assert straighten(through_the_middle, replace(ANYWHERE, skipped=())).turns == 2


@pytest.mark.parametrize("way", [1, -1])
def test_a_free_end_moves(way):
    hook = [(0, 1), (1, 1), (1, 2)][::way]
    assert straighten(hook, Rules(skipped=tuple("BCD"))).turns == 0


def test_a_loop_loses_its_dent():
    dented = [(0, 0), (1, 0), (1, 1), (2, 1), (2, 2), (1, 2), (0, 2), (0, 1), (0, 0)]
    assert straighten(dented, Rules(Shape.LOOP)).turns == 4


def test_a_detour_that_is_a_hair_longer_is_not_taken():
    floor = drawn("AB CD", xs=(0, 1, 2 + 1e-9))
    hook = [(0, 1), (1, 1), (1, 2)]
    assert straighten(hook, Rules(skipped=tuple("BCD"), ends=((0, 1),)), floor).turns == 1
