"""A floor that stands at an angle in its drawing is upright only inside the program."""

import csv
import json
import math
from dataclasses import replace

import ezdxf
import numpy as np
import pytest

from spdp_gui.formats import table
from spdp_gui.formats.document import Project
from tests.floors import worked_example

ANGLE = math.degrees(math.atan2(3, 4))
"""It takes (0, 15) to (-9, 12), and (5, 15) to (-5, 15)."""


@pytest.fixture(autouse=True)
def turned_project(folder):
    table.write(folder / "turned.spdp", Project(replace(worked_example(), angle=ANGLE)))


def test_the_angle_is_saved(folder):
    assert table.read(folder / "turned.spdp").project.layout.angle == ANGLE


def test_flags_results_and_exports_are_in_the_drawings_coordinates(spdp, folder):
    exports = "--export r.csv --export r.lif --export r.dxf"
    data = spdp(f"solve turned.spdp --json --end -9,12 --require -9,12,-5,15 {exports}").data
    upright = spdp("solve floor.csv --json --end 0,15 --require 0,15,5,15").data
    expected = np.array(upright["path"]) @ [[0.8, 0.6], [-0.6, 0.8]]
    assert data["path"] == pytest.approx(expected)
    assert data["rules"]["ends"] == [[-9, 12]]
    assert [-7, 13.5] in [place["point"] for place in data["served"]]

    rows = csv.DictReader((folder / "r.csv").read_text("utf-8-sig").splitlines())
    assert [[float(row["x"]), float(row["y"])] for row in rows] == pytest.approx(expected)
    nodes = json.loads((folder / "r.lif").read_text())["layouts"][0]["nodes"]
    assert {"x": -9, "y": 12} in [node["nodePosition"] for node in nodes]
    [line] = ezdxf.readfile(folder / "r.dxf").modelspace().query("*[layer=='SPDP_PATH']")
    assert np.array(line.get_points("xy")) == pytest.approx(expected)


def test_words_give_the_drawings_coordinates_too(spdp):
    assert "(-9,12)" in spdp("solve turned.spdp --end -9,12").out
    assert "the nearest place is (-9, 12)" in spdp("solve turned.spdp --end -9.5,12").err
