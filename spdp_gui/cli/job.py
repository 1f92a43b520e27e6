"""One floor on its way from a file to its exports."""

from argparse import Namespace
from dataclasses import replace
from pathlib import Path

from spdp_gui.cli import console, inputs, outputs
from spdp_gui.cli.console import Exit
from spdp_gui.errors import InputError
from spdp_gui.formats import table
from spdp_gui.formats.one_way import check_one_way
from spdp_gui.layout.wording import counted
from spdp_gui.results.records import Ending, Run
from spdp_gui.solver.drafts import Drafts, lacks_drafts
from spdp_gui.solver.search import Search


def targets_for(source: Path, arguments: Namespace) -> list[Path]:
    return [Path(str(target).replace("{name}", source.stem)) for target in arguments.export]


class Job:
    """Making one reads the file, and raises InputError if the floor cannot be solved."""

    def __init__(self, source: Path, arguments: Namespace) -> None:
        self.source, self._arguments = source, arguments
        opened = inputs.with_flows(inputs.opened(source, arguments), arguments)
        self.notices, project = opened.notices, opened.project
        options = inputs.with_flags(project.options, project.layout, arguments)
        self._project = replace(project, options=options)
        with table.naming(source):
            if arguments.one_way:
                check_one_way(options.rules.shape)
            self.search = Search(project.layout, options)

    def export(self) -> Exit:
        """Only an export of the steps waits for the paper's drafts, and so it comes last."""
        run, targets = self.search.run, targets_for(self.source, self._arguments)
        later = outputs.needing_drafts(targets) if lacks_drafts(run) else []
        status = self._write([target for target in targets if target not in later], run)
        if not later:
            return status
        run = self._with_drafts(run)
        if run.result.failure:  # the solvers disagree, so no file may go on claiming a proof
            console.complain(f"{self.source}: {run.result.failure}")
            self._write(targets, run)
            return Exit.FAULT
        return max(status, self._write(later, run))

    def _with_drafts(self, run: Run) -> Run:
        if not self._arguments.quiet:
            console.note("Making the paper's drafts for the steps. Ctrl+C keeps those so far.")
        drafts = Drafts(run)
        with console.on_interrupt(drafts.stop):
            run = drafts.complete()
        if run.second_proof and run.second_proof.ending != Ending.PROVEN and not run.result.failure:
            made = counted(len(run.drafts), "draft")
            console.note(f"Note: {self.source}: the paper's method ended early, after {made}.")
        return run

    def _write(self, targets: list[Path], run: Run) -> Exit:
        """Write every export that can be written; one that fails does not stop the others."""
        project, arguments = replace(self._project, run=run), self._arguments
        picture = outputs.picture_options(arguments, self.source.stem)
        picture = replace(picture, every_round=arguments.every_round or None)
        status = Exit.DONE if project.track else Exit.NO_PATH
        for target in targets:
            found = table.format_of(target)
            if found and found.route_writer and not project.track:
                console.note(f"{target} was not written, since there is no path.")
                continue
            try:
                outputs.export(target, project, picture, arguments.one_way)
            except InputError as error:
                console.complain(str(error))
                status = Exit.BAD_INPUT
        return status
