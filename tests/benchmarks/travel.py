"""What the search for less travel gains on random floors, and how long the figures take.

python -m tests.benchmarks.travel [CELLS ...]
"""

import argparse
import time
from dataclasses import replace

from spdp_gui import Options, Rules, random_layout, solve, travel_of
from tests.travel.helpers import some_flows

SECONDS = 10


def measure(cells):
    layout = random_layout(cells, seed=1)
    options = Options(rules=Rules("network"), time_limit=SECONDS, flows=some_flows(layout, 1))
    shortest = solve(layout, options)
    started = time.process_time()
    travel = travel_of(shortest)
    least, _, _ = travel.on_all_borders, travel.vehicles, travel.peak
    seconds = time.process_time() - started
    rules = Rules("network", max_length=1.1 * shortest.result.length)
    design = travel_of(solve(layout, replace(options, rules=rules)))
    return f"{travel.loaded / least:.2f}", f"{design.loaded / least:.2f}", f"{seconds:.2f} s"


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cells", nargs="*", type=int, default=[20, 60, 200, 1000])
    floors = parser.parse_args().cells
    measure(4)  # loads SciPy
    print(f"| Cells | Shortest network | After {SECONDS} s of search | CPU time for the figures |")
    print("|---|---|---|---|")
    for cells in floors:
        print(f"| {cells:,} | {' | '.join(measure(cells))} |", flush=True)


if __name__ == "__main__":
    main()
