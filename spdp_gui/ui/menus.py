"""Where each part's commands go in the menus and on the toolbar."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QMenu, QSizePolicy, QWidget

from spdp_gui.ui.controls import action, add_items
from spdp_gui.ui.icons import icon
from spdp_gui.ui.manual import show_about, show_manual
from spdp_gui.ui.toolbar import FittingToolBar

if TYPE_CHECKING:
    from spdp_gui.ui.window import MainWindow

_Keys = QKeySequence.StandardKey
_Item = QAction | QMenu | None


def add_menus_and_toolbar(window: MainWindow) -> None:
    history = _history_actions(window)
    for title, groups in _menus(window, history).items():
        menu = window.menuBar().addMenu(title)
        for group in groups:
            add_items(menu, [*group, None])
    _add_toolbar(window, history)


def _menus(window: MainWindow, history: list[QAction]) -> dict[str, list[Sequence[_Item]]]:
    files, editor, pages, solving = window.files, window.editor, window.pages, window.solving
    themes = QMenu("&Theme", window)
    themes.addActions(window.themes.actions)
    return {
        "&File": [
            [files.new_action, files.random_action],
            [files.open_action, files.recent_menu, files.examples_menu],
            [files.save_action, files.save_as_action, files.save_floor_action],
            solving.export_actions,
            [action(window, "&Quit", window.close, "Ctrl+Q")],
        ],
        "&Edit": [
            history,
            [editor.commands.paste_action, editor.delete_action, editor.select_all_action],
            [editor.cells.new_action, *editor.cells.cell_actions],
        ],
        "Fl&oor": [
            [editor.commands.size_action, editor.commands.line_action],
            [editor.underlay.add_action, editor.underlay.remove_action],
            [editor.commands.matrix_action],
        ],
        "&Tools": [editor.tool_items, editor.brush_actions],
        "&View": [
            pages.page_actions,
            pages.zoom_actions,
            [*pages.overlay_actions, editor.underlay.show_action],
            [themes],
        ],
        "&Solve": [solving.solve_actions, solving.playback_actions],
        "&Help": [
            [action(window, "&Manual", partial(show_manual, window), "F1", icon_name="help")],
            [action(window, "&About SPDP", partial(show_about, window))],
        ],
    }


def _history_actions(window: MainWindow) -> list[QAction]:
    stack = window.document.undo_stack
    undo, redo = stack.createUndoAction(window, "&Undo"), stack.createRedoAction(window, "&Redo")
    undo.setShortcuts(_Keys.Undo)
    redo.setShortcuts([QKeySequence("Ctrl+Y"), QKeySequence("Ctrl+Shift+Z")])
    undo.setIcon(icon("undo"))
    redo.setIcon(icon("redo"))
    return [undo, redo]


def _add_toolbar(window: MainWindow, history: list[QAction]) -> None:
    files, solving = window.files, window.solving
    bar = FittingToolBar("main", Qt.Orientation.Horizontal, 20)
    window.addToolBar(bar)
    add_items(bar, [files.new_action, files.open_action, files.save_action, None, *history, None])
    add_items(bar, [*window.pages.page_actions, None, *solving.solve_actions, None])
    for widget in solving.toolbar_widgets:
        bar.addWidget(widget)
    spacer = QWidget()
    spacer.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Preferred)
    bar.addWidget(spacer)
    export = solving.export_actions[0]
    add_items(bar, [window.pages.zoom_actions[-1], export])
    bar.widgetForAction(solving.solve_action).setObjectName("primary")
    bar.show_words(
        [solving.stop_action, export],
        [solving.live_action],
        window.pages.page_actions,
        [solving.solve_action],
    )
