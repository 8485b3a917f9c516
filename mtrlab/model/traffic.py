"""What an operator knows of a network: its gateways, its links' speeds, and what each house wants.

The paper takes demands as given. Here a link's demand is its load over its capacity.
"""

import math
from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from mtrlab import words
from mtrlab.errors import MtrError
from mtrlab.model.elements import Link, Node, as_link, as_node, by_label
from mtrlab.model.network import Network, node_numbers, topology
from mtrlab.validation import is_number

# In Mbit/s. Within these, a solver in floating point can still weigh one rate against another.
LEAST_RATE = 1e-6
MOST_RATE = 1e9
NODES_PER_GATEWAY = 40  # for when nobody says where the gateways are

Rates = float | Mapping[Any, float]  # one number for all, or one for each node or link


class Traffic:
    """What a network is asked to carry, and how fast its links are. Every number is in Mbit/s.

    `down` and `up` are what each node that is no gateway wants, from and to any of the
    `gateways`. Each is one number, or a mapping by node in which a missing node wants nothing.
    `flows` maps (source, target) pairs to rates, and may be given too. `capacity` is what a link
    carries while it is on the air: one number, or a mapping that has every link.

    >>> Traffic(gateways=["town"], down=4, up=1, capacity=100)
    <Traffic: 1 gateway, 0 flows>
    >>> Traffic(flows={("east", "west"): 10}, capacity=100)
    <Traffic: 0 gateways, 1 flow>
    """

    gateways: tuple[Node, ...]
    down: Rates
    up: Rates
    flows: Mapping[Link, float]
    capacity: Rates

    def __init__(
        self,
        gateways: Iterable[Node] | Node = (),
        down: Rates = 0,
        up: Rates = 0,
        *,
        flows: Mapping[Any, float] | None = None,
        capacity: Rates | None = None,
    ) -> None:
        vars(self).update(
            gateways=_checked_gateways(gateways),
            down=_checked_wants(down, "down"),
            up=_checked_wants(up, "up"),
            flows=_checked_flows(flows),
            capacity=_checked_capacity(capacity),
        )
        if (self.down or self.up) and not self.gateways:
            raise MtrError("down and up need a gateway to serve them. Name one in gateways.")

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError("Traffic never changes; make another.")

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Traffic) and vars(self) == vars(other)

    def __repr__(self) -> str:
        gateways = words.counted(len(self.gateways), "gateway")
        return f"<Traffic: {gateways}, {words.counted(len(self.flows), 'flow')}>"


class Route(NamedTuple):
    """`rate` Mbit/s travel along the nodes of `path`."""

    path: tuple[Node, ...]
    rate: float


def capacities(net: Network, traffic: Traffic) -> dict[Link, float]:
    """The capacity of each of the network's links, in their order."""
    given = traffic.capacity
    if not isinstance(given, Mapping):
        return dict.fromkeys(net.links, given)
    for link in given:
        if link not in net.demands:
            raise MtrError(f"capacity names link {link!r}, which is not in the network.")
    for link in net.links:
        if link not in given:
            raise MtrError(f"Link {link!r} has no capacity. Each direction needs its own.")
    return {link: given[link] for link in net.links}


def wants(net: Network, traffic: Traffic, rates: Rates) -> dict[Node, float]:
    """What each house wants of `traffic.down` or `traffic.up`, if it wants anything."""
    gateways = set(traffic.gateways)
    if not isinstance(rates, Mapping):
        rates = dict.fromkeys(net.nodes, rates)
    return {node: rates[node] for node in net.nodes if rates.get(node) and node not in gateways}


def suggested_gateways(net: Network) -> list[Node]:
    """A guess for each connected part: nodes with many neighbours, and far from each other.

    >>> from mtrlab import examples
    >>> suggested_gateways(examples.grid(3, 3))
    [5]
    """
    import networkx as nx

    graph = topology(net)
    degree = dict(graph.degree)
    chosen = []
    for part in nx.connected_components(graph):
        if len(part) == 1:  # a node with no link could serve nobody
            continue
        hops = dict.fromkeys(sorted(part, key=by_label), len(part))  # to the nearest gateway
        for _ in range(math.ceil(len(part) / NODES_PER_GATEWAY)):
            gateway = max(hops, key=lambda node: hops[node] * degree[node])
            chosen.append(gateway)
            hops[gateway] = 0
            reached = [gateway]
            for node in reached:  # the list grows for as far as the new gateway is the nearest
                for other in graph[node]:
                    if hops[node] + 1 < hops[other]:
                        hops[other] = hops[node] + 1
                        reached.append(other)
    return chosen


def check_nodes(net: Network, traffic: object) -> None:
    """Refuse traffic that names a node which the network lacks."""
    if not isinstance(traffic, Traffic):
        raise MtrError(
            "traffic must be a Traffic, such as mtrlab.Traffic(gateways=[1], down=4, "
            f"capacity=100), not {type(traffic).__name__}."
        )
    named: dict[str, Iterable[Node]] = {"gateways": traffic.gateways}
    for name, rates in ("down", traffic.down), ("up", traffic.up):
        if isinstance(rates, Mapping):
            named[name] = rates
    named.update({f"The flow {pair!r}": pair for pair in traffic.flows})
    for place, nodes in named.items():
        for node in nodes:
            if node not in node_numbers(net):
                raise MtrError(f"{place} names node {node!r}, which is not in the network.")


def _checked_gateways(gateways: Iterable[Node] | Node) -> tuple[Node, ...]:
    if isinstance(gateways, str) or not isinstance(gateways, Iterable):
        gateways = [gateways]
    return tuple(dict.fromkeys(as_node(label, "gateways") for label in gateways))


def _checked_wants(rates: object, name: str) -> Rates:
    if not isinstance(rates, Mapping):
        return as_rate(rates, name)
    return {
        as_node(node, name): as_rate(rate, f"{name} for node {node!r}")
        for node, rate in rates.items()
    }


def _checked_flows(flows: object) -> dict[Link, float]:
    if flows is None:
        return {}
    if not isinstance(flows, Mapping):
        raise MtrError(
            "flows must map (source, target) pairs to Mbit/s, as in {(1, 3): 10}, "
            f"not {type(flows).__name__}."
        )
    checked = {}
    for pair, rate in flows.items():
        try:
            ends = as_link(pair)
        except MtrError:
            raise MtrError(f"A flow is a pair of two different nodes, not {pair!r}.") from None
        checked[ends] = as_rate(rate, f"The flow {pair!r}")
    return checked


def _checked_capacity(capacity: object) -> Rates:
    if capacity is None:
        raise MtrError("capacity is missing. Give it in Mbit/s: one number, or one for each link.")
    if not isinstance(capacity, Mapping):
        return as_rate(capacity, "capacity", may_be_zero=False)
    return {
        as_link(link): as_rate(rate, f"The capacity of link {link!r}", may_be_zero=False)
        for link, rate in capacity.items()
    }


def as_rate(value: object, place: str, may_be_zero: bool = True) -> float:
    """The value as Mbit/s. `place` starts the error message."""
    if not is_number(value):
        problem = "a number of Mbit/s"
    elif value < 0 or (value == 0 and not may_be_zero):
        problem = "0 Mbit/s or more" if may_be_zero else "more than 0 Mbit/s"
    elif value and not LEAST_RATE <= value <= MOST_RATE:
        problem = f"from {LEAST_RATE:f} to {MOST_RATE:,.0f} Mbit/s"
    elif value == int(value):
        return int(value)
    else:
        return float(value)
    raise MtrError(f"{place} must be {problem}, not {value!r}.")
