"""Adding a grid line, where a floor has none at the place that a border should be."""

import math
from dataclasses import replace

from spdp_gui.layout.edits.resizing import with_line
from spdp_gui.layout.squares import on_floor
from spdp_gui.layout.wording import coordinate_text
from spdp_gui.ui.editor.tools.tool import Pointer, Tool


class GridLine(Tool):
    name, icon, key = "Grid line", "grid-line", "L"
    tip = "add one, to paint a border where there is none"
    usage = "Click to add an upright grid line; Shift+click adds a level one."

    def hover(self, pointer: Pointer) -> None:
        layout, at = self.document.layout, self._position(pointer)
        left, bottom, right, top = layout.bounds
        line = (left, at, right, at) if pointer.shift else (at, bottom, at, top)
        self.mark(line if on_floor(self.state.grid, pointer.square) else None)
        where = f"line at {'y' if pointer.shift else 'x'} = {coordinate_text(at, layout.unit)}"
        self.canvas.measured.emit(where if self._mark else "")

    def drag(self, pointer: Pointer) -> None:
        self.hover(pointer)

    def release(self, pointer: Pointer) -> None:
        plan = self.document.plan
        if on_floor(self.state.grid, pointer.square):
            layout = with_line(plan.layout, not pointer.shift, self._position(pointer))
            self.document.edit(replace(plan, layout=layout), "Add Grid Line")

    def _position(self, pointer: Pointer) -> float:
        """As round a number as lies within a pixel or so of the pointer."""
        layout = self.document.layout
        axis = layout.ys if pointer.shift else layout.xs
        digits = math.floor(math.log10(self.canvas.viewport.scale) + 0.3)
        return min(max(round(pointer.point[pointer.shift], digits), axis[0]), axis[-1])
