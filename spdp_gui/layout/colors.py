"""Default cell colours: pale, so that labels, paths and subtours stand out on them."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import replace

from spdp_gui.layout.graph.adjacency import neighbours
from spdp_gui.layout.graph.borders import border_graph
from spdp_gui.layout.model import Layout

PALETTE = (
    "#c6dbef",
    "#fde3c2",
    "#cfe8cf",
    "#e3d5ee",
    "#faf0bb",
    "#c4e6e4",
    "#f6d3d6",
    "#e2dccb",
    "#d3d8f5",
    "#e3edbf",
    "#f5d8ec",
    "#d5dde2",
)


def pick_color(beside: Iterable[str], turn: int) -> str:
    """The palette colour least used `beside` a cell; ties go round the palette by `turn`."""
    used = Counter(beside)
    first = turn % len(PALETTE)
    return min(PALETTE[first:] + PALETTE[:first], key=used.__getitem__)


def with_default_colors(layout: Layout) -> Layout:
    """The same floor, with neighbouring cells in different colours."""
    around = neighbours(border_graph(layout))
    chosen: dict[int, str] = {}
    for cell in sorted(range(len(around)), key=lambda cell: -len(around[cell])):
        chosen[cell] = pick_color((chosen[n] for n in around[cell] if n in chosen), cell)
    cells = tuple(replace(cell, color=chosen[k]) for k, cell in enumerate(layout.cells))
    return replace(layout, cells=cells)
