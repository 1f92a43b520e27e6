"""What a drawing gives under the planner's choices, worked out aside from the window's thread."""

from concurrent.futures import CancelledError, Future, ThreadPoolExecutor
from contextlib import suppress
from dataclasses import dataclass, field, replace

from PySide6.QtCore import QObject, QTimer, Signal

from spdp_gui.drawing.floor.shapes import FloorShapes
from spdp_gui.drawing.floor.underlay import UnderlayDrawing
from spdp_gui.errors import InputError
from spdp_gui.formats.document import Opened, Progress, ReadOptions
from spdp_gui.formats.dxf.drawing import Drawing
from spdp_gui.formats.dxf.importer import Reading, examine, interpret
from spdp_gui.formats.dxf.steps.corrections import Correction
from spdp_gui.formats.dxf.steps.faces import Face
from spdp_gui.formats.underlays import Original, from_drawing
from spdp_gui.layout.graph.borders import border_graph
from spdp_gui.layout.graph.gaps import needed_aisle_width
from spdp_gui.layout.model import Unit

_READ_OPACITY, _UNREAD_OPACITY = 0.55, 0.15


@dataclass(frozen=True)
class Choices:
    """None leaves a choice to the reader."""

    layers: tuple[str, ...] | None = None
    snap: float | None = None
    unit: Unit | None = None
    corrections: tuple[Correction, ...] = ()


@dataclass
class Preview:
    reading: Reading | None = None
    original: Original | None = None
    """The upright lines, for tracing; None if there are none."""
    lines: list[UnderlayDrawing] = field(default_factory=list)
    faces: list[Face] = field(default_factory=list)
    opened: Opened | None = None
    shapes: FloorShapes | None = None
    aisle_width: float | None = None
    """That of the gaps which split the floor."""
    refusal: str = ""


class Previewer(QObject):
    """A newer request cancels the older, of which nothing more is heard."""

    ready = Signal(object)

    def __init__(self, drawing: Drawing, parent: QObject) -> None:
        super().__init__(parent)
        self._drawing = drawing
        self._pool = ThreadPoolExecutor(1)
        self._wanted: Choices | None = None
        self._job: Future[Preview] | None = None
        self._examined: tuple[ReadOptions, Preview] | None = None
        self._timer = QTimer(self, interval=15)
        self._timer.timeout.connect(self._deliver)

    @property
    def is_busy(self) -> bool:
        return self._job is not None

    def request(self, choices: Choices) -> None:
        self._wanted = choices
        self._job = self._pool.submit(self._work_out, choices)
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

    def _work_out(self, choices: Choices) -> Preview:
        def give_up_if_stale(_share: float = 0) -> None:
            if self._wanted is not choices:
                raise CancelledError

        give_up_if_stale()
        preview = replace(self._examine(choices, give_up_if_stale))
        if preview.reading:
            preview.faces = preview.reading.faces(choices.corrections)
            try:
                preview.opened = interpret(preview.reading, choices.unit, choices.corrections)
            except InputError as error:
                preview.refusal = str(error)
            else:
                layout = preview.opened.project.layout
                preview.shapes = FloorShapes(layout, border_graph(layout))
                with suppress(InputError):
                    rules = preview.opened.project.options.rules
                    preview.aisle_width = needed_aisle_width(layout, rules)
        return preview

    def _examine(self, choices: Choices, progress: Progress) -> Preview:
        """Kept, so that a click on a face need not wait for it again."""
        options = ReadOptions(choices.snap, layers=choices.layers, progress=progress)
        if self._examined and self._examined[0] == options:
            return self._examined[1]
        preview, drawing = Preview(), self._drawing
        traced = read = drawing.usual_layers if choices.layers is None else choices.layers
        try:
            preview.reading = examine(drawing, options)
            drawing, read = preview.reading.drawing, preview.reading.survey.layers
        except InputError as error:
            preview.refusal = str(error)
        with suppress(InputError):
            preview.original = from_drawing(drawing, traced)
        unread = set(drawing.usual_layers) - set(read)
        for layers, opacity in (unread, _UNREAD_OPACITY), (read, _READ_OPACITY):
            with suppress(InputError):
                underlay = from_drawing(drawing, layers).underlay
                preview.lines.append(UnderlayDrawing(replace(underlay, opacity=opacity)))
        self._examined = options, preview
        return preview
