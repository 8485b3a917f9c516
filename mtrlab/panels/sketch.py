"""The editor's picture of a network, and what each gesture at it means."""

import math
from itertools import combinations, product
from typing import Any

from mtrlab.errors import MtrError
from mtrlab.figures.geometry import Plan, plan, plan_to_scale
from mtrlab.figures.placement import positions
from mtrlab.figures.scene import describe, scene
from mtrlab.figures.svg_picture import svg_picture
from mtrlab.files.builder import INTEGER
from mtrlab.model.elements import Link, Node, Point, as_demand
from mtrlab.model.network import Network, rebuilt
from mtrlab.panels.editor import edits
from mtrlab.panels.identities import Identities
from mtrlab.text import naming
from mtrlab.widgets.fields import parse_number

MAX_NODES, MAX_LINKS = 30, 100
WIDTH, SHAPE, MARGIN = 520, 0.66, 24  # the sheet's least width, its height over that, its rim


def is_editable(net: Network) -> bool:
    return len(net.nodes) <= MAX_NODES and len(net.links) <= MAX_LINKS


class Sketch:
    """The sheet keeps its scale through edits, so that a node stays where it was dropped."""

    def __init__(self, net: Network, ids: Identities, before: "Sketch | None" = None) -> None:
        self.ids = ids
        self.net: Network = rebuilt(net, positions=positions(net))
        self.plan: Plan = (before and before.continued(self.net)) or _fresh(self.net)

    def continued(self, net: Network) -> Plan | None:
        spots = set(net.positions.values()) ^ set(self.net.positions.values())
        if len(spots) > 2:  # another network, not an edit of this one
            return None
        old = self.plan
        new = plan_to_scale(net, old.scale, old.origin, old.radius)._replace(box=old.box)
        inside = all(math.dist(at, self.on_sheet(at)) < MARGIN / 2 for at in new.at.values())
        return new if inside else None

    def drawing(self) -> dict[str, Any]:
        net, shape = self.net, self.plan
        picture = scene(net, (), shape, labels={})
        return {
            "svg": svg_picture(picture, describe(net, picture)),
            "box": shape.box,
            "radius": shape.radius,
            "crowded": _is_crowded(shape),
            "nodes": [
                {"id": self.ids.of_node(node), "name": str(node), "at": at}
                for node, at in shape.at.items()
            ],
            "links": [
                {
                    "id": self.ids.of_link(link),
                    "name": naming.arrow(link),
                    "at": shape.label_at[link],
                    "text": str(demand),
                    "tail": self.ids.of_node(link[0]),
                    "head": self.ids.of_node(link[1]),
                }
                for link, demand in net.demands.items()
            ],
        }

    def after(self, do: str, **gesture: Any) -> Network:
        """A gesture at a node or a link that has since gone changes nothing."""
        things: dict[str, Node | Link] = {self.ids.of_node(node): node for node in self.net.nodes}
        things |= {self.ids.of_link(link): link for link in self.net.links}
        for key in gesture.keys() & {"node", "to", "link"}:
            if (thing := things.get(gesture[key])) is None:
                return self.net
            gesture[key] = thing
        net: Network = getattr(self, f"do_{do}")(**gesture)
        if not is_editable(net):
            raise MtrError(f"The editor holds up to {MAX_NODES} nodes and {MAX_LINKS} links.")
        return net

    def do_add_node(self) -> Network:
        """Clear of the others, but no farther out than need be."""
        left, right, bottom, top = self.plan.box
        centre = (left + right) / 2, (bottom + top) / 2
        taken = [*self.plan.at.values(), *self.plan.label_at.values()]

        def merit(spot: Point) -> tuple[float, float]:
            return min([120, *(math.dist(spot, at) for at in taken)]), -math.dist(spot, centre)

        grid = product(range(int(left), int(right), 20), range(int(bottom), int(top), 20))
        return self.put(edits.unused_label(self.net), max(map(self.on_sheet, grid), key=merit))

    def do_move(self, node: Node, by: Point) -> Network:
        x, y = self.plan.at[node]
        return self.do_drop(node, (x + by[0], y + by[1]))

    def do_drop(self, node: Node, at: Point) -> Network:
        return self.put(node, self.on_sheet(at))

    def do_rename(self, node: Node, text: str) -> Network:
        name = text.strip()
        return edits.renamed(self.net, node, int(name) if INTEGER.fullmatch(name) else name)

    def do_delete_node(self, node: Node) -> Network:
        return edits.without_node(self.net, node)

    def do_link(self, node: Node, to: Node, both: bool) -> Network:
        net = edits.with_links(self.net, [(node, to), (to, node)][: 1 + both])
        if net == self.net:
            raise MtrError(f"Node {node} is already linked to node {to}.")
        return net

    def do_delete_link(self, link: Link, both: bool) -> Network:
        return edits.without_links(self.net, [link, link[::-1]][: 1 + both])

    def do_demand(self, link: Link, text: str) -> Network:
        return self.net.with_demands({link: as_demand(parse_number(text), link)})

    def on_sheet(self, at: Point) -> Point:
        left, right, bottom, top = self.plan.box
        return (
            min(max(at[0], left + MARGIN), right - MARGIN),
            min(max(at[1], bottom + MARGIN), top - MARGIN),
        )

    def put(self, node: Node, at: Point) -> Network:
        scale, digits = self.plan.scale, 1 + math.ceil(math.log10(self.plan.scale))
        x, y = (round(o + p / scale, digits) for o, p in zip(self.plan.origin, at, strict=True))
        return edits.with_node_at(self.net, node, (x, y))


def _is_crowded(shape: Plan) -> bool:
    pairs = combinations([*shape.label_at.values(), *shape.at.values()], 2)
    return sum(math.dist(*pair) < 22 for pair in pairs) > 3


def _fresh(net: Network) -> Plan:
    """The usual picture, on a sheet with room to add to it."""
    usual = plan(net)
    shape = plan_to_scale(net, usual.scale, usual.origin, max(14, usual.radius))
    left, right, bottom, top = shape.box
    width = max(WIDTH, right - left + 20, (top - bottom + 20) / SHAPE)
    x, y = round((left + right) / 2), round((bottom + top) / 2)
    across, up = round(width / 2), round(width * SHAPE / 2)
    return shape._replace(box=(x - across, x + across, y - up, y + up))
