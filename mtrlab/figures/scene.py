"""What a network's picture shows, before plotly, SVG or TikZ is chosen to write it."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from typing import NamedTuple, TypedDict, Unpack

from mtrlab import words
from mtrlab.figures import style
from mtrlab.figures.geometry import Plan, has_some_room, is_roomy, plan
from mtrlab.model.elements import Link, Node, Point
from mtrlab.model.network import Network
from mtrlab.model.rules import receivers, senders
from mtrlab.text import naming


class Pen(NamedTuple):
    color: str
    width: float
    dash: str = "solid"


PLAIN, ACTIVE, LIT = Pen(style.MUTED, 1.3), Pen(style.SEND, 4.5), Pen(style.FOCUS, 4.5, "dash")
CLASHING = Pen(style.CONFLICT, 4.5, "dot")
PENS = PLAIN, ACTIVE, LIT, CLASHING  # in drawing order


class Look(TypedDict, total=False):
    """What a picture points out, beyond the active links."""

    lit: Collection[Link]
    clashing: Collection[Link]
    ringed: Collection[Node]
    roles: Mapping[Node, style.Role]
    labels: Mapping[Link, str] | None  # instead of the demands


class Dot(NamedTuple):
    node: Node
    at: Point
    role: style.Role
    ringed: bool
    label_at: Point | None  # `at` for a short name, outside for a long one, None in a crowd

    @property
    def name_color(self) -> str:
        return self.role.text if self.label_at == self.at else style.INK


class Arrow(NamedTuple):
    link: Link
    path: list[Point]  # from centre to centre; the last piece is straight and carries the head
    pen: Pen
    label: str
    label_at: Point

    @property
    def label_rim(self) -> str:
        return style.FAINT if self.pen == PLAIN else self.pen.color

    @property
    def label_width(self) -> float:
        return min(34, 15 + 5 * max(1.5, len(self.label)))

    @property
    def label_size(self) -> float:
        return 15 if len(self.label) < 3 else 12


@dataclass(frozen=True)
class Scene:
    """Sizes are in pixels, and follow the nodes' radius."""

    plan: Plan
    dots: list[Dot]
    arrows: list[Arrow]

    def line_width(self, pen: Pen) -> float:
        return pen.width * max(0.4, self.plan.radius / 19)

    def head_size(self, pen: Pen) -> float:
        return max(3, self.plan.radius * (0.68 if pen == PLAIN else 0.9))

    @property
    def outline_width(self) -> float:
        return min(2, self.plan.radius / 4)

    @property
    def ring_radius(self) -> float:
        return 1.25 * self.plan.radius + 4.5

    @property
    def name_size(self) -> float:
        is_tight = any(dot.label_at == dot.at and len(str(dot.node)) > 2 for dot in self.dots)
        return min(14 if is_tight else 17, max(12, self.plan.radius))


def scene(
    net: Network, active: Collection[Link] = (), shape: Plan | None = None, **look: Unpack[Look]
) -> Scene:
    shape, sending, receiving = shape or plan(net), senders(active), receivers(active)
    clashing, lit, ringed = look.get("clashing", ()), look.get("lit", ()), look.get("ringed", ())
    roles = (
        dict.fromkeys(sending, style.SENDER)
        | dict.fromkeys(receiving, style.RECEIVER)
        | dict.fromkeys(sending & receiving, style.CLASH)
        | dict(look.get("roles", {}))
    )
    labels = look.get("labels")
    if labels is None:
        labels = {x: _brief(net.demands[x]) for x in _labelled(net, {*active, *lit, *clashing})}

    def pen(link: Link) -> Pen:
        if link in clashing or (link in active and style.CLASH in map(roles.get, link)):
            return CLASHING
        return LIT if link in lit else ACTIVE if link in active else PLAIN

    return Scene(
        shape,
        [
            Dot(node, at, roles.get(node, style.IDLE), node in ringed, shape.name_at.get(node))
            for node, at in shape.at.items()
        ],
        [
            Arrow(link, path, pen(link), labels.get(link, ""), shape.label_at[link])
            for link, path in shape.paths.items()
        ],
    )


def describe(net: Network, picture: Scene) -> str:
    """The picture in words, for a reader who cannot see it."""
    text = [f"A network of {words.counted(len(net.nodes), 'node')}."]
    demands = (f"{naming.arrow(link)} needs {words.number(d)}" for link, d in net.demands.items())
    text.append(f"Links: {words.listed(demands, 30)}.")
    for name, pen in zip(("Active", "Highlighted", "In conflict"), PENS[1:], strict=True):
        if links := {arrow.link for arrow in picture.arrows if arrow.pen == pen}:
            text.append(f"{name}: {naming.link_list(net, links, 30)}.")
    if ringed := {dot.node for dot in picture.dots if dot.ringed}:
        text.append(f"Ringed nodes: {naming.node_list(net, ringed, 30)}.")
    return " ".join(text)


def _labelled(net: Network, in_play: set[Link]) -> Collection[Link]:
    """Short of room for every demand, those of the links in play come first."""
    if is_roomy(net):
        return net.links
    return in_play & net.demands.keys() if has_some_room(net) else ()


def _brief(demand: float) -> str:
    for size, suffix in (1e9, "G"), (1e6, "M"), (1e4, "k"):
        if demand >= size:
            return f"{demand / (1e3 if suffix == 'k' else size):.3g}{suffix}"
    return words.number(demand) if isinstance(demand, int) else f"{demand:.4g}"
