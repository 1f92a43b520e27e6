import networkx as nx
import numpy as np
import pytest
from hypothesis import given

from spdp_gui.layout.graph.adjacency import adjacency_matrix, neighbours
from spdp_gui.layout.graph.borders import border_graph
from spdp_gui.layout.graph.outlines import cell_rings, signed_area
from tests.floors import drawn, small_floors, worked_example
from tests.solver.brute import borders


def test_the_worked_example_has_the_papers_numbers_and_lengths():
    graph = border_graph(worked_example())
    fives = [(1, 2), (3, 4), (1, 5), (2, 6), (3, 7), (4, 8), (5, 6), (7, 8), (10, 11)]
    tens = [(2, 3), (5, 9), (7, 10), (8, 11)]
    expected = dict.fromkeys(fives, 5) | dict.fromkeys(tens, 10) | {(9, 10): 15}
    assert {(edge.a + 1, edge.b + 1): edge.length for edge in graph.edges} == expected


def test_nodes_have_degree_two_three_or_four():
    graph = border_graph(drawn("AB CD")).to_networkx()
    assert [degree for _, degree in graph.degree] == [2, 3, 2, 3, 4, 3, 2, 3, 2]
    assert nx.is_planar(graph)


def test_cells_that_meet_at_a_corner_are_not_neighbours():
    graph = border_graph(drawn("AB CD"))
    assert adjacency_matrix(graph).tolist() == [
        [0, 1, 1, 0],
        [1, 0, 0, 1],
        [1, 0, 0, 1],
        [0, 1, 1, 0],
    ]
    assert neighbours(border_graph(drawn("A.B"))) == [set(), set()]


@pytest.mark.parametrize(
    ("picture", "areas"),
    [("AAA A.A AAA", [-1, 9]), ("AA. A.A AAA", [-1, 8]), ("A. .A", [1, 1]), ("AB AA", [3])],
)
def test_a_ring_for_each_piece_and_each_hole(picture, areas):
    assert sorted(map(signed_area, cell_rings(border_graph(drawn(picture)), 0))) == areas


@given(small_floors(6))
def test_the_graph_agrees_with_a_walk_over_the_squares(layout):
    graph = border_graph(layout)
    found = {
        frozenset(graph.segment(e)): {layout.cells[cell].name for cell in edge.cells}
        for e, edge in enumerate(graph.edges)
    }
    walked = borders(layout)
    assert found == {frozenset((a, b)): walked[a][b] for a in walked for b in walked[a]}
    areas = [sum(map(signed_area, cell_rings(graph, k))) for k in range(len(layout.cells))]
    assert np.allclose(areas, layout.areas)
