import pytest

from spdp_gui.errors import InputError
from spdp_gui.layout.checks import find_problems
from spdp_gui.layout.generate import random_layout
from spdp_gui.layout.graph.adjacency import neighbours
from spdp_gui.layout.graph.borders import border_graph
from spdp_gui.layout.graph.outlines import cell_rings
from spdp_gui.layout.rules import Rules


@pytest.mark.parametrize("cells", [1, 2, 3, 7, 20, 45, 300])
def test_a_random_floor_is_full_and_sound(cells):
    for seed in range(8):
        layout = random_layout(cells, seed)
        graph = border_graph(layout)
        assert len(layout.cells) == cells
        assert layout.grid.min() == 0
        assert find_problems(layout, graph, Rules()) == []
        for cell, others in zip(layout.cells, neighbours(graph), strict=True):
            assert cell.color not in {layout.cells[other].color for other in others}
        if cells >= 20:
            assert any(len(cell_rings(graph, k)[0]) > 4 for k in range(cells))


def test_the_seed_decides_the_floor():
    assert random_layout(20, 1) == random_layout(20, 1) != random_layout(20, 2)


@pytest.mark.parametrize("cells", [0, 5001])
def test_a_count_past_the_limits_is_refused(cells):
    with pytest.raises(InputError, match="from 1 to 5,000"):
        random_layout(cells, 0)
