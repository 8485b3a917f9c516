"""The traffic as a few streams, their cheapest paths, and their routes. Nodes are numbered."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import dijkstra

from mtrlab.errors import MtrError
from mtrlab.model.elements import Link, Node
from mtrlab.model.network import Network, node_numbers
from mtrlab.model.rounding import tidy
from mtrlab.model.traffic import Route, Traffic, capacities, wants


@dataclass(eq=False)
class Stream:
    """Traffic that leaves some hubs for many houses, or the reverse. Any hub may serve any house.

    All downloads are one stream, and so are all the flows from one source.
    """

    hubs: list[int]
    is_outward: bool
    wants: dict[int, float]  # Mbit/s for each house


class Cheapest(NamedTuple):
    """For each node, the toll on its cheapest path to a hub, and the next node on that path."""

    tolls: np.ndarray
    next_nodes: np.ndarray  # negative at a hub, and where there is no path


class Roads:
    """Link k runs from node `tails[k]` to node `heads[k]`, and carries `capacity[k]` Mbit/s."""

    def __init__(self, net: Network, traffic: Traffic) -> None:
        number = node_numbers(net)
        self.node_count = len(net.nodes)
        self.tails = np.array([number[tail] for tail, _ in net.links], np.int32)
        self.heads = np.array([number[head] for _, head in net.links], np.int32)
        self.capacity = np.array(list(capacities(net, traffic).values()), float)
        self._fewest_hops: dict[Stream, Cheapest] = {}

    def ends(self, stream: Stream) -> tuple[np.ndarray, np.ndarray]:
        """Each link's end on the hub's side for this stream, and its end on the house's side."""
        if stream.is_outward:
            return self.tails, self.heads
        return self.heads, self.tails

    def cheapest(self, stream: Stream, tolls: np.ndarray) -> Cheapest:
        """The stream's cheapest paths, given a toll on each link."""
        shape = self.node_count, self.node_count
        graph = csr_array((tolls, self.ends(stream)), shape=shape)  # a stored 0 is still a link
        paid, next_nodes, _ = dijkstra(
            graph, indices=stream.hubs, min_only=True, return_predecessors=True
        )
        return Cheapest(paid, next_nodes)

    def fewest_hops(self, stream: Stream) -> Cheapest:
        """The same with a toll of 1 on every link."""
        if stream not in self._fewest_hops:
            self._fewest_hops[stream] = self.cheapest(stream, np.ones(len(self.tails)))
        return self._fewest_hops[stream]

    def least_paid(self, streams: Iterable[Stream], prices: np.ndarray) -> float:
        """What the traffic pays on its cheapest paths. No routes need less airtime than that."""
        tolls = prices / self.capacity
        paid = 0.0
        for stream in streams:
            houses = list(stream.wants)
            paid += self.cheapest(stream, tolls).tolls[houses] @ list(stream.wants.values())
        return float(paid)


def as_streams(
    net: Network, traffic: Traffic, roads: Roads
) -> tuple[list[Stream], list[tuple[Node, ...]]]:
    """The streams. Then the houses that have no path for their downloads, and for their uploads."""
    number = node_numbers(net)
    streams = []
    without_path = []
    for rates, is_outward in (traffic.down, True), (traffic.up, False):
        houses = {number[node]: rate for node, rate in wants(net, traffic, rates).items()}
        stream = Stream([number[node] for node in traffic.gateways], is_outward, houses)
        if houses:
            has_path = np.isfinite(roads.fewest_hops(stream).tolls)
            stream.wants = {node: rate for node, rate in houses.items() if has_path[node]}
        without_path.append(tuple(net.nodes[node] for node in houses if node not in stream.wants))
        streams.append(stream)

    for stream in _flow_streams(net, traffic):
        has_path = np.isfinite(roads.fewest_hops(stream).tolls)
        for house in stream.wants:
            if not has_path[house]:
                pair = net.nodes[stream.hubs[0]], net.nodes[house]
                source, target = pair if stream.is_outward else pair[::-1]
                raise MtrError(f"The flow from {source!r} to {target!r} has no path.")
        streams.append(stream)
    return [stream for stream in streams if stream.wants], without_path


def _flow_streams(net: Network, traffic: Traffic) -> list[Stream]:
    """Each flow joins the others at its source or at its target, whichever has more."""
    number = node_numbers(net)
    flows = {pair: rate for pair, rate in traffic.flows.items() if rate}
    leaving = Counter(source for source, _ in flows)
    arriving = Counter(target for _, target in flows)
    grouped: defaultdict[tuple[int, bool], dict[int, float]] = defaultdict(dict)
    for (source, target), rate in flows.items():
        if leaving[source] >= arriving[target]:
            grouped[number[source], True][number[target]] = rate
        else:
            grouped[number[target], False][number[source]] = rate
    return [Stream([hub], is_outward, rates) for (hub, is_outward), rates in grouped.items()]


Path = tuple[int, ...]  # nodes, from a house to a hub, whichever way the traffic runs
Unclaimed = dict[int, dict[int, float]]  # [a][b] is the flow between a and b, on the hubs' side

CRUMB = 1e-11  # of a house's rate; a path that carries less is only rounding


def routes_along(
    net: Network, roads: Roads, streams: Sequence[Stream], flows: np.ndarray | None
) -> Iterator[Route]:
    """Routes that bring each house just what it wants. With no flows, they take the fewest hops."""
    for k, stream in enumerate(streams):
        unclaimed = {} if flows is None else _by_node(roads, stream, flows[k])
        next_nodes = roads.fewest_hops(stream).next_nodes.tolist()
        hubs = set(stream.hubs)
        for house, rate in stream.wants.items():
            shares = _claim_paths(unclaimed, hubs, house, rate)
            if not shares:  # the program may not even see a rate that is tiny beside the others
                shares = {_follow(next_nodes, house): rate}
            total = sum(shares.values())
            for path, share in shares.items():
                nodes = tuple(net.nodes[node] for node in path)
                yield Route(nodes[::-1] if stream.is_outward else nodes, tidy(share / total * rate))


def loads_of(net: Network, routes: Iterable[Route]) -> dict[Link, float]:
    """The Mbit/s on each of the network's links."""
    loads: dict[Link, float] = dict.fromkeys(net.links, 0)
    for path, rate in routes:
        for link in pairwise(path):
            loads[link] += rate
    return {link: tidy(load) for link, load in loads.items()}


def _by_node(roads: Roads, stream: Stream, flow: np.ndarray) -> Unclaimed:
    used = flow > 0
    hub_side, house_side = (end[used].tolist() for end in roads.ends(stream))
    unclaimed: Unclaimed = defaultdict(dict)
    for a, b, amount in zip(house_side, hub_side, flow[used].tolist(), strict=True):
        unclaimed[a][b] = amount
    return unclaimed


def _claim_paths(
    unclaimed: Unclaimed, hubs: set[int], house: int, rate: float
) -> dict[Path, float]:
    """Walk from the house to a hub along the largest flows, claim what fits, and repeat."""
    shares: dict[Path, float] = {}
    wanted = rate
    while wanted > CRUMB * rate:
        path = [house]
        while path[-1] not in hubs:
            choices = unclaimed.get(path[-1])
            if not choices or len(path) > len(unclaimed):  # only rounding is left
                return shares
            path.append(max(choices, key=choices.__getitem__))
        share = min(wanted, *(unclaimed[a][b] for a, b in pairwise(path)))
        for a, b in pairwise(path):
            unclaimed[a][b] -= share
            if unclaimed[a][b] <= 0:
                del unclaimed[a][b]
        if share > CRUMB * rate:
            shares[tuple(path)] = share
        wanted -= share
    return shares


def _follow(next_nodes: list[int], house: int) -> Path:
    path = [house]
    while next_nodes[path[-1]] >= 0:
        path.append(next_nodes[path[-1]])
    return tuple(path)
