"""The floor, its rules and its path as a DXF drawing, in true coordinates."""

import math
import unicodedata
from collections.abc import Iterable
from pathlib import Path

import numpy as np
from ezdxf.document import Drawing
from ezdxf.entities.lwpolyline import LWPolyline
from ezdxf.entities.text import Text
from ezdxf.enums import TextEntityAlignment
from ezdxf.filemanagement import new
from ezdxf.math import Matrix44

from spdp_gui.files import replacing
from spdp_gui.formats.document import Project
from spdp_gui.formats.dxf.conventions import APPLICATION, UNIT_CODES, Layer, cell_data, text_code
from spdp_gui.formats.dxf.paper import place_on_paper
from spdp_gui.formats.dxf.saved_rules import save_rules
from spdp_gui.layout.blocks import label_rooms
from spdp_gui.layout.graph.borders import border_graph
from spdp_gui.layout.graph.outlines import cell_rings, signed_area
from spdp_gui.layout.graph.places import Places
from spdp_gui.layout.model import Box, Point, Segment, Unit
from spdp_gui.layout.rules import Contact
from spdp_gui.layout.squares import box_around
from spdp_gui.results.track import Track
from spdp_gui.results.verdict import verdict
from spdp_gui.travel.figures import stations

_LOOKS = {
    Layer.CELLS: (8, 25),
    Layer.HOLES: (8, 25),
    Layer.LABELS: (7, 18),
    Layer.LANES: (9, 13),
    Layer.PATH: (30, 100),
    Layer.PATH_ENDS: (30, 50),
    Layer.JUNCTIONS: (30, 50),
    Layer.STATIONS: (5, 35),
    Layer.CAPTION: (7, 18),
    Layer.BLOCKED: (1, 50),
    Layer.OUTER_WALL: (1, 35),
    Layer.REQUIRED: (3, 35),
    Layer.ENDS: (6, 50),
    Layer.SKIPPED: (9, 13),
    Layer.SHORT: (150, 35),
}
"""Each layer's colour index, and its line weight in hundredths of a millimetre."""
_TEXT_STYLE = "Unicode"
"""LibreCAD picks its font by the style's name, and this one has the most letters."""
_VIEW_SHAPE = 1.3
"""The first view shows everything in a window that is at least this much wider than high."""


def write(project: Project, path: Path) -> None:
    writer = _Writer(project)
    writer.add_cells()
    writer.add_rules()
    if project.track:
        writer.add_track(project.track)
        if project.options.flows or project.options.rules.pins:
            writer.add_stations(project.track)
    writer.add_caption()
    writer.turn_as_drawn()
    writer.show_all()
    save_rules(writer.document, project)
    with replacing(path) as temporary:
        writer.document.saveas(temporary)


def _new_document(unit: Unit) -> Drawing:
    document = new("R2010", units=UNIT_CODES[unit])
    document.header["$MEASUREMENT"] = int(unit not in (Unit.FOOT, Unit.INCH))
    document.header["$LWDISPLAY"] = 1
    document.appids.add(APPLICATION)
    document.styles.add(_TEXT_STYLE, font="arial.ttf")
    for layer, (color, weight) in _LOOKS.items():
        document.layers.add(layer.value, color=color, lineweight=weight)
    return document


class _Writer:
    def __init__(self, project: Project) -> None:
        self.document = _new_document(project.layout.unit)
        self._space = self.document.modelspace()
        self._project, self._layout = project, project.layout
        self._graph = border_graph(project.layout)
        left, bottom, right, top = project.layout.bounds
        self._side = max(right - left, top - bottom)
        typical = float(np.median([a for a in self._layout.areas if a] or [self._side**2])) ** 0.5
        self._mark = min(self._side / 120, typical / 16)
        """The size of the marks on the path and on borders."""

    def add_cells(self) -> None:
        layout = self._layout
        for index, cell in enumerate(layout.cells):
            rings = cell_rings(self._graph, index)
            outlines = [ring for ring in rings if signed_area(ring) > 0]
            for ring in rings:
                self._line(ring, Layer.CELLS if ring in outlines else Layer.HOLES, closed=True)
            for outline in outlines:  # by its label, each piece of a split cell is known again
                box = label_rooms(layout, index, rings if len(outlines) == 1 else [outline])[0]
                self._label(cell.name, box).set_xdata(APPLICATION, cell_data(cell))
            if cell.name in self._project.options.rules.skipped and rings:
                hatch = self._space.add_hatch(256, dxfattribs={"layer": Layer.SKIPPED.value})
                scale = self._mark if layout.unit in (Unit.FOOT, Unit.INCH) else self._mark / 25.4
                hatch.set_pattern_fill("ANSI31", color=256, scale=40 * scale)
                for ring in rings:
                    hatch.paths.add_polyline_path(ring, flags=int(ring in outlines))

    def add_rules(self) -> None:
        options, graph = self._project.options, self._project.graph
        rules, places = options.rules, Places(graph)

        def whole_edges(segments: Iterable[Segment]) -> list[Segment]:
            edges = {e for segment in segments for e in places.edges_along(segment)}
            return [graph.segment(e) for e in sorted(edges)]

        for segment in whole_edges(rules.blocked):
            self._line(segment, Layer.BLOCKED)
            self._cross(segment)
        for segment in whole_edges(rules.required):
            self._line(_around(segment, self._mark), Layer.REQUIRED, closed=True)
        for point in rules.ends:
            self._line(_around((point, point), 1.8 * self._mark), Layer.ENDS, closed=True)
        short = graph.shorter_than(rules.min_edge)
        for e, edge in enumerate(graph.edges):
            if edge.lane:
                self._line(graph.segment(e), Layer.LANES)
            if rules.no_outer_wall and edge.on_outer_wall:
                self._line(graph.segment(e), Layer.OUTER_WALL)
            if options.contact == Contact.EDGE and e in short:
                self._line(_around(graph.segment(e), self._mark / 2), Layer.SHORT, closed=True)

    def add_track(self, track: Track) -> None:
        for branch in track.branches:
            points = branch[:-1] if track.closed else branch
            line = self._line(points * (1 if track.edges else 2), Layer.PATH, track.closed)
            line.dxf.const_width = self._mark / 2
        for layer, places in (Layer.PATH_ENDS, track.dead_ends), (Layer.JUNCTIONS, track.junctions):
            for place in places:
                self._space.add_circle(place, self._mark, dxfattribs={"layer": layer.value})

    def add_stations(self, track: Track) -> None:
        """A diamond where each cell is served. Cells that share a place share the mark."""
        served = stations(self._layout, self._project.graph, self._project.options, track)
        for x, y in dict.fromkeys(station.point for station in served):
            reach = 1.5 * self._mark
            corners = (x + reach, y), (x, y + reach), (x - reach, y), (x, y - reach)
            self._line(corners, Layer.STATIONS, closed=True)

    def add_caption(self) -> None:
        run, layout = self._project.run, self._layout
        lines = [verdict(run.result, layout.unit)] if run and self._project.track else []
        if rules := self._project.options.rules.summary(layout.unit):
            lines.append(f"Rules: {', '.join(rules)}.")
        for k, line in enumerate(lines):
            height = min(self._side / 60, self._side / _extent(line))
            place = layout.xs[0], layout.ys[0] - self._side * (0.05 + 0.03 * k)
            self._text(line, height, Layer.CAPTION).set_placement(place)

    def turn_as_drawn(self) -> None:
        matrix = Matrix44.z_rotate(math.radians(self._layout.angle))
        for entity in self._space if self._layout.angle else ():
            entity.transform(matrix)

    def show_all(self) -> None:
        corners = _around((self._layout.bounds[:2], self._layout.bounds[2:]), 0)
        left, bottom, right, top = box_around([self._layout.to_drawing(c) for c in corners])
        margin = self._side / 20
        low, high = (left - margin, bottom - 2 * margin, 0), (right + margin, top + margin, 0)
        self._space.reset_extents(low, high)
        self._space.reset_limits(low[:2], high[:2])
        place_on_paper(self.document, (*low[:2], *high[:2]), self._layout.unit)
        self.document.header["$EXTMIN"], self.document.header["$EXTMAX"] = low, high
        (x, width), (y, height) = (_view(low[k], high[k], self._side) for k in (0, 1))
        view = self.document.set_modelspace_vport(max(height, width / _VIEW_SHAPE), (x, y))
        view.dxf.aspect_ratio = _VIEW_SHAPE

    def _label(self, name: str, box: Box) -> Text:
        left, bottom, right, top = box
        level, turned = (
            min(self._side / 60, 0.85 * along / _extent(name), 0.5 * across)
            for along, across in [(right - left, top - bottom), (top - bottom, right - left)]
        )
        is_turned = turned > 1.5 * level
        text = self._text(name, turned if is_turned else level, Layer.LABELS)
        text.dxf.rotation = 90 * is_turned
        centre = (left + right) / 2, (bottom + top) / 2
        return text.set_placement(centre, align=TextEntityAlignment.MIDDLE_CENTER)

    def _text(self, text: str, height: float, layer: Layer) -> Text:
        attributes = {"layer": layer.value, "style": _TEXT_STYLE}
        return self._space.add_text(text_code(text), height=height, dxfattribs=attributes)

    def _cross(self, segment: Segment) -> None:
        (x1, y1), (x2, y2) = segment
        middle = (x1 + x2) / 2, (y1 + y2) / 2
        corners = _around((middle, middle), self._mark)
        self._line(corners[::2], Layer.BLOCKED)
        self._line(corners[1::2], Layer.BLOCKED)

    def _line(self, points: Iterable[Point], layer: Layer, closed: bool = False) -> LWPolyline:
        attributes = {"layer": layer.value}
        return self._space.add_lwpolyline(points, "xy", close=closed, dxfattribs=attributes)


def _view(low: float, high: float, side: float) -> tuple[float, float]:
    """The centre and the size of the first view, along one axis.

    LibreCAD puts its view's far edge at twice the centre. Near the origin, one view suits that too.
    """
    centre = high / 2 if abs(low) < side else (low + high) / 2
    return centre, 2 * max(high - centre, centre - low)


def _around(segment: Segment, margin: float) -> list[Point]:
    (left, bottom), (right, top) = sorted(segment)
    left, bottom, right, top = left - margin, bottom - margin, right + margin, top + margin
    return [(left, bottom), (right, bottom), (right, top), (left, top)]


def _extent(text: str) -> float:
    """A generous width for a text of height 1, since the reader's font is not known."""
    return sum(1.5 if unicodedata.east_asian_width(letter) in "WF" else 0.9 for letter in text)
