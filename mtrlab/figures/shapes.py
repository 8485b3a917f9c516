"""A scene as lines, polygons, circles and text: all that SVG and TikZ need to write."""

from collections.abc import Iterator
from typing import Literal, NamedTuple

from mtrlab.figures import style
from mtrlab.figures.bands import CAPTION_SIZE
from mtrlab.figures.routes import tipped
from mtrlab.figures.scene import HALO, HELD, HOLLOW, PENS, TAG_SIZE, TAG_WIDTH, Arrow, Dot, Scene
from mtrlab.model.elements import Link, Point

# In radii from a node's centre, chosen so that each looks as large as the circle.
CORNERS = {
    "square": [(-0.88, -0.88), (0.88, -0.88), (0.88, 0.88), (-0.88, 0.88)],
    "diamond": [(0, -1.2), (1.2, 0), (0, 1.2), (-1.2, 0)],
    "hexagon": [(0, -1.1), (0.95, -0.55), (0.95, 0.55), (0, 1.1), (-0.95, 0.55), (-0.95, -0.55)],
}


class Shape(NamedTuple):
    """One thing to draw. A circle or a text has a single point, which is its centre."""

    kind: Literal["line", "polygon", "circle", "text"]
    points: list[Point]
    fill: str = "none"
    stroke: str = "none"
    width: float = 0  # of the stroke
    size: float = 0  # a circle's radius, or the height of type
    dash: str = "solid"
    text: str = ""
    opacity: float = 1
    link: Link | None = None  # that a line is the shaft of


def corners_of(box: style.Box) -> list[Point]:
    """The box as a polygon."""
    left, right, bottom, top = box
    return [(left, bottom), (right, bottom), (right, top), (left, top)]


def shapes(picture: Scene) -> Iterator[Shape]:
    """The picture's parts, from the back to the front."""
    for band in picture.bands:
        yield Shape("polygon", corners_of(band.box), fill=style.BAND)
        yield Shape("text", [band.caption_at], style.INK, size=CAPTION_SIZE, text=band.caption)
    for arrow in picture.arrows:
        if arrow.lit:
            yield _line(arrow.path, HALO, picture)._replace(opacity=style.HALO_OPACITY)
    for arrow in sorted(picture.arrows, key=lambda arrow: PENS.index(arrow.pen)):
        yield from _arrow(arrow, picture)
    for arrow in picture.arrows:
        if arrow.label:
            yield from _label(arrow)
    for dot in picture.dots:
        yield from _node(dot, picture)
    for dot in picture.tagged:
        yield from _tag(dot, picture.tag_at(dot))


def _line(path: list[Point], pen: style.Pen, picture: Scene) -> Shape:
    return Shape("line", path, stroke=pen.color, width=picture.line_width(pen), dash=pen.dash)


def _arrow(arrow: Arrow, picture: Scene) -> Iterator[Shape]:
    pen = arrow.pen
    shaft, head = tipped(arrow.path, picture.geometry.radius + 1, picture.head_size(pen))
    yield _line(shaft, pen, picture)._replace(link=arrow.link)
    if pen == HELD:
        yield _line(shaft, HOLLOW, picture)
        yield Shape("polygon", head, fill=style.PAPER, stroke=pen.color, width=1.5)
    else:
        yield Shape("polygon", head, fill=pen.color)


def _label(arrow: Arrow) -> Iterator[Shape]:
    centre = [arrow.label_at]
    radius = arrow.label_width / 2
    yield Shape("circle", centre, fill=style.PAPER, stroke=arrow.label_rim, width=1.5, size=radius)
    yield Shape("text", centre, fill=style.INK, size=arrow.label_size, text=arrow.label)


def _node(dot: Dot, picture: Scene) -> Iterator[Shape]:
    if dot.ringed:
        yield Shape("circle", [dot.at], stroke=style.FOCUS, width=4, size=picture.ring_radius)
    yield _body(dot, picture)
    if dot.label_at:
        name = style.printable(style.shortened(dot.node))
        yield Shape("text", [dot.label_at], fill=dot.name_color, size=picture.name_size, text=name)


def _tag(dot: Dot, at: Point) -> Iterator[Shape]:
    x, y = at
    half = TAG_WIDTH / 2
    corners = corners_of((x - half, x + half, y - half, y + half))
    yield Shape("polygon", corners, fill=dot.role.fill, stroke=style.MUTED, width=1)
    yield Shape("text", [at], fill=dot.role.text, size=TAG_SIZE, text=dot.letter)


def _body(dot: Dot, picture: Scene) -> Shape:
    role = dot.role
    radius = picture.geometry.radius
    if role.shape == "circle":
        return Shape("circle", [dot.at], role.fill, role.outline, picture.outline_width, radius)
    x, y = dot.at
    corners = [(x + radius * dx, y + radius * dy) for dx, dy in CORNERS[role.shape]]
    return Shape("polygon", corners, role.fill, role.outline, picture.outline_width)
