"""Floors, runs and comparisons for the tests of formats."""

from dataclasses import replace

import pytest
from hypothesis import strategies as st

from spdp_gui.errors import InputError
from spdp_gui.formats import table
from spdp_gui.formats.document import Project, ReadOptions
from spdp_gui.layout.graph.borders import border_graph
from spdp_gui.layout.model import Cell, Unit
from spdp_gui.results.check import check_track
from spdp_gui.results.records import Ending, Options, Result, Run, Status
from tests.floors import small_floors, worked_example

AWKWARD_NAMES = [
    "=SUM(A1)",
    "'=quoted",
    "-1",
    "+49 30",
    "@home",
    'say "hi", twice; or|not',
    "<b>R&D</b>",
    "Küche",
    "Сварка",
    "塗装",
    "100%%u ^J {\\P} \\U+0041",
    "007",
    "1.10",
    "60 m2",
    "Total",
    "x",
    "#1",
    "long " * 70 + "name",
]
PAPER_PATH = [(0, 15), (5, 15), (15, 15), (15, 10), (20, 10)]


@st.composite
def named_floors(draw):
    """Small floors anywhere in the plane, in any unit, with awkward names and any colours."""
    layout = draw(small_floors())
    names = draw(st.permutations(AWKWARD_NAMES))
    cells = tuple(
        Cell(name, f"#{draw(st.integers(0, 0xFFFFFF)):06x}") for name in names[: len(layout.cells)]
    )
    dx, dy = (draw(st.sampled_from([0, -7.3, 1e6 + 0.1])) for _ in "xy")
    xs, ys = (tuple(round(v + d, 6) for v in vs) for vs, d in [(layout.xs, dx), (layout.ys, dy)])
    return replace(layout, xs=xs, ys=ys, cells=cells, unit=draw(st.sampled_from(Unit)))


def borders(layout):
    """What makes two floors the same, whatever their grids: each edge and the names beside it."""
    graph, names = border_graph(layout), [*(cell.name for cell in layout.cells), None]
    return {graph.segment(e): (names[d.left], names[d.right]) for e, d in enumerate(graph.edges)}


def names(opened):
    return [cell.name for cell in opened.project.layout.cells]


def solved(layout=None, points=PAPER_PATH, options=None, origins=()):
    """A project whose run found this path, and proved nothing."""
    layout, options = layout or worked_example(), options or Options()
    graph = border_graph(layout)
    nodes = [graph.points.index(point) for point in points]
    track = check_track(layout, graph, options, nodes, origins)
    result = Result(Status.FEASIBLE, Ending.STOPPED, track, None, 0, 0, 0.0)
    return Project(layout, options, Run(layout, options, (), result))


def read(path, content=None, **options):
    if content is not None:
        path.write_bytes(content.encode() if isinstance(content, str) else content)
    return table.read(path, ReadOptions(**options))


def refusal(path, content=None, **options):
    with pytest.raises(InputError) as caught:
        read(path, content, **options)
    return str(caught.value)


def mutated(content, rng, words):
    """The content with a few stretches cut out, doubled, or replaced by bytes or by `words`."""
    content = bytearray(content)
    for _ in range(rng.randint(1, 3)):
        start = rng.randrange(len(content) + 1)
        stop = start + rng.choice([0, 1, 1, 2, 8, 60])
        new = [b"", rng.randbytes(1), rng.choice(words), rng.choice(words), content[start:stop] * 2]
        content[start:stop] = rng.choice(new)
    return bytes(content)
