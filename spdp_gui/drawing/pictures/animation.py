"""A run as a GIF: steps fade into each other, loops are drawn and cut, and the path comes last."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from PIL import Image
from PySide6.QtGui import QImage, QPainter

from spdp_gui.drawing.floor.draft_marks import CUT_BY, CUT_FROM, TRACED
from spdp_gui.drawing.options import GIF_WIDTH, PictureOptions
from spdp_gui.drawing.pictures.figure import Figure
from spdp_gui.drawing.pictures.stills import Progress
from spdp_gui.drawing.scene import Scene
from spdp_gui.errors import InputError
from spdp_gui.files import replacing

MOST_STEPS = 40
MOST_PIXELS = 2000 * 2000
"""Every frame is in memory until the file is written."""

_FADE_FRAMES, _TRACE_FRAMES, _DRAW_FRAMES = 3, 8, 14
_FRAME_MS, _STEP_MS, _LAST_MS = 70, 2400, 4000


def write_gif(
    path: Path, scenes: Sequence[Scene], options: PictureOptions, progress: Progress
) -> list[str]:
    """Returns a notice if steps were left out."""
    shown = _thinned(scenes, MOST_STEPS + 1)
    figure = Figure(shown, options, GIF_WIDTH)
    if figure.size.width() * figure.size.height() > MOST_PIXELS:
        raise InputError(
            f"A GIF of {figure.size.width():,} × {figure.size.height():,} pixels is too large; "
            f"the limit is {MOST_PIXELS:,} pixels. Numbered PNGs can be larger."
        )
    palette = _palette([figure.image(scene) for scene in _thinned(shown, 6)])
    frames, durations = [], []
    for image, milliseconds in _frames(figure, shown, progress):
        frames.append(_to_pillow(image).quantize(palette=palette, dither=Image.Dither.NONE))
        durations.append(milliseconds)
    with replacing(path) as temporary:
        frames[0].save(
            temporary, "GIF", save_all=True, append_images=frames[1:], duration=durations, loop=0
        )
    if len(shown) == len(scenes):
        return []
    return [
        f"The GIF shows {len(shown) - 1} of the run's {len(scenes) - 1:,} steps, evenly spread, "
        "and the result. Numbered PNGs hold every step."
    ]


def _thinned(scenes: Sequence[Scene], most: int) -> Sequence[Scene]:
    if len(scenes) <= most:
        return scenes
    return [scenes[round(k * (len(scenes) - 1) / (most - 1))] for k in range(most)]


def _frames(
    figure: Figure, scenes: Sequence[Scene], progress: Progress
) -> Iterator[tuple[QImage, int]]:
    pause = min(_STEP_MS, max(500, 20_000 // len(scenes)))
    before = None
    for done, scene in enumerate(scenes):
        progress(done / len(scenes))
        image, rest = figure.image(scene, share=0.0), pause
        if before is not None:
            for k in range(_FADE_FRAMES):
                yield _faded(figure, before, image, (k + 1) / (_FADE_FRAMES + 1)), _FRAME_MS
        if scene.track:
            for k in range(_DRAW_FRAMES):
                yield figure.image(scene, k / _DRAW_FRAMES), _FRAME_MS
            image = figure.image(scene)
        elif scene.cuts_loops:
            # Where a GIF does not play, its first frame shows, so that one has its loops drawn.
            for k in range(1, _TRACE_FRAMES) if before is not None else ():
                yield figure.image(scene, TRACED * k / _TRACE_FRAMES), _FRAME_MS
            yield figure.image(scene, CUT_FROM), round(0.6 * pause)
            for k in (1, 2):
                yield figure.image(scene, CUT_FROM + (CUT_BY - CUT_FROM) * k / 3), _FRAME_MS
            image, rest = figure.image(scene), round(0.4 * pause)
        yield image, _LAST_MS if scene is scenes[-1] else rest
        before = image


def _faded(figure: Figure, before: QImage, after: QImage, share: float) -> QImage:
    """Only the floor fades; two captions on top of each other could not be read."""
    image = after.copy()
    with QPainter(image) as painter:
        painter.setOpacity(1 - share)
        band = figure.floor_rect.toRect()
        painter.drawImage(band, before, band)
    return image


def _palette(samples: Sequence[QImage]) -> Image.Image:
    """One palette for all frames, so that the floor's colours do not flicker."""
    width, height = samples[0].width(), samples[0].height()
    strip = Image.new("RGB", (width, height * len(samples)))
    for k, sample in enumerate(samples):
        strip.paste(_to_pillow(sample), (0, k * height))
    found = strip.quantize(254, Image.Quantize.FASTOCTREE).getpalette() or []
    # Averaging greys the paper, and Pillow's colour lookup is too coarse to tell near-whites apart.
    colors = [found[k : k + 3] for k in range(0, len(found), 3) if min(found[k : k + 3]) < 248]
    palette = Image.new("P", (1, 1))
    palette.putpalette([255, 255, 255, *(part for color in colors for part in color)])
    return palette


def _to_pillow(image: QImage) -> Image.Image:
    rgb = image.convertToFormat(QImage.Format.Format_RGB888)
    size = rgb.width(), rgb.height()
    return Image.frombytes("RGB", size, bytes(rgb.constBits()), "raw", "RGB", rgb.bytesPerLine())
