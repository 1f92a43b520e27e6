"""An SVG plan as a picture. Qt draws it, which is why this is not among the formats."""

import re
from pathlib import Path
from xml.etree import ElementTree

from PIL import Image, ImageChops
from PySide6.QtCore import QRectF, QSize, QSizeF, Qt
from PySide6.QtGui import QImage, QPainter
from PySide6.QtSvg import QSvgRenderer

from spdp_gui.errors import InputError
from spdp_gui.formats.limits import MAX_PICTURE_BYTES, read_bytes
from spdp_gui.formats.table import naming
from spdp_gui.formats.underlays import PAGE_PIXELS, Original, from_page

_SVG, _XLINK = "http://www.w3.org/2000/svg", "http://www.w3.org/1999/xlink"
_LEAST_LINE = 4
"""In pixels. CAD programs write hairlines that would fade to nothing."""
_NOT_SVG = "The file is damaged, or is no SVG picture."


def read_svg(path: Path) -> Original:
    with naming(path):
        root = _parsed(read_bytes(path, MAX_PICTURE_BYTES))
        renderer = QSvgRenderer(ElementTree.tostring(root))
        if not renderer.isValid():
            raise InputError(_NOT_SVG)
        fit = Qt.AspectRatioMode.KeepAspectRatio
        size = renderer.viewBoxF().size().scaled(QSizeF(PAGE_PIXELS, PAGE_PIXELS), fit).toSize()
        if not size.isEmpty() and not renderer.viewBoxF().isEmpty():
            lines = QSvgRenderer(_with_even_lines(root))
            lines.setViewBox(renderer.viewBoxF())
            original = from_page(ImageChops.darker(_drawn(renderer, size), _drawn(lines, size)))
            if original.underlay.image:
                return original
        raise InputError("The picture is blank.")


def _parsed(content: bytes) -> ElementTree.Element:
    """With each picture within the picture as a group: Qt would leave it out."""
    try:
        root = ElementTree.fromstring(content)
    except (ElementTree.ParseError, ValueError, LookupError) as error:
        raise InputError(_NOT_SVG) from error
    for element in root.iter():
        element.tag = element.tag.removeprefix(f"{{{_SVG}}}")
        if link := element.attrib.pop(f"{{{_XLINK}}}href", None):
            element.set("xlink:href", link)
        if element.tag == "svg" and element is not root:
            element.tag = "g"
            element.set("transform", _placing(element.attrib))
    root.attrib |= {"xmlns": _SVG, "xmlns:xlink": _XLINK}
    return root


def _placing(attributes: dict[str, str]) -> str:
    def numbers(*keys: str) -> list[float]:
        text = " ".join(attributes.get(key, "0") for key in keys)
        return [] if "%" in text else [*map(float, re.findall(r"-?\d*\.?\d+(?:e-?\d+)?", text))]

    place, view = numbers("x", "y"), numbers("width", "height", "viewBox")
    moves = [f"translate({place[0]} {place[1]})"] if len(place) == 2 else []
    if len(view) == 6 and min(*view[:2], *view[4:]) > 0:
        width, height, left, top, across, down = view
        scale = min(width / across, height / down)
        moves.append(f"translate({width / 2} {height / 2}) scale({scale})")
        moves.append(f"translate({-left - across / 2} {-top - down / 2})")
    return " ".join([attributes.get("transform", ""), *moves])


def _with_even_lines(root: ElementTree.Element) -> bytes:
    """The same picture with every line equally thin, whatever its scale."""
    group = ElementTree.Element("g", {"even-lines": ""})
    group.extend(root)
    whole = ElementTree.Element(root.tag, root.attrib)
    whole.append(group)
    text = re.sub(b"stroke-width|vector-effect", rb"unused-\g<0>", ElementTree.tostring(whole))
    even = b'vector-effect="non-scaling-stroke" stroke-width="%d"' % _LEAST_LINE
    return text.replace(b'even-lines=""', even, 1)


def _drawn(renderer: QSvgRenderer, size: QSize) -> Image.Image:
    image = QImage(size, QImage.Format.Format_RGBX8888)
    image.fill(Qt.GlobalColor.white)
    with QPainter(image) as painter:
        renderer.render(painter, QRectF(image.rect()))
    return Image.frombytes(
        "RGB", (size.width(), size.height()), bytes(image.constBits()), "raw", "RGBX"
    )
