"""A network: nodes, directed links, and the airtime that each link demands."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cached_property, partial
from types import MappingProxyType
from typing import TYPE_CHECKING, TypedDict, TypeVar, Unpack

import numpy as np

from mtrlab.errors import MtrError
from mtrlab.model.elements import Link, Node, Point, as_demand, as_link, as_node, as_point, reverse

if TYPE_CHECKING:
    import networkx as nx  # slow to import, so each function that needs it imports it

# A mapping's keys must match a type exactly, so these let a caller's be all ints or all text.
AnyLink = TypeVar("AnyLink", bound=Link)
AnyNode = TypeVar("AnyNode", bound=Node)

Problem = tuple[tuple[Node, ...], tuple[Link, ...], tuple[float, ...]]


class Network:
    """An immutable network, made from a mapping of (tail, head) links to their demands in slots.

    `nodes` fixes the order of the nodes and may add some without links. `positions` maps nodes to
    (x, y), for drawing. As a cell's value in a notebook, a network draws itself.

    >>> net = Network({(1, 2): 3, (2, 1): 1, (2, 3): 2}, name="relay")
    >>> net
    <Network 'relay': 3 nodes, 3 links>
    >>> net.nodes, net.links, net.demands[1, 2]
    ((1, 2, 3), ((1, 2), (2, 1), (2, 3)), 3)
    """

    nodes: tuple[Node, ...]
    links: tuple[Link, ...]
    demands: Mapping[Link, float]
    positions: Mapping[Node, Point]
    name: str

    def __init__(
        self,
        demands: Mapping[Link, float] | Mapping[AnyLink, float],
        nodes: Iterable[Node] | None = None,
        positions: Mapping[AnyNode, Iterable[float]] | None = None,
        name: str = "",
    ) -> None:
        labels = {node: node for node in _checked_nodes(nodes)}
        by_link = {}
        for (tail, head), demand in _checked_demands(demands).items():
            # Sharing one object for each label keeps a large network in the processor's cache.
            by_link[labels.setdefault(tail, tail), labels.setdefault(head, head)] = demand
        points = _checked_positions(positions, labels)
        if not isinstance(name, str):
            raise MtrError(f"name must be text, not {name!r}.")
        vars(self).update(
            nodes=tuple(labels),
            links=tuple(by_link),
            demands=MappingProxyType(by_link),
            positions=MappingProxyType(points),
            name=name,
        )

    def with_demands(self, changes: Mapping[AnyLink, float]) -> Network:
        """A copy with these demands changed. A link that is new is added.

        >>> dict(Network({(1, 2): 3}).with_demands({(1, 2): 5, (2, 1): 1}).demands)
        {(1, 2): 5, (2, 1): 1}
        """
        return rebuilt(self, demands={**self.demands, **_checked_demands(changes)})

    def without_links(self, links: Iterable[Link]) -> Network:
        """A copy without these (tail, head) links. Their nodes stay, and so does the way back.

        >>> Network({(1, 2): 3, (2, 1): 1}).without_links([(1, 2)]).links
        ((2, 1),)
        """
        gone = [as_link(link) for link in links]
        for link in gone:
            if link not in self.demands:
                raise MtrError(f"The network has no link {link!r} to remove.")
        return rebuilt(self, demands={x: d for x, d in self.demands.items() if x not in gone})

    def transposed(self) -> Network:
        """The network whose traffic matrix is this one's transpose.

        >>> dict(Network({(1, 2): 3, (2, 3): 1}).transposed().demands)
        {(2, 1): 3, (3, 2): 1}
        """
        turned = {reverse(link): demand for link, demand in self.demands.items()}
        in_the_old_order = {link: turned[link] for link in self.links if link in turned}
        return rebuilt(self, demands=in_the_old_order | turned)

    @classmethod
    def from_matrix(
        cls, matrix: Sequence[Sequence[float]] | np.ndarray, nodes: Iterable[Node] | None = None
    ) -> Network:
        """From the paper's traffic matrix T, where 0 means no link. Nodes count from 1.

        >>> dict(Network.from_matrix([[0, 3], [1, 0]]).demands)
        {(1, 2): 3, (2, 1): 1}
        """
        rows = _square_rows(matrix)
        if nodes is None:
            nodes = range(1, len(rows) + 1)
        labels = _checked_nodes(nodes)
        if len(labels) != len(rows):
            raise MtrError(f"nodes has {len(labels)} labels for a matrix of {len(rows)} rows.")
        demands = {}
        for tail, row in zip(labels, rows, strict=True):
            for head, entry in zip(labels, row, strict=True):
                if as_demand(entry, (tail, head)):
                    demands[tail, head] = entry
        return cls(demands, nodes=labels)

    def to_matrix(self) -> np.ndarray:
        """The traffic matrix T, with rows and columns in the order of `nodes`.

        >>> Network({(1, 2): 3, (2, 1): 1}).to_matrix().tolist()
        [[0, 3], [1, 0]]
        """
        is_whole = all(isinstance(demand, int) for demand in self.demands.values())
        n = len(self.nodes)
        T = np.zeros((n, n), dtype=int if is_whole else float)
        for (tail, head), demand in self.demands.items():
            T[self._numbers[tail], self._numbers[head]] = demand
        return T

    @classmethod
    def from_networkx(cls, graph: nx.Graph) -> Network:
        """An undirected edge is two links. Reads `demand` (else `weight`, else 1) and `pos`.

        >>> import networkx as nx
        >>> Network.from_networkx(nx.Graph([("a", "b")])).links
        (('a', 'b'), ('b', 'a'))
        """
        import networkx as nx

        if not isinstance(graph, nx.Graph):
            raise MtrError(f"graph must be a networkx graph, not {type(graph).__name__}.")
        demands: dict[Link, float] = {}
        for tail, head, data in graph.edges(data=True):
            demand = as_demand(data.get("demand", data.get("weight", 1)), (tail, head))
            links = [(tail, head)]
            if not graph.is_directed():
                links.append((head, tail))
            for link in links:
                demands[link] = demands.get(link, 0) + demand
        return cls(demands, graph.nodes, nx.get_node_attributes(graph, "pos"), str(graph.name))

    def to_networkx(self) -> nx.DiGraph:
        """A directed graph with `demand` on its edges and `pos` on its nodes.

        >>> Network({(1, 2): 3}).to_networkx().edges[1, 2]
        {'demand': 3}
        """
        import networkx as nx

        graph = nx.DiGraph(name=self.name)
        graph.add_nodes_from(self.nodes)
        nx.set_node_attributes(graph, dict(self.positions), "pos")
        graph.add_edges_from((*link, {"demand": demand}) for link, demand in self.demands.items())
        return graph

    @cached_property
    def _numbers(self) -> dict[Node, int]:
        return {node: i for i, node in enumerate(self.nodes)}

    @cached_property
    def _problem(self) -> Problem:
        return self.nodes, self.links, tuple(self.demands.values())

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Network):
            return NotImplemented
        return same_problem(self, other) and self.positions == other.positions

    def __hash__(self) -> int:
        return hash(self._problem)

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError("A Network never changes; with_demands() returns an edited copy.")

    def __reduce__(self) -> tuple[Callable[[], Network], tuple[()]]:
        return partial(Network, dict(self.demands), self.nodes, dict(self.positions), self.name), ()

    def __repr__(self) -> str:
        name = f" {self.name!r}" if self.name else ""
        return f"<Network{name}: {len(self.nodes)} nodes, {len(self.links)} links>"


class Parts(TypedDict, total=False):
    """The arguments of `Network`, each of which `rebuilt` can replace."""

    demands: Mapping[Link, float]
    nodes: Iterable[Node]
    positions: Mapping[Node, Point]
    name: str


def rebuilt(net: Network, **new: Unpack[Parts]) -> Network:
    """A copy of the network with some of its parts replaced whole."""
    return Network(
        new.get("demands", net.demands),
        new.get("nodes", net.nodes),
        new.get("positions", net.positions),
        new.get("name", net.name),
    )


def node_numbers(net: Network) -> Mapping[Node, int]:
    """Each node's place in `net.nodes`, from 0: its row and column in a matrix."""
    return net._numbers


def same_problem(a: Network, b: Network) -> bool:
    """Would a solver see no difference? It sees neither positions nor the name."""
    return a._problem == b._problem


def as_network(value: object, name: str = "net") -> Network:
    """The value, if it is a network. `name` starts the error message."""
    if not isinstance(value, Network):
        raise MtrError(
            f"{name} must be a Network, such as mtrlab.Network({{(1, 2): 3}}), "
            f"not {type(value).__name__}."
        )
    return value


def in_whole_slots(net: Network) -> Network:
    """The network with each fractional demand rounded up."""
    rounded = {link: math.ceil(d) for link, d in net.demands.items() if not isinstance(d, int)}
    if not rounded:
        return net
    return net.with_demands(rounded)


def topology(net: Network) -> nx.Graph:
    """The undirected graph: two nodes are neighbours if a link joins them either way."""
    import networkx as nx

    graph = nx.Graph()
    graph.add_nodes_from(net.nodes)
    graph.add_edges_from(net.links)
    return graph


def _checked_demands(demands: object) -> dict[Link, float]:
    if not isinstance(demands, Mapping):
        raise MtrError(
            f"demands must map links to numbers, as in {{(1, 2): 3}}, not {type(demands).__name__}."
        )
    checked = {}
    for pair, value in demands.items():
        link = as_link(pair)
        checked[link] = as_demand(value, link)
    return checked


def _checked_nodes(nodes: object) -> list[Node]:
    if nodes is None:
        return []
    if not isinstance(nodes, Iterable):
        raise MtrError(f"nodes must be a list of labels, not {nodes!r}.")
    seen: dict[Node, None] = {}
    for label in nodes:
        node = as_node(label, "nodes")
        if node in seen:
            raise MtrError(f"nodes lists {node!r} twice.")
        seen[node] = None
    return list(seen)


def _checked_positions(positions: object, nodes: Mapping[Node, Node]) -> dict[Node, Point]:
    if positions is None:
        return {}
    if not isinstance(positions, Mapping):
        raise MtrError(f"positions must map nodes to (x, y), not {positions!r}.")
    for node in positions:
        if node not in nodes:
            raise MtrError(f"positions names node {node!r}, which is not in the network.")
    return {node: as_point(positions[node], node) for node in nodes if node in positions}


def _square_rows(matrix: Sequence[Sequence[float]] | np.ndarray) -> list[list[float]]:
    try:
        if not isinstance(matrix, list | tuple):
            matrix = np.asarray(matrix).tolist()
        rows = [list(row) for row in matrix]
    except TypeError:
        raise MtrError("matrix must be a square table: a list of rows.") from None
    for number, row in enumerate(rows, 1):
        if len(row) != len(rows):
            raise MtrError(
                f"matrix is not square: it has {len(rows)} rows, "
                f"but row {number} has {len(row)} entries."
            )
    return rows
