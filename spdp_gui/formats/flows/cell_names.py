"""Which of the floor's cells a field names, alone or in a route."""

import re
from collections.abc import Iterable
from difflib import get_close_matches

from spdp_gui.formats.names import quoted
from spdp_gui.formats.sheets.sheet import Value, spelt, trimmed
from spdp_gui.layout.wording import listed

_ARROW = re.compile(r"( ?(?:[-–—=]{0,3}>+|[→⇒⟶➔➜➝➞►▶»]) ?)")
_OTHER_SEPARATORS = [re.compile(f"( ?{mark} ?)") for mark in (";", ",", r"\|", "/", "[-–—]", " ")]
_MOST_PIECES = 6
"""That a separator may cut one name into, as the hyphen does to “Goods-in”."""


class CellNames:
    def __init__(self, names: Iterable[str]) -> None:
        self._exact = {trimmed(name): name for name in names}
        self._alike: dict[str, list[str]] = {}
        for key, name in self._exact.items():
            self._alike.setdefault(_loosely(key), []).append(name)

    @property
    def examples(self) -> str:
        """A sentence for a message."""
        names = [quoted(name) for name in self._exact.values()]
        return f"They are {listed(names)}. " if names else "It has none yet. "

    def find(self, value: Value) -> str | None:
        """Letter case and leading zeros do not count, unless they tell two cells apart."""
        for text in value, spelt(value):
            if isinstance(text, str) and text in self._exact:
                return self._exact[text]
        alike = self._alike.get(_loosely(spelt(value)), [])
        return alike[0] if len(alike) == 1 else None

    def nearest(self, value: Value) -> str | None:
        wanted = _loosely(spelt(value))[:200]
        close = get_close_matches(wanted, self._alike, 1, 0.6)
        close = close or [key for key in self._alike if key in wanted or wanted in key]
        close = close or get_close_matches(wanted, self._alike, 1, 0)
        return self._alike[close[0]][0] if close else None

    def hint(self, value: Value) -> str:
        """Words to follow "No cell is called …"."""
        nearest = self.nearest(value)
        return f"; the nearest name is {quoted(nearest)}" if nearest else ""

    def steps(self, value: Value) -> list[Value]:
        """The places in a route, whether or not they are cells."""
        if not isinstance(value, str) or self.find(value):
            return [value]
        if _ARROW.search(value):
            return self._cut(value, _ARROW)
        ways = [self._cut(value, mark) for mark in _OTHER_SEPARATORS if mark.search(value)]
        return max([[value], *ways], key=self._known_share)

    def is_route(self, value: Value) -> bool:
        """Without arrows, it takes cells to tell a route from a date or a decimal number."""
        if not isinstance(value, str) or len(steps := self.steps(value)) < 2:
            return False
        if _ARROW.search(value):
            return any(map(self.find, steps))
        return not re.fullmatch(r"\d+[, ]\d+", value) and all(map(self.find, steps))

    def is_place(self, value: Value) -> bool:
        return bool(self.find(value)) or self.is_route(value)

    def _known_share(self, steps: list[Value]) -> float:
        return sum(bool(self.find(step)) for step in steps) / max(1, len(steps))

    def _cut(self, route: str, separator: re.Pattern[str]) -> list[Value]:
        """The longest name wins, so a name may hold the separator."""
        pieces = separator.split(route)  # with the separators at the odd places
        steps: list[Value] = []
        start = 0
        while start < len(pieces):
            stops = range(min(len(pieces), start + 2 * _MOST_PIECES - 1), start, -2)
            stop = next((k for k in stops if self.find("".join(pieces[start:k]))), start + 1)
            steps.append("".join(pieces[start:stop]))
            start = stop + 1
        return [step for step in steps if step]


def _loosely(name: str) -> str:
    """A spreadsheet turns 007 into 7."""
    return (name.lstrip("0") or "0") if name.isdecimal() else name.casefold()
