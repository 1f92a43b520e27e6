"""Running one algorithm in this process. `search` runs it in a child, where it can be stopped."""

import math

from spdp_gui.layout.rules import Shape
from spdp_gui.results.records import Algorithm
from spdp_gui.solver.fast import solve_fast
from spdp_gui.solver.incumbent import Incumbent
from spdp_gui.solver.instance import build_instance
from spdp_gui.solver.network.loop import solve_network
from spdp_gui.solver.paper import solve_as_published


def run_algorithm(incumbent: Incumbent) -> None:
    """Work until the incumbent is settled."""
    instance = build_instance(incumbent.layout, incumbent.graph, incumbent.options)
    if (node := instance.single_point()) is not None:
        incumbent.offer_point(node)
    elif not any(map(instance.reaches_every_demand, instance.pieces(range(len(instance.links))))):
        incumbent.raise_bound(math.inf)
    elif incumbent.options.rules.shape == Shape.NETWORK:
        solve_network(instance, incumbent)
    elif incumbent.options.algorithm == Algorithm.FAST:
        solve_fast(instance, incumbent)
    else:
        solve_as_published(instance, incumbent)
    incumbent.publish()
