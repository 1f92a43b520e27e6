"""Why a floor has no guide path, and what would give it one."""

from collections.abc import Iterator
from dataclasses import replace

from spdp_gui.layout.graph.borders import BorderGraph
from spdp_gui.layout.graph.gaps import needed_aisle_width
from spdp_gui.layout.model import Layout
from spdp_gui.layout.rules import Contact, Shape
from spdp_gui.layout.wording import length_text, listed
from spdp_gui.results.records import Options, Reason, ReasonKind, Remedy
from spdp_gui.solver.explain.conflicts import Conflicts, Kind, Requirement
from spdp_gui.solver.explain.obstacles import find_obstacle

_MOST_REMEDIES = 5
_MOST_NAMED = 8


def explain(layout: Layout, graph: BorderGraph, options: Options) -> Iterator[Reason]:
    """Ever better reasons for a floor that is proven to have no path; each may be the last."""
    conflicts = Conflicts(layout, graph, options)
    if found := find_obstacle(layout, graph, options):
        reason, groups = found
        yield reason
        suspects = [[Requirement(Kind.CELL, cell) for cell in group] for group in groups]
    else:
        core = conflicts.requirements
        for core in conflicts.shrinking():
            yield _conflict_reason(layout, options, core, smallest=False)
        reason = _conflict_reason(layout, options, core, smallest=True)
        yield reason
        suspects = [
            [requirement]
            for requirement in sorted(core, key=lambda requirement: requirement.kind == Kind.CELL)
        ]
    for remedy in _remedies(layout, options, conflicts, suspects):
        reason = replace(reason, remedies=(*reason.remedies, remedy))
        yield reason
        if len(reason.remedies) == _MOST_REMEDIES:
            return


def _conflict_reason(
    layout: Layout, options: Options, core: list[Requirement], smallest: bool
) -> Reason:
    cells = [requirement.number for requirement in core if requirement.kind == Kind.CELL]
    rules = options.rules
    is_loop = Requirement(Kind.LOOP) in core
    duties = [
        requirement.duty(layout, rules) for requirement in core if requirement.kind > Kind.LOOP
    ]
    if cells:
        names = listed([f"“{layout.cells[cell].name}”" for cell in cells], _MOST_NAMED)
        how = "run along" if options.contact == Contact.EDGE else "touch"
        duties.insert(0, f"{how} {'all of ' if len(cells) > 2 else ''}{names}")
    what = "closed loop" if is_loop else "network" if rules.shape == Shape.NETWORK else "path"
    text = f"No {what} can {', and also '.join(duties)}."
    if not smallest:
        text += " The search ended before it had narrowed this down."
    elif len(core) > 1:
        text += " With any one of these left out, the others can be met."
    return Reason(
        ReasonKind.CONFLICT,
        text,
        tuple(cells),
        segments=(
            *(rules.blocked[w.number] for w in core if w.kind == Kind.BLOCKED),
            *(rules.required[w.number] for w in core if w.kind == Kind.REQUIRED),
        ),
        points=(
            *(rules.ends[w.number] for w in core if w.kind == Kind.END),
            *(rules.pins[w.number][1] for w in core if w.kind == Kind.PIN),
        ),
    )


def _remedies(
    layout: Layout, options: Options, conflicts: Conflicts, suspects: list[list[Requirement]]
) -> Iterator[Remedy]:
    """Changes under which a track has been found. Failing single ones, one that drops several."""
    rules = options.rules

    def works(remedy: Remedy) -> bool:
        changed = replace(options, contact=remedy.contact, rules=remedy.rules)
        return changed != options and conflicts.works(changed)

    if helped := works(network := _branching(Remedy("", options.contact, rules))):
        yield network
    candidates = []
    if width := needed_aisle_width(layout, rules):
        text = f"Use gaps of up to {length_text(width, layout.unit)} as aisles"
        aisles = Remedy(text, options.contact, replace(rules, aisle_width=width))
        candidates.append([aisles, _branching(aisles)])
    if options.contact == Contact.EDGE:
        candidates.append([Remedy("Let a corner serve a cell (node contact)", Contact.NODE, rules)])
    for dropped in suspects:
        fewer = _dropping(layout, options, conflicts, dropped)
        candidates.append([fewer, *[_branching(fewer)] * (rules.has_aisles and not helped)])
    for choices in candidates:
        if remedy := next(filter(works, choices), None):
            helped = True
            yield remedy
    if not helped and works(
        last := _dropping(layout, options, conflicts, conflicts.enough_to_drop())
    ):
        yield last


def _branching(remedy: Remedy) -> Remedy:
    text = f"{remedy.text}, and let" if remedy.text else "Let"
    rules = replace(remedy.rules, shape=Shape.NETWORK)
    return Remedy(f"{text} the track branch into a network", remedy.contact, rules)


def _dropping(
    layout: Layout, options: Options, conflicts: Conflicts, dropped: list[Requirement]
) -> Remedy:
    changes = [
        requirement.lifting(layout, options.rules)
        for requirement in dropped
        if requirement.kind != Kind.CELL
    ]
    if names := [f"“{layout.cells[w.number].name}”" for w in dropped if w.kind == Kind.CELL]:
        changes.append(f"leave {listed(names)} unserved")
    text = listed(changes)
    rules = conflicts.keeping(
        [requirement for requirement in conflicts.requirements if requirement not in dropped]
    ).rules
    return Remedy(text[0].upper() + text[1:], options.contact, rules)
