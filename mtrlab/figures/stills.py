"""A network or a schedule as a still picture in HTML, of bounded size however large it is."""

import base64
from collections import defaultdict
from collections.abc import Iterator, Sequence
from html import escape

from mtrlab import words
from mtrlab.figures import style
from mtrlab.figures.scene import describe, scene
from mtrlab.figures.svg_picture import svg_picture
from mtrlab.model.elements import Link, Node, sorted_links
from mtrlab.model.network import Network
from mtrlab.model.schedule import Phase, Schedule
from mtrlab.text import naming

MAX_NODES = 100
MAX_LINKS = 400
MAX_ROWS = 24  # of a schedule
MAX_REPR = 200  # characters, however long the name
MAX_TEXT = 1000  # characters in a description

# A schedule's layout, in pixels
WIDTH = 480
ROW = 22
MARGIN = 40  # beside and under the bars, for the numbers on the axis
LETTER = 9  # the most that a letter of a row's name takes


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
    svg = _timeline(schedule, links[:MAX_ROWS])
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
    return Network(
        {link: demand for link, demand in net.demands.items() if link in links},
        [node for node in net.nodes if node in nodes],
        {node: at for node, at in net.positions.items() if node in nodes},
    )


def _phase_text(phase: Phase) -> str:
    names = words.listed(map(naming.arrow, sorted_links(phase.links)))
    return f"For {words.slots(phase.duration)}: {names}."


def _timeline(schedule: Schedule, links: Sequence[Link]) -> str:
    names = ["→".join(style.shortened(node, style.SHORT_NAME) for node in link) for link in links]
    left = 16 + LETTER * max(map(len, names))
    bottom = ROW * len(links) + 6
    parts = []
    for time, x in _ticks(schedule):
        parts.append(f'<path d="M{left + x} 2V{bottom + 4}" stroke="{style.FAINT}"/>')
        parts.append(_label(words.number(time), left + x, bottom + 19, "middle"))
    for k, (link, name) in enumerate(zip(links, names, strict=True)):
        top = 6 + ROW * k
        parts.append(_label(name, left - 8, top + 14, "end"))
        for start, end in _spans(schedule, link):
            box = f'x="{left + start}" y="{top}" width="{end - start}" height="{ROW - 4}"'
            parts.append(f'<rect {box} fill="{style.SEND}"/>')
    parts.append(_label("time in slots", left + WIDTH // 2, bottom + 37, "middle"))
    width = left + WIDTH + MARGIN + 16
    height = bottom + MARGIN + 4
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" '
        f'width="{width}" height="{height}" font-family="{style.FONT}" font-size="14">'
        f"{''.join(parts)}</svg>"
    )


def _label(text: str, x: int, y: int, anchor: str) -> str:
    return (
        f'<text x="{x}" y="{y}" text-anchor="{anchor}" fill="{style.INK}">{_as_html(text)}</text>'
    )


def _ticks(schedule: Schedule) -> Iterator[tuple[float, int]]:
    """Times to mark, each with its pixel: 0, and the ends of phases that have room for a number."""
    room = 8 + LETTER * len(words.number(schedule.length))
    if not isinstance(schedule.length, int) or any(p.duration % 1 for p in schedule.phases):
        room += 4 * LETTER  # for decimals
    yield 0, 0
    last = 0
    time = 0.0
    for phase in schedule.phases:
        time += phase.duration
        x = round(WIDTH * time / schedule.length)
        if last + room <= x <= WIDTH - room:
            yield time, x
            last = x
    yield schedule.length, WIDTH


def _spans(schedule: Schedule, link: Link) -> list[tuple[int, int]]:
    """From pixel to pixel, when the link is on. Spans that touch are joined, so they are few."""
    spans: list[tuple[int, int]] = []
    pixels_a_slot = WIDTH / schedule.length
    time = 0.0
    for links, duration in schedule.phases:
        if link in links:
            start = round(time * pixels_a_slot)
            end = max(start + 1, round((time + duration) * pixels_a_slot))
            if spans and start <= spans[-1][1]:
                start, _ = spans.pop()
            spans.append((start, end))
        time += duration
    return spans
