"""One look for every picture: each meaning has one colour, and a shape or a label as well.

The figure modules build plain dicts, since plotly's validation takes longer than a redraw.
"""

import html
import zlib
from collections.abc import Callable, Collection, Iterable
from string import ascii_uppercase
from typing import Any, NamedTuple

from mtrlab.model.elements import Link, Point

Settings = dict[str, Any]  # nested JSON, with the keys of plotly's figure reference
Trace = Settings  # one series of marks
Figure = Settings  # {"data": its traces, "layout": the rest}
Box = tuple[float, float, float, float]  # left, right, bottom, top

INK = "#1b1f27"
PAPER = "#ffffff"
MUTED = "#667080"
FAINT = "#d9dde3"
SEND = "#0a6cb0"
RECEIVE = "#f0a830"
CONFLICT = "#c2185b"  # only ever a conflict or a wrong answer
BOTTLENECK = "#00795c"  # only ever the links that force the frame's length
FOCUS = "#9a5cf0"  # only ever "look here"; it stands out in both themes
HALO_OPACITY = 0.4
BAND = "#eef0f3"
# For text on a coloured fill, which is the same in both themes.
WHITE = "white"
BLACK = "black"
DARK_THEME = {
    INK: "#eef0f4",
    PAPER: "#111111",
    MUTED: "#a3acba",
    FAINT: "#3c424c",
    BOTTLENECK: "#35c79f",
    BAND: "#24272d",
}

FONT = "system-ui, -apple-system, Segoe UI, Helvetica, Arial, sans-serif"
TITLE_HEIGHT = 32  # pixels
SHORT_NAME = 10  # letters of a node's name that fit on an axis or a vertex
MAX_DESCRIBED = 30  # items in one list of a picture's description, which is read aloud

DASHES = {"dash": (9, 4), "dot": (4, 3), "rungs": (4, 1.5)}  # pixels on, and pixels off
PEN_UP = (None, None)  # plotly breaks a line at this point


class FigureWithSvg(dict[str, Any]):
    """A figure that can also be shown where plotly.js is not at hand: `svg()` draws it."""

    def __init__(self, figure: Figure, title: str, svg: Callable[[], str]) -> None:
        super().__init__(figure)
        self.title = title
        self.svg = svg


class Pen(NamedTuple):
    """How a line is drawn."""

    color: str
    width: float
    dash: str = "solid"  # or a key of DASHES


class Role(NamedTuple):
    """What a node is doing: its name in the legend, and the shape and colours that show it."""

    name: str
    shape: str
    fill: str
    outline: str
    text: str


SENDER = Role("sends", "square", fill=SEND, outline=SEND, text=WHITE)
RECEIVER = Role("receives", "circle", fill=RECEIVE, outline=INK, text=BLACK)
IDLE = Role("idle", "circle", fill=PAPER, outline=MUTED, text=INK)
HOUSE = IDLE._replace(name="house")
GATEWAY = Role("gateway", "hexagon", fill=INK, outline=INK, text=PAPER)
CLASH = Role("breaks R3", "diamond", fill=CONFLICT, outline=CONFLICT, text=WHITE)

# For colouring nodes. They differ in lightness as well as hue, and none is a role's colour.
PALETTE = ("#99ddff", "#7a4a2b", "#ffaabb", "#2f9e8f", "#f7f4a8", "#332288", "#a5a5a5", "#4d5a1e")
DARK_FILLS = {PALETTE[1], PALETTE[5], PALETTE[7]}  # these take white text


def colour_letter(k: int) -> str:
    """The name of the k-th colour, counting from 0: A to Z, then AA, AB and so on."""
    rounds, place = divmod(k, len(ascii_uppercase))
    if rounds > 0:
        return colour_letter(rounds - 1) + ascii_uppercase[place]
    return ascii_uppercase[place]


def coloured(role: Role, k: int) -> Role:
    """The role filled with the k-th colour. It keeps its shape, and its own colour as a rim."""
    fill = PALETTE[k % len(PALETTE)]
    outline = role.outline if role == IDLE else role.fill
    return role._replace(fill=fill, outline=outline, text=WHITE if fill in DARK_FILLS else BLACK)


def literal(text: object) -> str:
    """Text that plotly shows as it is, not as tags or as mathematics."""
    return html.escape(str(text), quote=False).replace("$", "&#36;")


def shortened(text: object, most: int = 20) -> str:
    """The text in at most this many letters, ending in "…" if it was cut."""
    full = str(text)
    if len(full) <= most:
        return full
    return full[: most - 1] + "…"


def printable(text: str) -> str:
    """The text with a space for each control character, which XML and LaTeX would refuse."""
    return "".join(letter if letter.isprintable() else " " for letter in text)


def link_id(link: Link) -> str:
    """What pointing.js knows a link by in every picture. It is short, however long the names."""
    return f"{zlib.crc32(repr(link).encode()):x}"


def figure(
    traces: list[Trace],
    title: str,
    alt: str,
    meta: Settings,
    margin: Settings | None = None,
    **layout: object,
) -> Figure:
    """The traces in the house style, which `layout` adds to or overrides.

    `alt` is the picture in words. `meta` is what the Plot widget reads: see plot.js.
    """
    margin = {"l": 0, "r": 0, "b": 0, "t": 0} | (margin or {})
    heading = ""
    if title:
        heading = f"<b>{literal(title)}</b>"
        alt = f"{title}. {alt}"
        margin["t"] += TITLE_HEIGHT
    house_style = {
        "template": {},
        "title": {
            "text": heading,
            "font": {"size": 17},
            "x": 0.5,
            "y": 1,
            "yanchor": "top",
            "pad": {"t": 8},
        },
        "font": {"family": FONT, "size": 16, "color": INK},
        "paper_bgcolor": PAPER,
        "plot_bgcolor": PAPER,
        "margin": margin,
        "legend": {
            "orientation": "h",
            "x": 0.5,
            "xanchor": "center",
            "y": 0,
            "yref": "container",
            "yanchor": "bottom",
            "itemclick": False,
            "itemdoubleclick": False,
        },
        "hovermode": "closest",
        "hoverlabel": {"bgcolor": PAPER, "bordercolor": MUTED, "font": {"color": INK, "size": 15}},
        "dragmode": False,
        "meta": {"alt": alt, "dark": DARK_THEME} | meta,
    }
    return {"data": traces, "layout": house_style | layout}


def scatter(points: Collection[Point | tuple[None, None]], mode: str, **options: object) -> Trace:
    """A trace through (x, y) points that is neither in the legend nor hoverable unless asked."""
    return {
        "type": "scatter",
        "mode": mode,
        "x": [x for x, _ in points],
        "y": [y for _, y in points],
        "cliponaxis": False,
        "showlegend": "name" in options,
        "hoverinfo": "text" if "hovertext" in options else "skip",
        **options,
    }


def strokes(paths: Iterable[Iterable[Point]], pen: Pen) -> Trace:
    """Many polylines as one trace."""
    points: list[Point | tuple[None, None]] = []
    for path in paths:
        points.extend(path)
        points.append(PEN_UP)
    dash = "{}px,{}px".format(*DASHES[pen.dash]) if pen.dash in DASHES else "solid"
    return scatter(points, "lines", line={"color": pen.color, "width": pen.width, "dash": dash})


def role_marker(role: Role, size: float, outline_width: float) -> Settings:
    """A marker with the role's shape and colours."""
    outline = {"color": role.outline, "width": outline_width}
    return {"symbol": role.shape, "size": size, "color": role.fill, "line": outline}


def rectangle(box: Box, **options: object) -> Settings:
    """One of a layout's `shapes`."""
    left, right, bottom, top = box
    return {"type": "rect", "x0": left, "x1": right, "y0": bottom, "y1": top, **options}


def rings(centres: Collection[Point], diameter: float) -> Trace:
    """A ring round each of these points, to draw the eye to it."""
    marker = {"symbol": "circle-open", "size": diameter, "color": FOCUS, "line": {"width": 4}}
    return scatter(centres, "markers", marker=marker)


def note(text: str, at: Point, size: float, color: str, **options: object) -> Settings:
    """Some text at a point, for a layout's `annotations`."""
    x, y = at
    font = {"size": size, "color": color}
    return {"x": x, "y": y, "showarrow": False, "text": text, "font": font, **options}


def canvas(left: float, right: float, bottom: float, top: float, zoom: bool = False) -> Settings:
    """Hidden axes with the same scale both ways."""
    axis = {"visible": False, "fixedrange": not zoom}
    return {
        "xaxis": axis | {"range": [left, right]},
        "yaxis": axis | {"range": [bottom, top], "scaleanchor": "x"},
    }
