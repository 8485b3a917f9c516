"""A network: nodes, directed links, and the airtime that each link demands."""

import math
from collections.abc import Iterable, Mapping
from functools import cached_property, partial
from types import MappingProxyType
from typing import Any

import networkx as nx
import numpy as np

from mtrlab.model.errors import MtrError
from mtrlab.model.values import Link, Node, Point, as_demand, as_link, as_node, as_point


class Network:
    """An immutable network, made from a mapping of (tail, head) links to their demands in slots.

    `nodes` fixes the order of the nodes and may add some without links.

    >>> net = Network({(1, 2): 3, (2, 1): 1, (2, 3): 2})
    >>> net.nodes, net.with_demands({(1, 2): 5}).demands[1, 2]
    ((1, 2, 3), 5)
    """

    nodes: tuple[Node, ...]
    links: tuple[Link, ...]
    demands: Mapping[Link, float]
    positions: Mapping[Node, Point]
    name: str

    def __init__(
        self,
        demands: Mapping[Any, Any],
        nodes: Iterable[Any] | None = None,
        positions: Mapping[Any, Any] | None = None,
        name: str = "",
    ) -> None:
        order = {node: node for node in _checked_nodes(nodes)}
        one = order.setdefault  # one object for each label keeps a large network in the CPU's cache
        checked = {(one(a, a), one(b, b)): d for (a, b), d in _checked_demands(demands).items()}
        if not isinstance(positions, Mapping | None):
            raise MtrError(f"positions must map nodes to (x, y), not {positions!r}.")
        positions = positions or {}
        for node in positions:
            if node not in order:
                raise MtrError(f"positions names node {node!r}, which is not in the network.")
        if not isinstance(name, str):
            raise MtrError(f"name must be text, not {name!r}.")
        points = {node: as_point(positions[node], node) for node in order if node in positions}
        vars(self).update(
            nodes=tuple(order),
            links=tuple(checked),
            demands=MappingProxyType(checked),
            positions=MappingProxyType(points),
            name=name,
        )

    def with_demands(self, changes: Mapping[Any, Any]) -> "Network":
        """A copy with these demands changed. A link that is new is added."""
        return self._with(demands={**self.demands, **_checked_demands(changes)})

    def transposed(self) -> "Network":
        """The network whose traffic matrix is this one's transpose."""
        flipped = {(head, tail): demand for (tail, head), demand in self.demands.items()}
        kept = {link: flipped[link] for link in self.links if link in flipped}
        return self._with(demands=kept | flipped)

    @classmethod
    def from_matrix(cls, matrix: Any, nodes: Iterable[Any] | None = None) -> "Network":
        """From the paper's traffic matrix T, where 0 means no link. Nodes count from 1."""
        try:
            table = matrix if isinstance(matrix, list | tuple) else np.asarray(matrix).tolist()
            rows = [list(row) for row in table]
        except TypeError:
            raise MtrError("matrix must be a square table: a list of rows.") from None
        for number, row in enumerate(rows, 1):
            if len(row) != len(rows):
                raise MtrError(
                    f"matrix is not square: it has {len(rows)} rows, "
                    f"but row {number} has {len(row)} entries."
                )
        labels = _checked_nodes(range(1, len(rows) + 1) if nodes is None else nodes)
        if len(labels) != len(rows):
            raise MtrError(f"nodes has {len(labels)} labels for a matrix of {len(rows)} rows.")
        demands = {
            (tail, head): value
            for tail, row in zip(labels, rows, strict=True)
            for head, value in zip(labels, row, strict=True)
            if as_demand(value, (tail, head))
        }
        return cls(demands, nodes=labels)

    def to_matrix(self) -> np.ndarray:
        """The traffic matrix T, with rows and columns in the order of `nodes`."""
        whole = all(isinstance(demand, int) for demand in self.demands.values())
        matrix = np.zeros((len(self.nodes),) * 2, dtype=int if whole else float)
        for (tail, head), demand in self.demands.items():
            matrix[self._index[tail], self._index[head]] = demand
        return matrix

    @classmethod
    def from_networkx(cls, graph: nx.Graph) -> "Network":
        """An undirected edge is two links. Reads `demand` (else `weight`, else 1) and `pos`."""
        if not isinstance(graph, nx.Graph):
            raise MtrError(f"graph must be a networkx graph, not {type(graph).__name__}.")
        demands: dict[Link, float] = {}
        for tail, head, data in graph.edges(data=True):
            demand = as_demand(data.get("demand", data.get("weight", 1)), (tail, head))
            for link in [(tail, head)] if graph.is_directed() else [(tail, head), (head, tail)]:
                demands[link] = demands.get(link, 0) + demand
        return cls(demands, graph.nodes, nx.get_node_attributes(graph, "pos"), str(graph.name))

    def to_networkx(self) -> nx.DiGraph:
        """A directed graph with `demand` on its edges and `pos` on its nodes."""
        graph = nx.DiGraph(name=self.name)
        graph.add_nodes_from(self.nodes)
        nx.set_node_attributes(graph, dict(self.positions), "pos")
        graph.add_edges_from((*link, {"demand": demand}) for link, demand in self.demands.items())
        return graph

    def _with(self, **changes: Any) -> "Network":
        parts = {part: getattr(self, part) for part in ("demands", "nodes", "positions", "name")}
        return Network(**parts | changes)

    @cached_property
    def _index(self) -> dict[Node, int]:
        return {node: i for i, node in enumerate(self.nodes)}

    @cached_property
    def _problem(self) -> tuple[Any, ...]:
        """All that a solver sees: neither positions nor the name."""
        return self.nodes, self.links, tuple(self.demands.values())

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Network):
            return NotImplemented
        return self._problem == other._problem and self.positions == other.positions

    def __hash__(self) -> int:
        return hash(self._problem)

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError("A Network never changes; with_demands() returns an edited copy.")

    def __reduce__(self) -> tuple[Any, ...]:
        return partial(Network, dict(self.demands), self.nodes, dict(self.positions), self.name), ()

    def __repr__(self) -> str:
        name = f" {self.name!r}" if self.name else ""
        return f"<Network{name}: {len(self.nodes)} nodes, {len(self.links)} links>"


def as_network(value: Any, argument: str = "net") -> Network:
    if not isinstance(value, Network):
        raise MtrError(
            f"{argument} must be a Network, such as mtrlab.Network({{(1, 2): 3}}), "
            f"not {type(value).__name__}."
        )
    return value


def in_whole_slots(net: Network) -> Network:
    """The network with each fractional demand rounded up."""
    rounded = {link: math.ceil(d) for link, d in net.demands.items() if not isinstance(d, int)}
    return net.with_demands(rounded) if rounded else net


def topology(net: Network) -> nx.Graph:
    """The undirected graph: two nodes are neighbours if a link joins them either way."""
    graph = nx.Graph()
    graph.add_nodes_from(net.nodes)
    graph.add_edges_from(net.links)
    return graph


def _checked_demands(demands: Any) -> dict[Link, float]:
    if not isinstance(demands, Mapping):
        raise MtrError(
            f"demands must map links to numbers, as in {{(1, 2): 3}}, not {type(demands).__name__}."
        )
    return {(link := as_link(pair)): as_demand(value, link) for pair, value in demands.items()}


def _checked_nodes(nodes: Any) -> list[Node]:
    if not isinstance(nodes, Iterable | None):
        raise MtrError(f"nodes must be a list of labels, not {nodes!r}.")
    seen: dict[Node, None] = {}
    for label in () if nodes is None else nodes:
        node = as_node(label, "nodes")
        if node in seen:
            raise MtrError(f"nodes lists {node!r} twice.")
        seen[node] = None
    return list(seen)
