from dataclasses import replace

import pytest

from spdp_gui.assets import EXAMPLES
from spdp_gui.formats.table import read
from spdp_gui.layout.graph.borders import border_graph
from spdp_gui.results.records import Algorithm, CutKind, Options, Phase, Status
from spdp_gui.solver.instance import build_instance
from spdp_gui.solver.paper import model_rows, solve_as_published
from spdp_gui.solver.path.shown import subtour_cut
from tests.floors import drawn, worked_example
from tests.solver.brute import new_incumbent, solved

PAPERS = [Algorithm.TREE, Algorithm.VIRTUAL_NODE]


@pytest.mark.parametrize("algorithm", Algorithm)
@pytest.mark.parametrize(("contact", "length"), [("edge", 25), ("node", 15)])
def test_the_worked_example(algorithm, contact, length):
    result, _ = solved(worked_example(), Options(algorithm, contact))
    assert (result.status, result.length) == (Status.OPTIMAL, length)


@pytest.mark.parametrize("algorithm", PAPERS)
def test_the_worked_examples_two_cuts(algorithm):
    """Its three solutions tie at 25, so the paper's order is restored with a slight surcharge."""
    layout, options = worked_example(), Options(algorithm)
    incumbent, records = new_incumbent(layout, options)
    instance = build_instance(layout, incumbent.graph, options)
    edge = incumbent.graph.edge_between
    instance.costs[edge(1, 2)] += 0.002
    instance.costs[edge(2, 3)] += 0.001
    solve_as_published(instance, incumbent)
    assert [[(cut.row, cut.cells) for cut in record.cuts] for record in records] == [
        [("x(1,2) + x(1,5) + x(2,6) + x(5,6) ≤ 3", (0,))],
        [("x(3,4) + x(3,7) + x(4,8) + x(7,8) ≤ 3", (2,))],
        [],
    ]
    assert [node + 1 for node in incumbent.best.nodes] == [6, 2, 3, 7, 8]


@pytest.mark.parametrize("algorithm", PAPERS)
def test_the_models_have_a_row_for_each_node_and_cell_and_one_more(algorithm):
    layout = worked_example()
    instance = build_instance(layout, border_graph(layout), Options())
    assert len(model_rows(instance, algorithm)) == 11 + 4 + 1


def test_a_subtour_encloses_the_cells_inside_it_islands_too():
    graph = border_graph(drawn("AAAC ABAC AAAC"))
    outline = [e for e in graph.cell_edges[0] if 1 not in graph.edges[e].cells]
    assert subtour_cut(graph, outline).cells == (0, 1)


@pytest.mark.parametrize("algorithm", PAPERS)
def test_the_factory_shows_subtours_for_several_iterations(algorithm):
    layout = read(EXAMPLES / "factory.csv").project.layout
    result, records = solved(layout, Options(algorithm))
    assert len(records) >= 5
    assert all(record.phase == Phase.INTEGER for record in records)
    assert all(record.cuts[0].kind == CutKind.SUBTOUR for record in records[:-1])
    assert (result.iterations, result.cuts) == (len(records), sum(len(r.cuts) for r in records))
    assert result.length == solved(layout, replace(Options(), algorithm="fast"))[0].length
