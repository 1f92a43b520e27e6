"""Orders of the nodes that keep the sweep line short. Its states grow exponentially with it."""

import heapq
from collections.abc import Sequence

from spdp_gui.solver.instance import Instance

DIRECTIONS = ((1, 0), (0, 1), (-1, 0), (0, -1), (1, 1), (1, -1), (-1, 1), (-1, -1))
TILTED = ((6, 1), (1, 6), (-6, -1), (-1, -6))
"""For large floors. A long line that met the far wall all at once could not join its fragments."""
_GROWTH = 2.0
"""Roughly the factor by which one more link across the line multiplies the states."""


def sweep_orders(
    instance: Instance, directions: Sequence[tuple[int, int]] = DIRECTIONS
) -> list[list[int]]:
    """One order for each direction across the floor, the cheapest first."""
    around = {
        node: [instance.links[link].other(node) for link in links]
        for node, links in instance.incident.items()
    }
    orders = [_order(instance, around, direction) for direction in directions]
    return sorted(orders, key=lambda order: _effort(around, order))


def _order(
    instance: Instance, around: dict[int, list[int]], direction: tuple[int, int]
) -> list[int]:
    """Take a node that does not lengthen the line if there is one, else the rearmost."""
    dx, dy = direction
    place = {
        node: (dx * x + dy * y, dx * y - dy * x)
        for node in around
        for x, y in [instance.points[node]]
    }
    growth = {node: len(others) for node, others in around.items()}
    waiting = [(2, place[node], node) for node in around]
    heapq.heapify(waiting)
    order: dict[int, None] = {}
    while waiting:
        node = heapq.heappop(waiting)[2]
        if node not in order:
            order[node] = None
            for other in around[node]:
                growth[other] -= 2
                heapq.heappush(waiting, (min(growth[other], 1), place[other], other))
    return list(order)


def _effort(around: dict[int, list[int]], order: Sequence[int]) -> float:
    swept, line, effort = set(), 0, 0.0
    for node in order:
        line += sum(-1 if other in swept else 1 for other in around[node])
        swept.add(node)
        effort += _GROWTH ** min(line, 500)
    return effort
