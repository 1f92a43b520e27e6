"""The two algorithms of Hamzeei and Zanjirani Farahani. Numbers in brackets are their relations.

The column `z` of a node is their `v_k` in the first model, and their `x_0k` in the second.
"""

import math

from spdp_gui.solver.cut_records import edge_values, subtour_cut
from spdp_gui.solver.ledger import Ledger
from spdp_gui.solver.network import Network
from spdp_gui.solver.program import Program, Row, total
from spdp_gui.solver.records import Algorithm, Phase


def degree_rows(network: Network) -> list[Row]:
    """(3) and (13): a visited node has two links, or one link and an end."""
    rows = []
    for node, links in network.incident.items():
        end = [network.z[node]] if node in network.z and not network.loop else []
        rows.append(Row(total([*links, *end]) | {network.y[node]: -2}, 0, exact=True))
    return rows


def covering_rows(network: Network) -> list[Row]:
    """(4) and (14), or (11) with node contact. Existing aisles and fixed ends have this form."""
    return [Row(total(columns), 1) for columns in network.covers]


def model_rows(network: Network, algorithm: Algorithm) -> list[Row]:
    rows = degree_rows(network) + covering_rows(network)
    if network.loop:  # without (7) or the virtual node, both models are the loop design model
        return rows
    if algorithm == Algorithm.TREE:  # (7): one node more than edges
        terms = total(network.y.values()) | total(range(len(network.links)), -1)
        return [*rows, Row(terms, 1, exact=True)]
    return [*rows, Row(total(network.z.values()), 2, exact=True)]  # (13) and (18) at node 0


def solve_as_published(network: Network, ledger: Ledger) -> None:
    """Solve the integer program, forbid each subtour by (5), and solve again."""
    program = Program(network.costs, integer=True)
    program.add(model_rows(network, ledger.options.algorithm))
    while not ledger.settled:
        values = program.solve()
        if values is None:
            ledger.raise_bound(math.inf)
            ledger.record(Phase.INTEGER, {})
            return
        chosen = [link for link in range(len(network.links)) if values[link]]
        pieces = network.pieces(chosen)
        subtours = [piece for piece in pieces if network.is_cycle(piece) and len(pieces) > 1]
        if not subtours:
            ledger.offer(network.edges_on(chosen), network.length(chosen))
        ledger.raise_bound(network.length(chosen))
        program.add(Row(total(subtour, -1), 1 - len(subtour)) for subtour in subtours)
        cuts = [subtour_cut(ledger.graph, network.edges_on(subtour)) for subtour in subtours]
        ledger.record(Phase.INTEGER, edge_values(network, values), cuts, len(cuts))
