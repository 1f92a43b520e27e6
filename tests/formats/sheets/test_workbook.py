import io
import random
import zipfile

import openpyxl
import pytest
from openpyxl.styles import Font

from spdp_gui.errors import InputError
from spdp_gui.formats.sheets import workbooks
from tests.floors import drawn
from tests.formats.helpers import borders, mutated, names, read, refusal

RECTANGLES = [
    ["Name", "X", "Y", "Width", "Height"],
    [1, 0.1, 0, 0.2, "1,5"],
    ["1.0", 0.3, 0, 1.125, 1.5],
]


@pytest.fixture
def path(tmp_path):
    return tmp_path / "floor.xlsx"


def book(**sheets):
    made = openpyxl.Workbook()
    made.remove(made.active)
    for title, rows in sheets.items():
        page = made.create_sheet(title)
        for row in rows:
            page.append(row)
    return made


def saved(made, change=lambda xml: xml):
    """The workbook's bytes, with a change to the XML of its sheets."""
    whole, changed = io.BytesIO(), io.BytesIO()
    made.save(whole)
    with zipfile.ZipFile(whole) as old, zipfile.ZipFile(changed, "w") as new:
        for name in old.namelist():
            new.writestr(name, change(old.read(name)) if "sheets/" in name else old.read(name))
    return changed.getvalue()


def test_merged_fields_are_painted_and_a_merged_title_is_not(path):
    made = book(Plan=[[], [None, "Hall 2"], [], [None, "A", None, "B"], [], [None, 1, 1.0]])
    for merged in "B2:D2", "B4:C5", "D4:D6":
        made.active.merge_cells(merged)
    made.active["Z900"].font = Font(bold=True)
    assert borders(read(path, saved(made)).project.layout) == borders(drawn("AAB AAB 11B"))


def test_the_sheet_with_rectangles_is_found_and_the_others_are_named(path):
    opened = read(path, saved(book(Notes=[["Read me"]], Floor=RECTANGLES)))
    assert (names(opened), opened.project.layout.xs) == (["1"], (0.1, 0.3, 1.425))
    assert opened.notices == ("The sheet “Floor” was read, and not “Notes”.",)


def test_the_content_counts_and_not_the_extension(path):
    assert names(read(path.with_suffix(".csv"), saved(book(Floor=RECTANGLES)))) == ["1"]
    assert names(read(path, "A,B\nA,B")) == ["A", "B"]


def test_a_huge_merge_or_archive_is_refused(path, monkeypatch):
    made = book(Plan=[["A"]])
    made.active.merge_cells("A1:B2")
    content = saved(made, lambda xml: xml.replace(b'"A1:B2"', b'"A1:XFD100000"'))
    assert "more than 4,000,000 fields" in refusal(path, content)
    monkeypatch.setattr(workbooks, "MAX_UNPACKED_BYTES", 1000)
    assert "unpacks to more than" in refusal(path, saved(made))


def test_mutated_workbooks_give_a_floor_or_a_plain_error(path):
    rng, made, refused = random.Random(2), book(Floor=RECTANGLES), 0
    words = [b"e999", b"-", b"9", b"<v>", b"nan"]
    assert "damaged" in refusal(path, saved(made)[:900])
    for _ in range(60):
        try:
            assert names(read(path, saved(made, lambda xml: mutated(xml, rng, words))))
        except InputError:
            refused += 1
    assert refused > 10
