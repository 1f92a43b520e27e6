"""Loaded travel against the length of track: the designs that no other beats on both."""

from collections.abc import Iterable
from dataclasses import dataclass, fields, replace
from decimal import ROUND_CEILING, Context
from typing import Any, Self

from spdp_gui.layout.rules import Shape
from spdp_gui.results.records import (
    NO_RESULT,
    Algorithm,
    Ending,
    Iteration,
    Options,
    Result,
    Run,
    Status,
)
from spdp_gui.results.track import Track

_WORTH_SHOWING = 0.997
"""A longer design must bring the travel down to this share of the last one's."""


@dataclass(frozen=True)
class WholeCurve(Options):
    """Options for a search that gives designs of every length, one in each iteration."""

    @classmethod
    def of(cls, options: Options) -> Self:
        return cls(**_fields(_for_designs(options, None)))


def front(designs: Iterable[Iteration]) -> list[Iteration]:
    """From the shortest to the one with least travel."""
    found: list[Iteration] = []
    for design in sorted(designs, key=lambda each: (each.best and each.best.length, each.travel)):
        if not found or (design.travel or 0) < _WORTH_SHOWING * (found[-1].travel or 0):
            found.append(design)
    return found


def design_run(curve: Run, design: Iteration) -> Run:
    """One design of a curve, as the answer to the rules with its own length as the limit."""
    assert design.best
    options = _for_designs(curve.options, limit_for(design.best.length) or None)
    result = replace(design_result(design.best, design.seconds), ending=Ending.FINISHED)
    return Run(curve.layout, options, (), result)


def design_result(track: Track, seconds: float) -> Result:
    """Never more than feasible, since the search proves nothing."""
    return replace(NO_RESULT, status=Status.FEASIBLE, track=track, seconds=seconds, for_travel=True)


def limit_for(length: float) -> float:
    """Rounded up to the six digits in which lengths are shown."""
    return float(Context(6, ROUND_CEILING).create_decimal(f"{length:.13g}"))


def _for_designs(options: Options, max_length: float | None) -> Options:
    rules = replace(options.rules, shape=Shape.NETWORK, max_length=max_length)
    return replace(Options(**_fields(options)), algorithm=Algorithm.FAST, rules=rules)


def _fields(options: Options) -> dict[str, Any]:
    return {field.name: getattr(options, field.name) for field in fields(options)}
