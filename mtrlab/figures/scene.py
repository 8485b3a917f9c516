"""What a network's picture shows, before plotly, SVG or TikZ is chosen to write it."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from typing import NamedTuple, TypedDict, Unpack

from mtrlab import words
from mtrlab.figures import style
from mtrlab.figures.geometry import FULL_RADIUS, Plan, has_some_room, is_roomy, plan
from mtrlab.figures.style import MAX_DESCRIBED, Pen, Role
from mtrlab.model.elements import Link, Node, Point
from mtrlab.model.network import Network
from mtrlab.model.rules import receivers, senders
from mtrlab.text import naming

PLAIN = Pen(style.MUTED, 1.3)
ACTIVE = Pen(style.SEND, 4.5)
LIT = Pen(style.FOCUS, 4.5, "dash")
CLASHING = Pen(style.CONFLICT, 4.5, "dot")
PENS = PLAIN, ACTIVE, LIT, CLASHING  # in drawing order
PEN_MEANINGS = {ACTIVE: "Active", LIT: "Highlighted", CLASHING: "In conflict"}


class Look(TypedDict, total=False):
    """What a picture points out, beyond the active links."""

    lit: Collection[Link]  # highlighted
    clashing: Collection[Link]  # marked as in conflict, whether active or not
    ringed: Collection[Node]
    roles: Mapping[Node, Role]  # instead of those that the active links give
    labels: Mapping[Link, str] | None  # instead of the demands


class Dot(NamedTuple):
    """A node as it is drawn."""

    node: Node
    at: Point
    role: Role
    ringed: bool
    label_at: Point | None  # `at` for a short name, outside for a long one, None in a crowd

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

    @property
    def label_rim(self) -> str:
        """The colour of the disc's edge, which is faint unless the link stands out."""
        if self.pen == PLAIN:
            return style.FAINT
        return self.pen.color

    @property
    def label_width(self) -> float:
        """The disc's diameter, which grows with the label up to a limit."""
        return min(34, 15 + 5 * max(1.5, len(self.label)))

    @property
    def label_size(self) -> float:
        """The label's font size: smaller for a long one, to stay on the disc."""
        if len(self.label) < 3:
            return 15
        return 12


@dataclass(frozen=True)
class Scene:
    """Everything in one picture. Sizes are in pixels, and follow the nodes' radius."""

    plan: Plan
    dots: list[Dot]
    arrows: list[Arrow]

    def line_width(self, pen: Pen) -> float:
        """The pen's width, thinned in step with the nodes but never until it vanishes."""
        return pen.width * max(0.4, self.plan.radius / FULL_RADIUS)

    def head_size(self, pen: Pen) -> float:
        """The length of an arrow's head: greater on a thick line."""
        share_of_radius = 0.68 if pen == PLAIN else 0.9
        return max(3, self.plan.radius * share_of_radius)

    @property
    def outline_width(self) -> float:
        """The width of a node's edge, thin enough that a tiny node still shows its fill."""
        return min(2, self.plan.radius / 4)

    @property
    def ring_radius(self) -> float:
        """The radius of a ring that clears a node of any shape."""
        return 1.25 * self.plan.radius + 4.5

    @property
    def name_size(self) -> float:
        """The font size of the nodes' names: smaller if three letters must fit in a node."""
        size = max(12, self.plan.radius)
        if any(dot.label_at == dot.at and len(str(dot.node)) > 2 for dot in self.dots):
            return min(14, size)
        return min(17, size)


def scene(
    net: Network, active: Collection[Link] = (), shape: Plan | None = None, **look: Unpack[Look]
) -> Scene:
    """The network with these links active. `shape` replaces the plan that it would be given."""
    if shape is None:
        shape = plan(net)
    lit = look.get("lit", ())
    clashing = look.get("clashing", ())
    ringed = look.get("ringed", ())
    roles = _roles(active)
    roles.update(look.get("roles", {}))
    labels = look.get("labels")
    if labels is None:
        labels = _demand_labels(net, in_play={*active, *lit, *clashing})

    def pen(link: Link) -> Pen:
        if link in clashing:
            return CLASHING
        if link in active and any(roles[node] == style.CLASH for node in link):
            return CLASHING
        if link in lit:
            return LIT
        if link in active:
            return ACTIVE
        return PLAIN

    dots = [
        Dot(node, at, roles.get(node, style.IDLE), node in ringed, shape.name_at.get(node))
        for node, at in shape.at.items()
    ]
    arrows = [
        Arrow(link, path, pen(link), labels.get(link, ""), shape.label_at[link])
        for link, path in shape.paths.items()
    ]
    return Scene(shape, dots, arrows)


def describe(net: Network, picture: Scene) -> str:
    """The picture in words, for a reader who cannot see it."""
    needs = (
        f"{naming.arrow(link)} needs {words.number(demand)}" for link, demand in net.demands.items()
    )
    sentences = [
        f"A network of {words.counted(len(net.nodes), 'node')}.",
        f"Links: {words.listed(needs, MAX_DESCRIBED)}.",
    ]
    for pen, meaning in PEN_MEANINGS.items():
        links = {arrow.link for arrow in picture.arrows if arrow.pen == pen}
        if links:
            sentences.append(f"{meaning}: {naming.link_list(net, links, MAX_DESCRIBED)}.")
    ringed = {dot.node for dot in picture.dots if dot.ringed}
    if ringed:
        sentences.append(f"Ringed nodes: {naming.node_list(net, ringed, MAX_DESCRIBED)}.")
    return " ".join(sentences)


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
    if demand >= 1e9:
        return f"{demand / 1e9:.3g}G"
    if demand >= 1e6:
        return f"{demand / 1e6:.3g}M"
    if demand >= 1e4:
        return f"{demand / 1e3:.3g}k"
    if isinstance(demand, int):
        return words.number(demand)
    return f"{demand:.4g}"
