"""Which texts are names, and what each room is called."""

import math
import re
import unicodedata
from collections import Counter
from collections.abc import Iterable

from spdp_gui.formats.dxf.conventions import Layer
from spdp_gui.formats.dxf.strokes import Annotation
from spdp_gui.layout.model import turned
from spdp_gui.layout.wording import printable

_AREA_NOTE = re.compile(
    r"[(\[]?\b(?:(?:area|a|fläche)\s*[:=]\s*)?(?:ca\.? |~)?\d[\d.,']{0,15}\s*"
    r"(?:[cm]?m\s?\^?[2²]\^?|ft\^?[2²]\^?|sq\.? ?(?:ft|m)\.?|sf|qm|kvm)(?!\w)[)\]]?",
    re.IGNORECASE,
)
_SETTING = re.compile(r"\b\w{1,20} ?= ?[-+]?\d[\d.,]{0,15}(?: ?[cm]?m\b)?")
_LENGTH = r"\d[\d.,]{0,15} ?(?:[cm]?m|ft|'[- ]?[\d /]{0,8}\"?|\")?"
_MEASURE = re.compile(rf"{_LENGTH} ?[x×] ?{_LENGTH}|[-+±]?\d{{1,9}}[.,]\d{{1,9}} ?[cm]?m", re.I)
_PLAIN_LAYER = re.compile(r"(layer|ebene|calque|capa|level)?[\W\d_]*", re.IGNORECASE)
_LINE_SPACING = (0.8, 2.3)
"""Of the text's height."""
_MOST_LINES = 30


def as_names(labels: Iterable[Annotation]) -> list[Annotation]:
    """Each text on one line, without notes such as “60 m2”, “h=3.5” or “4 x 5 m”."""
    return [name for label in labels if (name := _as_name(label)).text]


def is_word(label: Annotation) -> bool:
    return bool(re.search(r"[^\W\d]", label.text))


def are_peers(one: Annotation, other: Annotation) -> bool:
    """Whether two texts are written alike, and so name things of one kind."""
    alike = math.isclose(one.height, other.height, rel_tol=0.2)
    return alike and one.layer == other.layer and is_word(one) == is_word(other)


def is_telling(layer: str) -> bool:
    """Whether a layer's name can stand for a room's, as “Layer 1” cannot."""
    return not _PLAIN_LAYER.fullmatch(layer)


def ranked(rooms: list[list[Annotation]]) -> list[list[Annotation]]:
    """Each room's names, with those on two lines joined, and the likeliest first.

    Words go before numbers, then the layer that names most rooms, then larger text.
    """
    rooms = [_joined(labels) for labels in rooms]
    named = Counter(layer for labels in rooms for layer in {n.layer for n in labels if is_word(n)})
    return [
        sorted(labels, key=lambda n: (not is_word(n), -named[n.layer], -n.height, n.order))
        for labels in rooms
    ]


def _as_name(label: Annotation) -> Annotation:
    if label.cell and label.cell.name == label.text:
        return label
    text = label.text
    if label.layer != Layer.LABELS:
        text = _MEASURE.sub(" ", _SETTING.sub(" ", _AREA_NOTE.sub(" ", text)))
    text = " ".join(printable(text).split())
    text = text if text == label.text else text.strip(" ,;:-")
    return label._replace(text=unicodedata.normalize("NFC", text))


def _joined(labels: list[Annotation]) -> list[Annotation]:
    if not 1 < len(labels) <= _MOST_LINES:
        return labels
    stacks: list[list[Annotation]] = []
    for label in sorted(labels, key=lambda label: -turned(label.point, -label.angle)[1]):
        above = next((stack for stack in stacks if _is_next_line(stack[-1], label)), None)
        if above:
            above.append(label)
        else:
            stacks.append([label])
    return [
        stack[0]._replace(
            text=" ".join(line.text for line in stack), order=min(line.order for line in stack)
        )
        for stack in stacks
    ]


def _is_next_line(upper: Annotation, lower: Annotation) -> bool:
    (x1, y1), (x2, y2) = (turned(label.point, -upper.angle) for label in (upper, lower))
    least, most = (share * upper.height for share in _LINE_SPACING)
    width = upper.height * max(len(upper.text), len(lower.text))
    is_below = least <= y1 - y2 <= most and abs(x1 - x2) <= width / 2
    return is_below and is_word(upper) and are_peers(upper, lower) and not upper.cell
