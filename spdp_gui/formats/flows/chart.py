"""The from-to chart: a row for each cell that sends, and a column for each that receives."""

import re
from collections import Counter
from collections.abc import Sequence
from decimal import Decimal
from typing import NamedTuple

from spdp_gui.errors import InputError
from spdp_gui.formats.flows.cell_names import CellNames
from spdp_gui.formats.flows.tally import Tally, period_notice
from spdp_gui.formats.names import quoted
from spdp_gui.formats.sheets.numbers import looks_numeric
from spdp_gui.formats.sheets.sheet import SEARCHED_ROWS, Row, Value, left_out, spelt

_SIDE_COLUMNS = 8
"""How far to the right the chart may begin."""
_TURNED_CORNER = re.compile(r"(to|nach) ?\\ ?(from|von)", re.IGNORECASE)
_SUMS = {"in", "out", "inflow", "outflow", "sent", "received"}
"""Labels of totals, besides the usual ones."""


class Labels(NamedTuple):
    place: int
    """The index of the row that names the columns."""
    top: Row
    side: int
    """The column that names the rows."""


def with_names_first(rows: Sequence[Row], names: CellNames) -> Sequence[Row]:
    """Where the one column of names stands among or after the figures, it is moved before them."""
    counts = Counter(
        k for row in rows[:SEARCHED_ROWS] for k, v in enumerate(row.values) if _is_name(v, names)
    )
    sides = [k for k, count in counts.items() if count > 1]
    if len(sides) != 1 or min(counts) == (side := sides[0]):
        return rows
    return [Row(r.number, [r.at(side), *r.values[:side], *r.values[side + 1 :]]) for r in rows]


def find(rows: Sequence[Row], names: CellNames) -> Labels | None:
    """A column of cells, a row of cells above its first one, and numbers between the two."""
    rows = rows[:SEARCHED_ROWS]
    for side in range(_SIDE_COLUMNS):
        body = [row for row in rows if names.find(row.at(side))]
        if not body:
            continue
        first = rows.index(body[0])
        above = [Labels(k, row, side) for k, row in enumerate(rows[:first])]
        if side == 0 and body[1:] and len(body[0].values) + 1 == len(body[1].values):
            # Some programs write no field for the corner.
            above.append(Labels(first, Row(body[0].number, ["", *body[0].values]), side))
            body = body[1:]
        fields = [value for row in body for value in row.values[side + 1 :] if value != ""]
        if not above or 3 * sum(_is_name(value, names) for value in fields) > len(fields):
            continue
        best = max(above, key=lambda labels: _cells_on_top(labels, names))
        if _cells_on_top(best, names):
            return best
    return None


def read(rows: Sequence[Row], labels: Labels, tally: Tally) -> list[str]:
    top, side, names = labels.top, labels.side, tally.names
    body, notes = _body(rows, labels, tally)
    columns = _columns(body, labels, tally)
    tally.expect(value for row in body for value in row.values[side + 1 :])
    _check_once([(top.at(k), top) for k in columns], names, "column")
    _check_once([(row.at(side), row) for row in body], names, "row")
    table = [[_trips(row, k, labels, tally) for k in columns] for row in body]
    # Totals often have no label. Anything else without one cannot be matched to a cell.
    if body and body[-1].at(side) == "" and _sums_up(table):
        notes.append(body.pop())
        table.pop()
    if columns and top.at(columns[-1]) == "" and _sums_up(list(zip(*table, strict=True))):
        columns.pop()

    is_turned = _is_turned(rows, labels)
    for row, figures in zip(body, table, strict=True):
        for column, trips in zip(columns, figures, strict=False):
            places = [(row.at(side), row), (top.at(column), top)]
            if trips and "" in (row.at(side), top.at(column)):
                raise InputError(
                    f"Row {row.number} has {quoted(spelt(row.at(column)))} where the chart names "
                    f"no cell {'above' if row.at(side) != '' else 'beside'} it."
                )
            if trips:
                tally.add(places[::-1] if is_turned else places, trips)
    way = "each column to each row" if is_turned else "each row to each column"
    captions = [value for row in rows[: labels.place] for value in row.filled]
    return [
        f"Read as a from-to chart, with trips from {way}.",
        *left_out(notes, "as totals or notes"),
        *period_notice([*captions, top.at(side)]),
    ]


def _is_name(value: Value, names: CellNames) -> bool:
    return not looks_numeric(value) and names.is_place(value)


def _cells_on_top(labels: Labels, names: CellNames) -> int:
    """Or 0, if the row is rather a flow in a list."""
    corner = labels.top.at(labels.side)
    given = {value for value in labels.top.values[labels.side + 1 :] if value != ""}
    count = len(set(map(names.find, given)) - {None})
    numbers = [value for value in given if looks_numeric(value)]
    has_trips = len(numbers) == 1 and not names.find(numbers[0])
    is_flow = has_trips or (looks_numeric(corner) and spelt(corner) != "0")
    return 0 if is_flow or 2 * count < len(given) or (count < 2 and corner != "") else count


def _body(rows: Sequence[Row], labels: Labels, tally: Tally) -> tuple[list[Row], list[Row]]:
    """The rows of trips, and those of totals and notes."""
    body: list[Row] = []
    notes: list[Row] = []
    for row in rows[labels.place + 1 :]:
        label, figures = row.at(labels.side), row.values[labels.side + 1 :]
        if not row.filled or row.filled == labels.top.filled:
            continue
        is_note = not tally.names.find(label) and (
            not any(map(looks_numeric, figures))
            or any(_is_sum(value, tally) for value in row.values[: labels.side + 1])
        )
        (notes if is_note else body).append(row)
    return body, notes


def _columns(body: Sequence[Row], labels: Labels, tally: Tally) -> list[int]:
    """Those of trips: not the totals, nor a column of remarks."""
    top, width = labels.top, max((len(row.values) for row in body), default=0)
    return [
        k
        for k in range(labels.side + 1, width)
        if tally.names.find(top.at(k))
        or (not _is_sum(top.at(k), tally) and any(looks_numeric(row.at(k)) for row in body))
    ]


def _is_sum(label: Value, tally: Tally) -> bool:
    return tally.is_total(label) or str(label).lower() in _SUMS


def _check_once(labels: Sequence[tuple[Value, Row]], names: CellNames, what: str) -> None:
    seen = set()
    for label, row in labels:
        if (cell := names.find(label)) and cell in seen:
            raise InputError(f"Row {row.number}: the chart has a second {what} for {quoted(cell)}.")
        seen.add(cell)


def _trips(row: Row, column: int, labels: Labels, tally: Tally) -> Decimal:
    source, target, value = row.at(labels.side), labels.top.at(column), row.at(column)
    if value == "":
        return Decimal(0)
    if not looks_numeric(value) and tally.names.find(source) == tally.names.find(target):
        return Decimal(0)  # any mark may stand on the diagonal
    way = f"from {quoted(spelt(source))} to {quoted(spelt(target))}"
    return tally.number(value, f"Row {row.number}: the number of trips {way}")


def _sums_up(lines: Sequence[Sequence[Decimal]]) -> bool:
    """Whether the last line holds the sums of the others, as rounded for show."""
    return all(abs(sum(rest) - last) <= last / 100 for *rest, last in zip(*lines, strict=True))


def _is_turned(rows: Sequence[Row], labels: Labels) -> bool:
    """Whether it says “To \\ From” in its corner, or “From” above its columns."""
    above = [row.values[labels.side + 1 :] for row in rows[: labels.place] if row.filled]
    words = {str(value).lower().strip(": →") for values in above[-1:] for value in values} - {""}
    corner = str(labels.top.at(labels.side))
    return words in ({"from"}, {"von"}) or bool(_TURNED_CORNER.fullmatch(corner))
