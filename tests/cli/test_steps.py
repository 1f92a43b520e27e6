from dataclasses import replace
from pathlib import Path

from spdp_gui import read
from spdp_gui.cli import job
from spdp_gui.solver import drafts
from tests.drawing.runs import paper_run


class Paper:
    run = paper_run()

    def __init__(self, layout, options):
        pass

    def __iter__(self):
        return iter(self.run.iterations)

    def stop(self):
        pass


def test_only_an_export_of_the_steps_runs_the_papers_method(spdp, monkeypatch):
    monkeypatch.setattr(job, "Drafts", None)
    assert spdp("solve floor.csv --export a.spdp --export a.svg").status == 0
    assert read(Path("a.spdp")).project.run.second_proof is None


def test_numbered_pictures_show_the_drafts_and_the_project_keeps_them(spdp, monkeypatch, folder):
    monkeypatch.setattr(drafts, "Search", Paper)
    assert spdp("solve floor.csv --pixels 200 --export a.spdp --export s{n}.png").status == 0
    run = read(Path("a.spdp")).project.run
    assert (len(run.drafts), len(list(folder.glob("s*.png")))) == (3, 4)
    spdp("solve floor.csv --pixels 200 --every-round --export r{n}.png")
    assert len(list(folder.glob("r*.png"))) == len(run.iterations) + 1


def test_a_disagreement_fails_the_command_and_no_file_claims_a_proof(spdp, monkeypatch):
    higher = replace(Paper.run.result, status="feasible", ending="stopped", lower_bound=26.0)
    monkeypatch.setattr(Paper, "run", replace(Paper.run, result=higher))
    monkeypatch.setattr(drafts, "Search", Paper)
    outcome = spdp("solve floor.csv --pixels 200 --export a.svg --export a.gif")
    assert outcome.status == 3
    assert "The two solvers disagree." in outcome.err
    assert "Path of 25 m, not proven shortest." in Path("a.svg").read_text(encoding="utf-8")
