"""Which of several runs for the same floor and rules is worth the most."""

from collections.abc import Sequence

from spdp_gui.results.records import Ending, Run, Status


def best_run(runs: Sequence[Run]) -> Run:
    """Of equally good runs, the last."""
    return max(reversed(runs), key=_worth)


def _worth(run: Run) -> tuple[float, ...]:
    """A proof, then a shorter track, then a closer bound."""
    result = run.result
    if result.status in (Status.OPTIMAL, Status.INFEASIBLE):
        # Stop can still cut short what follows a proof: the reason, its remedies, or the drafts.
        reason, drafts = result.reason, run.second_proof
        stopped = drafts is not None and drafts.ending == Ending.STOPPED
        return 2, reason is not None, len(reason.remedies) if reason else 0, not stopped
    return result.track is not None, -(result.length or 0), result.lower_bound or 0
