import copy
import json
import random
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings

from spdp_gui import Flow, Vehicle
from spdp_gui.errors import InputError
from spdp_gui.formats import project as project_file
from spdp_gui.formats.document import Project, ReadOptions
from spdp_gui.layout.model import Cell, Layout, Unit
from spdp_gui.layout.rules import Contact, Rules, Shape
from spdp_gui.layout.underlay import Underlay
from spdp_gui.results.records import (
    Algorithm,
    Cut,
    CutKind,
    Ending,
    Iteration,
    Options,
    Phase,
    Reason,
    ReasonKind,
    Remedy,
    Result,
    Run,
    Status,
)
from spdp_gui.solver.search import solve
from tests.floors import drawn, worked_example
from tests.formats.helpers import mutated, named_floors, read, refusal, solved

SAMPLES = Path(__file__).parent / "samples"
SAMPLE = SAMPLES / "version-1.spdp"


def load(path):
    """The whole project; any damage is an error."""
    opened = project_file.read(path, ReadOptions())
    if opened.notices:
        raise InputError(" ".join(opened.notices))
    return opened.project


def project_with_a_path():
    """Every rule and an underlay, on a floor that was edited after its run."""
    asked = Options(Algorithm.TREE, Contact.EDGE, Rules(ends=((0.0, 15.0),)), 30.0)
    old = solved(options=asked).run
    track = old.result.track
    cut = Cut(CutKind.SUBTOUR, (0, 1, 5, 4), (0, 1, 3, 7), (0,), "x(1,2) + x(2,6) ≤ 1")
    steps = (
        Iteration(1, Phase.RELAXATION, ((0, 0.5), (3, 1.0)), (cut,), 2, 20.0, None, 0.25),
        Iteration(2, Phase.INTEGER, tuple((e, 1.0) for e in track.edges), (), 0, 25.0, track, 0.5),
    )
    result = Result(Status.OPTIMAL, Ending.PROVEN, track, 25.0, 2, 2, 0.75)
    edited = drawn("AAB A.B CCC", xs=(-1.5, 0, 0.1, 7))
    cells = (Cell("Küche", "#112233"), Cell('塗装 "2"'), Cell("C"), Cell("Not painted"))
    rules = Rules(
        Shape.LOOP,
        blocked=(((0.1, 2.0), (0.1, 3.0)),),
        no_outer_wall=True,
        required=(((0.0, 1.0), (0.1, 1.0)),),
        ends=((7.0, 1.0),),
        skipped=("C",),
        min_edge=0.05,
    )
    return Project(
        replace(edited, cells=cells, unit=Unit.FOOT),
        Options(Algorithm.VIRTUAL_NODE, Contact.NODE, rules, 60.0),
        Run(old.layout, asked, steps, result),
        Underlay((-2.0, 0.0, 8.0, 4.0), b"\x89PNG\r\n", (((0.0, 0.0), (1.0, 0.5)),), 0.3),
    )


def project_with_a_reason():
    layout, options = worked_example(), Options(rules=Rules(no_outer_wall=True))
    remedy = Remedy("Allow the outer wall.", Contact.EDGE, Rules())
    segments, points = (((0.0, 0.0), (15.0, 0.0)),), ((5.0, 10.0),)
    reason = Reason(ReasonKind.CONFLICT, "These conflict.", (0, 3), segments, points, (remedy,))
    result = Result(Status.INFEASIBLE, Ending.PROVEN, None, None, 1, 0, 0.5, reason)
    return Project(layout, options, Run(layout, options, (), result))


@pytest.fixture
def path(tmp_path):
    return tmp_path / "floor.spdp"


def changed(place, value):
    data = holder = json.loads(SAMPLE.read_bytes())
    *steps, last = (int(step) if step.isdigit() else step for step in place.split("."))
    for step in steps:
        holder = holder[step]
    holder[last] = value
    return json.dumps(data)


def test_the_samples_of_version_1_open_whole():
    assert load(SAMPLE) == project_with_a_path()
    assert load(SAMPLES / "version-1-no-path.spdp") == project_with_a_reason()


def test_the_sample_of_version_2_opens_whole():
    project = load(SAMPLES / "version-2.spdp")
    assert (project.layout.angle, len(project.layout.cells)) == (17, 6)
    assert project.options == Options(
        rules=Rules(
            Shape.NETWORK,
            ends=((2, 9.75),),
            aisle_width=4,
            aisle_cells=("Corridor",),
            lane_width=1.2,
            aisles_only=True,
            pins=(("Dispatch", (23.5, 15)),),
            max_length=60,
        ),
        time_limit=3,
        flows=(Flow("Stores", "Saw", 12), Flow("Weld", "Dispatch", 4.5)),
        vehicle=Vehicle(1.5, 45, 0.8),
    )
    assert project.current_run.result.for_travel
    assert project.track.branches == [
        [(2, 9.75), (11.9, 9.75), (23.5, 9.75), (23.5, 15)],
        [(11.9, 9.75), (11.9, 0)],
    ]
    [variant] = project.variants
    assert (variant.name, variant.run.layout) == ("The paper's floor", worked_example())
    assert (variant.run.second_proof.length, len(variant.run.drafts)) == (25, 1)


@pytest.mark.parametrize("make", [project_with_a_path, project_with_a_reason, solved])
def test_a_project_comes_back_whole(path, make):
    project_file.save(make(), path)
    assert load(path) == make()


@pytest.mark.parametrize(
    "options", [Options(), Options(Algorithm.TREE), Options(rules=Rules(no_outer_wall=True))]
)
def test_a_real_run_comes_back_whole(path, options):
    project = Project(worked_example(), options, solve(worked_example(), options))
    project_file.save(project, path)
    assert load(path) == project


@settings(max_examples=40)
@given(layout=named_floors())
def test_any_floor_comes_back(tmp_path_factory, layout):
    path = tmp_path_factory.getbasetemp() / "round-trip.spdp"
    project_file.save(Project(layout), path)
    assert load(path) == Project(layout)


def test_a_large_floor_makes_a_small_readable_file(path):
    rows, columns = np.indices((500, 500))
    cells = tuple(Cell(f"Küche {k}") for k in range(300))
    layout = replace(Layout.blank(500, 500), grid=rows // 34 * 20 + columns // 25, cells=cells)
    project_file.save(Project(layout), path)
    assert path.stat().st_size < 30_000
    assert '{"name": "Küche 7", "color": "#d9d9d9"}' in path.read_text("utf-8")
    assert load(path).layout == layout


def test_an_editor_may_save_it_in_its_own_way(path):
    text = SAMPLE.read_text("utf-8").replace("\n", "\r\n")
    for encoding in "utf-8-sig", "utf-16":
        assert read(path, text.encode(encoding)).project == project_with_a_path()


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (lambda: changed("version", 3), "newer version of SPDP, in file version 3"),
        (lambda: changed("version", "1"), "no version number"),
        (lambda: changed("format", "other"), "not an SPDP project"),
        (lambda: SAMPLE.read_bytes()[:700], "cut short at line"),
        (lambda: SAMPLE.read_bytes().replace(b'"ft",', b'"ft"'), "damaged at line 6"),
        (lambda: "name,x,y", "not JSON"),
        (lambda: '{"a":' + "[" * 100_000, "damaged"),
        (lambda: changed("layout.unit", "yd"), "layout.unit must be one of m, cm, mm, ft, in"),
        (lambda: changed("layout.xs.1", float("nan")), "layout.xs[1] must be a number"),
        (lambda: changed("layout.xs.1", 99), "column edges must increase"),
        (lambda: changed("layout.grid.0.rows", 10**12), "layout.grid must have 3 rows"),
        (lambda: changed("layout.grid.0.squares", "0*9"), "grid[0] has 9 squares in a row, not 3"),
        (lambda: changed("layout.grid.0.squares", "9*3"), "a cell that does not exist"),
        (lambda: changed("layout.cells.0", {}), "layout.cells[0].name is missing"),
        (lambda: changed("options.rules.ends.0", [1]), "options.rules.ends[0] must be a list of 2"),
    ],
)
def test_a_damaged_project_is_refused_with_the_cause(path, content, cause):
    assert cause in refusal(path, content())


@pytest.mark.parametrize(
    ("place", "value", "cause"),
    [
        ("run.result.route.nodes", [0, 1], "run.result.route is no valid guide path"),
        ("run.result.route.nodes.0", -1, "names a node that does not exist"),
        ("run.result.route.length", 20, "measures 25, not 20"),
        ("run.result.route", None, "is called optimal but has no path"),
        ("run.result.lower_bound", 30, "lower bound above"),
        ("run.result.lower_bound", 20, "does not prove"),
        ("run.result.lower_bound", None, "does not prove"),
        ("run.result.ending", "stopped", "does not prove"),
        ("run.iterations.0.edge_values.0.0", 99, "iterations[0] names an edge that does not"),
        ("run.iterations.0.edge_values.0.1", 7, "not between 0 and 1"),
        ("run.iterations.0.cuts.0.cells.0", 4, "names a cell that does not exist"),
        ("run.iterations.1.best.nodes", [], "iterations[1].best is no valid guide path"),
        ("run.layout.ys.0", -5, "was made for another floor"),
        ("underlay.box.2", -9, "underlay.box must be"),
        ("underlay.image", "?", "underlay.image must be Base64"),
    ],
)
def test_a_damaged_part_is_left_out_and_the_floor_is_kept(path, place, value, cause):
    opened = read(path, changed(place, value))
    assert opened.project == replace(project_with_a_path(), **{place.split(".")[0]: None})
    assert cause in opened.notices[0]
    with pytest.raises(InputError, match="damaged"):
        load(path)


def test_mutated_projects_give_a_project_or_a_plain_error(path):
    rng, refused = random.Random(3), 0
    sources = [json.loads(sample.read_bytes()) for sample in sorted(SAMPLES.glob("*.spdp"))]
    values = [
        None,
        True,
        -1,
        0,
        10**30,
        10**400,
        0.5,
        float("inf"),
        "",
        "\ud800",
        [],
        {},
        [[]],
        [0],
    ]
    for _ in range(700):
        data = holder = copy.deepcopy(rng.choice(sources))
        while True:
            key = rng.choice(list(holder) if isinstance(holder, dict) else range(len(holder)))
            if not holder[key] or not isinstance(holder[key], dict | list) or rng.random() < 0.1:
                break
            holder = holder[key]
        holder[key] = rng.choice(values)
        content = json.dumps(data).encode()
        if rng.random() < 0.25:
            content = mutated(SAMPLE.read_bytes(), rng, [b"9", b"-", b"e9", b"]", b'"'])
        try:
            project = read(path, content).project
        except InputError:
            refused += 1
        else:
            project_file.save(project, path)
            assert load(path) == project
    assert 100 < refused < 600
