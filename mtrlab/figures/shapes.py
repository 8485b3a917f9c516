"""A scene as lines, polygons, circles and text: all that SVG and TikZ need to write."""

from collections.abc import Iterator
from typing import NamedTuple

from mtrlab.figures import style
from mtrlab.figures.geometry import tipped
from mtrlab.figures.scene import PENS, PLAIN, Dot, Scene
from mtrlab.model.values import Point

CORNERS = {
    "square": [(-0.88, -0.88), (0.88, -0.88), (0.88, 0.88), (-0.88, 0.88)],
    "diamond": [(0, -1.2), (1.2, 0), (0, 1.2), (-1.2, 0)],
}


class Shape(NamedTuple):
    kind: str  # "line", "polygon", "circle" or "text"
    points: list[Point]
    fill: str = "none"
    stroke: str = "none"
    width: float = 0
    size: float = 0  # a circle's radius, or the height of type
    dash: str = "solid"
    text: str = ""


def shapes(picture: Scene) -> Iterator[Shape]:
    """From the back to the front."""
    radius = picture.plan.radius
    for arrow in sorted(picture.arrows, key=lambda arrow: PENS.index(arrow.pen)):
        color, width, dash = arrow.pen
        size = max(3, radius * (0.68 if arrow.pen == PLAIN else 0.9))
        shaft, head = tipped(arrow.path, radius + 1, size)
        yield Shape("line", shaft, stroke=color, width=width * max(0.4, radius / 19), dash=dash)
        yield Shape("polygon", head, color)
    for arrow in picture.arrows:
        if arrow.label:
            rim = style.FAINT if arrow.pen == PLAIN else arrow.pen.color
            short = len(arrow.label) < 3
            yield Shape("circle", [arrow.label_at], style.PAPER, rim, 1.5, 12 if short else 17)
            size = 15 if short else 12
            yield Shape("text", [arrow.label_at], style.INK, size=size, text=arrow.label)
    for dot in picture.dots:
        yield from _node(dot, radius)


def _node(dot: Dot, radius: float) -> Iterator[Shape]:
    (x, y), role, rim = dot.at, dot.role, min(2, radius / 4)
    if dot.ringed:
        yield Shape("circle", [dot.at], stroke=style.FOCUS, width=4, size=1.25 * radius + 4)
    if role.shape == "circle":
        yield Shape("circle", [dot.at], role.fill, role.outline, rim, radius)
    else:
        corners = [(x + radius * dx, y + radius * dy) for dx, dy in CORNERS[role.shape]]
        yield Shape("polygon", corners, role.fill, role.outline, rim)
    if dot.label_at:
        color, size = role.text if dot.label_at == dot.at else style.INK, min(17, max(12, radius))
        name = "".join(c if c.isprintable() else " " for c in style.shortened(dot.node))
        yield Shape("text", [dot.label_at], color, size=size, text=name)
