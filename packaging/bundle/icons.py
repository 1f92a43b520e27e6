"""The application's icon in each system's format, made from the one SVG."""

from pathlib import Path

from PIL import Image
from PySide6.QtCore import Qt
from PySide6.QtGui import QImage, QPainter
from PySide6.QtSvg import QSvgRenderer

from spdp_gui.assets import ICONS

SOURCE = ICONS / "spdp.svg"


def write(folder: Path) -> None:
    """Write spdp.ico, spdp.icns and spdp.png. Each small size is drawn, not shrunk, to be sharp."""
    pictures = {size: _drawn(size) for size in (16, 24, 32, 48, 64, 128, 256)}
    sizes = [picture.size for picture in pictures.values()]
    pictures[256].save(folder / "spdp.ico", sizes=sizes, append_images=list(pictures.values()))
    pictures[256].save(folder / "spdp.png")
    _drawn(1024).save(folder / "spdp.icns", append_images=list(pictures.values()))


def _drawn(size: int) -> Image.Image:
    image = QImage(size, size, QImage.Format.Format_RGBA8888)
    image.fill(Qt.GlobalColor.transparent)
    with QPainter(image) as painter:
        QSvgRenderer(str(SOURCE)).render(painter)
    return Image.frombytes("RGBA", (size, size), bytes(image.constBits()))
