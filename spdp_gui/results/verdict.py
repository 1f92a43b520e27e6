"""A result in one sentence, the same in the window, on the command line and in exports."""

import math

from spdp_gui.layout.model import Unit
from spdp_gui.layout.rules import Shape
from spdp_gui.layout.wording import counted, length_text
from spdp_gui.results.records import Ending, Iteration, Result, Status
from spdp_gui.results.track import Track

_WIDEST_GAP = 0.3
"""An early bound can be a third of the length, which says nothing about the track."""


def gap_is_telling(length: float, lower_bound: float | None) -> bool:
    return lower_bound is not None and 0 < length <= lower_bound * (1 + _WIDEST_GAP)


def gap_text(length: float, lower_bound: float | None) -> str:
    """How far a path may be from the shortest, rounded up so that the claim stays true."""
    if not (lower_bound and gap_is_telling(length, lower_bound)):
        return "not proven shortest"
    percent = max(1, math.ceil((length / lower_bound - 1) * 1000 - 1e-9)) / 10
    return f"at most {percent:g} % longer than the shortest"


def standing(step: Iteration, unit: Unit, shape: Shape) -> str:
    """The best track so far with its gap, or else the bound."""
    if step.best and step.travel is not None:
        return f"Least travel so far: on {length_text(step.best.length, unit)} of track."
    if step.best and step.lower_bound and step.lower_bound >= step.best.length:
        return f"Best so far: {length_text(step.best.length, unit)}, which meets the lower bound."
    if step.best:
        gap = gap_text(step.best.length, step.lower_bound)
        return f"Best so far: {length_text(step.best.length, unit)}, {gap}."
    if step.lower_bound:
        return f"No {shape} yet; none can be shorter than {length_text(step.lower_bound, unit)}."
    return f"No {shape} yet."


def verdict(result: Result, unit: Unit) -> str:
    if result.status == Status.INFEASIBLE:
        return "No guide path exists (proven)."
    if result.track is None:
        return {
            Ending.TIME_LIMIT: "The time limit passed before a path was found.",
            Ending.FAILED: "The solver failed before a path was found.",
        }.get(result.ending, "Stopped before a path was found.")
    shape, length = result.track.shape.capitalize(), length_text(result.track.length, unit)
    return f"{shape} of {length}, {proof_text(result)}."


def trouble_text(result: Result) -> str:
    """Why there is no track, or what went wrong; or nothing."""
    return result.reason.text if result.reason else result.failure


def proof_text(result: Result) -> str:
    """What is known of a result's track."""
    if result.for_travel:
        return "chosen for less travel, and not proven best"
    if result.status == Status.OPTIMAL:
        return "proven shortest"
    return gap_text(result.length or 0, result.lower_bound)


def forks_text(track: Track) -> str:
    junctions, dead_ends = len(track.junctions), len(track.dead_ends)
    return f"{counted(junctions, 'junction')} and {counted(dead_ends, 'dead end')}"
