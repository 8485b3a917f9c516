"""A network's scene, written for plotly."""

from collections.abc import Collection, Iterator
from typing import Any, Unpack

from mtrlab import words
from mtrlab.figures import style
from mtrlab.figures.geometry import is_roomy
from mtrlab.figures.scene import PENS, PLAIN, Arrow, Look, Scene, describe, scene
from mtrlab.figures.style import Figure, literal, scatter
from mtrlab.model.elements import Link, Node
from mtrlab.model.network import Network
from mtrlab.text import naming

MAX_TARGETS = 200


def network_figure(
    net: Network,
    active: Collection[Link] = (),
    title: str = "",
    pick: Collection[Node] | None = None,
    **look: Unpack[Look],
) -> Figure:
    """With `pick`, the nodes take the clicks instead of the links, and these are switched on."""
    picture = scene(net, active, **look)
    left, right, bottom, top = picture.plan.box
    meta: dict[str, Any] = {"size": [right - left, top - bottom]}
    if pick is not None:
        meta["reach"] = 2.4 * picture.plan.radius
        meta["targets"] = [
            {"id": repr(d.node), "at": d.at, "name": f"node {d.node} sends", "on": d.node in pick}
            for d in picture.dots
        ]
    elif len(net.links) <= MAX_TARGETS:
        meta["targets"] = [
            {"id": repr(a.link), "at": a.label_at, "name": _about(net, a), "on": a.link in active}
            for a in picture.arrows
        ]
    notes = []
    if look.get("labels") is None and len(net.links) <= MAX_TARGETS and not is_roomy(net):
        bottom -= 24
        meta["size"][1] += 24
        place = {"x": (left + right) / 2, "y": bottom + 12, "showarrow": False}
        font = {"size": 16, "color": style.MUTED}
        notes.append(place | {"text": "Point at a link for its demand", "font": font})
    crowded = picture.plan.radius < 9
    return style.figure(
        [*_arrows(net, picture), *_dots(picture)],
        title,
        describe(net, picture),
        meta,
        **style.canvas(left, right, bottom, top, zoom=crowded),
        dragmode="zoom" if crowded else False,
        annotations=notes,
    )


def _about(net: Network, arrow: Arrow) -> str:
    return f"link {naming.arrow(arrow.link)}, demand {words.number(net.demands[arrow.link])}"


def _arrows(net: Network, picture: Scene) -> Iterator[dict[str, Any]]:
    radius = picture.plan.radius
    for pen in PENS:
        arrows = [arrow for arrow in picture.arrows if arrow.pen == pen]
        if not arrows:
            continue
        dash = {"solid": "solid", "dash": "9px,4px", "dot": "4px,3px"}[pen.dash]
        # A thick line stops short, or its blunt end would show through the arrowhead.
        paths = [a.path if pen == PLAIN or len(a.path) == 2 else a.path[:-1] for a in arrows]
        yield style.strokes(paths, pen.color, picture.line_width(pen), dash)
        if radius > 6:
            # Heads are markers: as annotations they take six times as long to draw.
            size = picture.head_size(pen)
            head = {"symbol": "arrow", "angleref": "previous", "standoff": radius - 1}
            head |= {"size": [0, size] * len(arrows), "color": pen.color, "opacity": 1}
            ends = [point for arrow in arrows for point in arrow.path[-2:]]
            yield scatter(ends, "markers", marker=head | {"line": {"width": 0}})

    if len(picture.arrows) <= MAX_TARGETS:  # unseen markers make the whole arrow clickable
        spots = [(at, a) for a in picture.arrows for at in (*a.path[3:11:3], a.label_at)]
        yield scatter(
            [at for at, _ in spots],
            "markers",
            marker={"size": 14, "opacity": 0},
            hovertext=[literal(_about(net, arrow)) for _, arrow in spots],
            customdata=[repr(arrow.link) for _, arrow in spots],
        )
    if labelled := [arrow for arrow in picture.arrows if arrow.label]:
        rims = [arrow.label_rim for arrow in labelled]
        pill = {
            "size": [arrow.label_width for arrow in labelled],
            "color": style.PAPER,
            "opacity": 1,
        }
        yield scatter(
            [arrow.label_at for arrow in labelled],
            "markers+text",
            marker=pill | {"line": {"color": rims, "width": 1.5}},
            text=[literal(arrow.label) for arrow in labelled],
            textfont={"size": [arrow.label_size for arrow in labelled]},
        )


def _dots(picture: Scene) -> Iterator[dict[str, Any]]:
    radius = picture.plan.radius
    if ringed := [dot.at for dot in picture.dots if dot.ringed]:
        ring = {"symbol": "circle-open", "size": 2 * picture.ring_radius, "color": style.FOCUS}
        yield scatter(ringed, "markers", marker=ring | {"line": {"width": 4}})
    for role in style.SENDER, style.RECEIVER, style.IDLE, style.CLASH:
        if dots := [dot for dot in picture.dots if dot.role == role]:
            size = radius * (2 if role.shape == "circle" else 1.75)
            outline = {"color": role.outline, "width": picture.outline_width}
            yield scatter(
                [dot.at for dot in dots],
                "markers",
                name=role.name,
                showlegend=len(dots) < len(picture.dots),
                marker={"symbol": role.shape, "size": size, "color": role.fill, "line": outline},
                hovertext=[literal(f"node {dot.node}: {role.name}") for dot in dots],
            )
    if named := [dot for dot in picture.dots if dot.label_at]:
        colors = [dot.name_color for dot in named]
        yield scatter(
            [dot.label_at for dot in named],
            "text",
            text=[literal(style.shortened(dot.node)) for dot in named],
            textfont={"size": picture.name_size, "color": colors, "weight": 600},
        )
