import numpy as np

from spdp_gui import Flow
from spdp_gui.results.records import Run
from tests.solver.brute import solved


def run_of(layout, options):
    """Solved in this process."""
    return Run(layout, options, (), solved(layout, options)[0])


def some_flows(layout, seed):
    """A few heavy flows among many light ones."""
    rng, names = np.random.default_rng(seed), [cell.name for cell in layout.cells]
    pairs = [(a, b) for a in names for b in names if a != b and rng.random() < 3 / len(names)]
    return tuple(Flow(a, b, float(rng.choice([0.5, 1, 2, 5, 40]))) for a, b in pairs)
