"""From the rows below a header to rectangles."""

import re
from collections.abc import Sequence
from decimal import Decimal

import numpy as np

from spdp_gui.errors import InputError
from spdp_gui.formats.document import Progress
from spdp_gui.formats.names import quoted
from spdp_gui.formats.sheets.numbers import Numbers, looks_numeric
from spdp_gui.formats.sheets.sheet import (
    TOTAL,
    Row,
    Sheet,
    UnclearError,
    Value,
    left_out,
    name_of,
    too_many_fields,
)
from spdp_gui.formats.sheets.tables.corners import coordinates_in, rectangles_within
from spdp_gui.formats.sheets.tables.header import AXES, Header
from spdp_gui.layout.model import MAX_COORDINATE, Point
from spdp_gui.layout.rectangles import DEFAULT_SNAP_SHARE, Rectangle

_ONLY_TOTAL = re.compile(rf"{TOTAL.pattern}( area| size| floor| \(.*\))?\W*", re.IGNORECASE)
"""“Total Quality Lab” is a department."""


def data_rows(sheet: Sheet, header: Header) -> tuple[list[Row], list[str]]:
    """The rows below the header, and a notice of the notes and totals among them."""
    headings, columns = header.row, header.measures or [header.columns["corners"]]
    places = [k for role, k in header.columns.items() if role in ("x", "y", "centre-x", "centre-y")]
    rows, notes = [], []
    for row in sheet.rows[header.start :]:
        if not (filled := row.filled) or filled == headings.filled:
            continue
        name, measures = row.at(header.columns["name"]), [row.at(k) for k in columns]
        is_note = len(set(filled)) == 1 and not looks_numeric(filled[0])
        names_total = _ONLY_TOTAL.fullmatch if any(row.at(k) != "" for k in places) else TOTAL.match
        is_total = "" in measures and any(names_total(str(v)) for v in (name, filled[0]))
        is_comment = str(filled[0]).startswith("#") and not any(map(looks_numeric, measures))
        beyond = row.values[len(headings.values) :] if headings.values else []
        if is_note or is_total or is_comment or name == "" == "".join(map(str, measures)):
            notes.append(row)
        elif sheet.delimiter == "," and any(map(looks_numeric, beyond)):
            raise too_many_fields(row, headings)
        else:
            rows.append(row)
    if header.has_corners and len(rows) > 1:  # one point is no cell, whatever its figures
        before, last = (str(row.at(header.columns["name"])) for row in rows[-2:])
        if "x" in header.columns and last != before and _ONLY_TOTAL.fullmatch(last):
            notes.append(rows.pop())
    if not rows:
        raise InputError(
            f"The floor is empty: no rectangles follow the header in row {headings.number}."
        )
    return rows, left_out(notes, "with no rectangle")


def rectangles_in(
    rows: Sequence[Row], header: Header, numbers: Numbers, progress: Progress
) -> list[Rectangle]:
    rectangles = []
    for count, row in enumerate(rows):
        if count % 2000 == 0:
            progress(0)
        rectangles.append(_rectangle(row, header.columns, numbers))
    return rectangles


def outlines_in(
    rows: Sequence[Row], header: Header, numbers: Numbers, snap: float | None
) -> list[Rectangle]:
    """From a row for each corner, where the name need not be repeated, or one for each cell."""
    columns = header.columns
    outlines: dict[tuple[str, int], list[Point]] = {}
    name, spellings = "", dict[str, str]()
    for row in rows:
        name = name_of(row.at(columns["name"]), row) or (name if "x" in columns else "")
        if not name:
            raise InputError(f"Row {row.number} has corners with no name.")
        name = spellings.setdefault(name.casefold(), name)
        values = [float(_number(v, numbers, row, "corner", name)) for v in _corners(row, header)]
        if len(values) % 2 or not values:
            raise InputError(f"Row {row.number}: each corner of {quoted(name)} needs an x and a y.")
        outline = outlines.setdefault((name, 0 if "x" in columns else row.number), [])
        outline += zip(values[::2], values[1::2], strict=True)
    if all(len(outline) == 1 for outline in outlines.values()):
        raise UnclearError(
            f"The header in row {header.row.number} has no column called “width” and “height”, "
            "and each cell has only one point.",
            "--columns width=HEADING,height=HEADING",
        )
    if snap is None:
        points = [point for outline in outlines.values() for point in outline]
        snap = DEFAULT_SNAP_SHARE * float(np.ptp(points, axis=0).max())
    return [r for (name, _), each in outlines.items() for r in rectangles_within(name, each, snap)]


def ends_in_total(rectangles: Sequence[Rectangle]) -> bool:
    """Only if it is named so, and either sums up every column or covers all the rest."""
    if len(rectangles) < 2 or not _ONLY_TOTAL.fullmatch(rectangles[-1].name):
        return False
    boxes = np.array([r[1:] for r in rectangles])
    outline = [*boxes[:-1, :2].min(axis=0), *boxes[:-1, 2:].max(axis=0)]
    slack = 1e-3 * (boxes[-1, 2] - boxes[-1, 0])
    return any(np.allclose(boxes[-1], b, 0, slack) for b in (boxes[:-1].sum(axis=0), outline))


def _corners(row: Row, header: Header) -> Sequence[Value]:
    if "corners" in header.columns:
        return [Decimal(text) for text in coordinates_in(str(row.at(header.columns["corners"])))]
    pairs = header.pairs or [(header.columns["x"], header.columns["y"])]
    return [row.at(k) for x, y in pairs if (row.at(x), row.at(y)) != ("", "") for k in (x, y)]


def _rectangle(row: Row, columns: dict[str, int], numbers: Numbers) -> Rectangle:
    name = name_of(row.at(columns["name"]), row)
    if not name:
        raise InputError(f"Row {row.number} has a rectangle with no name.")
    if "angle" in columns and not re.fullmatch(
        r"(0|360)?([.,]0*)? ?°?", str(row.at(columns["angle"]))
    ):
        raise UnclearError(
            f"Row {row.number}: {quoted(name)} is turned by {quoted(row.at(columns['angle']))}, "
            "but only its size along x and y can be read.",
            "--columns angle= if the sizes are along x and y already",
        )
    sides = []
    for low, high, middle, size in AXES:
        given = {
            role: _number(row.at(columns[role]), numbers, row, role, name)
            for role in [role for role in (low, high, size, middle) if role in columns][:2]
        }
        if size in given:
            if given[size] <= 0:
                raise InputError(
                    f"Row {row.number}: the {size} of {quoted(name)} is {given[size]}, "
                    "but must be above zero."
                )
            [point] = given.keys() - {size}
            start = given[point] - given[size] * {low: 0, middle: 1, high: 2}[point] / 2
            ends = [start, start + given[size]]
        else:
            ends = [*given.values()]
            ends[1] += ends[1] - ends[0] if middle in given else 0
        sides.append(sorted(float(end) + 0.0 for end in ends))
    (left, right), (bottom, top) = sides
    return Rectangle(name, left, bottom, right, top)


def _number(value: Value, numbers: Numbers, row: Row, role: str, name: str) -> Decimal:
    what = f"Row {row.number}: the {role} of {quoted(name)}"
    number = numbers.read(value, what)
    if not number.is_finite() or abs(number) > MAX_COORDINATE:
        raise InputError(f"{what} must be within ±{MAX_COORDINATE:g}.")
    return number
