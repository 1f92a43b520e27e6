"""What a drawing gives under the chosen layers and snap: worked out aside, and shown."""

from concurrent.futures import CancelledError, Future, ThreadPoolExecutor
from contextlib import suppress
from dataclasses import dataclass, replace

from PySide6.QtCore import QObject, QRect, QRectF, QTimer, Signal
from PySide6.QtGui import QPainter

from spdp_gui.drawing.floor.painter import FloorPainter
from spdp_gui.drawing.floor.shapes import FloorShapes
from spdp_gui.drawing.floor.underlay import UnderlayDrawing
from spdp_gui.errors import InputError
from spdp_gui.formats.document import Opened, ReadOptions
from spdp_gui.formats.dxf.drawing import Drawing
from spdp_gui.formats.dxf.importer import default_snap, interpret
from spdp_gui.formats.underlays import Original, from_drawing
from spdp_gui.layout.graph.borders import border_graph
from spdp_gui.layout.model import Unit
from spdp_gui.ui.widgets.floor_view import FloorView

_LINE_OPACITY = 0.55


@dataclass
class Preview:
    snap: float
    opened: Opened | None = None
    refusal: str = ""
    shapes: FloorShapes | None = None
    original: Original | None = None
    """The lines of the chosen layers; None if there are none."""
    lines: UnderlayDrawing | None = None


class Previewer(QObject):
    """A newer request cancels the older, of which nothing more is heard."""

    ready = Signal(object)

    def __init__(self, drawing: Drawing, parent: QObject) -> None:
        super().__init__(parent)
        self._drawing = drawing
        self._pool = ThreadPoolExecutor(1)
        self._wanted: ReadOptions | None = None
        self._job: Future[Preview] | None = None
        self._timer = QTimer(self, interval=15)
        self._timer.timeout.connect(self._deliver)

    @property
    def is_busy(self) -> bool:
        return self._job is not None

    def request(self, options: ReadOptions) -> None:
        self._wanted = options
        self._job = self._pool.submit(self._work_out, options)
        self._timer.start()

    def shut_down(self) -> None:
        self._wanted = self._job = None
        self._timer.stop()
        self._pool.shutdown(cancel_futures=True)

    def _deliver(self) -> None:
        if self._job and self._job.done():
            job, self._job = self._job, None
            self._timer.stop()
            self.ready.emit(job.result())

    def _work_out(self, options: ReadOptions) -> Preview:
        def give_up_if_stale(_share: float = 0) -> None:
            if self._wanted is not options:
                raise CancelledError

        give_up_if_stale()
        drawing, layers = self._drawing, options.layers or ()
        usual = default_snap(drawing, layers, options.unit or drawing.unit)
        preview = Preview(usual if options.snap is None else options.snap)
        with suppress(InputError):
            preview.original = from_drawing(drawing, layers)
            faded = replace(preview.original.underlay, opacity=_LINE_OPACITY)
            preview.lines = UnderlayDrawing(faded)
        try:
            preview.opened = interpret(drawing, replace(options, progress=give_up_if_stale))
        except InputError as error:
            preview.refusal = str(error)
        else:
            layout = preview.opened.project.layout
            preview.shapes = FloorShapes(layout, border_graph(layout))
        return preview


class PreviewView(FloorView):
    """The cells that were found, under the drawing's own lines, so that what is left out shows."""

    def __init__(self) -> None:
        super().__init__()
        self._preview = Preview(0)
        self.setAccessibleName("Preview of the floor")

    def show_preview(self, preview: Preview, unit: Unit) -> None:
        self._preview = preview
        if preview.original:
            self.set_floor(preview.original.underlay.box, unit)
        self.update()

    def paint_floor(self, painter: QPainter, area: QRect) -> None:
        shapes, lines = self._preview.shapes, self._preview.lines
        painter.fillRect(area, self.paper)
        floor = shapes and FloorPainter(painter, self.viewport, shapes, QRectF(area))
        if floor:
            floor.cells()
        if lines:
            lines.paint(painter, self.viewport)
        if floor:
            floor.labels()
