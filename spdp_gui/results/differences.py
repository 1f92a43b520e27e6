"""What differs between two runs, in words: their results, their rules and their cells."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from spdp_gui.layout.differences import cell_changes
from spdp_gui.layout.wording import length_text, number
from spdp_gui.results.records import NO_RESULT, Run, Status

_ABSENT = "—"
_PLACED_RULES = {
    "pins": "Pinned stations",
    "blocked": "Blocked borders",
    "required": "Required borders",
    "ends": "Fixed ends",
    "skipped": "Cells with no service",
    "aisle_cells": "Aisle cells",
}


class Difference(NamedTuple):
    subject: str
    first: str
    second: str
    change: str = ""
    """From the first to the second."""
    cells: tuple[int | None, int | None] = None, None
    """The cell that it is about, on each floor."""


def is_solved(run: Run) -> bool:
    """A bare floor is compared as a run that was never started."""
    return run.result != NO_RESULT


def outcome(run: Run) -> str:
    result = run.result
    if not is_solved(run):
        return "not solved"
    return {
        Status.OPTIMAL: "{}, proven shortest",
        Status.FEASIBLE: "{}, for less travel" if result.for_travel else "{}, not proven",
        Status.INFEASIBLE: "no {shape} exists",
        Status.UNKNOWN: "no {shape} found",
    }[result.status].format(
        length_text(result.length or 0, run.layout.unit), shape=run.options.rules.shape
    )


def extra_length(run: Run, other: Run) -> float | None:
    """How much longer the run's track is, in its own unit; None unless both have one."""
    mine, theirs = run.result.length, other.result.length
    if mine is None or theirs is None:
        return None
    theirs *= other.layout.unit.metres / run.layout.unit.metres
    return 0.0 if math.isclose(mine, theirs, rel_tol=1e-9) else mine - theirs


def share_text(run: Run, other: Run) -> str:
    """The difference in length as a share of the other's, which must be above zero."""
    share = abs(extra_length(other, run) or 0) / (other.result.length or math.nan)
    return f"{number(100 * share, 3)} %"


def _length_change(run: Run, other: Run) -> str:
    extra = extra_length(run, other)
    if not extra:
        return "" if extra is None else "as long"
    text = f"{length_text(abs(extra), run.layout.unit)} {'longer' if extra > 0 else 'shorter'}"
    return f"{text} ({share_text(run, other)})" if other.result.length else text


def differences(first: Run, second: Run) -> list[Difference]:
    """The length comes first, even where it is the same."""
    found = [Difference("Length", outcome(first), outcome(second), _length_change(second, first))]
    if (old := first.result.track) and (new := second.result.track) and old.turns != new.turns:
        more = new.turns - old.turns
        change = f"{abs(more)} {'more' if more > 0 else 'fewer'}"
        found.append(Difference("Turns", str(old.turns), str(new.turns), change))
    return [*found, *_of_options(first, second), *_of_cells(first, second)]


def _of_options(first: Run, second: Run) -> Iterator[Difference]:
    if first.options.contact != second.options.contact:
        yield Difference("Contact", first.options.contact, second.options.contact)
    old, new = (run.options.rules.summary(run.layout.unit) for run in (first, second))
    if old != new:
        only_old, only_new = (
            "; ".join(phrase for phrase in mine if phrase not in other) or _ABSENT
            for mine, other in [(old, new), (new, old)]
        )
        yield Difference("Rules", only_old, only_new)
    if first.layout.unit == second.layout.unit:
        for rule, subject in _PLACED_RULES.items():
            was, now = (set(getattr(run.options.rules, rule)) for run in (first, second))
            if len(was) == len(now) and was != now:  # the phrases may give only their number
                yield Difference(
                    subject, str(len(was)), str(len(now)), f"{len(now - was)} elsewhere"
                )


def _of_cells(first: Run, second: Run) -> Iterator[Difference]:
    for old, new, how in cell_changes(first.layout, second.layout):
        name = next(footprint.name for footprint in (old, new) if footprint)
        texts = old.text if old else _ABSENT, new.text if new else _ABSENT
        yield Difference(name, *texts, how, (old.cell if old else None, new.cell if new else None))
