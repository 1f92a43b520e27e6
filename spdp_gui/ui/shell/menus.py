"""Where each part's commands go in the menus and on the toolbar."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QKeySequence, QUndoStack
from PySide6.QtWidgets import QMainWindow, QMenu, QSizePolicy, QWidget

from spdp_gui.ui.shell.manual import show_about, show_manual
from spdp_gui.ui.shell.pages import Pages
from spdp_gui.ui.shell.project_files import ProjectFiles
from spdp_gui.ui.shell.theme import Themes
from spdp_gui.ui.widgets.controls import action, add_items
from spdp_gui.ui.widgets.icons import icon
from spdp_gui.ui.widgets.toolbar import FittingToolBar

_Keys = QKeySequence.StandardKey
_Item = QAction | QMenu | None


def add_menus_and_toolbar(
    window: QMainWindow, stack: QUndoStack, files: ProjectFiles, pages: Pages, looks: Themes
) -> None:
    history = _history_actions(window, stack)
    for title, groups in _menus(window, history, files, pages, looks).items():
        menu = window.menuBar().addMenu(title)
        for group in groups:
            add_items(menu, [*group, None])
    _add_toolbar(window, history, files, pages)


def _menus(
    window: QWidget, history: list[QAction], files: ProjectFiles, pages: Pages, looks: Themes
) -> dict[str, list[Sequence[_Item]]]:
    editor, solving = pages.editor, pages.solving
    themes = QMenu("&Theme", window)
    themes.addActions(looks.actions)
    return {
        "&File": [
            [files.new_action, files.random_action],
            [files.open_action, files.recent_menu, files.examples_menu, files.reload_action],
            [files.save_action, files.save_as_action, files.save_floor_action],
            solving.export_actions,
            [action(window, "&Quit", window.close, "Ctrl+Q")],
        ],
        "&Edit": [
            history,
            [*editor.clipboard.actions, editor.delete_action, editor.select_all_action],
            editor.arranging.actions,
            [editor.cells.new_action, *editor.cells.cell_actions],
        ],
        "Fl&oor": [
            [editor.commands.size_action, editor.commands.line_action],
            [editor.underlay.add_action, editor.underlay.remove_action],
            [editor.commands.matrix_action, pages.flows_action],
        ],
        "&Tools": [editor.tool_items, editor.brush_actions],
        "&View": [
            pages.page_actions,
            pages.zoom_actions,
            [*pages.overlay_actions, editor.underlay.show_action],
            [themes],
        ],
        "&Solve": [solving.solve_actions, [solving.viewer.keep_action], solving.playback_actions],
        "&Help": [
            [action(window, "&Manual", partial(show_manual, window), "F1", icon_name="help")],
            [action(window, "&About SPDP", partial(show_about, window))],
        ],
    }


def _history_actions(window: QWidget, stack: QUndoStack) -> list[QAction]:
    undo, redo = stack.createUndoAction(window, "&Undo"), stack.createRedoAction(window, "&Redo")
    undo.setShortcuts(_Keys.Undo)
    redo.setShortcuts([QKeySequence("Ctrl+Y"), QKeySequence("Ctrl+Shift+Z")])
    undo.setIcon(icon("undo"))
    redo.setIcon(icon("redo"))
    return [undo, redo]


def _add_toolbar(
    window: QMainWindow, history: list[QAction], files: ProjectFiles, pages: Pages
) -> None:
    solving = pages.solving
    bar = FittingToolBar("main", Qt.Orientation.Horizontal, 20)
    window.addToolBar(bar)
    add_items(bar, [files.new_action, files.open_action, files.save_action, None, *history, None])
    add_items(bar, [*pages.page_actions, None, *solving.solve_actions, None])
    for widget in solving.toolbar_widgets:
        bar.addWidget(widget)
    spacer = QWidget()
    spacer.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Preferred)
    bar.addWidget(spacer)
    export = solving.export_actions[0]
    add_items(bar, [pages.zoom_actions[-1], export])
    bar.widgetForAction(solving.solve_action).setObjectName("primary")
    bar.show_words(
        [solving.stop_action, export],
        [solving.live_action],
        pages.page_actions,
        [solving.solve_action],
    )
