"""The smoke test, for a wheel, a Git URL and the bundle alike. Run it under `xvfb-run`."""

import os
import subprocess
import sys
from pathlib import Path

import ezdxf
import openpyxl
import pytest
from PIL import Image
from pypdf import PdfReader

from environment import ROOT
from spdp_gui.exports import PICTURES
from spdp_gui.formats import table
from spdp_gui.results.records import Algorithm
from spdp_gui.version import __version__
from tests.formats.sheets.books import save_book
from tests.packaging.installations import children, press, wait_for, windows

WRITTEN = [e for f in table.FORMATS if f.layout_writer or f.route_writer for e in f.extensions]
READ = [e for f in table.FORMATS if f.reader for e in f.extensions]


@pytest.fixture
def display():
    if sys.platform != "linux":
        pytest.skip("drives the window with xdotool")
    assert os.environ.get("DISPLAY"), "there is no display: run this under xvfb-run"


def test_the_command_says_its_version_and_refuses_bad_input(installed):
    assert installed.spdp("--version").stdout == f"spdp {__version__}\n"
    assert "does not exist" in installed.spdp("solve", "missing.csv", status=2).stderr


def test_examples_icons_and_manual_are_shipped(installed):
    tracked = subprocess.check_output(
        ["git", "ls-tree", "-rz", "--name-only", "HEAD", "resources", "docs"], cwd=ROOT, text=True
    )
    names = tracked.strip("\0").split("\0")
    assert "docs/index.md" in names
    assert [name for name in names if not (installed.shipped / name).is_file()] == []


@pytest.mark.parametrize("algorithm", list(Algorithm))
def test_each_algorithm_solves_the_worked_example(installed, algorithm):
    answer = installed.solve(installed.example("worked-example"), "--algorithm", algorithm)
    assert (answer["status"], answer["length"]) == ("optimal", 25)


def test_a_floor_with_no_path_is_explained(installed):
    (installed.work / "a.csv").write_text("name,x,y,width,height\nA,0,0,1,1\nB,5,0,1,1\n")
    assert installed.solve("a.csv", status=1)["reason"]["kind"] == "separate"


def test_generated_floors_are_compared(installed):
    for name in "ab":
        installed.spdp("generate", "--cells", "25", "--seed", str(ord(name)), f"{name}.csv")
    results = installed.solve("a.csv", "b.csv")["results"]
    assert [each["status"] for each in results] == ["optimal", "optimal"]
    assert "b.csv" in installed.spdp("solve", "a.csv", "b.csv").stdout


def test_every_format_is_written(installed):
    files = {
        extension: installed.work / f"résumé{extension}" for extension in [*PICTURES, *WRITTEN]
    }
    flags = [f"--export={file.name}" for file in files.values()]
    answer = installed.solve(installed.example("factory"), *flags)
    assert [extension for extension, file in files.items() if not file.stat().st_size] == []
    with Image.open(files[".png"]) as picture, Image.open(files[".gif"]) as animation:
        assert len(picture.convert("RGB").getcolors(1 << 24)) > 100
        assert animation.n_frames > 1
    drawing = ezdxf.readfile(files[".dxf"])
    assert not drawing.audit().has_errors
    assert len(drawing.modelspace().query("LWPOLYLINE")) > len(answer["served"])
    words = " ".join(page.extract_text() for page in PdfReader(files[".pdf"]).pages).split()
    assert answer["served"][0]["cell"] in " ".join(words)


def test_every_format_is_read(installed):
    for extension in set(READ) - {".xlsm", ".xls", ".ods"}:
        installed.spdp("convert", installed.example("worked-example"), f"floor{extension}")
    openpyxl.load_workbook(installed.work / "floor.xlsx").save(installed.work / "floor.xlsm")
    rows = list(openpyxl.load_workbook(installed.work / "floor.xlsx").active.values)
    for extension in ".xls", ".ods":
        save_book(installed.work / f"floor{extension}", rows)
    results = installed.solve(*(f"floor{extension}" for extension in READ))["results"]
    assert [each["length"] for each in results] == [25] * len(READ)


def test_an_old_encoding_is_recognised(installed):
    names = ["Склад готовой продукции", "Сварочный участок", "Окрасочный цех"]
    rows = "".join(f"{name},{x},0,1,1\n" for x, name in enumerate(names))
    (installed.work / "a.csv").write_text(f"name,x,y,width,height\n{rows}", "cp1251")
    assert {each["cell"] for each in installed.solve("a.csv")["served"]} == set(names)


def test_the_window_program_starts(installed):
    with installed.window("--version") as process:
        assert process.wait(60) == 0


def test_the_first_launch_shows_the_example_its_icon_and_the_manual(installed, display):
    with installed.window():
        [window] = wait_for(lambda: windows("^factory"))
        properties = subprocess.check_output(["xprop", "-id", window, "_NET_WM_ICON"])
        assert b"CARDINAL" in properties
        press(window, "F1")
        wait_for(lambda: windows("SPDP Manual"))


def test_the_window_solves_and_its_solver_shows_no_window(installed, display):
    project = installed.work / "plant.spdp"
    installed.spdp("convert", installed.example("worked-example"), project.name)
    before = windows()
    with installed.window(project.name) as process:
        [window] = wait_for(lambda: windows("^plant"))
        wait_for(lambda: children(process))
        press(window, "F5")
        wait_for(lambda: windows(r"^plant.*\*") or windows() - before - {window})
        assert windows() - before == {window}
        solvers = children(process)
        assert not any("spdp-gui" in Path(line[0]).name for line in solvers.values())
        press(window, "ctrl+s")
        result = wait_for(lambda: table.read(project).project.run).result
        assert (result.status, result.track.length) == ("optimal", 25)
        press(window, "ctrl+q")
        assert process.wait(60) == 0
    wait_for(lambda: not any(Path("/proc", pid).exists() for pid in solvers))
