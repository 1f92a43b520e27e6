"""The files that a command writes. They are checked before any work is done."""

import os
from argparse import Namespace
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from spdp_gui.cli import console
from spdp_gui.drawing.options import PictureOptions
from spdp_gui.errors import InputError
from spdp_gui.formats import table
from spdp_gui.formats.document import Project
from spdp_gui.layout.rules import Rules


def picture_options(arguments: Namespace, usual_title: str) -> PictureOptions:
    title = arguments.title or usual_title
    return PictureOptions(
        arguments.pixels, title=title, author=arguments.author, paper=arguments.paper
    )


def check_targets(targets: Sequence[Path], sources: Sequence[Path], pixels: int | None) -> None:
    from spdp_gui import exports

    PictureOptions(width=pixels)
    taken = set()
    for target in targets:
        exports.check_exportable(target)
        if any(_same_file(target, source) for source in sources):
            raise InputError(f"Cannot write {target}: it is the file being read. Use another name.")
        if (real := os.path.normcase(os.path.realpath(target))) in taken:
            raise InputError(f"Cannot write {target} twice: each export needs a name of its own.")
        taken.add(real)


def export(
    target: Path, project: Project, picture: PictureOptions, one_way: str | None = None
) -> None:
    from spdp_gui import exports

    for notice in exports.export(target, project, picture, one_way=one_way):
        console.note(f"Note: {target}: {notice}")


def needing_drafts(targets: Sequence[Path]) -> list[Path]:
    """Those that show the steps and, if there are any, a project file, which then keeps them."""
    if not targets:
        return []
    from spdp_gui import exports

    steps = list(filter(exports.shows_steps, targets))
    return steps and [*steps, *(path for path in targets if path.suffix.lower() == ".spdp")]


def write_floor(target: Path, project: Project, picture: PictureOptions) -> None:
    """As `export`, but of the floor as it is now; and a table gets the floor, not the route."""
    found = table.format_of(target)
    if not (found and found.layout_writer):
        export(target, replace(project, run=project.current_run), picture)
        return
    table.write_layout(target, project)
    if target.suffix.lower() not in (".spdp", ".dxf") and project.options.rules != Rules():
        console.note(
            f"Note: the rules cannot be read back from {target}; .spdp and .dxf keep them."
        )


def _same_file(one: Path, other: Path) -> bool:
    try:
        return one.samefile(other)
    except OSError:
        return False
