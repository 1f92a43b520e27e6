"""One plant, and workbooks of each kind to hold it."""

from dataclasses import dataclass, field

import odfdo
import openpyxl
import xlwt
from openpyxl.styles import Border, PatternFill, Side

from spdp_gui.layout.rectangles import Rectangle, from_rectangles
from tests.formats.helpers import borders

PLANT = [
    Rectangle("Stores", 0, 0, 20, 25),
    Rectangle("Office", 0, 25, 20, 40),
    Rectangle("Machining", 20, 0, 45, 15),
    Rectangle("Welding", 20, 15, 35, 40),
    Rectangle("Paint", 35, 15, 45, 40),
    Rectangle("Shipping", 45, 0, 60, 40),
]
PLANT_BORDERS = borders(from_rectangles(PLANT)[0])
KINDS = [".xlsx", ".xls", ".ods"]
COLORS = {
    "red": "ff0000",
    "green": "008000",
    "blue": "0000ff",
    "yellow": "ffff00",
    "pink": "ff00ff",
    "turquoise": "00ffff",
    "gray25": "c0c0c0",
    "white": "ffffff",
}
"""By xlwt's names."""


@dataclass
class Field:
    value: object = None
    fill: str = ""
    lines: dict = field(default_factory=dict)
    """For some sides, "thin" or "thick"."""


def save_book(path, rows, hidden_rows=(), hidden_columns=(), merged=()):
    """A merged range is its top, left, height and width."""
    rows = [[each if isinstance(each, Field) else Field(each) for each in row] for row in rows]
    save = {".xlsx": _xlsx, ".xls": _xls, ".ods": _ods}[path.suffix]
    fields = [(r, k, each) for r, row in enumerate(rows) for k, each in enumerate(row)]
    save(path, fields, hidden_rows, hidden_columns, merged)
    return path


def _xlsx(path, fields, hidden_rows, hidden_columns, merged):
    book = openpyxl.Workbook()
    page = book.active
    for r, k, each in fields:
        cell = page.cell(r + 1, k + 1, each.value)
        cell.border = Border(**{side: Side(line) for side, line in each.lines.items()})
        if each.fill:
            cell.fill = PatternFill("solid", fgColor=COLORS[each.fill])
    for r in hidden_rows:
        page.row_dimensions[r + 1].hidden = True
    for k in hidden_columns:
        page.column_dimensions[chr(ord("A") + k)].hidden = True
    for top, left, height, width in merged:
        page.merge_cells(None, top + 1, left + 1, top + height, left + width)
    book.save(path)


def _xls(path, fields, hidden_rows, hidden_columns, merged):
    book = xlwt.Workbook(style_compression=2)
    page = book.add_sheet("Floor", cell_overwrite_ok=True)
    for top, left, height, width in merged:
        page.merge(top, top + height - 1, left, left + width - 1)
    for r, k, each in fields:
        style = [f"borders: {side} {line}" for side, line in each.lines.items()]
        style += [f"pattern: pattern solid, fore_colour {each.fill}"] * bool(each.fill)
        page.write(r, k, each.value, xlwt.easyxf("; ".join(style)))
    for line in *map(page.row, hidden_rows), *map(page.col, hidden_columns):
        line.hidden = True
    book.save(str(path))


def _ods(path, fields, hidden_rows, hidden_columns, merged):
    document, table = odfdo.Document("spreadsheet"), odfdo.Table("Floor")
    styles = {}
    for r, k, each in fields:
        widths = {"thin": "0.74pt solid #000000", "thick": "2.49pt solid #000000"}
        look = {f"fo:border-{side}": widths[line] for side, line in each.lines.items()}
        look |= {"fo:background-color": f"#{COLORS[each.fill]}"} if each.fill else {}
        if look and str(look) not in styles:
            style = odfdo.Style("table-cell", name=f"look{len(styles)}")
            style.set_properties(look)
            styles[str(look)] = document.insert_style(style, automatic=True)
        table.set_cell((k, r), odfdo.Cell(each.value, style=styles.get(str(look))))
    for top, left, height, width in merged:
        table.set_span((left, top, left + width - 1, top + height - 1))
    for get, put, hidden in (
        (table.get_row, table.set_row, hidden_rows),
        (table.get_column, table.set_column, hidden_columns),
    ):
        for index in hidden:
            line = get(index)
            line.repeated = None
            line.set_attribute("table:visibility", "collapse")
            put(index, line)
    # As LibreOffice ends a sheet.
    padding = odfdo.Row(repeated=1_048_000)
    padding.append(odfdo.Cell(repeated=16_384))
    odfdo.Element.append(table, padding)
    document.body.clear()
    document.body.append(table)
    document.save(path)
