"""A track that already passes a pinned station need not be solved for again."""

from contextlib import suppress
from dataclasses import replace

from spdp_gui.layout.graph.places import Places
from spdp_gui.layout.rules import Rules
from spdp_gui.results.check import TrackError, check_track
from spdp_gui.results.records import Ending, Run, Status
from spdp_gui.results.track import walk


def repinned(run: Run, rules: Rules) -> Run | None:
    """The run's track under rules that differ only in their pins, if it passes the check.

    A proof holds on if pins are only added, at nodes. One in mid-edge makes a new node, at which
    a shorter track might end.
    """
    old, result = run.options.rules, run.result
    if not (result.track and result.track.edges) or replace(old, pins=rules.pins) != rules:
        return None
    new = Run(run.layout, replace(run.options, rules=rules))
    if new.graph != run.graph or not set(old.pins) <= set(rules.pins):
        result = replace(result, status=Status.FEASIBLE, ending=Ending.FINISHED, lower_bound=None)
    places, track = Places(new.graph), run.result.track
    assert track
    edges = {edge for leg in track.legs for edge in places.edges_along(leg)}
    with suppress(TrackError):
        steps = walk(new.graph, edges, places.node_at(track.points[0]))
        track = check_track(new.layout, new.graph, new.options, *steps)
        return replace(new, result=replace(result, track=track))
    return None
