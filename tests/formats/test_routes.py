"""The formats that hand a route on, and what all writers have in common."""

import csv
import json
import math
from dataclasses import replace
from xml.etree import ElementTree

import jsonschema
import openpyxl
import pytest
from lxml import etree
from vdma_lif.parser import LIFParser

from spdp_gui.errors import InputError
from spdp_gui.exports import export
from spdp_gui.formats import table
from spdp_gui.formats.adjacency import write_matrix
from spdp_gui.formats.document import Project
from spdp_gui.layout.model import Cell, Unit
from spdp_gui.layout.rules import Contact, Rules, Shape
from spdp_gui.results.records import Options
from tests.floors import drawn, shared_file, worked_example
from tests.formats.helpers import refusal, solved

NAMES = ["=1+1", "<R&D>\x01", "Point-0001", "塗装"]
FLOOR = replace(worked_example(), cells=tuple(map(Cell, NAMES)), unit=Unit.FOOT)
PROJECTS = {
    "path": solved(FLOOR),
    "point": solved(drawn("AB CD"), [(1, 1)], Options(contact=Contact.NODE)),
    "loop": solved(
        drawn("AB"),
        [(0, 0), (1, 0), (1, 1), (0, 1), (0, 0)],
        Options(rules=Rules(Shape.LOOP, skipped=("A",))),
    ),
    "network": solved(
        drawn("AB CD"),
        [(0, 1), (1, 1), (1, 2), (2, 1)],
        Options(rules=Rules(Shape.NETWORK)),
        origins=(0, 1, 1),
    ),
}


def written(path, kind="path"):
    table.write(path, PROJECTS[kind])
    return path


def rows_of(path):
    return list(csv.reader(path.read_text("utf-8-sig").splitlines()))


def test_the_route_table_has_the_running_distance_and_the_cells_served(tmp_path):
    assert rows_of(written(tmp_path / "route.csv")) == [
        ["step", "node", "x", "y", "distance", "unit", "cells served"],
        ["0", "1", "0", "15", "0", "ft", ""],
        ["1", "2", "5", "15", "5", "ft", "'=1+1"],
        ["2", "3", "15", "15", "15", "ft", "<R&D> "],
        ["3", "7", "15", "10", "20", "ft", "Point-0001"],
        ["4", "8", "20", "10", "25", "ft", "塗装"],
    ]
    assert rows_of(written(tmp_path / "route.csv", "point"))[1][-1] == "A; B; C; D"


def test_a_name_is_never_a_formula_in_a_workbook(tmp_path):
    page = openpyxl.load_workbook(written(tmp_path / "route.xlsx")).active
    assert (page["G3"].value, page["G3"].data_type, page["E6"].value) == ("=1+1", "s", 25)


def test_the_adjacency_matrix(tmp_path):
    write_matrix(
        replace(drawn("ABC"), cells=tuple(map(Cell, ["@A", "B", "C"]))), tmp_path / "m.csv"
    )
    assert (tmp_path / "m.csv").read_text() == ",'@A,B,C\n'@A,0,1,0\nB,1,0,1\nC,0,1,0\n"


@pytest.mark.parametrize(
    ("kind", "metres", "stations"),
    [("path", 7.62, 4), ("point", 0, 4), ("loop", 4, 1), ("network", 3, 4)],
)
def test_lif_has_metres_an_edge_each_way_and_a_station_for_each_cell(
    tmp_path, kind, metres, stations
):
    [floor] = json.loads(written(tmp_path / "a.lif", kind).read_bytes())["layouts"]
    at = {node["nodeId"]: tuple(node["nodePosition"].values()) for node in floor["nodes"]}
    legs = {(edge["startNodeId"], edge["endNodeId"]) for edge in floor["edges"]}
    assert legs == {leg[::-1] for leg in legs}
    assert len({edge["edgeId"] for edge in floor["edges"]}) == len(floor["edges"])
    assert sum(math.dist(at[a], at[b]) for a, b in legs) == pytest.approx(2 * metres)
    assert len(floor["stations"]) == stations
    assert all(station["interactionNodeIds"][0] in at for station in floor["stations"])


def test_a_lif_station_is_in_its_cell_and_its_node_on_the_edge_that_serves_it(tmp_path):
    [floor] = json.loads(written(tmp_path / "a.lif").read_bytes())["layouts"]
    station = floor["stations"][0]
    [node] = [each for each in floor["nodes"] if each["nodeId"] in station["interactionNodeIds"]]
    assert station["stationName"] == node["nodeName"] == "=1+1"
    assert station["stationPosition"] == {"x": 0.762, "y": 3.81}
    assert node["nodePosition"] == {"x": 0.762, "y": 4.572}


def test_lif_stations_that_share_a_node_keep_their_own_places(tmp_path):
    [floor] = json.loads(written(tmp_path / "a.lif", "point").read_bytes())["layouts"]
    assert [node["nodeName"] for node in floor["nodes"]] == ["A / B / C / D"]
    assert len({tuple(each["stationPosition"].values()) for each in floor["stations"]}) == 4


def test_lif_has_pick_and_drop_at_the_stations_nodes_and_at_no_other(tmp_path):
    [floor] = json.loads(written(tmp_path / "a.lif").read_bytes())["layouts"]
    stops = {each["interactionNodeIds"][0] for each in floor["stations"]}
    for node in floor["nodes"]:
        actions = [a["actionType"] for a in node["vehicleTypeNodeProperties"][0].get("actions", [])]
        assert actions == (["pick", "drop"] if node["nodeId"] in stops else [])
        assert node["nodeName"]


@pytest.mark.parametrize("name", ["Hall 2.1.lif", "Hall 2.1.lif.json", "Hall 2.1.LIF.JSON"])
def test_lif_has_either_extension(tmp_path, name):
    [floor] = json.loads(written(tmp_path / name).read_bytes())["layouts"]
    assert floor["layoutName"] == "Hall 2.1"


def test_opentcs_has_millimetres_two_way_paths_and_linked_locations(tmp_path):
    model = ElementTree.parse(written(tmp_path / "a.xml")).getroot()
    paths, points = model.findall("path"), {p.get("name") for p in model.findall("point")}
    legs = {(path.get("sourcePoint"), path.get("destinationPoint")) for path in paths}
    assert legs == {leg[::-1] for leg in legs}
    assert {path.get("maxReverseVelocity") for path in paths} == {"0"}
    assert sum(int(path.get("length")) for path in paths) == 2 * 7620
    assert {o.get("name") for o in model.iter("outgoingPath")} == {p.get("name") for p in paths}
    locations = model.findall("location")
    assert [each.get("name") for each in locations] == ["=1+1", "<R&D> ", "Point-0001 (2)", "塗装"]
    assert all(each.find("link").get("point") in points for each in locations)


@pytest.mark.parametrize(("way", "area"), [("clockwise", -1), ("anticlockwise", 1)])
@pytest.mark.parametrize("order", [1, -1])
def test_a_one_way_loop_is_one_ring_in_the_chosen_direction(tmp_path, way, area, order):
    loop = PROJECTS["loop"]
    project = solved(loop.layout, loop.track.points[::order], loop.options)
    for name in ("a.lif", "a.xml"):
        export(tmp_path / name, project, one_way=way)
    [floor] = json.loads((tmp_path / "a.lif").read_bytes())["layouts"]
    at = {node["nodeId"]: tuple(node["nodePosition"].values()) for node in floor["nodes"]}
    legs = [(edge["startNodeId"], edge["endNodeId"]) for edge in floor["edges"]]
    assert sorted(a for a, _ in legs) == sorted(b for _, b in legs) == sorted(at)
    assert sum(at[a][0] * at[b][1] - at[b][0] * at[a][1] for a, b in legs) / 2 == area
    paths = ElementTree.parse(tmp_path / "a.xml").findall("path")
    assert [(path.get("sourcePoint"), path.get("destinationPoint")) for path in paths] == legs


def test_only_a_loop_can_be_one_way_and_only_in_a_known_direction(tmp_path):
    with pytest.raises(InputError, match="on a path, vehicles could not return"):
        export(tmp_path / "a.xml", PROJECTS["path"], one_way="clockwise")
    with pytest.raises(InputError, match="“left” is not one of clockwise, anticlockwise"):
        export(tmp_path / "a.xml", PROJECTS["loop"], one_way="left")
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("kind", PROJECTS)
def test_another_reader_of_lif_finds_all_that_was_written(tmp_path, kind):
    path = written(tmp_path / "a.lif.json", kind)
    assert (
        LIFParser.from_file(path).to_dict()["layouts"] == json.loads(path.read_bytes())["layouts"]
    )


@pytest.mark.parametrize("kind", PROJECTS)
def test_lif_and_opentcs_pass_their_schemas(tmp_path, kind):
    schema = json.loads(shared_file("formats/lif-1.0.0.schema.json").read_bytes())
    jsonschema.validate(json.loads(written(tmp_path / "a.lif", kind).read_bytes()), schema)
    xsd = etree.XMLSchema(file=str(shared_file("formats/opentcs-model-7.0.0.xsd")))
    xsd.assertValid(etree.parse(written(tmp_path / "a.xml", kind)))


@pytest.mark.parametrize("name", ["a.csv", "a.lif", "a.xml"])
def test_a_route_needs_a_current_path(tmp_path, name):
    with pytest.raises(InputError, match="no path to export"):
        table.write(tmp_path / name, Project(FLOOR))
    with pytest.raises(InputError, match="out of date"):
        table.write(tmp_path / name, replace(solved(), options=Options(contact=Contact.NODE)))
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("suffix", [".spdp", ".dxf", ".csv", ".xlsx", ".lif", ".xml"])
def test_a_failed_write_leaves_the_old_file_whole(tmp_path, monkeypatch, suffix):
    def full(_descriptor):
        raise OSError(28, "No space left on device")

    path = tmp_path / f"old{suffix}"
    path.write_text("old")
    monkeypatch.setattr("os.fsync", full)
    with pytest.raises(InputError, match="No space left"):
        written(path)
    assert [file.read_text() for file in tmp_path.iterdir()] == ["old"]


def test_a_file_that_is_no_floor_gets_advice(tmp_path):
    assert "Save the drawing as DXF" in refusal(tmp_path / "a.DWG")
    assert "Floors are read from .spdp, .dxf" in refusal(tmp_path / "a.lif")
    assert "does not exist" in refusal(tmp_path / "a.csv")
    (tmp_path / "b.csv").mkdir()
    assert "is a folder" in refusal(tmp_path / "b.csv")
