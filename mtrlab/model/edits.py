"""The editor's changes. Each gives a new network."""

from collections.abc import Collection
from itertools import count

from mtrlab.model.errors import MtrError
from mtrlab.model.network import Network
from mtrlab.model.values import Link, Node, Point, as_node


def unused_label(net: Network) -> int:
    taken = set(map(str, net.nodes))
    return next(k for k in count(len(net.nodes) + 1) if str(k) not in taken)


def with_node_at(net: Network, node: Node, at: Point) -> Network:
    """Moved there, or added there."""
    return net._with(nodes=dict.fromkeys([*net.nodes, node]), positions={**net.positions, node: at})


def renamed(net: Network, old: Node, new: Node) -> Network:
    if any(str(new) == str(node) and node != old for node in net.nodes):
        raise MtrError(f"There is already a node called {new}.")
    name = {node: node for node in net.nodes} | {old: as_node(new, f"Renaming node {old}")}
    return net._with(
        demands={(name[tail], name[head]): d for (tail, head), d in net.demands.items()},
        nodes=name.values(),
        positions={name[node]: at for node, at in net.positions.items()},
    )


def without_node(net: Network, gone: Node) -> Network:
    return net._with(
        demands={link: demand for link, demand in net.demands.items() if gone not in link},
        nodes=[node for node in net.nodes if node != gone],
        positions={node: at for node, at in net.positions.items() if node != gone},
    )


def with_links(net: Network, links: Collection[Link]) -> Network:
    """New links have demand 1. The paper's order, which breaks ties, is kept if it held."""

    def rank(link: Link) -> tuple[int, int]:
        return net._index[link[0]], net._index[link[1]]

    demands = dict(net.demands) | {link: 1 for link in links if link not in net.demands}
    if list(net.links) == sorted(net.links, key=rank):
        demands = {link: demands[link] for link in sorted(demands, key=rank)}
    return net._with(demands=demands)


def without_links(net: Network, links: Collection[Link]) -> Network:
    return net._with(demands={link: d for link, d in net.demands.items() if link not in links})
