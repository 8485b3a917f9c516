"""The conflict graph: a vertex for each link, set round a circle."""

import math
from collections.abc import Collection

from mtrlab import words
from mtrlab.errors import MtrError
from mtrlab.figures import style
from mtrlab.figures.geometry import plan
from mtrlab.figures.style import Figure, literal, scatter
from mtrlab.model.elements import Link, Point
from mtrlab.model.matchings import conflict_graph
from mtrlab.model.network import Network
from mtrlab.text import naming

MAX_LINKS = 200


def conflict_figure(
    net: Network,
    active: Collection[Link] = (),
    title: str = "",
    focus: Link | None = None,
    gone: Collection[Link] = (),
) -> Figure:
    """`focus` is a link under consideration; `gone` are links that have left the graph."""
    if len(net.links) > MAX_LINKS:
        raise MtrError(
            f"A conflict graph of {len(net.links):,} links is too large to draw; "
            f"the limit is {MAX_LINKS}."
        )
    graph = conflict_graph(net)
    graph.remove_nodes_from(gone)
    reach = min(185, max(135, 8 * len(net.links)))
    size = min(50, 0.92 * math.tau * reach / max(1, len(net.links)))
    at = _round_circle(net, reach)
    blocked = {other for link in active for other in graph[link]}

    def pen(a: Link, b: Link) -> tuple[str, float, str]:
        if all(link in active or link == focus for link in (a, b)):
            return style.CONFLICT, 5, "4px,3px"
        if focus in (a, b):
            return style.FOCUS, 2, "solid"
        if focus is None and (a in active or b in active):
            return style.SEND, 2, "solid"
        return style.MUTED, 0.5 if active or focus else 1.2, "solid"

    lines: dict[tuple[str, float, str], list[list[Point]]] = {}
    for a, b in graph.edges:
        lines.setdefault(pen(a, b), []).append(_chord(at[a], at[b]))
    traces = [style.strokes(lines[key], *key) for key in sorted(lines, key=lambda key: key[1])]

    def role(link: Link) -> style.Role:
        if link in active:
            return style.CLASH if link in blocked else style.SENDER._replace(name="active")
        if link in blocked:
            return style.Role("blocked", "circle", style.FAINT, style.FAINT, style.INK)
        return style.IDLE._replace(name="free")

    letters = max((len(str(node)) for node in net.nodes), default=0)
    long, named = letters > 2, size >= (30 if letters == 2 else 24)
    one_line = letters < 2 and size >= 40
    for kind in dict.fromkeys(map(role, graph)):
        links = [link for link in graph if role(link) == kind]
        names = [_name(link, not one_line) for link in links]
        outline = {"color": kind.outline, "width": 2}
        side = (size * (1 if kind.shape == "circle" else 0.88)) * (0.5 if long else 1)
        traces.append(
            scatter(
                [at[link] for link in links],
                "markers+text" if named else "markers",
                name=kind.name,
                marker={"symbol": kind.shape, "size": side, "color": kind.fill, "line": outline},
                text=[f"<s>{name}</s>" if kind.name == "blocked" else name for name in names],
                textposition=[_outwards(at[link]) if long else "middle center" for link in links],
                textfont={
                    "color": style.INK if long else kind.text,
                    "size": 0.34 * size if one_line else 13,
                },
                hovertext=[literal(_about(link, graph.degree[link])) for link in links],
                customdata=[repr(link) for link in links],
            )
        )
    if focus:
        ring = {"symbol": "circle-open", "size": size + 9, "color": style.FOCUS}
        traces.append(scatter([at[focus]], "markers", marker=ring | {"line": {"width": 4}}))

    targets = [
        {"id": repr(link), "at": at[link], "name": _about(link, degree), "on": link in active}
        for link, degree in graph.degree
    ]
    alt = (
        f"A conflict graph of {words.counted(len(graph), 'link')} and "
        f"{words.counted(graph.number_of_edges(), 'conflict')}. "
        f"Active: {naming.link_list(net, active, 30)}. "
        f"Blocked: {naming.link_list(net, blocked, 30)}."
    )
    wide, high = reach + (100 if long else size / 2 + 8), reach + (52 if long else size / 2 + 8)
    meta = {"size": [2 * wide, 2 * high], "targets": targets, "reach": size}
    return style.figure(traces, title, alt, meta, **style.canvas(-wide, wide, -high, high))


def _round_circle(net: Network, reach: float) -> dict[Link, Point]:
    """Links keep the bearing that they have in the network, so most conflicts are short chords."""
    shape = plan(net)
    left, right, bottom, top = shape.box

    def bearing(link: Link) -> float:
        x, y = shape.label_at[link]
        return math.atan2(y - (bottom + top) / 2, x - (left + right) / 2)

    order = sorted(net.links, key=bearing)
    angles = (math.tau * ((k + 0.5) / len(order) - 0.5) for k in range(len(order)))
    points = ((round(reach * math.cos(a), 1), round(reach * math.sin(a), 1)) for a in angles)
    return dict(zip(order, points, strict=True))


def _chord(a: Point, b: Point) -> list[Point]:
    """Bent towards the centre, or the line between two close vertices would be hidden."""
    weights = [((1 - t) * (1 - 0.45 * t), t * (0.55 + 0.45 * t)) for t in (k / 8 for k in range(9))]
    return [(round(u * a[0] + v * b[0]), round(u * a[1] + v * b[1])) for u, v in weights]


def _name(link: Link, two_lines: bool) -> str:
    tail, head = (literal(style.shortened(node, 10)) for node in link)
    return f"{tail}{'<br>' if two_lines else ''}→{head}"


def _outwards(point: Point) -> str:
    x, y = point
    if abs(y) > 2.5 * abs(x):
        return "top center" if y > 0 else "bottom center"
    return "middle right" if x > 0 else "middle left"


def _about(link: Link, degree: int) -> str:
    return f"link {naming.arrow(link)}, {words.counted(degree, 'conflict')}"
