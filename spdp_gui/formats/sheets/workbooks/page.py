"""A sheet as it is gathered from a workbook of any kind, within the limits on its size."""

from decimal import Decimal

from spdp_gui.formats.limits import MAX_FIELDS, MAX_ROWS, check_count
from spdp_gui.formats.sheets.sheet import PLAIN, Look, Row, Sheet, Value, trimmed


class Page:
    """Rows and columns count from 0."""

    def __init__(self, title: str) -> None:
        self.hidden_rows: set[int] = set()
        self.hidden_columns: set[int] = set()
        self._title = title
        self._rows: list[Row] = []
        self._fields = self._merged = self._widest = 0

    def add(self, index: int, values: list[Value], looks: list[Look]) -> None:
        """Rows come from the top. One that is only formatted counts as far as the limits allow."""
        self._fields += len(values)
        check_count(self._fields, MAX_FIELDS, "fields")
        is_drawn = index < MAX_ROWS and looks.count(PLAIN) < len(looks)
        if is_drawn or values.count("") < len(values):
            self._reach(index)
            self._rows.append(Row(index + 1, values, looks if is_drawn else ()))

    def merge(self, top: int, left: int, height: int, width: int) -> None:
        """Give every field of a merged range the value and the fill of its first one."""
        if top >= len(self._rows):
            return
        value, fill = self._rows[top].at(left), self._rows[top].look(left).fill
        if value == "" == fill:
            return
        bottom, right = top + height, left + width
        self._merged, self._widest = self._merged + height * width, max(self._widest, right)
        check_count(max(self._merged, bottom * self._widest), MAX_FIELDS, "fields")
        self._reach(bottom)
        for index, row in enumerate(self._rows[top:bottom], top):
            values = row.values + [""] * (right - len(row.values))
            values[left:right] = [value] * width
            looks = [*row.looks, *[PLAIN] * (right - len(row.looks))] if fill else [*row.looks]
            looks[left:right] = [look._replace(fill=fill) for look in looks[left:right]]
            self._rows[index] = Row(row.number, values, looks)

    def sheet(self) -> Sheet:
        shown = [row for row in self._rows if row.number - 1 not in self.hidden_rows]
        hidden = [row for row in self._rows if row.number - 1 in self.hidden_rows and row.filled]
        return Sheet(shown, "", self._title, tuple(hidden), frozenset(self.hidden_columns))

    def _reach(self, count: int) -> None:
        check_count(count, MAX_ROWS, "rows")
        self._rows += [Row(index + 1, []) for index in range(len(self._rows), count)]


def value_of(stored: object) -> Value:
    if stored is None:
        return ""
    if isinstance(stored, int | float | Decimal) and not isinstance(stored, bool):
        return float(stored)
    return trimmed(str(stored).removesuffix(" 00:00:00"))


def fill_of(color: str) -> str:
    """White looks like no fill."""
    return "" if color.lower() in ("#ffffff", "transparent") else color.lower()
