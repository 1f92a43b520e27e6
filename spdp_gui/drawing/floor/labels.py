"""Fitting a name inside its cell. Labels cannot collide, since none leaves its own cell."""

import textwrap
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

from PySide6.QtCore import QPointF, QRectF

from spdp_gui.drawing.text import LINE_HEIGHT, elided, text_width
from spdp_gui.drawing.viewport import Viewport
from spdp_gui.layout.model import Box
from spdp_gui.layout.wording import printable

_MOST_LINES = 4
_TURNED_WORTH = 0.72
"""Text on its side is used only where it can be much larger."""


@dataclass(frozen=True)
class Label:
    lines: tuple[str, ...]
    size: int
    centre: QPointF
    turned: bool

    @property
    def rect(self) -> QRectF:
        width = max(text_width(line, self.size) for line in self.lines)
        rect = QRectF(0, 0, width, len(self.lines) * LINE_HEIGHT * self.size)
        rect = rect.transposed() if self.turned else rect
        rect.moveCenter(self.centre)
        return rect


def fit_label(
    name: str, rooms: Sequence[Box], viewport: Viewport, sizes: tuple[int, int], padding: float
) -> Label | None:
    """The name as large as `sizes` allows: wrapped, turned or shortened if need be."""
    smallest, largest = sizes
    spaces = [
        (*(sides[::-1] if turned else sides), room, turned)
        for turned in (False, True)
        for room in rooms
        for sides in [_sides(room, viewport.scale, padding)]
        if min(sides) >= smallest
    ]
    best, best_worth = None, 0.0
    for width, height, room, turned in spaces:
        for lines, extent in _wrappings(name):
            size = int(min(largest, width / extent, height / (len(lines) * LINE_HEIGHT)))
            worth = size * (_TURNED_WORTH if turned else 1) * 0.93 ** len(lines)
            if size >= smallest and worth > best_worth:
                best, best_worth = (lines, size, room, turned), worth
    spaces = [space for space in spaces if space[1] >= smallest * LINE_HEIGHT]
    if best is None and spaces:
        width, _, room, turned = max(spaces, key=lambda space: space[0])
        # A stump of a few letters tells nothing, and could be taken for another cell's name.
        if width > 3 * smallest and len(short := elided(name, width, smallest)) > 4:
            best = (short,), smallest, room, turned
    if best is None:
        return None
    return Label(best[0], best[1], viewport.to_rect(best[2]).center(), best[3])


def _sides(room: Box, scale: float, padding: float) -> tuple[float, float]:
    """The room's width and height in pixels, less a padding that grows where there is space."""
    width, height = (
        side - 2 * min(2.6 * padding, max(padding, 0.1 * side))
        for side in ((room[2] - room[0]) * scale, (room[3] - room[1]) * scale)
    )
    return width, height


@lru_cache(maxsize=8192)
def _wrappings(name: str) -> list[tuple[tuple[str, ...], float]]:
    """The name on one line and on more, each with its width at font size 1."""
    name = printable(name).strip()
    found: dict[int, tuple[str, ...]] = {1: (name,)}
    words = name.replace("_", "_\0").replace("-", "-\0").replace("/", "/\0").replace(" ", " \0")
    if "\0" in words:
        found |= _balanced(words.split("\0"))
    elif not name.isascii() and text_width(name) > 0.9 * len(name):  # a script without spaces
        for count in range(2, min(len(name) // 2, _MOST_LINES) + 1):
            found[count] = tuple(textwrap.wrap(name, -(-len(name) // count)))
    return [(lines, max(0.1, *map(text_width, lines))) for lines in found.values()]


def _balanced(words: list[str]) -> dict[int, tuple[str, ...]]:
    """For each number of lines, the narrowest way to fill them."""
    found: dict[int, tuple[str, ...]] = {}
    total = sum(map(len, words))
    for limit in range(total // _MOST_LINES, total, 1 + total // 60):
        lines = [words[0]]
        for word in words[1:]:
            if len((lines[-1] + word).rstrip()) > limit:
                lines.append("")
            lines[-1] += word
        if len(lines) <= _MOST_LINES:
            found.setdefault(len(lines), tuple(line.strip() for line in lines))
    return found
