"""The sheet on which a CAD program prints the drawing."""

import math

from ezdxf.document import Drawing

from spdp_gui.layout.model import Box, Unit

_A3, _TABLOID = (0.42, 0.297), (0.4318, 0.2794)
"""In metres."""
_USED = 0.92
"""The share of each side that lies within a printer's margins."""


def place_on_paper(document: Drawing, box: Box, unit: Unit) -> None:
    """In the middle, at a round scale. LibreCAD takes the sheet's size in the drawing's unit."""
    left, bottom, right, top = box
    sheet = _TABLOID if unit in (Unit.FOOT, Unit.INCH) else _A3
    sides = sheet if right - left >= top - bottom else sheet[::-1]
    width, height = (round(side / unit.metres, 9) for side in sides)
    least = max((right - left) / width, (top - bottom) / height) / _USED
    power = 10.0 ** math.floor(math.log10(least))
    scale = 1 / (math.ceil(least / power) * power)
    # On saving, ezdxf copies these limits to $PLIMMIN and $PLIMMAX.
    document.active_layout().reset_limits((0, 0), (width, height))
    document.header["$PSVPSCALE"] = scale
    x, y = (width - scale * (left + right)) / 2, (height - scale * (bottom + top)) / 2
    document.header["$PINSBASE"] = x, y, 0
