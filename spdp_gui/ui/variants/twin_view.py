"""One of two floors that are shown at the same scale, and zoom and pan together."""

from collections.abc import Sequence
from typing import Self

from PySide6.QtCore import QRectF

from spdp_gui.drawing import style
from spdp_gui.drawing.floor.painter import FloorPainter
from spdp_gui.drawing.scene import Scene
from spdp_gui.drawing.viewport import Viewport
from spdp_gui.layout.model import Box
from spdp_gui.layout.squares import box_around
from spdp_gui.results.records import Run
from spdp_gui.ui.viewer.run_view import RunView

_VEIL = 0.45


class TwinView(RunView):
    twin: Self | None = None
    changed_cells: Sequence[int] = ()

    def show_run(self, run: Run, changed_cells: Sequence[int]) -> None:
        self.changed_cells = changed_cells
        self.show_scene(Scene(run.layout, run.options, run.result))
        self.set_overlays(self.overlays)  # draws the ground afresh

    def hold_both_floors(self) -> None:
        assert self.twin
        boxes = self.shapes.bounds, self.twin._for_twin(self.twin.shapes.bounds)
        both = box_around(corner for box in boxes for corner in (box[:2], box[2:]))
        self.set_floor(both, self.scene.layout.unit)

    def paint_ground(self, floor: FloorPainter) -> None:
        """The cells that are the same on both floors are paler than those that differ."""
        super().paint_ground(floor)
        if self.changed_cells:
            same = set(range(len(self.scene.layout.cells))).difference(self.changed_cells)
            floor.tint(sorted(same), self.paper.name(), _VEIL)
            floor.outline(self.changed_cells, style.cut_color(0), 2.0)

    def fit(self) -> None:
        super().fit()
        if self.twin:
            self.twin._fitted = True

    def set_viewport(self, viewport: Viewport) -> None:
        super().set_viewport(viewport)
        if self.twin:
            area = QRectF(self.floor_area)
            seen = self._for_twin(viewport.to_box(area))
            RunView.set_viewport(self.twin, Viewport.fitting(seen, area, 0))

    def _for_twin(self, box: Box) -> Box:
        assert self.twin
        factor = self.scene.layout.unit.metres / self.twin.scene.layout.unit.metres
        left, bottom, right, top = (factor * side for side in box)
        return left, bottom, right, top
