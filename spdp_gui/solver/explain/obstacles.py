"""Shapes of a floor that rule out every track, whatever the rules on single borders and ends."""

from itertools import chain

import networkx as nx

from spdp_gui.layout.graph.borders import BorderGraph
from spdp_gui.layout.graph.gaps import cells_off_aisles, needed_aisle_width, separate_groups
from spdp_gui.layout.model import EMPTY, Layout
from spdp_gui.layout.rules import Contact, Shape
from spdp_gui.layout.wording import length_text, listed
from spdp_gui.results.records import Options, Reason, ReasonKind

Obstacle = tuple[Reason, list[list[int]]]
"""A reason, and groups of cells without which it might be gone."""


def find_obstacle(layout: Layout, graph: BorderGraph, options: Options) -> Obstacle | None:
    floor = _Floor(layout, graph, options)
    found = floor.separate_buildings() or floor.off_the_aisles() or floor.enclosed_cells()
    return found or (None if options.rules.shape == Shape.NETWORK else floor.dead_ends())


class _Floor:
    def __init__(self, layout: Layout, graph: BorderGraph, options: Options) -> None:
        self._layout, self._graph, self._contact = layout, graph, options.contact
        self._rules = options.rules
        self._borders = graph.to_networkx()
        self._needed = {k: set(graph.cell_nodes[k]) for k in options.rules.cells_to_serve(layout)}

    def separate_buildings(self) -> Obstacle | None:
        buildings = separate_groups(self._graph, list(self._needed))
        if len(buildings) < 2:
            return None
        apart = list(chain(*buildings[1:]))
        fault = f"The floor is {len(buildings)} separate buildings"
        if width := needed_aisle_width(self._layout, self._rules):
            gaps = length_text(width, self._layout.unit)
            fault = f"Gaps of up to {gaps} split the floor into {len(buildings)} pieces"
        text = f"{fault}: no border leads from {self._names(buildings[0])} to {self._names(apart)}."
        return Reason(ReasonKind.SEPARATE, text, tuple(apart)), [apart]

    def off_the_aisles(self) -> Obstacle | None:
        lanes = [self._graph.edges[e] for e in self._graph.lanes]
        cells = cells_off_aisles(self._graph, list(self._needed))
        if self._contact == Contact.NODE:
            nodes = {node for lane in lanes for node in lane[:2]}
            cells = [cell for cell in cells if nodes.isdisjoint(self._needed[cell])]
        if not (cells and self._rules.aisles_only):
            return None
        text = f"{self._names(cells, 12)} {'fronts' if len(cells) == 1 else 'front'} no aisle."
        return Reason(ReasonKind.NO_AISLE, text, tuple(cells)), [cells]

    def enclosed_cells(self) -> Obstacle | None:
        for nodes in sorted(nx.connected_components(self._borders), key=len):
            top_edge = self._graph.edges[self._graph.incident[min(nodes)][0]]
            inner = [cell for cell in self._within(nodes) if cell != top_edge.left]
            beyond = [cell for cell, own in self._needed.items() if own.isdisjoint(nodes)]
            if top_edge.left != EMPTY and inner and beyond:
                text = (
                    f"{self._names(inner)} {'is' if len(inner) == 1 else 'are'} enclosed by "
                    f"{self._names([top_edge.left])}: no border leads from there to "
                    f"{self._names(beyond)}."
                )
                return Reason(ReasonKind.ENCLOSED, text, (*inner, top_edge.left)), [inner, beyond]
        return None

    def dead_ends(self) -> Obstacle | None:
        """A part with one way in, and a cell that can only be served there, takes up one end."""
        pockets = []
        for gate in nx.articulation_points(self._borders):
            for nodes in nx.connected_components(nx.restricted_view(self._borders, [gate], [])):
                # An edge from the gate leads inside, but the gate itself serves as a node.
                cells = self._within(nodes | {gate} if self._contact == Contact.EDGE else nodes)
                if cells and not nodes.isdisjoint(self._borders[gate]):
                    pockets.append((nodes, gate, cells))
        taken, gates, groups = set[int](), [], []
        for nodes, gate, cells in sorted(pockets, key=lambda pocket: len(pocket[0])):
            if taken.isdisjoint(nodes):
                taken |= nodes
                gates.append(self._graph.points[gate])
                groups.append(cells)
        if len(groups) < 3:
            return None
        text = (
            f"The floor has {'three' if len(groups) == 3 else len(groups)} dead ends, at "
            f"{self._names([cells[0] for cells in groups])}. Each is reached through a single "
            "point, so the path would have to end there, and a path has only two ends."
        )
        reason = Reason(ReasonKind.DEAD_ENDS, text, tuple(chain(*groups)), points=tuple(gates))
        return reason, groups if len(groups) == 3 else [list(chain(*groups[:-2]))]

    def _within(self, nodes: set[int]) -> list[int]:
        return [cell for cell, own in self._needed.items() if own and own <= nodes]

    def _names(self, cells: list[int], most: int = 4) -> str:
        return listed([f"“{self._layout.cells[cell].name}”" for cell in cells], most)
