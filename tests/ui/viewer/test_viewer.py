from dataclasses import replace

from PySide6.QtCore import QPoint, Qt

from spdp_gui.drawing import style
from spdp_gui.drawing.floor.legend import Key
from spdp_gui.formats.document import Project
from spdp_gui.layout.plan import Plan
from spdp_gui.layout.rules import Rules
from spdp_gui.results.records import Algorithm
from tests.drawing.runs import paper_run, project_of
from tests.floors import drawn

LEFT = Qt.MouseButton.LeftButton


def color_at(viewer, point, at_ms=None):
    animation = viewer.view.animation
    animation.setCurrentTime(animation.duration() if at_ms is None else at_ms)
    image = viewer.view.grab().toImage()
    return image.pixelColor(viewer.view.viewport.to_pixel(point).toPoint()).name()


def click_row(qtbot, view, row):
    place = view.visualRect(view.model().index(row, 0)).center()
    qtbot.mouseClick(view.viewport(), LEFT, pos=place)


def test_a_saved_run_opens_at_its_result(viewer):
    assert viewer.summary.headline.text() == "Path of 25 m"
    assert viewer.summary.text.text().startswith("Proven shortest. 3 turns.")
    assert [viewer.served.topLevelItem(0).text(k) for k in range(3)] == [
        "Welding",
        "2.5 m",
        "(5, 12.5)",
    ]
    assert (viewer.chart.best, viewer.chart.bounds) == ([None, None, 25, 25], [25] * 4)
    assert color_at(viewer, (8, 15)) == style.PATH


def test_keys_step_both_ways_and_play(qtbot, viewer):
    qtbot.keyClick(viewer.view, Qt.Key.Key_Home)
    qtbot.keyClick(viewer.view, Qt.Key.Key_Right)
    assert viewer.timeline.position.text() == "Step 2 of 3"
    assert "round Paint" in viewer.caption.sentence.text()
    qtbot.keyClick(viewer.view, Qt.Key.Key_Left)
    assert "x(1,2) + x(1,5) + x(2,6) + x(5,6) ≤ 3" in viewer.cuts.row.toPlainText()
    assert viewer.legend.keys == [Key.CHOSEN, Key.SUBTOUR]
    viewer.timeline.speed.setCurrentText("8×")
    qtbot.keyClick(viewer.view, Qt.Key.Key_Space)
    assert viewer.timeline.play.text() == "&Pause"
    qtbot.waitUntil(lambda: viewer.timeline.position.text() == "Result")
    assert viewer.timeline.play.text() == "&Play"


def test_slider_and_chart_scrub(qtbot, viewer):
    slider, chart = viewer.timeline.slider, viewer.chart
    qtbot.mousePress(slider, LEFT, pos=QPoint(1, 5))
    assert viewer.playback.step == 0
    qtbot.mouseMove(slider, QPoint(2 * slider.width() // 3, -30))
    qtbot.mouseRelease(slider, LEFT)
    assert viewer.playback.step == 2
    qtbot.mouseClick(chart, LEFT, pos=QPoint(2 * chart.width() // 5, 50))
    assert viewer.playback.step == 1


def test_edges_fade_between_steps(viewer):
    viewer.playback.seek(0)
    on_first_loop = 5, 13.7
    before = color_at(viewer, on_first_loop)
    viewer.playback.seek(1)
    seen = [color_at(viewer, on_first_loop, ms) for ms in (0, 200, None)]
    assert seen[0] == before == style.cut_color(0)
    assert len(set(seen)) == 3


def test_parity_cuts_are_counted_though_none_is_listed(viewer, document):
    run = paper_run()
    step = replace(run.iterations[0], cuts=(), rows_added=12)
    document.replace(project_of(replace(run, iterations=(step,))))
    viewer.playback.seek(0)
    assert viewer.cuts.note.text().startswith("12 cuts added.")


def test_selecting_a_cut_shows_it_alone(qtbot, viewer, document):
    run = paper_run()
    first, second, _ = run.iterations
    both = replace(first, cuts=first.cuts + second.cuts)
    document.replace(project_of(replace(run, iterations=(both,))))
    viewer.playback.seek(0)
    assert color_at(viewer, (5, 13.7)) == style.cut_color(0)
    click_row(qtbot, viewer.cuts.list, 2)
    assert color_at(viewer, (5, 13.7)) == style.PATH
    assert color_at(viewer, (15, 13.7)) == style.cut_color(1)
    assert viewer.cuts.row.toPlainText().startswith("Cut 2:  x(3,4) + x(3,7)")


def test_selecting_a_cell_shows_where_it_is_served(qtbot, viewer):
    click_row(qtbot, viewer.served, 3)
    assert color_at(viewer, (19, 10)) == style.cut_color(0)


def test_an_edit_marks_the_result_out_of_date_until_it_is_undone(viewer, document):
    document.set_options(replace(document.options, algorithm=Algorithm.FAST), "Algorithm")
    assert not viewer.banner.isVisible()
    document.edit(Plan(drawn("AB"), Rules(), None), "Edit")
    assert viewer.banner.isVisible()
    assert viewer.view.scene.layout == paper_run().layout
    document.undo_stack.undo()
    assert not viewer.banner.isVisible()


def test_earlier_runs_stay_in_the_list_until_another_project_is_opened(viewer, document):
    viewer.tabs.setCurrentWidget(viewer.runs)
    assert (
        viewer.runs.item(0).text()
        == "Run 1: 25 m, proven shortest\ntree · edge contact · 2 cuts · 0.30 s"
    )
    document.replace(Project(drawn("AB")))
    assert viewer.summary.headline.text() == "Not solved yet"
    assert viewer.view.name_at((1.5, 0.5)) == "B"
    assert viewer.runs.count() == 0


def test_names_stay_plain_text(viewer, document):
    document.replace(project_of(paper_run(("<b>x</b>", *"BCD"))))
    viewer.playback.seek(0)
    assert viewer.caption.sentence.textFormat() == Qt.TextFormat.PlainText
    assert "<b>x</b>" in viewer.caption.sentence.text()
    assert "&lt;b&gt;x" in viewer.caption.toolTip()
    assert "&lt;b&gt;x" in viewer.served.topLevelItem(0).toolTip(0)
