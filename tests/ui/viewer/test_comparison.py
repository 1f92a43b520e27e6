from dataclasses import replace

from spdp_gui.layout.model import Unit
from spdp_gui.layout.rules import Contact, Rules, Shape
from spdp_gui.results.records import Options, Status
from spdp_gui.ui.viewer.comparison import comparison
from spdp_gui.ui.viewer.recording import Recording
from tests.drawing.runs import paper_run

LOOP = Rules(Shape.LOOP)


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
