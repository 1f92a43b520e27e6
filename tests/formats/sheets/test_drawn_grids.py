"""Grids with a key or padding, and grids drawn in colours or borders."""

from itertools import product

import openpyxl
import pytest
from openpyxl.styles import Color, PatternFill

from tests.floors import drawn
from tests.formats.helpers import borders, names, read, refusal
from tests.formats.sheets.books import KINDS, Field, save_book

FLOOR = "AAABBB AAABBB CCDDBB CCDDDD"
FILLS = {"A": "red", "B": "green", "C": "blue", "D": "yellow"}
SIDES = {"left": (0, -1), "top": (-1, 0), "right": (0, 1), "bottom": (1, 0)}


def painted(picture=FLOOR, fills=FILLS, wall="", mesh="", labelled="ABCD"):
    """Fields with a margin of two round the floor, and a label in each cell's first square."""
    lines = picture.split()
    at = {(r + 2, k + 2): c for r, line in enumerate(lines) for k, c in enumerate(line) if c != "."}
    rows = [[Field() for _ in range(len(lines[0]) + 6)] for _ in range(len(lines) + 4)]
    waiting = set(labelled)
    for (r, k), name in at.items():
        rows[r][k] = Field(name if name in waiting else None, fills.get(name, ""))
        waiting.discard(name)
        for side, (down, across) in SIDES.items():
            if line := (at.get((r + down, k + across)) != name and wall) or mesh:
                rows[r][k].lines[side] = line
    return rows


def with_texts(rows, *texts):
    for r, k, text in texts:
        rows[r][k].value = text
    return rows


def with_swatches(rows, offset):
    for r, (name, fill) in enumerate(FILLS.items(), 2):
        rows[r][-3].fill = fill
        rows[r][offset - 3].value = name
    return with_texts(rows, (1, -3, "Key"))


def on(fill, rows):
    for each in (each for row in rows for each in row):
        each.fill = each.fill or fill
    return rows


def with_banner(rows):
    rows[0][2:8] = [Field("Hall 2", "pink"), *[Field(None, "pink")] * 5]
    return rows


def with_rulers(rows):
    rows[1][2:8] = [Field(k, "gray25") for k in range(6)]
    return rows


def spelt_out(rows, picture=FLOOR, cells="ABCD"):
    lines = enumerate(picture.split(), 2)
    texts = [(r, k, c) for r, line in lines for k, c in enumerate(line, 2) if c in cells]
    return with_texts(rows, *texts)


DRAWINGS = {
    "fills on grey": with_texts(on("gray25", painted()), (0, 0, "Hall 2"), (7, 5, "May")),
    "numbering in a bar": with_rulers(painted()),
    "two spelt out on white": spelt_out(painted(fills={"B": "red", "D": "blue"}), cells="AC"),
    "fills": painted(),
    "fills under a mesh": painted(mesh="thin"),
    "fills on white": on("white", painted()),
    "thin borders": painted(fills={}, wall="thin"),
    "thick borders in a mesh": painted(fills={}, wall="thick", mesh="thin"),
    "one fill and borders": painted(fills=dict.fromkeys("ABCD", "red"), wall="thin"),
    "a colour used twice": painted(fills=FILLS | {"C": "green"}),
    "a white department": painted(fills=FILLS | {"A": ""}),
    "areas and notes": with_texts(
        painted(), (3, 2, "6 m²"), (3, 5, 8), (0, 0, "Hall"), (7, 2, "1 square = 5 m")
    ),
    "a title bar": with_banner(painted()),
    "a key of colours": with_swatches(painted(labelled=""), 1),
    "a key with names in it": with_swatches(painted(), 0),
}


@pytest.mark.parametrize(
    ("kind", "drawing"),
    [*product([".xlsx"], DRAWINGS), *product(KINDS[1:], ["fills", "thick borders in a mesh"])],
)
def test_one_label_names_all_that_is_drawn_round_it(tmp_path, kind, drawing):
    opened = read(save_book(tmp_path / f"a{kind}", DRAWINGS[drawing]))
    assert borders(opened.project.layout) == borders(drawn(FLOOR))
    assert opened.notices[0] == "Read as a grid of colours and borders: 6 × 4 squares of 1 m."


def test_a_grey_aisle_is_empty_and_a_colour_with_no_label_is_a_cell(tmp_path):
    rows = painted("AAxBB AAxBB xxxxx CCxDD CCxDD", FILLS | {"x": "gray25"}, labelled="ABC")
    opened = read(save_book(tmp_path / "a.xlsx", with_texts(rows, (3, 2, "line"))))
    assert names(opened) == ["A line", "B", "C", "Cell 1"]
    assert opened.project.layout.areas == (4, 4, 4, 4)
    assert "“Cell 1” at F6" in opened.notices[1]
    assert "empty floor: the fill at E3" in opened.notices[2]


def test_two_labels_in_one_patch_are_refused(tmp_path):
    message = refusal(save_book(tmp_path / "a.xlsx", painted(fills=FILLS | {"B": "red"})))
    assert "No border or change of colour parts “A” at C3 and “B” at F3" in message


@pytest.mark.parametrize("look", [{"mesh": "thin"}, {"wall": "thick"}, {"fills": FILLS}])
def test_looks_change_nothing_where_every_square_is_named(tmp_path, look):
    rows = painted("AAxBB AAxBB CCxxD", **{"fills": {}} | look)
    rows = with_banner(spelt_out(rows, "AAxBB AAxBB CCxxD"))
    opened = read(save_book(tmp_path / "a.xlsx", rows))
    assert borders(opened.project.layout) == borders(drawn("AA.BB AA.BB CC..D"))


@pytest.mark.parametrize("kind", KINDS)
def test_hidden_rows_and_columns_are_left_out_and_merged_fields_count(tmp_path, kind):
    rows = [["A", None, "Old", "B"], [None, None, "Old", "B"], ["Annex"], ["C", "C", "Old", "B"]]
    opened = read(save_book(tmp_path / f"a{kind}", rows, [2], [2], [(0, 0, 2, 2)]))
    assert borders(opened.project.layout) == borders(drawn("AAB AAB CCB"))
    assert opened.notices[0] == "Left out, as hidden in the sheet: row 3 (“Annex”)."
    assert opened.notices[2] == "Left out: 1 hidden column."


@pytest.mark.parametrize("kind", KINDS)
def test_a_table_is_read_from_each_kind_of_workbook(tmp_path, kind):
    rows = [["Name", "X", "Y", "W", "H"], ["Küche", 0, 0, 1.5, 2], [7, 1.5, 0, "2,5", 2]]
    rows = [[Field(value, "gray25", {"top": "thin"}) for value in row] for row in rows]
    opened = read(save_book(tmp_path / f"a{kind}", [*rows, ["Old", 4, 0, 1, 1]], [3], [1]))
    assert (names(opened), opened.project.layout.xs) == (["Küche", "7"], (0, 1.5, 4))
    assert "damaged" in refusal(tmp_path / f"b{kind}", (tmp_path / f"a{kind}").read_bytes()[:700])


def grid(picture, beside=(), below=()):
    rows = [",".join(line).replace(".", "") for line in picture.split()]
    rows = [row + extra for row, extra in zip(rows, [*beside, *[""] * 9], strict=False)]
    return "\n".join([*rows, *below])


@pytest.mark.parametrize(
    "content",
    [
        grid(FLOOR, [",,A,Stores", ",,B,Paint shop", ",,C,Office", ",,D,Dock"]),
        grid(FLOOR, [",A = Stores", ",B = Paint", ",C = Office", ",D = Dock"]),
        grid(FLOOR, [",,Legend", ",,red", ",,blue"]),
        grid(FLOOR, [",,A,375", ",,B,375", ",,C,20", ",,D,12"]),
        grid(FLOOR, [",,Scale: 5 m"]),
        grid(FLOOR, below=[",", "Key,", "A,Stores", "B,Paint", "C,Office", "D,Dock"]),
        grid(FLOOR, below=["", "A,Stores", "B,Paint", "C,Office", "D,Dock"]),
        grid(FLOOR, below=[",", "A: Stores,B: Paint,C: Office,D: Dock"]),
        "Key,\nA,Stores\nB,Paint\n,\n" + grid(FLOOR),
    ],
)
def test_a_key_is_no_part_of_the_floor(tmp_path, content):
    opened = read(tmp_path / "a.csv", content)
    assert borders(opened.project.layout) == borders(drawn(FLOOR))
    assert "key or notes" in opened.notices[1]


@pytest.mark.parametrize(
    ("picture", "floor"),
    [
        ("00000 01120 03320 00000", "112 332"),
        ("11200 33200 33440", "112. 332. 3344"),
        ("11220 33220 33440", "1122 3322 3344"),
        ("11022 11022 00000 33044", "11.22 11.22 ..... 33.44"),
        ("1100 1100 2233", "11.. 11.. 2233"),
        ("AA0 AA0 BBB", "AA. AA. BBB"),
        ("##### #AAB# #CCB# #####", "AAB CCB"),
        ("0011 0011 2233", "0011 0011 2233"),
        ("AAB.C AAB.D", "AAB.C AAB.D"),
        ("AABB.CC AABB.CC", "AABB.CC AABB.CC"),
    ],
)
def test_padding_is_empty_but_a_cell_called_0_or_beyond_an_aisle_is_kept(tmp_path, picture, floor):
    assert borders(read(tmp_path / "a.csv", grid(picture)).project.layout) == borders(drawn(floor))


def test_the_user_can_say_what_marks_an_empty_square(tmp_path):
    assert names(read(tmp_path / "a.csv", grid("0011 0011 2233"), empty="0")) == ["1", "2", "3"]
    assert names(read(tmp_path / "a.csv", grid("1100 1100"), empty="-")) == ["1", "0"]


def test_the_colours_of_excels_palette_are_told_apart(tmp_path):
    book = openpyxl.load_workbook(save_book(tmp_path / "a.xlsx", [["A"]]))
    white, grey = Color(theme=0), Color(theme=0, tint=-0.15)
    colors = Color(theme=4), Color(theme=4, tint=0.6), grey, Color(indexed=10), white
    for row, (column, color) in product((1, 2), enumerate(c for c in colors for _ in "12")):
        book.active.cell(row, column + 1).fill = PatternFill("solid", fgColor=color)
    book.active["C2"], book.active["G1"] = "B", "C"
    book.save(tmp_path / "a.xlsx")
    layout = read(tmp_path / "a.xlsx").project.layout
    assert borders(layout) == borders(drawn("AABB..CC AABB..CC"))
