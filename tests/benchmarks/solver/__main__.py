"""The solvers side by side. docs/benchmarks.md has the command and the figures."""

import argparse
import statistics
import sys
from pathlib import Path

from spdp_gui import random_layout, read
from tests.benchmarks.solver.measure import SOLVERS, check_agreement, measure, memory_samples

SIZES, FLOORS = range(10, 50, 5), 7
CONTACTS = ("edge", "node")


def compare(name, layout, contact, solvers, limit):
    measures = {solver: measure(solver, layout, contact, limit) for solver in solvers}
    check_agreement(name, measures.values())
    times = ", ".join(f"{s} {m.seconds:.2f}{'' if m.proven else '+'}" for s, m in measures.items())
    print(f"{name} {contact}: {times}", file=sys.stderr, flush=True)
    return measures


def print_table(header, rows):
    for row in (header, ["---"] * len(header), *rows):
        print("|", " | ".join(map(str, row)), "|")
    print(flush=True)


def table_one(limit, plot):
    """The paper's Table 1 on random floors: means over the floors that were proven in time."""
    found = {
        size: [
            compare(f"{size} cells, seed {seed}", random_layout(size, seed), "edge", SOLVERS, limit)
            for seed in range(FLOORS)
        ]
        for size in SIZES
    }

    def summary(solver, floors):
        done = [floor[solver] for floor in floors if floor[solver].proven]
        parts = [f"{statistics.fmean(m.seconds for m in done):.2f} s"] if done else []
        if done and solver != "CP-SAT":
            parts.append(f"{statistics.fmean(m.models - 1 for m in done):.1f}")
            parts.append(f"{statistics.fmean(m.rows for m in done):.1f}")
        late = [f"**{FLOORS - len(done)} timed out**"] if len(done) < FLOORS else []
        return "; ".join(filter(None, [" / ".join(parts), *late]))

    rows = [[size, *(summary(s, floors) for s in SOLVERS)] for size, floors in found.items()]
    print_table(["Cells", *SOLVERS], rows)
    if plot:
        draw(found, limit, plot)


def draw(found, limit, path):
    from matplotlib.figure import Figure

    figure = Figure(figsize=(8, 4.2), layout="constrained")
    axes = figure.add_subplot(yscale="log", xlabel="Cells", ylabel="Seconds to a proof")
    styles = zip(SOLVERS, "os^D", ("#0072b2", "#e69f00", "#cc79a7", "#009e73"), strict=True)
    for k, (solver, marker, color) in enumerate(styles):
        xs = [size + 0.6 * (k - 1.5) for size in found]
        times = [[min(f[solver].seconds, limit) for f in floors] for floors in found.values()]
        axes.plot(xs, times, marker, color=color, markersize=3, alpha=0.4)
        axes.plot(xs, list(map(statistics.median, times)), f"{marker}-", color=color, label=solver)
    axes.axhline(limit, color="grey", linestyle="--", linewidth=1, label="timed out")
    axes.yaxis.set_major_formatter("{x:g}")
    axes.set_title("Seven random floors of each size, with a line through the medians", fontsize=11)
    axes.legend(loc="lower right", frameon=False, ncols=5)
    figure.savefig(path, dpi=100)


def against_circuit(floors, limit):
    cases = [
        compare(name, layout, contact, ("fast", "CP-SAT"), limit)
        for name, layout in floors.items()
        if 37 <= len(layout.cells) <= 62
        for contact in CONTACTS
    ]
    times = {s: [min(case[s].seconds, limit) for case in cases] for s in ("fast", "CP-SAT")}
    rows = [
        [
            solver,
            f"{sum(case[solver].proven for case in cases)} of {len(cases)}",
            *(f"{f(seconds):.2f} s" for f in (statistics.median, statistics.geometric_mean, max)),
        ]
        for solver, seconds in times.items()
    ]
    print_table(["Solver", "Proven", "Median", "Geometric mean", "Slowest"], rows)
    gains = [theirs / ours for ours, theirs in zip(*times.values(), strict=True)]
    print(f"Geometric mean gain {statistics.geometric_mean(gains):.1f}, least {min(gains):.1f}\n")


def large_floors(floors, limit):
    rows = []
    for name, layout in sorted(floors.items(), key=lambda item: len(item[1].cells)):
        for contact in CONTACTS if len(layout.cells) == 45 or len(layout.cells) > 62 else ():
            with memory_samples() as samples:
                m = compare(name, layout, contact, ["fast"], limit)["fast"]
            end = (
                f"proven in {m.seconds:.1f} s" if m.proven else f"gap {m.length / m.bound - 1:.1%}"
            )
            first, memory = f"{m.first_path:.2f} s", f"{max(samples) / 1e6:.0f} MB"
            rows.append([name, len(layout.cells), contact, first, end, memory])
    print_table(["Floor", "Cells", "Contact", "First path", "End", "Memory"], rows)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--layouts", type=Path, help="a folder of rectangle tables, in subfolders")
    parser.add_argument("--seconds", type=float, default=60, help="the limit on those floors")
    parser.add_argument("--table-seconds", type=float, default=10, help="the limit in Table 1")
    parser.add_argument("--plot", type=Path)
    parser.add_argument("--only", choices=["table", "circuit", "large"])
    args = parser.parse_args()
    if args.layouts:
        floors = {p.stem: read(p).project.layout for p in sorted(args.layouts.glob("*/*.csv"))}
    else:
        floors = {f"random-{n}": random_layout(n, 0) for n in (37, 45, 62, 120, 200, 1000)}
    if args.only in (None, "large"):
        large_floors(floors, args.seconds)
    if args.only in (None, "circuit"):
        against_circuit(floors, args.seconds)
    if args.only in (None, "table"):
        table_one(args.table_seconds, args.plot)


main()
