"""Listing the maximal independent sets of a graph: the exponential step of the paper's method."""

from collections.abc import Hashable, Iterable, Iterator, Mapping
from itertools import islice
from typing import TypeVar

from mtrlab.errors import MtrError

Vertex = TypeVar("Vertex", bound=Hashable)

MAX_SETS = 20_000  # above 2**14, so every network of up to 14 nodes can be enumerated
MAX_VERTICES = 200


def check_size(size: int, what: str) -> None:
    """Refuse a graph that is too large, before it is even built."""
    if size > MAX_VERTICES:
        raise MtrError(
            f"This network is too large to enumerate: it has {size:,} {what}, "
            f"and the limit is {MAX_VERTICES}."
        )


def maximal_sets(graph: Mapping[Vertex, Iterable[Vertex]], what: str) -> list[frozenset[Vertex]]:
    """Every maximal independent set, ordered like words spelt with the graph's vertices.

    `graph` gives each vertex's neighbours, as a networkx graph does. `what` names the sets in
    the error for too many.
    """
    vertices = list(graph)
    if not vertices:
        return []
    bit = {vertex: 1 << i for i, vertex in enumerate(vertices)}
    excludes = [bit[vertex] + sum(bit[other] for other in graph[vertex]) for vertex in vertices]
    search = _extensions(excludes, chosen=(), free=sum(bit.values()), tried=0)
    found = list(islice(search, MAX_SETS + 1))
    if len(found) > MAX_SETS:
        raise MtrError(
            f"This network is too large to enumerate: "
            f"it has more than the limit of {MAX_SETS:,} {what}."
        )
    in_order = sorted(sorted(chosen) for chosen in found)
    return [frozenset(vertices[i] for i in chosen) for chosen in in_order]


def _extensions(
    excludes: list[int], chosen: tuple[int, ...], free: int, tried: int
) -> Iterator[tuple[int, ...]]:
    """Bron and Kerbosch's search; networkx's takes seconds to reach the limit.

    A set of vertices is an int with one bit for each. `free` vertices may still join `chosen`.
    So could `tried` ones, but the sets that hold them have been listed already.
    """
    if not free | tried:
        yield chosen
        return
    # A maximal set holds the pivot or one of its neighbours, so only those need a branch.
    branches = min([excludes[pivot] & free for pivot in _members(free | tried)], key=int.bit_count)
    for i in _members(branches):
        yield from _extensions(excludes, (*chosen, i), free & ~excludes[i], tried & ~excludes[i])
        free &= ~(1 << i)
        tried |= 1 << i


def _members(bits: int) -> Iterator[int]:
    while bits:
        highest = bits.bit_length() - 1
        yield highest
        bits ^= 1 << highest
