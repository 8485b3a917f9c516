"""A network's scene, written for plotly."""

from collections.abc import Collection, Iterator
from typing import Unpack

from mtrlab import words
from mtrlab.figures import style
from mtrlab.figures.bands import CAPTION_SIZE
from mtrlab.figures.geometry import FULL_RADIUS, RADIUS_FOR_NAMES, TINY_RADIUS, is_roomy
from mtrlab.figures.labels import half_width
from mtrlab.figures.routes import is_straight
from mtrlab.figures.scene import (
    HALO,
    HELD,
    HOLLOW,
    PENS,
    PLAIN,
    TAG_SIZE,
    TAG_WIDTH,
    Arrow,
    Dot,
    Look,
    Scene,
    describe,
    scene,
)
from mtrlab.figures.style import FigureWithSvg, Pen, Role, Settings, Trace, literal, scatter
from mtrlab.figures.svg_picture import small_svg
from mtrlab.model.elements import Link, Node
from mtrlab.model.network import Network
from mtrlab.text import naming

MAX_TARGETS = 200  # links; beyond this they are too close together to point at
MAX_LIT_BY_POINTING = 1000  # links; beyond this their ids would slow every redraw
SWELL = 1.3  # in a small picture, marks that have room may be this much too large for its scale
TYPE_SWELL = 1.4  # and plot.js lets type be this much too large, so a name at the edge needs room
LEAST_GATEWAY = 13  # pixels, at which it can still be found on a crowded map
HINT = "Point at a link for its demand"
HINT_HEIGHT = 24  # pixels
BAND_PAINT = {"layer": "below", "fillcolor": style.BAND, "line": {"width": 0}}


def network_figure(
    net: Network,
    active: Collection[Link] = (),
    title: str = "",
    pick: Collection[Node] | None = None,
    **look: Unpack[Look],
) -> FigureWithSvg:
    """The network with these links active, and with whatever `look` points out: see `Look`.

    With `pick`, the nodes take the clicks instead of the links, and these are switched on.
    """
    picture = scene(net, active, **look)
    left, right, bottom, top = picture.box
    height = top - bottom
    for node, (x, _) in picture.geometry.name_at.items():
        reach = TYPE_SWELL * half_width(node)
        left, right = min(left, x - reach), max(right, x + reach)

    notes = [
        style.note(band.caption, band.caption_at, CAPTION_SIZE, style.INK) for band in picture.bands
    ]
    if look.get("labels") is None and len(net.links) <= MAX_TARGETS and not is_roomy(net):
        bottom -= HINT_HEIGHT
        height += HINT_HEIGHT
        hint_at = (left + right) / 2, bottom + HINT_HEIGHT / 2
        notes.append(style.note(HINT, hint_at, size=16, color=style.MUTED))

    meta: Settings = {"size": [right - left, height]}
    if picture.geometry.radius > 0.8 * FULL_RADIUS:
        meta["swell"] = SWELL
    if pick is not None:
        meta["reach"] = 2.4 * picture.geometry.radius
        picks_gateways = "about" in look  # which only a map of traffic gives
        if len(net.nodes) <= MAX_TARGETS:
            meta["targets"] = [_node_target(dot, pick, picks_gateways) for dot in picture.dots]
    elif len(net.links) <= MAX_TARGETS:
        on_air = {*active, *look.get("held", ())}
        meta["targets"] = [_link_target(net, arrow, on_air) for arrow in picture.arrows]

    is_crowded = picture.geometry.radius < RADIUS_FOR_NAMES
    figure = style.figure(
        [*_link_traces(net, picture), *_node_traces(picture, takes_clicks=pick is not None)],
        title,
        describe(net, picture),
        meta,
        **style.canvas(left, right, bottom, top, zoom=is_crowded),
        dragmode="zoom" if is_crowded else False,
        annotations=notes,
        shapes=[style.rectangle(band.box, **BAND_PAINT) for band in picture.bands],
    )
    return FigureWithSvg(figure, title, lambda: small_svg(picture))


def _node_target(dot: Dot, pick: Collection[Node], picks_gateways: bool) -> Settings:
    """A switch that the Plot widget lays over a node."""
    name = f"node {dot.node} is a gateway" if picks_gateways else f"node {dot.node} sends"
    return {"id": repr(dot.node), "at": dot.at, "name": name, "on": dot.node in pick}


def _link_target(net: Network, arrow: Arrow, active: Collection[Link]) -> Settings:
    """A switch that the Plot widget lays over a link's label."""
    name = _about(net, arrow)
    return {"id": repr(arrow.link), "at": arrow.label_at, "name": name, "on": arrow.link in active}


def _about(net: Network, arrow: Arrow) -> str:
    about = arrow.about or f"demand {words.number(net.demands[arrow.link])}"
    return f"link {naming.arrow(arrow.link)}, {about}"


def _link_traces(net: Network, picture: Scene) -> Iterator[Trace]:
    """From the back to the front."""
    lit = [arrow.path for arrow in picture.arrows if arrow.lit]
    if lit:
        halos = style.strokes(lit, HALO._replace(width=picture.line_width(HALO)))
        yield halos | {"opacity": style.HALO_OPACITY}
    for pen in PENS:
        arrows = [arrow for arrow in picture.arrows if arrow.pen == pen]
        if arrows:
            shafts = _shafts(picture, arrows, pen)
            if len(picture.arrows) <= MAX_LIT_BY_POINTING:
                shafts["meta"] = {"links": [style.link_id(arrow.link) for arrow in arrows]}
            yield shafts
            if pen == HELD:
                yield _shafts(picture, arrows, HOLLOW)
            if picture.geometry.radius > TINY_RADIUS:
                yield _heads(picture, arrows, pen)
    if len(picture.arrows) <= MAX_TARGETS:
        yield _click_spots(net, picture.arrows)
    labelled = [arrow for arrow in picture.arrows if arrow.label]
    if labelled:
        yield _labels(labelled)


def _shafts(picture: Scene, arrows: list[Arrow], pen: Pen) -> Trace:
    if picture.geometry.radius <= TINY_RADIUS:  # bare lines, so one serves both ways of an edge
        arrows = list({frozenset(arrow.link): arrow for arrow in arrows}.values())
    paths = []
    for arrow in arrows:
        if pen == PLAIN or is_straight(arrow.path):
            paths.append(arrow.path)
        else:  # a thick line stops short, or its blunt end would show through the head
            paths.append(arrow.path[:-1])
    return style.strokes(paths, pen._replace(width=picture.line_width(pen)))


def _heads(picture: Scene, arrows: list[Arrow], pen: Pen) -> Trace:
    """Heads are markers: as annotations they take six times as long to draw."""
    # Each arrow gives two points. The first has size 0, and only aims the head on the second.
    points = [point for arrow in arrows for point in arrow.path[-2:]]
    marker = {
        "symbol": "arrow",
        "angleref": "previous",
        "standoff": picture.geometry.radius - 1,
        "size": [0, picture.head_size(pen)] * len(arrows),
        "color": pen.color,
        "opacity": 1,
        "line": {"width": 0},
    }
    if pen == HELD:
        marker |= {"color": style.PAPER, "line": {"width": 1.5, "color": pen.color}}
    return scatter(points, "markers", marker=marker)


def _click_spots(net: Network, arrows: list[Arrow]) -> Trace:
    """Unseen markers, which make the whole of an arrow clickable."""
    points = []
    owners = []
    for arrow in arrows:
        every_third_point = arrow.path[3:-1:3]
        for point in *every_third_point, arrow.label_at:
            points.append(point)
            owners.append(arrow)
    return scatter(
        points,
        "markers",
        marker={"size": 14, "opacity": 0},
        hovertext=[literal(_about(net, arrow)) for arrow in owners],
        customdata=[repr(arrow.link) for arrow in owners],
    )


def _labels(arrows: list[Arrow]) -> Trace:
    disc = {
        "size": [arrow.label_width for arrow in arrows],
        "color": style.PAPER,
        "opacity": 1,
        "line": {"color": [arrow.label_rim for arrow in arrows], "width": 1.5},
    }
    return scatter(
        [arrow.label_at for arrow in arrows],
        "markers+text",
        marker=disc,
        text=[literal(arrow.label) for arrow in arrows],
        textfont={"size": [arrow.label_size for arrow in arrows]},
    )


def _node_traces(picture: Scene, takes_clicks: bool) -> Iterator[Trace]:
    """From the back to the front."""
    ringed = [dot.at for dot in picture.dots if dot.ringed]
    if ringed:
        yield style.rings(ringed, 2 * picture.ring_radius)
    roles = [style.SENDER, style.RECEIVER, style.IDLE, style.CLASH]
    for role in dict.fromkeys([*roles, *(dot.role for dot in picture.dots)]):
        dots = [dot for dot in picture.dots if dot.role == role]
        if dots:
            nodes = _nodes(picture, dots, role)
            if takes_clicks:  # in a crowd too large to have a switch on each
                nodes["customdata"] = [repr(dot.node) for dot in dots]
            yield nodes
    named = [dot for dot in picture.dots if dot.label_at]
    if named:
        yield _names(picture, named)
    if picture.tagged:
        yield _tags(picture)


def _nodes(picture: Scene, dots: list[Dot], role: Role) -> Trace:
    size = 2 * picture.geometry.radius
    if role.shape != "circle":
        size = 1.75 * picture.geometry.radius  # so that it looks no larger than a circle
    if role == style.GATEWAY:
        size = max(LEAST_GATEWAY, 2.3 * picture.geometry.radius)
    return scatter(
        [dot.at for dot in dots],
        "markers",
        name=role.name,
        # A legend of one role would say nothing, and colours have their letters.
        showlegend=len(dots) < len(picture.dots) and not dots[0].letter,
        marker=style.role_marker(role, size, picture.outline_width),
        hovertext=[literal(_about_node(dot)) for dot in dots],
    )


def _about_node(dot: Dot) -> str:
    if dot.letter:
        return f"node {dot.node}: {dot.role.name}, colour {dot.letter}"
    return f"node {dot.node}: {dot.role.name}"


def _tags(picture: Scene) -> Trace:
    """The letters of the nodes' colours. They are on squares, since a disc holds a demand."""
    dots = picture.tagged
    square = {
        "symbol": "square",
        "size": TAG_WIDTH,
        "color": [dot.role.fill for dot in dots],
        "line": {"color": style.MUTED, "width": 1},
    }
    return scatter(
        [picture.tag_at(dot) for dot in dots],
        "markers+text",
        marker=square,
        text=[dot.letter for dot in dots],
        textfont={"size": TAG_SIZE, "color": [dot.role.text for dot in dots]},
    )


def _names(picture: Scene, dots: list[Dot]) -> Trace:
    colors = [dot.name_color for dot in dots]
    return scatter(
        [picture.geometry.name_at[dot.node] for dot in dots],
        "text",
        text=[literal(style.shortened(dot.node)) for dot in dots],
        textfont={"size": picture.name_size, "color": colors, "weight": 600},
    )
