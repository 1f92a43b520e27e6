"""The words of the command line. Nothing heavy is imported here, so that --help is instant."""

import math
import re
from argparse import ArgumentParser, ArgumentTypeError, BooleanOptionalAction, Namespace
from pathlib import Path
from typing import Any, NoReturn

from spdp_gui.drawing.options import PAPERS
from spdp_gui.errors import InputError
from spdp_gui.version import __version__

ALGORITHMS = ("fast", "tree", "virtual-node")
CONTACTS = ("edge", "node")
SHAPES = ("path", "loop", "network")
DIRECTIONS = ("clockwise", "anticlockwise")
UNITS = ("m", "cm", "mm", "ft", "in")

_FLOOR_FILES = "a project (.spdp), a table (.csv, .xlsx, .xls, .ods) or a drawing (.dxf)"


class _Parser(ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message.removeprefix('argument ')}. See “{self.prog} --help”.")


def parse(words: list[str]) -> Namespace:
    parser = _Parser(
        prog="spdp",
        description="Find the shortest two-way guide path that serves every cell of a floor.",
        epilog="spdp-gui opens the window.",
    )
    parser.add_argument("--version", action="version", version=f"spdp {__version__}")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    jobs = {}
    for name, add_arguments, summary in (
        ("solve", _add_solve, "find the path for one floor, or compare several"),
        ("convert", _add_convert, "write a floor in another format, without solving"),
        ("generate", _add_generate, "make a random floor"),
    ):
        jobs[name] = commands.add_parser(name, help=summary, description=f"{summary.capitalize()}.")
        add_arguments(jobs[name])
    words = _with_negative_values_attached(words)
    if words and words[0] in jobs:  # so that files may stand on both sides of a flag
        return jobs[words[0]].parse_intermixed_args(words[1:], Namespace(command=words[0]))
    return parser.parse_args(words)


def _add_solve(parser: ArgumentParser) -> None:
    parser.epilog = (
        "Ctrl+C stops and gives the best path so far. "
        "Exit status: 0 with a path, 1 without one, 2 for bad input."
    )
    add = parser.add_argument
    add("files", nargs="+", type=Path, metavar="FILE", help=_FLOOR_FILES)
    add("--algorithm", choices=ALGORITHMS, help="fast by default; the others are the paper's")
    add("--contact", choices=CONTACTS, help="serve a cell along an edge (default), or at a node")
    add("--time-limit", type=_positive, metavar="SECONDS", help="for each floor")
    add("--jobs", type=_count, metavar="N", help="floors solved at once; by default one a core")

    add = parser.add_argument_group("output").add_argument
    add("--json", action="store_true", help="print one JSON object and nothing else")
    add("--quiet", action="store_true", help="show no progress")
    add(
        "--export",
        action="append",
        default=[],
        type=Path,
        metavar="OUT",
        help="write the result; may be repeated. The extension picks the format: .png .svg .pdf "
        ".gif .dxf .lif .lif.json .xml .spdp, or .csv .tsv .xlsx for the route. "
        "{name} is FILE's name",
    )
    add("--one-way", choices=DIRECTIONS, help="how a loop is driven, in LIF and openTCS")
    _add_picture(parser)
    parser.add_argument(
        "--every-round", action="store_true", help="fold no rounds in a GIF or numbered PNGs"
    )

    add = parser.add_argument_group("rules, on top of those saved in a project").add_argument
    many: dict[str, Any] = {"action": "append", "default": []}
    add(
        "--shape",
        choices=SHAPES,
        help="an open path (default), a closed loop, or a network that may branch",
    )
    add("--block", **many, type=_segment, metavar="X1,Y1,X2,Y2", help="a border not to be used")
    add("--require", **many, type=_segment, metavar="X1,Y1,X2,Y2", help="a border to include")
    add("--end", **many, type=_point, metavar="X,Y", help="a dock on a border, where the path ends")
    add("--skip-cell", **many, metavar="NAME", help="a cell that needs no service")
    add("--min-edge", type=_length, metavar="LENGTH", help="a shorter edge serves no cell")
    add("--outer-wall", action=BooleanOptionalAction, help="whether the path may run along it")
    add("--no-saved-rules", action="store_true", help="leave out the project's own rules")
    add = parser.add_argument_group("aisles").add_argument
    add("--aisle-width", type=_length, metavar="LENGTH", help="gaps up to this wide are aisles")
    add("--aisle-cell", **many, metavar="NAME", help="a cell that is an aisle, such as a corridor")
    add("--lane-width", type=_positive, metavar="LENGTH", help="a vehicle's room; 1 m by default")
    add("--aisles-only", action=BooleanOptionalAction, help="keep off all borders but lanes")
    _add_travel(parser)
    _add_reading(parser)


def _add_travel(parser: ArgumentParser) -> None:
    add = parser.add_argument_group("flows and travel").add_argument
    add("--flows", type=Path, metavar="TABLE", help="trips per hour: a list, a chart or routings")
    add(
        "--station",
        action="append",
        default=[],
        type=_pin,
        metavar="NAME=X,Y",
        help="pin this cell's station, which the track must then reach",
    )
    add("--skip-idle", action="store_true", help="leave the cells that have no flow unserved")
    add(
        "--max-length",
        type=_positive,
        metavar="LENGTH",
        help="search for the network with the least loaded travel on at most this much track",
    )
    add("--speed", type=_positive, metavar="M/S", help="of a vehicle; 1 by default")
    add("--handling", type=_length, metavar="SECONDS", help="to load and unload; 60 by default")
    add("--availability", type=_positive, metavar="SHARE", help="of the time; 0.85 by default")


def _add_convert(parser: ArgumentParser) -> None:
    parser.add_argument("source", type=Path, metavar="IN", help=_FLOOR_FILES)
    parser.add_argument(
        "target",
        type=Path,
        metavar="OUT",
        help="a rectangle table (.csv, .tsv, .xlsx), .dxf, .spdp, or a picture (.png, .svg, .pdf)",
    )
    _add_picture(parser)
    _add_reading(parser)


def _add_generate(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add(
        "target",
        nargs="?",
        type=Path,
        metavar="OUT",
        help="any file that convert writes; by default a rectangle table on standard output",
    )
    add("--cells", type=_count, required=True, metavar="N", help="the number of cells")
    add("--seed", type=_whole, default=0, metavar="S", help="the same seed gives the same floor")
    _add_picture(parser)


def _add_picture(parser: ArgumentParser) -> None:
    add = parser.add_argument_group("pictures and the report").add_argument
    add("--pixels", type=_count, metavar="N", help="the width of a PNG or GIF")
    add("--title", metavar="TEXT", help="by default the name of the floor's file")
    add("--author", default="", metavar="NAME", help="of a PDF report")
    add("--paper", type=str.capitalize, choices=PAPERS, help="by default A4, or A3 if crowded")


def _add_reading(parser: ArgumentParser) -> None:
    add = parser.add_argument_group("reading tables and drawings").add_argument
    add("--unit", choices=UNITS, help="the unit of the file's numbers, whatever the file says")
    add("--snap", type=_length, metavar="LENGTH", help="merge coordinates that are this close")
    add(
        "--square-size",
        type=_positive,
        default=1.0,
        metavar="LENGTH",
        help="the side of a square in a grid of names; 1 by default",
    )
    add(
        "--layers",
        action="extend",
        type=_names,
        metavar="A,B",
        help="the DXF layers that hold the rooms or walls; by default the likely ones",
    )
    add("--encoding", metavar="NAME", help="of a text table, such as cp1250; by default detected")
    add("--empty", metavar="MARK", help="of an empty square in a grid, such as 0; - for none")
    add("--sheet", metavar="TITLE", help="of a workbook; by default the one with a floor")
    add(
        "--columns",
        type=_columns,
        metavar="ROLE=COLUMN,...",
        help="which column of a table is which, by heading or number, such as name=Dept,x=3. "
        "Roles: name x y width height x2 y2 centre-x centre-y corners. “none” reads it as a grid",
    )
    add("--accept-losses", action="store_true", help="go on though named rooms are lost or merged")


def _with_negative_values_attached(words: list[str]) -> list[str]:
    """argparse would take the -2,4 of `--end -2,4` for a flag."""
    attached: list[str] = []
    for word in words:
        if attached and re.fullmatch(r"--[a-z-]+", attached[-1]) and re.match(r"-[\d.]", word):
            attached[-1] += f"={word}"
        else:
            attached.append(word)
    return attached


def _numbers(text: str, count: int, form: str) -> list[float]:
    try:
        numbers = [float(part) for part in text.replace("−", "-").strip("() ").split(",")]
    except ValueError:
        numbers = []
    if len(numbers) != count or not all(abs(number) < math.inf for number in numbers):
        raise ArgumentTypeError(f"“{text}” is not {form}")
    return numbers


def _point(text: str) -> tuple[float, float]:
    x, y = _numbers(text, 2, "a point such as 12.5,0")
    return x, y


def _pin(text: str) -> tuple[str, tuple[float, float]]:
    name, _, point = text.rpartition("=")
    if not name.strip():
        raise ArgumentTypeError(f"“{text}” is not a cell and a point, such as Paint=12.5,0")
    return name, _point(point)


def _segment(text: str) -> tuple[tuple[float, float], tuple[float, float]]:
    x1, y1, x2, y2 = _numbers(text, 4, "two points such as 0,10,12.5,10")
    return (x1, y1), (x2, y2)


def _length(text: str) -> float:
    [value] = _numbers(text, 1, "a number such as 2.5")
    if value < 0:
        raise ArgumentTypeError(f"{text} is below zero")
    return value


def _positive(text: str) -> float:
    if not (value := _length(text)):
        raise ArgumentTypeError("it must be above zero")
    return value


def _whole(text: str) -> int:
    if not re.fullmatch(r"-?[0-9]{1,30}", text):
        raise ArgumentTypeError(f"“{text}” is not a whole number")
    return int(text)


def _count(text: str) -> int:
    if (value := _whole(text)) < 1:
        raise ArgumentTypeError("it must be 1 or more")
    return value


def _columns(text: str) -> dict[str, str | int]:
    columns: dict[str, str | int] = {}
    for pair in re.split(r",(?=\s*[\w-]+\s*=)", text) if text != "none" else []:
        role, sign, column = (part.strip() for part in pair.partition("="))
        if not sign:
            raise ArgumentTypeError(f"“{pair}” is not a role and a column, such as x=Left or x=3")
        is_number = re.fullmatch("[0-9]{1,9}", column)
        columns[role.lower().replace("center", "centre")] = int(column) if is_number else column
    return columns


def _names(text: str) -> list[str]:
    if not (names := [name.strip() for name in text.split(",") if name.strip()]):
        raise ArgumentTypeError("it needs the name of a layer")
    return names
