"""`spdp convert`."""

from argparse import Namespace

from spdp_gui.cli import console, inputs, outputs
from spdp_gui.cli.console import Exit


def run(arguments: Namespace) -> Exit:
    outputs.check_targets([arguments.target], [arguments.source], arguments.pixels)
    opened = inputs.opened(arguments.source, arguments)
    picture = outputs.picture_options(arguments, arguments.source.stem)
    outputs.write_floor(arguments.target, opened.project, picture)
    for notice in opened.notices:
        console.note(f"Note: {notice}")
    return Exit.DONE
