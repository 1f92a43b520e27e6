import csv
import json
from xml.etree import ElementTree

import ezdxf
import networkx as nx
import pypdf
import pytest

from spdp_gui import read
from spdp_gui.assets import EXAMPLES

SIX = "".join(f"{i}{j},{13 * i},{13 * j},10,10\n" for i in (0, 1, 2) for j in (0, 1))


@pytest.fixture
def six(folder):
    (folder / "six.csv").write_text(f"name,x,y,width,height\n{SIX}")


def test_a_floor_split_by_gaps_names_the_flag_that_solves_it(spdp, six):
    done = spdp("solve six.csv")
    assert done.status == 1
    assert "What would help: Use gaps of up to 3 m as aisles (--aisle-width 3)." in done.out
    data = spdp("solve six.csv --aisle-width 3 --aisles-only --json").data
    assert (data["status"], data["length"]) == ("optimal", 36)
    assert data["edges"] == [[a, b] for a, b in zip(data["path"], data["path"][1:], strict=False)]


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        ("--aisles-only", "no aisle width is set"),
        ("--aisle-cell Hall", "no cell called “Hall”"),
        ("--aisle-width 3 --lane-width 0", "above zero"),
        ("--aisle-width 3 --aisles-only --require 0,0,10,0", "leaves the lanes"),
        ("--aisle-width 3 --shape network --algorithm tree", "cannot branch"),
    ],
)
def test_aisle_settings_that_cannot_hold_say_why(spdp, six, flags, cause):
    done = spdp(f"solve six.csv {flags}")
    assert (done.status, cause in done.err) == (2, True)


def test_every_export_carries_the_branches_of_the_example_plant(spdp, folder):
    source = EXAMPLES / "plant-with-aisles.spdp"
    (folder / "plant.spdp").write_bytes(source.read_bytes())
    exports = " ".join(f"--export a.{e}" for e in ("dxf", "csv", "lif", "xml", "pdf", "spdp"))
    data = spdp(f"solve plant.spdp --json {exports}").data
    assert (data["status"], data["length"], data["path"]) == ("optimal", 152, [])
    assert len(data["served"]) == 17
    built = {frozenset(map(tuple, edge)) for edge in data["edges"]}

    space = ezdxf.readfile("a.dxf").modelspace()
    lines = [line.get_points("xy") for line in space.query("LWPOLYLINE[layer=='SPDP_PATH']")]
    assert {frozenset(pair) for line in lines for pair in nx.utils.pairwise(line)} == built
    assert len(space.query("CIRCLE[layer=='SPDP_JUNCTIONS']")) == 4
    assert read(folder / "a.dxf").project.layout.areas == read(source).project.layout.areas

    rows = list(csv.DictReader((folder / "a.csv").read_text("utf-8-sig").splitlines()))
    points = [(float(row["x"]), float(row["y"])) for row in rows]
    assert {
        frozenset((points[int(r["from step"])], points[int(r["step"])])) for r in rows[1:]
    } == built
    assert [row["kind"] for row in rows].count("junction") == 4

    [lif] = json.loads((folder / "a.lif").read_text("utf-8"))["layouts"]
    roads = nx.DiGraph((edge["startNodeId"], edge["endNodeId"]) for edge in lif["edges"])
    assert nx.is_strongly_connected(roads)
    assert (len(roads), sum(degree > 2 for _, degree in roads.out_degree)) == (len(lif["nodes"]), 4)
    paths = ElementTree.parse("a.xml").findall("path")
    assert sum(int(path.get("length")) for path in paths) == 2 * 152_000

    text = " ".join(pypdf.PdfReader("a.pdf").pages[0].extract_text().split())
    assert "4 junctions and 6 dead ends" in text
    saved = read(folder / "a.spdp")
    assert saved.notices == ()
    assert set(map(frozenset, saved.project.track.legs)) == built


def test_a_path_that_cannot_cover_the_spurs_is_offered_a_network_once_and_first(spdp, folder):
    (folder / "plant.spdp").write_bytes((EXAMPLES / "plant-with-aisles.spdp").read_bytes())
    lines = spdp("solve plant.spdp --shape path").out.splitlines()
    assert [line for line in lines if "would help" in line] == [
        "What would help: Let the track branch into a network (--shape network).",
        "What would help: Allow borders that are no aisles (--no-aisles-only).",
    ]
