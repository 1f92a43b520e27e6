"""The editor, the viewer, variants and travel, one at a time, with the View commands for all."""

from PySide6.QtGui import QActionGroup, QKeySequence
from PySide6.QtWidgets import QStackedWidget

from spdp_gui.ui.editor.page import EditorPage
from spdp_gui.ui.solve.solving import Solving
from spdp_gui.ui.travel.page import TravelPage
from spdp_gui.ui.variants.page import VariantsPage
from spdp_gui.ui.widgets.controls import action
from spdp_gui.ui.widgets.floor_view import ZOOM_STEP, FloorView


class Pages(QStackedWidget):
    def __init__(
        self, editor: EditorPage, solving: Solving, variants: VariantsPage, travel: TravelPage
    ) -> None:
        super().__init__()
        self.editor, self.solving, self.variants = editor, solving, variants
        self.travel = travel
        self.addWidget(editor)
        self.addWidget(solving.viewer)
        self.addWidget(variants)
        self.addWidget(travel)
        self._make_page_actions()
        self._make_view_actions()
        editor.wanted.connect(self.show_editor)
        solving.viewer_wanted.connect(self._show_solve)
        solving.live_action.triggered.connect(self.show_editor)
        variants.commands.restored.connect(self.show_editor)
        variants.document.state_changed.connect(self._offer_variants)
        variants.document.changed.connect(self._offer_travel)
        variants.document.replaced.connect(self._leave_travel)
        self._offer_variants()
        self.show_editor()

    @property
    def view(self) -> FloorView:
        views = (
            self.editor.canvas,
            self.solving.viewer.view,
            self.variants.left.view,
            self.travel.view,
        )
        return views[self.currentIndex()]

    def show_editor(self) -> None:
        self._show(0)

    def show_viewer(self) -> None:
        self._show(1)

    def show_variants(self) -> None:
        self._show(2)

    def show_travel(self) -> None:
        self._show(3)

    def _show_solve(self) -> None:
        """The Travel page shows the new track itself."""
        if self.currentWidget() is not self.travel or not self.variants.document.options.flows:
            self.show_viewer()

    def _leave_travel(self) -> None:
        if self.currentWidget() is self.travel:
            self.show_editor()

    def _offer_travel(self) -> None:
        """Without flows, only the Floor menu leads there."""
        wanted = self.variants.document.options.flows or self.currentWidget() is self.travel
        self.page_actions[3].setVisible(bool(wanted))

    def _offer_variants(self) -> None:
        """Their page is there only while the project has some."""
        any_kept = bool(self.variants.document.variants)
        self.page_actions[2].setVisible(any_kept)
        if not any_kept and self.currentWidget() is self.variants:
            self.show_editor()

    def _show(self, page: int) -> None:
        if page != self.currentIndex():
            self.setCurrentIndex(page)
            self.view.setFocus()
        self._offer_travel()
        self.page_actions[page].setChecked(True)

    def _make_page_actions(self) -> None:
        group = QActionGroup(self)
        pages = [
            ("Floor", self.show_editor, "Ctrl+1", "floor", "Paint the floor and set rules"),
            ("Result", self.show_viewer, "Ctrl+2", "route", "See the path and how it was found"),
            ("Variants", self.show_variants, "Ctrl+3", "variants", "Compare the kept runs"),
            ("Travel", self.show_travel, "Ctrl+4", "travel", "See flows, travel and vehicles"),
        ]
        self.page_actions = [
            action(group, text, slot, key, icon_name=picture, tip=tip, checkable=True)
            for text, slot, key, picture, tip in pages
        ]
        tip = "Give the trips between cells, for the travel and the vehicles that they need"
        self.flows_action = action(self, "&Flows and Travel", self.show_travel, tip=tip)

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
        for view in (self.variants.left.view, self.variants.right.view, self.travel.view):
            view.set_overlays(self.solving.viewer.view.overlays)
