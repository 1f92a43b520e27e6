"""`spdp generate`."""

from argparse import Namespace

from spdp_gui.cli import console, outputs
from spdp_gui.cli.console import Exit
from spdp_gui.formats.document import Project
from spdp_gui.formats.sheets.floors import table_text
from spdp_gui.layout.generate import random_layout


def run(arguments: Namespace) -> Exit:
    if arguments.target:
        outputs.check_targets([arguments.target], [], arguments.pixels)
    layout = random_layout(arguments.cells, arguments.seed)
    if arguments.target:
        picture = outputs.picture_options(arguments, "Random floor")
        outputs.write_floor(arguments.target, Project(layout), picture)
    else:
        console.say(table_text(layout).rstrip("\n"))
    return Exit.DONE
