import errno
import math
import os
import sys
import threading
from collections import Counter

import ezdxf
import pytest
from PySide6.QtCore import QMimeData, QPoint, Qt, QTimer, QUrl
from PySide6.QtGui import QAction, QDragEnterEvent, QDropEvent, QGuiApplication, QImage
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QToolBar

from spdp_gui.drawing import style
from spdp_gui.formats import table
from spdp_gui.layout.generate import random_layout
from spdp_gui.results.records import Status
from spdp_gui.ui.shell import manual
from spdp_gui.ui.shell.crash import ExceptionReporter
from spdp_gui.ui.window import MainWindow
from tests.ui.user import LEFT, PLAIN, SHIFT, choose_file, fill_in, picture

TABLE = "name,x,y,width,height\nA,0,0,10,5\nB,10.0001,0,10,5\n"


def export_as(title):
    def answer(dialog):
        dialog.kinds.setCurrentItem(dialog.kinds.findItems(title, Qt.MatchFlag.MatchContains)[0])
        dialog.accept()

    return answer


def saved_with_an_edit(user, path):
    user.load("A.")
    user.dialogs.answer(choose_file(path))
    user.press("Ctrl+S")
    user.drag((1.2, 0.5), (1.8, 0.5))


def test_paint_solve_step_and_export(user, qtbot, tmp_path):
    user.load(".... .... ....")
    user.drag((0.2, 2.2), (0.8, 2.8))
    user.drag((0.2, 1.2), (0.8, 1.8), keys=SHIFT)
    for corners in [
        (1, 2, 2, 2),
        (3, 1, 3, 2),
        (1, 1, 1, 1),
        (2, 1, 2, 1),
        (0, 0, 1, 0),
        (2, 0, 3, 0),
    ]:
        left, bottom, right, top = corners
        user.drag((left + 0.2, bottom + 0.2), (right + 0.8, top + 0.8))
    assert user.floor == "1223 1453 6677"
    user.window.solving.toolbar_widgets[0].setFocus()
    user.press("Down", "F5")
    qtbot.waitUntil(lambda: user.document.run is not None, timeout=30_000)
    run, viewer = user.document.run, user.window.solving.viewer
    assert (run.options.algorithm, run.result.status) == ("tree", Status.OPTIMAL)
    assert run.result.length == 5

    user.press("Home")
    assert viewer.view.scene.iteration == run.iterations[0]
    user.press("Right")
    assert viewer.view.scene.iteration == run.iterations[1]
    user.press("Left")
    assert viewer.view.scene.iteration.cuts

    for title in ("Picture (PNG)", "DXF"):
        user.dialogs.answer(export_as(title), choose_file(tmp_path / "path"))
        user.press("Ctrl+E")
    image = QImage(tmp_path / "path.png").scaledToWidth(400)
    colors = {image.pixelColor(x, y).name() for x in range(400) for y in range(image.height())}
    assert {cell.color for cell in run.layout.cells} | {style.PATH} <= colors
    (path,) = (
        ezdxf.readfile(tmp_path / "path.dxf").modelspace().query('LWPOLYLINE[layer ? ".*PATH"]')
    )
    points = path.get_points("xy")
    assert sum(map(math.dist, points, points[1:])) == 5


def test_the_live_path_follows_the_painting(user, qtbot):
    user.load("AB.")
    user.press("Ctrl+L")
    qtbot.waitUntil(lambda: user.canvas.backdrop.track is not None, timeout=30_000)
    assert user.color_at((1, 0.5)) == style.PATH
    user.drag((2.2, 0.5), (2.8, 0.5))
    qtbot.waitUntil(lambda: getattr(user.canvas.backdrop.track, "length", 0) == 3, timeout=30_000)


def test_first_launch_opens_an_example_and_a_later_one_the_last_project(user, tmp_path):
    user.window.start(None)
    assert (user.document.name, user.document.path, user.document.problems) == ("factory", None, [])
    saved_with_an_edit(user, tmp_path / "hall")
    user.press("Ctrl+S", "Ctrl+N")
    assert not user.document.layout.cells
    user.window.start(None)
    assert (user.floor, user.document.path) == ("A2", tmp_path / "hall.spdp")


def test_an_import_shows_its_notices_and_save_leaves_the_source_alone(user, tmp_path):
    source = tmp_path / "R&D.csv"
    source.write_text(TABLE)
    user.dialogs.answer(choose_file(source), choose_file(source), "Yes")
    user.press("Ctrl+O")
    assert user.window.notices.isVisible()
    assert "were merged" in user.window.notices.label.text()
    user.press("Ctrl+S")
    assert source.read_text() == TABLE
    assert table.read(tmp_path / "R&D.csv.spdp").project == user.document.project
    recent = user.window.files.recent_menu
    recent.aboutToShow.emit()
    assert recent.actions()[1].text().startswith("&2  R&&D.csv ")
    recent.actions()[1].trigger()
    assert (user.document.source, user.document.path) == (source, None)


@pytest.mark.filterwarnings("ignore:.*QDragEnterEvent:DeprecationWarning")
def test_a_dropped_file_opens(user, qtbot, tmp_path):
    (tmp_path / "hall.csv").write_text(TABLE)
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(tmp_path / "hall.csv")])
    for kind in (QDragEnterEvent, QDropEvent):
        event = kind(QPoint(300, 300), Qt.DropAction.CopyAction, data, LEFT, PLAIN)
        QApplication.sendEvent(user.window, event)
    qtbot.waitUntil(lambda: user.floor == "AB")


def test_an_opened_picture_is_laid_under_the_floor_which_grows_to_hold_it(user, tmp_path):
    image = QImage(80, 40, QImage.Format.Format_RGB32)
    image.fill("black")
    image.save(str(tmp_path / "plan.png"))
    user.load("AB")
    user.dialogs.answer(fill_in(distance=4))
    user.window.files.open(tmp_path / "plan.png")
    assert (user.floor, user.document.underlay.box) == (".... AB..", (0, 0, 4, 2))
    assert user.color_at((3.5, 1.5)) != user.canvas.paper.name()


@pytest.mark.parametrize(
    ("answer", "closes", "saved"),
    [("Cancel", False, "A."), ("Don't Save", True, "A."), ("Save", True, "A2")],
)
def test_closing_asks_about_unsaved_changes(user, tmp_path, answer, closes, saved):
    saved_with_an_edit(user, tmp_path / "hall")
    assert user.window.isWindowModified()
    user.dialogs.answer(answer)
    user.press("Ctrl+Q")
    assert user.dialogs.texts == ["Save the changes to “hall”?"]
    assert user.window.isHidden() == closes
    assert picture(table.read(tmp_path / "hall.spdp").project.layout) == saved


def test_a_failed_save_says_so_and_keeps_the_file_and_the_window(user, tmp_path, monkeypatch):
    def full_disk(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    saved_with_an_edit(user, tmp_path / "hall")
    old = user.document.path.read_bytes()
    monkeypatch.setattr(os, "fsync", full_disk)
    user.dialogs.answer("Save")
    assert not user.window.close()
    assert "No space left on device" in user.dialogs.texts[1]
    assert (user.document.path.read_bytes(), user.document.modified) == (old, True)


def test_a_damaged_file_is_named_and_the_floor_stays(user, tmp_path):
    user.load("AB")
    (tmp_path / "cut.spdp").write_text('{"format": ')
    user.window.files.open(tmp_path / "cut.spdp")
    assert "cut.spdp" in user.dialogs.texts[0]
    assert user.floor == "AB"


@pytest.mark.parametrize("name", ["floor.csv", "floor.xlsx", "floor.dxf"])
def test_a_random_floor_is_made_and_saved_in_a_layout_format(user, tmp_path, name):
    user.dialogs.answer(fill_in(cells=7, seed=3), choose_file(tmp_path / name))
    user.window.files.random_action.trigger()
    assert user.document.layout == random_layout(7, 3)
    user.window.files.save_floor_action.trigger()
    assert table.read(tmp_path / name).project.layout.areas == user.document.layout.areas


def test_size_and_theme_are_remembered(user):
    user.window.resize(700, 560)
    size = user.window.size()
    user.window.themes.actions[2].trigger()
    user.window.close()
    again = MainWindow()
    assert again.height() == size.height()
    assert again.themes.actions[2].isChecked()
    assert QApplication.palette().window().color().value() < 64
    again.close()
    again.deleteLater()


def test_the_window_fits_a_small_screen_and_no_key_has_two_meanings(user):
    least = user.window.minimumSizeHint()
    assert least.width() <= 960 and least.height() <= 500  # 1920 × 1080 at 200 %
    user.window.resize(960, 500)
    QTest.qWait(20)
    for bar in user.window.findChildren(QToolBar):
        assert not bar.isVisible() or bar.widgetForAction(bar.actions()[-1]).isVisible()
    actions = user.window.findChildren(QAction)
    keys = Counter(key.toString() for action in actions for key in action.shortcuts())
    assert [key for key, count in keys.items() if count > 1] == []


def test_an_unexpected_exception_can_be_copied_and_the_work_stays(user, qtbot, monkeypatch):
    user.load("AB")
    monkeypatch.setattr(sys, "excepthook", sys.excepthook)
    monkeypatch.setattr(threading, "excepthook", threading.excepthook)
    ExceptionReporter(user.window).install()
    user.dialogs.answer(lambda dialog: (dialog.copy_button.click(), dialog.reject()))
    QTimer.singleShot(0, lambda: 1 / 0)
    qtbot.waitUntil(lambda: "ZeroDivisionError" in QGuiApplication.clipboard().text())
    assert (user.window.isVisible(), user.floor) == (True, "AB")


def test_the_manual_follows_links_and_fits_pictures(user, tmp_path, monkeypatch):
    QImage(3000, 1500, QImage.Format.Format_Mono).save(str(tmp_path / "wide.png"))
    (tmp_path / "index.md").write_text("# Contents\n")
    (tmp_path / "more.md").write_text(
        "![A floor](wide.png)\n\n" + "Text.\n\n" * 60 + "## The end\n"
    )
    monkeypatch.setattr(manual, "MANUAL", tmp_path)
    user.press("F1")
    window = user.window.findChild(manual.ManualWindow)
    browser = window.browser
    assert browser.toPlainText().strip() == "Contents"
    browser.anchorClicked.emit(QUrl("more.md#the-end"))
    QApplication.processEvents()
    assert browser.horizontalScrollBar().maximum() == 0
    assert browser.verticalScrollBar().value() > 1000
    window.close()


def test_the_shipped_manual_opens_and_its_tables_can_be_searched(user):
    user.press("F1")
    window = user.window.findChild(manual.ManualWindow)
    window.search.setText("reading TABLES")
    for _ in range(2):  # the second time, it starts again from the top
        window.search.returnPressed.emit()
        found = window.browser.textCursor()
        assert (found.selectedText(), bool(found.currentTable())) == ("Reading tables", True)
    window.close()


def test_a_recent_file_that_is_gone_is_forgotten(user, tmp_path):
    files = user.window.files
    files.recent_menu.add(tmp_path / "gone.spdp")
    files.open(tmp_path / "gone.spdp")
    assert "does not exist" in user.dialogs.texts[-1]
    assert files.recent_menu.paths() == []


def test_the_editor_keeps_the_path_until_the_question_changes(user, qtbot):
    user.load("AB CD")
    user.press("F5")
    qtbot.waitUntil(lambda: user.document.run is not None, timeout=30_000)
    algorithm, contact, _ = user.window.solving.toolbar_widgets
    algorithm.setCurrentIndex(1)
    assert user.canvas.backdrop.track == user.document.run.result.track
    contact.setCurrentIndex(1)
    assert user.canvas.backdrop.track is None
