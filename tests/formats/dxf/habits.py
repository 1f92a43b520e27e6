"""Random floors, drawn with a random mix of the habits that people have."""

import itertools
import math
import random

import ezdxf
import shapely
from ezdxf.math import Matrix44

WALLS = ["outlines", "hatches", "loose", "inner faces", "lines", "wide", "double", "mline", "slabs"]
EXTRAS = ["doors", "skew", "cut corner", "furniture", "machines", "tags", "frame", "axes", "site"]
EXTRAS += ["windows", "columns", "dimensions", "stairs", "racks", "cupboards", "bent rooms"]
UNITS = [(6, 1), (5, 100), (4, 1000), (2, 1 / 0.3048), (1, 1 / 0.0254), (0, 1), (0, 100), (4, 1)]
"""What the header says, and how many of the drawing's numbers make a metre."""


def random_rooms(rng, least):
    """A rectangle cut again and again, on a raster of half the least side."""
    rooms = [(0, 0, rng.randint(8, 14), rng.randint(6, 10))]
    for _ in range(rng.randint(3, 11)):
        left, bottom, right, top = room = max(rooms, key=lambda r: max(r[2] - r[0], r[3] - r[1]))
        if max(right - left, top - bottom) >= 4:
            rooms.remove(room)
            if right - left > top - bottom:
                x = rng.randint(left + 2, right - 2)
                rooms += [(left, bottom, x, top), (x, bottom, right, top)]
            else:
                y = rng.randint(bottom + 2, top - 2)
                rooms += [(left, bottom, right, y), (left, y, right, top)]
    return {f"Dept {k}": shapely.box(*(v * least / 2 for v in r)) for k, r in enumerate(rooms)}


class Draughtsman:
    """Draws in metres, and then scales, turns and moves the whole drawing."""

    def __init__(self, seed):
        self.rng = rng = random.Random(seed)
        self.least = rng.choice([4, 6, 10, 16])
        self.rooms = random_rooms(rng, self.least)
        self.boxes = dict(self.rooms)
        """A rectangle within each room."""
        self.building = shapely.union_all(list(self.rooms.values())).envelope
        self.walls = rng.choice(WALLS)
        self.extras = {extra for extra in EXTRAS if rng.random() < 0.25}
        if "bent rooms" in self.extras:
            self._join_two_rooms()
        self.thickness = rng.choice([0.1, 0.2, 0.3, 0.4])
        self.is_named = rng.random() < 0.8
        self.one_layer = self.is_named and rng.random() < 0.3
        self.angle = rng.choice([0, 0, 17, -33.3, 45, rng.uniform(-180, 180)])
        code, self.scale = rng.choice(UNITS)
        if (code, self.scale) == (0, 100) and self.least > 6:
            code = 5  # with no unit, such a plant in centimetres is also a house in millimetres
        shift = rng.choice([(0, 0), (-70.3, 12), (512_345.6, 5_401_234.5)])
        self.matrix = Matrix44.chain(
            Matrix44.z_rotate(math.radians(self.angle)),
            Matrix44.translate(*shift, 0),
            Matrix44.scale(self.scale),
        )
        self.document = ezdxf.new(units=code)
        self.space = self.document.modelspace()
        self._layers = {}

    def __repr__(self):
        facts = "least", "walls", "extras", "thickness", "is_named", "one_layer", "angle", "scale"
        return ", ".join(f"{fact}={getattr(self, fact)}" for fact in facts)

    def save(self, path):
        if self.walls in WALLS[:4]:
            self._room_shapes()
        else:
            self._wall_lines()
        for name in self.rooms:
            self._contents(name, self.boxes[name])
        self._structure()
        self._surroundings()
        for entity in self.space:
            entity.transform(self.matrix)
        self.document.saveas(path)

    def _join_two_rooms(self):
        for one, other in itertools.combinations(self.rooms, 2):
            both = (self.rooms[one] | self.rooms[other]).simplify(0)
            if both.geom_type == "Polygon" and both.area < both.envelope.area:
                self.rooms[one] = both
                del self.rooms[other]
                return

    def _on(self, kind):
        """Layers have names that say nothing."""
        name = self._layers.setdefault(kind, f"L{self.rng.randrange(10**6)}")
        return {"layer": "0" if self.one_layer else name}

    def _outline(self, shape, kind, **more):
        self.space.add_lwpolyline(
            shape.exterior.coords[:-1], close=True, dxfattribs=self._on(kind) | more
        )

    def _text(self, words, x, y, kind, height):
        self.space.add_text(words, height=height, dxfattribs=self._on(kind)).set_placement((x, y))

    def _cut(self, shape):
        """With a chamfer or a fillet at the building's first corner."""
        if "cut corner" not in self.extras:
            return shape
        size = self.least / 8
        rounded = shapely.Point(size, size).buffer(size, quad_segs=self.rng.choice([1, 6]))
        corner = shapely.box(-1, -1, size, size) - rounded - shapely.box(size / 2, size, 9, 9)
        return shape - corner if self.walls in ("outlines", "hatches") else shape

    def _room_shapes(self):
        half = self.thickness / 2
        for room in self.rooms.values():
            shape = self._cut(room)
            if self.walls == "loose":
                corners = shapely.get_coordinates(room).tolist()
                slips = [
                    {c[axis]: self.rng.uniform(-0.12, 0.12) for c in corners} for axis in (0, 1)
                ]
                shape = shapely.Polygon([(x + slips[0][x], y + slips[1][y]) for x, y in corners])
            elif self.walls == "inner faces":
                shape = room.buffer(-half, join_style="mitre")
            if "skew" in self.extras and self.walls in ("loose", "inner faces"):
                corners = shapely.get_coordinates(shape)[:-1].tolist()
                shape = shapely.Polygon(
                    [[v + self.rng.uniform(-0.02, 0.02) for v in c] for c in corners]
                )
            if self.walls == "hatches":
                hatch = self.space.add_hatch(dxfattribs=self._on("walls"))
                hatch.paths.add_polyline_path(shape.exterior.coords[:-1])
            else:
                self._outline(shape, "walls")
        if self.walls == "inner faces":
            self._outline(self.building.buffer(half, join_style="mitre"), "outer")

    def _wall_lines(self):
        network = shapely.union_all([room.exterior for room in self.rooms.values()])
        pieces = []
        for line in shapely.get_parts(network):
            for a, b in zip(line.coords, line.coords[1:], strict=False):
                pieces += self._with_doorway(shapely.LineString([a, b]))
        if self.walls == "double":
            half = self.thickness / 2
            mass = shapely.union_all(shapely.buffer(pieces, half, cap_style="square"))
            for ring in shapely.get_rings(shapely.get_parts(mass.simplify(0))):
                for a, b in zip(ring.coords, ring.coords[1:], strict=False):
                    self.space.add_line(a, b, dxfattribs=self._on("walls"))
            return
        for piece in pieces:
            layer = self._on("outer" if self.building.exterior.covers(piece) else "walls")
            points = list(piece.coords)
            if self.walls == "slabs":
                half = 0.2 if self.building.exterior.covers(piece) else self.thickness / 2
                self._outline(piece.buffer(half, cap_style="square"), "walls")
            elif self.walls == "wide":
                self.space.add_lwpolyline(
                    points, dxfattribs=layer | {"const_width": self.thickness}
                )
            elif self.walls == "mline":
                style = {"scale_factor": self.thickness, "justification": 1}
                self.space.add_mline(points, dxfattribs=layer | style)
            else:
                slip = 0.04 * ("skew" in self.extras)
                ends = [[v + self.rng.uniform(-slip, slip) for v in point] for point in points]
                self.space.add_line(*ends, dxfattribs=layer)

    def _with_doorway(self, wall):
        if "doors" not in self.extras or wall.length < 3 or self.rng.random() < 0.5:
            return [wall]
        width = self.rng.choice([0.9, 1.2])
        start = self.rng.uniform(0.8, wall.length - width - 0.8)
        a, hinge, latch, b = (
            wall.interpolate(at).coords[0] for at in (0, start, start + width, wall.length)
        )
        if "windows" in self.extras and self.building.exterior.covers(wall):
            pane = shapely.LineString([hinge, latch])
            self._outline(pane.buffer(0.04, cap_style="flat"), "windows")
        elif self.rng.random() < 0.5:
            way = math.atan2(latch[1] - hinge[1], latch[0] - hinge[0])
            tip = hinge[0] - width * math.sin(way), hinge[1] + width * math.cos(way)
            self.space.add_line(hinge, tip, dxfattribs=self._on("doors"))
            angles = math.degrees(way), math.degrees(way) + 90
            self.space.add_arc(hinge, width, *angles, dxfattribs=self._on("doors"))
        return [shapely.LineString([a, hinge]), shapely.LineString([latch, b])]

    def _contents(self, name, room):
        left, bottom, right, top = room.bounds
        x, y, height = (left + right) / 2, (bottom + top) / 2, self.least / 25
        if self.is_named:
            self._text(name, x - 2 * height, y, "names", height)
            self._text(f"{room.area:.0f} m²", x - 2 * height, y - 1.6 * height, "names", height)
            if "tags" in self.extras:
                tag = shapely.box(x - 3 * height, y - 2 * height, x + 4 * height, y + 1.5 * height)
                self._outline(tag, "tags")
        if "furniture" in self.extras and self.least > 4:
            for k in range(self.rng.randint(0, int((right - left - 2) / 2))):
                desk = shapely.box(left + 1.5 + 2 * k, top - 2.2, left + 2.9 + 2 * k, top - 1.5)
                self._outline(desk, "furniture")
                chair = left + 2.2 + 2 * k, top - 1.2
                self.space.add_circle(chair, 0.22, dxfattribs=self._on("furniture"))
        if "machines" in self.extras and self.least > 6 and self.rng.random() < 0.6:
            size = self.least / 5
            self._outline(
                shapely.box(left + 1.5, bottom + 1.5, left + 1.5 + 1.5 * size, bottom + 1.5 + size),
                "machines",
            )
            if self.is_named:
                self._text("Lathe", left + 2, bottom + 2, "machines", height / 2)

        if "cupboards" in self.extras and self.is_named and self.least > 4:
            inner = right - self.thickness / 2 * (
                self.walls in ("inner faces", "double", "mline", "slabs")
            )
            self._outline(shapely.box(inner - 0.8, y + 0.3, inner, y + 1.1), "cupboards")
        if "racks" in self.extras and self.least > 10:
            for k in range(int(top - bottom - 7)):
                self._outline(
                    shapely.box(right - 4, bottom + 3 + k, right - 3, bottom + 4 + k), "racks"
                )
        if "stairs" in self.extras and self.least > 6 and self.rng.random() < 0.3:
            for k in range(8):
                step = shapely.box(x + 0.28 * k, bottom + 2, x + 0.28 * (k + 1), bottom + 3.1)
                self._outline(step, "stairs")

    def _structure(self):
        _, _, width, _ = self.building.bounds
        corners = {corner for room in self.rooms.values() for corner in room.exterior.coords}
        for x, y in sorted(corners) if "columns" in self.extras else ():
            self._outline(shapely.box(x - 0.25, y - 0.25, x + 0.25, y + 0.25), "columns")
        if "dimensions" in self.extras:
            self.space.add_line((0, -2), (width, -2), dxfattribs=self._on("dimensions"))
            for x in sorted({x for x, y in corners if not y}):
                self.space.add_line((x, -0.5), (x, -2.3), dxfattribs=self._on("dimensions"))
                self._text(f"{x:.2f}", x + 0.5, -1.8, "dimensions", 0.2)

    def _surroundings(self):
        _, _, width, depth = self.building.bounds
        if "axes" in self.extras:
            for share in 0.13, 0.41, 0.69:
                for line in [
                    ((share * width, -3), (share * width, depth + 3)),
                    ((-3, share * depth), (width + 3, share * depth)),
                ]:
                    self.space.add_line(*line, dxfattribs=self._on("axes"))
        if "site" in self.extras:
            self._outline(shapely.box(-5, -6, width + 8, depth + 5), "site")
        if "frame" in self.extras:
            right, bottom, line = 2 * width + 10, -depth - 10, self.least / 4
            self._outline(shapely.box(-width / 2 - 10, bottom, right, 1.5 * depth + 10), "frame")
            for k, words in enumerate(["Scale 1:100", "Ground floor", "Plant North"]):
                box = shapely.box(
                    right - 8 * line, bottom + k * line, right, bottom + (k + 1) * line
                )
                self._outline(box, "frame")
                self._text(words, right - 7.7 * line, bottom + (k + 0.3) * line, "frame", line / 3)
