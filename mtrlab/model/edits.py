"""The editor's changes. Each gives a new network."""

from collections.abc import Collection
from itertools import count

from mtrlab.errors import MtrError
from mtrlab.model.elements import Link, Node, Point, as_node
from mtrlab.model.network import Network, rebuilt


def unused_label(net: Network) -> int:
    """A number for a new node, which no node has even as text."""
    taken = {str(node) for node in net.nodes}
    return next(k for k in count(len(net.nodes) + 1) if str(k) not in taken)


def with_node_at(net: Network, node: Node, at: Point) -> Network:
    """The network with this node moved there, or added there."""
    nodes = dict.fromkeys([*net.nodes, node])
    return rebuilt(net, nodes=nodes, positions={**net.positions, node: at})


def renamed(net: Network, old: Node, new: Node) -> Network:
    """The network with one node under a new name, which no other may have."""
    if any(str(new) == str(node) and node != old for node in net.nodes):
        raise MtrError(f"There is already a node called {new}.")
    name = {node: node for node in net.nodes}
    name[old] = as_node(new, f"Renaming node {old}")
    return rebuilt(
        net,
        demands={(name[tail], name[head]): d for (tail, head), d in net.demands.items()},
        nodes=name.values(),
        positions={name[node]: at for node, at in net.positions.items()},
    )


def without_node(net: Network, gone: Node) -> Network:
    """The network without this node and its links."""
    return rebuilt(
        net,
        demands={link: demand for link, demand in net.demands.items() if gone not in link},
        nodes=[node for node in net.nodes if node != gone],
        positions={node: at for node, at in net.positions.items() if node != gone},
    )


def with_links(net: Network, links: Collection[Link]) -> Network:
    """New links have demand 1. The paper's order, which breaks ties, is kept if it held."""
    # Step.source copies this into a cell, so it cannot use the private node_numbers.
    number = {node: k for k, node in enumerate(net.nodes)}

    def rank(link: Link) -> tuple[int, int]:
        return number[link[0]], number[link[1]]

    demands = dict(net.demands)
    for link in links:
        demands.setdefault(link, 1)
    if list(net.links) == sorted(net.links, key=rank):
        demands = {link: demands[link] for link in sorted(demands, key=rank)}
    return rebuilt(net, demands=demands)
