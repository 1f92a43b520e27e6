"""Names told apart, and names in messages."""

from collections.abc import Iterable, Sequence
from itertools import count


def made_unique(names: Sequence[str], reserved: Iterable[str] = ()) -> list[str]:
    """WC, WC and WC become WC, WC (2) and WC (3)."""
    given, taken, unique = set(names), set(reserved), []
    numbers = {name: count(2) for name in given}
    for name in names:
        chosen = name
        while chosen in taken or (chosen != name and chosen in given):
            chosen = f"{name} ({next(numbers[name])})"
        taken.add(chosen)
        unique.append(chosen)
    return unique


def quoted(value: object) -> str:
    """For a message: in quotation marks, and cut short if it is long."""
    text = str(value)
    return f"“{text if len(text) <= 40 else text[:39] + '…'}”"
