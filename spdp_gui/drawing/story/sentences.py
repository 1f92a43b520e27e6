"""What a step shows and what its cuts are called, in a planner's words."""

from collections import Counter
from collections.abc import Iterable

from spdp_gui.drawing.scene import Scene
from spdp_gui.drawing.story.faults import Faults
from spdp_gui.layout.graph.borders import BorderGraph
from spdp_gui.layout.model import Layout
from spdp_gui.layout.rules import Shape
from spdp_gui.layout.wording import counted, length_text, listed
from spdp_gui.results.records import Cut, CutKind, Iteration, Phase, Run, Status
from spdp_gui.results.verdict import standing
from spdp_gui.travel.wording import hourly


def step_sentence(scene: Scene, step: Iteration) -> str:
    shape, faults = scene.options.rules.shape, scene.faults
    if step.best and step.travel is not None:
        unit = scene.layout.unit
        return (
            f"The search for less travel gets it down to {hourly(unit, step.travel)}, "
            f"on {length_text(step.best.length, unit)} of track."
        )
    if scene.folded:
        return _fold_sentence(scene, step)
    if faults is None:
        return f"This round finds no {'shorter ' * bool(step.best)}{shape}."
    if scene.picked is not None and scene.cuts[scene.picked].kind != CutKind.SUBTOUR:
        title = cut_titles(scene)[scene.picked]
        return f"{title}: this draft joins it too weakly, so the next must lead into it."
    if scene.cuts and all(cut.kind == CutKind.SUBTOUR for cut in scene.cuts):
        return _loops_sentence(scene, shape)
    if step.cuts or faults.in_part or faults.can_be_seen:
        return _fault_sentence(scene, faults)
    length = _length(scene, step)
    if step.phase == Phase.HEURISTIC:
        return f"A quick search finds a {shape} of {length}."
    if scene.paper_draft == 1:
        return f"The first draft is already one {shape} of {length}: there is nothing to cut."
    return f"This draft is one {shape} of {length}: there is nothing left to cut."


def step_figures(scene: Scene, step: Iteration) -> str:
    unit, shape = scene.layout.unit, scene.options.rules.shape
    if scene.paper_draft and scene.faults:
        return (
            f"Draft {scene.paper_draft} of the paper's method. "
            f"It is {_length(scene, step)} in all, and no {shape} can be shorter."
        )
    parts = []
    if step.cuts and not scene.folded:
        count = max(step.rows_added, len(step.cuts))
        parts.append(f"{counted(count, 'cut')} {'rules' if count == 1 else 'rule'} it out.")
    if scene.faults and scene.faults.in_part and not scene.shows_parts:
        parts.insert(0, "Borders that it uses less than half are left out.")
    if step.cuts and step.lower_bound and not (scene.folded or scene.every_round):
        parts.append(f"No {shape} can be shorter than {length_text(step.lower_bound, unit)}.")
    else:
        parts.append(standing(step, unit, shape))
    return " ".join(parts)


def ending_text(run: Run) -> str:
    """How the result relates to the last step that was shown."""
    track, paper = run.result.track, run.second_proof
    if not track or run.result.status != Status.OPTIMAL:
        return ""
    last = run.iterations[-1].best if run.iterations else None
    same = not last or set(last.edges) == set(track.edges)
    fewer = last.turns - track.turns if last else 0
    turns = f", with {counted(fewer, 'turn')} more" * (fewer > 0)
    if paper is None or not run.drafts:
        bound = run.iterations[-1].lower_bound if run.iterations else None
        gap_left = bound is not None and bound < track.length * (1 - 1e-6)
        closing = "A last, exhaustive search found none shorter. " * gap_left
        other = f"The {track.shape} found first is equally short{turns}." * (not same)
        return (closing + other).strip()
    if paper.status != Status.OPTIMAL:
        return "Fast found and proved it; the paper's method did not get this far."
    ending = f"the same {track.shape}" if same else f"an equally short {track.shape}{turns}"
    return f"Fast found it; the paper's method ends on {ending}."


def cut_titles(scene: Scene) -> list[str]:
    """No two are alike: where areas hold the same cells, the larger says how far it reaches."""
    layout, graph = scene.layout, scene.run.graph
    titles, seen, reach = [], Counter[str](), dict[str, list[int]]()
    for cut in scene.cuts:
        touched = _cells_at(graph, cut.nodes)
        title = _cut_title(layout, cut, touched)
        if further := [cell for cell in touched if cell not in reach.setdefault(title, touched)]:
            title += f", out to {_names(layout, further, 2)}"
        if seen[title]:
            title += f", with {counted(len(cut.nodes), 'node')}"
        seen[title] += 1
        titles.append(f"{title}, shape {seen[title]}" if seen[title] > 1 else title)
    return titles


def _cut_title(layout: Layout, cut: Cut, touched: list[int]) -> str:
    if cut.kind == CutKind.SUBTOUR:
        return f"Closed loop round {_enclosed(layout, cut.cells)}"
    if cut.cells:
        return f"Area round {_names(layout, cut.cells)}"
    return f"{'Corner' if len(cut.nodes) == 1 else 'Borders'} of {_names(layout, touched)}"


def _fold_sentence(scene: Scene, step: Iteration) -> str:
    unit, shape = scene.layout.unit, scene.options.rules.shape
    count = sum(each.phase != Phase.HEURISTIC for each in scene.folded)
    search = (
        step.best and f"A quick search finds a {shape} of {length_text(step.best.length, unit)}"
    )
    if not count:
        return f"{search}."
    rounds, s = counted(count, "more round" if scene.number > 1 else "round"), "s" * (count == 1)
    if not step.lower_bound:
        return f"{rounds} find{s} no {shape}."
    tighten = f"{rounds} tighten{s} the lower bound to {length_text(step.lower_bound, unit)}."
    if not step.best:
        return tighten
    finder = next(each for each in scene.run.iterations if each.best == step.best)
    if finder.phase == Phase.HEURISTIC and step.lower_bound >= step.best.length:
        return f"{search}, and {rounds} prove{s} that none is shorter."
    if finder.phase == Phase.HEURISTIC:
        return f"{search}, and {tighten}"
    return f"{rounds} lead{s} to one {shape} of {length_text(step.best.length, unit)}."


def _loops_sentence(scene: Scene, shape: Shape) -> str:
    cells = _enclosed(scene.layout, [cell for cut in scene.cuts for cell in cut.cells])
    if (count := len(scene.cuts)) == 1:
        fault = "misses some cells" if shape == Shape.LOOP else "is cut off from the path"
        return f"A closed loop round {cells} {fault}, so it is ruled out."
    fault = "do not join into one" if shape == Shape.LOOP else "are cut off from the path"
    return f"{count} closed loops, round {cells}, {fault}, so they are ruled out."


def _fault_sentence(scene: Scene, faults: Faults) -> str:
    layout, graph, count = scene.layout, scene.run.graph, len(faults.pieces)
    inside = [cell for cells in faults.enclosed for cell in cells]
    loop = f"closes on itself round {_names(layout, inside, 3)}"
    if count > 1 and inside:
        return f"This draft falls into {count} pieces, and {loop}."
    if count > 1:
        beside = [cell for piece in faults.pieces[1:] for cell in _most_beside(graph, piece.edges)]
        strays = "the one" if count == 2 else "those"
        where = f"{strays} by {_names(layout, beside, 3)} {'is' if count == 2 else 'are'}"
        return f"This draft falls into {count} pieces: {where} cut off from the longest."
    if inside:
        return f"This draft {loop}."
    if faults.forks:
        places = counted(len(faults.forks), "place")
        return f"This draft forks in {places}, which a {scene.options.rules.shape} may not."
    if faults.unserved:
        return f"This draft does not reach {_names(layout, faults.unserved, 3)}."
    if faults.in_part:
        return "This draft hangs together, but uses some borders only in part."
    return "This draft hangs together, but does not keep every rule."


def _length(scene: Scene, step: Iteration) -> str:
    edges = scene.run.graph.edges
    return length_text(sum(edges[e].length for e, _ in step.edge_values), scene.layout.unit)


def _most_beside(graph: BorderGraph, edges: Iterable[int]) -> list[int]:
    """The one cell that these edges run along the furthest, if they run along any."""
    lengths: dict[int, float] = {}
    for e in edges:
        for cell in graph.edges[e].cells:
            lengths[cell] = lengths.get(cell, 0) + graph.edges[e].length
    return sorted(lengths, key=lengths.__getitem__)[-1:]


def _cells_at(graph: BorderGraph, nodes: Iterable[int]) -> list[int]:
    return sorted({c for node in nodes for e in graph.incident[node] for c in graph.edges[e].cells})


def _enclosed(layout: Layout, cells: Iterable[int]) -> str:
    return _names(layout, cells) or "an empty part of the floor"


def _names(layout: Layout, cells: Iterable[int], most: int = 4) -> str:
    """Bare numbers read badly in a sentence, so they get the word “cell”."""
    names = [layout.cells[cell].name for cell in dict.fromkeys(cells)]
    if names and all(name.isdigit() for name in names):
        return f"{'cell' if len(names) == 1 else 'cells'} {listed(names, most)}"
    return listed(names, most)
