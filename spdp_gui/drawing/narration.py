"""A run in a planner's words, for the viewer and for captions. No Qt."""

import math
from collections.abc import Iterable, Sequence

from spdp_gui.drawing.scene import Scene
from spdp_gui.layout.graph.borders import BorderGraph
from spdp_gui.layout.model import Layout, Unit
from spdp_gui.layout.rules import Contact, Shape
from spdp_gui.layout.wording import (
    counted,
    length_text,
    listed,
    point_text,
    reading_unit,
    segment_text,
)
from spdp_gui.results.records import Cut, CutKind, Ending, Iteration, Options, Phase, Result
from spdp_gui.results.stations import Station
from spdp_gui.results.verdict import gap_text, verdict

CONTACT_WORDS = {Contact.EDGE: "along a border", Contact.NODE: "at a border or a corner"}


def sentence(scene: Scene) -> str:
    """What the scene shows."""
    if scene.iteration:
        return _step_sentence(scene, scene.iteration)
    if scene.result:
        return verdict(scene.result, scene.layout.unit)
    return f"A floor of {counted(sum(map(bool, scene.layout.areas)), 'cell')}."


def figures(scene: Scene) -> str:
    """The numbers behind the sentence, or why there is no path."""
    if scene.iteration:
        return standing(scene.iteration, scene.layout.unit)
    if scene.reason:
        return scene.reason.text
    if scene.track and not scene.track.edges:
        return "One point touches every cell that needs service."
    if scene.track:
        cut_short = scene.result is not None and scene.result.ending != Ending.PROVEN
        caveat = " The search ended before a proof." if cut_short else ""
        contact = CONTACT_WORDS[scene.options.contact]
        which = "that needs it " if scene.options.rules.skipped else ""
        turns = counted(scene.track.turns, "turn")
        return f"It has {turns}, and serves every cell {which}{contact}.{caveat}"
    return scene.result.failure if scene.result else ""


def standing(step: Iteration, unit: Unit) -> str:
    """The best path so far with its gap, or else the bound."""
    if step.best and step.lower_bound and step.lower_bound >= step.best.length:
        return f"Best so far: {length_text(step.best.length, unit)}, which meets the lower bound."
    if step.best:
        gap = gap_text(step.best.length, step.lower_bound)
        return f"Best so far: {length_text(step.best.length, unit)}, {gap}."
    if step.lower_bound:
        return f"No path yet; none can be shorter than {length_text(step.lower_bound, unit)}."
    return "No path yet."


def rules_text(options: Options, unit: Unit) -> str:
    phrases = options.rules.summary(unit)
    return f"Rules: {'; '.join(phrases)}." if phrases else ""


def effort(result: Result) -> str:
    ending = {Ending.STOPPED: "stopped after", Ending.TIME_LIMIT: "time limit reached after"}
    counts = f"{counted(result.iterations, 'round')}, {counted(result.cuts, 'cut')}"
    return f"{counts}, {ending.get(result.ending, 'in')} {seconds_text(result.seconds)}"


def seconds_text(seconds: float) -> str:
    return f"{seconds:.{2 if seconds < 1 else 1 if seconds < 100 else 0}f} s"


def cut_title(layout: Layout, graph: BorderGraph, cut: Cut) -> str:
    if cut.kind == CutKind.SUBTOUR:
        return f"Closed loop round {_enclosed(layout, [cut])}"
    touched = (c for k in cut.nodes for e in graph.incident[k] for c in graph.edges[e].cells)
    return f"Area {'round' if cut.cells else 'beside'} {_names(layout, cut.cells or touched)}"


def decimals(layout: Layout, factor: float = 1.0) -> int:
    """How many a table of this floor's lengths needs: down to about a thousandth of its side."""
    return max(0, 3 - math.floor(math.log10(factor * _side(layout))))


def length_column(lengths: Sequence[float], layout: Layout) -> list[str]:
    """All in one unit, which suits the longest."""
    unit, factor = reading_unit(max(lengths, default=0), layout.unit)
    texts = column([factor * length for length in lengths], decimals(layout, factor))
    return [f"{text} {unit}" for text in texts]


def area_column(layout: Layout) -> list[str]:
    unit, factor = reading_unit(_side(layout), layout.unit)
    most = max(0, 2 * decimals(layout, factor) - 3)
    return [f"{text} {unit}²" for text in column([factor**2 * a for a in layout.areas], most)]


def column(values: Sequence[float], most: int) -> list[str]:
    """The numbers with equally many decimals: as few as they need, up to `most`."""
    places = next(n for n in range(most + 1) if all(round(v, n) == round(v, most) for v in values))
    return [f"{value:.{places}f}" for value in values]


def station_place(station: Station, places: int) -> str:
    points = [(round(x, places), round(y, places)) for x, y in station.segment or [station.point]]
    if station.segment:
        return f"border {segment_text((points[0], points[1]))}"
    return f"point {point_text(points[0])}"


def _side(layout: Layout) -> float:
    left, bottom, right, top = layout.bounds
    return max(right - left, top - bottom)


def _step_sentence(scene: Scene, step: Iteration) -> str:
    shape = scene.options.rules.shape
    if step.cuts and all(cut.kind == CutKind.SUBTOUR for cut in step.cuts):
        return _loops_sentence(scene.layout, step, shape)
    if step.cuts:
        return _regions_sentence(scene, step, shape)
    if step.best and not scene.best_behind:
        length = length_text(step.best.length, scene.layout.unit)
        if step.phase == Phase.HEURISTIC:
            return f"A quick search finds a {shape} of {length}."
        return f"The chosen borders form one {shape} of {length}, with nothing to rule out."
    if step.phase == Phase.RELAXATION:
        return "This draft, which may use borders in part, leaves no area to join up."
    return f"This round finds no shorter {shape}."


def _loops_sentence(layout: Layout, step: Iteration, shape: Shape) -> str:
    cells, count = _enclosed(layout, step.cuts), len(step.cuts)
    if count == 1:
        fault = "misses some cells" if shape == Shape.LOOP else "is cut off from the path"
        return f"A closed loop round {cells} {fault}, so it is ruled out."
    fault = "do not join into one" if shape == Shape.LOOP else "are cut off from the path"
    return f"{count} closed loops, round {cells}, {fault}, so they are ruled out."


def _regions_sentence(scene: Scene, step: Iteration, shape: Shape) -> str:
    cells, count = (
        _names(scene.layout, scene.cuts[0].cells, 3),
        max(step.rows_added, len(step.cuts)),
    )
    where = f"The area round {cells}" if cells else "One area"
    if count > 1:
        where += f", like {counted(count - 1, 'other')},"
    return f"{where} is not fully joined to the {shape}, so the next draft must lead into it."


def _enclosed(layout: Layout, cuts: Iterable[Cut]) -> str:
    return _names(layout, (c for cut in cuts for c in cut.cells)) or "an empty part of the floor"


def _names(layout: Layout, cells: Iterable[int], most: int = 4) -> str:
    """Bare numbers read badly in a sentence, so they get the word “cell”."""
    names = [layout.cells[cell].name for cell in dict.fromkeys(cells)]
    if names and all(name.isdigit() for name in names):
        return f"{'cell' if len(names) == 1 else 'cells'} {listed(names, most)}"
    return listed(names, most)
