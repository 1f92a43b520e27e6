"""Pictures and drawings as underlays, in their own coordinates until the planner scales them."""

from __future__ import annotations

import io
import warnings
from collections.abc import Collection
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from spdp_gui.errors import InputError
from spdp_gui.formats.document import Progress, no_progress
from spdp_gui.formats.limits import MAX_PICTURE_BYTES, MAX_PICTURE_PIXELS, check_count, read_bytes
from spdp_gui.formats.table import naming
from spdp_gui.layout.model import MAX_COORDINATE, Point, Unit
from spdp_gui.layout.squares import tidy
from spdp_gui.layout.underlay import Underlay

if TYPE_CHECKING:
    from PIL.Image import Image as Picture

    from spdp_gui.formats.dxf.drawing import Drawing

EXTENSIONS = (".png", ".jpg", ".jpeg", ".pdf", ".svg", ".dxf")
PAGE_PIXELS = 5000
"""On the longer side of a PDF or SVG page: 2 cm to a pixel for a plan of 100 m."""

_ORIENTATION = 0x0112
_LINE_OPACITY = 0.8
_MOST_DRAWN_COLORS = 2000


@dataclass(frozen=True)
class Original:
    underlay: Underlay
    """Its box is in a picture's pixels, or in a drawing's coordinates."""
    unit: Unit | None = None
    notices: tuple[str, ...] = ()
    pages: int = 1
    """In the file that it came from."""

    def placed(self, scale: float, anchor: Point, at: Point) -> Underlay:
        """Enlarged by `scale`, with its point `anchor` on the floor's point `at`."""
        left, bottom, right, top = (
            tidy(at[k % 2] + scale * (side - anchor[k % 2]))
            for k, side in enumerate(self.underlay.box)
        )
        if left >= right or bottom >= top or max(-left, -bottom, right, top) > MAX_COORDINATE:
            raise InputError("At this scale the plan is too small or too large for a floor.")
        return replace(self.underlay, box=(left, bottom, right, top))


def read_original(path: Path, progress: Progress = no_progress, page: int = 1) -> Original:
    """Of any kind but SVG, which only Qt can draw."""
    with naming(path):
        if path.suffix.lower() == ".pdf":
            from spdp_gui.formats.pdf_pages import render_page

            picture, pages = render_page(read_bytes(path, MAX_PICTURE_BYTES), page, PAGE_PIXELS)
            progress(0.5)
            return replace(from_page(picture), pages=pages)
        if path.suffix.lower() != ".dxf":
            return _picture(read_bytes(path, MAX_PICTURE_BYTES))
        from spdp_gui.formats.dxf.drawing import read_drawing

        drawing = read_drawing(path, progress)
        return from_drawing(drawing, drawing.usual_layers)


def from_drawing(drawing: Drawing, layers: Collection[str]) -> Original:
    strokes = [stroke for stroke in drawing.strokes if stroke.layer in layers]
    points = np.array([point for stroke in strokes for point in stroke.points]).reshape(-1, 2)
    if not len(points) or not np.ptp(points, axis=0).all():
        raise InputError("The drawing has no lines to trace on the layers that were read.")
    low, high = points.min(axis=0), points.max(axis=0)
    shares = iter(map(tuple, ((points - low) / (high - low)).round(8).tolist()))
    lines = tuple(tuple(next(shares) for _ in stroke.points) for stroke in strokes)
    (left, bottom), (right, top) = low.tolist(), high.tolist()
    underlay = Underlay((left, bottom, right, top), lines=lines, opacity=_LINE_OPACITY)
    shown = "Only lines and curves are shown: no texts, hatches or images."
    has_more = any(label.layer in layers for label in drawing.labels) or bool(drawing.others)
    return Original(underlay, drawing.unit, (*drawing.notices, *[shown] * has_more))


def from_page(page: Picture) -> Original:
    """Without its white margins, so that the width of a bare plan is that of the building."""
    from PIL import ImageOps

    inked, content = ImageOps.invert(page).getbbox(), io.BytesIO()
    if inked:
        page = page.crop(inked)
        if page.resize((256, 256), 0).getcolors(_MOST_DRAWN_COLORS):
            page.save(content, "PNG", compress_level=3)
        else:  # a scan or a photo, which would make the project large
            page.save(content, "JPEG", quality=85)
    underlay = Underlay((0.0, 0.0, float(page.width), float(page.height)), content.getvalue())
    return Original(underlay, notices=() if inked else ("This page is blank.",))


def _picture(content: bytes) -> Original:
    from PIL import Image, ImageOps, UnidentifiedImageError

    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # of its size, which is checked here
            picture: Image.Image = Image.open(io.BytesIO(content), formats=("PNG", "JPEG"))
            check_count(picture.width * picture.height, MAX_PICTURE_PIXELS, "pixels")
            picture.load()
            if picture.getexif().get(_ORIENTATION, 1) != 1:  # a photo taken with the camera turned
                kind = "PNG" if picture.format == "PNG" else "JPEG"
                picture, upright = ImageOps.exif_transpose(picture), io.BytesIO()
                picture.save(upright, kind, quality=92)
                content = upright.getvalue()
    except InputError:
        raise
    except Image.DecompressionBombError as error:
        raise InputError(f"The picture has more than {MAX_PICTURE_PIXELS:,} pixels.") from error
    except UnidentifiedImageError as error:
        raise InputError("This is not a PNG or JPEG picture.") from error
    except (OSError, ValueError, SyntaxError) as error:
        raise InputError(f"The picture is damaged: {error}.") from error
    return Original(Underlay((0.0, 0.0, float(picture.width), float(picture.height)), content))
