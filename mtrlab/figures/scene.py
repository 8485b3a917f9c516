"""What a network's picture shows, before plotly, SVG or TikZ is chosen to write it."""

import math
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from typing import NamedTuple, TypedDict, Unpack

from mtrlab import words
from mtrlab.figures import style
from mtrlab.figures.bands import Band, bands
from mtrlab.figures.geometry import FULL_RADIUS, Geometry, geometry_of, has_some_room, is_roomy
from mtrlab.figures.style import MAX_DESCRIBED, Box, Pen, Role
from mtrlab.model.elements import Link, Node, Point
from mtrlab.model.network import Network
from mtrlab.model.rules import receivers, senders
from mtrlab.text import naming

PLAIN = Pen(style.MUTED, 1.3)
ACTIVE = Pen(style.SEND, 4.5)
HELD = Pen(style.MUTED, 7)
BOTTLENECK = Pen(style.BOTTLENECK, 4.5, "dash")
CLASHING = Pen(style.CONFLICT, 4.5, "dot")
PENS = PLAIN, HELD, ACTIVE, BOTTLENECK, CLASHING  # in drawing order
PEN_MEANINGS = {
    ACTIVE: "Active",
    HELD: "On the air with nothing to send",
    BOTTLENECK: "Bottleneck",
    CLASHING: "In conflict",
}
HOLLOW = Pen(style.PAPER, 4.6, "rungs")  # drawn over HELD, which leaves a hatched outline
HALO = Pen(style.FOCUS, 17)

LEAST_RING = 14  # its radius, at which it can still be found on a crowded map
TAG_SIZE = 15  # of the letter that names a node's colour
TAG_WIDTH = 18


class Look(TypedDict, total=False):
    """What a picture points out, beyond the active links. Each mark has one meaning.

    A link takes the first of these that it is in: clashing, bottleneck, held, active.
    """

    clashing: Collection[Link]  # red dots: in conflict, or a wrong answer
    bottleneck: Collection[Link]  # green dashes: these force the frame's length
    held: Collection[Link]  # hatched: on the air with nothing to send
    lit: Collection[Link]  # "look here": a halo behind the link, which keeps its pen
    ringed: Collection[Node]  # "look here"
    colours: Mapping[Node, int]  # places in style.PALETTE, from 0, lettered from A
    sides: Collection[Node]  # side A; two separate rows get bands, and other nodes get letters
    roles: Mapping[Node, Role]  # instead of those that the active and held links give
    labels: Mapping[Link, str] | None  # instead of the demands
    about: Mapping[Link, str]  # what pointing at a link tells, instead of its demand


class Dot(NamedTuple):
    """A node as it is drawn."""

    node: Node
    at: Point
    role: Role
    ringed: bool
    label_at: Point | None  # `at` for a short name, outside for a long one, None in a crowd
    letter: str = ""  # of its colour, if it has one

    @property
    def name_color(self) -> str:
        """A colour that stands out from what is behind the name: the node, or the paper."""
        if self.label_at == self.at:
            return self.role.text
        return style.INK


class Arrow(NamedTuple):
    """A link as it is drawn. Its label, if it has one, is on a small disc."""

    link: Link
    path: list[Point]  # from centre to centre; the last piece is straight and carries the head
    pen: Pen
    label: str
    label_at: Point
    lit: bool = False
    about: str = ""

    @property
    def label_rim(self) -> str:
        """The colour of the disc's edge, which is faint unless the link stands out."""
        if self.pen == PLAIN:
            return style.FAINT
        return self.pen.color

    @property
    def label_width(self) -> float:
        """The disc's diameter, which grows with the label up to a limit."""
        return min(34, max(22.5, 9 + 8 * len(self.label)))

    @property
    def label_size(self) -> float:
        """The label's font size: smaller for a long one, to stay on the disc."""
        if len(self.label) < 3:
            return 15
        return 12


@dataclass(frozen=True)
class Scene:
    """Everything in one picture. Sizes are in pixels, and follow the nodes' radius."""

    geometry: Geometry
    dots: list[Dot]
    arrows: list[Arrow]
    bands: list[Band]

    @property
    def box(self) -> Box:
        """The geometry's box, made high enough for the bands."""
        left, right, bottom, top = self.geometry.box
        heights = [y for band in self.bands for y in band.box[2:]]
        return left, right, min([bottom, *heights]), max([top, *heights])

    @property
    def tagged(self) -> list[Dot]:
        """The nodes that show their colour's letter: none in a crowd too dense for names."""
        return [dot for dot in self.dots if dot.letter and dot.label_at]

    def tag_at(self, dot: Dot) -> Point:
        """Where the letter of a node's colour goes: on the shoulder that is clearest of links."""
        x, y = dot.at
        reach = 0.7 * self.geometry.radius + 6
        shoulders = [(x + dx, y + dy) for dy in (reach, -reach) for dx in (reach, -reach)]
        # The first point of each of its links on the way out of the node.
        leaving = [arrow.path[1] for arrow in self.arrows if arrow.link[0] == dot.node]
        leaving += [arrow.path[-2] for arrow in self.arrows if arrow.link[1] == dot.node]
        return max(shoulders, key=lambda at: min((math.dist(at, p) for p in leaving), default=0))

    def line_width(self, pen: Pen) -> float:
        """The pen's width, thinned in step with the nodes but never until it vanishes."""
        least = 0.8 if pen == BOTTLENECK else 0.4  # a few dashes must show among many links
        return pen.width * max(least, self.geometry.radius / FULL_RADIUS)

    def head_size(self, pen: Pen) -> float:
        """The length of an arrow's head: greater on a thick line."""
        share_of_radius = 0.68 if pen == PLAIN else 0.9
        return max(3, self.geometry.radius * share_of_radius)

    @property
    def outline_width(self) -> float:
        """The width of a node's edge, thin enough that a tiny node still shows its fill."""
        return min(2, self.geometry.radius / 4)

    @property
    def ring_radius(self) -> float:
        """The radius of a ring that clears a node of any shape."""
        return max(LEAST_RING, 1.25 * self.geometry.radius + 4.5)

    @property
    def name_size(self) -> float:
        """The font size of the nodes' names: smaller if three letters must fit in a node."""
        size = max(12, self.geometry.radius)
        if any(dot.label_at == dot.at and len(str(dot.node)) > 2 for dot in self.dots):
            return min(14, size)
        return min(17, size)


def scene(
    net: Network, active: Collection[Link] = (), shape: Geometry | None = None, **look: Unpack[Look]
) -> Scene:
    """The network with these links active. `shape` replaces its usual geometry."""
    if shape is None:
        shape = geometry_of(net)
    lit = look.get("lit", ())
    held = look.get("held", ())
    clashing = look.get("clashing", ())
    bottleneck = look.get("bottleneck", ())
    on_air = {*active, *held}
    roles = _roles(on_air)
    roles.update(look.get("roles", {}))
    labels = look.get("labels")
    if labels is None:
        labels = _demand_labels(net, in_play={*on_air, *lit, *clashing, *bottleneck})

    def pen(link: Link) -> Pen:
        if link in clashing:
            return CLASHING
        if link in on_air and any(roles[node] == style.CLASH for node in link):
            return CLASHING
        if link in bottleneck:
            return BOTTLENECK
        if link in held:
            return HELD
        if link in on_air:
            return ACTIVE
        return PLAIN

    side_a = look.get("sides", ())
    strips = bands(shape, side_a)
    if side_a and not strips:
        look["colours"] = {node: 0 if node in side_a else 1 for node in net.nodes}
    dots = [_dot(node, roles.get(node, style.IDLE), shape, look) for node in shape.at]
    about = look.get("about", {})
    arrows = []
    for link, path in shape.paths.items():
        label = labels.get(link, ""), shape.label_at[link]
        arrows.append(Arrow(link, path, pen(link), *label, link in lit, about.get(link, "")))
    return Scene(shape, dots, arrows, strips)


def _dot(node: Node, role: Role, shape: Geometry, look: Look) -> Dot:
    dot = Dot(node, shape.at[node], role, node in look.get("ringed", ()), shape.name_at.get(node))
    colour = look.get("colours", {}).get(node)
    if colour is None:
        return dot
    return dot._replace(role=style.coloured(role, colour), letter=style.colour_letter(colour))


def describe(net: Network, picture: Scene) -> str:
    """The picture in words, for a reader who cannot see it."""
    needs = (
        f"{naming.arrow(arrow.link)} "
        + (arrow.about or f"needs {words.number(net.demands[arrow.link])}")
        for arrow in picture.arrows
    )
    sentences = [
        f"A network of {words.counted(len(net.nodes), 'node')}.",
        f"Links: {words.listed(needs, MAX_DESCRIBED)}.",
    ]
    for pen, meaning in PEN_MEANINGS.items():
        links = {arrow.link for arrow in picture.arrows if arrow.pen == pen}
        if links:
            sentences.append(f"{meaning}: {naming.link_list(net, links, MAX_DESCRIBED)}.")
    lit = {arrow.link for arrow in picture.arrows if arrow.lit}
    if lit:
        sentences.append(f"Highlighted: {naming.link_list(net, lit, MAX_DESCRIBED)}.")
    for meaning, nodes in _marked_nodes(picture).items():
        if nodes:
            sentences.append(f"{meaning}: {naming.node_list(net, nodes, MAX_DESCRIBED)}.")
    return " ".join(sentences)


def _marked_nodes(picture: Scene) -> dict[str, set[Node]]:
    """The nodes that have each mark, under the mark's name."""
    marked = {"Ringed nodes": {dot.node for dot in picture.dots if dot.ringed}}
    marked["Gateways"] = {dot.node for dot in picture.dots if dot.role == style.GATEWAY}
    for letter in sorted({dot.letter for dot in picture.dots if dot.letter}):
        marked[f"Colour {letter}"] = {dot.node for dot in picture.dots if dot.letter == letter}
    for band in picture.bands:
        _, _, bottom, top = band.box
        inside = {dot.node for dot in picture.dots if bottom < dot.at[1] < top}
        marked[f"On {band.caption}"] = inside
    return marked


def _roles(active: Collection[Link]) -> dict[Node, Role]:
    """The role of each node at an end of these links."""
    sending = senders(active)
    receiving = receivers(active)
    return (
        dict.fromkeys(sending, style.SENDER)
        | dict.fromkeys(receiving, style.RECEIVER)
        | dict.fromkeys(sending & receiving, style.CLASH)
    )


def _demand_labels(net: Network, in_play: set[Link]) -> dict[Link, str]:
    """Short of room for every demand, those of the links in play come first."""
    if is_roomy(net):
        return {link: _brief(demand) for link, demand in net.demands.items()}
    if has_some_room(net):
        return {link: _brief(net.demands[link]) for link in in_play if link in net.demands}
    return {}


def _brief(demand: float) -> str:
    """The demand in about four characters, which is what a label holds."""
    if demand >= 9999.5:  # which rounds to five digits
        rounded = float(f"{demand:.3g}")  # before the unit is chosen, so that 999,999 is 1M
        for letter, unit in ("G", 1e9), ("M", 1e6), ("k", 1e3):
            if rounded >= unit:
                return f"{rounded / unit:.3g}{letter}"
    if isinstance(demand, int):
        return words.number(demand)
    return f"{demand:.4g}"
