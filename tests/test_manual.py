"""The manual's links lead somewhere, and its programs run."""

import re
from pathlib import Path

import pytest

import spdp_gui

ROOT = Path(__file__).resolve().parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(encoding="utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_and_pictures_exist(page):
    for name, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8")):
        target = page.parent / name if name else page
        assert target.exists(), name
        assert not anchor or anchor in anchors(target), anchor


def test_the_api_page_names_the_whole_api_and_its_programs_run(tmp_path, monkeypatch, capsys):
    text = (ROOT / "docs" / "python-api.md").read_text(encoding="utf-8")
    for name in set(spdp_gui.__all__) - {"__version__"}:
        assert f"`{name}" in text
        assert getattr(spdp_gui, name).__name__ == name
    monkeypatch.chdir(tmp_path)
    for program in re.findall(r"```python\n(.*?)```", text, re.DOTALL):
        exec(program, {})
    assert capsys.readouterr().out.splitlines()[0] == re.search(r"# (optimal .*)", text)[1]
    assert (tmp_path / "path.dxf").exists()


def test_plain_strings_stand_for_choices():
    layout, _ = spdp_gui.from_rectangles([spdp_gui.Rectangle("A", 0, 0, 1, 1)], unit="ft")
    assert layout.unit.metres == 0.3048
    with pytest.raises(spdp_gui.InputError, match="shape “ring” is not one of path, loop"):
        spdp_gui.Rules(shape="ring")


def test_plain_strings_stand_for_paths(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("floor.csv").write_text("A,B\n")
    Path("trips.csv").write_text("from,to,trips\nA,B,3\n")
    assert spdp_gui.export("floor.spdp", spdp_gui.read("floor.csv").project) == []
    assert [cell.name for cell in spdp_gui.read("floor.spdp").project.layout.cells] == ["A", "B"]
    assert spdp_gui.read_flows("trips.csv", "AB").flows == (spdp_gui.Flow("A", "B", 3),)
