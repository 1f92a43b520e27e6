"""The import dialog's picture: the cells under the drawing's own lines, with faces to click."""

from PySide6.QtCore import QEvent, QPointF, QRect, QRectF, Qt, Signal
from PySide6.QtGui import QColor, QMouseEvent, QPainter, QPainterPath, QPolygonF
from PySide6.QtWidgets import QApplication

from spdp_gui.drawing import style
from spdp_gui.drawing.floor.painter import FloorPainter
from spdp_gui.formats.dxf.steps.corrections import Correction, Verdict, can_merge
from spdp_gui.formats.dxf.steps.faces import Face, Role, faces_at
from spdp_gui.layout.model import Point, Unit, turned
from spdp_gui.ui.importing.preview import Preview
from spdp_gui.ui.widgets.floor_view import FloorView

_HINTS = {
    Verdict.DEPARTMENT: "Click a face to make it a department.",
    Verdict.AISLE: "Click a face that vehicles drive along.",
    Verdict.NOTHING: "Click a face to leave it empty.",
    Verdict.MERGED: "Click a face, and then the neighbour that it joins.",
}


class FaceView(FloorView):
    corrected = Signal(object)
    """A `Correction`."""
    hinted = Signal(str)

    def __init__(self) -> None:
        super().__init__()
        self._preview, self._verdict = Preview(), Verdict.DEPARTMENT
        self._pressed = QPointF()
        self._hovered: Face | None = None
        self._merging: Face | None = None
        self.setAccessibleName("Preview of the floor")
        self.setMouseTracking(True)

    def show_preview(self, preview: Preview, unit: Unit) -> None:
        self._preview, self._hovered = preview, None
        if preview.lines:
            whole = None if preview.opened else preview.original
            self.set_floor((whole or preview.lines[-1]).underlay.box, unit)
        self.set_verdict(self._verdict)

    def set_verdict(self, verdict: Verdict) -> None:
        """What a click does."""
        self._verdict, self._merging = verdict, None
        self.hinted.emit(_HINTS[verdict])
        self.update()

    def paint_floor(self, painter: QPainter, area: QRect) -> None:
        shapes = self._preview.shapes
        painter.fillRect(area, self.paper)
        floor = shapes and FloorPainter(painter, self.viewport, shapes, QRectF(area))
        if floor:
            floor.cells()
        aisles = [face for face in self._preview.faces if face.owner.role == Role.AISLE]
        self._mark(painter, aisles, style.AISLE, 0)
        for lines in self._preview.lines:
            lines.paint(painter, self.viewport)
        for face in self._hovered, self._merging:
            self._mark(painter, self._affected(face) if face else [], style.PATH, 2)
        if floor:
            floor.labels()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._pressed = event.position()
        super().mousePressEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        super().mouseMoveEvent(event)
        if not self.is_panning and (face := self._face_at(event.position())) is not self._hovered:
            self._hovered = face
            self.update()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        """A drag pans, so only a release where the press was is a click."""
        super().mouseReleaseEvent(event)
        moved = (event.position() - self._pressed).manhattanLength()
        if event.button() == Qt.MouseButton.LeftButton and moved < QApplication.startDragDistance():
            self._click(self._face_at(event.position()))

    def leaveEvent(self, event: QEvent) -> None:
        self._hovered = None
        self.update()

    def _click(self, face: Face | None) -> None:
        first, reading = self._merging, self._preview.reading
        if face is None or reading is None or (first and first.owner is face.owner):
            self.set_verdict(self._verdict)
            return

        def place(face: Face) -> Point:
            return turned(face.point, reading.angle)

        if self._verdict != Verdict.MERGED:
            if face.role != self._verdict.value:
                self.corrected.emit(Correction(self._verdict, place(face)))
        elif first is None:
            self._merging = face
            self.hinted.emit("Now click the neighbour that it joins.")
            self.update()
        elif can_merge(self._preview.faces, first, face, reading.survey.sizes.snap):
            self.corrected.emit(Correction(Verdict.MERGED, place(first), place(face)))
        else:
            self.hinted.emit("That is no cell beside the marked face. Click another.")

    def _face_at(self, pixel: QPointF) -> Face | None:
        if not self.floor_area.contains(pixel.toPoint()):
            return None
        return faces_at(self._preview.faces, [self.viewport.to_floor(pixel)])[0]

    def _affected(self, face: Face) -> list[Face]:
        if self._verdict == Verdict.DEPARTMENT:
            return [face]
        return [other for other in self._preview.faces if other.owner is face.owner]

    def _mark(self, painter: QPainter, faces: list[Face], color: str, rim: float) -> None:
        path, tint = QPainterPath(), QColor(color)
        for face in faces:
            for ring in face.polygon.exterior, *face.polygon.interiors:
                path.addPolygon(QPolygonF(list(map(self.viewport.to_pixel, ring.coords))))
        tint.setAlphaF(0.15 if rim else 0.45)
        painter.fillPath(path, tint)
        if rim:
            painter.strokePath(path, style.pen(color, rim))
