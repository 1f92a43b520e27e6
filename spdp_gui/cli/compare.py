"""`spdp solve` on several files: a pool of solver processes, and one summary table.

Every search already runs in a process of its own, so the pool's threads only start and hear them.
"""

import json
import os
import unicodedata
from argparse import Namespace
from concurrent.futures import FIRST_COMPLETED, ThreadPoolExecutor, wait
from pathlib import Path

from tqdm import tqdm

from spdp_gui.cli import console, report
from spdp_gui.cli.console import Exit
from spdp_gui.cli.job import Job
from spdp_gui.errors import InputError
from spdp_gui.layout.wording import length_text
from spdp_gui.results.records import Status
from spdp_gui.results.verdict import proof_text
from spdp_gui.travel.wording import brief

Outcome = Job | InputError

_HEADINGS = ("File", "Cells", "Status", "Length", "Lower bound", "Iterations", "Cuts", "Seconds")
_TO_THE_LEFT = (0, 2)


def compare(sources: list[Path], arguments: Namespace) -> Exit:
    outcomes = _Pool(arguments).solve(sources)
    for outcome in outcomes:
        if isinstance(outcome, InputError):
            console.complain(str(outcome))
        else:
            for notice in filter(None, (*outcome.notices, outcome.search.run.result.failure)):
                console.note(f"Note: {outcome.source}: {notice}")
    if arguments.json:
        console.say(json.dumps({"results": list(map(_as_data, sources, outcomes))}))
    else:
        console.say(_summary(sources, outcomes))
    return max(each.export() if isinstance(each, Job) else Exit.BAD_INPUT for each in outcomes)


class _Pool:
    def __init__(self, arguments: Namespace) -> None:
        self._arguments = arguments
        self._jobs: list[Job] = []
        self._stopped = False

    def solve(self, sources: list[Path]) -> list[Outcome]:
        with (
            console.on_interrupt(self._stop),
            ThreadPoolExecutor(self._arguments.jobs or os.cpu_count()) as pool,
            tqdm(
                total=len(sources),
                unit="floor",
                ncols=78,
                leave=False,
                file=console.ErrorStream(),
                disable=self._arguments.quiet,
            ) as bar,
        ):
            futures = [pool.submit(self._solve, source) for source in sources]
            pending = set(futures)
            while pending:  # in short waits, since Windows delivers Ctrl+C only between them
                done, pending = wait(pending, 0.2, FIRST_COMPLETED)
                bar.update(len(done))
        return [future.result() for future in futures]

    def _solve(self, source: Path) -> Outcome:
        try:
            job = Job(source, self._arguments)
            self._jobs.append(job)
            if not self._stopped:
                for _ in job.search:
                    pass
        except InputError as error:
            return error
        except Exception as error:  # even a fault of ours must not lose the other floors
            return InputError(f"{source}: an unexpected error stopped the work: {error!r}.")
        return job

    def _stop(self) -> None:
        self._stopped = True
        for job in self._jobs:
            job.search.stop()


def _as_data(source: Path, outcome: Outcome) -> dict[str, object]:
    if isinstance(outcome, InputError):
        return {"file": str(source), "status": "error", "error": str(outcome)}
    return {"file": str(source), **report.as_data(outcome.search.run, outcome.notices)}


def _summary(sources: list[Path], outcomes: list[Outcome]) -> str:
    rows = [_HEADINGS, *map(_row, sources, outcomes)]
    widths = [max(map(_width, column)) for column in zip(*rows, strict=True)]
    lines = [
        "  ".join(
            _padded(text, widths[k], k in _TO_THE_LEFT) for k, text in enumerate(row)
        ).rstrip()
        for row in rows
    ]
    remarks = [
        f"{outcome.source}: {remark}"
        for outcome in outcomes
        if isinstance(outcome, Job) and (remark := _remark(outcome))
    ]
    return "\n".join([*lines, *[""] * bool(remarks), *remarks])


def _row(source: Path, outcome: Outcome) -> tuple[str, ...]:
    if isinstance(outcome, InputError):
        return str(source), "-", "error", *"-----"
    layout, result = outcome.search.run.layout, outcome.search.run.result
    lengths = (result.length, result.lower_bound)
    return (
        str(source),
        str(sum(map(bool, layout.areas))),
        result.status.value,
        *("-" if length is None else length_text(length, layout.unit) for length in lengths),
        str(result.iterations),
        str(result.cuts),
        f"{result.seconds:.2f}",
    )


def _remark(job: Job) -> str:
    result, travel = job.search.run.result, brief(job.search.run)
    if result.track and result.status == Status.FEASIBLE:
        return f"{proof_text(result)}. {travel}".strip()
    return result.reason.text if result.reason else travel


def _padded(text: str, width: int, to_the_left: bool) -> str:
    room = " " * (width - _width(text))
    return text + room if to_the_left else room + text


def _width(text: str) -> int:
    """In a terminal's columns, where East Asian letters take two and accents none."""
    return sum(
        0 if unicodedata.combining(c) else 1 + (unicodedata.east_asian_width(c) in "WF")
        for c in text
    )
