"""A scene as lines, polygons, circles and text: all that SVG and TikZ need to write."""

from collections.abc import Iterator
from typing import NamedTuple

from mtrlab.figures import style
from mtrlab.figures.geometry import tipped
from mtrlab.figures.scene import PENS, Dot, Scene
from mtrlab.model.elements import Point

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
    for arrow in sorted(picture.arrows, key=lambda arrow: PENS.index(arrow.pen)):
        pen = arrow.pen
        shaft, head = tipped(arrow.path, picture.plan.radius + 1, picture.head_size(pen))
        yield Shape("line", shaft, stroke=pen.color, width=picture.line_width(pen), dash=pen.dash)
        yield Shape("polygon", head, pen.color)
    for arrow in picture.arrows:
        if arrow.label:
            at = [arrow.label_at]
            yield Shape("circle", at, style.PAPER, arrow.label_rim, 1.5, arrow.label_width / 2)
            yield Shape("text", at, style.INK, size=arrow.label_size, text=arrow.label)
    for dot in picture.dots:
        yield from _node(dot, picture)


def _node(dot: Dot, picture: Scene) -> Iterator[Shape]:
    (x, y), role, radius = dot.at, dot.role, picture.plan.radius
    if dot.ringed:
        yield Shape("circle", [dot.at], stroke=style.FOCUS, width=4, size=picture.ring_radius)
    if role.shape == "circle":
        yield Shape("circle", [dot.at], role.fill, role.outline, picture.outline_width, radius)
    else:
        corners = [(x + radius * dx, y + radius * dy) for dx, dy in CORNERS[role.shape]]
        yield Shape("polygon", corners, role.fill, role.outline, picture.outline_width)
    if dot.label_at:
        name = "".join(c if c.isprintable() else " " for c in style.shortened(dot.node))
        yield Shape("text", [dot.label_at], dot.name_color, size=picture.name_size, text=name)
