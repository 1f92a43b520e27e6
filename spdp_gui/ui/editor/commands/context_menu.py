"""The menu that a right-click on the floor opens."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu

from spdp_gui.layout.edits.floating import trimmed
from spdp_gui.layout.edits.pairs import cell_box
from spdp_gui.layout.wording import coordinate_text
from spdp_gui.ui.editor.tools.select.snapping import Snapping
from spdp_gui.ui.editor.tools.tool import Pointer
from spdp_gui.ui.widgets.controls import action, add_items
from spdp_gui.ui.widgets.messages import menu_text

if TYPE_CHECKING:
    from spdp_gui.ui.editor.page import EditorPage

_Items = list[QAction | QMenu | None]


def context_menu(page: EditorPage, pointer: Pointer | None) -> QMenu:
    """`pointer` is None where the keyboard asked for it."""
    menu, arranging, clipboard = QMenu(page.canvas), page.arranging, page.clipboard
    menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    corner = page.canvas.corner_at(pointer) if pointer else None
    paste = action(menu, "&Paste Here", partial(clipboard.paste, corner))
    items: _Items = []
    if pointer and (wall := page.canvas.wall_at(pointer)):
        items += [action(menu, "Move This &Wall…", partial(arranging.move_wall, wall)), None]
    if not (cells := page.state.cells_in_hand()):
        add = action(menu, "&Add Cell Here…", partial(arranging.add, corner))
        add_items(menu, [*items, add, paste, page.select_all_action])
        return menu
    name = menu_text(page.state.document.layout.cells[cells[0]].name[:40])
    if page.canvas.tool.paints:
        items += [action(menu, f"P&aint More of “{name}”"), None]  # the click has chosen it
    items += [clipboard.cut_action, clipboard.copy_action, paste, clipboard.duplicate_action]
    items += [page.delete_action, None, arranging.place_action]
    if len(cells) > 1:
        items += [arranging.merge_action, arranging.swap_action]
    else:
        partners = [arranging.merge_menu(cells[0]), arranging.swap_menu(cells[0])]
        for each in partners:
            each.setParent(menu, each.windowFlags())
        items += [arranging.wall_action, _split_menu(page, menu, cells[0], pointer), *partners]
        items += [None, *page.cells.cell_actions[:2]]
    add_items(menu, items)
    return menu


def _split_menu(page: EditorPage, parent: QMenu, cell: int, pointer: Pointer | None) -> QMenu:
    menu, layout = QMenu("Spl&it", parent), page.state.document.layout
    snapping = Snapping(page.state.grid, trimmed(layout), page.canvas.viewport.scale)
    for axis, words in enumerate(["&Left and Right, at x", "&Top and Bottom, at y"]):
        low, high = cell_box(layout, cell)[axis::2]
        at = snapping.line(axis, pointer.point[axis], low) if pointer else low
        at = at if low < at < high else (low + high) / 2
        text = f"{words} = {coordinate_text(at, layout.unit)}"
        menu.addAction(text, partial(page.arranging.split, cell, axis, at))
    menu.addAction("&Elsewhere…", page.arranging.split_action.trigger)
    return menu
