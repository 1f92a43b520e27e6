"""The report: the answer, the drawing to a stated scale, and where each cell is served."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date
from functools import partial
from pathlib import Path

from PySide6.QtCore import QLineF, QMarginsF, QPointF, QRectF
from PySide6.QtGui import QColor, QPagedPaintDevice, QPageLayout, QPageSize, QPainter, QPdfWriter

from spdp_gui.drawing import narration, style
from spdp_gui.drawing.floor import strokes
from spdp_gui.drawing.floor.legend import ROW_HEIGHT, keys_for, legend_height, paint_legend
from spdp_gui.drawing.floor.marks import paint_ground, paint_marks, shows_stations
from spdp_gui.drawing.floor.painter import FloorPainter
from spdp_gui.drawing.floor.shapes import FloorShapes
from spdp_gui.drawing.options import Overlays, PictureOptions
from spdp_gui.drawing.pictures.axes import FRAME_ROOM, paint_frame
from spdp_gui.drawing.pictures.figure import Line, height_of, paint_lines, paragraph
from spdp_gui.drawing.pictures.pages import UNITS_PER_MM, Page, body_of, paint_pages
from spdp_gui.drawing.pictures.scales import SCALE_BAR_ROOM, paint_scale_bar, paper_scale
from spdp_gui.drawing.pictures.stills import memory_file
from spdp_gui.drawing.scene import Scene
from spdp_gui.drawing.text import clipped, draw_text
from spdp_gui.drawing.viewport import Viewport
from spdp_gui.files import replacing
from spdp_gui.layout.model import Layout
from spdp_gui.layout.wording import number, printable
from spdp_gui.travel import wording
from spdp_gui.travel.figures import Travel, stations
from spdp_gui.version import __version__

_KIND = "Guide path report"
_MOST_CELLS_ON_A4 = 150
_TEXT, _LINE = 12, 16
_COLUMNS = ((0.0, 0), (0.43, 1), (0.56, 1), (0.6, 0))
"""Where each column of the table is anchored, as a share of the width, and its alignment."""

Entry = tuple[str, tuple[str, ...]]
"""A cell's colour, and the text of each column."""


def write_report(path: Path, scene: Scene, options: PictureOptions) -> None:
    buffer = memory_file()
    writer = QPdfWriter(buffer)
    writer.setTitle(printable(options.title) or _KIND)
    writer.setCreator(f"SPDP {__version__}")
    if hasattr(writer, "setAuthor"):  # since Qt 6.9
        writer.setAuthor(printable(options.author))
    writer.setPageLayout(paper_for(scene.layout, options.paper))
    paint_report(writer, scene, options)
    with replacing(path) as temporary:
        temporary.write_bytes(buffer.data().data())


def paper_for(layout: Layout, name: str | None) -> QPageLayout:
    left, bottom, right, top = layout.bounds
    name = name or ("A3" if len(layout.cells) > _MOST_CELLS_ON_A4 else "A4")
    wide = right - left > 1.25 * (top - bottom) and len(layout.cells) > 20
    way = QPageLayout.Orientation.Landscape if wide else QPageLayout.Orientation.Portrait
    return QPageLayout(QPageSize(QPageSize.PageSizeId[name]), way, QMarginsF())


def paint_report(device: QPagedPaintDevice, scene: Scene, options: PictureOptions) -> None:
    """On whatever paper the device has, at the scale that fits it."""
    shapes = FloorShapes.of(scene.layout, scene.options.rules)
    report = _Report(device.pageLayout())
    report.add_lines(_title_block(options))
    report.add_rule()
    report.add_lines(_summary(scene))
    report.add_drawing(shapes, scene, options.overlays)
    report.add_lines(_small_print(scene))
    if scene.travel:
        report.add_rule()
        report.add_lines(_travel_block(scene.travel))
    report.add_table(f"Served at (x, y in {scene.layout.unit})", list(_rows(shapes, scene)))
    paint_pages(device, report.pages, options.title)


def _title_block(options: PictureOptions) -> list[Line]:
    title, author = options.title.strip(), options.author.strip()
    facts = [title and _KIND, author, date.today().isoformat()]
    return [
        Line(title or _KIND, 26, bold=True),
        Line(" · ".join(filter(None, facts)), 13, style.FAINT_INK),
    ]


def _summary(scene: Scene) -> list[Line]:
    scene = replace(scene, source=None)  # its reader has seen no steps, so none is spoken of
    notes = [narration.figures(scene), narration.rules_text(scene.options, scene.layout.unit)]
    if scene.travel:
        notes.append(wording.summary(scene.travel))
    if scene.reason and scene.reason.remedies:
        remedies = "; ".join(remedy.text.rstrip(".") for remedy in scene.reason.remedies)
        notes.append(f"Any one of these changes gives a path: {remedies}.")
    return [Line(narration.sentence(scene), 18, bold=True), *(Line(note, 13) for note in notes)]


def _travel_block(travel: Travel) -> list[Line]:
    facts = wording.facts(travel) | {"Each vehicle": wording.vehicle_text(travel.vehicle)}
    return [
        Line("Travel and vehicles", 15, bold=True),
        *(Line(f"{name}: {fact}.", 13) for name, fact in facts.items()),
        *(Line(warning, 13) for warning in wording.warnings(travel)),
        Line(wording.ESTIMATE, 10, style.FAINT_INK),
    ]


def _small_print(scene: Scene) -> list[Line]:
    notes = []
    if angle := scene.layout.angle:
        notes.append(
            "The floor is shown upright. The table has the coordinates of its CAD drawing: those "
            f"shown, turned {number(abs(angle))}° {'anti' * (angle > 0)}clockwise about (0, 0)."
        )
    if scene.result:
        effort = narration.effort(scene.result)
        how = "" if scene.result.for_travel else f", algorithm “{scene.options.algorithm}”"
        notes.append(f"SPDP {__version__}{how}: {effort}.")
    return [Line(note, 10, style.FAINT_INK) for note in notes]


def _rows(shapes: FloorShapes, scene: Scene) -> Iterator[Entry]:
    """The cells in the order in which the path serves them, then those that it does not."""
    layout, track = scene.layout, scene.track
    served = stations(layout, shapes.graph, scene.options, track) if track else []
    digits = narration.decimals(layout)
    distances = narration.length_column([station.distance for station in served], layout)
    places = {
        station.cell: (distance, narration.station_place(layout, station, digits))
        for station, distance in zip(served, distances, strict=True)
    }
    areas = narration.area_column(layout)
    skipped = set(scene.options.rules.skipped)
    for index in dict.fromkeys([*places, *range(len(layout.cells))]):
        cell = layout.cells[index]
        unserved = "", "needs no service" if cell.name in skipped else "no path"
        if layout.areas[index]:
            yield cell.color, (cell.name, areas[index], *places.get(index, unserved))


class _Report:
    """Places each part below the one before."""

    def __init__(self, paper: QPageLayout) -> None:
        self._paper, self._body = paper.pageSize().key(), body_of(paper)
        self._y = self._body.top()
        self.pages: list[Page] = [[]]

    def add_lines(self, lines: Sequence[Line]) -> None:
        lines = [part for line in lines for part in paragraph(line, self._body.width(), most=5)]
        corner = self._place(height_of(lines)).topLeft()
        self.pages[-1].append(partial(paint_lines, corner=corner, lines=lines))

    def add_rule(self) -> None:
        band = self._place(18)
        rule = QLineF(band.topLeft(), band.topRight()).translated(0, 7)
        self.pages[-1].append(lambda painter: strokes.stroke(painter, [rule], style.PATH, 1.5))

    def add_drawing(self, shapes: FloorShapes, scene: Scene, overlays: Overlays) -> None:
        """As large as the rest of the page allows, with two lines to spare for the small print."""
        body, unit = self._body, scene.layout.unit
        self._make_room(body.height() / 2)
        legend_width = body.width() - SCALE_BAR_ROOM
        below = max(2 * ROW_HEIGHT, legend_height(keys_for([scene], overlays), legend_width))
        room = QRectF(body.left(), self._y, body.width(), body.bottom() - self._y - below - 36)
        full_size = 1000 * unit.metres * UNITS_PER_MM
        ratio = paper_scale(full_size / Viewport.fitting(shapes.bounds, room, FRAME_ROOM).scale)
        left, bottom, right, top = shapes.bounds
        area = self._place((top - bottom) * full_size / ratio + 2 * FRAME_ROOM + 4)
        viewport = Viewport.showing(
            ((left + right) / 2, (bottom + top) / 2), area.center(), full_size / ratio
        )
        legend = self._place(below)
        stated = f"1 : {number(ratio)}" if ratio >= 1 else f"{number(1 / ratio)} : 1"

        def paint(painter: QPainter) -> None:
            floor = FloorPainter(painter, viewport, shapes, area)
            floor.smallest_text = 4
            paint_ground(floor, scene.options, overlays)
            paint_marks(floor, scene, overlays)
            paint_frame(painter, viewport, shapes.bounds, unit)
            keys = keys_for([scene], overlays, shows_stations(floor.weight))
            paint_legend(painter, legend.adjusted(0, 0, -SCALE_BAR_ROOM, 0), keys)
            at = legend.topRight() + QPointF(0, ROW_HEIGHT / 2)
            paint_scale_bar(painter, at, viewport.scale, unit)
            at += QPointF(0, ROW_HEIGHT)
            draw_text(painter, at, f"Scale {stated} on {self._paper}", _TEXT, align=1)

        self.pages[-1].append(paint)

    def add_table(self, place_heading: str, rows: Sequence[Entry]) -> None:
        """Each of its pages begins with the headings."""
        width = self._body.width()
        widths = 0.3 * width - 18, 0.13 * width, 0.13 * width, 0.4 * width
        headings = [[text] for text in ("Cell", "Area", "From start", place_heading)]
        self._y, headed = self._y + 16, False
        for color, texts in rows:
            columns = [clipped(t, width, _TEXT, 4) for t, width in zip(texts, widths, strict=True)]
            if self._make_room(_row_height(columns) + (0 if headed else 5 * _LINE)) or not headed:
                self._add_row(headings, None)
                headed = True
            self._add_row(columns, color)

    def _add_row(self, columns: Sequence[list[str]], color: str | None) -> None:
        band = self._place(_row_height(columns))
        self.pages[-1].append(partial(_paint_row, band=band, columns=columns, color=color))

    def _make_room(self, height: float) -> bool:
        """Whether that took a new page."""
        if full := self._y + height > self._body.bottom():
            self.pages.append([])
            self._y = self._body.top()
        return full

    def _place(self, height: float) -> QRectF:
        self._make_room(height)
        self._y += height
        return QRectF(self._body.left(), self._y - height, self._body.width(), height)


def _row_height(columns: Sequence[list[str]]) -> float:
    return _LINE * max(map(len, columns)) + 5


def _paint_row(
    painter: QPainter, band: QRectF, columns: Sequence[list[str]], color: str | None
) -> None:
    """The row of headings has no colour."""
    heading = color is None
    if color:
        painter.setPen(style.pen(style.BORDER, 0.5))
        painter.setBrush(QColor(color))
        painter.drawRect(QRectF(band.left(), band.top() + 5.5, 10, 10))
    for lines, (share, align) in zip(columns, _COLUMNS, strict=True):
        x = band.left() + (share * band.width() or 18)
        for k, line in enumerate(lines):
            at = QPointF(x, band.top() + 2.5 + (k + 0.5) * _LINE)
            draw_text(painter, at, line, _TEXT - heading, align=align, bold=heading)
    rule = QLineF(band.bottomLeft(), band.bottomRight())
    strokes.stroke(painter, [rule], style.INK if heading else style.RULED_LINE, 0.7)
