import random

import pytest
from hypothesis import given, settings

from spdp_gui.errors import InputError
from spdp_gui.formats import table
from spdp_gui.formats.document import Project
from spdp_gui.formats.sheets.floors import read_pasted, table_text
from spdp_gui.layout.model import Unit
from tests.floors import worked_example
from tests.formats.helpers import borders, mutated, named_floors, names, read, refusal

HEADER = "name,x,y,width,height\n"
CLEAN = HEADER + "Küche,0,0,1250.5,10\n1,1250.5,0,2.25,10\n1,-3,10,1255.75,0.5\n"
GERMAN = CLEAN.replace(",", ";").replace(".", ",")


@pytest.fixture
def path(tmp_path):
    return tmp_path / "floor.csv"


def test_the_clean_table_has_its_exact_coordinates(path):
    opened = read(path, CLEAN)
    layout = opened.project.layout
    assert (layout.xs, layout.ys) == ((-3, 0, 1250.5, 1252.75), (0, 10, 10.5))
    assert layout.grid.tolist() == [[-1, 0, 1], [1, 1, 1]]
    assert (names(opened), opened.notices) == (["Küche", "1"], ())


FORMS = {
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "UTF-16": CLEAN.replace(",", "\t").encode("utf-16"),
    "UTF-16 with no mark": CLEAN.encode("utf-16-be"),
    "UTF-32": CLEAN.encode("utf-32"),
    "Windows": GERMAN.replace("\n", "\r\n").encode("cp1252"),
    "old Mac": CLEAN.replace("\n", "\r").encode("mac_roman"),
    "DOS": CLEAN.encode("cp850") + b"\x1a",
    "doubled returns": CLEAN.replace("\n", "\r\r\n"),
    "decomposed accent": CLEAN.replace("ü", "u\u0308"),
    "declared delimiter": "sep=;\n" + GERMAN,
    "semicolons with points": CLEAN.replace(",", ";"),
    "each line in one field": "".join(f'"{line}"\r\n' for line in CLEAN.splitlines()),
    "empty fields after each line": CLEAN.replace("\n", ";;\n"),
    "bars": CLEAN.replace(",", "|"),
    "spaces": CLEAN.replace(",", "   "),
    "thousands": GERMAN.replace("125", "1.25"),
    "thousands by spaces": GERMAN.replace("125", "1\u202f25"),
    "Swiss thousands": CLEAN.replace("125", "1’25"),
    "quoted thousands": CLEAN.replace("1250.5", '"1,250.5"'),
    "quoted decimal commas": CLEAN.replace("2.25", '"2,25"'),
    "title": "Plant 2, hall B; draft\nName of planner:,,\n\n" + CLEAN,
    "comments": "# floor\n" + CLEAN + "# end, at last\n",
    "empty rows": CLEAN.replace("\n", "\n\n,,,,\n \n"),
    "empty first column": "".join(f",{line},,\n" for line in CLEAN.splitlines()),
    "letter case": CLEAN.replace(HEADER, "NAME,X,Y,Width,HEIGHT\n"),
    "stray spaces": CLEAN.replace(",", " ,\xa0").replace("\n", " \u200b\n"),
    "other headings": CLEAN.replace(HEADER, "Department,Left,Bottom,W,Depth\n"),
    "German headings": GERMAN.replace("name;x;y;width;height", "Abteilung;X;Y;Breite;Höhe"),
    "units in headings": CLEAN.replace(HEADER, "name,x (m),y [m],width_m,height in m\n"),
    "units after numbers": CLEAN.replace(",10\n", ",10 m\n"),
    "name as a float": CLEAN.replace("\n1,-3", "\n1.0,-3"),
    "name as a formula": CLEAN.replace("\n1,-3", '\n="1",-3'),
    "exponent and signs": CLEAN.replace("1250.5", "+1.2505E+03").replace("-3", "−3"),
    "repeated header": CLEAN.replace("\n1,-3", f"\n{HEADER}1,-3"),
    "repeated row": CLEAN + "Küche,0,0,1250.5,10\n",
    "total": CLEAN + "Total,,,2508.5,\n",
    "total of every column": CLEAN + "Total,1247.5,10,2508.5,20.5\n",
    "reordered and extra columns": "id,height,width,notes,y,x,name\n"
    '7,10,1250.5,"a, b",0,0,Küche\n8,10,2.25,,0,1250.5,1\n9,.5,1255.75,,10,-3,1',
}


@pytest.mark.parametrize("form", FORMS)
def test_a_table_as_people_save_it_gives_the_same_floor(path, form):
    assert read(path, FORMS[form]).project == read(path, CLEAN).project


@pytest.mark.parametrize(
    ("page", "words"),
    [
        ("cp1252", "Værksted Køkken"),
        ("cp1250", "Łódź główna"),
        ("cp1250", "Svařovna Montáž"),
        ("cp1254", "Döküm İşleme"),
        ("cp1251", "Сварка Склад"),
        ("cp1253", "Συγκόλληση Βαφή"),
        ("cp932", "溶接 組立ライン"),
        ("gbk", "焊接 装配车间"),
        ("cp949", "용접 조립라인"),
    ],
)
def test_a_code_page_is_guessed_and_the_guess_is_said(path, page, words):
    rows = "".join(f"{word},{k},0,1,1\n" for k, word in enumerate(words.split()))
    opened = read(path, (HEADER + rows).encode(page))
    assert names(opened) == words.split()
    assert "code page" in opened.notices[0]


def test_a_given_encoding_is_used(path):
    opened = read(path, f"{HEADER}ריתוך,0,0,1,1".encode("cp1255"), encoding="cp1255")
    assert (names(opened), opened.notices) == (["ריתוך"], ())
    assert "no text encoding called “klingon”" in refusal(path, encoding="klingon")


def test_sides_are_added_in_decimal(path):
    assert read(path, HEADER + "A,0.1,0,0.2,1\n").project.layout.xs == (0.1, 0.3)


@pytest.mark.parametrize(
    ("rows", "width"),
    [("A;0;0;1.250;2,5", 1250), ("A;0;0;1,250;2", 1.25), ("A;0;0;1.250;2.5", 1.25)],
)
def test_other_numbers_show_what_a_mark_means(path, rows, width):
    assert read(path, HEADER.replace(",", ";") + rows).project.layout.xs == (0, width)


def test_the_unit_comes_from_the_table_unless_it_is_given(path):
    content = "name,x (mm),y (mm),width (mm),height (mm)\nA,0,0,5,5"
    assert read(path, content).project.layout.unit == Unit.MILLIMETRE
    opened = read(path, HEADER + ",[ft],[ft],[ft],[ft]\nA,0,0,5,5")
    assert (opened.project.layout.unit, opened.notices) == (Unit.FOOT, ())
    assert read(path, unit=Unit.INCH).project.layout.unit == Unit.INCH


def test_snapping_is_said_and_can_be_set(path):
    opened = read(path, HEADER + "A,0,0,500,10\nB,500.05,0,499.95,10")
    assert (opened.project.layout.xs, len(opened.notices)) == ((0, 500, 1000), 1)
    assert read(path, snap=0).project.layout.xs == (0, 500, 500.05, 1000)


def test_a_row_with_only_a_name_is_left_out_with_a_notice(path):
    assert "row 5 (“Stores”)" in read(path, CLEAN + "Stores,,,,\n").notices[0]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (HEADER + "A,0,0,five,5", "Row 2: the width of “A” is “five”, which is not a number"),
        (HEADER + "\n\nA,0,0,5", "Row 4: the height of “A” is missing"),
        (HEADER + "A,0,nan,5,5", "Row 2: the y of “A” is “nan”"),
        (HEADER + "A,1e999,0,5,5", "Row 2: the x of “A” must be within"),
        (HEADER + "A,0,0,-5,5", "Row 2: the width of “A” is -5, but must be above zero"),
        (HEADER + ",0,0,5,5", "Row 2 has a rectangle with no name"),
        (HEADER + "#REF!,0,0,5,5", "Row 2 has the formula error #REF!"),
        (HEADER + "A,0,0,2,5,5", "Row 2 has 6 fields, but the header has 5"),
        (HEADER + 'A,0,0,"1,250",5', "Row 2: the width of “A” is “1,250”, where “,” may mark"),
        ("name;x;y;width;height\nA;0;0;1.250;5", "may mark decimals or thousands"),
        (HEADER + 'A,0,0,1,1\n"B,1,0,1,1\nC,2,0,1,1', "Row 3 has a quotation mark"),
        (HEADER + "A,0,0,5,5\nB,4,4,5,5", "“A” and “B” overlap at (4, 4)"),
        (HEADER + "A,0,0,5 m,5 ft", "mixes the units ft and m"),
        (HEADER, "no rectangles follow the header"),
        ("name,x,y,width,hieght\nA,0,0,5,5", "row 1 has no column called “height”"),
        ("X,Y\n1,2", "no column called “name”, “width” and “height”"),
        ("name,x,y,x,width,height\nA,0,0,0,5,5", "two columns called “x”"),
        ("A,0,0,5,5\nB,5,0,5,5", "does not say which columns"),
        ("a,b,c,d,e\nA,0,0,5,5\nB,5,0,5,5", "does not say which columns"),
        ("just some words\nand more", "No row has fields"),
        (CLEAN.replace("\n1,", "\nÄÖ,").encode() + b"\xe9,0,20,1,1", "line 5 has a letter"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR" + bytes(range(256)), "binary data"),
        (b"\xd0\xcf\x11\xe0old", "workbook is damaged"),
        ("", "is empty"),
        (" \n\n", "is empty"),
    ],
)
def test_bad_input_is_refused_with_its_place_and_cause(path, content, cause):
    message = refusal(path, content)
    assert cause in message
    assert message.startswith(str(path))


def test_a_pasted_table_is_read_in_the_floors_unit():
    layout = read_pasted(CLEAN.replace(",", "\t"), 1, Unit.FOOT).project.layout
    assert (layout.unit, layout.xs[-1]) == (Unit.FOOT, 1252.75)


def test_a_plain_floor_is_written_with_the_five_columns():
    rows = "1,0,10,5,5\n2,0,0,15,10\n2,5,10,10,5\n3,15,10,5,5\n4,15,0,5,10\n"
    assert table_text(worked_example()) == HEADER + rows


@pytest.mark.parametrize("suffix", [".csv", ".tsv", ".xlsx"])
@settings(max_examples=30)
@given(layout=named_floors())
def test_a_floor_comes_back_from_its_table(tmp_path_factory, suffix, layout):
    path = tmp_path_factory.getbasetemp() / f"round-trip{suffix}"
    table.write_layout(path, Project(layout))
    opened = read(path)
    back = opened.project.layout
    assert (borders(back), back.cells, back.unit) == (borders(layout), layout.cells, layout.unit)
    assert not opened.notices


def test_mutated_tables_give_a_floor_or_a_plain_error(path):
    rng, refused = random.Random(1), 0
    words = [b'"', b",", b";", b"\n", b"\0", b"-", b"1e400", b"\xff\xfe", b".", b"x", b"9" * 50]
    samples = [CLEAN.encode(), GERMAN.encode("utf-16"), b"Title\n\nA,A,b\n,,\nC,1.0,B\n"]
    for _ in range(900):
        try:
            assert read(path, mutated(rng.choice(samples), rng, words)).project.layout.cells
        except InputError:
            refused += 1
    assert 100 < refused < 800


@pytest.mark.parametrize(
    "last", ["Total Quality Lab,0,5,10,3", "Total,0,5,10,10", "Sum Store,5,-10,10,10"]
)
def test_a_department_is_not_taken_for_the_totals(path, last):
    opened = read(path, f"{HEADER}A,0,0,5,5\nB,5,0,5,5\n{last}")
    assert (len(opened.project.layout.cells), opened.notices) == (3, ())


def test_a_department_called_total_that_lacks_a_number_is_an_error(path):
    assert "height" in refusal(path, f"{HEADER}A,0,0,5,5\nTotal Quality Lab,0,5,10,")
