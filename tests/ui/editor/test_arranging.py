"""Swapping, splitting, merging and the clipboard, by key and from the context menu."""

import pytest
from PySide6.QtCore import QMimeData, Qt
from PySide6.QtGui import QContextMenuEvent, QGuiApplication
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from spdp_gui.layout.model import Layout, Unit
from spdp_gui.layout.rules import Rules
from tests.ui.user import RIGHT, SHIFT, fill_in


def right_click(user, point):
    """The menu that opens, if one does."""
    user.drag(point, button=RIGHT)
    at, reason = user.pixel(point), QContextMenuEvent.Reason.Mouse
    QApplication.sendEvent(user.canvas, QContextMenuEvent(reason, at, user.canvas.mapToGlobal(at)))
    return QApplication.activePopupWidget()


def from_menu(user, point, *path):
    top = menu = right_click(user, point)
    for text in path:
        item = next(item for item in menu.actions() if item.iconText().startswith(text))
        menu = item.menu()
    top.close()
    item.trigger()


def names(user):
    return [cell.name for cell in user.document.layout.cells]


@pytest.mark.parametrize(
    ("point", "path", "answer", "floor"),
    [
        ((0.5, 1.5), ["Swap With", "B"], None, "BAAA. CCDD."),
        ((0.5, 1.5), ["Swap With", "D"], None, "DDDB. CCAA."),
        ((0.5, 1.5), ["Merge With", "C"], None, "AAAB. AADD."),
        ((1.02, 1.5), ["Split", "Left and Right, at x = 1 m"], None, "2AAB. CCDD."),
        ((0.5, 1.5), ["Split", "Elsewhere"], {"position": 2}, "AA2B. CCDD."),
        ((3.5, 1.5), ["Duplicate"], None, "AAAB2 CCDD."),
        ((3.5, 1.5), ["Cut"], None, "AAA.. CCDD."),
        ((3.5, 1.5), ["Delete"], None, "AAA.. CCDD."),
        ((3.5, 1.5), ["Position and Size"], {"wide": 2}, "AAABB CCDD."),
        ((3, 1.5), ["Move This Wall"], {"position": 1}, "ABBB. CCDD."),
        ((4.5, 0.5), ["Add Cell Here"], {"wide": 1, "high": 1, "bottom": 0}, "AAAB. CCDD5"),
    ],
)
def test_each_command_of_the_context_menu_is_one_undo_step(user, point, path, answer, floor):
    user.load("AAAB. CCDD.")
    before = user.document.project
    if answer:
        user.dialogs.answer(fill_in(**answer))
    from_menu(user, point, *path)
    assert (user.floor, user.document.undo_stack.count()) == (floor, 1)
    user.document.undo_stack.undo()
    assert user.document.project == before


def test_a_right_click_that_drops_a_drag_opens_no_menu(user):
    user.load("A..")
    user.hold((1.5, 0.5), (2.5, 0.5))
    assert right_click(user, (2.5, 0.5)) is None
    user.let_go((2.5, 0.5))
    assert user.floor == "A.."


def test_two_selected_cells_are_swapped_and_merged_by_key(user):
    def select(first, second):
        user.press("V")
        user.drag((first, 0.5))
        user.drag((second, 0.5), keys=SHIFT)

    user.load("ABCC")
    select(0.5, 2.5)
    user.press("M")
    assert user.dialogs.texts == ["Only cells that share a wall can be merged."]
    user.press("S")
    assert user.floor == "CBAA"
    assert user.window.status.message.text().endswith("“A” 2 m² and “C” 1 m².")
    select(1.5, 2.5)
    user.press("M")
    assert (user.floor, names(user), user.editor.state.selection.cells) == ("CBBB", ["B", "C"], [0])


def test_with_one_cell_the_other_is_picked_from_a_list(user):
    user.load("ABC")
    user.press("PgDown", "S")
    for key in (Qt.Key.Key_Down, Qt.Key.Key_Return):
        QTest.keyClick(QApplication.activePopupWidget(), key)
    assert user.floor == "CBA"


def test_ctrl_d_duplicates_onto_free_floor_and_deletes_nothing(user):
    user.load("AB")
    user.document.set_rules(Rules(skipped=("A",)), "")
    user.drag((0.5, 0.5), button=RIGHT)
    user.press("Ctrl+D", "Ctrl+D")
    assert (user.floor, user.document.rules.skipped) == ("AB23", ("A", "A 2", "A 3"))


def test_a_pasted_cell_floats_and_a_cut_one_keeps_its_name(user):
    user.load("ABB.")
    color = user.document.layout.cells[0].color
    from_menu(user, (0.5, 0.5), "Copy")
    from_menu(user, (2.5, 0.5), "Paste Here")
    assert (user.floor, user.editor.state.selection.covers) == ("AB2.", "1 m² of “B”")
    user.press("Right")
    assert user.floor == "ABB2"
    user.drag((0.5, 0.5))
    user.press("Ctrl+X")
    user.editor.clipboard.paste(None)
    assert (user.floor, user.document.layout.cells[-1].color) == ("ABB2", color)


def test_a_cell_keeps_its_real_size_in_another_project(user):
    user.load("A", xs=(0, 12.5), ys=(0, 8))
    user.press("Ctrl+A", "Ctrl+C")
    user.load(Layout.blank(40, 30, 1000, Unit.MILLIMETRE))
    from_menu(user, (2500, 19_500), "Paste Here")
    assert user.editor.state.selection.box == (2000, 12_000, 14_500, 20_000)


def test_damaged_cells_on_the_clipboard_are_refused(user):
    data = QMimeData()
    data.setData("application/x-spdp-cells", b'{"floor": 3}')
    QGuiApplication.clipboard().setMimeData(data)
    user.press("Ctrl+V")
    QGuiApplication.clipboard().clear()
    assert user.dialogs.texts == ["The cells on the clipboard cannot be read. Copy them again."]
