"""A floor as an unevenly spaced grid whose squares belong to named cells."""

import math
import re
from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property
from typing import Self

import numpy as np
from numpy.typing import ArrayLike, NDArray

from spdp_gui.errors import InputError, one_of

Point = tuple[float, float]
Segment = tuple[Point, Point]
Box = tuple[float, float, float, float]
"""Left, bottom, right, top."""
Grid = NDArray[np.int16]

EMPTY = -1
MAX_SQUARES_PER_SIDE = 4000
MAX_CELLS = 5000
MAX_COORDINATE = 1e12


class Unit(StrEnum):
    METRE = "m"
    CENTIMETRE = "cm"
    MILLIMETRE = "mm"
    FOOT = "ft"
    INCH = "in"

    @property
    def metres(self) -> float:
        return {"m": 1.0, "cm": 0.01, "mm": 0.001, "ft": 0.3048, "in": 0.0254}[self.value]


@dataclass(frozen=True)
class Cell:
    name: str
    color: str = "#d9d9d9"


def check_size(columns: int, rows: int, cells: int = 0) -> None:
    """Refuse a floor past the limits. Call it before allocating the grid."""
    if max(columns, rows) > MAX_SQUARES_PER_SIDE:
        raise InputError(
            f"The floor needs {columns:,} × {rows:,} squares; "
            f"the limit is {MAX_SQUARES_PER_SIDE:,} on a side."
        )
    if cells > MAX_CELLS:
        raise InputError(f"The floor has {cells:,} cells; the limit is {MAX_CELLS:,}.")


@dataclass(frozen=True, eq=False)
class Layout:
    """An immutable floor, with x to the right and y up.

    `grid[row, column]` is an index into `cells`, or EMPTY, for the square between
    `xs[column:column + 2]` and `ys[row:row + 2]`; row 0 is the bottom one. Names are unique.
    A cell that owns no square is kept, and plays no part in solving.
    """

    xs: tuple[float, ...]
    ys: tuple[float, ...]
    grid: Grid
    cells: tuple[Cell, ...] = ()
    unit: Unit = Unit.METRE
    angle: float = 0.0
    """In degrees, anticlockwise about the origin: how the floor stands in its drawing.

    Floors are edited and solved upright. Coordinates that leave the program pass through
    `to_drawing`, and those that enter it through `from_drawing`.
    """

    def __post_init__(self) -> None:
        columns, rows = len(self.xs) - 1, len(self.ys) - 1
        check_size(columns, rows, len(self.cells))
        _check_cells(self.cells)
        if not abs(self.angle) <= 360:
            raise InputError("The floor's angle must be a number of degrees within ±360.")
        object.__setattr__(self, "unit", one_of(Unit, self.unit))
        object.__setattr__(self, "xs", _checked_axis(self.xs, "column"))
        object.__setattr__(self, "ys", _checked_axis(self.ys, "row"))
        given = np.asarray(self.grid)
        if given.shape != (rows, columns):
            raise InputError(f"The grid must have {rows} rows of {columns} squares.")
        if given.min() < EMPTY or given.max() >= len(self.cells):
            raise InputError("A square belongs to a cell that does not exist.")
        grid = given.astype(np.int16)
        grid.flags.writeable = False
        object.__setattr__(self, "grid", grid)

    @classmethod
    def blank(cls, columns: int, rows: int, square: float = 1.0, unit: Unit = Unit.METRE) -> Self:
        check_size(columns, rows)
        grid = np.full((max(rows, 0), max(columns, 0)), EMPTY, np.int16)
        return cls(even_axis(columns, square), even_axis(rows, square), grid, (), unit)

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, Layout)
            and (self.xs, self.ys, self.unit) == (other.xs, other.ys, other.unit)
            and (self.cells, self.angle) == (other.cells, other.angle)
            and np.array_equal(self.grid, other.grid)
        )

    @property
    def bounds(self) -> Box:
        return self.xs[0], self.ys[0], self.xs[-1], self.ys[-1]

    def to_drawing(self, point: Point) -> Point:
        return turned(point, self.angle)

    def from_drawing(self, point: Point) -> Point:
        return turned(point, -self.angle)

    @cached_property
    def areas(self) -> tuple[float, ...]:
        """The area of each cell."""
        squares = np.outer(np.diff(self.ys), np.diff(self.xs))
        totals = np.bincount(self.grid.ravel() + 1, squares.ravel(), len(self.cells) + 1)
        return tuple(totals[1:].tolist())


def turned(point: Point, degrees: float) -> Point:
    """Anticlockwise about the origin, and rounded to hide the float noise of turning."""
    if not degrees:
        return point
    (x, y), cos, sin = point, math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
    return round(x * cos - y * sin, 8) + 0.0, round(x * sin + y * cos, 8) + 0.0


def float_noise(coordinates: ArrayLike) -> float:
    """Grid lines closer than this differ only by rounding, which grows away from the origin."""
    values = np.asarray(coordinates, float)
    return float(max(1e-9 * np.ptp(values, axis=0).max(), 4 * np.spacing(np.abs(values).max())))


def even_axis(count: int, step: float, start: float = 0.0) -> tuple[float, ...]:
    """The edges of `count` equal squares, free of float noise such as 0.30000000000000004."""
    return tuple(float(f"{start + k * step:.15g}") for k in range(count + 1))


def _checked_axis(values: tuple[float, ...], what: str) -> tuple[float, ...]:
    axis = np.asarray(values, dtype=float)
    if len(axis) < 2:
        raise InputError(f"The floor needs at least one {what}.")
    if not (np.abs(axis) <= MAX_COORDINATE).all():
        raise InputError(f"The {what} edges must be numbers within ±{MAX_COORDINATE:g}.")
    if not (np.diff(axis) > 0).all():
        raise InputError(f"The {what} edges must increase.")
    return tuple(axis.tolist())


def _check_cells(cells: tuple[Cell, ...]) -> None:
    seen: set[str] = set()
    for cell in cells:
        if not cell.name.strip():
            raise InputError("A cell has no name.")
        if cell.name in seen:
            raise InputError(f"Two cells are called “{cell.name}”.")
        if not re.fullmatch(r"#[0-9a-fA-F]{6}", cell.color):
            raise InputError(f"The colour of “{cell.name}” is not of the form #rrggbb.")
        seen.add(cell.name)
