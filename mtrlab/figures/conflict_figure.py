"""The conflict graph: a vertex for each link, set round a circle. Sizes are in pixels."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Collection
from typing import TYPE_CHECKING, NamedTuple

from mtrlab import words
from mtrlab.errors import MtrError
from mtrlab.figures import style
from mtrlab.figures.geometry import geometry_of
from mtrlab.figures.style import Figure, Pen, Role, Trace, literal, scatter
from mtrlab.model.elements import Link, Point
from mtrlab.model.interference import Pair
from mtrlab.model.matchings import conflict_graph
from mtrlab.model.network import Network
from mtrlab.model.rules import conflict
from mtrlab.text import naming

if TYPE_CHECKING:
    import networkx as nx

MAX_LINKS = 200  # beyond this the vertices are too small to tell apart
CHORD_PIECES = 8  # straight pieces, enough to look curved

ACTIVE = style.SENDER._replace(name="active")
BLOCKED = Role("blocked", "circle", fill=style.FAINT, outline=style.FAINT, text=style.INK)
FREE = style.IDLE._replace(name="free")


class Circle(NamedTuple):
    """Where the vertices go, and how much room their names have."""

    radius: float
    at: dict[Link, Point]
    vertex_size: float
    letters: int  # in the longest name of a node

    @property
    def names_go_outside(self) -> bool:
        """Are the links' names too long to write on the vertices?"""
        return self.letters > 2

    @property
    def shows_names(self) -> bool:
        """Are the vertices large enough to be named at all?"""
        if self.letters == 2:
            return self.vertex_size >= 30
        return self.vertex_size >= 24

    @property
    def names_fit_one_line(self) -> bool:
        """Does a vertex have room for a link's tail and head side by side?"""
        return self.letters < 2 and self.vertex_size >= 40

    @property
    def extent(self) -> tuple[float, float]:
        """Half the picture's width, and half its height."""
        if self.names_go_outside:
            return self.radius + 100, self.radius + 52
        margin = self.vertex_size / 2 + 8
        return self.radius + margin, self.radius + margin


def conflict_figure(
    net: Network,
    active: Collection[Link] = (),
    title: str = "",
    focus: Link | None = None,
    gone: Collection[Link] = (),
    strikes: bool = True,
    conflicts: Collection[Pair] = (),
) -> Figure:
    """The conflict graph, with each link marked as active, blocked or free.

    `focus` is a link under consideration; `gone` are links that have left the graph.
    Without `strikes`, nothing says which links are blocked, so the reader can be asked first.
    The extra `conflicts` are drawn as red dotted edges.
    """
    if len(net.links) > MAX_LINKS:
        raise MtrError(
            f"A conflict graph of {len(net.links):,} links is too large to draw; "
            f"the limit is {MAX_LINKS}."
        )
    graph = conflict_graph(net, conflicts=conflicts)
    graph.remove_nodes_from(gone)
    circle = _circle(net)
    blocking = active if strikes else ()
    blocked = {other for link in blocking for other in graph[link]}

    traces = _edges(graph, circle, blocking, focus)
    for role, links in _by_role(graph, active, blocked).items():
        if role == FREE and not strikes:
            role = FREE._replace(name="not active")
        traces.append(_vertices(graph, circle, links, role))
    if focus:
        traces.append(style.rings([circle.at[focus]], circle.vertex_size + 9))

    targets = [
        {"id": repr(link), "at": circle.at[link], "name": _about(graph, link), "on": link in active}
        for link in graph
    ]
    right, top = circle.extent
    meta = {"size": [2 * right, 2 * top], "targets": targets, "reach": circle.vertex_size}
    alt = _in_words(net, graph, active)
    if strikes:
        alt += f" Blocked: {naming.link_list(net, blocked, style.MAX_DESCRIBED)}."
    if conflicts:
        extra = (f"{naming.arrow(a)} with {naming.arrow(b)}" for a, b in conflicts)
        alt += f" Extra conflicts: {words.listed(extra, style.MAX_DESCRIBED)}."
    if focus:
        alt += f" Highlighted: {naming.arrow(focus)}."
    return style.figure(traces, title, alt, meta, **style.canvas(-right, right, -top, top))


def _circle(net: Network) -> Circle:
    """The circle grows with the links, up to a panel's height. Then the vertices shrink."""
    count = len(net.links)
    radius = min(185, max(135, 8 * count))
    vertex_size = min(50, 0.92 * math.tau * radius / max(1, count))  # 8% of the rim is gaps
    at = {}
    for k, link in enumerate(_by_bearing(net)):
        angle = math.tau * ((k + 0.5) / count - 0.5)
        at[link] = round(radius * math.cos(angle), 1), round(radius * math.sin(angle), 1)
    letters = max((len(str(node)) for node in net.nodes), default=0)
    return Circle(radius, at, vertex_size, letters)


def _by_bearing(net: Network) -> list[Link]:
    """Links keep the bearing that they have in the network, so most conflicts are short chords."""
    geometry = geometry_of(net)
    left, right, bottom, top = geometry.box

    def bearing(link: Link) -> float:
        x, y = geometry.label_at[link]
        return math.atan2(y - (bottom + top) / 2, x - (left + right) / 2)

    return sorted(net.links, key=bearing)


def _edges(
    graph: nx.Graph, circle: Circle, active: Collection[Link], focus: Link | None
) -> list[Trace]:
    """A trace for each pen, with the thickest on top."""
    chords: dict[Pen, list[list[Point]]] = defaultdict(list)
    for a, b in graph.edges:
        chords[_pen(a, b, active, focus)].append(_chord(circle.at[a], circle.at[b]))
    return [style.strokes(chords[pen], pen) for pen in sorted(chords, key=lambda pen: pen.width)]


def _pen(a: Link, b: Link, active: Collection[Link], focus: Link | None) -> Pen:
    """How to draw the conflict between two links."""
    if all(link in active or link == focus for link in (a, b)):
        return Pen(style.CONFLICT, 5, "dot")
    if not conflict(a, b):  # it is not one of R3's
        return Pen(style.CONFLICT, 4, "dot")
    if focus in (a, b):
        return Pen(style.FOCUS, 2)
    if focus is None and (a in active or b in active):
        return Pen(style.SEND, 2)
    if active or focus:
        return Pen(style.MUTED, 0.9)  # it fades, so that the others stand out
    return Pen(style.MUTED, 1.2)


def _chord(a: Point, b: Point) -> list[Point]:
    """Bent towards the centre, or the line between two close vertices would be hidden."""
    (ax, ay), (bx, by) = a, b
    path: list[Point] = []
    for k in range(CHORD_PIECES + 1):
        t = k / CHORD_PIECES
        # The two weights add up to 1 at the ends, and to less in between.
        weight_a = (1 - t) * (1 - 0.45 * t)
        weight_b = t * (0.55 + 0.45 * t)
        path.append((round(weight_a * ax + weight_b * bx), round(weight_a * ay + weight_b * by)))
    return path


def _by_role(
    graph: nx.Graph, active: Collection[Link], blocked: Collection[Link]
) -> dict[Role, list[Link]]:
    links: dict[Role, list[Link]] = defaultdict(list)
    for link in graph:
        if link in active and link in blocked:
            links[style.CLASH].append(link)
        elif link in active:
            links[ACTIVE].append(link)
        elif link in blocked:
            links[BLOCKED].append(link)
        else:
            links[FREE].append(link)
    return links


def _vertices(graph: nx.Graph, circle: Circle, links: list[Link], role: Role) -> Trace:
    """The vertices of the links that have this role."""
    points = [circle.at[link] for link in links]
    names = [_name(link, role, circle.names_fit_one_line) for link in links]
    places = ["middle center"] * len(links)
    font = {"color": role.text, "size": 13}
    if circle.names_fit_one_line:
        font["size"] = 0.34 * circle.vertex_size

    size = circle.vertex_size
    if role.shape != "circle":
        size *= 0.88  # so that it looks no larger than a circle
    if circle.names_go_outside:
        size *= 0.5
        places = [_outwards(point) for point in points]
        font["color"] = style.INK

    return scatter(
        points,
        "markers+text" if circle.shows_names else "markers",
        name=role.name,
        marker=style.role_marker(role, size, outline_width=2),
        text=names,
        textposition=places,
        textfont=font,
        hovertext=[literal(_about(graph, link)) for link in links],
        customdata=[repr(link) for link in links],
    )


def _name(link: Link, role: Role, on_one_line: bool) -> str:
    tail, head = (literal(style.shortened(node, style.SHORT_NAME)) for node in link)
    name = f"{tail}<br>→{head}"
    if on_one_line:
        name = f"{tail}→{head}"
    if role == BLOCKED:
        return f"<s>{name}</s>"
    return name


def _outwards(point: Point) -> str:
    """The side of this vertex that faces away from the centre, in plotly's words."""
    x, y = point
    if y > 2.5 * abs(x):
        return "top center"
    if y < -2.5 * abs(x):
        return "bottom center"
    if x > 0:
        return "middle right"
    return "middle left"


def _about(graph: nx.Graph, link: Link) -> str:
    return f"link {naming.arrow(link)}, {words.counted(graph.degree[link], 'conflict')}"


def _in_words(net: Network, graph: nx.Graph, active: Collection[Link]) -> str:
    return (
        f"A conflict graph of {words.counted(len(graph), 'link')} and "
        f"{words.counted(graph.number_of_edges(), 'conflict')}. "
        f"Active: {naming.link_list(net, active, style.MAX_DESCRIBED)}."
    )
