"""A picture or drawing that lies under the grid, to be traced."""

from dataclasses import dataclass

from spdp_gui.layout.model import Box, Point


@dataclass(frozen=True)
class Underlay:
    """It is kept whole inside the project, so the project opens without the original file."""

    box: Box
    """Where it lies on the floor."""
    image: bytes = b""
    """The content of a PNG or JPEG file; empty for a drawing."""
    lines: tuple[tuple[Point, ...], ...] = ()
    """A drawing's polylines, with (0, 0) at the box's lower left and (1, 1) at its upper right."""
    opacity: float = 0.5
