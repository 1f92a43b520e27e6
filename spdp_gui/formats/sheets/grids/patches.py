"""The patches that fill colours and borders cut a sheet into."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from spdp_gui.formats.sheets.numbers import looks_numeric
from spdp_gui.formats.sheets.sheet import PLACEHOLDERS, Line, Row, name_of

Place = tuple[int, int]
"""The index of a row and of a column."""

_AREA_NOTE = re.compile(r"\(?[\d.,' ]+(c?m|ft|sq\.? ?(m|ft)|qm|sf|[x×] ?[\d.,]+ ?\w*)[2²]?\)?")


@dataclass(eq=False)
class Patch:
    rows: slice
    columns: slice
    inside: NDArray[np.bool_]
    """Within its rows and columns."""
    fill: str
    labels: dict[Place, str] = field(default_factory=dict)
    """In reading order."""

    @property
    def corner(self) -> Place:
        return self.rows.start, self.columns.start + int(self.inside[0].argmax())

    @property
    def blanks(self) -> int:
        return int(self.inside.sum()) - len(self.labels)

    @cached_property
    def texts(self) -> dict[str, Place]:
        """What may be its name: words go before numbers, and an area is no name."""
        texts = {text: at for at, text in self.labels.items() if not _AREA_NOTE.fullmatch(text)}
        return {text: at for text, at in texts.items() if not looks_numeric(text)} or texts

    @property
    def is_spelt_out(self) -> bool:
        """Whether it holds several departments, with a name in each of their squares."""
        return len(self.texts) > 1 and len(self.labels) > 1.5 * len({*self.labels.values()})

    @property
    def is_grey(self) -> bool:
        """As aisles, walls and backgrounds are."""
        is_known = re.fullmatch("#[0-9a-f]{6}", self.fill)
        return bool(is_known and np.ptp([*bytes.fromhex(self.fill[1:])]) < 12)

    @property
    def is_thin(self) -> bool:
        """One square wide throughout."""
        tall = self.inside[1:] & self.inside[:-1]
        return not (tall[:, 1:] & tall[:, :-1]).any()


class Canvas:
    """A sheet's fills, borders and labels as arrays."""

    def __init__(self, rows: Sequence[Row]) -> None:
        self.shape = len(rows), max(max(len(row.values), len(row.looks)) for row in rows)
        self.labels = {
            (r, k): name_of(value, row)
            for r, row in enumerate(rows)
            for k, value in enumerate(row.values)
            if value != "" and value not in PLACEHOLDERS
        }
        self.blocks = [
            (r, k)
            for (r, k), text in self.labels.items()
            if text in (self.labels.get((r + 1, k)), self.labels.get((r - 1, k)))
        ]
        """Squares with the same name as the one above or below: a floor that is spelt out."""
        numbers = {"": 0}
        looks = np.zeros((*self.shape, 5), np.int32)
        for line, row in zip(looks, rows, strict=True):
            if row.looks:
                line[: len(row.looks)] = [
                    (numbers.setdefault(look.fill, len(numbers)), *look[1:]) for look in row.looks
                ]
        self._fills = list(numbers)
        # The margin stands for all that lies outside.
        self._fill, left, top, right, bottom = np.pad(looks, ((1, 1), (1, 1), (0, 0))).transpose(
            2, 0, 1
        )
        self._upright = np.maximum(right[:, :-1], left[:, 1:])
        self._level = np.maximum(bottom[:-1], top[1:])

    def patches(self, wall: Line | None, within: tuple[slice, slice] | None = None) -> list[Patch]:
        """Parted by a change of fill, and by borders from that weight up. The open floor round
        them is no patch, except for its parts `within` these rows and columns."""
        from scipy import ndimage

        fill = self._fill
        if within:
            fill = np.where(np.pad(_box(self.shape, within), 1), fill, -1)
        weight = wall or max(Line) + 1
        # Squares stand at the even places, and what joins two of them at the odd ones.
        joined = np.zeros((2 * fill.shape[0] - 1, 2 * fill.shape[1] - 1), bool)
        joined[::2, ::2] = True
        joined[::2, 1::2] = (fill[:, :-1] == fill[:, 1:]) & (self._upright < weight)
        joined[1::2, ::2] = (fill[:-1] == fill[1:]) & (self._level < weight)
        owner = ndimage.label(joined)[0][::2, ::2]
        owner = np.where((owner == owner[0, 0]) | (fill < 0), 0, owner)[1:-1, 1:-1]
        patches = {}
        for number, box in enumerate(ndimage.find_objects(owner), 1):
            if box:
                inside = owner[box] == number
                color = self._fills[self._fill[1:-1, 1:-1][box][inside][0]]
                patches[number] = Patch(box[0], box[1], inside, color)
        for place, label in self.labels.items():
            if number := int(owner[place]):
                patches[number].labels[place] = label
        return list(patches.values())


def _box(shape: tuple[int, int], within: tuple[slice, slice]) -> NDArray[np.bool_]:
    inside = np.zeros(shape, bool)
    inside[within] = True
    return inside
