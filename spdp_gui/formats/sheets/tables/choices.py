"""A header with the columns that the user has chosen."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from spdp_gui.errors import InputError
from spdp_gui.formats.names import quoted
from spdp_gui.formats.sheets.numbers import looks_numeric
from spdp_gui.formats.sheets.sheet import SEARCHED_ROWS, Row
from spdp_gui.formats.sheets.tables.header import (
    AXES,
    MEASURES,
    ROLES,
    Header,
    find_header,
    header_in,
    with_name,
)
from spdp_gui.layout.wording import listed


def header_with(rows: Sequence[Row], given: Mapping[str, str | int]) -> Header:
    """The header, with the columns that the user has named by heading or by number from 1."""
    if strange := [quoted(role) for role in given if role not in ROLES]:
        raise InputError(f"A column cannot be {strange[0]}. It can be {listed(ROLES, 99)}.")
    header = _header_for(rows, [word for word in given.values() if word and isinstance(word, str)])
    chosen = {role: _column(header.row, word) for role, word in given.items() if word}
    columns = {
        role: column
        for role, column in header.columns.items()
        if role not in given and column not in chosen.values()
    }
    for axis in AXES:  # two measures fix an axis, so found ones give way to chosen ones
        for role in [role for role in axis if role in columns]:
            if len((columns | chosen).keys() & axis) > 2:
                del columns[role]
    settled = {"point": {"x", "y"}, "turn": {"width", "height"}, "top": {"y", "y2"}}
    changed = given.keys() | (header.columns.keys() - columns.keys())
    header = replace(
        header,
        columns=columns | chosen,
        pairs=() if chosen.keys() & {*MEASURES, "corners"} else header.pairs,
        doubts=frozenset(doubt for doubt in header.doubts if not settled[doubt] & changed),
        repeated=tuple(role for role in header.repeated if role not in changed),
        spare_size=None if changed & {"width", "height"} else header.spare_size,
        notices=(),
    )
    return header if "name" in given else with_name(header, rows[header.start :][:9])


def likely_columns(rows: Sequence[Row]) -> dict[str, int]:
    """Something to start from, when the user is asked: numbers in the plainest order."""
    if header := find_header(rows):
        return header.columns
    header = _header_for(rows, [])
    first = rows[header.start].values if rows else []
    numeric = [k for k, value in enumerate(first) if looks_numeric(value)]
    name = next((k for k, value in enumerate(first) if value != "" and k not in numeric), 0)
    measures = (k for k in numeric if k != name)
    return {"name": name} | dict(zip(("x", "y", "width", "height"), measures, strict=False))


def _header_for(rows: Sequence[Row], headings: Sequence[str]) -> Header:
    """The row with known headings, or with those given, or else the one above the numbers."""
    if header := find_header(rows):
        return header
    wanted = {heading.casefold() for heading in headings}
    for index, row in enumerate(rows[:SEARCHED_ROWS]):
        if wanted & {str(value).casefold() for value in row.values}:
            return header_in(rows, index)
    counts = [sum(map(looks_numeric, row.values)) for row in rows[:SEARCHED_ROWS]]
    start = next((k for k, count in enumerate(counts) if count >= min(2, max(counts))), 0)
    above = [k for k in range(start) if len(rows[k].filled) > 1]
    return replace(header_in(rows, above[-1]), start=start) if above else Header(Row(0, []), start)


def _column(row: Row, word: str | int) -> int:
    if isinstance(word, int):
        if word < 1:
            raise InputError("Columns are numbered from 1.")
        return word - 1
    headings = [str(value).casefold() for value in row.values]
    if word.casefold() not in headings:
        known = listed([quoted(value) for value in row.filled], 12) or "missing"
        raise InputError(f"No column is called {quoted(word)}. The headings are {known}.")
    return headings.index(word.casefold())
