"""What a grid holds besides its floor: a key at its side, and padding round it."""

import re
from collections.abc import Sequence
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from spdp_gui.formats.names import quoted
from spdp_gui.formats.sheets.sheet import PLACEHOLDERS, Row, address, spelt
from spdp_gui.layout.model import EMPTY

Squares = NDArray[np.int32]
"""Indices into a list of names, or EMPTY."""

_KEY_TITLE = re.compile(r"(colou?r )?(key|legend[ae]?|légende|leyenda|notes?)\W*", re.IGNORECASE)
_REMARK = re.compile(r"[:=]|(\S+ ){4}")
_DEEPEST_KEY = 60
"""In rows or columns."""
_MOST_KEY_FIELDS = 12
"""For each name in the sheet."""
_NOTHING = ("0", "-1")
_FRAMES = ("x", "X", "#", "*")


def without_key_and_padding(
    rows: Sequence[Row], empty: str | None = None
) -> tuple[list[Row], list[str]]:
    """The rows with those fields emptied, and notices. `empty` is the padding, if it is known."""
    squares, names = _indexed(rows)
    floor, notices = squares.copy(), []
    for index, name in enumerate(names):
        if name == empty or (empty is None and _is_padding(floor, index, names)):
            floor[floor == index] = EMPTY
            notices.append(f"Squares that hold {quoted(name)} were taken as empty.")
        elif name == "0" and empty is None:
            notices.append("“0” was taken as a cell, and not as the mark of empty squares.")
    down, across = np.array([row.number for row in rows]), np.arange(floor.shape[1])
    for view, places in (
        (floor.T[::-1], across[::-1]),
        (floor.T, across),
        (floor[::-1], down[::-1]),
        (floor, down),
    ):
        if depth := _key_depth(view, places, names):
            before = floor.copy()
            view[:depth] = EMPTY
            row, column = np.argwhere(before != floor)[0]
            place = f"{address(rows[row], column)} ({quoted(names[before[row, column]])})"
            notices.append(f"The key or notes that begin at {place} were left out.")
    emptied = list(rows)
    for k in np.flatnonzero((floor != squares).any(axis=1)).tolist():
        kept = zip(rows[k].values, floor[k].tolist(), strict=False)
        emptied[k] = Row(rows[k].number, ["" if index == EMPTY else v for v, index in kept])
    return emptied, notices


def _indexed(rows: Sequence[Row]) -> tuple[Squares, list[str]]:
    index: dict[str, int] = {}
    squares = np.full((len(rows), max(len(row.values) for row in rows)), EMPTY, np.int32)
    for line, row in zip(squares, rows, strict=True):
        number = {
            value: EMPTY
            if value == "" or value in PLACEHOLDERS
            else index.setdefault(spelt(value), len(index))
            for value in dict.fromkeys(row.values)
        }
        line[: len(row.values)] = [number[value] for value in row.values]
    return squares, list(index)


def _is_padding(squares: Squares, index: int, names: Sequence[str]) -> bool:
    """Departments may be numbered from 0, but the first is then a block on the floor's left."""
    if len(names) == 1 or names[index] not in (*_NOTHING, *_FRAMES):
        return False
    filled = squares != EMPTY
    marked = (squares == index)[filled.any(axis=1)][:, filled.any(axis=0)]
    inside = marked[marked.any(axis=1)][:, marked.any(axis=0)]
    if names[index] in _FRAMES:
        return min(inside.shape) > 2 and bool(inside[[0, -1]].all() and inside[:, [0, -1]].all())
    rows, columns = np.nonzero(marked)
    is_block = len(rows) == (np.ptp(rows) + 1) * (np.ptp(columns) + 1)
    is_rim = inside.shape in ((1, marked.shape[1]), (marked.shape[0], 1))
    is_first = names[index] == "0" and "1" in names and columns.min() == 0
    return not (is_first and is_block and not is_rim)


def _key_depth(squares: Squares, places: NDArray[np.int_], names: Sequence[str]) -> int:
    """How many of the first lines are a key. One that stands apart needs less to be believed."""
    filled = np.flatnonzero((squares != EMPTY).any(axis=1)).tolist()
    total = np.bincount(squares.ravel() + 1, minlength=len(names) + 1)[1:]
    depths = [(abs(places[b] - places[a]) > 1, a + 1) for a, b in pairwise(filled)]
    for is_apart, depth in sorted(depths[:_DEEPEST_KEY], reverse=True):
        part = squares[:depth]
        if np.count_nonzero(part != EMPTY) > _MOST_KEY_FIELDS * (len(names) + 5):
            continue
        in_part = np.bincount(part.ravel() + 1, minlength=len(names) + 1)[1:]
        in_floor = total - in_part
        if not _has_blocks(part, names) and in_floor.sum() > 1.5 * np.count_nonzero(in_floor):
            texts = [names[k] for k in np.flatnonzero(in_part).tolist()]
            is_line = (part != EMPTY).any(axis=1).sum() == 1
            if _is_key(
                texts, {names[k] for k in np.flatnonzero(in_floor).tolist()}, is_apart, is_line
            ):
                return depth
    return 0


def _has_blocks(part: Squares, names: Sequence[str]) -> bool:
    """Whether a name fills neighbouring squares, as on a floor. Remarks and figures may."""
    twice = {*part[1:][part[1:] == part[:-1]], *part[:, 1:][part[:, 1:] == part[:, :-1]]} - {EMPTY}
    texts = (names[index] for index in twice)
    return not all(_is_remark(text) or re.match(r"\d{3}|\d+ ?\w{1,2}[2²]$", text) for text in texts)


def _is_remark(text: str) -> bool:
    return bool(_KEY_TITLE.fullmatch(text) or _REMARK.search(text))


def _is_key(texts: Sequence[str], cells: set[str], is_apart: bool, is_line: bool) -> bool:
    if len(texts) > 4 * len(cells) + 10:
        return False
    starts = {text[: gap.start()] for text in texts for gap in re.finditer(r"\W|$", text[:80])}
    explains = len(starts & cells) >= max(2, len(cells) / 2)
    remarks = [text for text in texts if text not in cells and _is_remark(text)]
    if not is_apart:
        return explains and bool(remarks) and not (is_line and cells.intersection(texts))
    is_titled = any(map(_KEY_TITLE.fullmatch, remarks))
    is_floor = is_line and cells.issuperset(texts)
    return is_titled or len(remarks) == len(texts) or (explains and not is_floor)
