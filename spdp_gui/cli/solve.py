"""`spdp solve`."""

import json
from argparse import Namespace
from pathlib import Path

from spdp_gui.cli import console, inputs, outputs, report
from spdp_gui.cli.console import Exit
from spdp_gui.cli.job import Job, targets_for
from spdp_gui.errors import InputError
from spdp_gui.solver.search import Search

_SECONDS_UNTIL_PROGRESS = 0.5
_SECONDS_BETWEEN_LINES = 2.0


def run(arguments: Namespace) -> Exit:
    sources = inputs.expanded(arguments.files)
    if len(sources) > 1 and not all("{name}" in str(target) for target in arguments.export):
        raise InputError("With several files, put {name} in each export's name, as in {name}.png.")
    if targets := [target for source in sources for target in targets_for(source, arguments)]:
        outputs.check_targets(
            targets, [*sources, *filter(None, [arguments.flows])], arguments.pixels
        )
    if len(sources) == 1:
        return _solve(sources[0], arguments)

    from spdp_gui.cli.compare import compare

    return compare(sources, arguments)


def _solve(source: Path, arguments: Namespace) -> Exit:
    job = Job(source, arguments)
    for notice in job.notices:
        console.note(f"Note: {notice}")
    with console.on_interrupt(job.search.stop):
        _follow(job.search, arguments.quiet)
    run = job.search.run
    if run.result.failure:
        console.complain(run.result.failure)
    console.say(
        json.dumps(report.as_data(run, job.notices)) if arguments.json else report.plain(run)
    )
    return job.export()


def _follow(search: Search, quiet: bool) -> None:
    """A terminal gets one line that is kept up to date; a log gets a line now and then."""
    stream, unit = console.ErrorStream(), search.run.layout.unit
    live, shown, due = stream.isatty(), "", _SECONDS_UNTIL_PROGRESS
    for iteration in search:
        if quiet or iteration.seconds < due:
            continue
        line = report.progress_line(iteration, unit)
        if live:
            stream.write(f"\r{line:{len(shown)}}")
            shown = line
        else:
            console.note(line)
        due = iteration.seconds + (0.1 if live else _SECONDS_BETWEEN_LINES)
    if shown:
        stream.write(f"\r{'':{len(shown) + 2}}\r")
