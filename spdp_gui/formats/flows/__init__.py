"""Trips per hour from a table: a list, a from-to chart or routings, told apart by content."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import astuple
from functools import partial
from pathlib import Path
from typing import NamedTuple

from spdp_gui.errors import InputError
from spdp_gui.formats.document import ReadOptions
from spdp_gui.formats.flows import chart, lists
from spdp_gui.formats.flows.cell_names import CellNames
from spdp_gui.formats.flows.tally import Tally
from spdp_gui.formats.names import quoted
from spdp_gui.formats.sheets.delimited import joined, split
from spdp_gui.formats.sheets.numbers import looks_numeric
from spdp_gui.formats.sheets.sheet import Row, Sheet, Value, trimmed
from spdp_gui.formats.sheets.storage import chosen_sheet, read_sheets, write_rows
from spdp_gui.formats.table import naming
from spdp_gui.layout.flows import Flow

EXTENSIONS = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".ods")

_FLOW_TITLE = re.compile(r"flow|trip|from|rout|fluss|fahrt|transport", re.IGNORECASE)
_OTHER_TITLE = re.compile(r"dist|cost|adjacen|entfern|kosten", re.IGNORECASE)


class ReadFlows(NamedTuple):
    flows: tuple[Flow, ...]
    """One for each pair and direction that has trips, with the cells' own spelling."""
    notices: tuple[str, ...]


def read_flows(
    path: Path | str, cell_names: Iterable[str], options: ReadOptions | None = None
) -> ReadFlows:
    """Of the options, only the encoding and the progress count: the others are the floor's."""
    path, names = Path(path), CellNames(cell_names)
    with naming(path):
        sheets, guessed = read_sheets(path, options or ReadOptions(), partial(_sense, names))
        sheet, notices = chosen_sheet(sheets, None, partial(_promise, names))
        return _read(sheet, names, guessed + notices)


def pasted_flows(text: str, cell_names: Iterable[str]) -> ReadFlows:
    names = CellNames(cell_names)
    return _read(split(text, partial(_sense, names)), names, [])


def typed_cell(text: str, cell_names: Iterable[str]) -> str:
    """The cell that a planner means by one field, in its own spelling."""
    names, text = CellNames(cell_names), trimmed(text)
    if found := names.find(text):
        return found
    raise InputError(f"No cell is called {quoted(text)}{names.hint(text)}.")


def typed_trips(text: str) -> float:
    tally = Tally(CellNames(()), "\t")
    tally.expect([text := trimmed(text)])
    return float(tally.number(text, "The number of trips"))


def write_flows(flows: Iterable[Flow], path: Path) -> None:
    write_rows(_list_rows(flows), path, "Flows")


def flows_text(flows: Iterable[Flow], delimiter: str = "\t") -> str:
    """The list, as a spreadsheet takes it from the clipboard."""
    return joined(_list_rows(flows), delimiter)


def _list_rows(flows: Iterable[Flow]) -> list[Sequence[Value]]:
    return [("from", "to", "trips"), *map(astuple, flows)]


def _read(sheet: Sheet, names: CellNames, notices: list[str]) -> ReadFlows:
    tally = Tally(names, sheet.delimiter)
    seen, hidden = sheet.without_hidden_columns()
    rows = chart.with_names_first(seen.rows, names)
    if labels := chart.find(rows, names):
        notices = notices + hidden + chart.read(rows, labels, tally)
    elif columns := lists.find(sheet.rows, names):
        notices = notices + lists.read(sheet.rows, columns, tally)
    else:
        raise InputError(
            f"No flows between this floor's cells were found. {names.examples}Give a list with "
            "the header from,to,trips; a from-to chart with the cells along its top and side; "
            "or routings such as “Frame, 12, Saw > Weld > Paint”."
        )
    flows, said = tally.finish()
    return ReadFlows(flows, (*notices, *said))


def _sense(names: CellNames, rows: Sequence[Row]) -> tuple[bool, int]:
    """Rightly split, a row has a number, and a cell or a route beside it."""

    def is_flow(row: Row) -> bool:
        numbers = [k for k, value in enumerate(row.values) if looks_numeric(value)]
        places = [k for k, value in enumerate(row.values) if names.is_place(value)]
        return bool(numbers and places) and len({*numbers, *places}) > 1

    count = sum(map(is_flow, rows))
    return count > 0, count


def _promise(names: CellNames, sheet: Sheet) -> tuple[bool, ...]:
    """A chart of distances looks like one of trips, so the sheet's title counts too."""
    has_flows = bool(chart.find(sheet.rows, names) or lists.find(sheet.rows, names))
    return has_flows, not _OTHER_TITLE.search(sheet.title), bool(_FLOW_TITLE.search(sheet.title))
