import random
from contextlib import suppress
from dataclasses import replace

from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from spdp_gui import solve, with_drafts
from spdp_gui.errors import InputError
from spdp_gui.formats import table
from spdp_gui.formats.document import Project
from spdp_gui.layout.edits import cells as edits
from spdp_gui.layout.edits import pairs, pasting, resizing
from spdp_gui.layout.edits import rules as rule_edits
from spdp_gui.layout.edits.draft import Draft
from spdp_gui.layout.edits.floating import Floating
from spdp_gui.layout.edits.walls import wall_moved
from spdp_gui.layout.graph.borders import border_graph
from spdp_gui.layout.graph.walls import wall_along
from spdp_gui.layout.model import EMPTY, Unit
from spdp_gui.layout.underlay import Underlay
from spdp_gui.ui.document import Document
from tests.floors import drawn, small_floors, worked_example


def possible_edits(plan, rng):
    layout, rules, graph = plan.layout, plan.rules, border_graph(plan.layout)
    left, bottom, right, top = layout.bounds
    step = (right - left) / 4
    square, other = (tuple(map(rng.randrange, layout.grid.shape)) for _ in range(2))
    draft = Draft(layout, rng.choice([None, EMPTY, *range(len(layout.cells))]))
    rng.choice([lambda: draft.stroke(square, other, 1), lambda: draft.fill(square)])()
    floors = [
        draft.finished,
        lambda: resizing.with_line(layout, True, rng.uniform(left, right)),
        lambda: resizing.with_bounds(layout, (left - step, bottom, right, top + step)),
        lambda: resizing.with_square_size(layout, step, layout.bounds),
    ]
    block = drawn("XY", (0, step, 2 * step), (0, step))
    x, y = rng.uniform(left - step, right), rng.uniform(bottom - step, top)
    box = x, y, x + rng.uniform(0, step), y + step
    yield lambda: pasting.joined(plan, block, (right, top)).plan()
    yield lambda: pasting.rectangle(plan, rng.choice("XZ"), box).plan()
    yield from (lambda floor=floor: replace(plan, layout=floor()) for floor in floors)
    yield lambda: resizing.in_unit(plan, rng.choice(list(Unit)), rng.random() < 0.5)
    yield lambda: replace(plan, underlay=Underlay(layout.bounds, lines=(((0, 0), (1, 1)),)))
    if graph.edges:
        cell = rng.randrange(len(layout.cells))
        edge, kind = rng.randrange(len(graph.edges)), rng.choice(["blocked", "required", None])
        yield lambda: edits.renamed(plan, cell, rng.choice(["<b>x</b>", "=1", "Сварка", "X"]))
        yield lambda: edits.recolored(plan, cell, "#010203")
        yield lambda: edits.deleted(plan, cell)
        yield lambda: edits.split(plan, cell)
        yield from changes_of_shape(plan, graph, edge, box, rng)
        for changed in (
            rule_edits.with_edges(graph, rules, {edge}, kind),
            rule_edits.with_end_toggled(graph, rules, rng.choice(graph.points)),
            rule_edits.with_service(rules, layout.cells[cell].name, False),
            replace(rules, aisle_cells=(layout.cells[cell].name,)),
        ):
            yield lambda changed=changed: replace(plan, rules=changed)


def changes_of_shape(plan, graph, edge, box, rng):
    wall, cell = wall_along(graph, edge, rng.random() < 0.7), graph.edges[edge].cells[0]
    other = rng.choice(rng.choice(graph.edges).cells)
    step, axis = box[3] - box[1], rng.randrange(2)

    def whole():
        return Floating.lifted(plan, plan.layout.grid == cell)

    def held():
        return (axis and Floating.framed(plan, box)) or whole()

    yield lambda: wall_moved(plan, wall, wall.at + rng.uniform(-step, step))
    yield lambda: held().moved((step, -step)).plan()
    yield lambda: whole().placed(box).plan()
    yield lambda: held().removed()
    yield lambda: pasting.pasted(*reversed(pasting.cut_out(held())), box[:2]).plan()
    yield lambda: pasting.on_free_floor(
        pasting.pasted(plan, pasting.copied(held()), box[:2])
    ).plan()
    yield lambda: pairs.divided(plan, cell, axis, rng.uniform(*whole().box[axis::2]))
    if other != cell:
        yield lambda: pairs.swapped(plan, cell, other)
        yield lambda: pairs.merged(plan, [cell, other])


@settings(max_examples=60, suppress_health_check=list(HealthCheck))
@given(small_floors(), st.integers(0, 2**32))
def test_any_run_of_edits_undoes_redoes_and_survives_save_and_open(tmp_path, layout, seed):
    rng, document = random.Random(seed), Document(Project(layout))
    history = [document.project]
    for _ in range(12):
        with suppress(InputError):
            plan = rng.choice(list(possible_edits(document.plan, rng)))()
            document.edit(plan, "")
            assert document.plan == plan
        history[document.undo_stack.index() :] = [document.project]
        assert {*document.rules.skipped, *document.rules.aisle_cells} <= {
            cell.name for cell in document.layout.cells
        }

    table.write_layout(tmp_path / "floor.spdp", document.project)
    assert table.read(tmp_path / "floor.spdp").project == document.project
    for index in [*reversed(range(len(history))), *range(len(history))]:
        document.undo_stack.setIndex(index)
        assert document.project == history[index]
        assert document.graph == border_graph(history[index].layout)
        assert document.modified == (index > 0)


def test_drafts_that_arrive_after_a_save_leave_the_project_saved(qapp, tmp_path):
    run = solve(worked_example())
    document = Document()
    document.replace(Project(run.layout, run.options, run), tmp_path / "a.spdp")
    document.set_run(with_drafts(run))
    assert document.run.drafts
    assert not document.modified
    document.set_run(solve(worked_example()))
    assert document.modified
