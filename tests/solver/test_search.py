import subprocess
import sys
import threading
import time

import pytest

import spdp_gui
from spdp_gui.layout.generate import random_layout
from spdp_gui.results.records import Algorithm, Ending, Options, Phase, ReasonKind, Status
from spdp_gui.solver.process import parent
from spdp_gui.solver.search import Search, solve
from tests.floors import drawn, worked_example


@pytest.fixture
def children(monkeypatch):
    """Every process that the solver starts. None may outlive the test."""
    started, real = [], subprocess.Popen
    parent.cool_down()

    def start(*args, **kwargs):
        started.append(real(*args, **kwargs))
        return started[-1]

    monkeypatch.setattr(parent.subprocess, "Popen", start)
    yield started
    parent.cool_down()
    assert all(child.poll() is not None for child in started)


def test_solve_is_silent_and_streams_the_heuristic_then_the_cut_loop(children, capfd):
    seen = []
    run = solve(random_layout(20, 1), on_iteration=seen.append)
    assert (run.result.status, run.result.ending) == (Status.OPTIMAL, Ending.PROVEN)
    assert tuple(seen) == run.iterations
    assert [record.number for record in seen] == list(range(1, len(seen) + 1))
    assert [record.phase for record in seen[:2]] == [Phase.HEURISTIC, Phase.RELAXATION]
    assert run.result.cuts == sum(record.rows_added for record in seen) > 0
    assert capfd.readouterr() == ("", "")


def test_stop_keeps_the_best_path_and_its_bound(children):
    search = Search(random_layout(250, 1), Options())
    for record in search:
        if record.best:
            threading.Thread(target=search.stop).start()
    result = search.run.result
    assert (result.status, result.ending) == (Status.FEASIBLE, Ending.STOPPED)
    assert 0 < result.lower_bound < result.length


def test_the_time_limit_ends_a_solve_that_cbc_would_not(children):
    result = solve(random_layout(150, 1), Options(Algorithm.TREE, time_limit=1)).result
    assert (result.status, result.ending, result.track) == (Status.UNKNOWN, Ending.TIME_LIMIT, None)


def test_a_crashed_solver_says_so_and_keeps_what_it_found(children):
    result = solve(random_layout(250, 1), on_iteration=lambda _: children[0].kill()).result
    assert (result.status, result.ending) == (Status.FEASIBLE, Ending.FAILED)
    assert "process ended unexpectedly" in result.failure


def test_leaving_the_stream_early_ends_the_child(children):
    stream = iter(Search(random_layout(250, 1), Options()))
    next(stream)
    stream.close()
    assert children[0].poll() is not None


def test_a_spare_that_died_is_replaced(children):
    parent.warm_up()
    children[0].kill()
    children[0].wait()
    assert solve(worked_example()).result.length == 25


def test_no_path_comes_with_its_reason(children):
    result = solve(drawn("AB.C")).result
    assert (result.status, result.ending) == (Status.INFEASIBLE, Ending.PROVEN)
    assert (result.reason.kind, result.failure) == (ReasonKind.SEPARATE, "")


def test_a_floor_with_a_problem_is_refused_before_any_process_starts(children):
    with pytest.raises(spdp_gui.InputError, match="“A” is in 2 pieces"):
        solve(drawn("ABA"))
    assert children == []


def test_a_script_needs_no_main_guard_and_may_sit_beside_any_file(tmp_path):
    (tmp_path / "work").mkdir()
    (tmp_path / "work" / "numpy.py").write_text("raise SystemExit(3)")
    (tmp_path / "script.py").write_text(
        "import spdp_gui as s\nprint(s.solve(s.random_layout(5, 0)).result.status)"
    )
    command = [sys.executable, tmp_path / "script.py"]
    assert subprocess.check_output(command, cwd=tmp_path / "work", text=True) == "optimal\n"


@pytest.mark.parametrize("ending", ["time limit", "stop"])
def test_a_proof_that_is_waiting_for_a_slow_caller_is_kept(children, monkeypatch, ending):
    search = Search(worked_example(), Options(time_limit=1000))
    for _ in search:
        children[0].wait()
        while not children[0].stdout.closed:  # until all that it sent has been heard
            time.sleep(0.01)
        if ending == "stop":
            search.stop()
        else:
            monkeypatch.setattr(time, "perf_counter", lambda: 1e12)
    assert (search.run.result.status, search.run.result.length) == (Status.OPTIMAL, 25)
