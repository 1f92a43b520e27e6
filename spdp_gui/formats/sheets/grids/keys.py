"""What a grid holds besides its floor: a key at its side, and padding round it."""

import re
from collections.abc import Sequence
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from spdp_gui.formats.names import quoted
from spdp_gui.formats.sheets.numbers import looks_numeric
from spdp_gui.formats.sheets.sheet import PLACEHOLDERS, Row, address, spelt
from spdp_gui.layout.model import EMPTY

Squares = NDArray[np.int32]
"""Indices into a list of names, or EMPTY."""

_KEY_TITLE = re.compile(r"(colou?r )?(key|legend[ae]?|légende|leyenda|notes?)\W*", re.IGNORECASE)
_REMARK = re.compile(r"[:=]|(\S+ ){4}")
_DEEPEST_KEY = 60
"""In rows or columns."""
_NOTHING = ("0", "-1")
_FRAMES = ("x", "X", "#", "*")


def without_key_and_padding(rows: Sequence[Row]) -> tuple[list[Row], list[str]]:
    """The rows with those fields emptied, and notices of them."""
    squares, names = _indexed(rows)
    floor, notices = squares.copy(), []
    for index, name in enumerate(names):
        if name in (*_NOTHING, *_FRAMES):
            if _is_padding(floor, index, names):
                floor[floor == index] = EMPTY
                notices.append(f"Squares that hold {quoted(name)} were taken as empty.")
            elif name == "0":
                notices.append(
                    "“0” was taken as a cell. If it marks empty floor, delete that cell."
                )
    for turn in range(4):
        before, turned = floor.copy(), np.rot90(floor, turn)
        if depth := _key_depth(turned, names):
            turned[:depth] = EMPTY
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
    """Departments may be numbered from 0, but such a one is a block, and not a rim or patches."""
    rows, columns = np.nonzero(squares == index)
    block = np.s_[rows.min() : rows.max() + 1, columns.min() : columns.max() + 1]
    inside = squares[block] == index
    if len(names) == 1:
        return False
    if names[index] in _FRAMES:
        return min(inside.shape) > 2 and bool(inside[[0, -1]].all() and inside[:, [0, -1]].all())
    used = np.unique(squares[squares != EMPTY])
    among_words = 2 * sum(looks_numeric(names[k]) for k in used) <= len(used)
    filled = squares != EMPTY
    extent = filled.any(axis=1).sum(), filled.any(axis=0).sum()
    is_rim = inside.shape in ((1, extent[1]), (extent[0], 1))
    return names[index] != "0" or among_words or is_rim or not _is_one_piece(inside)


def _is_one_piece(inside: NDArray[np.bool_]) -> bool:
    """A block, or an L with a small notch; padding leaves most of its box to the others."""
    from scipy import ndimage

    return bool(ndimage.label(inside)[1] == 1 == ndimage.label(~np.pad(inside, 1))[1]) and bool(
        inside.mean() > 0.5
    )


def _key_depth(squares: Squares, names: Sequence[str]) -> int:
    """How many of the first rows are a key. One that stands apart needs less to be believed."""
    filled = np.flatnonzero((squares != EMPTY).any(axis=1)).tolist()
    total = np.bincount(squares.ravel() + 1, minlength=len(names) + 1)[1:]
    depths = [(after - last > 1, last + 1) for last, after in pairwise(filled)]
    for is_apart, depth in sorted(depths[:_DEEPEST_KEY], reverse=True):
        part = squares[:depth]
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
