"""Listing the maximal independent sets of a graph: the exponential step of the paper's method."""

from collections.abc import Iterator
from itertools import islice
from typing import Any

import networkx as nx

from mtrlab.model.errors import MtrError

MAX_SETS = 20_000  # above 2**14, so every network of up to 14 nodes can be enumerated
MAX_VERTICES = 200


def check_size(size: int, what: str) -> None:
    if size > MAX_VERTICES:
        raise MtrError(
            f"This network is too large to enumerate: it has {size:,} {what}, "
            f"and the limit is {MAX_VERTICES}."
        )


def independent_sets(graph: nx.Graph, what: str) -> list[frozenset[Any]]:
    """Every maximal independent set, ordered like words spelt with the graph's vertices."""
    vertices = list(graph)
    bit = {vertex: 1 << i for i, vertex in enumerate(vertices)}
    near = [bit[vertex] + sum(bit[other] for other in graph[vertex]) for vertex in vertices]
    everything = (1 << len(vertices)) - 1
    found = list(islice(_extensions(near, (), everything, 0), MAX_SETS + 1)) if near else []
    if len(found) > MAX_SETS:
        raise MtrError(
            f"This network is too large to enumerate: "
            f"it has more than the limit of {MAX_SETS:,} {what}."
        )
    return [frozenset(vertices[i] for i in chosen) for chosen in sorted(map(sorted, found))]


def _extensions(
    near: list[int], chosen: tuple[int, ...], free: int, tried: int
) -> Iterator[tuple[int, ...]]:
    """Bron and Kerbosch's search on bit sets; networkx's takes seconds to reach the limit."""
    if not free | tried:
        yield chosen
        return
    # A maximal set holds the pivot or one of its neighbours, so only those need a branch.
    branches = min([near[pivot] & free for pivot in _members(free | tried)], key=int.bit_count)
    for i in _members(branches):
        yield from _extensions(near, (*chosen, i), free & ~near[i], tried & ~near[i])
        free, tried = free & ~(1 << i), tried | 1 << i


def _members(bits: int) -> Iterator[int]:
    while bits:
        yield (i := bits.bit_length() - 1)
        bits ^= 1 << i
