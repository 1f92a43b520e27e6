"""The two algorithms of Hamzeei and Zanjirani Farahani. Numbers in brackets are their relations.

The column `z` of a node is their `v_k` in the first model, and their `x_0k` in the second.
"""

import math

from spdp_gui.results.records import Algorithm, Phase
from spdp_gui.solver.incumbent import Incumbent
from spdp_gui.solver.instance import Instance
from spdp_gui.solver.path.shown import subtour_cut
from spdp_gui.solver.program import Constraint, Program, total


def degree_rows(instance: Instance) -> list[Constraint]:
    """(3) and (13): a visited node has two links, or one link and an end."""
    rows = []
    for node, links in instance.incident.items():
        end = [instance.z[node]] if node in instance.z and not instance.loop else []
        rows.append(Constraint(total([*links, *end]) | {instance.y[node]: -2}, 0, exact=True))
    return rows


def covering_rows(instance: Instance) -> list[Constraint]:
    """(4) and (14), or (11) with node contact. Required borders and fixed ends have this form."""
    return [Constraint(total(columns), 1) for columns in instance.coverage]


def model_rows(instance: Instance, algorithm: Algorithm) -> list[Constraint]:
    rows = degree_rows(instance) + covering_rows(instance)
    if instance.loop:  # without (7) or the virtual node, both models are the loop design model
        return rows
    if algorithm == Algorithm.TREE:  # (7): one node more than edges
        terms = total(instance.y.values()) | total(range(len(instance.links)), -1)
        return [*rows, Constraint(terms, 1, exact=True)]
    return [*rows, Constraint(total(instance.z.values()), 2, exact=True)]  # (13) and (18) at node 0


def solve_as_published(instance: Instance, incumbent: Incumbent) -> None:
    """Solve the integer program, forbid each subtour by (5), and solve again."""
    program = Program(instance.costs, integer=True)
    program.add(model_rows(instance, incumbent.options.algorithm))
    while not incumbent.settled:
        values = program.solve()
        if values is None:
            incumbent.raise_bound(math.inf)
            incumbent.record(Phase.INTEGER, {})
            return
        chosen = [link for link in range(len(instance.links)) if values[link]]
        pieces = instance.pieces(chosen)
        subtours = [piece for piece in pieces if instance.is_cycle(piece) and len(pieces) > 1]
        if not subtours:
            incumbent.offer(instance.edges_on(chosen), instance.length(chosen))
        incumbent.raise_bound(instance.length(chosen))
        program.add(Constraint(total(subtour, -1), 1 - len(subtour)) for subtour in subtours)
        cuts = [subtour_cut(incumbent.graph, instance.edges_on(subtour)) for subtour in subtours]
        incumbent.record(Phase.INTEGER, instance.edge_values(values), cuts, len(cuts))
