"""OpenDocument workbooks, through odfdo."""

import io
import re
from collections.abc import Iterator
from typing import Any

from odfdo import Document

from spdp_gui.formats.document import Progress
from spdp_gui.formats.limits import MAX_FIELDS, MAX_ROWS, check_count
from spdp_gui.formats.sheets.sheet import PLAIN, Line, Look, Sheet, Value
from spdp_gui.formats.sheets.workbooks.page import Page, fill_of, value_of
from spdp_gui.layout.model import MAX_SQUARES_PER_SIDE

_TO_THE_EDGE = 900
"""An empty field or row that is repeated so often at the end only pads the sheet."""
_POINTS = {"pt": 1, "px": 0.75, "mm": 72 / 25.4, "cm": 72 / 2.54, "in": 72}
_HEAVY_POINTS = 1.2


def read_sheets(content: bytes, progress: Progress) -> Iterator[Sheet]:
    document: Any = Document(io.BytesIO(content))
    looks = _looks(document)
    hidden = {
        style.name
        for style in document.get_styles("table")
        if _properties(style).get("table:display") == "false"
    }
    for table in document.body.tables:
        if table.style not in hidden:
            yield _sheet(table, looks, progress)


def _sheet(table: Any, looks: dict[str, Look], progress: Progress) -> Sheet:
    """odfdo's own walk would spell out the million empty rows that often end a sheet."""
    page, merged = Page(table.name or ""), []
    usual: list[Look] = []
    for column in table.get_elements("descendant::table:table-column"):
        count = min(column.repeated or 1, max(0, MAX_SQUARES_PER_SIDE - len(usual)))
        if _is_hidden(column):
            page.hidden_columns.update(range(len(usual), len(usual) + count))
        usual += [looks.get(column.get_attribute("table:default-cell-style-name"), PLAIN)] * count
    index, rows = 0, table.get_elements("descendant::table:table-row")
    for done, row in enumerate(rows):
        progress(done / len(rows))
        values: list[Value] = []
        row_looks: list[Look] = []
        fields = row.children
        for field in fields:
            value, count, start = _value(field), field.repeated or 1, len(values)
            if value == "" and count > _TO_THE_EDGE and field is fields[-1]:
                break
            check_count(start + count, MAX_FIELDS, "fields")
            if field.is_spanned(covered=False):
                width, height = field.span_area()
                merged.append((index, start, height or 1, width or 1))
            values += [value] * count
            own = [] if field.style else usual[start : start + count]
            row_looks += own + [looks.get(field.style, PLAIN)] * (count - len(own))
        count = row.repeated or 1
        if count < _TO_THE_EDGE or values.count("") < len(values):
            check_count(count, MAX_ROWS, "rows")
            for repeat in range(index, index + count):
                page.add(repeat, values, row_looks)
            if _is_hidden(row):
                page.hidden_rows.update(range(index, index + count))
        index += count
    for place in merged:
        page.merge(*place)
    return page.sheet()


def _value(field: Any) -> Value:
    if field.type not in (None, "string"):
        return value_of(field.value)
    # Only the field's own paragraphs: a comment on it has some too.
    text = " ".join(paragraph.inner_text for paragraph in field.get_elements("text:p"))
    return value_of(text or field.get_attribute_string("office:string-value"))


def _is_hidden(row_or_column: Any) -> bool:
    return row_or_column.get_attribute("table:visibility") in ("collapse", "filter")


def _properties(style: Any) -> dict[str, str]:
    return {key: value for part in style.children for key, value in part.attributes.items()}


def _looks(document: Any) -> dict[str, Look]:
    styles = {style.name: style for style in document.get_styles("table-cell") if style.name}
    looks = {}
    for name, style in styles.items():
        parent = styles.get(style.parent_style)
        given = ({} if parent is None else _properties(parent)) | _properties(style)
        borders = (
            given.get(f"fo:border-{side}", given.get("fo:border", "")) for side in Look._fields[1:]
        )
        looks[name] = Look(fill_of(given.get("fo:background-color", "")), *map(_line, borders))
    return looks


def _line(border: str) -> Line:
    """From a text such as “0.74pt solid #000000”."""
    if not border or "none" in border:
        return Line.NONE
    width = re.search(rf"(\d*\.?\d+)({'|'.join(_POINTS)})", border)
    is_wide = width is not None and float(width[1]) * _POINTS[width[2]] > _HEAVY_POINTS
    return Line.HEAVY if is_wide or re.search("medium|thick|double", border) else Line.LIGHT
