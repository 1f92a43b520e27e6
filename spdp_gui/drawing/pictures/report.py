"""The PDF report: the answer, the drawing to a stated scale, and where each cell is served."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from PySide6.QtCore import QLineF, QMarginsF, QPointF, QRectF
from PySide6.QtGui import QColor, QPageLayout, QPageSize, QPainter, QPdfWriter

from spdp_gui.drawing import narration, style
from spdp_gui.drawing.floor import strokes
from spdp_gui.drawing.floor.legend import ROW_HEIGHT, keys_for, legend_height, paint_legend
from spdp_gui.drawing.floor.marks import paint_ground, paint_marks, shows_stations
from spdp_gui.drawing.floor.painter import FloorPainter
from spdp_gui.drawing.floor.shapes import FloorShapes
from spdp_gui.drawing.options import PictureOptions
from spdp_gui.drawing.pictures.figure import Line, height_of, paint_lines, paragraph
from spdp_gui.drawing.pictures.scales import SCALE_BAR_ROOM, paint_scale_bar, paper_scale
from spdp_gui.drawing.pictures.stills import memory_file
from spdp_gui.drawing.scene import Scene
from spdp_gui.drawing.text import clipped, draw_text, elided
from spdp_gui.drawing.viewport import Viewport
from spdp_gui.files import replacing
from spdp_gui.layout.graph.borders import border_graph
from spdp_gui.layout.wording import number, printable
from spdp_gui.results.stations import stations
from spdp_gui.version import __version__

_UNITS_PER_MM = 4
"""The page is laid out in quarter millimetres, which are about the size of a screen's pixels."""
_MARGIN = 60
_MOST_CELLS_ON_A4 = 150
_TEXT, _LINE = 12, 16
_COLUMNS = ((0.0, 0), (0.43, 1), (0.56, 1), (0.6, 0))
"""Where each column of the table is anchored, as a share of the width, and its alignment."""
_HEADINGS = ("Cell", "Area", "From start", "Served at")

Entry = tuple[str, tuple[str, ...]]
"""A cell's colour, and the text of each column."""


def write_report(path: Path, scene: Scene, options: PictureOptions) -> None:
    shapes = FloorShapes(scene.layout, border_graph(scene.layout))
    buffer = memory_file()
    writer = QPdfWriter(buffer)
    writer.setTitle(printable(options.title) or "Guide path")
    writer.setCreator(f"SPDP {__version__}")
    writer.setPageLayout(_page_layout(shapes))
    with QPainter(writer) as painter:
        pages = _Pages(writer, painter, options.title)
        top = _paint_summary(painter, pages.body, scene, options.title)
        top = _paint_drawing(pages, top, shapes, scene, options)
        _paint_table(pages, top + 24, list(_rows(shapes, scene)))
    with replacing(path) as temporary:
        temporary.write_bytes(buffer.data().data())


class _Pages:
    def __init__(self, writer: QPdfWriter, painter: QPainter, title: str) -> None:
        self.painter, self._writer, self._title = painter, writer, title
        self.paper = writer.pageLayout().pageSize().name()
        zoom = writer.resolution() / 25.4 / _UNITS_PER_MM
        painter.scale(zoom, zoom)
        page = QRectF(0, 0, writer.width() / zoom, writer.height() / zoom)
        self.body = page.marginsRemoved(QMarginsF(_MARGIN, _MARGIN, _MARGIN, _MARGIN))
        self._number = 1
        self._paint_footer()

    def turn(self) -> None:
        self._writer.newPage()
        self._number += 1
        self._paint_footer()

    def _paint_footer(self) -> None:
        down, faint = QPointF(0, 22), style.FAINT_INK
        title = elided(self._title, self.body.width() - 100, 10)
        draw_text(self.painter, self.body.bottomLeft() + down, title, 10, faint)
        page = f"Page {self._number}"
        draw_text(self.painter, self.body.bottomRight() + down, page, 10, faint, align=1)


def _page_layout(shapes: FloorShapes) -> QPageLayout:
    left, bottom, right, top = shapes.bounds
    crowded = len(shapes.layout.cells) > _MOST_CELLS_ON_A4
    size = QPageSize(QPageSize.PageSizeId.A3 if crowded else QPageSize.PageSizeId.A4)
    wide = right - left > 1.25 * (top - bottom) and len(shapes.layout.cells) > 20
    way = QPageLayout.Orientation.Landscape if wide else QPageLayout.Orientation.Portrait
    return QPageLayout(size, way, QMarginsF())


def _paint_summary(painter: QPainter, body: QRectF, scene: Scene, title: str) -> float:
    """Returns where it ends, as the other parts do."""
    notes = [narration.figures(scene), narration.rules_text(scene.options, scene.layout.unit)]
    if scene.reason and scene.reason.remedies:
        remedies = "; ".join(remedy.text.rstrip(".") for remedy in scene.reason.remedies)
        notes.append(f"Any one of these changes gives a path: {remedies}.")
    lines = [
        Line(": ".join(filter(None, ["Guide path report", title])), 14, style.FAINT_INK),
        Line(narration.sentence(scene), 22, bold=True),
        *(Line(note, 13) for note in notes),
    ]
    if scene.result:
        method = f"Algorithm “{scene.options.algorithm}”: {narration.effort(scene.result)}."
        lines.append(Line(method, 11, style.FAINT_INK))
    lines = [part for line in lines for part in paragraph(line, body.width(), most=5)]
    paint_lines(painter, body.topLeft(), lines)
    return body.top() + height_of(lines)


def _paint_drawing(
    pages: _Pages, top: float, shapes: FloorShapes, scene: Scene, options: PictureOptions
) -> float:
    painter, body, unit, margin = pages.painter, pages.body, scene.layout.unit, 22
    legend_width = body.width() - SCALE_BAR_ROOM
    below = max(2 * ROW_HEIGHT, legend_height(keys_for([scene], options.overlays), legend_width))
    area = QRectF(body.left(), top + margin, body.width(), body.bottom() - top - below - 2 * margin)
    full_size = 1000 * unit.metres * _UNITS_PER_MM
    ratio = paper_scale(full_size / Viewport.fitting(shapes.bounds, area).scale)
    left, bottom, right, upper = shapes.bounds
    corner = QPointF(area.center().x(), area.top())
    viewport = Viewport.showing(((left + right) / 2, upper), corner, full_size / ratio)

    floor = FloorPainter(painter, viewport, shapes, area)
    floor.smallest_text = 4
    paint_ground(floor, scene.options, options.overlays)
    paint_marks(floor, scene, options.overlays)

    y = viewport.to_pixel((left, bottom)).y() + margin
    keys = keys_for([scene], options.overlays, shows_stations(floor.weight))
    paint_legend(painter, QRectF(body.left(), y, legend_width, below), keys)
    paint_scale_bar(painter, QPointF(body.right(), y + ROW_HEIGHT / 2), viewport.scale, unit)
    stated = f"1 : {number(ratio)}" if ratio >= 1 else f"{number(1 / ratio)} : 1"
    at = QPointF(body.right(), y + 1.5 * ROW_HEIGHT)
    draw_text(painter, at, f"Scale {stated} on {pages.paper}", _TEXT, align=1)
    return y + below


def _rows(shapes: FloorShapes, scene: Scene) -> Iterator[Entry]:
    """The cells in the order in which the path serves them, then those that it does not."""
    layout, track = scene.layout, scene.track
    served = stations(layout, shapes.graph, scene.options, track) if track else []
    digits = narration.decimals(layout)
    distances = narration.length_column([station.distance for station in served], layout)
    places = {
        station.cell: (distance, narration.station_place(station, digits))
        for station, distance in zip(served, distances, strict=True)
    }
    areas = narration.area_column(layout)
    skipped = set(scene.options.rules.skipped)
    for index in dict.fromkeys([*places, *range(len(layout.cells))]):
        cell = layout.cells[index]
        unserved = "", "needs no service" if cell.name in skipped else "no path"
        if layout.areas[index]:
            yield cell.color, (cell.name, areas[index], *places.get(index, unserved))


def _paint_table(pages: _Pages, top: float, rows: Sequence[Entry]) -> None:
    painter, body = pages.painter, pages.body
    widths = 0.3 * body.width() - 18, 0.13 * body.width(), 0.13 * body.width(), 0.4 * body.width()
    y, headed = top, False
    for color, texts in rows:
        columns = [clipped(t, width, _TEXT, 4) for t, width in zip(texts, widths, strict=True)]
        needed = _LINE * max(map(len, columns)) + 5
        if y + needed + (0 if headed else 5 * _LINE) > body.bottom():
            pages.turn()
            y, headed = body.top(), False
        if not headed:
            y, headed = _paint_row(pages, y, [[heading] for heading in _HEADINGS], True), True
        painter.setPen(style.pen(style.BORDER, 0.5))
        painter.setBrush(QColor(color))
        painter.drawRect(QRectF(body.left(), y + 5.5, 10, 10))
        y = _paint_row(pages, y, columns, False)


def _paint_row(pages: _Pages, top: float, columns: Sequence[list[str]], heading: bool) -> float:
    body = pages.body
    for lines, (share, align) in zip(columns, _COLUMNS, strict=True):
        x = body.left() + (share * body.width() or 18)
        for k, line in enumerate(lines):
            at = QPointF(x, top + 2.5 + (k + 0.5) * _LINE)
            draw_text(pages.painter, at, line, _TEXT - heading, align=align, bold=heading)
    bottom = top + _LINE * max(map(len, columns)) + 5
    rule = QLineF(body.left(), bottom, body.right(), bottom)
    strokes.stroke(pages.painter, [rule], style.INK if heading else style.RULED_LINE, 0.7)
    return bottom
