"""Setting and lifting single rules."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Literal

from spdp_gui.layout.checks import Problem, find_problems
from spdp_gui.layout.graph.borders import BorderGraph
from spdp_gui.layout.graph.places import Places
from spdp_gui.layout.model import Box, Layout, Point, Segment, Unit
from spdp_gui.layout.plan import without_pins
from spdp_gui.layout.rules import Rules, Shape
from spdp_gui.layout.squares import box_around
from spdp_gui.layout.wording import length_text, point_text, segment_text

BorderRule = Literal["blocked", "required"]


@dataclass(frozen=True)
class SetRule:
    text: str
    lifted: Rules
    """All the rules but this one."""
    place: Box | None = None


def set_rules(rules: Rules, unit: Unit) -> Iterator[SetRule]:
    """Each rule that is set, those that have a place first."""
    for k, segment in enumerate(rules.blocked):
        lifted = replace(rules, blocked=rules.blocked[:k] + rules.blocked[k + 1 :])
        yield SetRule(f"Blocked {segment_text(segment)}", lifted, box_around(segment))
    for k, segment in enumerate(rules.required):
        lifted = replace(rules, required=rules.required[:k] + rules.required[k + 1 :])
        yield SetRule(f"Must use {segment_text(segment)}", lifted, box_around(segment))
    for k, end in enumerate(rules.ends):
        lifted = replace(rules, ends=rules.ends[:k] + rules.ends[k + 1 :])
        yield SetRule(f"End at {point_text(end)}", lifted, box_around([end]))
    for name, at in rules.pins:
        text = f"Station of {name} at {point_text(at)}"
        yield SetRule(text, without_pins(rules, [name]), box_around([at]))
    if rules.max_length:
        text = f"Least travel on at most {length_text(rules.max_length, unit)} of track"
        yield SetRule(text, replace(rules, max_length=None))
    for name in rules.skipped:
        yield SetRule(f"No service for {name}", with_service(rules, name, True))
    if rules.shape == Shape.LOOP:
        yield SetRule("Closed loop", replace(rules, shape=Shape.PATH))
    if rules.shape == Shape.NETWORK:
        yield SetRule("Branching network", replace(rules, shape=Shape.PATH, max_length=None))
    if rules.aisles_only:
        yield SetRule("Aisles only", replace(rules, aisles_only=False))
    for name in rules.aisle_cells:
        yield SetRule(f"{name} is an aisle", with_aisle_cell(rules, name, False))
    if rules.aisle_width:
        text = f"Aisles up to {length_text(rules.aisle_width, unit)} wide"
        yield SetRule(text, replace(rules, aisle_width=0.0))
    if rules.lane_width is not None:
        text = f"Lanes of {length_text(rules.lane_width, unit)}"
        yield SetRule(text, replace(rules, lane_width=None))
    if rules.no_outer_wall:
        yield SetRule("No outer wall", replace(rules, no_outer_wall=False))
    if rules.min_edge:
        text = f"Shortest useful edge {length_text(rules.min_edge, unit)}"
        yield SetRule(text, replace(rules, min_edge=0.0))


def without_cause(layout: Layout, graph: BorderGraph, rules: Rules, problem: Problem) -> Rules:
    """The rules without the one that causes the problem."""
    suspects = sorted(set_rules(rules, layout.unit), key=lambda rule: rule.place != problem.place)
    before = find_problems(layout, graph, rules).count(problem)
    cures = (s for s in suspects if find_problems(layout, graph, s.lifted).count(problem) < before)
    return next((cure.lifted for cure in cures), rules)


def with_service(rules: Rules, name: str, needed: bool) -> Rules:
    others = tuple(other for other in rules.skipped if other != name)
    return replace(rules, skipped=others if needed else (*others, name))


def with_aisle_cell(rules: Rules, name: str, is_aisle: bool) -> Rules:
    others = tuple(other for other in rules.aisle_cells if other != name)
    return replace(rules, aisle_cells=(*others, name) if is_aisle else others)


def with_pin(rules: Rules, name: str, point: Point) -> Rules:
    return replace(rules, pins=(*without_pins(rules, [name]).pins, (name, point)))


def marked_edges(graph: BorderGraph, rules: Rules, kind: BorderRule) -> set[int]:
    places = Places(graph)
    return {edge for segment in getattr(rules, kind) for edge in places.edges_along(segment)}


def with_edges(graph: BorderGraph, rules: Rules, edges: set[int], kind: BorderRule | None) -> Rules:
    """Make the edges blocked, required or neither, whatever they were before."""
    places = Places(graph)

    def updated(segments: tuple[Segment, ...], name: BorderRule) -> tuple[Segment, ...]:
        kept: list[Segment] = []
        for segment in segments:
            along = set(places.edges_along(segment))
            kept += map(graph.segment, sorted(along - edges)) if along & edges else [segment]
        added = map(graph.segment, sorted(edges)) if name == kind else ()
        return tuple(dict.fromkeys([*kept, *added]))

    blocked, required = updated(rules.blocked, "blocked"), updated(rules.required, "required")
    return replace(rules, blocked=blocked, required=required)


def with_end_toggled(graph: BorderGraph, rules: Rules, point: Point) -> Rules:
    """Free the end at this point, or fix one there. A path's third takes the oldest one's place."""
    places = Places(graph)
    node = places.node_at(point)
    others = tuple(end for end in rules.ends if node is None or places.node_at(end) != node)
    kept = others if rules.shape == Shape.NETWORK else others[-1:]
    return replace(rules, ends=others if others != rules.ends else (*kept, point))
