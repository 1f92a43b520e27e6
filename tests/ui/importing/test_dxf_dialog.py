"""Putting a drawing's floor right in the import dialog."""

import ezdxf
import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtWidgets import QWidget

from spdp_gui.formats.dxf.drawing import read_drawing
from spdp_gui.formats.dxf.steps.corrections import Verdict
from spdp_gui.ui.importing.dxf_dialog import DxfDialog
from tests.formats.dxf.drafting import floor, four_rooms, lines, room, text
from tests.formats.helpers import borders

LEFT = Qt.MouseButton.LeftButton


class Planner:
    def __init__(self, qtbot, path):
        self._qtbot, self._path, self._parent = qtbot, path, QWidget()
        qtbot.addWidget(self._parent)
        self.document = ezdxf.new(units=6)
        self.space = self.document.modelspace()

    def open(self):
        self.document.saveas(self._path)
        self.dialog = DxfDialog(self._parent, self._path.name, read_drawing(self._path))
        self.dialog.show()
        self.wait()
        return self.dialog

    def wait(self):
        self._qtbot.waitUntil(lambda: not self.dialog.previewer.is_busy)

    def click(self, verdict, *points):
        self.dialog.tools[verdict].trigger()
        for point in points:
            view = self.dialog.view
            self._qtbot.mouseClick(view, LEFT, pos=view.viewport.to_pixel(point).toPoint())
            self.wait()

    def imported(self):
        self.wait()
        self.dialog.import_button.click()
        return self.dialog.opened.project


@pytest.fixture
def planner(qtbot, tmp_path):
    made = Planner(qtbot, tmp_path / "plan.dxf")
    yield made
    made.dialog.reject()


def test_clicks_merge_faces_empty_them_and_make_them_aisles(planner):
    four_rooms(planner.space)
    dialog = planner.open()
    planner.click(Verdict.MERGED, (15, 15), (5, 5), (5, 15))  # C is no neighbour of B
    planner.click(Verdict.AISLE, (5, 5))
    planner.click(Verdict.NOTHING, (15, 5), (5, 15))
    dialog.undo.trigger()
    project = planner.imported()
    assert borders(project.layout) == floor("AA C.", 10)
    assert project.options.rules.aisle_cells == ("C",)


def test_a_click_makes_a_department_of_a_machine_and_a_drag_only_pans(planner, qtbot):
    four_rooms(planner.space)
    room(planner.space, 1, 1, 3, 3, layer="Rooms")
    view = planner.open().view
    planner.dialog.tools[Verdict.NOTHING].trigger()
    qtbot.mousePress(view, LEFT, pos=view.rect().center())
    qtbot.mouseRelease(view, LEFT, pos=view.rect().center() + QPoint(40, 40))
    planner.click(Verdict.DEPARTMENT, (2, 2))
    assert planner.imported().layout.areas == (100, 100, 96, 100, 4)


def test_a_lost_room_must_be_accepted(planner):
    room(planner.space, 0, 0, 10, 10, "A")
    lines(planner.space, (10, 0, 22, 0), (22, 0, 18, 10), (18, 10, 10, 10))
    text(planner.space, "<b>B</b>", 14, 5)
    dialog = planner.open()
    assert "slanted or curved walls: “<b>B</b>”" in dialog.losses.text()
    dialog.accept()
    assert (dialog.opened, dialog.import_button.isEnabled()) == (None, False)
    dialog.consent.click()
    assert len(planner.imported().layout.cells) == 1
    assert dialog.opened.notices[0].startswith("Lost")


def test_the_measured_aisle_width_and_the_likely_unit_are_offered(planner):
    planner.document.units = 0
    room(planner.space, 0, 0, 1000, 1000, "A")
    room(planner.space, 1300, 0, 2300, 1000, "B")
    dialog = planner.open()
    dialog.unit_offer.click()
    planner.wait()
    assert "up to 300 cm wide" in dialog.aisle_offer.text()
    dialog.aisle_offer.click()
    project = planner.imported()
    assert (project.layout.unit, project.options.rules.aisle_width) == ("cm", 300)
