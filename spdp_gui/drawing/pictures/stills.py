"""Writing still pictures: PNG, numbered PNGs and SVG."""

import re
from collections.abc import Callable, Sequence
from contextlib import ExitStack
from pathlib import Path

from PySide6.QtCore import QBuffer, QIODevice, QPoint, QRect
from PySide6.QtGui import QImage, QImageWriter, QPainter
from PySide6.QtSvg import QSvgGenerator

from spdp_gui.drawing import narration
from spdp_gui.drawing.options import PNG_WIDTH, PictureOptions
from spdp_gui.drawing.pictures.figure import Figure
from spdp_gui.drawing.scene import Scene
from spdp_gui.errors import InputError
from spdp_gui.files import replacing
from spdp_gui.layout.wording import printable

SVG_WIDTH = 2200

Progress = Callable[[float], None]
"""Told the share that is done. It may raise to abandon the export."""


def write_png(path: Path, scene: Scene, options: PictureOptions) -> None:
    with replacing(path) as temporary:
        temporary.write_bytes(_png(Figure([scene], options, PNG_WIDTH).image(scene)))


def write_pngs(
    paths: Sequence[Path], scenes: Sequence[Scene], options: PictureOptions, progress: Progress
) -> None:
    """No file takes its place until all are drawn."""
    figure = Figure(scenes, options, PNG_WIDTH)
    with ExitStack() as files:
        for done, (path, scene) in enumerate(zip(paths, scenes, strict=True)):
            progress(done / len(scenes))
            files.enter_context(replacing(path)).write_bytes(_png(figure.image(scene)))


def write_svg(path: Path, scene: Scene, options: PictureOptions) -> None:
    figure = Figure([scene], options, SVG_WIDTH)
    buffer = memory_file()
    generator = QSvgGenerator(QSvgGenerator.SvgVersion.Svg11)  # the first with clipping
    generator.setOutputDevice(buffer)
    generator.setResolution(96)
    generator.setSize(figure.size)
    generator.setViewBox(QRect(QPoint(), figure.size))
    generator.setTitle(printable(options.title) or "Guide path")
    generator.setDescription(narration.sentence(Scene(scene.layout, scene.options, scene.result)))
    with QPainter(generator) as painter:
        figure.paint(painter, scene)
    with replacing(path) as temporary:
        temporary.write_bytes(_with_fallback_font(buffer.data().data()))


def memory_file() -> QBuffer:
    """Qt's writers do not report a full disk, so they write here and Python writes the file."""
    buffer = QBuffer()
    buffer.open(QIODevice.OpenModeFlag.WriteOnly)
    return buffer


def _png(image: QImage) -> bytes:
    buffer = memory_file()
    writer = QImageWriter(buffer, b"png")
    if not writer.write(image):
        raise InputError(f"Cannot make the picture: {writer.errorString()}.")
    return bytes(buffer.data().data())


def _with_fallback_font(svg: bytes | bytearray | memoryview) -> bytes:
    """Qt names one font only; a reader without it would fall back on a serif one."""
    return re.sub(rb'(<[^<>]*?\sfont-family="[^"]*)"', rb'\1, sans-serif"', bytes(svg))
