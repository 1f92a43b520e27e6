import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication
from PySide6.QtTest import QTest

from spdp_gui import Flow, Options, Project, Rules, Vehicle, read, read_flows, travel_of
from spdp_gui.assets import EXAMPLES
from spdp_gui.formats import project as project_file
from spdp_gui.layout.edits.cells import renamed
from tests.floors import drawn
from tests.travel.helpers import run_of
from tests.ui.user import LEFT, choose_file

FLOWS = Flow("A", "C", 10), Flow("B", "C", 30)


@pytest.fixture
def page(user):
    """A solved row of four cells, with the track along its bottom, and no flows yet."""
    layout = drawn("ABCD", xs=range(0, 401, 100), ys=(0, 150))
    run = run_of(layout, Options(rules=Rules(required=(((0, 0), (400, 0)),))))
    user.document.replace(Project(layout, run.options, run))
    assert not user.window.pages.page_actions[3].isVisible()
    user.window.pages.flows_action.trigger()
    return user.window.travel


def type_into(user, table, row, column, text):
    table.view.setFocus()
    table.view.edit(table.model.index(row, column))
    user.type(text)


def test_typed_flows_give_figures_at_once_and_can_be_undone(user, page):
    for column, text in enumerate(["a", "C", "12,5"]):
        type_into(user, page.table, 0, column, text)
    assert user.document.options.flows == (Flow("A", "C", 12.5),)
    assert page.figures.loaded.text() == "Loaded travel: 2.5 km an hour"
    page.figures.boxes["speed"].setValue(0.5)
    assert page.figures.fleet.text() == "About 3.5 vehicles"
    user.press("Ctrl+2")
    viewer = user.window.solving.viewer
    assert not viewer.out_of_date
    assert "2.5 km an hour; about 3.5 vehicles" in viewer.runs.item(0).text()
    assert viewer.view.scene.travel.vehicle == Vehicle(speed=0.5)
    user.press("Ctrl+Z", "Ctrl+Z")
    assert not user.document.options.flows and not user.document.modified
    assert viewer.view.scene.travel is None


def test_a_wrong_entry_is_refused_with_the_nearest_name(user, page):
    user.document.edit(renamed(user.document.plan, 0, "Welding"), "Rename")
    type_into(user, page.table, 0, 0, "Weldign")
    assert "the nearest name is “Welding”" in page.table.complaint.text()
    type_into(user, page.table, 0, 2, "-3")
    assert "must be from 0" in page.table.complaint.text()
    assert not user.document.options.flows


def test_flows_are_copied_and_written_as_a_list(user, page, tmp_path):
    page.table.model.set_flows(FLOWS, "")
    page.table.view.setFocus()
    page.table.view.selectRow(1)
    user.press("Ctrl+C")
    assert QGuiApplication.clipboard().text().split()[-3:] == ["B", "C", "30"]
    user.dialogs.answer(choose_file(tmp_path / "trips.csv"))
    page.table.save_action.trigger()
    assert read_flows(tmp_path / "trips.csv", "ABCD").flows == FLOWS


def test_flows_are_pasted_opened_added_deleted_and_saved(user, page, tmp_path):
    QGuiApplication.clipboard().setText("\tA\tB\tC\nA\t-\t\t10\nB\t\t-\t30\n")
    user.press("Ctrl+V")
    assert (user.document.options.flows, user.floor) == (FLOWS, "ABCD")
    (tmp_path / "more.csv").write_text("Frame, 2, B > C > D\n")
    user.dialogs.answer(choose_file(tmp_path / "more.csv"), "Add")
    page.table.open_action.trigger()
    page.table.view.setFocus()
    page.table.view.selectRow(0)
    user.press("Del")
    assert user.document.options.flows == (Flow("B", "C", 32), Flow("C", "D", 2))
    project_file.save(user.document.project, tmp_path / "a.spdp")
    assert travel_of(read(tmp_path / "a.spdp").project.current_run).loaded == 3400
    page.table.skip_button.click()
    assert user.document.rules.skipped == ("A",)
    assert page.figures.loaded.text() == "Out of date"


def test_a_station_is_pinned_on_the_track_without_solving_again(user, page):
    page.table.model.set_flows(FLOWS, "Flows")

    def click(point):
        page.view.pin_action.trigger()
        QTest.mouseClick(page.view, LEFT, pos=page.view.viewport.to_pixel(point).toPoint())

    click((20, 4))
    assert user.document.rules.pins == (("A", (20, 0)),)
    user.document.edit(renamed(user.document.plan, 0, "Saw"), "Rename")
    assert travel_of(user.document.project.current_run).loaded == 5300
    click((20, 0))
    assert travel_of(user.document.project.current_run).stations["Saw"] == (50, 0)


def test_a_cell_that_is_cut_and_pasted_keeps_its_flows_and_pin_but_a_copy_gets_none(user):
    options = Options(rules=Rules(pins=(("C", (3, 0.5)),)), flows=FLOWS)
    user.document.replace(Project(drawn("ABC.."), options))
    user.press("V")
    user.drag((2.5, 0.5))
    user.press("Ctrl+X")
    assert not user.document.options.flows and not user.document.rules.pins
    for left in 3, 4:
        user.editor.clipboard.paste((left, 1))
        assert (user.document.options.flows, user.document.rules.pins) == (
            FLOWS,
            (("C", (4, 0.5)),),
        )


def test_a_click_on_the_curve_takes_a_design_and_undo_goes_back(user, qtbot):
    user.window.files.open_example(EXAMPLES / "factory.csv")
    document, designs = user.document, user.window.travel.designs
    path = run_of(document.layout, document.options)
    document.replace(Project(path.layout, path.options, path))
    user.press("Ctrl+4")
    designs.button.click()
    qtbot.waitUntil(lambda: len(designs.chart.dots) > 1, timeout=60_000)
    designs.button.click()
    qtbot.waitUntil(lambda: not designs.is_running)
    dot = designs.chart.dots[-1]
    QTest.mouseClick(designs.chart, LEFT, pos=designs.chart.place(dot).toPoint())
    design = document.project.current_run
    assert (design.result.status, document.rules.max_length) == ("feasible", dot.length)
    assert travel_of(design).loaded <= dot.travel < travel_of(path).loaded
    assert "track saves" in designs.sentence.text()
    user.press("Ctrl+2")
    assert "Against run 1" in user.window.solving.viewer.runs.item(0).text()
    user.press("Ctrl+Z", "Ctrl+4")
    assert document.project.current_run == path and designs.chart.dots
    QTest.keyClick(designs.chart, Qt.Key.Key_Right)
    assert designs.preview.result.length == designs.chart.dots[0].length
    user.window.travel.table.model.set_flows(document.options.flows[1:], "Delete Flows")
    assert not designs.chart.dots and designs.preview is None


def test_solve_with_a_limit_on_the_track_shows_each_design_and_can_be_stopped(user, qtbot):
    user.window.files.open_example(EXAMPLES / "factory.csv")
    rules, solving = user.editor.rules, user.window.solving
    rules.shape.setCurrentText("Network")
    rules.max_length.setValue(170)
    user.press("F5")
    qtbot.waitUntil(
        lambda: "gets it down to" in solving.viewer.caption.sentence.text(), timeout=60_000
    )
    solving.stop_action.trigger()
    qtbot.waitUntil(lambda: not solving.is_running)
    assert user.document.project.track.length <= 170
    assert "not proven best" in solving.viewer.summary.text.text()


@pytest.mark.parametrize("example", ["factory.csv", "plant-with-aisles.spdp"])
def test_the_examples_have_flows(user, example):
    user.window.files.open_example(EXAMPLES / example)
    assert len(user.document.options.flows) > 15
    assert user.window.pages.page_actions[3].isVisible() and user.editor.isVisible()
