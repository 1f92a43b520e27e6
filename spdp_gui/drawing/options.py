"""What a picture shows, and how large it is. No Qt."""

from dataclasses import dataclass

from spdp_gui.errors import InputError

PIXEL_RANGE = (200, 10_000)
PNG_WIDTH = 2400
GIF_WIDTH = 1000
PAPERS = ("A4", "A3", "A2", "A1", "A0", "Letter", "Legal", "Tabloid")


@dataclass(frozen=True)
class Overlays:
    node_numbers: bool = False
    adjacency: bool = False


@dataclass(frozen=True)
class PictureOptions:
    width: int | None = None
    """In pixels; None for the format's usual width."""
    height: int | None = None
    """In pixels; None for the height that suits the floor."""
    step: int | None = None
    """The index of the iteration to show; None for the result."""
    cut: int | None = None
    """The one cut of that iteration to pick out."""
    overlays: Overlays = Overlays()
    title: str = ""
    author: str = ""
    paper: str | None = None
    """One of `PAPERS`; None for the one that suits the floor. Like `author`, for a report."""
    every_round: bool | None = None
    """Whether the rounds of `fast` each get a step, with the borders that they use in part."""

    def __post_init__(self) -> None:
        least, most = PIXEL_RANGE
        if any(n is not None and not least <= n <= most for n in (self.width, self.height)):
            raise InputError(f"A picture's sides must be from {least} to {most:,} pixels.")
        if self.paper not in (None, *PAPERS):
            raise InputError(f"The paper “{self.paper}” is not one of {', '.join(PAPERS)}.")
