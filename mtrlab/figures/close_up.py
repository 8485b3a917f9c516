"""The part of a large network that surrounds a few links, small enough to draw with labels."""

from collections.abc import Collection

from mtrlab.model.elements import Link, Node
from mtrlab.model.network import Network


def close_up(net: Network, links: Collection[Link]) -> Network:
    """The ends of these links, and if they are few, one more neighbour of each for context."""
    core = {node for link in links for node in link}
    outer: dict[Node, Node] = {}
    has_room = len(core) < 5 and all(len(str(node)) < 5 for node in core)
    for link in net.links if has_room else ():
        for node, other in link, link[::-1]:
            if node in core and other not in core and other not in outer.values():
                outer.setdefault(node, other)
    kept = core.union(outer.values())
    # Without positions: on a map, two masts may stand too close to label the links between them.
    return Network(
        {
            (a, b): demand
            for (a, b), demand in net.demands.items()
            if (a in core and b in core) or outer.get(a) == b or outer.get(b) == a
        },
        [node for node in net.nodes if node in kept],
    )
