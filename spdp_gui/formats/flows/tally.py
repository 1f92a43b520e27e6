"""Adding up the trips that a table gives, whatever its form."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from decimal import Decimal
from itertools import islice, pairwise

from spdp_gui.errors import InputError
from spdp_gui.formats.flows.cell_names import CellNames
from spdp_gui.formats.names import quoted
from spdp_gui.formats.sheets.numbers import Numbers
from spdp_gui.formats.sheets.sheet import PLACEHOLDERS, TOTAL, Row, Value, name_of
from spdp_gui.layout.flows import Flow
from spdp_gui.layout.wording import counted, listed

MAX_TRIPS = 1e12

_PER_HOUR = re.compile(r"(?<=\d) ?(trips)? ?(/ ?|per )(h|hr|hour)$", re.IGNORECASE)
_OTHER_PERIOD = re.compile(
    r"(\bper|\bpro|\bje|/|_)[ _]?(d|day|shift|week|wk|month|year|yr|min|minute|tag|schicht|jahr)\b"
    r"|\b(daily|weekly|monthly|yearly|annual)\b",
    re.IGNORECASE,
)
_MOST_NAMED = 5


class Tally:
    def __init__(self, names: CellNames, delimiter: str) -> None:
        self.names, self.delimiter = names, delimiter
        self._numbers = Numbers((), delimiter)
        self._trips: dict[tuple[str, str], Decimal] = defaultdict(Decimal)
        self._unknown: dict[str, int] = {}
        """Each name that is no cell, with the first row that has it."""
        self._within: dict[str, None] = {}

    def expect(self, values: Iterable[Value]) -> None:
        """Show it all the table's numbers first: together they tell decimals from thousands."""
        self._numbers = Numbers(map(_bare, values), self.delimiter)

    def number(self, value: Value, what: str) -> Decimal:
        """`what` begins the message of an error."""
        if value in PLACEHOLDERS:
            return Decimal(0)
        trips = self._numbers.read(_bare(value), what)
        if self._numbers.units:
            raise InputError(f"{what} is {quoted(value)}, which is a length.")
        if not trips.is_finite() or not 0 <= trips <= MAX_TRIPS:
            raise InputError(f"{what} is {quoted(value)}, but must be from 0 to {MAX_TRIPS:g}.")
        return trips

    def add(self, places: Sequence[tuple[Value, Row]], trips: Decimal) -> None:
        """So many trips from each place to the next. Each comes with the row that names it."""
        cells = [self.names.find(value) for value, _ in places]
        for cell, (value, row) in zip(cells, places, strict=True):
            if cell is None:
                self._unknown.setdefault(name_of(value, row), row.number)
        for source, target in pairwise(cells):
            if source and target and trips:
                if source == target:
                    self._within[source] = None
                else:
                    self._trips[source, target] += trips

    def is_total(self, value: Value) -> bool:
        is_named_so = isinstance(value, str) and (value in ("Σ", "∑") or TOTAL.search(value))
        return bool(is_named_so) and not self.names.is_place(value)

    def finish(self) -> tuple[tuple[Flow, ...], list[str]]:
        if self._unknown:
            raise InputError(self._unknown_names())
        if not self._trips:
            raise InputError("The table holds no trips from one cell to another.")
        flows = tuple(Flow(*pair, float(trips)) for pair, trips in self._trips.items())
        within = listed([quoted(name) for name in self._within])
        return flows, [f"Left out: trips that stay within {within}."] if within else []

    def _unknown_names(self) -> str:
        sentences = []
        for name, row in islice(self._unknown.items(), _MOST_NAMED):
            sentences.append(f"Row {row}: no cell is called {quoted(name)}{self.names.hint(name)}.")
        if (more := len(self._unknown) - _MOST_NAMED) > 0:
            sentences.append(f"The same goes for {counted(more, 'more name')}.")
        return " ".join(sentences)


def period_notice(captions: Iterable[Value]) -> list[str]:
    """Nothing says how many hours a day or a shift has, so such figures cannot be converted."""
    for caption in captions:
        if _OTHER_PERIOD.search(str(caption)):
            return [
                f"The table says {quoted(caption)}, but its figures were taken as trips per hour. "
                "If they are not, divide them by the hours worked."
            ]
    return []


def _bare(value: Value) -> Value:
    return _PER_HOUR.sub("", value) if isinstance(value, str) else value
