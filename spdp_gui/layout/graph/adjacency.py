"""Which cells share a border. Cells that only meet at a corner are not neighbours."""

import numpy as np
from numpy.typing import NDArray

from spdp_gui.layout.graph.borders import BorderGraph


def neighbours(graph: BorderGraph) -> list[set[int]]:
    return [
        {other for e in edges for other in graph.edges[e].cells} - {cell}
        for cell, edges in enumerate(graph.cell_edges)
    ]


def adjacency_matrix(graph: BorderGraph) -> NDArray[np.bool_]:
    matrix = np.zeros((graph.cell_count, graph.cell_count), bool)
    for cell, others in enumerate(neighbours(graph)):
        matrix[cell, list(others)] = True
    return matrix
