"""The editor and the viewer, one at a time, with the View commands that serve both."""

from PySide6.QtGui import QActionGroup, QKeySequence
from PySide6.QtWidgets import QStackedWidget

from spdp_gui.ui.editor.page import EditorPage
from spdp_gui.ui.solve.solving import Solving
from spdp_gui.ui.widgets.controls import action
from spdp_gui.ui.widgets.floor_view import ZOOM_STEP, FloorView


class Pages(QStackedWidget):
    def __init__(self, editor: EditorPage, solving: Solving) -> None:
        super().__init__()
        self.editor, self.solving = editor, solving
        self.addWidget(editor)
        self.addWidget(solving.viewer)
        self._make_page_actions()
        self._make_view_actions()
        editor.wanted.connect(self.show_editor)
        solving.viewer_wanted.connect(self.show_viewer)
        solving.live_action.triggered.connect(self.show_editor)
        self.show_editor()

    @property
    def view(self) -> FloorView:
        on_editor = self.currentWidget() is self.editor
        return self.editor.canvas if on_editor else self.solving.viewer.view

    def show_editor(self) -> None:
        self._show(0)

    def show_viewer(self) -> None:
        self._show(1)

    def _show(self, page: int) -> None:
        self.page_actions[page].setChecked(True)
        if page != self.currentIndex():
            self.setCurrentIndex(page)
            self.view.setFocus()

    def _make_page_actions(self) -> None:
        group = QActionGroup(self)
        pages = [
            ("Floor", self.show_editor, "Ctrl+1", "floor", "Paint the floor and set rules"),
            ("Result", self.show_viewer, "Ctrl+2", "route", "See the path and how it was found"),
        ]
        self.page_actions = [
            action(group, text, slot, key, icon_name=picture, tip=tip, checkable=True)
            for text, slot, key, picture, tip in pages
        ]

    def _make_view_actions(self) -> None:
        keys = QKeySequence.StandardKey
        self.zoom_actions = [
            action(self, "Zoom &In", self._zoom_in, keys.ZoomIn, "Ctrl+=", icon_name="zoom-in"),
            action(self, "Zoom &Out", self._zoom_out, keys.ZoomOut, icon_name="zoom-out"),
            action(self, "&Fit the Floor", self._fit, "Ctrl+0", icon_name="fit"),
        ]
        self.overlay_actions = [
            action(self, text, self._show_overlays, key, checkable=True)
            for text, key in [
                ("&Grid", "G"),
                ("&Node Numbers", "Ctrl+K"),
                ("&Adjacency Graph", "Ctrl+J"),
            ]
        ]
        self.overlay_actions[0].setChecked(True)

    def _zoom_in(self) -> None:
        self.view.zoom(ZOOM_STEP)

    def _zoom_out(self) -> None:
        self.view.zoom(1 / ZOOM_STEP)

    def _fit(self) -> None:
        self.view.fit()

    def _show_overlays(self) -> None:
        grid, node_numbers, adjacency = (overlay.isChecked() for overlay in self.overlay_actions)
        self.editor.state.show(grid=grid, node_numbers=node_numbers, adjacency=adjacency)
        self.solving.set_overlays(node_numbers, adjacency)
