"""From files and flags to the project that is to be solved."""

from argparse import Namespace
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from spdp_gui.errors import InputError
from spdp_gui.formats import table
from spdp_gui.formats.document import Opened, ReadOptions
from spdp_gui.layout.flows import idle_cells
from spdp_gui.layout.model import Layout, Unit
from spdp_gui.layout.plan import carried
from spdp_gui.layout.rules import Rules, Shape
from spdp_gui.results.records import Options


def expanded(paths: Sequence[Path]) -> list[Path]:
    """With wildcards filled in, which the shells of Windows leave to the program."""
    found: list[Path] = []
    for path in paths:
        wild = "**" not in path.name and any(sign in path.name for sign in "*?")
        found += (wild and sorted(path.parent.glob(path.name))) or [path]
    return found


def opened(path: Path, arguments: Namespace) -> Opened:
    options = ReadOptions(
        snap=arguments.snap,
        square_size=arguments.square_size,
        layers=arguments.layers and tuple(arguments.layers),
        unit=arguments.unit and Unit(arguments.unit),
        encoding=arguments.encoding,
        sheet=arguments.sheet,
        empty=arguments.empty,
        columns=arguments.columns,
        accept_losses=arguments.accept_losses,
    )
    return table.read(path, options)


def with_flows(opened: Opened, arguments: Namespace) -> Opened:
    """The table's flows take the place of the saved ones."""
    if arguments.flows is None:
        return opened
    from spdp_gui.formats.flows import read_flows

    project, names = opened.project, [cell.name for cell in opened.project.layout.cells]
    flows, said = read_flows(arguments.flows, names, ReadOptions(encoding=arguments.encoding))
    project = replace(project, options=replace(project.options, flows=flows))
    notices = *opened.notices, *(f"{arguments.flows}: {notice}" for notice in said)
    return replace(opened, project=project, notices=notices)


def with_flags(saved: Options, layout: Layout, arguments: Namespace) -> Options:
    """Borders, pins and lists of cells are added to the saved ones; every other flag overrides."""
    rules = Rules() if arguments.no_saved_rules else saved.rules
    skipped = [_cell_name(name, layout) for name in arguments.skip_cell]
    if arguments.skip_idle:
        if not saved.flows:
            raise InputError("--skip-idle needs flows, to tell which cells have none.")
        skipped += idle_cells(layout, rules, saved.flows)
    pins = {_cell_name(name, layout): layout.from_drawing(at) for name, at in arguments.station}
    shape = Shape(arguments.shape or (Shape.NETWORK if arguments.max_length else rules.shape))
    aisle_cells = [_cell_name(name, layout) for name in arguments.aisle_cell]
    typed = Rules(
        blocked=tuple(arguments.block), required=tuple(arguments.require), ends=tuple(arguments.end)
    )
    typed = carried(typed, layout.from_drawing)
    rules = replace(
        rules,
        shape=shape,
        max_length=arguments.max_length or (rules.max_length if shape == Shape.NETWORK else None),
        pins=tuple((dict(rules.pins) | pins).items()),
        blocked=tuple(dict.fromkeys([*rules.blocked, *typed.blocked])),
        required=tuple(dict.fromkeys([*rules.required, *typed.required])),
        skipped=tuple(dict.fromkeys([*rules.skipped, *skipped])),
        ends=typed.ends or rules.ends,
        aisle_cells=tuple(dict.fromkeys([*rules.aisle_cells, *aisle_cells])),
    )
    if arguments.outer_wall is not None:
        rules = replace(rules, no_outer_wall=not arguments.outer_wall)
    for name in "min_edge", "aisle_width", "lane_width", "aisles_only":
        if (value := getattr(arguments, name)) is not None:
            rules = replace(rules, **{name: value})
    given = {name: getattr(arguments, name) for name in ("speed", "handling", "availability")}
    vehicle = replace(
        saved.vehicle, **{k: value for k, value in given.items() if value is not None}
    )
    return Options(
        arguments.algorithm or saved.algorithm,
        arguments.contact or saved.contact,
        rules,
        arguments.time_limit or saved.time_limit,
        saved.flows,
        vehicle,
    )


def _cell_name(typed: str, layout: Layout) -> str:
    """The cell's own spelling, if the name was typed in another letter case."""
    alike = [cell.name for cell in layout.cells if cell.name.casefold() == typed.strip().casefold()]
    return alike[0] if len(alike) == 1 else typed
