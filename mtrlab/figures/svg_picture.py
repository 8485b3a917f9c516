"""A network's scene, written as SVG."""

from html import escape

from mtrlab.figures import style
from mtrlab.figures.scene import Scene
from mtrlab.figures.shapes import Shape, shapes

DASHES = {"solid": "", "dash": ' stroke-dasharray="9 4"', "dot": ' stroke-dasharray="4 3"'}


def svg_picture(picture: Scene, alt: str) -> str:
    left, right, bottom, top = (round(side) for side in picture.plan.box)
    width, height = right - left, top - bottom
    alt = "".join(c if c.isprintable() else " " for c in alt)  # XML has no control characters
    opening = (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="{left} {-top} {width} {height}" '
        f'width="{width}" height="{height}" role="img" aria-label="{escape(alt)}" '
        f'font-family="{style.FONT}" text-anchor="middle">'
    )
    return "\n".join([opening, *map(_element, shapes(picture)), "</svg>\n"])


def _element(shape: Shape) -> str:
    paint = f'fill="{shape.fill}"'
    if shape.width:
        paint += f' stroke="{shape.stroke}" stroke-width="{shape.width:.1f}"{DASHES[shape.dash]}'
    x, y = shape.points[0]
    if shape.kind == "circle":
        return f'<circle cx="{x:.1f}" cy="{-y:.1f}" r="{shape.size:.1f}" {paint}/>'
    if shape.kind == "text":
        place = f'x="{x:.1f}" y="{0.35 * shape.size - y:.1f}" font-size="{shape.size:.0f}"'
        return f"<text {place} {paint}>{escape(shape.text)}</text>"
    points = " ".join(f"{x:.1f},{-y:.1f}" for x, y in shape.points)
    return f'<{"polyline" if shape.kind == "line" else "polygon"} points="{points}" {paint}/>'
