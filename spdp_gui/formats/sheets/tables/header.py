"""Finding the header of a table, and which column is which."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from itertools import accumulate

from spdp_gui.formats.names import quoted
from spdp_gui.formats.sheets.numbers import UNIT_WORDS, looks_numeric
from spdp_gui.formats.sheets.sheet import SEARCHED_ROWS, Row, Value
from spdp_gui.formats.sheets.tables.headings import Heading, heading_of
from spdp_gui.layout.model import Unit

AXES = (("x", "x2", "centre-x", "width"), ("y", "y2", "centre-y", "height"))
"""For each axis: the low side, the high side, the middle and the size."""
MEASURES = (*AXES[0], *AXES[1])
ROLES = ("name", *MEASURES, "corners", "angle", "unit", "color")

_SIZES = (
    ("width", "depth"),
    ("length", "width"),
    ("length", "depth"),
    ("width", "height"),
    ("length", "height"),
)
"""Headings that give a size in plan, along x and y. Beside two others, a height is the ceiling."""


@dataclass(frozen=True)
class Header:
    row: Row
    """With no values, if the table has no headings."""
    start: int
    """The index of the first row below it."""
    columns: dict[str, int] = field(default_factory=dict)
    """By role."""
    pairs: tuple[tuple[int, int], ...] = ()
    """The x and y columns of each corner, where a row lists more than two."""
    doubts: frozenset[str] = frozenset()
    """What the headings leave open: the "point" that x and y give, the "turn" of length and
    width, and whether y runs down from the "top"."""
    spare_size: int | None = None
    """The column of a third size, which is most likely the ceiling's height."""
    repeated: tuple[str, ...] = ()
    units_below: frozenset[Unit] = frozenset()
    notices: tuple[str, ...] = ()

    @property
    def measures(self) -> list[int]:
        own = [self.columns[role] for role in MEASURES if role in self.columns]
        return own + [column for pair in self.pairs for column in pair]

    @property
    def units(self) -> set[Unit]:
        """Those that the headings give, as in "Width (mm)"."""
        units = (heading_of(str(self.row.at(column))).unit for column in self.measures)
        return {unit for unit in units if unit} | self.units_below

    @property
    def has_corners(self) -> bool:
        """Whether it gives points and no sizes."""
        given = self.columns.keys() & {*MEASURES, "corners"}
        return bool(self.pairs) or given in ({"x", "y"}, {"corners"})

    @property
    def missing(self) -> list[str]:
        """Named by the columns of the plainest table."""
        lacking = {"name"} - self.columns.keys()
        for low, high, middle, size in AXES if not self.has_corners else ():
            given = self.columns.keys() & {low, high, middle, size}
            if len(given) < 2:
                lacking |= {low} if given == {size} else {size} if given else {low, size}
        return [role for role in ("name", "x", "y", "width", "height") if role in lacking]

    def title(self, role: str) -> str:
        column = self.columns[role]
        return quoted(self.row.at(column)) if self.row.at(column) != "" else f"column {column + 1}"


def find_header(rows: Sequence[Row]) -> Header | None:
    """The first whole header; failing that, part of one with numbers below it."""
    partial = None
    for index, row in enumerate(rows[:SEARCHED_ROWS]):
        header = header_in(rows, index)
        if len(header.columns) + len(header.pairs) < 2:
            continue
        below = [later for later in rows[header.start : header.start + 9] if later.filled]
        has_numbers = any(_has_measures(later, header) for later in below)
        if has_numbers:
            header = with_name(header, below)
        if not header.missing and (has_numbers or not header.has_corners):
            return header
        spelt_out = {"name", "width", "height"} & {str(value).lower() for value in row.values}
        # A row of letters, as over a chart, may have a W and a D by chance.
        has_words = "x" in header.columns or any(len(str(row.at(k))) > 1 for k in header.measures)
        if len(header.missing) <= 3 and (has_numbers or spelt_out) and has_words:
            partial = partial or header
    return partial


def header_in(rows: Sequence[Row], index: int) -> Header:
    """What that row says as a header, with captions above it and units below it."""
    header = _header(rows[index], index + 1)
    if header.repeated and index:
        captioned = _header(_with_captions(rows[index], rows[index - 1]), index + 1)
        header = header if captioned.missing else replace(captioned, row=rows[index])
    return _with_row_of_units(header, rows)


def _with_captions(row: Row, above: Row) -> Row:
    """“Centre” over X and Y makes them “Centre X” and “Centre Y”."""
    written = [str(above.at(column)) for column in range(len(row.values))]
    captions: Iterable[str] = accumulate(written, lambda last, own: own or last)
    values: list[Value] = [
        f"{caption} {value}" if heading_of(str(value)).meaning.startswith("bare") else value
        for caption, value in zip(captions, row.values, strict=True)
    ]
    return Row(row.number, values)


def _has_measures(row: Row, header: Header) -> bool:
    if header.has_corners and "corners" in header.columns:
        return any(letter.isdigit() for letter in str(row.at(header.columns["corners"])))
    return all(looks_numeric(row.at(column)) for column in header.measures[:8])


def with_name(header: Header, below: Sequence[Row]) -> Header:
    """Where only the names lack a known heading, they are in the one column of words."""
    if header.missing != ["name"]:
        return header
    data = [row for row in below if _has_measures(row, header)]
    words = {
        k for row in data for k, v in enumerate(row.values) if v != "" and not looks_numeric(v)
    }
    if len(free := words - set(header.columns.values())) != 1:
        return header
    header = replace(header, columns=header.columns | {"name": free.pop()})
    notice = f"The names were taken from {header.title('name')}."
    return replace(header, notices=(*header.notices, notice))


def _with_row_of_units(header: Header, rows: Sequence[Row]) -> Header:
    """A header may go on in a second row, with a unit under each measure."""
    below = rows[header.start : header.start + 1]
    words = [str(row.at(column)) for row in below for column in header.measures]
    units = [UNIT_WORDS.get(word.lower().strip("()[] ")) for word in words]
    if not units or None in units:
        return header
    return replace(header, units_below=frozenset(filter(None, units)), start=header.start + 1)


def _header(row: Row, start: int) -> Header:
    headings = [heading_of(str(value)) for value in row.values]
    ranked: dict[str, list[tuple[int, int]]] = {}
    for column, heading in enumerate(headings):
        if heading.meaning and heading.corner is None:
            ranked.setdefault(heading.meaning, []).append((heading.rank, column))
    found = {meaning: min(candidates)[1] for meaning, candidates in ranked.items()}
    columns = {role: found[role] for role in ROLES if role in found.keys() - {"width", "height"}}
    pairs, doubts, spare = _numbered_corners(headings), set(), None
    if len(pairs) > 2:
        return Header(row, start, {r: k for r, k in columns.items() if r not in MEASURES}, pairs)
    for roles, pair in zip((("x", "y"), ("x2", "y2")), pairs, strict=False):
        columns |= zip(roles, pair, strict=True)
    if len(pairs) == 1 and {"bare-x", "bare-y"} <= found.keys():  # x, y, x2, y2
        columns["x2"], columns["y2"] = columns.pop("x"), columns.pop("y")
    for low, _, middle, _ in AXES:
        if f"bare-{low}" in found and not columns.keys() & {low, middle}:
            columns[low] = found[f"bare-{low}"]
            doubts.add("point")

    across, up = next((pair for pair in _SIZES if found.keys() >= {*pair}), ("width", "height"))
    up = "depth" if up not in found else up
    for axis, meanings in zip(AXES, (("along-x", across), ("along-y", up)), strict=True):
        size = next((found[meaning] for meaning in meanings if meaning in found), None)
        if size is not None and not columns.keys() >= {*axis[:2]}:
            columns[axis[3]] = size
    if columns.keys() >= {"width", "height"}:
        if columns["width"] == found.get("length") and columns["height"] == found.get("width"):
            doubts.add("turn")
        sizes = {found[word] for pair in _SIZES for word in pair if word in found}
        spare = min(sizes - {columns["width"], columns["height"]}, default=None)
    if columns.keys() & set(AXES[1]) == {"y2", "height"}:
        doubts.add("top")
    if columns.keys() & {*MEASURES} != {"x", "y", "width", "height"}:
        doubts.discard("point")
    if columns.keys() & {*MEASURES}:
        columns.pop("corners", None)
    twice = {min(each)[1] for each in ranked.values() if _is_tie(each)}
    repeated = tuple(r for r in ("name", *MEASURES) if columns.get(r) in twice)
    return Header(row, start, columns, (), frozenset(doubts), spare, repeated)


def _is_tie(candidates: list[tuple[int, int]]) -> bool:
    ranks = [rank for rank, _ in candidates]
    return ranks.count(min(ranks)) > 1


def _numbered_corners(headings: Sequence[Heading]) -> tuple[tuple[int, int], ...]:
    xs, ys = (
        {h.corner: k for k, h in enumerate(headings) if h.meaning == axis and h.corner is not None}
        for axis in ("bare-x", "bare-y")
    )
    return tuple((xs[corner], ys[corner]) for corner in sorted(xs.keys() & ys.keys()))
