import json

import pytest

from spdp_gui.formats import table
from spdp_gui.formats.document import Project
from spdp_gui.results.records import Run
from spdp_gui.results.variants import Variant
from tests.drawing.runs import paper_run
from tests.floors import drawn

RUN = paper_run()
PROJECT = Project(drawn("AB"), variants=(Variant("Сварка", RUN), Variant("B", RUN)))


@pytest.fixture
def file(tmp_path):
    table.write_layout(tmp_path / "hall.spdp", PROJECT)
    return tmp_path / "hall.spdp"


def damaged(file, damage):
    data = json.loads(file.read_bytes())
    damage(data)
    file.write_text(json.dumps(data))
    return table.read(file)


def test_variants_are_saved_whole(file):
    opened = table.read(file)
    assert (opened.project, opened.notices) == (PROJECT, ())


@pytest.mark.parametrize(
    "damage",
    [
        lambda data: data["variants"][0]["run"]["result"]["route"].update(length=1),
        lambda data: data["variants"][0].pop("run"),
    ],
)
def test_a_variant_with_a_damaged_run_keeps_its_floor(file, damage):
    opened = damaged(file, damage)
    bare = Variant("Сварка", Run(RUN.layout, RUN.options))
    assert opened.project.variants == (bare, PROJECT.variants[1])
    assert opened.notices[0].startswith("The variant “Сварка” has lost its result")
    table.write_layout(file, opened.project)
    assert table.read(file).project == opened.project


@pytest.mark.parametrize(
    ("damage", "left", "cause"),
    [
        (lambda data: data["variants"][0].pop("layout"), ["B"], "variants[0].layout is missing"),
        (lambda data: data["variants"][0].update(name=" "), ["B"], "needs a name"),
        (lambda data: data["variants"].insert(0, 7), ["Сварка", "B"], "must be an object"),
        (lambda data: data.update(variants={}), [], "must be a list"),
    ],
)
def test_a_damaged_variant_takes_nothing_else_with_it(file, damage, left, cause):
    opened = damaged(file, damage)
    assert [variant.name for variant in opened.project.variants] == left
    assert opened.project.layout == PROJECT.layout
    assert cause in opened.notices[0]
