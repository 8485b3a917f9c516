"""Step 6's pricing: given a price on each link, find the cut whose links cost the most."""

from typing import NamedTuple

import numpy as np

from mtrlab.solvers.exact.links import Links
from mtrlab.solvers.exact.tolerances import NO_GAIN

MAX_WIDTH = 20  # nodes in one table, which then has 2**MAX_WIDTH entries


class PricedCut(NamedTuple):
    """A cut, and the sum of the prices of the links that it serves."""

    cost: float
    cut: np.ndarray


class CostTable(NamedTuple):
    """What some links cost, for each way to give these nodes their roles."""

    nodes: list[int]  # in rising order, so that the axes of any two tables line up
    costs: np.ndarray  # an axis for each node, indexed by its role


def costlier_cuts(links: Links, prices: np.ndarray, cuts: np.ndarray) -> np.ndarray:
    """Quick but not exact: flip the best node of each cut until no flip raises its cost."""
    price = np.zeros((links.node_count, links.node_count))  # [tail, head]
    price[links.tails, links.heads] = prices
    price_out = price.sum(axis=1, keepdims=True)
    price_both_ways = price + price.T
    cuts = cuts.astype(float)
    each_cut = np.arange(cuts.shape[1])
    while True:
        # A node that starts to send wins its outgoing links, except those to other senders, and
        # loses the links that come in from senders. One that stops does the opposite.
        direction = 1 - 2 * cuts  # 1 for a node that receives, and -1 for one that sends
        gain = direction * (price_out - price_both_ways @ cuts)  # [node, cut]
        best_node = gain.argmax(axis=0)
        improves = gain[best_node, each_cut] > NO_GAIN
        if not improves.any():
            return cuts.astype(np.int8)
        cuts[best_node, each_cut] = abs(cuts[best_node, each_cut] - improves)  # a flip where True


def most_expensive_cut(links: Links, prices: np.ndarray) -> PricedCut | None:
    """The cut that costs the most. None if the priced links are too entangled to find it.

    Nodes are eliminated one by one: a table records the best that the node can add, for each way
    to give its remaining neighbours their roles. This is dynamic programming over a tree
    decomposition, so rings and other thin networks are cheap at any size. Whole-number prices give
    an exact answer.
    """
    tables, neighbours = _link_tables(links, prices)
    choices = []
    while neighbours:
        node = min(neighbours, key=lambda node: len(neighbours[node]))  # for the smallest table
        others = sorted(neighbours.pop(node))
        if len(others) >= MAX_WIDTH:
            return None
        for other in others:  # they are about to share a table
            neighbours[other] = neighbours[other].union(others) - {node, other}

        if_receiving, if_sending = _costs_by_role(node, others, tables)
        tables = [table for table in tables if node not in table.nodes]
        tables.append(CostTable(others, np.maximum(if_receiving, if_sending)))
        choices.append((node, others, if_sending > if_receiving))

    # Each node's best role depends only on nodes that were eliminated after it.
    cut = np.zeros(links.node_count, np.int8)
    for node, others, best_role in reversed(choices):
        cut[node] = best_role[tuple(cut[others])]
    return PricedCut(float(sum(table.costs for table in tables)), cut)


def _link_tables(links: Links, prices: np.ndarray) -> tuple[list[CostTable], dict[int, set[int]]]:
    """A table for each priced link, and for each node the others that it shares a table with."""
    tables = []
    neighbours: dict[int, set[int]] = {}
    for link in prices.nonzero()[0]:
        tail = int(links.tails[link])
        head = int(links.heads[link])
        costs = np.array([[0, 0], [prices[link], 0]])  # [tail's role, head's role]
        if tail < head:
            tables.append(CostTable([tail, head], costs))
        else:
            tables.append(CostTable([head, tail], costs.T))
        neighbours.setdefault(tail, set()).add(head)
        neighbours.setdefault(head, set()).add(tail)
    return tables, neighbours


def _costs_by_role(node: int, others: list[int], tables: list[CostTable]) -> np.ndarray:
    """The sum of the node's tables, with its own role as the first axis and the others' after."""
    nodes = sorted([node, *others])
    total = np.zeros([2] * len(nodes))
    for table in tables:
        if node in table.nodes:
            # numpy repeats an axis of length 1, which suits a node that this table does not have.
            shape = [2 if each in table.nodes else 1 for each in nodes]
            total += table.costs.reshape(shape)
    return np.moveaxis(total, nodes.index(node), 0)
