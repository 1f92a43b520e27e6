"""Names and colours play no part in solving, so a run outlives a change to them."""

import re
from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from spdp_gui.layout.model import Layout
from spdp_gui.layout.plan import with_cell_names
from spdp_gui.results.records import Reason, Run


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
        options = replace(options, rules=with_cell_names(options.rules, names))
        if result.reason:
            result = replace(result, reason=_reworded(result.reason, names))
    return replace(run, layout=layout, options=options, result=result)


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
