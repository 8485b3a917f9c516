"""Pricing: given a price on each link, find the cut whose links cost the most."""

import numpy as np

from mtrlab.solvers.exact.links import Links

MAX_WIDTH = 20  # nodes in one table, which has 2**MAX_WIDTH entries


def climb(links: Links, prices: np.ndarray, cuts: np.ndarray) -> np.ndarray:
    """Quick but not exact: flip the best node of each cut until no flip raises its price."""
    table = np.zeros((links.n, links.n))
    table[links.tails, links.heads] = prices
    out, both = table.sum(axis=1, keepdims=True), table + table.T
    cuts, each = cuts.astype(float), np.arange(cuts.shape[1])
    while True:
        gain = (1 - 2 * cuts) * (out - both @ cuts)
        best = gain.argmax(axis=0)
        better = gain[best, each] > 1e-9
        if not better.any():
            return cuts.astype(np.int8)
        cuts[best, each] = abs(cuts[best, each] - better)


def dearest(links: Links, prices: np.ndarray) -> tuple[float, np.ndarray] | None:
    """The highest price of any cut, and that cut. None if the priced links are too entangled.

    Nodes are eliminated one by one: a table records the best that the node can add, for each way
    to mark its remaining neighbours. This is dynamic programming over a tree decomposition, so
    rings and other thin networks are cheap at any size. Whole-number prices give an exact answer.
    """
    tables: list[tuple[list[int], np.ndarray]] = []
    near: dict[int, set[int]] = {}
    for k in prices.nonzero()[0]:
        tail, head = int(links.tails[k]), int(links.heads[k])
        table = np.array([[0, 0], [prices[k], 0]])
        tables.append(([tail, head], table) if tail < head else ([head, tail], table.T))
        near.setdefault(tail, set()).add(head)
        near.setdefault(head, set()).add(tail)

    choices = []
    while near:
        node = min(near, key=lambda node: len(near[node]))
        rest = sorted(near.pop(node))
        if len(rest) >= MAX_WIDTH:
            return None
        for other in rest:
            near[other] = near[other].union(rest) - {node, other}
        scope = sorted([node, *rest])
        total = np.zeros([2] * len(scope))
        for nodes, table in tables:
            if node in nodes:
                total += table.reshape([2 if v in nodes else 1 for v in scope])
        receives, sends = np.moveaxis(total, scope.index(node), 0)
        tables = [entry for entry in tables if node not in entry[0]]
        tables.append((rest, np.maximum(receives, sends)))
        choices.append((node, rest, sends > receives))

    cut = np.zeros(links.n, np.int8)
    for node, rest, choice in reversed(choices):
        cut[node] = choice[tuple(cut[rest])]
    return float(sum(table for _, table in tables)), cut
