"""What a rule, a contact or an edit costs: one run's length against another's."""

import math
from collections.abc import Sequence

from spdp_gui.layout.wording import length_text
from spdp_gui.results.records import Status
from spdp_gui.ui.viewer.recording import Recording


def comparison(recording: Recording, recordings: Sequence[Recording]) -> str:
    """Such as “The loop is 38 m longer than the path of run 1.”, or nothing."""
    other = _yardstick(recording, recordings)
    if other is None or recording.result is None or other.result is None:
        return ""
    unit, mine, theirs = recording.layout.unit, recording.result.length, other.result.length
    if mine is None or theirs is None:
        return ""
    theirs *= other.layout.unit.metres / unit.metres
    if math.isclose(mine, theirs, rel_tol=1e-9):
        relation = "as long as"
    else:
        way = "longer" if mine > theirs else "shorter"
        relation = f"{length_text(abs(mine - theirs), unit)} {way} than"
    text = (
        f"The {recording.options.rules.shape} is {relation} "
        f"the {other.options.rules.shape} of run {other.number}"
    )
    if other.layout != recording.layout:
        text += ", on another version of the floor"
    proven = recording.result.status == other.result.status == Status.OPTIMAL
    return f"{text}." if proven else f"{text}; not both are proven shortest."


def _yardstick(recording: Recording, recordings: Sequence[Recording]) -> Recording | None:
    """The run on the same floor that shows what the rules cost; or else the last one before."""
    solved = [r for r in recordings if r is not recording and r.result and r.result.track]
    earlier = [r for r in solved if r.number < recording.number]
    same_floor = [r for r in solved if r.layout == recording.layout]
    freer = [
        r
        for r in same_floor
        if r.options.contact == recording.options.contact
        and _rule_count(r) < _rule_count(recording)
    ]
    if freer:
        return min(freer, key=lambda r: (_rule_count(r), _metres(r), r.number))
    candidates = [r for r in earlier if r in same_floor] or earlier
    return candidates[-1] if candidates else None


def _rule_count(recording: Recording) -> int:
    rules = recording.options.rules
    lists = rules.blocked, rules.required, rules.ends, rules.skipped
    return len(rules.summary(recording.layout.unit)) + sum(map(len, lists))


def _metres(recording: Recording) -> float:
    length = recording.result.length if recording.result else None
    return (length or 0.0) * recording.layout.unit.metres
