"""A network's scene, written as SVG. In SVG y runs downwards, so each y changes sign."""

from collections.abc import Sequence
from html import escape

from mtrlab.figures import style
from mtrlab.figures.scene import Scene
from mtrlab.figures.shapes import Shape, shapes

BASELINE_DROP = 0.35  # of the font size: text is placed by its baseline, not by its middle
MARGIN = 10  # pixels
MAX_IN_FULL = 150  # links; a small file has no room for the heads and labels of more
MAX_ON_A_MAP = 5000  # lines, and dots


def svg_picture(picture: Scene, alt: str) -> str:
    """The text of an SVG file. `alt` is what a screen reader says for it."""
    return _file(picture.box, alt, [_element(shape) for shape in shapes(picture)])


def svg_of_shapes(parts: Sequence[Shape]) -> str:
    """An SVG file that is just large enough for these lines, polygons and texts."""
    xs = []
    ys = []
    for part in parts:
        reach = MARGIN + part.size * len(part.text) / 3  # a letter is at most 2/3 as wide as high
        for x, y in part.points:
            xs += [x - reach, x + reach]
            ys += [y - MARGIN, y + MARGIN]
    return _file((min(xs), max(xs), min(ys), max(ys)), "", [_element(part) for part in parts])


def small_svg(picture: Scene) -> str:
    """An SVG file of bounded size. A large network is a map of bare lines and dots."""
    if len(picture.arrows) <= MAX_IN_FULL and len(picture.dots) <= MAX_IN_FULL:
        return svg_picture(picture, "")
    at = {dot.node: (round(dot.at[0]), -round(dot.at[1])) for dot in picture.dots}
    edges = {frozenset(arrow.link): arrow.link for arrow in picture.arrows}
    lines = []
    for tail, head in list(edges.values())[:MAX_ON_A_MAP]:
        (x, y), (far_x, far_y) = at[tail], at[head]
        lines.append(f"M{x} {y}l{far_x - x} {far_y - y}")
    dots = [f"M{x} {y}h0" for x, y in list(at.values())[:MAX_ON_A_MAP]]
    paint = f'stroke="{style.MUTED}" stroke-linecap="round"'
    paths = [
        f'<path d="{"".join(lines)}" {paint} stroke-width="0.7"/>',
        f'<path d="{"".join(dots)}" {paint} stroke-width="4"/>',
    ]
    return _file(picture.box, "", paths)


def _file(box: style.Box, alt: str, elements: list[str]) -> str:
    left, right, bottom, top = (round(side) for side in box)
    width = right - left
    height = top - bottom
    opening = (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="{left} {-top} {width} {height}" '
        f'width="{width}" height="{height}" role="img" aria-label="{escape(style.printable(alt))}" '
        f'font-family="{style.FONT}" text-anchor="middle">'
    )
    return "\n".join([opening, *elements, "</svg>\n"])


def _element(shape: Shape) -> str:
    paint = f'fill="{shape.fill}"'
    if shape.width:
        paint += f' stroke="{shape.stroke}" stroke-width="{shape.width:.1f}"'
    if shape.dash in style.DASHES:
        paint += ' stroke-dasharray="{} {}"'.format(*style.DASHES[shape.dash])
    if shape.opacity < 1:
        paint += f' opacity="{shape.opacity}"'
    if shape.link:  # by which pointing.js finds it
        paint += f' data-link="{style.link_id(shape.link)}"'
    x, y = shape.points[0]
    if shape.kind == "circle":
        return f'<circle cx="{x:.1f}" cy="{-y:.1f}" r="{shape.size:.1f}" {paint}/>'
    if shape.kind == "text":
        baseline = BASELINE_DROP * shape.size - y
        place = f'x="{x:.1f}" y="{baseline:.1f}" font-size="{shape.size:.0f}"'
        return f"<text {place} {paint}>{escape(shape.text)}</text>"
    points = " ".join(f"{x:.1f},{-y:.1f}" for x, y in shape.points)
    if shape.kind == "line":
        return f'<polyline points="{points}" {paint}/>'
    return f'<polygon points="{points}" {paint}/>'
