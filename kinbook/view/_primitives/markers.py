"""The shapes of dots, which tell one set from another where colour cannot."""

import math
from typing import Any, NamedTuple


class Marker(NamedTuple):
    glyph: str  # stands for it in a legend
    options: dict[str, Any]  # of `shapes.dots`


def _corners(count: int, radius: float, first: float) -> list[list[float]]:
    """A regular polygon, with a corner `first` degrees clockwise from the top of the page."""
    turns = [math.radians(first + 360 * k / count) for k in range(count)]
    return [[round(radius * math.sin(t), 2), round(-radius * math.cos(t), 2)] for t in turns]


_TRIANGLE, _SQUARE, _DIAMOND = _corners(3, 1.3, 0), _corners(4, 1.3, 45), _corners(4, 1.35, 0)
# Filled and hollow take turns, since that shows even in dots too small to have a shape.
MARKERS = (
    Marker("●", {}),
    Marker("△", {"corners": _TRIANGLE, "hollow": True}),
    Marker("■", {"corners": _SQUARE}),
    Marker("◇", {"corners": _DIAMOND, "hollow": True}),
    Marker("▲", {"corners": _TRIANGLE}),
    Marker("○", {"hollow": True}),
    Marker("◆", {"corners": _DIAMOND}),
    Marker("□", {"corners": _SQUARE, "hollow": True}),
)
