import re
from dataclasses import replace
from datetime import date

import pytest
from pypdf import PdfReader

from spdp_gui.errors import InputError
from spdp_gui.exports import PictureOptions, export
from spdp_gui.formats.document import Project
from spdp_gui.layout.flows import Flow
from spdp_gui.layout.generate import random_layout
from spdp_gui.layout.model import Unit
from spdp_gui.results.records import Ending, Reason, ReasonKind, Result, Status
from tests.drawing.reading import pdf_text
from tests.drawing.runs import paper_run, project_of
from tests.floors import drawn
from tests.formats.helpers import solved

pytestmark = pytest.mark.usefixtures("qapp")


def test_the_report_has_the_answer_and_where_each_cell_is_served(tmp_path):
    export(tmp_path / "a.pdf", project_of(paper_run(("<b>x</b>", "Assembly", "Paint", "Dock"))))
    text = pdf_text(tmp_path / "a.pdf")
    assert "Path of 25 m, proven shortest." in text
    assert "<b>x</b> 25 m² 2.5 m border from (5, 10) to (5, 15)" in text
    assert "Dock 50 m² 22.5 m border from (15, 10) to (20, 10)" in text


def test_with_flows_the_report_gives_the_travel_and_calls_the_fleet_an_estimate(tmp_path):
    run = paper_run()
    options = replace(run.options, flows=(Flow("Welding", "Shipping", 10),))
    export(tmp_path / "a.pdf", Project(run.layout, options, run))
    text = pdf_text(tmp_path / "a.pdf")
    assert "Loaded travel: 200 m an hour" in text  # ten trips, from 2.5 m to 22.5 m
    assert "estimate" in text


@pytest.mark.parametrize("unit", [Unit.METRE, Unit.FOOT, Unit.MILLIMETRE])
def test_the_report_is_drawn_to_the_scale_that_it_states(tmp_path, unit):
    layout = replace(drawn("A", xs=(0, 400), ys=(0, 300)), unit=unit)
    export(tmp_path / "a.pdf", Project(layout))
    ratio = float(re.search(r"Scale 1 : ([\d.]+) on A4", pdf_text(tmp_path / "a.pdf"))[1])
    xs = []

    def note_corner(operator, operands, matrix, _text_matrix):
        if operator in (b"m", b"l"):
            xs.append(float(operands[0]) * matrix[0])

    PdfReader(tmp_path / "a.pdf").pages[0].extract_text(visitor_operand_before=note_corner)
    cell = xs[2:6]  # the first thing drawn, after the rule under the title
    millimetres = (max(cell) - min(cell)) * 25.4 / 72
    assert millimetres == pytest.approx(400 * unit.metres * 1000 / ratio, rel=1e-3)


def test_a_long_table_runs_over_pages_and_loses_no_cell(tmp_path):
    export(tmp_path / "a.pdf", Project(random_layout(70, 1)))
    assert len(PdfReader(tmp_path / "a.pdf").pages) > 2
    assert pdf_text(tmp_path / "a.pdf").count("m²") == 70


def test_a_report_with_no_path_says_why(tmp_path):
    reason = Reason(ReasonKind.SEPARATE, "The floor is two buildings.", cells=(0,))
    result = Result(Status.INFEASIBLE, Ending.PROVEN, None, None, 0, 0, 0.1, reason)
    export(tmp_path / "a.pdf", project_of(replace(paper_run(), result=result)))
    assert "No guide path exists (proven). The floor is two buildings." in pdf_text(
        tmp_path / "a.pdf"
    )


def test_the_report_begins_with_title_author_and_date(tmp_path):
    options = PictureOptions(title="Hall <2>", author="Planning office")
    export(tmp_path / "a.pdf", project_of(paper_run()), options)
    heading = f"Hall <2> Guide path report · Planning office · {date.today()} Path of 25 m"
    assert pdf_text(tmp_path / "a.pdf").startswith(heading)
    assert PdfReader(tmp_path / "a.pdf").metadata.title == "Hall <2>"


def test_a_floor_in_centimetres_has_lengths_in_metres_and_axes_in_centimetres(tmp_path):
    floor = replace(drawn("AB", xs=(1000, 3000, 7000), ys=(-500, 2550)), unit=Unit.CENTIMETRE)
    export(tmp_path / "a.pdf", solved(floor, [(3000, -500), (3000, 2550)]))
    text = pdf_text(tmp_path / "a.pdf")
    assert "Path of 30.5 m" in text
    assert "1000 2000 3000 4000 5000 6000 7000 x (cm) 60 m" in text
    assert "0 1000 2000 y (cm) 30.5 m" in text
    assert "Served at (x, y in cm) A 610 m² 15.25 m border from (3000, -500) to" in text


def test_a_turned_floor_says_how_its_coordinates_relate_to_the_drawing(tmp_path):
    export(tmp_path / "a.pdf", solved(replace(drawn("AB"), angle=-30), [(1, 0), (1, 1)]))
    text = pdf_text(tmp_path / "a.pdf")
    assert "turned 30° clockwise about (0, 0)" in text
    assert "border from (0.866, -0.5) to (1.366, 0.366)" in text


@pytest.mark.parametrize(
    ("paper", "width", "height"), [("A4", 210, 297), ("A1", 594, 841), ("Letter", 216, 279)]
)
def test_the_paper_can_be_chosen_and_is_stated(tmp_path, paper, width, height):
    export(tmp_path / "a.pdf", project_of(paper_run()), PictureOptions(paper=paper))
    box = PdfReader(tmp_path / "a.pdf").pages[0].mediabox
    assert [round(side * 25.4 / 72) for side in (box.width, box.height)] == [width, height]
    assert f"{paper}, {width} × {height} mm · Page 1 of 1" in pdf_text(tmp_path / "a.pdf")


def test_an_unknown_paper_is_refused():
    with pytest.raises(InputError, match="“B5” is not one of A4, A3"):
        PictureOptions(paper="B5")


def test_a_name_can_be_searched_for_since_no_letters_are_joined(tmp_path):
    export(tmp_path / "a.pdf", project_of(paper_run(("Office", "Refill", "Shop floor", "D"))))
    assert all(f"{name} " in pdf_text(tmp_path / "a.pdf") for name in ("Office", "Refill", "floor"))


def test_the_report_does_not_speak_of_steps_that_it_does_not_show(tmp_path):
    run = paper_run()
    run = replace(run, iterations=(replace(run.iterations[-1], lower_bound=20.0),))
    export(tmp_path / "a.pdf", project_of(run))
    assert "exhaustive" not in pdf_text(tmp_path / "a.pdf")
