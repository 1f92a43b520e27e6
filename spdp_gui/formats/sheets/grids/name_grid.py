"""A floor painted in a spreadsheet: each field is a square, and holds the name of its cell."""

import math
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from spdp_gui.errors import InputError
from spdp_gui.formats.names import quoted
from spdp_gui.formats.sheets.sheet import PLACEHOLDERS, Row, Value, name_of
from spdp_gui.layout.colors import with_default_colors
from spdp_gui.layout.model import EMPTY, Cell, Layout, Unit, check_size, even_axis
from spdp_gui.layout.wording import listed


def read(rows: Sequence[Row], square_size: float, unit: Unit) -> Layout:
    """The first row is the top of the floor. Empty rows and columns round it are no part of it."""
    if not 0 < square_size < math.inf:
        raise InputError("The square size must be a length above zero.")
    rows = _without_margins([_without_placeholders(row) for row in rows])
    left, right = _filled_columns(rows)
    check_size(right - left, len(rows))
    index: dict[str, int] = {}
    grid = np.full((len(rows), right - left), EMPTY, np.int16)
    for squares, row in zip(grid, rows, strict=True):
        values = row.values[left:right]
        cell_of = {
            value: index.setdefault(name_of(value, row), len(index)) if value != "" else EMPTY
            for value in dict.fromkeys(values)
        }
        check_size(1, 1, len(index))
        squares[: len(values)] = [cell_of[value] for value in values]
    xs, ys = even_axis(right - left, square_size), even_axis(len(rows), square_size)
    return with_default_colors(Layout(xs, ys, grid[::-1], tuple(map(Cell, index)), unit))


def floor_rows(rows: Sequence[Row]) -> tuple[list[Row], list[str]]:
    """A saved sheet without its title, notes, rulers and stray empty rows, and notices of them."""
    floor, notices = _without_margins(rows), []
    uses = Counter(value for row in floor for value in set(row.filled))
    for end, what in (0, "a title"), (-1, "a note"):
        while len(floor) > 1 and _is_caption(floor[:: end or 1], uses):
            row = floor.pop(end)
            notices.append(f"Row {row.number} ({quoted(row.filled[0])}) was taken as {what}.")
            floor = _without_margins(floor)
    top = floor[0]
    if len(floor) > 1 and len(top.filled) == 1 == uses[top.filled[0]]:
        notices.append(
            f"Row {top.number} holds only {quoted(top.filled[0])}, which was taken as a cell. "
            "If it is a title, put an empty row below it."
        )
    if _has_rulers(floor):
        notices.append(f"Row {floor[0].number} and the first column were taken as numbering.")
        first = _filled_columns(floor)[0] + 1
        floor = _without_margins([Row(row.number, row.values[first:]) for row in floor[1:]])
    if empty := [str(row.number) for row in floor if not row.filled]:
        which = f"row{'s' * (len(empty) > 1)} {listed(empty)}"
        filled = [row for row in floor if row.filled]
        if any(
            b.number - a.number > 1 and set(a.filled) & set(b.filled) for a, b in pairwise(filled)
        ):
            return filled, [*notices, f"The empty {which} ran through a cell and was left out."]
        notices.append(f"The floor has a gap right across it, in the empty {which}.")
    return floor, notices


def _without_placeholders(row: Row) -> Row:
    return Row(row.number, ["" if value in PLACEHOLDERS else value for value in row.values])


def _without_margins(rows: Sequence[Row]) -> list[Row]:
    filled = [k for k, row in enumerate(rows) if row.filled]
    if not filled:
        raise InputError("The floor is empty: the table holds no names.")
    return list(rows[filled[0] : filled[-1] + 1])


def _filled_columns(rows: Sequence[Row]) -> tuple[int, int]:
    """The first one, and the one after the last."""
    columns = {k for row in rows for k, value in enumerate(row.values) if value != ""}
    return min(columns), max(columns) + 1


def _is_caption(rows: Sequence[Row], uses: Counter[Value]) -> bool:
    """Whether the first row is a text that stands apart from the floor, not a small cell."""
    row, following = rows[0], next(row for row in rows[1:] if row.filled)
    text = row.filled[0]
    if not isinstance(text, str) or len(set(row.filled)) > 1 or uses[text] > 1:
        return False
    detached = abs(following.number - row.number) > 1
    wordy = len(text.split()) > 2 or text.startswith(("#", "```")) or ":" in text
    if len(row.filled) > 1:  # merged across the floor
        return detached and (wordy or " " in text)
    unpadded = len(row.values) == 1 < len(following.values)
    return detached or wordy or (unpadded and len(text) > 3) or (" " in text and len(text) > 12)


def _has_rulers(rows: Sequence[Row]) -> bool:
    """Whether the top row and the first column count the squares, from an empty corner."""
    left = _filled_columns(rows)[0]
    across = [name_of(value, rows[0]) for value in rows[0].filled]
    down = [name_of(row.at(left), row) for row in rows[1:]]
    return rows[0].at(left) == "" and _counts(across) and _counts(down)


def _counts(labels: list[str]) -> bool:
    if all(len(label) == 1 and label.isalpha() for label in labels):
        labels = [str(ord(label)) for label in labels]
    if len(labels) < 3 or not all(label.isdecimal() and len(label) < 9 for label in labels):
        return False
    steps = {int(b) - int(a) for a, b in pairwise(labels)}
    return len(steps) == 1 and steps != {0}
