"""Tables that could be read as a grid of names, but are no floor."""

import re
from collections.abc import Sequence
from itertools import pairwise

from spdp_gui.errors import InputError
from spdp_gui.formats.names import quoted
from spdp_gui.formats.sheets.numbers import looks_numeric
from spdp_gui.formats.sheets.sheet import SEARCHED_ROWS, Row, UnclearError, spelt
from spdp_gui.formats.sheets.tables.headings import heading_of

HEADER_ADVICE = "A rectangle table needs the header name,x,y,width,height."

_AREA = re.compile(r"area|size|space n|fl[äa]e?che|surface|sq\b|m[2²]|ft[2²]", re.IGNORECASE)
_POSITION = re.compile(r"\b(pos|coord|corner|cent|[xy]\b)", re.IGNORECASE)
_FLOW_HEADER = re.compile(r"(from|source|origin|von)\b.*\t(to|target|destination|nach)\b", re.I)
_FLOWS_ADVICE = "Open a floor first, and then give this table as its flows."


def refuse_lookalikes(rows: Sequence[Row]) -> None:
    """On a floor, many squares hold the same name as the one beside them. In a list, few do."""
    rows = [row for row in rows[:SEARCHED_ROWS] if len(set(row.filled)) > 1]
    if len(rows) < 2:
        return
    top, body = rows[0], rows[1:]
    is_flow_list = _FLOW_HEADER.search("\t".join(map(str, top.filled)))
    if is_flow_list or all(any(re.search(r"\w ?(-?>|→)", str(v)) for v in r.filled) for r in body):
        raise InputError(f"This is a list of flows, and no floor. {_FLOWS_ADVICE}")
    if _is_bare_chart(rows):
        raise UnclearError(
            "This looks like a from-to chart with no names: it is square, with 0 on its diagonal.",
            "--columns none for a grid of names",
        )
    if any(_is_chart(rows[k], rows[k + 1 :]) for k in range(min(3, len(body)))):
        raise InputError(
            "This is a from-to chart, with the same names along its top and its side, "
            f"and no floor. {_FLOWS_ADVICE}"
        )
    numeric = [k for k in range(len(body[0].values)) if _is_numeric(body, k)]
    if not _has_name_column(top, body) and not (numeric and _is_list(top, body, numeric)):
        return
    has_positions = len(numeric) > 3 or any(_POSITION.search(str(value)) for value in top.filled)
    if not has_positions and (area := next((v for v in top.filled if _AREA.search(str(v))), None)):
        raise InputError(
            f"This is a list of departments with their {quoted(area)}, but it gives no positions. "
            f"Draw the floor in the window, or add them. {HEADER_ADVICE}"
        )
    raise UnclearError(
        f"Row {top.number} begins what looks like a list of departments, but does not say which "
        f"columns hold their positions and sizes.",
        "--columns name=1,x=2,y=3,width=4,height=5, or --columns none for a grid of names",
    )


def _is_numeric(body: Sequence[Row], column: int) -> bool:
    return sum(looks_numeric(row.at(column)) for row in body) >= 0.8 * len(body)


def _has_name_column(top: Row, body: Sequence[Row]) -> bool:
    """Whether “Department”, or the like, heads a column in which no name comes twice."""
    columns = (k for k, value in enumerate(top.values) if heading_of(str(value)).meaning == "name")
    is_header = len(set(top.filled)) == len(top.filled) and len(body) > 1
    return is_header and any(len({row.at(k) for row in body}) == len(body) for k in columns)


def _is_bare_chart(rows: Sequence[Row]) -> bool:
    is_square = len(rows) > 3 and all(len(row.filled) == len(rows) for row in rows)
    if not is_square or any(spelt(row.filled[k]) != "0" for k, row in enumerate(rows)):
        return False
    return all(looks_numeric(value) for row in rows for value in row.filled)


def _is_chart(top: Row, body: Sequence[Row]) -> bool:
    """Whether the same labels head rows and columns, with a mark where a label meets itself."""
    side = min(next(k for k, value in enumerate(row.values) if value != "") for row in body)
    across = [spelt(value) for value in top.values[side + 1 :]]
    down = [spelt(row.at(side)) for row in body]
    both = {label for label in across if label and across.count(label) == 1 == down.count(label)}
    if len(both) < max(2, 0.6 * max(len({*across} - {""}), len({*down} - {""}))):
        return False
    diagonal = {spelt(body[down.index(label)].at(side + 1 + across.index(label))) for label in both}
    is_numbering = all(len(label) == 1 or label.isdecimal() for label in both)
    return not is_numbering or diagonal <= {"", "0", "-", "–", "—", "x", "X"}


def _is_list(top: Row, body: Sequence[Row], numeric: Sequence[int]) -> bool:
    """Whether numbers stand under words, or beside names that change from row to row."""
    twins = [{a for a, b in pairwise(row.filled) if a == b} for row in (top, *body)]
    if sum(not all(map(looks_numeric, twice)) for twice in twins) > 1:
        return False
    if any(len(str(top.at(k))) > 1 and not looks_numeric(top.at(k)) for k in numeric):
        return len(set(top.filled)) == len(top.filled)
    rows = [top, *body] if any(looks_numeric(top.at(k)) for k in numeric) else body
    first = [row.filled[0] for row in rows]
    if len(set(first)) < 0.7 * len(first):
        return False
    if not any(map(looks_numeric, first)) and all(len(str(name)) > 2 for name in first):
        return True
    if len(top.filled) == 2 and len(rows) > 3:  # departments by number, and their areas
        return [*map(spelt, first)] == [str(k + 1) for k in range(len(rows))]
    # Short names could be a floor's. But rectangles begin at 0, and repeat a number apart.
    has_origin = any(spelt(row.at(k)) == "0" for row in rows for k in numeric)
    fields = [value for row in rows for value in row.filled]
    repeats = len(fields) - len(set(fields))
    pairs = [pair for a, b in pairwise(rows) for pair in zip(a.values, b.values, strict=False)]
    is_varied = sum(a == b for a, b in pairs) < 0.4 * len(pairs) or len(rows) < 4
    return (
        4 <= len(numeric) <= 8
        and len(top.values) >= 5
        and is_varied
        and (has_origin or repeats > len(rows) > 3)
    )
