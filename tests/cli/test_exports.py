import json

from tests.drawing.reading import pdf_text


def test_a_report_takes_its_title_author_and_paper(spdp, folder, qapp):
    assert spdp("convert floor.csv a.pdf --title Hall --author Planning --paper a3").status == 0
    text = pdf_text(folder / "a.pdf")
    assert text.startswith("Hall Guide path report · Planning")
    assert "on A3" in text


def test_a_loop_is_exported_one_way(spdp, folder):
    assert spdp("solve floor.csv --shape loop --one-way clockwise --export a.lif.json").status == 0
    [floor] = json.loads((folder / "a.lif.json").read_bytes())["layouts"]
    assert len(floor["edges"]) == len(floor["nodes"])


def test_a_one_way_path_is_refused_before_the_solve(spdp):
    status, out, err = spdp("solve floor.csv --one-way clockwise --export a.xml")
    assert (status, out) == (2, "")
    assert "Only a loop can be one-way" in err
