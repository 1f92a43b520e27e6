"""How much is carried between the cells."""

from __future__ import annotations

from dataclasses import dataclass


@dataclass(frozen=True)
class Flow:
    """Loaded trips per hour, in one direction, between two cells that are given by name."""

    source: str
    target: str
    trips: float
