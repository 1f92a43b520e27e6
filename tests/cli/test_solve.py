from dataclasses import replace
from itertools import pairwise

import pytest
from PIL import Image

from spdp_gui.cli import arguments
from spdp_gui.formats import project as project_file
from spdp_gui.formats.document import Project
from spdp_gui.formats.table import read
from spdp_gui.layout.model import Unit
from spdp_gui.layout.rules import Contact, Rules, Shape
from spdp_gui.results.records import Algorithm, Options
from spdp_gui.version import __version__
from tests.floors import drawn, worked_example
from tests.formats.helpers import solved


def test_version(spdp):
    assert spdp("--version") == (0, f"spdp {__version__}\n", "")


def test_the_choices_are_the_solvers():
    choices = arguments.ALGORITHMS, arguments.CONTACTS, arguments.SHAPES, arguments.UNITS
    assert choices == tuple(map(tuple, (Algorithm, Contact, Shape, Unit)))


def test_json_is_one_object(spdp):
    done = spdp("solve floor.csv --json --contact node --algorithm tree")
    data = done.data
    assert (done.status, data["status"], data["length"], data["reason"]) == (0, "optimal", 15, None)
    assert data["lower_bound"] == pytest.approx(15)
    assert {"iterations", "cuts", "seconds"} < data.keys()
    steps = pairwise(data["path"])
    assert sum(abs(a[0] - b[0]) + abs(a[1] - b[1]) for a, b in steps) == 15
    assert sorted(place["cell"] for place in data["served"]) == ["1", "2", "3", "4"]


def test_one_run_writes_every_export(spdp, folder):
    names = ["a.png", "a.dxf", "a.csv", "a.lif", "a.xml", "a.spdp"]
    done = spdp("solve floor.csv --pixels 640" + "".join(f" --export {name}" for name in names))
    assert (done.status, done.out.splitlines()[0]) == (0, "Path of 25 m, proven shortest.")
    assert all((folder / name).stat().st_size for name in names)
    assert Image.open("a.png").width == 640
    assert (folder / "a.csv").read_text().startswith("step,node,x,y,distance")
    assert read(folder / "a.spdp").project.track.length == 25


def test_no_path_gives_status_1_and_the_reason(spdp, folder):
    done = spdp("solve apart.csv --json --export a.lif --export a.spdp")
    data = done.data
    assert (done.status, data["status"], data["length"], data["path"]) == (
        1,
        "infeasible",
        None,
        [],
    )
    assert data["reason"]["kind"] == "separate"
    assert "a.lif was not written" in done.err
    assert read(folder / "a.spdp").project.run.result.reason.text == data["reason"]["text"]
    assert data["reason"]["text"] in spdp("solve apart.csv").out


def test_negative_coordinates(spdp, folder):
    (folder / "west.csv").write_text("name,x,y,width,height\nA,-2,-1,2,5\nB,0,-1,3,5\n")
    data = spdp("solve west.csv --end -2,4 --block -2,4,0,4 --require -2,-1,0,-1 --json").data
    assert data["length"] == 10
    assert [-2, 4] in (data["path"][0], data["path"][-1])


def test_flags_add_to_or_override_a_projects_options(spdp, folder):
    layout = drawn("abc")
    saved = Rules(Shape.LOOP, blocked=(((0, 0), (1, 0)),), no_outer_wall=True, skipped=("a",))
    options = Options(Algorithm.TREE, Contact.NODE, saved)
    project_file.save(Project(layout, options), folder / "a.spdp")
    flags = "--shape path --outer-wall --skip-cell B --block 2,0,3,0 --min-edge 0.5 --contact edge"
    data = spdp(f"solve a.spdp --json {flags}").data
    assert (data["algorithm"], data["contact"], data["length"]) == ("tree", "edge", 1)
    assert data["rules"] == {
        "shape": "path",
        "blocked": [[[0, 0], [1, 0]], [[2, 0], [3, 0]]],
        "no_outer_wall": False,
        "required": [],
        "ends": [],
        "skipped": ["a", "b"],
        "min_edge": 0.5,
        "aisle_width": 0,
        "aisle_cells": [],
        "lane_width": None,
        "aisles_only": False,
        "pins": [],
        "max_length": None,
    }
    assert spdp("solve a.spdp --json --no-saved-rules").data["rules"]["skipped"] == []


def test_several_files_give_one_table_and_a_bad_one_loses_no_other(spdp, folder):
    done = spdp("solve missing.csv fl*.csv --export {name}.lif apart.csv")
    rows = [line.split()[:4] for line in done.out.splitlines()[:4]]
    assert rows == [
        ["File", "Cells", "Status", "Length"],
        ["missing.csv", "-", "error", "-"],
        ["floor.csv", "4", "optimal", "25"],
        ["apart.csv", "2", "infeasible", "-"],
    ]
    assert (done.status, [file.name for file in folder.glob("*.lif")]) == (2, ["floor.lif"])
    assert "0/3" in done.err
    assert "missing.csv: The file does not exist." in done.err
    done = spdp("solve floor.csv apart.csv --json --quiet --jobs 1")
    results = [(each["file"], each["length"]) for each in done.data["results"]]
    assert (done.status, done.err, results) == (1, "", [("floor.csv", 25), ("apart.csv", None)])


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("", "COMMAND"),
        ("solve", "FILE"),
        ("solve missing.csv", "does not exist"),
        ("solve floor.csv --algorithm best", "invalid choice"),
        ("solve floor.csv --time-limit 0", "above zero"),
        ("solve floor.csv --time-limit nan", "not a number"),
        ("solve floor.csv --snap -1", "below zero"),
        ("solve floor.csv --block 1,2,3", "not two points"),
        ("solve floor.csv --end 1,1", "is on no border"),
        ("solve floor.csv --end 0,0 --shape loop", "cannot have fixed ends"),
        ("solve floor.csv --skip-cell Paint", "no cell called “Paint”"),
        ("solve floor.csv --export a.bmp", "must end in one of"),
        ("solve floor.csv --export nowhere/a.png", "folder does not exist"),
        ("solve floor.csv --export ./floor.csv", "the file being read"),
        ("solve floor.csv --export a.csv --export ./a.csv", "twice"),
        ("solve floor.csv --export a.png --pixels 5", "pixels"),
        ("solve floor.csv apart.csv --export a.png", "{name}"),
        ("solve floor.csv apart.csv --export {name}.csv", "the file being read"),
        ("convert floor.csv floor.csv", "the file being read"),
        ("convert floor.csv a.lif", "needs a solved floor"),
        ("generate --cells 0", "1 or more"),
        ("generate --cells 999999", "5,000"),
    ],
)
def test_bad_input_gets_one_line_and_status_2_before_any_solving(spdp, monkeypatch, words, cause):
    monkeypatch.delattr("spdp_gui.solver.search.Search.__iter__")
    done = spdp(words)
    assert (done.status, done.out, done.err.count("\n")) == (2, "", 1)
    assert cause in done.err


def test_a_fault_of_ours_is_no_traceback(spdp, monkeypatch):
    monkeypatch.delattr("spdp_gui.formats.table.read")
    done = spdp("solve floor.csv")
    assert (done.status, done.err.count("\n"), "AttributeError" in done.err) == (3, 1, True)


def test_convert_goes_through_every_format_and_back(spdp, folder):
    chain = ["floor.csv", "a.dxf", "a.xlsx", "a.tsv", "a.spdp"]
    for source, target in pairwise(chain):
        assert spdp(f"convert {source} {target}") == (0, "", "")
    assert read(folder / "a.spdp").project.layout == worked_example()
    assert spdp("convert floor.csv a.svg").status == 0
    assert "<svg" in (folder / "a.svg").read_text("utf-8")


def test_convert_draws_the_floor_as_it_is_now_and_says_that_rules_are_lost(spdp, folder):
    edited = replace(solved(), layout=drawn("QR"), options=Options(rules=Rules(Shape.LOOP)))
    project_file.save(edited, folder / "a.spdp")
    assert spdp("convert a.spdp a.svg") == (0, "", "")
    assert ">Q<" in (folder / "a.svg").read_text("utf-8")
    assert ".spdp and .dxf keep them" in spdp("convert a.spdp a.csv").err


def test_reading_flags(spdp, folder):
    (folder / "grid.csv").write_text("A,B\n")
    done = spdp("convert grid.csv a.csv --square-size 2.5 --unit ft")
    assert "2 × 1 squares of 2.5 ft" in done.err
    assert (folder / "a.csv").read_text().splitlines()[2] == "B,2.5,0,2.5,2.5,ft"
    spdp("convert apart.csv a.dxf")
    assert "Nothing is drawn on a layer “walls”" in spdp("convert a.dxf b.csv --layers walls").err


def test_generate_is_seeded_and_prints_a_rectangle_table(spdp, folder):
    done = spdp("generate --cells 12 --seed 3")
    assert len({line.split(",")[0] for line in done.out.splitlines()[1:]}) == 12
    assert done.out != spdp("generate --cells 12 --seed 4").out
    assert spdp("generate --cells 12 --seed 3 a.csv") == (0, "", "")
    assert (folder / "a.csv").read_text() == done.out
