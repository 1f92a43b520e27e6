"""One floor on its way from a file to its exports."""

from argparse import Namespace
from dataclasses import replace
from pathlib import Path

from spdp_gui.cli import console, inputs, outputs
from spdp_gui.cli.console import Exit
from spdp_gui.errors import InputError
from spdp_gui.formats import table
from spdp_gui.solver.search import Search


def targets_for(source: Path, arguments: Namespace) -> list[Path]:
    return [Path(str(target).replace("{name}", source.stem)) for target in arguments.export]


class Job:
    """Making one reads the file, and raises InputError if the floor cannot be solved."""

    def __init__(self, source: Path, arguments: Namespace) -> None:
        self.source, self._arguments = source, arguments
        opened = inputs.opened(source, arguments)
        self.notices, project = opened.notices, opened.project
        options = inputs.with_flags(project.options, project.layout, arguments)
        self._project = replace(project, options=options)
        with table.naming(source):
            self.search = Search(project.layout, options)

    def export(self) -> Exit:
        """Write every export that can be written; one that fails does not stop the others."""
        project = replace(self._project, run=self.search.run)
        status = Exit.DONE if project.track else Exit.NO_PATH
        for target in targets_for(self.source, self._arguments):
            found = table.format_of(target)
            if found and found.route_writer and not project.track:
                console.note(f"{target} was not written, since there is no path.")
                continue
            try:
                outputs.export(target, project, self._arguments.pixels, self.source.stem)
            except InputError as error:
                console.complain(str(error))
                status = Exit.BAD_INPUT
        return status
