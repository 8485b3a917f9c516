"""A frame as a timeline, with a row for each link or each node."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

from mtrlab import words
from mtrlab.figures import style
from mtrlab.figures.style import Figure, Role, Settings, Trace, literal
from mtrlab.model.elements import Link, Node
from mtrlab.model.network import Network
from mtrlab.model.playback import turns
from mtrlab.model.schedule import Phase, length
from mtrlab.text import naming

MAX_ROWS = 30  # beyond this their names are too small to read,
SAMPLE_ROWS = 18  # so only this many are shown
MAX_DESCRIBED_BARS = 40

HELD = Role("idle airtime", shape="", fill=style.PAPER, outline=style.MUTED, text=style.INK)
LETTERS = {style.SENDER: "S", style.RECEIVER: "R"}
AXIS: Settings = {"fixedrange": True, "automargin": True, "zeroline": False}

Row = Link | Node


class Bar(NamedTuple):
    """A span of time in which one row has one role."""

    row: Row
    role: Role
    start: float
    end: float
    links: tuple[Link, ...] = ()  # the row's, in this phase


def timeline_figure(
    net: Network,
    phases: Sequence[Phase],
    by: str = "link",
    title: str = "",
    until: float = 0,
    now: tuple[float, float] | None = None,
    first: Collection[Row] = (),
) -> Figure:
    """When each "link" or each "node" sends, receives, or holds the air with nothing to send.

    `until` stretches the axis to match another frame's, and `now` boxes a span of time.
    The rows in `first` are marked, and kept when there are too many to show.
    """
    all_rows: Sequence[Row] = net.links if by == "link" else net.nodes
    rows = _rows_to_show(all_rows, first)
    y_of = {row: y for y, row in enumerate(rows)}
    bars = list(bars_of(net, phases, by, y_of))

    traces = []
    for role in style.SENDER, style.RECEIVER, HELD:
        in_role = [bar for bar in bars if bar.role == role]
        if in_role:
            traces.append(_trace(in_role, role, y_of, lettered=by == "node"))

    total = length(phases)
    boxes = [_box(total, total, style.INK, width=2)]  # a line at the frame's end
    if now:
        boxes.append(_box(*now, style.FOCUS, width=4))

    axis_title = "time in slots"
    meta: Settings = {"rows": True}
    if len(rows) == len(all_rows):
        meta["small"] = _unit_in_the_corner()
    else:
        axis_title += f" ({len(rows)} of {len(all_rows):,} {by}s shown)"
    bars_in_words = words.listed(map(_about, bars), MAX_DESCRIBED_BARS)
    return style.figure(
        traces,
        title,
        f"A frame of {words.slots(total)}: {bars_in_words}.",
        meta,
        barmode="overlay",
        uniformtext={"mode": "hide", "minsize": 11},  # no letter on a bar too small for it
        showlegend=True,
        shapes=boxes,
        margin={"l": 8, "r": 16, "t": 4},
        xaxis=_time_axis(axis_title, end=max(total, until) or 1),
        yaxis=_row_axis([_row_label(row, is_marked=row in first) for row in rows]),
    )


def _rows_to_show(rows: Sequence[Row], first: Collection[Row]) -> Sequence[Row]:
    """All of them, or a sample that favours those in `first`. They keep their order."""
    if len(rows) <= MAX_ROWS:
        return rows
    by_preference = sorted(rows, key=lambda row: row not in first)
    sample = set(by_preference[:SAMPLE_ROWS])
    return [row for row in rows if row in sample]


def bars_of(net: Network, phases: Sequence[Phase], by: str, rows: Collection[Row]) -> Iterator[Bar]:
    """A row is busy in a phase for as long as any of its links is, and idle for the rest."""
    busy_until: dict[Bar, float] = defaultdict(float)
    links: dict[Bar, list[Link]] = defaultdict(list)
    for turn in turns(net, phases):
        for row, role in _rows_of(turn.link, by):
            if row in rows:
                whole_phase = Bar(row, role, turn.start, turn.end)
                busy_until[whole_phase] = max(busy_until[whole_phase], turn.done)
                links[whole_phase].append(turn.link)
    for whole_phase, done in busy_until.items():
        bar = whole_phase._replace(links=tuple(links[whole_phase]))
        if done > bar.start:
            yield bar._replace(end=done)
        if bar.end > done:
            yield bar._replace(role=HELD, start=done)


def _rows_of(link: Link, by: str) -> list[tuple[Row, Role]]:
    """The rows in which an active link shows, and its role in each."""
    if by == "link":
        return [(link, style.SENDER)]
    tail, head = link
    return [(tail, style.SENDER), (head, style.RECEIVER)]


def _trace(bars: list[Bar], role: Role, y_of: dict[Row, int], lettered: bool) -> Trace:
    """The bars that have this role."""
    trace = {
        "type": "bar",
        "orientation": "h",
        "name": role.name,
        "y": [y_of[bar.row] for bar in bars],
        "base": [bar.start for bar in bars],
        "x": [bar.end - bar.start for bar in bars],
        "width": 0.88 if lettered else 0.8,
        "marker": _paint(role),
        "hoverinfo": "text",
        "hovertext": [literal(_about(bar)) for bar in bars],
        "meta": {"lights": [[style.link_id(link) for link in bar.links] for bar in bars]},
    }
    if lettered and role in LETTERS:
        trace |= {
            "text": LETTERS[role],
            "textposition": "inside",
            "textangle": 0,
            "insidetextanchor": "middle",
            "textfont": {"color": role.text},
        }
    return trace


def _paint(role: Role) -> Settings:
    if role == HELD:
        hatching = {"shape": "/", "fgcolor": style.MUTED, "bgcolor": style.PAPER}
        return {"color": role.fill, "line": {"color": style.MUTED, "width": 1}, "pattern": hatching}
    return {"color": role.fill, "line": {"color": style.PAPER, "width": 1}}


def _about(bar: Bar) -> str:
    name = str(bar.row)
    if isinstance(bar.row, tuple):
        name = naming.arrow(bar.row)
    verb = "idles" if bar.role == HELD else bar.role.name
    return f"{name} {verb} from {words.number(bar.start)} to {words.number(bar.end)}"


def _box(start: float, end: float, color: str, width: float) -> Settings:
    """An outline round a span of time, as high as the plot."""
    return style.rectangle((start, end, 0, 1), yref="paper", line={"color": color, "width": width})


def _time_axis(title: str, end: float) -> Settings:
    axis = AXIS | {
        "range": [0, end * 1.01],  # a little over, so that the line at the end shows whole
        "gridcolor": style.FAINT,
        "tickangle": 0,
        "title": {"text": title, "standoff": 8, "font": {"size": 15}},
    }
    if 1 <= end <= 10:
        axis["dtick"] = 1  # or plotly would put ticks at fractions of a slot
    return axis


def _unit_in_the_corner() -> Settings:
    """For a small picture: the axis's title gives up its line, and goes beside the first tick."""
    place = {"xref": "paper", "yref": "paper", "xanchor": "right", "yanchor": "top", "xshift": -11}
    return {
        "xaxis": {"title": {"text": ""}, "tickfont": {"size": 14}, "automargin": False},
        "annotations": [style.note("slots", (0, 0), 14, style.MUTED, borderpad=0, **place)],
        "uniformtext": {"minsize": 10},
        "margin": {"l": 46, "r": 10, "b": 22},
    }


def _row_axis(labels: list[str]) -> Settings:
    count = max(1, len(labels))
    return AXIS | {
        "range": [count - 0.5, -0.5],  # backwards, to put the first row at the top
        "showgrid": False,
        "ticklabelstandoff": 5,
        "tickvals": list(range(len(labels))),
        "ticktext": labels,
        "tickfont": {"size": max(10, min(16, 290 // count))},  # the rows share about 290 pixels
    }


def row_name(row: Row) -> str:
    """The link or the node, short enough to stand beside an axis."""
    nodes = row if isinstance(row, tuple) else [row]
    return "→".join(style.shortened(node, style.SHORT_NAME) for node in nodes)


def _row_label(row: Row, is_marked: bool) -> str:
    label = literal(row_name(row))
    if is_marked:
        return f"<b>▸ {label}</b>"
    return label
