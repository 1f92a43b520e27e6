from dataclasses import replace

import ezdxf
import pytest
from hypothesis import given, settings

from spdp_gui.formats import table
from spdp_gui.formats.document import Project
from spdp_gui.layout.model import Cell, Layout, Unit
from spdp_gui.layout.rules import Contact, Rules, Shape
from spdp_gui.results.records import Options
from tests.floors import drawn, worked_example
from tests.formats.helpers import PAPER_PATH, borders, named_floors, names, read, solved


@pytest.fixture
def path(tmp_path):
    return tmp_path / "floor.dxf"


def exported(path, project):
    table.write(path, project)
    document = ezdxf.readfile(path)
    audit = document.audit()
    assert not audit.errors
    assert not audit.fixes
    return document


def on(document, layer):
    return list(document.modelspace().query(f'*[layer=="{layer}"]'))


def test_cells_labels_and_path_have_their_layers_and_true_coordinates(path):
    cells = tuple(map(Cell, ["Сварка", "塗装", "Küche", "4"]))
    document = exported(path, solved(replace(worked_example(), cells=cells)))
    assert document.dxfversion >= "AC1024"
    outlines = on(document, "SPDP_CELLS")
    assert [outline.closed for outline in outlines] == [True] * 4
    assert set(outlines[0].get_points("xy")) == {(0, 10), (5, 10), (5, 15), (0, 15)}
    assert [text.dxf.text for text in on(document, "SPDP_LABELS")] == [c.name for c in cells]
    [line] = on(document, "SPDP_PATH")
    assert (line.get_points("xy"), line.closed) == (PAPER_PATH, False)
    assert on(document, "SPDP_CAPTION")[0].dxf.text == "Path of 25 m, not proven shortest."


@pytest.mark.parametrize(
    ("unit", "code", "metric"), [("m", 6, 1), ("mm", 4, 1), ("ft", 2, 0), ("in", 1, 0)]
)
def test_the_header_has_the_unit(path, unit, code, metric):
    header = exported(path, Project(replace(worked_example(), unit=Unit(unit)))).header
    assert (header["$INSUNITS"], header["$MEASUREMENT"]) == (code, metric)


@pytest.mark.parametrize("left", [0, -15, 5e5])
def test_the_first_view_shows_the_floor(path, left):
    document = exported(path, Project(drawn("AB", xs=(left, left + 9, left + 20), ys=(0, 8))))
    view = document.viewports.get("*Active")[0].dxf
    half = view.height * view.aspect_ratio / 2
    assert view.center[0] - half < left < left + 20 < view.center[0] + half < left + 60
    assert view.center[1] - view.height / 2 < 0 < 8 < view.center[1] + view.height / 2


def test_a_loop_is_closed_and_a_single_point_is_marked(path):
    ring = [(0, 0), (1, 0), (1, 1), (0, 1), (0, 0)]
    loop = solved(drawn("AB"), ring, Options(rules=Rules(Shape.LOOP)))
    [line] = on(exported(path, loop), "SPDP_PATH")
    assert (line.get_points("xy"), line.closed) == (ring[:-1], True)
    point = solved(drawn("AB CD"), [(1, 1)], Options(contact=Contact.NODE))
    assert [end.dxf.center for end in on(exported(path, point), "SPDP_PATH_ENDS")] == [(1, 1, 0)]


def test_each_rule_has_a_layer_and_none_disturbs_the_import(path):
    rules = Rules(
        blocked=(((15, 0), (15, 4)),),
        no_outer_wall=True,
        required=(((0, 10), (5, 10)),),
        ends=((15, 15),),
        skipped=("4",),
        min_edge=6,
    )
    document = exported(path, Project(worked_example(), Options(rules=rules)))
    assert on(document, "SPDP_RULE_BLOCKED")[0].get_points("xy") == [(15, 10), (15, 0)]
    counts = {
        "NO_OUTER_WALL": 9,
        "EXISTING_AISLE": 1,
        "FIXED_ENDS": 1,
        "NO_SERVICE": 1,
        "SHORT_EDGES": 9,
    }
    assert {rule: len(on(document, f"SPDP_RULE_{rule}")) for rule in counts} == counts
    opened = read(path)
    assert (opened.project.layout, opened.notices) == (worked_example(), ())
    assert opened.project.options.rules == rules


@pytest.mark.parametrize("angle", [0, 30, 120])
def test_the_rules_come_back_or_are_said_to_be_lost(path, angle):
    layout = replace(worked_example(), angle=angle)
    rules = Rules(Shape.NETWORK, ends=((15, 15),), aisle_cells=("Küche \\U+0041 ^J",), lane_width=2)
    document = exported(path, Project(layout, Options(contact=Contact.NODE, rules=rules)))
    project = read(path).project
    [end] = project.options.rules.ends
    assert project.layout.to_drawing(end) == pytest.approx(layout.to_drawing((15, 15)))
    assert replace(project.options.rules, ends=rules.ends) == rules
    assert project.options.contact == Contact.NODE
    document.rootdict["SPDP"].reset([(1, "7b7d7d")])
    document.saveas(path)
    assert "rules must be set again" in read(path).notices[0]


@pytest.mark.parametrize("picture", ["AAA A.A AAA", "AAA ABA AAA", ".A. B.C .D.", "ABA", "A.A BBB"])
def test_holes_courtyards_and_split_cells_come_back(path, picture):
    table.write(path, Project(drawn(picture)))
    assert borders(read(path).project.layout) == borders(drawn(picture))


def test_a_floor_with_nothing_painted_can_be_written(path):
    blank = replace(Layout.blank(3, 2), cells=(Cell("A"),))
    assert not len(exported(path, Project(blank)).modelspace())


def test_a_label_that_was_changed_in_cad_renames_its_cell(path):
    document = exported(path, Project(worked_example()))
    on(document, "SPDP_LABELS")[0].dxf.text = "Stores"
    document.save()
    assert names(read(path)) == ["Stores", "2", "3", "4"]


@settings(max_examples=40)
@given(layout=named_floors())
def test_any_floor_comes_back_the_same(tmp_path_factory, layout):
    path = tmp_path_factory.getbasetemp() / "round-trip.dxf"
    table.write(path, Project(layout))
    opened = read(path)
    back = opened.project.layout
    assert (borders(back), back.cells, back.unit) == (borders(layout), layout.cells, layout.unit)
    assert not opened.notices


@pytest.mark.parametrize("picture", ["AAA A.A AAA", "AAB C.B CDD"])
def test_a_thin_empty_part_is_not_called_a_sliver(path, picture):
    layout = drawn(picture, xs=(0, 10, 10.1, 20), ys=(0, 5, 10, 15))
    table.write(path, Project(layout))
    opened = read(path)
    assert (borders(opened.project.layout), opened.notices) == (borders(layout), ())


@pytest.mark.parametrize(
    ("unit", "xs", "sheet", "ratio"),
    [
        ("m", (1000, 1060), (0.42, 0.297), 200),
        ("mm", (-10, 0), (297, 420), 0.2),
        ("in", (0, 2400), (17, 11), 200),
    ],
)
def test_the_sheet_is_real_paper_with_the_floor_on_it(path, unit, xs, sheet, ratio):
    header = exported(path, Project(replace(drawn("A", xs=xs, ys=(0, 40)), unit=unit))).header
    assert (header["$PLIMMIN"], header["$PLIMMAX"]) == ((0, 0), sheet)
    assert 1 / header["$PSVPSCALE"] == pytest.approx(ratio)
    for corner in ("$EXTMIN", "$EXTMAX"):
        for k in (0, 1):
            assert 0 < header["$PINSBASE"][k] + header[corner][k] / ratio < sheet[k]
