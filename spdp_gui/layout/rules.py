"""What the planner asks of the path, beyond serving every cell."""

from dataclasses import dataclass
from enum import StrEnum

from spdp_gui.errors import one_of
from spdp_gui.layout.model import Point, Segment, Unit
from spdp_gui.layout.wording import counted, length_text, listed


class Contact(StrEnum):
    """How the path serves a cell: along one of its edges, or at one of its nodes."""

    EDGE = "edge"
    NODE = "node"


class Shape(StrEnum):
    PATH = "path"
    LOOP = "loop"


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

    def __post_init__(self) -> None:
        object.__setattr__(self, "shape", one_of(Shape, self.shape))

    def summary(self, unit: Unit) -> list[str]:
        """A short phrase for each kind of rule that is set."""
        phrases = [
            (self.shape == Shape.LOOP, "closed loop"),
            (self.blocked, counted(len(self.blocked), "blocked border")),
            (self.no_outer_wall, "no outer wall"),
            (self.required, counted(len(self.required), "existing aisle")),
            (self.ends, counted(len(self.ends), "fixed end")),
            (self.skipped, f"no service for {listed(self.skipped)}"),
            (self.min_edge, f"serving edges of at least {length_text(self.min_edge, unit)}"),
        ]
        return [phrase for is_set, phrase in phrases if is_set]
