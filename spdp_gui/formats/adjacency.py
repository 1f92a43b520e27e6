"""The adjacency matrix as a table: 1 where two cells share a border."""

from pathlib import Path

from spdp_gui.formats.sheets.storage import write_rows
from spdp_gui.layout.graph.adjacency import adjacency_matrix
from spdp_gui.layout.graph.borders import border_graph
from spdp_gui.layout.model import Layout


def write_matrix(layout: Layout, path: Path) -> None:
    names = [cell.name for cell in layout.cells]
    matrix = adjacency_matrix(border_graph(layout)).astype(int).tolist()
    rows = [[name, *row] for name, row in zip(names, matrix, strict=True)]
    write_rows([["", *names], *rows], path, "Adjacency")
