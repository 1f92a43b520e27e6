import json
import time

import pytest
from PIL import Image
from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QProgressDialog, QPushButton

from spdp_gui.formats.document import Project
from spdp_gui.layout.plan import Plan
from spdp_gui.layout.rules import Rules, Shape
from spdp_gui.results.records import Options
from spdp_gui.ui.solve import exporting
from spdp_gui.ui.solve.export_dialog import KINDS
from spdp_gui.ui.widgets.background import run_in_background
from tests.drawing.reading import pdf_text
from tests.drawing.runs import paper_run, project_of
from tests.floors import drawn
from tests.formats.helpers import solved


@pytest.fixture
def export(solving, viewer, dialogs, monkeypatch, tmp_path):
    """Goes through the export dialog, and saves under the suggested name in `tmp_path / "out"`."""
    folder = tmp_path / "out"
    folder.mkdir()
    monkeypatch.setattr(exporting, "ask_save_path", lambda _p, _t, name, _k: folder / name)

    def run(title, step=False, first=(), then=(), also=lambda dialog: None):
        def fill_in(dialog):
            [item] = dialog.kinds.findItems(title, Qt.MatchFlag.MatchContains)
            dialog.kinds.setCurrentItem(item)
            dialog.what.setCurrentIndex(int(step))
            dialog.width_box.setValue(300)
            also(dialog)
            dialog.accept()

        dialogs.answer(*first, fill_in, *then)
        solving.export_actions[0].trigger()
        return sorted(folder.iterdir())

    return run


def test_every_kind_is_written(export, dialogs):
    for kind in KINDS:
        files = export(kind.title)
    assert dialogs.texts == []
    assert {"".join(file.suffixes) for file in files} == {kind.extension for kind in KINDS}
    assert len(files) == len(KINDS) + 3
    with Image.open(files[0].with_name("Untitled-path.png")) as image:
        assert image.width == 300


def test_export_again_repeats_it_for_the_step_now_on_screen(export, solving, viewer):
    again = solving.export_actions[1]
    assert not again.isEnabled()
    viewer.playback.seek(0)
    [file] = export("SVG", step=True)
    assert "loop round Welding" in file.read_text("utf-8")
    viewer.playback.seek(1)
    again.trigger()
    assert "loop round Paint" in file.read_text("utf-8")


@pytest.mark.parametrize(
    ("answer", "old"), [("Export as solved", True), ("Export new floor", False)]
)
def test_an_out_of_date_result_is_never_mixed_with_the_new_floor(export, document, answer, old):
    document.edit(Plan(drawn("XY"), Rules(), None), "Edit")
    text = export("SVG", first=[answer])[0].read_text("utf-8")
    assert ("Welding" in text, "Path of 25 m" in text, ">X<" not in text) == (old, old, old)


def test_numbered_files_are_not_replaced_unasked(export, dialogs):
    first, *_ = export("numbered")
    first.write_text("mine")
    export("numbered", then=["Cancel"])
    assert dialogs.texts == ["This replaces 4 files, starting with Untitled-001.png."]
    assert first.read_text() == "mine"


def test_the_floors_own_file_is_not_overwritten(export, document, dialogs, tmp_path, monkeypatch):
    source = tmp_path / "plant.csv"
    source.write_text("mine")
    document.replace(project_of(paper_run()), source=source)
    monkeypatch.setattr(exporting, "ask_save_path", lambda *_: source)
    export("CSV")
    assert "the file that this floor came from" in dialogs.texts[0]
    assert source.read_text() == "mine"


def test_a_failed_export_says_why(export, solving, dialogs):
    [file] = export("SVG")
    file.unlink()
    file.parent.rmdir()
    solving.export_actions[1].trigger()
    assert dialogs.texts == [f"Cannot write {file}: its folder does not exist."]


def test_formats_that_need_a_path_wait_for_one(solving, document, dialogs):
    document.replace(Project(drawn("AB")))
    offered = []

    def look(dialog):
        offered.extend(k.extension for row, k in enumerate(KINDS) if dialog.kinds.item(row).flags())
        dialog.reject()

    dialogs.answer(look)
    solving.export_actions[0].trigger()
    assert offered == [".png", ".svg", ".pdf", ".dxf"]


def test_a_long_job_can_be_cancelled(viewer):
    def long_job(progress):
        for _ in range(2000):
            time.sleep(0.01)
            progress(0.5)
        return "finished"

    # The timer can fire only once the job has its dialog, since no events are handled until then.
    QTimer.singleShot(0, lambda: viewer.findChild(QProgressDialog).findChild(QPushButton).click())
    assert run_in_background(viewer, "Writing…", long_job) is None


def test_a_project_that_was_saved_after_its_solve_gives_its_name_as_the_title(
    export, document, tmp_path
):
    document.mark_saved(tmp_path / "Hall 2.spdp", "")
    assert pdf_text(export("PDF")[0]).startswith("Hall 2 Guide path report")


def test_the_title_lasts_for_the_project_and_author_and_paper_for_all(export, document):
    def fill_in(dialog):
        dialog.fields.title.setText("Phase 1")
        dialog.fields.author.setText("Planning")
        dialog.paper.setCurrentText("A3")

    export("PDF", also=fill_in)
    assert pdf_text(export("PDF")[0]).startswith("Phase 1 Guide path report · Planning ·")
    document.replace(project_of(paper_run()))
    text = pdf_text(export("PDF")[0])
    assert text.startswith("Untitled Guide path report · Planning ·")
    assert "on A3" in text


def test_a_two_way_track_comes_with_a_warning_and_only_a_loop_can_be_one_way(export, document):
    seen = []

    def look(dialog):
        seen.append((dialog.direction.isEnabled(), dialog.head_on.isVisible()))

    def one_way(dialog):
        look(dialog)
        dialog.direction.setCurrentText("One-way, clockwise")
        look(dialog)

    export("openTCS", also=look)
    ring = [(0, 0), (1, 0), (1, 1), (0, 1), (0, 0)]
    document.replace(solved(drawn("A"), ring, Options(rules=Rules(Shape.LOOP))))
    [floor] = json.loads(export("LIF", also=one_way)[0].read_bytes())["layouts"]
    assert seen == [(False, True), (True, True), (True, False)]
    assert len(floor["edges"]) == len(floor["nodes"])
