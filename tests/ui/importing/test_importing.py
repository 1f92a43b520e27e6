import threading
import time

import ezdxf
import pytest
from PIL import Image
from PySide6.QtCore import QPoint, Qt, QTimer
from PySide6.QtWidgets import QProgressDialog

from spdp_gui.formats.dxf.drawing import read_drawing
from spdp_gui.formats.sheets import floors
from spdp_gui.layout.model import Layout, Unit
from spdp_gui.ui.importing.dxf_dialog import DxfDialog
from spdp_gui.ui.importing.opening import open_file
from spdp_gui.ui.importing.underlay import ask_underlay

LEFT = Qt.MouseButton.LeftButton


@pytest.fixture
def plan(tmp_path):
    """Two rooms with a 20 cm wall between them, and a machine on a layer of its own."""
    document = ezdxf.new(units=5)
    for layer, left, right, top in (
        ("Rooms", 100, 600, 500),
        ("Rooms", 620, 1100, 500),
        ("Tools", 200, 300, 90),
    ):
        corners = [(left, 0), (right, 0), (right, top), (left, top)]
        document.modelspace().add_lwpolyline(corners, close=True, dxfattribs={"layer": layer})
    document.modelspace().add_text("<b>A</b>", dxfattribs={"insert": (150, 200), "layer": "Tools"})
    document.saveas(tmp_path / "plan.dxf")
    return tmp_path / "plan.dxf"


@pytest.fixture
def dialog(qtbot, parent, plan):
    made = DxfDialog(parent, plan.name, read_drawing(plan))
    made.show()
    settle(qtbot, made)
    yield made
    made.reject()


def settle(qtbot, dialog):
    qtbot.waitUntil(lambda: not dialog.previewer.is_busy)


def type_into(qtbot, box, text):
    box.selectAll()
    qtbot.keyClicks(box, text)


def click(qtbot, view, point, off=0):
    qtbot.mouseClick(view, LEFT, pos=view.viewport.to_pixel(point).toPoint() + QPoint(off, off))


def test_a_table_is_read_off_the_windows_thread(parent, tmp_path, monkeypatch):
    threads, read = [], floors.load
    monkeypatch.setattr(
        floors, "load", lambda *a: threads.append(threading.get_ident()) or read(*a)
    )
    (tmp_path / "a.csv").write_text("name,x,y,w,h\nA,0,0,1,1\nB,1,0,1,1")
    assert len(open_file(parent, tmp_path / "a.csv").project.layout.cells) == 2
    assert threads != [threading.get_ident()]


def test_a_long_read_shows_progress_and_can_be_cancelled(parent, tmp_path, monkeypatch):
    def endless(_path, options):
        for _ in range(1000):
            options.progress(0.5)
            time.sleep(0.01)
        return "not cancelled"

    monkeypatch.setattr(floors, "load", endless)
    QTimer.singleShot(0, lambda: parent.findChild(QProgressDialog).cancel())
    assert open_file(parent, tmp_path / "a.csv") is None


@pytest.mark.parametrize("name", ["a.dxf", "a.spdp"])
def test_a_bad_file_gets_a_message(parent, tmp_path, dialogs, name):
    (tmp_path / name).write_text("words")
    assert open_file(parent, tmp_path / name) is None
    assert f"{name}: This is not" in dialogs.texts[0]


def test_the_preview_follows_layers_snap_and_unit(qtbot, dialog):
    assert dialog.headline.text() == "2 cells on a floor of 1000 × 500 cm"
    assert "taken from the layer “Rooms”" in dialog.account.toPlainText()
    assert dialog.layers.topLevelItem(1).checkState(0) == Qt.CheckState.Unchecked
    dialog.layers.setCurrentItem(dialog.layers.topLevelItem(1))
    qtbot.keyClick(dialog.layers, Qt.Key.Key_Space)
    type_into(qtbot, dialog.snap, "10\r")
    assert dialog.isVisible()
    dialog.unit.setCurrentText("in")
    settle(qtbot, dialog)
    qtbot.mouseClick(dialog.import_button, LEFT)
    layout = dialog.opened.project.layout
    assert (layout.xs, layout.unit, layout.cells[0].name) == (
        (100, 600, 620, 1100),
        "in",
        "<b>A</b>",
    )


def test_with_no_rooms_there_is_nothing_to_import(qtbot, dialog):
    for k in 0, 1:
        dialog.layers.topLevelItem(k).setCheckState(0, Qt.CheckState.Unchecked)
    settle(qtbot, dialog)
    assert "no straight lines" in dialog.account.toPlainText()
    assert not dialog.import_button.isEnabled()
    assert not dialog.trace_button.isEnabled()


def test_a_drawing_can_be_traced_instead_at_its_own_scale(qtbot, dialog, dialogs):
    dialogs.answer(lambda scaling: scaling.ok_button.click())
    qtbot.mouseClick(dialog.trace_button, LEFT)
    project = dialog.opened.project
    assert project.underlay.box == project.layout.bounds == (100, 0, 1100, 500)
    assert (project.layout.cells, project.layout.unit) == ((), Unit.CENTIMETRE)


def test_cancelling_the_preview_opens_nothing(parent, plan, dialogs):
    dialogs.answer(lambda preview: preview.reject())
    assert open_file(parent, plan) is None


def test_a_picture_is_scaled_by_two_points_and_a_distance(qtbot, parent, tmp_path, dialogs):
    enabled = []

    def scale(dialog):
        enabled.append(dialog.ok_button.isEnabled())
        for point in (100, 50), (250, 50), (300, 50):  # the third click moves B
            click(qtbot, dialog.view, point)
        type_into(qtbot, dialog.distance, "12,5\r")

    Image.new("RGB", (400, 200)).save(tmp_path / "plan.png")
    dialogs.answer(scale)
    underlay = ask_underlay(parent, Layout.blank(5, 5), tmp_path / "plan.png")
    assert underlay.box == pytest.approx((-0.25, -0.125, 24.75, 12.375), abs=0.1)  # A at 6, 3
    assert enabled == [False]


def test_clicks_land_on_a_drawings_corners_and_a_can_be_placed(qtbot, parent, plan, dialogs):
    def scale(dialog):
        click(qtbot, dialog.view, (100, 0), off=3)
        click(qtbot, dialog.view, (600, 0), off=-3)
        type_into(qtbot, dialog.distance, "10")
        type_into(qtbot, dialog.at_x, "-4\r")

    dialogs.answer(scale)
    assert ask_underlay(parent, Layout.blank(5, 5), plan).box == (-4, 0, 16, 10)
