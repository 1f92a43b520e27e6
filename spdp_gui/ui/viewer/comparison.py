"""What a rule, a contact or an edit costs, and what branching saves."""

from collections.abc import Sequence
from dataclasses import replace

from spdp_gui.formats.document import Project
from spdp_gui.layout.rules import Shape
from spdp_gui.layout.wording import length_text
from spdp_gui.results.differences import extra_length, share_text
from spdp_gui.results.ranking import best_run
from spdp_gui.results.records import Run, Status
from spdp_gui.travel.wording import trade_text
from spdp_gui.ui.viewer.recording import Recording


def comparison(recording: Recording, recordings: Sequence[Recording]) -> str:
    """Such as “The loop is 38 m longer than the path of run 1.”, or nothing."""
    run = recording.run
    if run is None or run.result.track is None:
        return ""
    if run.result.for_travel:
        return _trade(run, recordings)
    if _branches(recording):
        return " ".join(filter(None, [_branching(run, recordings), _cost(recording, recordings)]))
    return _cost(recording, recordings)


def _trade(design: Run, recordings: Sequence[Recording]) -> str:
    """Against the last shortest track, of any shape, for the same floor and other rules."""
    for other in reversed(recordings):
        rules = replace(design.options.rules, shape=other.options.rules.shape, max_length=None)
        asked = Project(design.layout, replace(design.options, rules=rules))
        if other.run and other.answers(asked) and (trade := trade_text(design, other.run)):
            return f"Against run {other.number}: {trade}"
    return ""


def _branching(network: Run, recordings: Sequence[Recording]) -> str:
    """Against the best path for the same floor, contact and other rules, whichever came first."""
    rules = replace(network.options.rules, shape=Shape.PATH)
    asked = Project(network.layout, replace(network.options, rules=rules))
    paths = [(r.number, r.run) for r in recordings if r.run and r.answers(asked)]
    path = best_run([run for _, run in paths]) if paths else None
    if path is None or path.result.status == Status.UNKNOWN:
        return "Solve it as a path to see what branching saves."
    number = next(number for number, run in paths if run is path)
    extra = extra_length(network, path)
    if extra is None:
        return f"Branching is needed: run {number} proved that no path exists."
    if extra >= 0:
        return _sentence(f"Branching saves nothing against the path of run {number}", network, path)
    saved = f"{length_text(-extra, network.layout.unit)} ({share_text(network, path)})"
    return _sentence(f"Branching saves {saved} against the path of run {number}", network, path)


def _cost(recording: Recording, recordings: Sequence[Recording]) -> str:
    run, yardstick = recording.run, _yardstick(recording, recordings)
    if run is None or yardstick is None or (other := yardstick.run) is None:
        return ""
    relation = "as long as"
    if extra := extra_length(run, other):
        way = "longer" if extra > 0 else "shorter"
        relation = f"{length_text(abs(extra), run.layout.unit)} {way} than"
    text = (
        f"The {run.options.rules.shape} is {relation} "
        f"the {other.options.rules.shape} of run {yardstick.number}"
    )
    if other.layout != run.layout:
        text += ", on another version of the floor"
    return _sentence(text, run, other)


def _sentence(text: str, run: Run, other: Run) -> str:
    proven = run.result.status == other.result.status == Status.OPTIMAL
    return f"{text}." if proven else f"{text}; not both are proven shortest."


def _yardstick(recording: Recording, recordings: Sequence[Recording]) -> Recording | None:
    """The run on the same floor that shows what the rules cost; or else the last one before."""
    solved = [r for r in recordings if r is not recording and r.result and r.result.track]
    solved = [r for r in solved if not r.options.rules.max_length]
    if _branches(recording):  # `_branching` has set it against the path
        solved = [r for r in solved if _branches(r)]
    earlier = [r for r in solved if r.number < recording.number]
    same_floor = [r for r in solved if r.layout == recording.layout]
    freer = [
        r
        for r in same_floor
        if r.options.contact == recording.options.contact
        and _rule_count(r) < _rule_count(recording)
    ]
    if freer:
        return min(freer, key=lambda r: (_rule_count(r), _branches(r), _metres(r), r.number))
    candidates = [r for r in earlier if r in same_floor] or earlier
    return candidates[-1] if candidates else None


def _branches(recording: Recording) -> bool:
    return recording.options.rules.shape == Shape.NETWORK


def _rule_count(recording: Recording) -> int:
    rules = recording.options.rules
    if _branches(recording):  # that is a freedom, and no rule
        rules = replace(rules, shape=Shape.PATH)
    lists = rules.blocked, rules.required, rules.ends, rules.skipped
    return len(rules.summary(recording.layout.unit)) + sum(map(len, lists))


def _metres(recording: Recording) -> float:
    length = recording.result.length if recording.result else None
    return (length or 0.0) * recording.layout.unit.metres
