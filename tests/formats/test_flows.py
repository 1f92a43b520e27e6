import random

import openpyxl
import pytest

from spdp_gui.errors import InputError
from spdp_gui.formats.flows import flows_text, pasted_flows, read_flows, write_flows
from spdp_gui.layout.flows import Flow
from tests.formats.helpers import AWKWARD_NAMES, mutated
from tests.formats.sheets.books import KINDS, save_book

CELLS = ["Saw", "Weld", "Paint", "Goods-in", "Küche"]
FLOWS = {("Saw", "Weld"): 14.5, ("Weld", "Paint"): 12, ("Weld", "Saw"): 2.5}
LIST = "from,to,trips\nSaw,Weld,12\nWeld,Paint,12\nWeld,Saw,2.5\nSaw,Weld,2.5\n"
CHART = ",Paint,Saw,Weld\nSaw,,,14.5\nWeld,12,2.5,\nPaint,,,\n"
ROUTINGS = "Frame, 12, Saw > Weld > Paint\nDoor, 2.5, Weld > Saw > Weld\n"


def trips(text, cells=CELLS):
    return {(f.source, f.target): f.trips for f in pasted_flows(text, cells).flows}


def refusal(text, cells=CELLS):
    with pytest.raises(InputError) as caught:
        pasted_flows(text, cells)
    return str(caught.value)


FORMS = {
    "list": LIST,
    "list with no header": LIST.partition("\n")[2],
    "list with unknown headings": LIST.replace("from,to,trips", "Mistä,Mihin,Kpl"),
    "list with title, notes and total": f"Flows, 2025\n\n{LIST}Total,,29\nCounted in May,,\n",
    "list among other columns": "No,Distance (m),Trips/h,To dept,From dept,Note\n"
    "1,30,14.5,Weld,Saw,\n2,40,12,paint,WELD,Saw is old\n3,30,2.5,Saw,Weld,\n4,9,0,Saw,Paint,",
    "list with units": LIST.replace(",12\n", ",12/h\n"),
    "chart": CHART,
    "chart with marks": "From\\To,Saw,Weld,Paint\nSaw,X,14.5,-\nWeld,2.5,—,12\nPaint,0,0,n/a",
    "chart with totals": "Trips,,,,\nFrom,To,,,\n,Weld,Saw,Paint,Total\nSaw,14.5,,,14.5\n"
    "Weld,,2.5,12,14.5\nTotal in,14.5,2.5,12,29\nCounted in May,,,,",
    "unnamed totals": ",Weld,Saw,Paint,\nSaw,14.5,,,14.5\nWeld,,2.5,12,14.5\n,14.5,2.5,12,29",
    "chart with side captions": ",,To,,\n,,Weld,Saw,Paint\nFrom,Saw,14.5,,\n,Weld,,2.5,12",
    "chart with no corner": "Saw,Weld,Paint\nSaw,0,14.5,0\nWeld,2.5,0,12",
    "names in the middle": "Weld,From,Saw,Paint\n14.5,Saw,,\n,Weld,2.5,12",
    "turned chart": "To \\ From,Saw,Weld\nSaw,,2.5\nWeld,14.5,\nPaint,,12",
    "routings": ROUTINGS,
    "routings with a header": "Product,Trips per hour,Route\n" + ROUTINGS.replace(">", "→"),
    "routings with part numbers": ROUTINGS.replace("Frame", "1001").replace("Door", "1002"),
    "routings with hyphens": ROUTINGS.replace(" > ", "-"),
    "route first": "Routing,Batch size,Loads\nSaw->Weld->Paint,5,12\nWeld->Saw->Weld,9,2.5",
    "routings across columns": ROUTINGS.replace(" >", ","),
    "routings in steps": "Part,Qty,Op 1,Op 2,Op 3\n" + ROUTINGS.replace(" >", ","),
}


@pytest.mark.parametrize("form", FORMS)
def test_every_form_gives_the_same_flows_in_every_dialect(form):
    text = FORMS[form]
    numbered = text
    for number, name in enumerate(CELLS[:3], 1):
        for spelling in name, name.lower(), name.upper():
            numbered = numbered.replace(spelling, str(number))
    assert trips(text) == trips(text.replace(",", "\t")) == FLOWS
    assert trips(text.replace(",", ";").replace(".", ",")) == FLOWS
    if form not in ("routings across columns", "names in the middle"):  # unclear with numbers
        assert trips(numbered, "1234") == {("1", "2"): 14.5, ("2", "3"): 12, ("2", "1"): 2.5}


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_file_in_any_encoding(tmp_path, encoding):
    (tmp_path / "a.csv").write_text("Von;Nach;Fahrten\r\nKüche;Saw;1.250,5\r\n", encoding)
    assert read_flows(tmp_path / "a.csv", CELLS).flows == (Flow("Küche", "Saw", 1250.5),)


@pytest.mark.parametrize("kind", KINDS)
def test_a_workbook_without_its_hidden_rows(tmp_path, kind):
    rows = [[None, 1, 2, "007"], [2, 5, None, 1.5], [1, None, 9, None]]
    flows, notices = read_flows(save_book(tmp_path / f"a{kind}", rows, [2]), ["1", "2", "7"])
    assert flows == (Flow("2", "1", 5), Flow("2", "7", 1.5))
    assert "hidden in the sheet: row 3" in notices[0]


def test_the_sheet_of_flows_is_told_from_the_floor_and_the_distances(tmp_path):
    book = openpyxl.Workbook()
    for title, rows in {
        "Floor": [["name", "x", "y", "width", "height"], ["Saw", 0, 0, 1, 1], ["Weld", 1, 0, 1, 1]],
        "Distances": [[None, "Saw", "Weld"], ["Saw", 0, 30], ["Weld", 30, 0]],
        "Sheet3": [[None, "Saw", "Weld"], ["Saw", 0, 4], ["Weld", 0, 0]],
    }.items():
        page = book.create_sheet(title)
        for row in rows:
            page.append(row)
    book.save(tmp_path / "a.xlsx")
    assert read_flows(tmp_path / "a.xlsx", CELLS).flows == (Flow("Saw", "Weld", 4),)


def test_a_name_may_hold_the_separator_of_a_route():
    assert trips("Frame,2,Goods-in-Saw") == {("Goods-in", "Saw"): 2}


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (LIST + "Saw,Saw,3", "trips that stay within “Saw”"),
        (LIST.replace("trips", "Trips per day"), "taken as trips per hour"),
        ("Pallets/shift\n" + CHART, "taken as trips per hour"),
        (LIST + "Total,,29", "row 6 (“Total”)"),
    ],
)
def test_what_is_assumed_or_left_out_is_said(text, said):
    assert said in " ".join(pasted_flows(text, CELLS).notices)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (LIST + "Saw,Piant,1", "Row 6: no cell is called “Piant”; the nearest name is “Paint”."),
        ("Sew,Wild,1\nSaw,Weld,2", "Row 1: no cell is called “Sew”"),
        ("Saw,Wild,1", "no cell is called “Wild”"),
        (CHART.replace(",Weld\n", ",Welding\n"), "Row 1: no cell is called “Welding”"),
        (CHART.replace("\nSaw", "\nSow"), "Row 2: no cell is called “Sow”"),
        (ROUTINGS.replace("Paint", "Pain"), "the nearest name is “Paint”"),
        ("Frame,1,Saw,Weld,Pint\nDoor,2,Saw,Weld", "no cell is called “Pint”"),
        (LIST + "Saw,Paint,", "Row 6: the number of trips from “Saw” is missing"),
        (LIST + "Saw,Paint,-1", "must be from 0"),
        (LIST + "Saw,Paint,5 m", "which is a length"),
        (LIST + "Saw,Paint,2,5", "Row 6 has 4 fields"),
        (LIST + ",Paint,2", "Row 6 does not say where the flow comes from"),
        ("from;to;trips\nSaw;Weld;1.250", "may mark decimals or thousands"),
        (CHART.replace("12", "many"), "from “Weld” to “Paint” is “many”"),
        (CHART.replace("14.5", "14,5"), "names no cell above it"),
        (CHART + "Saw,1,,", "a second row for “Saw”"),
        ("Saw,Weld,3,40\nWeld,Saw,2,40", "could be in column 3 and column 4"),
        ("from,to,distance\nSaw,Weld,40", "No column holds the trips"),
        ("from,to,trips\n", "holds no trips"),
        ("name,x,y,width,height\nSaw,0,0,1,1\nWeld,1,0,1,1", "No flows"),
        ("", "No flows"),
    ],
)
def test_bad_flows_are_refused_with_the_row_and_the_cause(text, cause):
    assert cause in refusal(text)


def test_numbered_cells_across_columns_need_a_header():
    assert "No flows" in refusal("Frame,12,1,2,3\nDoor,2,2,1,2", "1234")


@pytest.mark.parametrize("suffix", [".csv", ".tsv", ".xlsx"])
def test_flows_come_back_from_their_list(tmp_path, suffix):
    cells = [*AWKWARD_NAMES, "from", "to"]
    flows = tuple(Flow(cells[k - 1], cell, 1.125 + k) for k, cell in enumerate(cells))
    write_flows(flows, tmp_path / f"a{suffix}")
    assert read_flows(tmp_path / f"a{suffix}", cells) == (flows, ())
    assert pasted_flows(flows_text(flows), cells).flows == flows


def test_mutated_tables_give_flows_or_a_plain_error():
    rng, refused = random.Random(3), 0
    words = [b'"', b",", b";", b"\n", b">", b"-", b"1e400", b"Total", b"Saw", b"9" * 50]
    for _ in range(500):
        text = mutated(rng.choice([*FORMS.values()]).encode(), rng, words).decode(errors="replace")
        try:
            assert trips(text)
        except InputError:
            refused += 1
    assert 50 < refused < 450
