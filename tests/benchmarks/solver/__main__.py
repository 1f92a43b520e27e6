"""The solvers side by side. docs/benchmarks.md has the command and the figures."""

import argparse
import itertools
import statistics
import sys
from pathlib import Path

from spdp_gui import random_layout, read
from tests.benchmarks.solver.floors import KINDS
from tests.benchmarks.solver.measure import check_agreement, measure, memory_samples

TABLE_SOLVERS = ("fast", "tree", "virtual-node", "CP-SAT")
SIZES, FLOORS = (10, 15, 20, 25, 35, 45), 3
TABLE_SECONDS, PEER_SECONDS, MEDIUM_SECONDS = 3, 5, 10
LARGE = [
    *(("random", 300, seed, 60) for seed in range(3)),
    ("equal", 300, 1, 60),
    ("brushed", 300, 0, 60),
    *((kind, 1000, 0, 60) for kind in KINDS),
    ("random", 3000, 0, 60),
    *(("random", 5000, seed, 20) for seed in range(3)),
]
"""The kind of floor, its cells, its seed, and the limit in seconds."""


def compare(name, layout, contact, solvers, limit):
    measures = {solver: measure(solver, layout, contact, limit) for solver in solvers}
    check_agreement(name, [m for solver, m in measures.items() if solver != "network"])
    times = ", ".join(f"{s} {m.seconds:.2f}{'' if m.proven else '+'}" for s, m in measures.items())
    print(f"{name} {contact}: {times}", file=sys.stderr, flush=True)
    return measures


def print_table(header, rows):
    for row in (header, ["---"] * len(header), *rows):
        print("|", " | ".join(map(str, row)), "|")
    print(flush=True)


def table_one(plot):
    """The paper's Table 1 on random floors: means over the floors that were proven in time."""
    found, solvers = {}, TABLE_SOLVERS
    for size in SIZES:
        found[size] = floors = [
            compare(f"{size} cells", random_layout(size, seed), "edge", solvers, TABLE_SECONDS)
            for seed in range(FLOORS)
        ]
        solvers = [s for s in solvers if any(floor[s].proven for floor in floors)]

    def summary(solver, floors):
        if solver not in floors[0]:
            return "not run"
        done = [floor[solver] for floor in floors if floor[solver].proven]
        parts = [f"{statistics.fmean(m.seconds for m in done):.2f} s"] if done else []
        if done and solver != "CP-SAT":
            parts.append(f"{statistics.fmean(m.models - 1 for m in done):.1f}")
            parts.append(f"{statistics.fmean(m.rows for m in done):.1f}")
        late = [f"**{FLOORS - len(done)} timed out**"] if len(done) < FLOORS else []
        return "; ".join(filter(None, [" / ".join(parts), *late]))

    rows = [[size, *(summary(s, floors) for s in TABLE_SOLVERS)] for size, floors in found.items()]
    print_table(["Cells", *TABLE_SOLVERS], rows)
    if plot:
        draw(found, TABLE_SECONDS, plot)


def draw(found, limit, path):
    from matplotlib.figure import Figure

    figure = Figure(figsize=(8, 4.2), layout="constrained")
    axes = figure.add_subplot(yscale="log", xlabel="Cells", ylabel="Seconds to a proof")
    styles = zip(TABLE_SOLVERS, "os^D", ("#0072b2", "#e69f00", "#cc79a7", "#009e73"), strict=True)
    for k, (solver, marker, color) in enumerate(styles):
        sizes = [size for size, floors in found.items() if solver in floors[0]]
        xs = [size + 0.4 * (k - 1.5) for size in sizes]
        times = [[min(f[solver].seconds, limit) for f in found[size]] for size in sizes]
        axes.plot(xs, times, marker, color=color, markersize=3, alpha=0.4)
        axes.plot(xs, list(map(statistics.median, times)), f"{marker}-", color=color, label=solver)
    axes.axhline(limit, color="grey", linestyle="--", linewidth=1, label="timed out")
    axes.set_yticks([0.1, 0.3, 1, 3], ["0.1", "0.3", "1", "3"])
    axes.minorticks_off()
    axes.set_title("Three random floors of each size, with a line through the medians", fontsize=11)
    figure.legend(loc="outside lower center", frameon=False, ncols=5)
    figure.savefig(path, dpi=100)


def end_text(m):
    if m.proven:
        return f"proven in {m.seconds:.1f} s"
    return f"gap {m.length / m.bound - 1:.1%}" if m.length and m.bound else "no path"


def against_peers(given):
    """Floors of 37 to 62 cells, with each contact in turn. A timeout counts as its limit."""
    floors = {
        f"{k} {n}": make(n, seed) for k, make in KINDS.items() for seed, n in enumerate((49, 62))
    }
    floors |= {name: layout for name, layout in given.items() if 37 <= len(layout.cells) <= 62}
    solvers = ("fast", "cold", "cut loop", "CP-SAT", "network")
    cases = [
        compare(name, layout, contact, solvers, PEER_SECONDS)
        for (name, layout), contact in zip(floors.items(), itertools.cycle(("edge", "node")))
    ]
    times = {s: [min(case[s].seconds, PEER_SECONDS) for case in cases] for s in solvers}
    rows = [
        [
            solver,
            f"{sum(case[solver].proven for case in cases)} of {len(cases)}",
            *(f"{f(seconds):.2f} s" for f in (statistics.median, statistics.geometric_mean, max)),
            f"{statistics.geometric_mean(seconds) / statistics.geometric_mean(times['fast']):.1f}",
        ]
        for solver, seconds in times.items()
    ]
    print_table(["Solver", "Proven", "Median", "Geometric mean", "Slowest", "To `fast`"], rows)


def medium_floors():
    rows = []
    for (kind, make), cells in itertools.product(KINDS.items(), (120, 200)):
        solvers = ("fast", "cut loop", "network") if cells == 120 else ["fast"]
        found = compare(f"{kind} {cells}", make(cells, 1), "edge", solvers, MEDIUM_SECONDS)
        rows.append([kind, cells, *map(end_text, found.values())])
    print_table(["Floor", "Cells", "`fast`", "Cut loop", "Network"], rows)


def large_floors(given):
    cases = [(kind, KINDS[kind](n, seed), "fast", limit) for kind, n, seed, limit in LARGE]
    cases += [(name, floor, "fast", 60) for name, floor in given.items() if len(floor.cells) >= 300]
    cases += [(kind, make(1000, 0), "network", 20) for kind, make in KINDS.items()]
    rows = []
    for name, layout, solver, limit in cases:
        with memory_samples() as samples:
            m = compare(name, layout, "edge", [solver], limit)[solver]
        first = f"{m.first_path:.1f} s" if m.first_path else "none"
        memory = f"{max(samples) / 1e6:.0f} MB"
        rows.append([name, len(layout.cells), solver, f"{limit} s", first, end_text(m), memory])
    print_table(["Floor", "Cells", "Solver", "Limit", "First track", "End", "Memory"], rows)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--layouts", type=Path, help="more floors: rectangle tables, in subfolders")
    parser.add_argument("--plot", type=Path)
    parser.add_argument("--only", choices=["peers", "medium", "large", "table"])
    args = parser.parse_args()
    paths = sorted(args.layouts.glob("*/*.csv")) if args.layouts else []
    given = {path.stem: read(path).project.layout for path in paths}
    if args.only in (None, "peers"):
        against_peers(given)
    if args.only in (None, "medium"):
        medium_floors()
    if args.only in (None, "large"):
        large_floors(given)
    if args.only in (None, "table"):
        table_one(args.plot)


main()
