"""The things that a drag with the Select tool can be. None edits the floor before it is over."""

from contextlib import suppress

import numpy as np
from PySide6.QtGui import QPainter

from spdp_gui.drawing import style
from spdp_gui.errors import InputError
from spdp_gui.layout.edits.floating import Floating, only, trimmed
from spdp_gui.layout.edits.walls import cells_beside, room_to_move, wall_moved
from spdp_gui.layout.graph.walls import Wall
from spdp_gui.layout.model import Box, Layout
from spdp_gui.layout.plan import Plan
from spdp_gui.layout.squares import block_between, box_of, shifted
from spdp_gui.layout.wording import coordinate_text, point_text
from spdp_gui.ui.editor.backdrop import ACCENT
from spdp_gui.ui.editor.tools.select.marks import Handle, Marks
from spdp_gui.ui.editor.tools.select.snapping import Snapping
from spdp_gui.ui.editor.tools.tool import Pointer, Surface, box_size


class Drag:
    def __init__(self, canvas: Surface, start: Pointer) -> None:
        self.canvas, self.state, self.start = canvas, canvas.state, start

    def follow(self, pointer: Pointer) -> str:
        """Returns the measure for the status bar."""
        raise NotImplementedError

    def finish(self) -> None:
        raise NotImplementedError

    def paint(self, painter: QPainter, marks: Marks) -> None:
        raise NotImplementedError

    def snapping(self, walls: Layout) -> Snapping:
        return Snapping(self.state.grid, walls, self.canvas.viewport.scale)

    def way(self, pointer: Pointer, axis: int) -> float:
        return pointer.point[axis] - self.start.point[axis]


class Frame(Drag):
    """Selects whatever lies within a rectangle, be it only a part of a cell."""

    _box: Box | None = None

    def follow(self, pointer: Pointer) -> str:
        grid = self.state.grid
        block = block_between(grid, self.start.square, pointer.square)
        self._box = box_of(grid, block) if block else None
        return box_size(self._box, grid) if self._box else ""

    def finish(self) -> None:
        self.state.select(self._box and Floating.framed(self.state.document.plan, self._box))

    def paint(self, painter: QPainter, marks: Marks) -> None:
        if self._box:
            painter.setPen(style.pen(ACCENT, 1.5))
            painter.setBrush(style.tint(ACCENT, 0.12))
            painter.drawRect(self.canvas.viewport.to_rect(self._box))


class Move(Drag):
    text = "Move"

    def __init__(self, canvas: Surface, start: Pointer, selection: Floating) -> None:
        super().__init__(canvas, start)
        self.selection = self._now = selection

    def follow(self, pointer: Pointer) -> str:
        with suppress(InputError):
            if (now := self.reached(pointer)).box != self._now.box:
                self._now = now
        box = self._now.box
        return f"{box_size(box, self.state.grid)} at {point_text(box[:2])}"

    def reached(self, pointer: Pointer) -> Floating:
        snapping, box = self.snapping(self.selection.others), self.selection.box
        x, y = (snapping.shift(axis, box, self.way(pointer, axis)) for axis in (0, 1))
        return self.selection.moved((x, y))

    def finish(self) -> None:
        if self._now.box != self.selection.box:
            self.state.lay(self._now, self.text)

    def paint(self, painter: QPainter, marks: Marks) -> None:
        was, box = self.selection.box, self._now.box
        sides = [(k % 2, box[k]) for k in range(4) if box[k] != was[k]]
        marks.guides(painter, self.snapping(self.selection.others).guides(sides))
        marks.carried(painter, self.selection, self._now)


class Resize(Move):
    text = "Resize"

    def __init__(self, canvas: Surface, start: Pointer, selection: Floating, by: Handle) -> None:
        super().__init__(canvas, start, selection)
        self._handle = by

    def reached(self, pointer: Pointer) -> Floating:
        snapping, box = self.snapping(self.selection.others), list(self.selection.box)
        for axis, way in enumerate(self._handle):
            if way:
                side, opposite = (axis + 2, axis) if way > 0 else (axis, axis + 2)
                to = snapping.line(axis, box[side] + self.way(pointer, axis), box[side])
                if way * (to - box[opposite]) <= 0:
                    thinnest = min(snapping.square(axis), abs(box[side] - box[opposite]))
                    to = shifted(box[opposite], way * thinnest)
                box[side] = to
        return self.selection.stretched((box[0], box[1], box[2], box[3]))


class WallDrag(Drag):
    def __init__(self, canvas: Surface, start: Pointer, wall: Wall) -> None:
        super().__init__(canvas, start)
        self._wall, self._to = wall, wall.at
        self._walls = walls = trimmed(self.state.document.layout)
        self._before = self._after = only(walls, np.isin(walls.grid, cells_beside(walls, wall)))

    def follow(self, pointer: Pointer) -> str:
        wall, snapping = self._wall, self.snapping(self._walls)
        to = snapping.line(wall.axis, wall.at + self.way(pointer, wall.axis), wall.at)
        low, high = room_to_move(self._walls, wall, 0)
        if not low < to < high:
            low, high = room_to_move(self._walls, wall, snapping.square(wall.axis))
            to = min(max(to, low), high)
        if to != self._to:
            with suppress(InputError):
                self._after, self._to = wall_moved(Plan(self._before), wall, to).layout, to
        return f"wall at {'xy'[wall.axis]} = {coordinate_text(self._to, self._walls.unit)}"

    def finish(self) -> None:
        document = self.state.document
        document.edit(wall_moved(document.plan, self._wall, self._to), "Move Wall")

    def paint(self, painter: QPainter, marks: Marks) -> None:
        wall = self._wall._replace(at=self._to)
        marks.reshaped(painter, self._before, self._after)
        if wall != self._wall:
            marks.guides(painter, self.snapping(self._walls).guides([(wall.axis, wall.at)]))
        marks.wall(painter, wall)
