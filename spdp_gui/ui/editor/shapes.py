"""A floor's geometry that takes over, from before an edit, the cells that the edit left alone."""

import numpy as np

from spdp_gui.drawing.shapes import FloorShapes
from spdp_gui.layout.borders import BorderGraph
from spdp_gui.layout.model import Layout


class EditedShapes(FloorShapes):
    def __init__(self, layout: Layout, graph: BorderGraph, before: FloorShapes | None) -> None:
        super().__init__(layout, graph)
        if before is None or (before.layout.xs, before.layout.ys) != (layout.xs, layout.ys):
            return
        differs = before.layout.grid != layout.grid
        touched = set(np.union1d(before.layout.grid[differs], layout.grid[differs]).tolist())
        self._outlines = {k: path for k, path in before._outlines.items() if k not in touched}
        self._rooms = {k: rooms for k, rooms in before._rooms.items() if k not in touched}
