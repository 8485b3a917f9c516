"""From each stream's flow on each link to routes, and back to each link's load."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise

import numpy as np

from mtrlab.model.elements import Link
from mtrlab.model.network import Network
from mtrlab.model.rounding import tidy
from mtrlab.model.traffic import Route
from mtrlab.solvers.routing.streams import Roads, Stream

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
