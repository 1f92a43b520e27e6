"""How the rules at places follow a wall that has moved."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import pairwise, product

from spdp_gui.layout.graph.borders import border_graph
from spdp_gui.layout.graph.lanes import guide_graph
from spdp_gui.layout.graph.places import Places
from spdp_gui.layout.graph.walls import Wall
from spdp_gui.layout.model import Layout, Point, Segment, float_noise
from spdp_gui.layout.plan import carried
from spdp_gui.layout.rules import Rules
from spdp_gui.layout.squares import shifted


def rule_places(rules: Rules) -> list[tuple[Point, ...]]:
    """The points of each rule that has a place."""
    places = []

    def note(*place: Point) -> bool:
        places.append(place)
        return False

    carried(rules, lambda point: point, note)
    return places


def rules_following(
    rules: Rules, moves: Mapping[Wall, float], before: Layout, after: Layout
) -> Rules:
    """The rules once each wall has moved. One stays behind if only its old place is a border."""
    noise = float_noise([after.bounds[:2], after.bounds[2:]])

    def to(point: Point) -> Point:
        new = {wall.axis: at for wall, at in moves.items() if wall.holds(point, noise)}
        return new.get(0, point[0]), new.get(1, point[1])

    if not rule_places(rules):
        return rules
    places = Places(border_graph(after))

    def moved(segment: Segment) -> Segment:
        a, b = new = to(segment[0]), to(segment[1])
        slanted = a[0] != b[0] and a[1] != b[1]
        stranded = a != b and not places.is_on_borders(new) and places.is_on_borders(segment)
        return segment if slanted or stranded else new

    def followed(segments: tuple[Segment, ...], joined: bool) -> tuple[Segment, ...]:
        parts = {part: moved(part) for whole in segments for part in _parts(whole, moves, noise)}
        found = [new for new in parts.values() if new[0] != new[1]]
        if joined:  # a required run that has been pulled apart gets a jog
            ends = {pair for old, new in parts.items() for pair in zip(old, new, strict=True)}
            jogs = sorted((old, new) for old, new in ends if old != new and (old, old) in ends)
            found += filter(places.is_on_borders, jogs)
        return tuple(dict.fromkeys(found))

    def goes(point: Point) -> bool:
        return places.on_edge(to(point)) is not None or places.on_edge(point) is None

    rules = replace(
        carried(replace(rules, blocked=(), required=()), to, goes),
        blocked=followed(rules.blocked, False),
        required=followed(rules.required, True),
    )
    return _following_lanes(rules, moves, before, after) if rules.has_aisles else rules


def _following_lanes(
    rules: Rules, moves: Mapping[Wall, float], before: Layout, after: Layout
) -> Rules:
    """A lane keeps to the middle of its aisle, so it moves half as far as the wall beside it."""
    old, places = (Places(guide_graph(each, replace(rules, ends=()))) for each in (before, after))
    halves = [[(to - w.at) / 2 for w, to in moves.items() if w.axis == axis] for axis in (0, 1)]

    def near(point: Point) -> list[Point]:
        """The point itself comes first, and so wins a tie."""
        xs, ys = ([at, *(shifted(at, by) for by in halves[k])] for k, at in enumerate(point))
        return list(product(xs, ys))

    def still_a_node(point: Point, new: Point) -> bool:
        return old.node_at(point) is not None and places.node_at(new) is not None

    def best_point(point: Point) -> Point:
        fitting = filter(places.on_edge, near(point))
        return max(fitting, key=lambda new: still_a_node(point, new), default=point)

    def best_segment(segment: Segment) -> Segment:
        tried = product(near(segment[0]), near(segment[1]))
        fitting = (new for new in tried if places.is_straight(new) and places.is_on_borders(new))
        # One that overshoots a crossing would apply to the next edge as well.
        return max(
            fitting,
            key=lambda new: sum(map(still_a_node, segment, new)),
            default=segment,
        )

    return replace(
        carried(replace(rules, blocked=(), required=()), best_point),
        blocked=tuple(map(best_segment, rules.blocked)),
        required=tuple(map(best_segment, rules.required)),
    )


def _parts(segment: Segment, moves: Mapping[Wall, float], noise: float) -> Iterator[Segment]:
    """The segment, cut where a wall that it runs along ends."""
    start, stop = sorted(segment)
    cuts = {
        end
        for wall in moves
        if all(abs(point[wall.axis] - wall.at) <= noise for point in segment)
        for end in wall.segment
        if start[1 - wall.axis] + noise < end[1 - wall.axis] < stop[1 - wall.axis] - noise
    }
    return pairwise([start, *sorted(cuts), stop] if cuts else segment)
