"""Charts that compare methods. Each method keeps one colour and one marker."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple

from mtrlab.figures import style
from mtrlab.figures.style import Figure, literal, scatter

# None of these is a colour that a node's role uses.
LOOKS = [("#8456c9", "circle"), ("#1899a8", "square"), ("#9c7a2e", "diamond")]
OTHER_LOOKS = [(style.INK, "triangle-up"), (style.MUTED, "triangle-down"), (style.INK, "x")]
KNOWN = dict(zip(("HWF", "MDF", "hybrid"), LOOKS, strict=True))
KNOWN |= {"best frame": (style.INK, "triangle-down"), "lower bound": (style.FOCUS, "triangle-up")}


class Mark(NamedTuple):
    x: float
    y: float
    margin: float = 0  # half the error bar
    about: str = ""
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
) -> Figure:
    """For each name, a line of marks with error bars, over fainter dots for single runs."""
    traces, looks = list[dict[str, Any]](), _looks(lines)
    for k, (name, marks) in enumerate(lines.items()):
        color, symbol = looks[name]
        shift = (k - (len(lines) - 1) / 2) * 0.16 if categories else 0

        def trace(marks: Sequence[Mark], mode: str, shift: float = shift, **more: Any) -> Any:
            return scatter(
                [(mark.x + shift, mark.y) for mark in marks],
                mode,
                hovertext=[literal(mark.about) for mark in marks],
                customdata=[mark.target for mark in marks],
                **more,
            )

        marker = {"color": color, "symbol": symbol}
        if dots:
            traces.insert(
                0, trace(dots[name], "markers", marker=marker | {"size": 6, "opacity": 0.4})
            )
        errors = {"array": [m.margin for m in marks], "visible": any(m.margin for m in marks)}
        errors["arrayminus"] = [min(m.margin, m.y) for m in marks]  # nothing charted is negative
        traces.append(
            trace(
                marks,
                "markers" if categories else "lines+markers",
                name=literal(style.shortened(name)),
                marker=marker | {"size": 10},
                line={"color": color, "width": 3, "shape": shape},
                error_y=errors | {"color": color, "thickness": 2},
            )
        )

    def axis(text: str) -> dict[str, Any]:
        plain = {"fixedrange": True, "automargin": True, "gridcolor": style.FAINT}
        heading = {"text": literal(text), "standoff": 10, "font": {"size": 15}}
        return plain | {"zerolinecolor": style.MUTED, "ticklabelstandoff": 5, "title": heading}

    x_axis = axis(x_title)
    if not lines:
        x_axis["rangemode"] = "nonnegative"  # plotly starts an empty axis at -1
    if categories:
        ticks = [literal(name).replace(" ", "<br>", 1) for name in categories]
        x_axis |= {"tickvals": list(range(len(ticks))), "ticktext": ticks, "zeroline": False}
        x_axis |= {"range": [-0.5, len(ticks) - 0.5], "showgrid": False, "tickfont": {"size": 14}}
    said = (mark.about for marks in lines.values() for mark in marks if mark.about)
    return style.figure(
        traces,
        title,
        f"A chart of {y_title} against {x_title or 'the case'}. {'; '.join(said) or 'Empty'}.",
        {"legend": True},
        xaxis=x_axis,
        yaxis=axis(y_title) | ({"type": "log", "dtick": 1} if log else {"rangemode": "tozero"}),
        legend={"orientation": "h", "x": 1, "xanchor": "right", "y": 1, "yanchor": "bottom"},
        showlegend=True,
        margin={"l": 8, "r": 12, "t": 30},
    )


def _looks(names: Iterable[str]) -> dict[str, tuple[str, str]]:
    others = [name for name in names if name not in KNOWN]
    return KNOWN | {name: OTHER_LOOKS[k % len(OTHER_LOOKS)] for k, name in enumerate(others)}
