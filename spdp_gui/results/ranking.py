"""Which of several runs for the same floor and rules is worth the most."""

from collections.abc import Sequence

from spdp_gui.results.records import Ending, Result, Run


def best_run(runs: Sequence[Run]) -> Run:
    """Of equally good runs, the last."""
    return max(reversed(runs), key=lambda run: _worth(run.result))


def _worth(result: Result) -> tuple[float, ...]:
    """A proof, then a shorter track, then a closer bound."""
    if result.ending == Ending.PROVEN:
        # Stop can cut short the search for why there is no track, and for remedies.
        reason = result.reason
        return 2, reason is not None, len(reason.remedies) if reason else 0
    return result.track is not None, -(result.length or 0), result.lower_bound or 0
