"""The default algorithm: cut the linear program first, then the integer program."""

import math

from spdp_gui.solver.cut_records import edge_values, region_cut
from spdp_gui.solver.ledger import Ledger
from spdp_gui.solver.network import Network
from spdp_gui.solver.program import Program
from spdp_gui.solver.records import MAX_CUTS_RECORDED, Phase
from spdp_gui.solver.reduce import reduced
from spdp_gui.solver.relaxation import Relaxation, sparse_row
from spdp_gui.solver.separation import violated_regions


def solve_fast(network: Network, ledger: Ledger) -> None:
    network = reduced(network)
    if not all(network.covers) or not network.z:
        ledger.raise_bound(math.inf)
        return
    relaxation = Relaxation(network)
    while solution := relaxation.solve():
        values, prices = solution
        ledger.raise_bound(prices.bound)
        regions = violated_regions(network, values)
        cuts = [region_cut(ledger.graph, network, r) for r in regions[:MAX_CUTS_RECORDED]]
        ledger.record(Phase.RELAXATION, edge_values(network, values), cuts, len(regions))
        if not regions:
            break
        relaxation.drop_idle_cuts(values)
        relaxation.add(regions)
    program = Program(network.costs, integer=True)
    program.add(relaxation.rows)
    while not ledger.settled:
        whole = program.solve()
        if whole is None:
            ledger.raise_bound(math.inf)
            return
        chosen = [link for link in range(len(network.links)) if whole[link]]
        regions = violated_regions(network, whole)
        if not regions:
            ledger.offer(network.edges_on(chosen), network.length(chosen))
        ledger.raise_bound(network.length(chosen))
        program.add(sparse_row(network, region) for region in regions)
        cuts = [region_cut(ledger.graph, network, r) for r in regions[:MAX_CUTS_RECORDED]]
        ledger.record(Phase.INTEGER, edge_values(network, whole), cuts, len(regions))
