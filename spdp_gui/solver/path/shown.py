"""Cuts as the viewer shows them: on the border graph, with their rows in the paper's notation."""

from collections.abc import Iterable, Mapping, Sequence

from spdp_gui.layout.graph.borders import BorderGraph
from spdp_gui.layout.graph.outlines import enclosed_cells
from spdp_gui.results.records import Cut, CutKind
from spdp_gui.results.track import walk
from spdp_gui.solver.instance import Instance
from spdp_gui.solver.path.separation import Region

_MOST_NODES_LISTED = 24


def subtour_cut(graph: BorderGraph, edges: Sequence[int], row: str = "") -> Cut:
    """The row is the paper's relation (5), unless another is given."""
    row = row or f"{_sum(graph, dict.fromkeys(edges, 1))} ≤ {len(edges) - 1}"
    nodes = tuple(walk(graph, edges)[0][:-1])
    return Cut(CutKind.SUBTOUR, nodes, tuple(sorted(edges)), enclosed_cells(graph, edges), row)


def region_cut(
    graph: BorderGraph, instance: Instance, region: Region, cycles: Sequence[list[int]]
) -> Cut:
    """A region that is just one of the solution's `cycles` is shown as that closed loop."""
    inner = (link for link in instance.links if {link.a, link.b} <= region.nodes)
    nodes = region.nodes | {k for link in inner for e in link.edges for k in graph.edges[e][:2]}
    crossing = [
        next(e for e in instance.links[link].edges if not nodes.isdisjoint(graph.edges[e][:2]))
        for link in region.crossing(instance)
    ]
    outside = [instance.links[link].edges[0] for link in region.outside]
    terms = _sum(graph, dict.fromkeys(crossing, 1) | dict.fromkeys(outside, 2))
    left = " + ".join(filter(None, [terms, "2 r(S)" if instance.loop else "v(S)"]))
    right = "2" if region.node is None else f"2 y({region.node + 1})"
    row = f"{left} ≥ {right}, with S = {_node_set(nodes)}"
    for cycle in cycles:
        if instance.nodes_on(cycle) == region.nodes:
            return subtour_cut(graph, instance.edges_on(cycle), row)
    return Cut(
        CutKind.CELL if region.node is None else CutKind.NODE,
        tuple(sorted(nodes)),
        tuple(sorted(crossing)),
        graph.cells_within(nodes),
        row,
    )


def _sum(graph: BorderGraph, coefficients: Mapping[int, int]) -> str:
    return " + ".join(
        f"{'' if c == 1 else f'{c} '}x({graph.edges[e].a + 1},{graph.edges[e].b + 1})"
        for e, c in sorted(coefficients.items())
    )


def _node_set(nodes: Iterable[int]) -> str:
    numbers = [str(node + 1) for node in sorted(nodes)]
    if len(numbers) > _MOST_NODES_LISTED:
        return f"{{{', '.join(numbers[:_MOST_NODES_LISTED])}, …}} ({len(numbers)} nodes)"
    return f"{{{', '.join(numbers)}}}"
