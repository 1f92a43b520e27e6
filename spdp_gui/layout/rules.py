"""What the planner asks of the path, beyond serving every cell."""

from dataclasses import dataclass
from enum import StrEnum

from spdp_gui.errors import one_of
from spdp_gui.layout.model import Layout, Point, Segment, Unit
from spdp_gui.layout.wording import counted, length_text, listed


class Contact(StrEnum):
    """How the path serves a cell: along one of its edges, or at one of its nodes."""

    EDGE = "edge"
    NODE = "node"


class Shape(StrEnum):
    PATH = "path"
    LOOP = "loop"
    NETWORK = "network"
    """Any connected set of edges, which may branch."""


@dataclass(frozen=True)
class Rules:
    """Rules name places by coordinates and cells by name, so they outlive edits elsewhere.

    A blocked or required segment applies to every edge that it overlaps, whole.
    """

    shape: Shape = Shape.PATH
    blocked: tuple[Segment, ...] = ()
    no_outer_wall: bool = False
    required: tuple[Segment, ...] = ()
    ends: tuple[Point, ...] = ()
    skipped: tuple[str, ...] = ()
    min_edge: float = 0.0
    aisle_width: float = 0.0
    """Gaps between cells up to this wide are aisles."""
    aisle_cells: tuple[str, ...] = ()
    lane_width: float | None = None
    """The room that a vehicle needs; None for 1 m. A narrower gap is a wall."""
    aisles_only: bool = False
    pins: tuple[tuple[str, Point], ...] = ()
    """Cells whose station is pinned, each with the point, which the track must reach."""
    max_length: float | None = None
    """With it, the aim is not the shortest network, but the least travel on this much track."""

    def __post_init__(self) -> None:
        object.__setattr__(self, "shape", one_of(Shape, self.shape))

    @property
    def has_aisles(self) -> bool:
        return bool(self.aisle_width or self.aisle_cells)

    def lane_width_in(self, unit: Unit) -> float:
        return 1 / unit.metres if self.lane_width is None else self.lane_width

    def cells_to_serve(self, layout: Layout) -> list[int]:
        excused = {*self.skipped, *self.aisle_cells}
        cells = enumerate(zip(layout.cells, layout.areas, strict=True))
        return [k for k, (cell, area) in cells if area and cell.name not in excused]

    def summary(self, unit: Unit) -> list[str]:
        """A short phrase for each kind of rule that is set."""
        phrases = [
            (self.shape == Shape.LOOP, "closed loop"),
            (self.shape == Shape.NETWORK, "branching network"),
            (self.max_length, f"at most {length_text(self.max_length or 0, unit)} of track"),
            (self.aisle_width, f"aisles up to {length_text(self.aisle_width, unit)} wide"),
            (self.aisle_cells, f"{listed(self.aisle_cells)} as aisle"),
            (self.lane_width, f"lanes of {length_text(self.lane_width_in(unit), unit)}"),
            (self.aisles_only, "aisles only"),
            (self.blocked, counted(len(self.blocked), "blocked border")),
            (self.no_outer_wall, "no outer wall"),
            (self.required, counted(len(self.required), "required border")),
            (self.ends, counted(len(self.ends), "fixed end")),
            (self.pins, counted(len(self.pins), "pinned station")),
            (self.skipped, f"no service for {listed(self.skipped)}"),
            (self.min_edge, f"serving edges of at least {length_text(self.min_edge, unit)}"),
        ]
        return [phrase for is_set, phrase in phrases if is_set]
