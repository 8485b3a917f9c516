"""A network or a schedule as a still picture in HTML, of bounded size however large it is."""

import base64
from collections import defaultdict
from collections.abc import Iterator, Sequence
from html import escape

from mtrlab import words
from mtrlab.figures import style
from mtrlab.figures.close_up import part_of
from mtrlab.figures.scene import describe, scene
from mtrlab.figures.svg_picture import svg_of_shapes, svg_picture
from mtrlab.figures.timeline_figure import Bar
from mtrlab.figures.timeline_shapes import timeline_shapes
from mtrlab.model.elements import Link, Node, sorted_links
from mtrlab.model.network import Network
from mtrlab.model.schedule import Phase, Schedule
from mtrlab.text import naming

MAX_NODES = 100
MAX_LINKS = 400
MAX_ROWS = 24  # of a schedule
MAX_REPR = 200  # characters, however long the name
MAX_TEXT = 1000  # characters in a description


def network_still(net: Network) -> str:
    """The network with its demands. Of a large one, the part round the node with most links."""
    caption = style.shortened(repr(net), MAX_REPR)
    if len(net.nodes) > MAX_NODES or len(net.links) > MAX_LINKS:
        net = _busiest_part(net)
        caption += f" Drawn: {naming.size(net)}."
    if not net.nodes:
        return _caption(caption)
    picture = scene(net)
    alt = describe(net, picture)
    return image(svg_picture(picture, ""), alt) + _caption(caption)


def schedule_still(schedule: Schedule) -> str:
    """A row for each link, with a bar wherever the link is on."""
    caption = style.shortened(repr(schedule), MAX_REPR)
    links = sorted_links({link for phase in schedule.phases for link in phase.links})
    if not links or not schedule.length:
        return _caption(caption)
    if len(links) > MAX_ROWS:
        caption += f" Drawn: the first {MAX_ROWS} of its {len(links):,} links."
    rows = links[:MAX_ROWS]
    svg = svg_of_shapes(timeline_shapes(rows, _bars(schedule, rows), schedule.phases))
    phases = (_phase_text(phase) for phase in schedule.phases[:MAX_ROWS])
    alt = f"A frame of {words.slots(schedule.length)}. {' '.join(phases)}"
    return image(svg, alt) + _caption(caption)


def image(svg: str, alt: str) -> str:
    """The SVG as an <img>, since an untrusted notebook shows no inline SVG."""
    data = base64.b64encode(svg.encode(errors="replace")).decode()
    look = f"max-width: 100%; background-color: {style.PAPER}; border-radius: 6px"
    return f'<img src="data:image/svg+xml;base64,{data}" alt="{_as_html(alt)}" style="{look}">'


def _caption(text: str) -> str:
    return f'<pre style="margin: 0.5em 0">{_as_html(text)}</pre>'


def _as_html(text: str) -> str:
    return escape(style.printable(style.shortened(text, MAX_TEXT)))


def _busiest_part(net: Network) -> Network:
    """Spread out from the node with most links, for as long as the part stays small enough."""
    links_at: dict[Node, list[Link]] = defaultdict(list)
    for link in net.links:
        for node in link:
            links_at[node].append(link)
    nodes: set[Node] = set()
    links: set[Link] = set()
    waiting = [max(net.nodes, key=lambda node: len(links_at[node]))]
    for node in waiting:  # the list grows as the part spreads
        if node in nodes:
            continue
        joining = {link for link in links_at[node] if nodes.intersection(link)}
        if len(nodes) == MAX_NODES or len(links) + len(joining) > MAX_LINKS:
            break
        nodes.add(node)
        links |= joining
        waiting += [end for link in links_at[node] for end in link if end not in nodes]
    return part_of(net, nodes, net.positions)


def _phase_text(phase: Phase) -> str:
    names = words.listed(map(naming.arrow, sorted_links(phase.links)))
    return f"For {words.slots(phase.duration)}: {names}."


def _bars(schedule: Schedule, links: Sequence[Link]) -> Iterator[Bar]:
    """A schedule does not know the demands, so a link sends for as long as it is on."""
    time = 0.0
    for active, duration in schedule.phases:
        for link in links:
            if link in active:
                yield Bar(link, style.SENDER, time, time + duration)
        time += duration
