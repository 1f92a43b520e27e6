"""The angle at which a building stands, and the drawing turned upright."""

from dataclasses import replace

import numpy as np

from spdp_gui.formats.dxf.drawing import Drawing
from spdp_gui.formats.dxf.steps.runs import weighted_median
from spdp_gui.formats.dxf.strokes import Stroke, split
from spdp_gui.layout.model import turned

_SPREAD = 1.0
"""In degrees: lines that differ by less run the same way."""
_EXACT = 0.01
_RIVAL = 0.25
"""A second direction is worth trying if it has this share of the first one's lines."""


def likely_angles(strokes: list[Stroke]) -> list[float]:
    """The one or two directions, from -45° to 45°, along and across which most lines run."""
    segments, _ = split([stroke for stroke in strokes if not stroke.curve])
    dx, dy = (segments[:, 1] - segments[:, 0]).T
    angles = np.degrees(np.arctan2(dy, dx)) % 90
    weights = np.hypot(dx, dy)
    if len(weights):  # a frame's few long lines must not outweigh the building
        weights = np.minimum(weights, np.sort(weights)[-min(9, (len(weights) + 1) // 2)])
    found: list[float] = []
    least = 0.0
    while len(found) < 2 and weights.any():
        bins = np.bincount(np.round(angles).astype(int) % 90, weights, 90)
        peak = int((2 * bins + np.roll(bins, 1) + np.roll(bins, -1)).argmax())
        off = (angles - peak + 45) % 90 - 45
        along = np.abs(off) <= 1.5 * _SPREAD
        if weights[along].sum() <= least:
            break
        middle = weighted_median(off[along], weights[along])
        angle = (peak + middle + 45) % 90 - 45
        is_exact = weights[np.abs(off - middle) < _EXACT].sum() > 0.8 * weights[along].sum()
        found.append(round(angle, 7) if abs(angle) > (_EXACT if is_exact else _SPREAD / 2) else 0.0)
        least = _RIVAL * weights[along].sum()
        weights = weights * (np.abs(off) > 5 * _SPREAD)
    return found or [0.0]


def upright(drawing: Drawing, angle: float) -> Drawing:
    if not angle:
        return drawing
    strokes = [
        stroke._replace(points=tuple(turned(point, -angle) for point in stroke.points))
        for stroke in drawing.strokes
    ]
    labels = [
        label._replace(
            point=turned(label.point, -angle),
            middle=turned(label.middle, -angle),
            angle=label.angle - angle,
        )
        for label in drawing.labels
    ]
    return replace(drawing, strokes=strokes, labels=labels)
