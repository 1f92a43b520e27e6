import pytest

from spdp_gui.formats.sheets.floors import read_pasted
from spdp_gui.layout.model import Unit
from tests.floors import drawn
from tests.formats.helpers import borders, names, read, refusal

GRID = "A,A,B\nC,,B\nC,1,1\n"


@pytest.fixture
def path(tmp_path):
    return tmp_path / "floor.csv"


@pytest.mark.parametrize(
    "content",
    [
        GRID,
        GRID.replace(",", ";").encode("utf-16"),
        GRID.replace(",", "\t"),
        GRID.replace("1,1", "1,1.0"),
        GRID.replace("1,1", "１,1.00E+00"),
        GRID.replace("A,A", " A ,a"),
        GRID.replace("\n", "\n\n"),
        GRID.replace("\n", "\n,,\n"),
        ",,,,\n,A,A,B,\n,C,,B,\n,C,1,1,\n,,,,\n",
        GRID.replace(",,", ",-,"),
        "Plant\n\n" + GRID,
        "Plant\n" + GRID,
        "Layout of hall 2,,\n" + GRID + ",,\nScale: 1 m,,\n",
        ",1,2,3\n3,A,A,B\n2,C,,B\n1,C,1,1\n",
    ],
)
def test_the_top_row_is_the_top_of_the_floor_however_it_was_saved(path, content):
    assert borders(read(path, content).project.layout) == borders(drawn("AAB C.B C11"))


def test_the_square_size_gives_the_scale(path):
    opened = read(path, GRID, square_size=0.1, unit=Unit.FOOT)
    assert opened.project.layout.xs == (0, 0.1, 0.2, 0.3)
    assert opened.notices == ("Read as a grid of names: 3 × 3 squares of 0.1 ft.",)


@pytest.mark.parametrize(
    "picture", ["A.. BBC", "WXYH WXYH", "11223 44556 44556", "aBA aBA", "11221", "A1122 B1122"]
)
def test_a_grid_is_not_taken_for_something_else(path, picture):
    content = "\n".join(",".join(row) for row in picture.split()).replace(".", "")
    assert borders(read(path, content).project.layout) == borders(drawn(picture))


def test_what_is_assumed_names_the_row(path):
    assert "Row 1 (“Plant”) was taken as a title." in read(path, "Plant\n\n" + GRID).notices
    assert (
        "Row 1 holds only “Dock”, which was taken as a cell"
        in read(path, "Dock,,\n" + GRID).notices[1]
    )
    gap = read(path, "A,B\n,\nC,D\n")
    assert gap.project.layout.grid.shape == (3, 2)
    assert "empty row 2" in gap.notices[1]


def test_labels_that_have_lost_their_colours_get_a_notice(path):
    assert "open the workbook itself" in read(path, "A,,,,B\n,,,,\n,,,,\nC,,D,,").notices[-1]


def test_a_pasted_block_keeps_every_row():
    opened = read_pasted("Goods in, north\t\r\n\t\r\nPaint\tPaint\r\n", 2, Unit.METRE)
    assert names(opened) == ["Goods in, north", "Paint"]
    assert opened.project.layout.ys == (0, 2, 4, 6)
    assert names(read_pasted("Goods in, north\nPaint\n")) == ["Goods in, north", "Paint"]


def test_limits(path):
    assert "limit is 4,000 on a side" in refusal(path, "A," * 4001)
    many = "\n".join(",".join(f"c{r}-{c}" for c in range(100)) for r in range(400))
    assert "the limit is 5,000" in refusal(path, many)
    assert "more than 200,000 rows" in refusal(path, "A,B\n" * 200_001)
    assert "more than 4,000,000 fields" in refusal(path, ("," * 3000 + "\n") * 1400)
    with path.open("wb") as stream:
        stream.truncate(21_000_000)
    assert "limit of 20 MB" in refusal(path)
