"""Running one algorithm in this process. `search` runs it in a child, where it can be stopped."""

import math

from spdp_gui.solver.fast import solve_fast
from spdp_gui.solver.ledger import Ledger
from spdp_gui.solver.network import build_network
from spdp_gui.solver.paper import solve_as_published
from spdp_gui.solver.records import Algorithm


def run_algorithm(ledger: Ledger) -> None:
    """Work until the ledger is settled."""
    network = build_network(ledger.layout, ledger.graph, ledger.options)
    if (node := network.single_point()) is not None:
        ledger.offer_point(node)
    elif not any(map(network.reaches_every_demand, network.pieces(range(len(network.links))))):
        ledger.raise_bound(math.inf)
    elif ledger.options.algorithm == Algorithm.FAST:
        solve_fast(network, ledger)
    else:
        solve_as_published(network, ledger)
    ledger.publish()
