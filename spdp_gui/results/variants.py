"""A variant: a run that the planner has named and kept, with its floor and rules."""

from collections.abc import Iterable
from dataclasses import dataclass

from spdp_gui.errors import InputError
from spdp_gui.layout.wording import printable
from spdp_gui.results.records import Run


@dataclass(frozen=True)
class Variant:
    """No later edit reaches it, not even a renaming, since that may be what a variant tries."""

    name: str
    run: Run


def checked_name(name: str, others: Iterable[Variant]) -> str:
    name = " ".join(printable(name).split())
    if not name:
        raise InputError("A variant needs a name.")
    if any(other.name == name for other in others):
        raise InputError(f"There is already a variant called “{name}”.")
    return name
