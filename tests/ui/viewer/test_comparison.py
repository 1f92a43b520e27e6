from dataclasses import replace

from spdp_gui.layout.model import Unit
from spdp_gui.layout.rules import Contact, Rules, Shape
from spdp_gui.results.records import Options, Status
from spdp_gui.ui.viewer.comparison import comparison
from spdp_gui.ui.viewer.recording import Recording
from tests.drawing.runs import paper_run

LOOP, NETWORK = Rules(Shape.LOOP), Rules(Shape.NETWORK)


def run_of(length, status=Status.OPTIMAL, unit=Unit.METRE, **options):
    run = paper_run()
    result = replace(run.result, status=status, track=replace(run.result.track, length=length))
    layout = replace(run.layout, unit=unit)
    return replace(run, layout=layout, options=Options(**options), result=result)


def comparisons(*runs):
    recordings = [replace(Recording.of(run), number=k + 1) for k, run in enumerate(runs)]
    return [comparison(recording, recordings) for recording in recordings]


def test_a_rule_is_priced_against_the_run_without_it_whichever_came_first():
    texts = comparisons(run_of(63, rules=LOOP), run_of(15, contact=Contact.NODE), run_of(25))
    assert texts[0] == "The loop is 38 m longer than the path of run 3."
    assert texts[2] == "The path is 10 m longer than the path of run 2."


def test_an_unproven_difference_says_so():
    texts = comparisons(run_of(25), run_of(25, Status.FEASIBLE))
    assert texts == ["", "The path is as long as the path of run 1; not both are proven shortest."]


def test_another_version_of_the_floor_is_compared_in_one_unit():
    text = comparisons(run_of(25), run_of(24_000, unit=Unit.MILLIMETRE))[1]
    assert (
        text
        == "The path is 1000 mm shorter than the path of run 1, on another version of the floor."
    )


def test_branching_is_priced_against_the_path_with_the_same_rules():
    walled = Rules(no_outer_wall=True)
    texts = comparisons(
        run_of(20, rules=NETWORK),
        run_of(25),
        run_of(29, Status.FEASIBLE),
        run_of(30, rules=replace(walled, shape=Shape.NETWORK)),
        run_of(30, rules=walled),
        run_of(63, rules=LOOP),
    )
    assert texts[0] == "Branching saves 5 m (20 %) against the path of run 2."
    assert texts[1] == "The path is 5 m longer than the network of run 1."
    assert texts[3] == (
        "Branching saves nothing against the path of run 5. "
        "The network is 10 m longer than the network of run 1."
    )
    assert texts[5] == "The loop is 38 m longer than the path of run 2."


def test_a_network_with_no_path_to_set_it_against():
    network, by_node = run_of(20, rules=NETWORK), run_of(15, contact=Contact.NODE)
    assert comparisons(by_node, network)[1] == "Solve it as a path to see what branching saves."
    none = replace(run_of(0), result=replace(by_node.result, status=Status.INFEASIBLE, track=None))
    assert comparisons(none, network)[1] == "Branching is needed: run 1 proved that no path exists."
