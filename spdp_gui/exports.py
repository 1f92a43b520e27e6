"""Every export, picked by the file's extension. Only pictures load Qt, and none needs a display."""

import os
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from spdp_gui.drawing.options import PictureOptions
from spdp_gui.drawing.scene import Scene, scenes_of
from spdp_gui.errors import InputError, one_of
from spdp_gui.files import has_extension
from spdp_gui.formats import table
from spdp_gui.formats.document import Project
from spdp_gui.formats.one_way import Direction
from spdp_gui.layout.wording import counted, listed
from spdp_gui.results.records import Run

__all__ = ["PictureOptions", "check_exportable", "export", "numbered_paths", "shows_steps"]

PICTURES = (".png", ".svg", ".pdf", ".gif")
STEP_NUMBER = "{n}"
"""In the name of a PNG, it asks for one file for each step, and stands for the step's number."""


def check_exportable(path: Path) -> None:
    """Raise InputError for a file that cannot be written, so as to say so before a long solve."""
    writable = [each for each in table.FORMATS if each.layout_writer or each.route_writer]
    known = [*PICTURES, *(extension for each in writable for extension in each.extensions)]
    if not has_extension(path, known):
        raise InputError(f"Cannot export {path}: its name must end in one of {', '.join(known)}.")
    try:
        if not path.parent.is_dir():
            raise InputError(f"Cannot write {path}: its folder does not exist.")
        if path.is_dir():
            raise InputError(f"Cannot write {path}: it is a folder.")
        if not os.access(path.parent, os.W_OK):
            raise InputError(f"Cannot write {path}: its folder is read-only.")
    except OSError as error:
        raise InputError(f"Cannot write {path}: {error.strerror or error}.") from error


def export(
    path: Path | str,
    project: Project,
    picture: PictureOptions | None = None,
    progress: Callable[[float], None] = lambda _share: None,
    *,
    one_way: str | None = None,
) -> list[str]:
    """Write the project's run, or its bare floor if it has none, and return any notices.

    A run that is out of date is written with the floor and rules that it was solved for.
    `progress` is told the share that is done, and may raise to abandon the export.
    `one_way` is the direction in which a fleet controller is to drive a loop.
    """
    path = Path(path)
    check_exportable(path)
    run, suffix, notices = project.run, path.suffix.lower(), []
    if run and suffix != ".spdp":
        if not project.current_run:
            notices.append("The result is out of date, so the file has the floor as it was solved.")
        project = replace(project, layout=run.layout, options=run.options)
    if suffix in PICTURES:
        return notices + _draw(path, project, picture or PictureOptions(), progress)
    table.write(path, project, None if one_way is None else one_of(Direction, one_way))
    return notices


def numbered_paths(path: Path, run: Run | None, every_round: bool | None = None) -> list[Path]:
    """The files that an export to `path` writes."""
    if not _is_numbered(path):
        return [path]
    count = len(_scenes(path, run, every_round)) if run else 1
    numbers = (f"{k + 1:0{max(3, len(str(count)))}}" for k in range(count))
    return [path.with_name(path.name.replace(STEP_NUMBER, number)) for number in numbers]


def shows_steps(path: Path) -> bool:
    return path.suffix.lower() == ".gif" or _is_numbered(path)


def _is_numbered(path: Path) -> bool:
    return path.suffix.lower() == ".png" and STEP_NUMBER in path.name


def _scenes(path: Path, run: Run, every_round: bool | None) -> list[Scene]:
    """Programs count on a numbered file for each iteration, so those are folded only if asked."""
    if every_round is None and _is_numbered(path) and not run.drafts:
        return [replace(scene, every_round=False) for scene in scenes_of(run, every_round=True)]
    return scenes_of(run, bool(every_round))


def _draw(
    path: Path, project: Project, options: PictureOptions, progress: Callable[[float], None]
) -> list[str]:
    from spdp_gui.drawing.pictures import animation, headless, report, stills

    headless.prepare_qt()
    run, suffix = project.run, path.suffix.lower()
    scenes = (
        _scenes(path, run, options.every_round) if run else [Scene(project.layout, project.options)]
    )
    notices = _font_notices(project)
    if suffix == ".gif":
        notices += animation.write_gif(path, scenes, options, progress)
    elif _is_numbered(path):
        paths = numbered_paths(path, run, options.every_round)
        stills.write_pngs(paths, scenes, options, progress)
    elif suffix == ".pdf":
        report.write_report(path, scenes[-1], options)
    else:
        write = stills.write_png if suffix == ".png" else stills.write_svg
        write(path, _chosen_scene(scenes, options), options)
    return notices


def _chosen_scene(scenes: list[Scene], options: PictureOptions) -> Scene:
    if options.step is None:
        return scenes[-1]
    run = scenes[-1].run
    if not 0 <= options.step < len(run.iterations):
        steps = counted(len(run.iterations), "step")
        raise InputError(f"There is no step {options.step + 1}: the run has {steps}.")
    told = (scene for scene in scenes if scene.moment is run.iterations[options.step])
    scene = next(told, None) or scenes_of(run, every_round=True)[options.step]
    if options.cut is not None and not 0 <= options.cut < len(scene.cuts):
        raise InputError(f"Step {options.step + 1} has no cut {options.cut + 1}.")
    return replace(scene, picked=options.cut)


def _font_notices(project: Project) -> list[str]:
    from spdp_gui.drawing.text import missing_letters

    missing = set(missing_letters("".join(cell.name for cell in project.layout.cells)))
    names = [f"“{cell.name}”" for cell in project.layout.cells if missing.intersection(cell.name)]
    if not names:
        return []
    return [f"No installed font has all the letters of {listed(names)}, so some show as boxes."]
