"""A floor drawn with fill colours or borders, and one label to a department."""

import re
from collections import Counter
from collections.abc import Sequence

import numpy as np

from spdp_gui.errors import InputError
from spdp_gui.formats.names import made_unique, quoted
from spdp_gui.formats.sheets.grids.patches import Canvas, Patch, Place
from spdp_gui.formats.sheets.numbers import looks_numeric
from spdp_gui.formats.sheets.sheet import Line, Row, address
from spdp_gui.layout.wording import listed

_AREA_NOTE = re.compile(r"\(?[\d.,' ]+(c?m|ft|sq\.? ?(m|ft)|qm|sf|[x×] ?[\d.,]+ ?\w*)[2²]?\)?")
_LARGEST_SWATCH = 4
"""In squares."""


def with_names_spread(rows: Sequence[Row]) -> tuple[list[Row], list[str]] | None:
    """Rows with a name in every square, and notices. None if the looks are only decoration."""
    if not any(row.looks for row in rows):
        return None
    canvas = Canvas(rows)
    walls = {wall: canvas.patches(wall) for wall in (None, Line.HEAVY, Line.LIGHT)}
    wall = min(walls, key=lambda wall: _faults(walls[wall], canvas))
    patches, key, notices = walls[wall], _key(walls[wall], canvas), []
    patches = [patch for patch in patches if patch not in key]
    if not _is_painted(patches, canvas):
        return None
    key_names = {patch.fill: name for patch, name in key.items()}
    fills = Counter(patch.fill for patch in patches)

    def own_name(patch: Patch) -> str:
        return _label(patch, rows) or key_names.get(patch.fill, "")

    rooms = [p for p in patches if own_name(p) or _is_room(p, any(fills.keys()))]
    rooms = [patch for patch in rooms if not _is_banner(patch, rooms)] or patches
    box = _bounds(rooms)
    # Seen within the floor's bounds, a department that was left white is a patch too.
    named: dict[Patch, str] = {}
    empty = []
    for patch in canvas.patches(wall, box):
        if name := own_name(patch):
            if patch.fill or not re.search("[:=]", name):
                named[patch] = name
        elif any(room.corner == patch.corner for room in rooms):
            named[patch] = ""
        elif patch.fill:
            empty.append(_at(patch.corner, rows))
    if nameless := [patch for patch, name in named.items() if not name]:
        given = [f"Cell {k}" for k in range(1, len(nameless) + 1)]
        named |= zip(nameless, made_unique(given, named.values()), strict=True)
        places = [f"{quoted(named[patch])} at {_at(patch.corner, rows)}" for patch in nameless]
        notices.append(f"With no label, and so given a name: {listed(places)}.")
    if empty:
        notices.append(f"With no label, and taken as empty floor: the fill at {listed(empty)}.")
    used = {place for patch in named for place in patch.labels}
    if strays := [quoted(text) for place, text in canvas.labels.items() if place not in used]:
        notices.append(f"Left out, as no part of the floor: {listed([*dict.fromkeys(strays)])}.")
    return _spread(named, rows, canvas), notices


def _texts(patch: Patch) -> dict[str, Place]:
    """What may be its name: words go before numbers, and an area is no name."""
    texts = {text: place for place, text in patch.labels.items() if not _AREA_NOTE.fullmatch(text)}
    return {text: place for text, place in texts.items() if not looks_numeric(text)} or texts


def _faults(patches: Sequence[Patch], canvas: Canvas) -> int:
    """The right borders leave each label alone in a patch, and few patches without a label."""
    alone = {text for patch in patches if len(texts := _texts(patch)) == 1 for text in texts}
    nameless = sum(not patch.labels for patch in patches)
    if not canvas.labels:
        return not patches
    return 2 * len(set(canvas.labels.values()) - alone) + nameless


def _is_painted(patches: Sequence[Patch], canvas: Canvas) -> bool:
    """Whether the patches say more than the names alone do."""
    repeats = len(canvas.labels) - len(set(canvas.labels.values()))
    sparse = [patch for patch in patches if patch.blanks > len(patch.labels) or _is_one(patch)]
    blanks = sum(patch.blanks for patch in sparse if patch.labels or patch.fill)
    if not canvas.labels:
        return bool(patches)
    return any(_is_one(patch) and patch.blanks for patch in patches) or blanks > 2 * repeats


def _is_one(patch: Patch) -> bool:
    return len(_texts(patch)) == 1


def _label(patch: Patch, rows: Sequence[Row]) -> str:
    """Texts right below one another are the lines of one name."""
    texts = _texts(patch)
    places = list(texts.values())
    is_stacked = all(place == (places[0][0] + k, places[0][1]) for k, place in enumerate(places))
    if is_stacked or (not patch.fill and any(re.search("[:=]", text) for text in texts)):
        return " ".join(texts)
    both = [f"{quoted(text)} at {_at(place, rows)}" for text, place in texts.items()]
    raise InputError(
        f"No border or change of colour parts {listed(both)}. "
        "Give each department its own colour or a closed border, and one label."
    )


def _is_room(patch: Patch, has_fills: bool) -> bool:
    """Whether a patch with no label is a department, and not an aisle, a wall or a yard."""
    return not patch.is_thin and ((bool(patch.fill) and not patch.is_grey) or not has_fills)


def _is_banner(patch: Patch, rooms: Sequence[Patch]) -> bool:
    """A title in a coloured bar, which stands apart above the floor."""
    is_line = patch is rooms[0] and len(patch.inside) == 1 and len(rooms) > 1
    return is_line and all(other.rows.start > patch.rows.stop for other in rooms[1:])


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


def _bounds(patches: Sequence[Patch]) -> tuple[slice, slice]:
    return (
        slice(min(p.rows.start for p in patches), max(p.rows.stop for p in patches)),
        slice(min(p.columns.start for p in patches), max(p.columns.stop for p in patches)),
    )


def _at(place: Place, rows: Sequence[Row]) -> str:
    return address(rows[place[0]], place[1])


def _spread(named: dict[Patch, str], rows: Sequence[Row], canvas: Canvas) -> list[Row]:
    names = np.full(canvas.shape, "", object)
    for patch, name in named.items():
        names[patch.rows, patch.columns][patch.inside] = name
    return [Row(row.number, line) for row, line in zip(rows, names.tolist(), strict=True)]
