"""A run in words, and as data for --json."""

import textwrap
from collections.abc import Sequence
from dataclasses import asdict, replace

from spdp_gui.layout.model import Unit
from spdp_gui.layout.plan import carried
from spdp_gui.layout.wording import counted, length_text, number, point_text
from spdp_gui.results.records import Ending, Iteration, Options, Reason, Remedy, Run
from spdp_gui.results.verdict import forks_text, verdict
from spdp_gui.travel import wording
from spdp_gui.travel.figures import stations, travel_of

_EARLY_ENDINGS = {Ending.TIME_LIMIT: ", until the time limit", Ending.STOPPED: ", until stopped"}


def plain(run: Run) -> str:
    result, options, unit = run.result, run.options, run.layout.unit
    lines = [verdict(result, unit)]
    if result.reason:
        lines.append(result.reason.text)
        lines += [
            f"What would help: {r.text}{_flags_for(r, options)}." for r in result.reason.remedies
        ]
    counts = counted(result.iterations, "iteration"), counted(result.cuts, "cut")
    effort = ", ".join([options.algorithm, *counts])
    facts = {
        "Floor": f"{counted(sum(map(bool, run.layout.areas)), 'cell')}, {options.contact} contact",
        "Rules": ", ".join(options.rules.summary(unit)),
        "Search": f"{'for less travel' if result.for_travel else effort}, {result.seconds:.2f} s"
        + _EARLY_ENDINGS.get(result.ending, ""),
    }
    if result.ending != Ending.PROVEN and result.lower_bound:
        facts["Bound"] = f"no path is shorter than {length_text(result.lower_bound, unit)}"
    if track := result.track:
        facts["Turns"] = str(track.turns)
        if result.route is None:
            facts["Forks"] = forks_text(track)
        facts["Path" if result.route else "Track"] = f"\n{'':8}".join(
            line
            for branch in track.branches
            for points in [(point_text(run.layout.to_drawing(p)).replace(" ", "") for p in branch)]
            for line in textwrap.wrap(
                " ".join(points),
                72,
                break_on_hyphens=False,
                subsequent_indent="" if result.route else "  ",
            )
        )
    lines += [f"{name + ':':8}{fact}" for name, fact in facts.items() if fact]
    return "\n".join([*lines, *_travel_lines(run)])


def _travel_lines(run: Run) -> list[str]:
    if (travel := travel_of(run)) is None:
        return []
    facts = wording.facts(travel) | {"Each": wording.vehicle_text(travel.vehicle)}
    remarks = " ".join([*wording.warnings(travel), wording.ESTIMATE])
    return [
        "",
        *(f"{name + ':':15}{fact}" for name, fact in facts.items()),
        *textwrap.wrap(remarks, 80, break_on_hyphens=False),
    ]


def as_data(run: Run, notices: Sequence[str]) -> dict[str, object]:
    result, layout, track = run.result, run.layout, run.result.track
    served = stations(layout, run.graph, run.options, track) if track else []
    drawn = layout.to_drawing
    return {
        "status": result.status,
        "length": result.length,
        "lower_bound": result.lower_bound,
        "path": list(map(drawn, result.route.points)) if result.route else [],
        "edges": [list(map(drawn, leg)) for leg in track.legs] if track else [],
        "iterations": result.iterations,
        "cuts": result.cuts,
        "seconds": round(result.seconds, 4),
        "reason": result.reason and _reason_data(result.reason, run),
        "ending": result.ending,
        "failure": result.failure or None,
        "unit": layout.unit,
        "turns": track and track.turns,
        "served": [
            {"cell": layout.cells[s.cell].name, "point": drawn(s.point), "distance": s.distance}
            for s in served
        ],
        "travel": _travel_data(run),
        "algorithm": run.options.algorithm,
        "contact": run.options.contact,
        "rules": asdict(carried(run.options.rules, drawn)),
        "notices": notices,
    }


def _travel_data(run: Run) -> dict[str, object] | None:
    if (travel := travel_of(run)) is None:
        return None
    drawn = run.layout.to_drawing
    return {
        "stations": {name: drawn(point) for name, point in travel.stations.items()},
        "loaded": travel.loaded,
        "empty": travel.empty,
        "vehicles": travel.vehicles,
        "trips": travel.trips,
        "on_all_borders": travel.on_all_borders,
        "peak": travel.peak,
        "busiest": [list(map(drawn, stretch)) for stretch in travel.busiest],
        "left_out": list(map(asdict, travel.left_out)),
        **asdict(travel.vehicle),
    }


def _flags_for(remedy: Remedy, options: Options) -> str:
    rules = options.rules
    flags = [
        (remedy.contact != options.contact, f"--contact {remedy.contact}"),
        (
            remedy.rules.aisle_width != rules.aisle_width,
            f"--aisle-width {number(remedy.rules.aisle_width)}",
        ),
        (
            remedy.rules.max_length not in (None, rules.max_length),
            f"--max-length {number(remedy.rules.max_length or 0)}",
        ),
        (remedy.rules.aisles_only != rules.aisles_only, "--no-aisles-only"),
        (remedy.rules.no_outer_wall != rules.no_outer_wall, "--outer-wall"),
        (remedy.rules.shape != rules.shape, f"--shape {remedy.rules.shape}"),
        *((name not in rules.skipped, f'--skip-cell "{name}"') for name in remedy.rules.skipped),
    ]
    changed = " ".join(flag for differs, flag in flags if differs)
    return f" ({changed})" if 0 < len(changed) <= 200 else ""


def progress_line(iteration: Iteration, unit: Unit) -> str:
    best = length_text(iteration.best.length, unit) if iteration.best else "none yet"
    if iteration.travel is not None:
        return f"{iteration.seconds:.1f} s: {wording.hourly(unit, iteration.travel)} on {best}"
    bound = (
        f", lower bound {length_text(iteration.lower_bound, unit)}" if iteration.lower_bound else ""
    )
    return f"{iteration.seconds:.1f} s, step {iteration.number}: best path {best}{bound}"


def _reason_data(reason: Reason, run: Run) -> dict[str, object]:
    drawn = run.layout.to_drawing
    reason = replace(
        reason,
        segments=tuple((drawn(a), drawn(b)) for a, b in reason.segments),
        points=tuple(map(drawn, reason.points)),
        remedies=tuple(replace(r, rules=carried(r.rules, drawn)) for r in reason.remedies),
    )
    return asdict(reason) | {"cells": [run.layout.cells[cell].name for cell in reason.cells]}
