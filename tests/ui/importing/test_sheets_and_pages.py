import io

import openpyxl
import pytest
from PIL import Image
from PySide6.QtCore import QRectF
from PySide6.QtGui import QImage, QPainter

from spdp_gui.drawing.floor.underlay import UnderlayDrawing
from spdp_gui.drawing.viewport import Viewport
from spdp_gui.layout.model import Layout, Unit
from spdp_gui.layout.underlay import Underlay
from spdp_gui.ui.importing.opening import open_file
from spdp_gui.ui.importing.svg import read_svg
from spdp_gui.ui.importing.underlay import ask_underlay
from tests.formats.helpers import names


@pytest.fixture
def open_table(parent, tmp_path, dialogs):
    """Opens the content, does `work` in the dialog, and presses Import."""

    def opened(content, work):
        def answer(dialog):
            try:
                work(dialog)
                dialog.import_button.click()
            finally:
                if dialog.isVisible():
                    dialog.reject()

        (tmp_path / "a.csv").write_bytes(content)
        dialogs.answer(answer)
        return open_file(parent, tmp_path / "a.csv")

    return opened


def choose(box, text):
    box.setCurrentIndex(box.findText(text))
    box.activated.emit(box.currentIndex())


def test_unknown_headings_are_asked_about_beside_a_preview(open_table):
    seen = []

    def work(dialog):
        seen.extend([dialog.question.text(), dialog.import_button.isEnabled()])
        choose(dialog.table.choosers[3], "Right x")
        choose(dialog.table.choosers[4], "Top y")
        seen.append(dialog.headline.text())

    opened = open_table(
        b"Osasto,Vasen,Ala,Oikea,Yla\n<b>Saha,1,1,5,4\nMaalaus,5,1,8,4\nOvi,1,4,8,5", work
    )
    assert "does not say which columns" in seen[0]
    assert seen[1:] == [False, "3 cells on a floor of 7 × 4 m"]
    assert (names(opened)[0], opened.project.layout.xs) == ("<b>Saha", (1, 5, 8))


def test_a_grid_is_asked_its_square_size(open_table, qtbot):
    def work(dialog):
        choose(dialog.unit, "ft")
        dialog.square_size.selectAll()
        qtbot.keyClicks(dialog.square_size, "2,5")

    layout = open_table(b"A,A,B\nC,C,B", work).project.layout
    assert (layout.xs, layout.unit) == ((0, 2.5, 5, 7.5), Unit.FOOT)


def test_a_guessed_encoding_can_be_corrected(open_table):
    content = "name,x,y,w,h\nЦех,0,0,1,1".encode("cp1251")
    opened = open_table(content, lambda dialog: choose(dialog.encoding, "Cyrillic"))
    assert (names(opened), opened.notices) == (["Цех"], ())


def test_another_sheet_can_be_chosen(open_table):
    book, content = openpyxl.Workbook(), io.BytesIO()
    for title in "Today", "Planned":
        page = book.create_sheet(title)
        page.append(["name", "x", "y", "w", "h"])
        page.append([title, 0, 0, 1, 1])
    book.save(content)
    assert names(open_table(content.getvalue(), lambda d: choose(d.sheet, "Planned"))) == [
        "Planned"
    ]


def test_an_overlap_is_closed_by_a_snap(open_table):
    content = b"name,x,y,w,h\nA,0,0,21,20\nB,20,0,20,20"
    assert open_table(content, lambda dialog: None) is None
    assert open_table(content, lambda d: d.snap.setValue(1)).project.layout.xs == (0, 20, 40)


def test_an_svg_is_traced_without_its_margins(parent, tmp_path, dialogs):
    (tmp_path / "plan.svg").write_text(
        '<svg xmlns="http://www.w3.org/2000/svg" width="9in" height="210mm" viewBox="0 0 297 210">'
        '<style>.a{fill:#00f}</style><rect class="a" x="30" y="20" width="120" height="80"/></svg>'
    )
    dialogs.answer(lambda dialog: (dialog.distance.setValue(60), dialog.accept()))
    underlay = ask_underlay(parent, Layout.blank(5, 5), tmp_path / "plan.svg")
    assert underlay.box == pytest.approx((0, 0, 60, 40), abs=0.1)
    assert Image.open(io.BytesIO(underlay.image)).getpixel((99, 99)) == (0, 0, 255)
    (tmp_path / "plan.svg").write_text("<svg")
    assert ask_underlay(parent, Layout.blank(5, 5), tmp_path / "plan.svg") is None
    assert "is no SVG" in dialogs.texts[0]


def test_hairlines_and_pictures_within_an_svg_are_drawn(qapp, tmp_path):
    (tmp_path / "plan.svg").write_text(
        '<svg viewBox="0 0 90000 9000">'
        '<path d="M9000 0v9000" stroke="red" style="stroke-width:.1"/>'
        '<svg x="18000" width="9000" height="9000" viewBox="5 5 1 1">'
        '<rect x="5" y="5" width="1" height="1" fill="#00f"/></svg></svg>'
    )
    plan = Image.open(io.BytesIO(read_svg(tmp_path / "plan.svg").underlay.image))
    assert plan.size == pytest.approx((1002, 500), abs=1)
    assert [plan.getpixel((x, 250)) for x in (1, 250, 750)] == [
        (255, 0, 0),
        (255,) * 3,
        (0, 0, 255),
    ]


def test_any_page_of_a_pdf_is_traced(parent, tmp_path, dialogs, qtbot):
    def work(dialog):
        dialog.page.setValue(2)
        qtbot.waitUntil(lambda: dialog.shown_page == 2, timeout=30_000)
        dialog.distance.setValue(60)
        dialog.accept()

    cover, plan = Image.new("RGB", (10, 200), "white"), Image.new("RGB", (200, 20), "blue")
    cover.save(tmp_path / "plan.pdf", save_all=True, append_images=[plan])
    dialogs.answer(work)
    underlay = ask_underlay(parent, Layout.blank(5, 5), tmp_path / "plan.pdf")
    assert underlay.box == pytest.approx((0, 0, 60, 6), abs=0.1)


def test_a_thin_line_shows_however_far_out_the_view_is(qapp):
    for column in range(2000, 2008):
        plan, content = Image.new("L", (4000, 400), 255), io.BytesIO()
        plan.paste(0, (column, 0, column + 1, 400))
        plan.save(content, "PNG")
        screen, box = QImage(500, 50, QImage.Format.Format_RGB32), (0, 0, 10, 1)
        with QPainter(screen) as painter:
            drawing = UnderlayDrawing(Underlay(box, content.getvalue(), opacity=1))
            drawing.paint(painter, Viewport.fitting(box, QRectF(screen.rect()), 0))
        assert min(screen.pixelColor(x, 25).value() for x in range(240, 260)) < 240
