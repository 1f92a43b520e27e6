from spdp_gui.layout.rules import Rules, Shape
from spdp_gui.results.records import Algorithm, Options
from tests.layout.test_lanes import SIX


def test_gaps_are_a_problem_until_one_click_makes_them_aisles_with_lanes_on_show(user):
    user.load(SIX)
    problems = user.editor.problems
    assert "Gaps of up to 3 m" in problems.list.item(0).text()
    assert "Ready" not in problems.heading.text()
    bare = user.color_at((5.5, 11.2))
    problems.cure.click()
    assert (user.document.rules, user.document.layout) == (Rules(aisle_width=3), SIX)
    assert problems.heading.text() == "✓ Ready to solve"
    assert user.color_at((5.5, 11.2)) != bare


def test_the_aisle_tool_marks_a_corridor_or_measures_a_gap(user):
    user.load("AB.D ccc.", xs=(0, 5, 10, 12.5, 20), ys=(0, 2, 8))
    user.press("A")
    user.drag((3, 1))
    user.drag((11, 5))
    assert user.document.rules == Rules(aisle_width=2.5, aisle_cells=("c",))
    user.drag((3, 1))
    assert user.document.rules.aisle_cells == ()


def test_a_dock_goes_in_mid_lane_and_a_lane_can_be_blocked(user):
    user.load(SIX)
    user.document.set_rules(Rules(aisle_width=3), "")
    user.press("D")
    user.drag((5, 11.4))
    assert user.document.rules.ends == ((5, 11.5),)
    user.drag((5, 11.4))
    user.press("X")
    user.drag((18, 11.5))
    assert user.document.rules == Rules(aisle_width=3, blocked=(((11.5, 11.5), (24.5, 11.5)),))


def test_a_click_far_from_any_border_says_where_a_dock_may_go(user):
    user.load("A", xs=(0, 10), ys=(0, 10))
    said = []
    user.dialogs.answer(lambda box: (said.append(box.text()), box.accept()))
    user.press("D")
    user.drag((5, 5))
    assert said == ["An end must lie on a border or a lane. Click nearer to one."]


def test_the_live_path_and_solve_give_a_network_on_lanes(user, qtbot):
    user.load(SIX)
    rules = Rules(Shape.NETWORK, aisle_width=3, aisles_only=True)
    user.document.set_options(Options(Algorithm.TREE, rules=rules), "")
    user.press("Ctrl+L")
    qtbot.waitUntil(lambda: getattr(user.canvas.backdrop.track, "length", 0) == 36, timeout=30_000)
    user.dialogs.answer(lambda box: box.defaultButton().click())
    user.press("F5")
    qtbot.waitUntil(lambda: user.document.run is not None, timeout=30_000)
    assert user.document.options.algorithm == Algorithm.FAST
    assert user.window.solving.viewer.summary.headline.text() == "Network of 36 m"
