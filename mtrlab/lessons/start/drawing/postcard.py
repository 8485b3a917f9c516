"""The village as one SVG file, which needs no page round it."""

from collections.abc import Mapping
from html import escape

from mtrlab.figures import style
from mtrlab.lessons.start.drawing.plan import WIDE
from mtrlab.model.elements import Node

# What the village's style sheet otherwise takes from its panel and its widget.
SURROUNDINGS = (
    f"--ink:{style.INK};--paper:{style.PAPER};--receive:{style.RECEIVE};--bad:{style.CONFLICT};"
    f"font-family:{style.FONT};container-type:normal"
)


def postcard(layers: list[str], roles: Mapping[Node, str], style_sheet: str) -> str:
    """`layers` are from `scenery` and `traffic`. Each mast is labelled with its name and role."""
    wide_layers = [layer[: layer.index("</svg>")] + "</svg>" for layer in layers]
    labels = []
    for mast, role in roles.items():
        x, y = WIDE.feet[mast]
        y += 22
        if mast == "hill":  # its houses are under it
            y = WIDE.top(mast)[1] - 24
        labels.append(f'<text x="{x}" y="{y}">{escape(f"{mast} {role}")}</text>')
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" class="mtr-village" style="{SURROUNDINGS}" '
        f'viewBox="0 0 {WIDE.width} {WIDE.height}" width="{WIDE.width}" height="{WIDE.height}">'
        f"<style>{escape(style_sheet, quote=False)}</style>"
        f"{''.join(wide_layers)}{''.join(labels)}</svg>"
    )
