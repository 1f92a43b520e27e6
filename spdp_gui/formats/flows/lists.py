"""A row for each flow or routing. A flow from one cell to another is a routing of two steps."""

import re
from collections.abc import Callable, Sequence
from typing import NamedTuple

from spdp_gui.errors import InputError
from spdp_gui.formats.flows.cell_names import CellNames
from spdp_gui.formats.flows.tally import Tally, period_notice
from spdp_gui.formats.names import quoted
from spdp_gui.formats.sheets.numbers import looks_numeric
from spdp_gui.formats.sheets.sheet import (
    SEARCHED_ROWS,
    Row,
    Value,
    left_out,
    spelt,
    too_many_fields,
)
from spdp_gui.layout.wording import listed

_PLACE = "(cell|department|dept|station|area|room|name|location|node|id)?"
_FROM = re.compile(rf"(from|source|src|origin|start|sender|pickup|von|quelle|de|van|fra){_PLACE}")
_TO = re.compile(
    rf"(to|target|dest|dst|destination|end|receiver|dropoff|sink|nach|ziel|senke|vers|à|naar|til)"
    rf"{_PLACE}"
)
_ROUTE = re.compile(
    r"(process|operation|machine)?(route|routing|sequence|path|steps|operations|arbeitsplan)"
    r"|(step|op|operation|stop|station|schritt)\d+"
)
_TRIPS = [
    re.compile(words)
    for words in (
        "(trip|load|move|pallet|fahrt|transport).*(hour|hr|h|stunde)$",
        "trip|fahrten",
        "flow|loads|moves|pallets|frequency|perhour|transporte|fluss",
        "quantity|qty|volume|count|amount|demand|rate|menge|anzahl",
    )
]
"""Headings of the trips, the most certain first."""
_NO_TRIPS = re.compile("dist|length|cost|time|size|entfernung|^(id|nr|no|row|index|part.*|)$")


class Columns(NamedTuple):
    start: int
    """The index of the first row below the header."""
    header: Row
    """With no values, if there is none."""
    steps: list[int]
    is_list: bool
    numeric: list[int]
    """The other columns that hold numbers."""


def find(rows: Sequence[Row], names: CellNames) -> Columns | None:
    """By the headings, or else by which columns hold cells."""
    rows = rows[:SEARCHED_ROWS]
    start = next((k for k, row in enumerate(rows) if _has_flow(row, names)), len(rows))
    for index, row in reversed(list(enumerate(rows[:start]))):
        if found := _by_headings(row, rows[index + 1 :], names):
            return Columns(index + 1, row, *found, _numeric(rows[index + 1 :], found[0]))
    if not (found := _by_content(rows[start:], names)):
        return None
    numeric = _numeric(rows[start:], found[0])
    while start and any(looks_numeric(rows[start - 1].at(k)) for k in numeric):
        start -= 1  # a row whose names are all misspelt is still a flow
    above = [row for row in rows[:start] if len(set(row.filled)) > 1]
    return Columns(start, above[-1] if above else Row(0, []), *found, numeric)


def read(rows: Sequence[Row], columns: Columns, tally: Tally) -> list[str]:
    header, (trips, notices) = columns.header, _trips_column(columns)
    body = [row for row in rows[columns.start :] if row.filled and row.filled != header.filled]
    tally.expect(row.at(trips) for row in body)
    notes = []
    for row in body:
        if _is_note(row, columns, trips, tally):
            notes.append(row)
            continue
        beyond = range(len(header.values), len(row.values)) if header.values else ()
        if any(looks_numeric(row.at(k)) and k not in columns.steps for k in beyond):
            raise too_many_fields(row, header)
        steps = _steps(row, columns, tally.names)
        what = f"Row {row.number}: the number of trips from {quoted(spelt(steps[0]))}"
        tally.add([(step, row) for step in steps], tally.number(row.at(trips), what))
    titles = [value for row in rows[: columns.start] if row is not header for value in row.filled]
    period = period_notice([header.at(trips), *titles])
    return notices + left_out(notes, "as totals or notes") + period


def _heading(value: Value) -> str:
    return re.sub(r"[\W_]", "", str(value).lower())


def _has_flow(row: Row, names: CellNames) -> bool:
    fields = row.filled
    is_placed = any(map(names.is_place, fields))
    return len(fields) > 1 and is_placed and any(map(looks_numeric, fields))


def _by_headings(
    header: Row, body: Sequence[Row], names: CellNames
) -> tuple[list[int], bool] | None:
    sources, targets, routes = (
        [k for k, value in enumerate(header.values) if words.fullmatch(_heading(value))]
        for words in (_FROM, _TO, _ROUTE)
    )
    if sources and targets:
        ends = (max(side, key=lambda k: _share(body, k, names.find)) for side in (sources, targets))
        return list(ends), True
    if routes and len(header.filled) > 1:
        if routes[-1] == max(k for k, value in enumerate(header.values) if value != ""):
            routes += range(routes[-1] + 1, _width(body))  # the steps may go on to the right
        whole = [k for k in routes if _share(body, k, names.is_route) > 0.5]
        return whole[:1] or routes, False
    return None


def _by_content(body: Sequence[Row], names: CellNames) -> tuple[list[int], bool] | None:
    body = [row for row in body if len(row.filled) > 1]
    columns = range(_width(body))
    if routes := [k for k in columns if _share(body, k, names.is_route) >= 0.5]:
        return routes[:1], False
    numeric = _numeric(body, [])
    cells = [k for k in columns if k not in numeric and _share(body, k, names.find) > 0]
    if cells and len(columns) - len(numeric) == 2:  # the other one may be misspelt throughout
        cells = [k for k in columns if k not in numeric and (k in cells or k > cells[0])]
    if len(cells) > 1 and numeric and numeric[-1] < cells[0]:
        return list(range(cells[0], len(columns))), False
    if len(cells) > 1:
        return cells, len(cells) == 2
    used = sorted(cells + numeric)  # cells that are called by numbers look like trips
    return (used[:2], True) if len(used) == 3 and _share(body, used[1], names.find) else None


def _width(rows: Sequence[Row]) -> int:
    return max((len(row.values) for row in rows), default=0)


def _share(rows: Sequence[Row], column: int, test: Callable[[Value], object]) -> float:
    """Of the column's filled fields."""
    passed = [bool(test(row.at(column))) for row in rows if row.at(column) != ""]
    return sum(passed) / max(1, len(passed))


def _numeric(rows: Sequence[Row], steps: list[int]) -> list[int]:
    others = (k for k in range(_width(rows)) if k not in steps)
    return [k for k in others if _share(rows, k, looks_numeric) >= 0.5]


def _trips_column(columns: Columns) -> tuple[int, list[str]]:
    header, numeric = columns.header, columns.numeric
    headings = {k: _heading(v) for k, v in enumerate(header.values) if k not in columns.steps}
    others = {k for k, heading in headings.items() if _NO_TRIPS.search(heading)}
    ranked = (
        [k for k, heading in headings.items() if words.search(heading) and k not in others]
        for words in _TRIPS
    )
    found = next(filter(None, ranked), [k for k in numeric if k not in others])
    if not header.values and not columns.is_list and found == [0, 1]:
        found = [1]  # a part's number, and then its trips
    if len(found) > 1:
        which = [quoted(header.at(k)) if header.at(k) else f"column {k + 1}" for k in found]
        raise InputError(
            f"The trips could be in {listed(which)}. Give one column the heading “trips”."
        )
    if not found:
        raise InputError("No column holds the trips per hour. Give it the heading “trips”.")
    heading = header.at(found[0])
    is_in_doubt = heading and len(numeric) > 1 and "trip" not in _heading(heading)
    return found[0], [f"The column {quoted(heading)} was taken as the trips."] * bool(is_in_doubt)


def _is_note(row: Row, columns: Columns, trips: int, tally: Tally) -> bool:
    places = [row.at(k) for k in columns.steps if row.at(k) != ""]
    known = sum(map(tally.names.is_place, places))
    if known > 1 or any(map(tally.names.is_route, places)):
        return False
    if any(map(tally.is_total, row.filled)):
        return True
    is_lone = len(set(row.filled)) == 1 or not places or str(row.filled[0]).startswith("#")
    return is_lone and not looks_numeric(row.at(trips))


def _steps(row: Row, columns: Columns, names: CellNames) -> list[Value]:
    fields = [row.at(k) for k in columns.steps]
    if columns.is_list:
        if "" in fields:
            end = "comes from" if fields[0] == "" else "goes to"
            raise InputError(f"Row {row.number} does not say where the flow {end}.")
        return fields
    steps = [step for field in fields if field != "" for step in names.steps(field)]
    if not steps:
        raise InputError(f"Row {row.number} has no route.")
    return steps
