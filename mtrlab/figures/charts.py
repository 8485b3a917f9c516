"""Charts that compare methods. Each method keeps one colour and one marker."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import cycle
from typing import NamedTuple

from mtrlab.figures import style
from mtrlab.figures.style import Figure, Settings, Trace, literal, scatter

SIDESTEP = 0.16  # between the methods in one category, so that their marks do not overlap


class Marker(NamedTuple):
    """What tells one method's marks from another's."""

    color: str
    symbol: str


# The methods' colours are none that a node's role uses.
KNOWN_MARKERS = {
    "HWF": Marker("#8456c9", "circle"),
    "MDF": Marker("#1899a8", "square"),
    "hybrid": Marker("#9c7a2e", "diamond"),
    "2P": Marker("#b5541c", "x"),
    "max-cut": Marker("#c2579b", "star"),
    "best frame": Marker(style.INK, "triangle-down"),
    "lower bound": Marker(style.BOTTLENECK, "triangle-up"),
}
SPARE_MARKERS = [
    Marker(style.INK, "triangle-up"),
    Marker(style.MUTED, "triangle-down"),
    Marker(style.INK, "x"),
]


class Mark(NamedTuple):
    """One point of a chart."""

    x: float
    y: float
    margin: float = 0  # half the error bar
    about: str = ""  # what pointing at it shows
    target: str = ""  # what a click on it reports


def chart(
    lines: Mapping[str, Sequence[Mark]],
    x_title: str,
    y_title: str,
    *,
    title: str = "",
    dots: Mapping[str, Sequence[Mark]] | None = None,
    categories: Sequence[str] = (),
    shape: str = "linear",
    log: bool = False,
    ringed: Sequence[Mark] = (),
) -> Figure:
    """For each name, a line of marks with error bars, over fainter `dots` for single runs.

    `categories` names the places x = 0, 1, 2 and so on, and leaves the marks unjoined. `shape`
    is plotly's line shape, such as "hv" for steps. `log` makes the y axis logarithmic. The
    marks in `ringed` get a ring.
    """
    markers = _markers(lines)
    places = [x for marks in lines.values() for x in {mark.x for mark in marks}]
    share_places = len(set(places)) < len(places)
    sidestep = SIDESTEP if categories and share_places else 0
    mode = "markers" if categories else "lines+markers"
    behind: list[Trace] = []
    in_front: list[Trace] = []
    for k, (name, marks) in enumerate(lines.items()):
        shift = (k - (len(lines) - 1) / 2) * sidestep if sidestep else 0
        if dots:
            behind.insert(0, _faint_dots(dots[name], markers[name], shift))
        in_front.append(_line(name, marks, markers[name], shift, mode, shape))
    if ringed:
        in_front.append(style.rings([(mark.x, mark.y) for mark in ringed], diameter=20))

    return style.figure(
        behind + in_front,
        title,
        _in_words(lines, x_title, y_title),
        {"legend": True},
        xaxis=_x_axis(x_title, categories, is_empty=not lines),
        yaxis=_y_axis(y_title, log),
        legend={"orientation": "h", "x": 1, "xanchor": "right", "y": 1, "yanchor": "bottom"},
        showlegend=True,
        margin={"l": 8, "r": 12, "t": 30},
    )


def _markers(names: Iterable[str]) -> dict[str, Marker]:
    others = [name for name in names if name not in KNOWN_MARKERS]
    return KNOWN_MARKERS | dict(zip(others, cycle(SPARE_MARKERS)))


def _faint_dots(marks: Sequence[Mark], marker: Marker, shift: float) -> Trace:
    faint = {"color": marker.color, "symbol": marker.symbol, "size": 6, "opacity": 0.6}
    return _trace(marks, shift, "markers", marker=faint)


def _line(
    name: str, marks: Sequence[Mark], marker: Marker, shift: float, mode: str, shape: str
) -> Trace:
    return _trace(
        marks,
        shift,
        mode,
        name=literal(style.shortened(name)),
        marker={"color": marker.color, "symbol": marker.symbol, "size": 10},
        line={"color": marker.color, "width": 3, "shape": shape},
        error_y=_error_bars(marks, marker.color),
    )


def _trace(marks: Sequence[Mark], shift: float, mode: str, **options: object) -> Trace:
    """The marks, moved `shift` to the right, each able to be pointed at and clicked."""
    return scatter(
        [(mark.x + shift, mark.y) for mark in marks],
        mode,
        hovertext=[literal(mark.about) for mark in marks],
        customdata=[mark.target for mark in marks],
        **options,
    )


def _error_bars(marks: Sequence[Mark], color: str) -> Settings:
    return {
        "array": [mark.margin for mark in marks],
        "visible": any(mark.margin for mark in marks),
        "color": color,
        "thickness": 2,
    }


def _x_axis(title: str, categories: Sequence[str], is_empty: bool) -> Settings:
    axis = _axis(title)
    if is_empty:
        axis["rangemode"] = "nonnegative"  # plotly starts an empty axis at -1
    if categories:
        axis |= {
            "tickvals": list(range(len(categories))),
            "ticktext": [literal(name).replace(" ", "<br>", 1) for name in categories],
            "zeroline": False,
            "range": [-0.5, len(categories) - 0.5],
            "showgrid": False,
            "tickfont": {"size": 14},
        }
    return axis


def _y_axis(title: str, log: bool) -> Settings:
    if log:
        return _axis(title) | {"type": "log", "dtick": 1}
    return _axis(title) | {"rangemode": "tozero"}


def _axis(title: str) -> Settings:
    return {
        "fixedrange": True,
        "automargin": True,
        "gridcolor": style.FAINT,
        "zerolinecolor": style.MUTED,
        "ticklabelstandoff": 5,
        "title": {"text": literal(title), "standoff": 10, "font": {"size": 15}},
    }


def _in_words(lines: Mapping[str, Sequence[Mark]], x_title: str, y_title: str) -> str:
    details = "; ".join(mark.about for marks in lines.values() for mark in marks if mark.about)
    return f"A chart of {y_title} against {x_title or 'the case'}. {details or 'Empty'}."
