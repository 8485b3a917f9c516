"""The editor's picture of a network, and where things are on it. Points are in pixels."""

import math
from collections.abc import Collection
from dataclasses import replace
from itertools import combinations, product

from mtrlab.figures.bands import CAPTION_HEIGHT, bands
from mtrlab.figures.geometry import Geometry, geometry_of, geometry_to_scale
from mtrlab.figures.labels import half_width
from mtrlab.figures.layout import positions
from mtrlab.figures.scene import Look, describe, scene
from mtrlab.figures.svg_picture import svg_picture
from mtrlab.model.elements import Link, Node, Point
from mtrlab.model.network import Network, rebuilt
from mtrlab.text import naming, typed


class Identities:
    """A node keeps its id when it is renamed.

    So a field on its links keeps the focus, and a gesture made before the kernel has answered the
    renaming still finds the node.
    """

    def __init__(self) -> None:
        self._ids: dict[Node, str] = {}

    def follow(self, net: Network) -> None:
        """Call it with each network in turn. One node going as another comes is a renaming."""
        nodes = set(net.nodes)
        gone = [node for node in self._ids if node not in nodes]
        new = [node for node in net.nodes if node not in self._ids]
        freed = [self._ids.pop(node) for node in gone]
        if len(gone) == len(new) == 1:
            self._ids[new[0]] = freed[0]
            return
        taken = set(self._ids.values())
        for node in new:
            node_id = repr(node)
            while node_id in taken:  # by a node that had this name once
                node_id += "+"
            self._ids[node] = node_id

    def of_node(self, node: Node) -> str:
        """The id of a node in the last network followed."""
        return self._ids[node]

    def of_link(self, link: Link) -> str:
        """The id of a link, made from those of its ends."""
        tail, head = link
        return f"({self._ids[tail]}, {self._ids[head]})"


MAX_NODES = 30
MAX_LINKS = 100
LEAST_WIDTH = 520
SHAPE = 0.66  # the sheet's height over its width
MARGIN = 24  # no node is put nearer to the edge
GRID = 20  # a new node goes on a grid this fine
ELBOW_ROOM = 120  # a new node gains nothing by being farther than this from the others
PULL = 0.15  # the room that it gives up to be one pixel nearer to the last node
HALF_A_LINE = 8  # of a name's height
TOUCHING = 22  # two labels or nodes that are nearer than this overlap


def is_editable(net: Network) -> bool:
    """Is the network small enough to be edited by hand?"""
    return len(net.nodes) <= MAX_NODES and len(net.links) <= MAX_LINKS


class Sheet:
    """A sheet keeps the scale of the one `before` it, so that a node stays where it was dropped."""

    def __init__(
        self,
        net: Network,
        ids: Identities,
        before: "Sheet | None" = None,
        least_width: float = LEAST_WIDTH,
    ) -> None:
        self.ids = ids
        self.net: Network = rebuilt(net, positions=positions(net))
        continued = before._continued(self.net) if before else None
        self.geometry: Geometry = continued or _fresh_geometry(self.net, least_width)

    def drawing(
        self, active: Collection[Link] = (), look: Look | None = None, has_demands: bool = True
    ) -> dict[str, object]:
        """The sheet in the form that editor.js describes, with any marks that it should bear.

        Unless it `has_demands`, the links' fields show the look's labels, and take no typing.
        """
        marks: Look = {**(look or {})}
        texts = marks.get("labels") or {}
        if has_demands:
            texts = {link: typed.written(demand) for link, demand in self.net.demands.items()}
        marks["labels"] = {}  # the fields take their place
        active = [link for link in self.net.links if link in active]
        picture = scene(self.net, active, self.geometry, **marks)
        # Bands add room for their captions, but the fields are placed by the sheet's own box.
        left, right, bottom, top = self.geometry.box
        inner = self.geometry._replace(
            box=(left, right, bottom + CAPTION_HEIGHT, top - CAPTION_HEIGHT)
        )
        picture = replace(picture, bands=bands(inner, marks.get("sides", ())))
        return {
            "svg": svg_picture(picture, describe(self.net, picture)),
            "box": self.geometry.box,
            "radius": self.geometry.radius,
            "crowded": self._is_crowded(),
            "hasDemands": has_demands,
            "nodes": [
                {"id": self.ids.of_node(node), "name": str(node), "at": at}
                for node, at in self.geometry.at.items()
            ],
            "links": [
                {
                    "id": self.ids.of_link(link),
                    "name": naming.arrow(link),
                    "at": self.geometry.label_at[link],
                    "text": texts.get(link, ""),
                    "tail": self.ids.of_node(link[0]),
                    "head": self.ids.of_node(link[1]),
                }
                for link in self.net.links
            ],
        }

    def free_spot(self) -> Point:
        """A place for a new node: clear of the others, and near the last, where a chain goes on."""
        left, right, bottom, top = self.geometry.box
        last = [((left + right) / 2, (bottom + top) / 2), *self.geometry.at.values()][-1]
        taken = [*self.geometry.at.values(), *self.geometry.label_at.values()]

        def merit(spot: Point) -> float:
            room = min([ELBOW_ROOM, *(math.dist(spot, at) for at in taken)])
            return room - PULL * math.dist(spot, last)

        grid = product(range(int(left), int(right), GRID), range(int(bottom), int(top), GRID))
        return max(map(self._within_margin, grid), key=merit)

    def position_of(self, at: Point) -> Point:
        """A point of the sheet in the network's own units, to about a tenth of a pixel."""
        x, y = self._within_margin(at)
        origin_x, origin_y = self.geometry.origin
        scale = self.geometry.scale
        digits = 1 + math.ceil(math.log10(scale))
        return round(origin_x + x / scale, digits), round(origin_y + y / scale, digits)

    def _within_margin(self, at: Point) -> Point:
        left, right, bottom, top = self.geometry.box
        x = min(max(at[0], left + MARGIN), right - MARGIN)
        y = min(max(at[1], bottom + MARGIN), top - MARGIN)
        return x, y

    def _continued(self, net: Network) -> Geometry | None:
        """For an edit of this sheet's network. None for another, or if it does not fit."""
        moved = set(net.positions.values()) ^ set(self.net.positions.values())
        if len(moved) > 2:
            return None
        old = self.geometry
        new = geometry_to_scale(net, old.scale, old.origin, old.radius)._replace(box=old.box)
        spots = [*new.at.values(), *new.label_at.values()]  # a link may bend outside the nodes
        if any(math.dist(at, self._within_margin(at)) >= MARGIN / 2 for at in spots):
            return None
        left, right, bottom, top = new.box
        for node, (x, y) in new.name_at.items():  # a long name stands outside its node
            reach = half_width(node)
            fits_across = left + reach <= x <= right - reach
            if not (fits_across and bottom + HALF_A_LINE <= y <= top - HALF_A_LINE):
                return None
        return new

    def _is_crowded(self) -> bool:
        pairs = combinations([*self.geometry.label_at.values(), *self.geometry.at.values()], 2)
        return sum(math.dist(*pair) < TOUCHING for pair in pairs) > 3


def _fresh_geometry(net: Network, least_width: float) -> Geometry:
    """The usual picture, on a sheet with room to add to it."""
    usual = geometry_of(net)
    shape = geometry_to_scale(net, usual.scale, usual.origin, max(14, usual.radius))
    left, right, bottom, top = shape.box
    width = max(least_width, right - left + 20, (top - bottom + 20) / SHAPE)
    x = round((left + right) / 2)
    y = round((bottom + top) / 2)
    across = round(width / 2)
    up = round(width * SHAPE / 2)
    return shape._replace(box=(x - across, x + across, y - up, y + up))
