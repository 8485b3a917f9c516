"""A frame as a timeline, with a row for each link or each node."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from typing import Any, NamedTuple

from mtrlab import words
from mtrlab.figures import style
from mtrlab.figures.style import Figure, literal
from mtrlab.model.network import Network
from mtrlab.model.schedule import Phase, length
from mtrlab.playback import turns
from mtrlab.text import naming

MAX_ROWS, SAMPLE = 30, 18  # beyond the first, only the second are shown, in type that can be read
HELD = style.Role("idle airtime", "", style.PAPER, style.MUTED, style.INK)
LETTERS = {style.SENDER: "S", style.RECEIVER: "R"}


class Bar(NamedTuple):
    row: Any
    role: style.Role
    start: float
    end: float


def timeline_figure(
    net: Network,
    phases: Sequence[Phase],
    by: str = "link",
    title: str = "",
    until: float = 0,
    now: tuple[float, float] | None = None,
    first: Collection[Any] = (),
) -> Figure:
    """`until` stretches the axis to match another frame's, and `now` boxes a span of time.

    The rows in `first` are marked, and kept when there are too many to show.
    """
    every: Sequence[Any] = net.links if by == "link" else net.nodes
    kept = set(
        sorted(every, key=lambda row: row not in first)[: SAMPLE if len(every) > MAX_ROWS else None]
    )
    rows = {row: y for y, row in enumerate(row for row in every if row in kept)}
    bars = list(_bars(net, phases, by, kept))
    name = naming.arrow if by == "link" else str

    def about(bar: Bar) -> str:
        span = f"from {words.number(bar.start)} to {words.number(bar.end)}"
        return f"{name(bar.row)} {'idles' if bar.role == HELD else bar.role.name} {span}"

    traces = []
    for role in style.SENDER, style.RECEIVER, HELD:
        if these := [bar for bar in bars if bar.role == role]:
            marker = {"color": role.fill, "line": {"color": style.PAPER, "width": 1}}
            if role == HELD:
                marker["pattern"] = {"shape": "/", "fgcolor": style.MUTED, "bgcolor": style.PAPER}
                marker["line"] = {"color": style.MUTED, "width": 1}
            trace = {
                "type": "bar",
                "orientation": "h",
                "name": role.name,
                "y": [rows[bar.row] for bar in these],
                "base": [bar.start for bar in these],
                "x": [bar.end - bar.start for bar in these],
                "width": 0.8,
                "marker": marker,
                "hoverinfo": "text",
                "hovertext": [literal(about(bar)) for bar in these],
            }
            if by == "node" and role in LETTERS:
                trace |= {"text": LETTERS[role], "textposition": "inside", "textangle": 0}
                trace |= {"insidetextanchor": "middle", "textfont": {"color": role.text}}
            traces.append(trace)

    total = length(phases)
    end = max(total, until) or 1
    shapes = [_box(total, total, style.INK, 2)] + ([_box(*now, style.FOCUS, 4)] if now else [])
    cut = f" ({len(rows)} of {len(every):,} {by}s shown)" if len(rows) < len(every) else ""
    labels = [
        "→".join(literal(style.shortened(end, 10)) for end in (row if by == "link" else [row]))
        for row in rows
    ]
    labels = [f"<b>▸ {x}</b>" if row in first else x for row, x in zip(rows, labels, strict=True)]
    axis = {"fixedrange": True, "automargin": True, "zeroline": False}
    return style.figure(
        traces,
        title,
        f"A frame of {words.slots(total)}: {words.listed(map(about, bars), 40)}.",
        {"rows": True},
        barmode="overlay",
        uniformtext={"mode": "hide", "minsize": 11},  # no letter on a bar too small for it
        showlegend=True,
        shapes=shapes,
        margin={"l": 8, "r": 16, "t": 4},
        xaxis=axis
        | {"range": [0, end * 1.01], "gridcolor": style.FAINT, "tickangle": 0}
        | {"title": {"text": f"time in slots{cut}", "standoff": 8, "font": {"size": 15}}}
        | ({"dtick": 1} if 1 <= end <= 10 else {}),
        yaxis=axis
        | {"range": [max(1, len(rows)) - 0.5, -0.5], "showgrid": False, "ticklabelstandoff": 5}
        | {"tickvals": list(rows.values()), "ticktext": labels}
        | {"tickfont": {"size": max(10, min(16, 290 // max(1, len(rows))))}},
    )


def _bars(net: Network, phases: Sequence[Phase], by: str, rows: Collection[Any]) -> Iterator[Bar]:
    """A row is busy in a phase for as long as any of its links is, and idle for the rest."""
    done: dict[tuple[Any, style.Role, float, float], float] = defaultdict(float)
    for turn in turns(net, phases):
        ends: Any = zip([turn.link] if by == "link" else turn.link, LETTERS, strict=False)
        for row, role in ends:
            if row in rows:
                key = row, role, turn.start, turn.end
                done[key] = max(done[key], turn.done)
    for (row, role, start, end), busy in done.items():
        if busy > start:
            yield Bar(row, role, start, busy)
        if end > busy:
            yield Bar(row, HELD, busy, end)


def _box(start: float, end: float, color: str, width: float) -> dict[str, Any]:
    place = {"type": "rect", "x0": start, "x1": end, "yref": "paper", "y0": 0, "y1": 1}
    return place | {"line": {"color": color, "width": width}}
