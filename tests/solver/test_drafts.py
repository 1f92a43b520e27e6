import json
from dataclasses import replace

import pytest

from spdp_gui import Options, Rules, export, random_layout, read, solve, with_drafts
from spdp_gui.results.check import check_track
from spdp_gui.results.records import Ending, Status
from spdp_gui.solver import drafts
from spdp_gui.solver.drafts import Drafts, lacks_drafts
from tests.drawing.runs import project_of
from tests.floors import worked_example


@pytest.fixture(scope="module")
def proven():
    return solve(worked_example())


@pytest.fixture(scope="module")
def drafted(proven):
    return with_drafts(proven)


def test_the_drafts_are_the_papers_own_and_follow_the_rounds(proven, drafted):
    paper = solve(proven.layout, Options("tree"))
    assert (proven.drafts, drafted.result) == ((), proven.result)
    assert drafted.iterations == proven.iterations + drafted.drafts
    assert [(d.edge_values, d.cuts) for d in drafted.drafts] == [
        (step.edge_values, step.cuts) for step in paper.iterations
    ]
    assert (drafted.second_proof.status, drafted.second_proof.length) == (Status.OPTIMAL, 25)


def test_which_runs_get_drafts(proven, drafted):
    def with_result(**changes):
        return replace(proven, result=replace(proven.result, **changes))

    assert lacks_drafts(proven)
    for run in (
        drafted,
        replace(proven, layout=random_layout(26, 1)),
        replace(proven, options=Options("tree")),
        with_result(status=Status.FEASIBLE),
        replace(with_result(seconds=2.0), options=Options(time_limit=2)),
    ):
        assert with_drafts(run) is run


def test_stopping_the_drafts_keeps_the_proof(proven):
    search = Drafts(proven)
    search.stop()
    assert list(search) == []
    assert (search.run.result, search.run.second_proof.ending) == (proven.result, Ending.STOPPED)


def test_a_false_proof_is_caught_and_the_shorter_path_kept(proven):
    longer = check_track(proven.layout, proven.graph, proven.options, [4, 5, 1, 2, 6, 7])
    false = replace(proven.result, track=longer, lower_bound=longer.length)
    result = with_drafts(replace(proven, result=false)).result
    assert (result.status, result.ending) == (Status.FEASIBLE, Ending.FAILED)
    assert (result.length, result.lower_bound) == (25, None)
    assert result.failure.startswith("The two solvers disagree.")
    assert "of 30 m, but the paper's method found one of 25 m" in result.failure


def test_a_bound_above_the_proven_path_is_a_disagreement_too(proven):
    result = with_drafts(replace(proven, options=Options(rules=Rules("loop")))).result
    assert (result.status, result.length) == (Status.FEASIBLE, 25)
    assert "finds none shorter than" in result.failure


def test_so_is_finding_no_path(proven, drafted):
    none = replace(drafted.second_proof, status=Status.INFEASIBLE, track=None, lower_bound=None)
    assert "there is none" in drafts._cross_checked(proven, none).failure


def test_the_drafts_are_saved_and_checked_on_reading(drafted, tmp_path):
    file = tmp_path / "a.spdp"
    export(file, project_of(drafted))
    assert read(file).project.run == drafted
    data = json.loads(file.read_bytes())
    assert data["run"]["iterations"][-1]["phase"] == "integer"
    data["run"]["second_proof"]["iterations"] = 99
    file.write_text(json.dumps(data))
    assert "counts drafts that the run does not have" in read(file).notices[0]
