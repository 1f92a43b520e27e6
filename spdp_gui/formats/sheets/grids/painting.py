"""A floor drawn with fill colours or borders, and one label to a department."""

import re
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from spdp_gui.errors import InputError
from spdp_gui.formats.names import made_unique, quoted
from spdp_gui.formats.sheets.grids.patches import Canvas, Patch, Place
from spdp_gui.formats.sheets.sheet import Line, Row, address
from spdp_gui.layout.wording import listed

_NO_NAME = re.compile("[:=]|^0$")
"""On white, a remark or padding."""
_LARGEST_SWATCH = 4
"""In squares."""


def with_names_spread(rows: Sequence[Row]) -> tuple[list[Row], list[str]] | None:
    """Rows with a name in every square, and notices. None if the looks are only decoration."""
    if not any(row.looks for row in rows):
        return None
    canvas = Canvas(rows)
    walls = {wall: canvas.patches(wall) for wall in (None, Line.HEAVY, Line.LIGHT)}
    wall = min(walls, key=lambda wall: _faults(walls[wall], canvas))
    key = _key(walls[wall], canvas)
    patches = _without_trimmings([patch for patch in walls[wall] if patch not in key])
    if not _is_painted(patches, canvas):
        return None
    by_fill, has_fills = {p.fill: name for p, name in key.items()}, any(p.fill for p in patches)
    rooms = [p for p in patches if p.labels or p.fill in by_fill or _is_room(p, has_fills)]
    rooms = rooms or patches
    corners = {room.corner for room in rooms}
    names = np.full(canvas.shape, "", object)
    nameless, empty = [], []
    # Seen within the floor's bounds, a department that was left white is a patch too.
    for patch in canvas.patches(wall, _bounds(rooms, canvas.blocks)):
        if patch.is_spelt_out:
            for place, text in patch.labels.items():
                names[place] = text
        elif name := _label(patch, rows) or by_fill.get(patch.fill):
            names[patch.rows, patch.columns][patch.inside] = name
        elif patch.corner in corners:
            nameless.append(patch)
        elif patch.fill:
            empty.append(_at(patch.corner, rows))
    notices = _name_all(nameless, names, rows, canvas)
    if empty:
        notices.append(f"With no label, and taken as empty floor: the fill at {listed(empty)}.")
    if strays := {quoted(text): None for place, text in canvas.labels.items() if not names[place]}:
        notices.append(f"Left out, as no part of the floor: {listed([*strays])}.")
    return [Row(row.number, line) for row, line in zip(rows, names.tolist(), strict=True)], notices


def _faults(patches: Sequence[Patch], canvas: Canvas) -> int:
    """The right borders leave each label alone in a patch, and few patches without a label."""
    if not canvas.labels:
        return not patches
    alone = {text for patch in patches if len(patch.texts) == 1 for text in patch.texts}
    return 2 * len({*canvas.labels.values()} - alone) + sum(not p.labels for p in patches)


def _is_painted(patches: Sequence[Patch], canvas: Canvas) -> bool:
    """Whether the patches say more than the names alone do."""
    said = {place for patch in patches if len(patch.texts) == 1 for place in patch.labels}
    unsaid = sum(place not in said for place in canvas.blocks)
    sparse = [p for p in patches if not p.is_spelt_out and (p.labels or not canvas.blocks)]
    if canvas.labels:  # with no fills and no labels, patches are only a ruled sheet
        sparse = [p for p in sparse if p.labels or (p.fill and not p.is_grey)]
    return sum(patch.blanks for patch in sparse if not (unsaid and patch.is_thin)) > unsaid


def _without_trimmings(patches: list[Patch]) -> list[Patch]:
    """Without numbering in a bar, a background or frame round the floor, and a title bar."""
    patches = [
        patch
        for patch in patches
        if not (patch.is_thin and len(patch.texts) > 2 and all(len(t) < 4 for t in patch.texts))
    ]
    for _ in range(2):
        if len(patches) > 2:
            first, (rows, columns) = patches[0], _bounds(patches[1:])
            is_round = all(
                outer.start < inner.start and inner.stop < outer.stop
                for outer, inner in ((first.rows, rows), (first.columns, columns))
            )
            is_plain = first.is_grey or not first.fill or not first.labels
            is_title = len(first.inside) == 1 and rows.start > first.rows.stop
            patches = patches[1:] if (is_round and is_plain) or is_title else patches
    return patches


def _label(patch: Patch, rows: Sequence[Row]) -> str:
    """Texts right below one another are the lines of one name."""
    texts = {t: at for t, at in patch.texts.items() if patch.fill or not _NO_NAME.search(t)}
    places = list(texts.values())
    if all(place == (places[0][0] + k, places[0][1]) for k, place in enumerate(places)):
        return " ".join(texts)
    both = [f"{quoted(text)} at {_at(place, rows)}" for text, place in texts.items()]
    raise InputError(
        f"No border or change of colour parts {listed(both)}. "
        "Give each department its own colour or a closed border, and one label."
    )


def _is_room(patch: Patch, has_fills: bool) -> bool:
    """Whether a patch with no label is a department, and not an aisle, a wall or a yard."""
    return not patch.is_thin and ((bool(patch.fill) and not patch.is_grey) or not has_fills)


def _name_all(
    patches: Sequence[Patch], names: NDArray[np.object_], rows: Sequence[Row], canvas: Canvas
) -> list[str]:
    given = made_unique([f"Cell {k + 1}" for k in range(len(patches))], canvas.labels.values())
    places = []
    for patch, name in zip(patches, given, strict=True):
        names[patch.rows, patch.columns][patch.inside] = name
        places.append(f"{quoted(name)} at {_at(patch.corner, rows)}")
    return [f"With no label, and so given a name: {listed(places)}."] if places else []


def _key(patches: Sequence[Patch], canvas: Canvas) -> dict[Patch, str]:
    """Swatches beside the floor, each with the name that stands in it or next to it."""
    large = [patch for patch in patches if not _is_swatch(patch)]
    if not (fills := {patch.fill for patch in large} - {""}):
        return {}
    rows, columns = _bounds([patch for patch in large if patch.fill])
    key = {}
    for patch in filter(_is_swatch, patches):
        row, left, right = patch.rows.start, patch.columns.start, patch.columns.stop
        gap = max(rows.start - row - 1, row - rows.stop, columns.start - right, left - columns.stop)
        beside = [(row, k) for k in (right, right + 1, left - 1) if gap >= 0]
        texts = [*filter(None, map(canvas.labels.get, beside))]
        own = [*patch.labels.values()]
        if patch.fill in fills and (gap > 0 if own else texts):
            key[patch] = (own or texts)[0].lstrip("=:- ")
    return key if len(key) > 1 else {}


def _is_swatch(patch: Patch) -> bool:
    return len(patch.inside) == 1 and patch.inside.size <= _LARGEST_SWATCH


def _bounds(patches: Sequence[Patch], places: Sequence[Place] = ()) -> tuple[slice, slice]:
    firsts = [(p.rows.start, p.columns.start) for p in patches]
    lasts = [(p.rows.stop - 1, p.columns.stop - 1) for p in patches]
    rows, columns = zip(*firsts, *lasts, *places, strict=True)
    return slice(min(rows), max(rows) + 1), slice(min(columns), max(columns) + 1)


def _at(place: Place, rows: Sequence[Row]) -> str:
    return address(rows[place[0]], place[1])
