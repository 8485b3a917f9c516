"""One look for every picture: each meaning has one colour, and a shape or a label as well.

The figure modules build plain dicts, since plotly's validation takes longer than a redraw.
"""

import html
from typing import Any, NamedTuple

Figure = dict[str, Any]

INK, PAPER, MUTED, FAINT = "#1b1f27", "#ffffff", "#667080", "#d9dde3"
SEND, RECEIVE, CONFLICT, FOCUS = "#0a6cb0", "#f0a830", "#c2185b", "#00795c"
WHITE, BLACK = "white", "black"  # text on a coloured fill, the same in both themes
DARK_THEME = {
    INK: "#eef0f4",
    PAPER: "#111111",
    MUTED: "#a3acba",
    FAINT: "#3c424c",
    FOCUS: "#35c79f",
}
FONT = "system-ui, -apple-system, Segoe UI, Helvetica, Arial, sans-serif"
TITLE_HEIGHT = 32


class Role(NamedTuple):
    name: str
    shape: str
    fill: str
    outline: str
    text: str


SENDER = Role("sends", "square", SEND, SEND, WHITE)
RECEIVER = Role("receives", "circle", RECEIVE, INK, BLACK)
IDLE = Role("idle", "circle", PAPER, MUTED, INK)
CLASH = Role("breaks R3", "diamond", CONFLICT, CONFLICT, WHITE)


def literal(text: object) -> str:
    """Text that plotly shows as it is, not as tags or as mathematics."""
    return html.escape(str(text), quote=False).replace("$", "&#36;")


def shortened(text: object, most: int = 20) -> str:
    full = str(text)
    return full if len(full) <= most else full[: most - 1] + "…"


def figure(
    traces: list[dict[str, Any]], title: str, alt: str, meta: dict[str, Any], **layout: Any
) -> Figure:
    """The traces in the house style. `meta` is what the Plot widget reads: see plot.js."""
    margin = {"l": 0, "r": 0, "b": 0, "t": 0} | layout.pop("margin", {})
    margin["t"] += TITLE_HEIGHT if title else 0
    heading = {"text": f"<b>{literal(title)}</b>" if title else "", "font": {"size": 17}}
    base = {
        "template": {},
        "title": heading | {"x": 0.5, "y": 1, "yanchor": "top", "pad": {"t": 8}},
        "font": {"family": FONT, "size": 16, "color": INK},
        "paper_bgcolor": PAPER,
        "plot_bgcolor": PAPER,
        "margin": margin,
        "legend": {"orientation": "h", "x": 0.5, "xanchor": "center", "y": 0, "yref": "container"}
        | {"yanchor": "bottom", "itemclick": False, "itemdoubleclick": False},
        "hovermode": "closest",
        "hoverlabel": {"bgcolor": PAPER, "bordercolor": MUTED, "font": {"color": INK, "size": 15}},
        "dragmode": False,
        "meta": {"alt": f"{title}. {alt}" if title else alt, "dark": DARK_THEME} | meta,
    }
    return {"data": traces, "layout": base | layout}


def scatter(points: Any, mode: str, **options: Any) -> dict[str, Any]:
    """A trace through (x, y) points that is neither in the legend nor hoverable unless asked."""
    xs, ys = [point[0] for point in points], [point[1] for point in points]
    hover = "text" if "hovertext" in options else "skip"
    trace = {"type": "scatter", "mode": mode, "x": xs, "y": ys, "cliponaxis": False}
    return trace | {"showlegend": "name" in options, "hoverinfo": hover} | options


def strokes(
    paths: Any, color: str, width: float, dash: str = "solid", **options: Any
) -> dict[str, Any]:
    """Many polylines as one trace."""
    points = [point for path in paths for point in (*path, (None, None))]
    return scatter(points, "lines", line={"color": color, "width": width, "dash": dash}, **options)


def canvas(
    left: float, right: float, bottom: float, top: float, zoom: bool = False
) -> dict[str, Any]:
    """Hidden axes with the same scale both ways."""
    axis = {"visible": False, "fixedrange": not zoom}
    return {
        "xaxis": axis | {"range": [left, right]},
        "yaxis": axis | {"range": [bottom, top], "scaleanchor": "x"},
    }
