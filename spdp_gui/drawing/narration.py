"""A run in a planner's words, for the viewer and for captions. No Qt."""

import math
from collections.abc import Sequence

from spdp_gui.drawing.scene import Scene
from spdp_gui.drawing.story.sentences import ending_text, step_figures, step_sentence
from spdp_gui.layout.model import Layout, Unit
from spdp_gui.layout.rules import Contact, Shape
from spdp_gui.layout.wording import (
    area_unit,
    counted,
    point_text,
    reading_unit,
    segment_text,
)
from spdp_gui.results.records import Ending, Options, Result
from spdp_gui.results.stations import Station
from spdp_gui.results.verdict import forks_text, verdict

CONTACT_WORDS = {Contact.EDGE: "along a border", Contact.NODE: "at a border or a corner"}


def sentence(scene: Scene) -> str:
    """What the scene shows."""
    if scene.iteration:
        return step_sentence(scene, scene.iteration)
    if scene.result:
        return verdict(scene.result, scene.layout.unit)
    return f"A floor of {counted(sum(map(bool, scene.layout.areas)), 'cell')}."


def figures(scene: Scene) -> str:
    """The numbers behind the sentence, or why there is no path."""
    if scene.iteration:
        return step_figures(scene, scene.iteration)
    if scene.reason:
        return scene.reason.text
    if scene.track and not scene.track.edges:
        return "One point touches every cell that needs service."
    if scene.track:
        result = scene.result or scene.run.result
        cut_short = result.ending not in (Ending.PROVEN, Ending.FINISHED) and not result.for_travel
        caveat = " The search ended before a proof." if cut_short else f" {ending_text(scene.run)}"
        if scene.result and scene.result.failure:
            caveat = f" {scene.result.failure}"
        contact = CONTACT_WORDS[scene.options.contact]
        which = "that needs it " if scene.options.rules.skipped else ""
        turns = counted(scene.track.turns, "turn")
        if scene.track.shape == Shape.NETWORK:
            turns += f", {forks_text(scene.track)}"
        return f"It has {turns}, and serves every cell {which}{contact}.{caveat}".strip()
    return scene.result.failure if scene.result else ""


def rules_text(options: Options, unit: Unit) -> str:
    phrases = options.rules.summary(unit)
    return f"Rules: {'; '.join(phrases)}." if phrases else ""


def effort(result: Result, step: str = "round") -> str:
    ending = {Ending.STOPPED: "stopped after", Ending.TIME_LIMIT: "time limit reached after"}
    counts = f"{counted(result.iterations, step)}, {counted(result.cuts, 'cut')}"
    if result.for_travel:
        counts = "Found by a search for less travel"
    return f"{counts}, {ending.get(result.ending, 'in')} {seconds_text(result.seconds)}"


def seconds_text(seconds: float) -> str:
    return f"{seconds:.{2 if seconds < 1 else 1 if seconds < 100 else 0}f} s"


def decimals(layout: Layout, factor: float = 1.0) -> int:
    """How many a table of this floor's lengths needs: down to about a thousandth of its side."""
    return max(0, 3 - math.floor(math.log10(factor * _side(layout))))


def length_column(lengths: Sequence[float], layout: Layout) -> list[str]:
    """All in one unit, which suits the longest."""
    unit, factor = reading_unit(max(lengths, default=0), layout.unit)
    texts = column([factor * length for length in lengths], decimals(layout, factor))
    return [f"{text} {unit}" for text in texts]


def area_column(layout: Layout) -> list[str]:
    unit, factor = area_unit(_side(layout) ** 2, layout.unit)
    most = max(0, 2 * decimals(layout, math.sqrt(factor)) - 3)
    return [f"{text} {unit}²" for text in column([factor * a for a in layout.areas], most)]


def column(values: Sequence[float], most: int) -> list[str]:
    """The numbers with equally many decimals: as few as they need, up to `most`."""
    places = next(n for n in range(most + 1) if all(round(v, n) == round(v, most) for v in values))
    return [f"{value:.{places}f}" for value in values]


def station_place(layout: Layout, station: Station, places: int) -> str:
    drawn = map(layout.to_drawing, station.segment or [station.point])
    points = [(round(x, places), round(y, places)) for x, y in drawn]
    if station.segment:
        return f"border {segment_text((points[0], points[1]))}"
    return f"point {point_text(points[0])}"


def _side(layout: Layout) -> float:
    left, bottom, right, top = layout.bounds
    return max(right - left, top - bottom)
