"""The Travel page's floor, on which a click can pin a station."""

import math

from PySide6.QtCore import QPointF, QRect, Qt, Signal
from PySide6.QtGui import QMouseEvent, QPainter

from spdp_gui.drawing import style
from spdp_gui.drawing.floor import strokes
from spdp_gui.drawing.scene import Scene
from spdp_gui.layout.edits.rules import with_pin
from spdp_gui.layout.model import EMPTY, Point
from spdp_gui.layout.plan import without_pins
from spdp_gui.layout.squares import cell_at
from spdp_gui.ui.document import Document
from spdp_gui.ui.viewer.run_view import RunView
from spdp_gui.ui.widgets.controls import action

_REACH = 12
"""In pixels: how near a click must be to a pin to free it, or to a node to take it."""
_USAGE = "Click inside a cell, beside its door. Click a pin to free it."


class PinningView(RunView):
    message = Signal(str)

    def __init__(self, document: Document) -> None:
        super().__init__(Scene(document.layout, document.options))
        self._document = document
        self._pin: tuple[int, Point] | None = None
        tip = f"Fix where a cell is served. {_USAGE}"
        self.pin_action = action(self, "Pin a Station", icon_name="pin", tip=tip, checkable=True)
        self.pin_action.toggled.connect(self._switch)
        self.setMouseTracking(True)
        self.setAccessibleName("Floor with the track's loads")

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        super().mouseMoveEvent(event)
        if self.pin_action.isChecked():
            self._pin = self._pin_near(event.position())
            self.update()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if not self.pin_action.isChecked() or event.button() != Qt.MouseButton.LeftButton:
            return super().mousePressEvent(event)
        rules, at = self._document.rules, self.viewport.to_floor(event.position())
        if hit := [name for name, point in rules.pins if self._is_near(point, at)]:
            self._document.set_rules(without_pins(rules, hit[-1:]), "Free Station")
        elif pin := self._pin_near(event.position()):
            name = self._document.layout.cells[pin[0]].name
            self._document.set_rules(with_pin(rules, name, pin[1]), "Pin Station")
        else:
            return self.message.emit(_USAGE)
        return self.pin_action.setChecked(False)

    def paint_floor(self, painter: QPainter, area: QRect) -> None:
        super().paint_floor(painter, area)
        if self._pin:
            floor = self._floor(painter)
            floor.outline([self._pin[0]], style.INK, 1.5)
            strokes.pin(painter, self.viewport.to_pixel(self._pin[1]), floor.weight)

    def _switch(self, on: bool) -> None:
        self._pin = None
        self.setCursor(Qt.CursorShape.PointingHandCursor if on else Qt.CursorShape.ArrowCursor)
        self.update()
        if on:
            self.message.emit(_USAGE)

    def _is_near(self, a: Point, b: Point) -> bool:
        return math.dist(a, b) * self.viewport.scale <= _REACH

    def _pin_near(self, pixel: QPointF) -> tuple[int, Point] | None:
        """The cell under the pointer, and a node or a round position on its nearest border."""
        layout, at = self._document.layout, self.viewport.to_floor(pixel)
        cell, graph = cell_at(layout, at), self.shapes.graph
        if cell == EMPTY or not (edges := graph.cell_edges[cell]):
            return None
        digits, places = math.floor(math.log10(self.viewport.scale / 5)), self.shapes.places
        place = places.nearest_on_edges((round(at[0], digits), round(at[1], digits)), edges)
        nodes = (graph.points[node] for node in graph.cell_nodes[cell])
        return cell, next((node for node in nodes if self._is_near(node, place)), place)
