"""What the solver's process tells its parent."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    from spdp_gui.results.records import Iteration, Result


class Update(NamedTuple):
    """A record travels with the result so far, so that Stop cannot fall between the two."""

    result: Result
    iteration: Iteration | None = None


class Failure(NamedTuple):
    text: str


Message = Update | Failure
