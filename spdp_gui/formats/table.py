"""The table of file formats, by extension. A format's module is imported when it is first used."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path
from pkgutil import resolve_name

from spdp_gui.errors import InputError
from spdp_gui.files import has_extension
from spdp_gui.formats.document import Opened, Project, ReadOptions
from spdp_gui.formats.one_way import Direction


@dataclass(frozen=True)
class Format:
    """Each job is named as `module:function` within this package, or is empty.

    A reader takes a path and `ReadOptions`; a writer takes a `Project` and a path.
    """

    name: str
    extensions: tuple[str, ...]
    reader: str = ""
    layout_writer: str = ""
    """Writes the floor, with the rules and the path if the format has room for them."""
    route_writer: str = ""
    """Needs a path."""
    directed: bool = False
    """Whether it says which way vehicles drive. Its route writer then takes a `Direction` too."""


_TABLE_JOBS = "sheets.floors:read", "sheets.floors:write", "route_table:write"
FORMATS = (
    Format("SPDP project", (".spdp",), "project:read", "project:save"),
    Format("DXF drawing", (".dxf",), "dxf.importer:read", "dxf.exporter:write"),
    Format("CSV table", (".csv",), *_TABLE_JOBS),
    Format("Tab-separated table", (".tsv", ".txt"), *_TABLE_JOBS),
    Format("Excel workbook", (".xlsx",), *_TABLE_JOBS),
    Format("Excel workbook with macros", (".xlsm",), "sheets.floors:read"),
    Format("Excel 97–2003 workbook", (".xls",), "sheets.floors:read"),
    Format("OpenDocument spreadsheet", (".ods",), "sheets.floors:read"),
    Format("VDMA LIF layout", (".lif.json", ".lif"), route_writer="lif:write", directed=True),
    Format("openTCS plant model", (".xml",), route_writer="opentcs:write", directed=True),
)
_ADVICE = {
    ".dwg": "Save the drawing as DXF in the CAD program.",
    **dict.fromkeys((".xlsb", ".numbers"), "Save the sheet as .xlsx or .csv."),
    **dict.fromkeys((".png", ".jpg", ".jpeg", ".pdf", ".svg"), "It can be traced in the window."),
}
_ACCEPTING = (
    "Put this right in the window, or give --accept-losses to go on with the floor as read."
)


def format_of(path: Path) -> Format | None:
    return next((each for each in FORMATS if has_extension(path, each.extensions)), None)


def read(path: Path | str, options: ReadOptions | None = None) -> Opened:
    path = Path(path)
    found = format_of(path)
    with naming(path):
        if found is None or not found.reader:
            known = ", ".join(e for each in FORMATS if each.reader for e in each.extensions)
            advice = _ADVICE.get(path.suffix.lower(), f"Floors are read from {known}.")
            raise InputError(f"{_kind(path)} cannot be opened as a floor. {advice}")
        options = options or ReadOptions()
        opened: Opened = resolve_name(f"{__package__}.{found.reader}")(path, options)
        if opened.losses and not options.accept_losses:
            raise InputError(" ".join([*opened.losses, _ACCEPTING]))
    return replace(opened, notices=(*opened.losses, *opened.notices))


def write(path: Path, project: Project, one_way: Direction | None = None) -> None:
    """Export a result. A table gets the route; `write_layout` gives it the floor."""
    found = format_of(path)
    if found is not None and found.route_writer:
        way = [one_way] if found.directed else []
        resolve_name(f"{__package__}.{found.route_writer}")(project, path, *way)
    else:
        write_layout(path, project)


def write_layout(path: Path, project: Project) -> None:
    found = format_of(path)
    if found is None or not found.layout_writer:
        raise InputError(f"Cannot write {path}: {_kind(path).lower()} cannot hold a floor.")
    resolve_name(f"{__package__}.{found.layout_writer}")(project, path)


@contextmanager
def naming(path: Path) -> Iterator[None]:
    """Put the file's name before the message of an error in it."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{path}: {error}") from error


def _kind(path: Path) -> str:
    return f"A {path.suffix} file" if path.suffix else "A file with no extension"
