"""The bands behind a network whose two sides are drawn as two rows. Sizes are in pixels."""

from collections.abc import Collection
from typing import NamedTuple

from mtrlab.figures.geometry import Geometry
from mtrlab.figures.style import Box
from mtrlab.model.elements import Node, Point

CAPTION_SIZE = 15
CAPTION_HEIGHT = 14  # added to the picture, above the upper row and below the lower
CAPTION_INSET = 36, 12  # from a band's corner to its caption's centre
PADDING = 6  # between a row and its band's inner edge


class Band(NamedTuple):
    """A strip as wide as the picture, behind the nodes of one side."""

    caption: str
    caption_at: Point
    box: Box


def bands(shape: Geometry, side_a: Collection[Node]) -> list[Band]:
    """The upper band and the lower, or none unless one side lies wholly above the other."""
    heights = {
        "side A": [y for node, (_, y) in shape.at.items() if node in side_a],
        "side B": [y for node, (_, y) in shape.at.items() if node not in side_a],
    }
    if not all(heights.values()):
        return []
    lower, upper = sorted(heights, key=lambda side: min(heights[side]))
    upper_edge = min(heights[upper]) - shape.radius - PADDING
    lower_edge = max(heights[lower]) + shape.radius + PADDING
    if upper_edge <= lower_edge:
        return []

    left, right, bottom, top = shape.box
    top += CAPTION_HEIGHT
    bottom -= CAPTION_HEIGHT
    across, down = CAPTION_INSET
    return [
        Band(upper, (left + across, top - down), (left, right, upper_edge, top)),
        Band(lower, (left + across, bottom + down), (left, right, bottom, lower_edge)),
    ]
