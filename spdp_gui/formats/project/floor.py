"""A layout in the project file: equal rows are stored once, as runs of squares."""

import re
from dataclasses import dataclass
from itertools import groupby
from typing import Any

import numpy as np

from spdp_gui.formats.project.typed_json import Mismatch, decode, encode
from spdp_gui.layout.model import EMPTY, Cell, Grid, Layout, Unit, check_size

_RUN = re.compile(r"([0-9]{1,4}|\.)\*([0-9]{1,4})")


@dataclass(frozen=True)
class _Band:
    rows: int
    squares: str
    """From the left: "0*3 .*2" is three squares of cell 0, then two empty ones."""


@dataclass(frozen=True)
class _Floor:
    unit: Unit
    xs: tuple[float, ...]
    ys: tuple[float, ...]
    cells: tuple[Cell, ...]
    grid: tuple[_Band, ...]
    """From the top, so that it reads like the floor."""
    angle: float = 0.0


def encode_floor(layout: Layout) -> Any:
    bands = tuple(
        _Band(len(list(rows)), squares) for squares, rows in groupby(map(_runs, layout.grid[::-1]))
    )
    return encode(_Floor(layout.unit, layout.xs, layout.ys, layout.cells, bands, layout.angle), {})


def decode_floor(data: Any) -> Layout:
    floor = decode(_Floor, data)
    columns, rows = len(floor.xs) - 1, len(floor.ys) - 1
    check_size(columns, rows, len(floor.cells))
    heights = [band.rows for band in floor.grid]
    if min(heights, default=0) < 1 or sum(heights) != rows:
        raise Mismatch(f"must have {rows} rows, one fewer than there are ys", ".grid")
    distinct = [_row(band.squares, columns, f".grid[{k}]") for k, band in enumerate(floor.grid)]
    grid = np.repeat(distinct, heights, axis=0)[::-1]
    return Layout(floor.xs, floor.ys, grid, floor.cells, floor.unit, floor.angle)


def _runs(row: Grid) -> str:
    starts = np.flatnonzero(np.diff(row, prepend=EMPTY - 1))
    counts = np.diff(starts, append=len(row))
    return " ".join(
        f"{'.' if cell == EMPTY else cell}*{count}"
        for cell, count in zip(row[starts].tolist(), counts.tolist(), strict=True)
    )


def _row(squares: str, columns: int, place: str) -> Grid:
    cells, counts = [], []
    for word in squares.split():
        if not (run := _RUN.fullmatch(word)):
            raise Mismatch(f"has “{word[:20]}” where a run such as 0*3 belongs", place)
        cells.append(EMPTY if run[1] == "." else int(run[1]))
        counts.append(int(run[2]))
    if not counts or sum(counts) != columns:
        raise Mismatch(f"has {sum(counts)} squares in a row, not {columns}", place)
    return np.repeat(np.array(cells, np.int16), counts)
