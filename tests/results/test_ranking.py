from dataclasses import replace
from itertools import combinations

from spdp_gui.layout.rules import Contact, Rules
from spdp_gui.results.ranking import best_run
from spdp_gui.results.records import NO_RESULT, Ending, Reason, ReasonKind, Remedy, Status
from tests.drawing.runs import paper_run

PROVEN = paper_run()


def ending_in(**result):
    return replace(PROVEN, result=replace(NO_RESULT, **result))


def stopped(length, bound):
    track = replace(PROVEN.result.track, length=length)
    return ending_in(status=Status.FEASIBLE, track=track, lower_bound=bound)


def no_path(reason):
    return ending_in(status=Status.INFEASIBLE, ending=Ending.PROVEN, reason=reason)


def test_the_better_run_wins_whichever_came_first():
    bare = Reason(ReasonKind.CONFLICT, "")
    helpful = replace(bare, remedies=(Remedy("", Contact.NODE, Rules()),))
    empty = [ending_in(), ending_in(lower_bound=20)]
    undrafted = replace(PROVEN, second_proof=NO_RESULT)
    for rising in (
        [*empty, stopped(30, 24), stopped(25, 20), stopped(25, 24), undrafted, PROVEN],
        [*empty, no_path(None), no_path(bare), no_path(helpful)],
    ):
        for worse, better in combinations(rising, 2):
            assert best_run([worse, better]) is best_run([better, worse]) is better


def test_of_two_proofs_the_later_is_kept_for_its_steps():
    later = replace(PROVEN, iterations=())
    assert best_run([PROVEN, later]) is later
