"""The editor's finished floor, kept as a picture so that tools can draw over it cheaply."""

from dataclasses import replace

import numpy as np
from numpy.typing import NDArray
from PySide6.QtCore import QPointF, QRect, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPixmap

from spdp_gui.drawing import style
from spdp_gui.drawing.floor import strokes
from spdp_gui.drawing.floor.painter import FloorPainter
from spdp_gui.drawing.floor.shapes import FloorShapes
from spdp_gui.drawing.floor.underlay import UnderlayDrawing
from spdp_gui.drawing.text import draw_text
from spdp_gui.drawing.viewport import Viewport
from spdp_gui.layout.graph.adjacency import neighbours
from spdp_gui.results.track import Track
from spdp_gui.ui.editor.state import EditorState

ACCENT = "#0b63c5"
_LEAST_GRID_GAP = 5
"""In pixels; a denser grid would only be a grey wash."""


class Backdrop:
    def __init__(self, state: EditorState) -> None:
        self.track: Track | None = None
        self._state, self._document = state, state.document
        self._shapes: FloorShapes | None = None
        self._guide: tuple[int, FloorShapes] | None = None
        self._underlay: UnderlayDrawing | None = None
        self._picture = QPixmap()
        self._pictured: object = None

    @property
    def shapes(self) -> FloorShapes:
        if self._shapes is None or self._shapes.layout is not self._document.layout:
            self._shapes = FloorShapes(self._document.layout, self._document.graph, self._shapes)
        return self._shapes

    @property
    def guide(self) -> FloorShapes:
        """With the graph that a track runs on, in which lanes take the place of borders."""
        if self._guide is None or self._guide[0] != self._document.revision:
            self._guide = self._document.revision, self.shapes.under(self._document.rules)
        return self._guide[1]

    def paint(self, painter: QPainter, viewport: Viewport, view: QRect, paper: QColor) -> None:
        state, ratio = self._state, painter.device().devicePixelRatioF()
        content = self._document.revision, state.cell, state.display, self.track
        wanted = content, viewport, view.size(), ratio, paper
        if wanted != self._pictured:
            self._pictured = wanted
            self._picture = QPixmap(view.size() * ratio)
            self._picture.setDevicePixelRatio(ratio)
            self._picture.fill(Qt.GlobalColor.transparent)
            with QPainter(self._picture) as inner:
                self._draw(FloorPainter(inner, viewport, self.guide, QRectF(view)), paper)
        painter.drawPixmap(0, 0, self._picture)

    def _draw(self, floor: FloorPainter, paper: QColor) -> None:
        document, display = self._document, self._state.display
        sheet = floor.viewport.to_rect(document.layout.bounds)
        floor.painter.fillRect(sheet & floor.area, paper)
        floor.cells()
        self._draw_underlay(floor)
        if display.grid:
            self._draw_grid(floor, sheet & floor.area)
        self._draw_chosen_cell(floor)
        floor.rules(document.rules, document.options.contact)
        if display.adjacency:
            floor.adjacency()
        floor.labels()
        if self.track:
            floor.track(self.track)
        if display.node_numbers:
            floor.node_numbers()
        if display.place:
            floor.painter.setPen(style.pen(style.FORBIDDEN, 2.5))
            floor.painter.setBrush(style.tint(style.FORBIDDEN, 0.12))
            ring = floor.viewport.to_rect(display.place).adjusted(-10, -10, 10, 10)
            floor.painter.drawRoundedRect(ring, 10, 10)
        if not document.graph.edges and not document.underlay:
            text = "Drag here to draw your first department"
            draw_text(floor.painter, sheet.center(), text, 17, style.FAINT_INK, align=0.5)
            below, text = sheet.center() + QPointF(0, 26), "or press T to type its size"
            draw_text(floor.painter, below, text, 13, style.FAINT_INK, align=0.5)

    def _draw_underlay(self, floor: FloorPainter) -> None:
        """It darkens the cells rather than lying beneath them, so it shows once traced too."""
        underlay, display = self._document.underlay, self._state.display
        if underlay is None or not display.underlay:
            return
        kept = self._underlay
        if kept is None or replace(kept.underlay, opacity=underlay.opacity) != underlay:
            kept = self._underlay = UnderlayDrawing(underlay)
        kept.underlay = replace(underlay, opacity=display.underlay_opacity or underlay.opacity)
        floor.painter.save()
        floor.painter.setCompositionMode(QPainter.CompositionMode.CompositionMode_Multiply)
        kept.paint(floor.painter, floor.viewport)
        floor.painter.restore()

    def _draw_grid(self, floor: FloorPainter, sheet: QRectF) -> None:
        layout, view = self._state.grid, floor.viewport
        left, bottom, right, top = view.to_box(sheet)
        xs = _grid_lines(layout.xs, left, right, view.scale)
        ys = _grid_lines(layout.ys, bottom, top, view.scale)
        segments = [(x, bottom, x, top) for x in xs] + [(left, y, right, y) for y in ys]
        lines = view.to_lines(segments)
        floor.painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
        strokes.stroke(floor.painter, lines, style.tint(style.INK, 0.07), 0)
        floor.painter.setRenderHint(QPainter.RenderHint.Antialiasing)

    def _draw_chosen_cell(self, floor: FloorPainter) -> None:
        cell = self._state.cell
        if cell is None:
            return
        if self._state.display.neighbours:
            around = sorted(neighbours(self._document.graph)[cell])
            others = set(range(len(self._document.layout.cells))) - {cell, *around}
            floor.tint(sorted(others), style.PAPER, 0.75)
            floor.outline(around, style.ADJACENCY, 1.5)
        floor.outline([cell], style.INK, 2)


def _grid_lines(
    axis: tuple[float, ...], low: float, high: float, scale: float
) -> NDArray[np.float64]:
    """The lines in view; of a dense grid only every fifth, tenth, fiftieth and so on."""
    gap = (axis[-1] - axis[0]) / (len(axis) - 1) * scale
    every = next((k for k in (1, 5, 10, 50, 100) if k * gap >= _LEAST_GRID_GAP), 500)
    lines = np.array(axis[::every])
    return lines[(lines >= low) & (lines <= high)]
