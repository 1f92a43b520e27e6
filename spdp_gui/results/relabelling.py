"""A track does not depend on names, colours or flows, so a run outlives a change to them."""

import re
from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from spdp_gui.layout.flows import renamed_flows
from spdp_gui.layout.model import Layout
from spdp_gui.layout.plan import with_cell_names
from spdp_gui.results.records import Options, Reason, Run


def relabelled(run: Run, layout: Layout) -> Run:
    """The run on `layout`, if only names and colours tell the floors apart; else `run` itself."""
    old = run.layout
    if (
        old.cells == layout.cells
        or len(old.cells) != len(layout.cells)
        or not np.array_equal(old.grid, layout.grid)
        or replace(old, cells=layout.cells) != layout
    ):
        return run
    pairs = zip(old.cells, layout.cells, strict=True)
    names = {was.name: now.name for was, now in pairs if was.name != now.name}
    options, result = run.options, run.result
    if names:
        flows = renamed_flows(options.flows, lambda name: names.get(name, name))
        options = replace(options, rules=with_cell_names(options.rules, names), flows=flows)
        if result.reason:
            result = replace(result, reason=_reworded(result.reason, names))
    return replace(run, layout=layout, options=options, result=result)


def with_flows_of(run: Run, layout: Layout, options: Options) -> Run:
    """The run with these flows and this vehicle, if its cells have the same names as `layout`'s."""
    old, names = run.options, [{cell.name for cell in each.cells} for each in (run.layout, layout)]
    if (old.flows, old.vehicle) == (options.flows, options.vehicle) or names[0] != names[1]:
        return run
    return replace(run, options=replace(old, flows=options.flows, vehicle=options.vehicle))


def _reworded(reason: Reason, names: Mapping[str, str]) -> Reason:
    """Reasons and remedies always put a cell's name in quotes."""
    longest_first = sorted(names, key=len, reverse=True)
    quoted = re.compile(f"“({'|'.join(map(re.escape, longest_first))})”")

    def reword(text: str) -> str:
        return quoted.sub(lambda found: f"“{names[found[1]]}”", text)

    remedies = tuple(
        replace(remedy, text=reword(remedy.text), rules=with_cell_names(remedy.rules, names))
        for remedy in reason.remedies
    )
    return replace(reason, text=reword(reason.text), remedies=remedies)
