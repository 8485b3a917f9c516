"""The arrow of each link, in pixels: the most direct curve that keeps clear of other nodes."""

import math
from collections.abc import Sequence
from functools import lru_cache
from itertools import product

import numpy as np

from mtrlab.model.elements import Link, Node, Point, reverse

PIECES = 10  # straight pieces, enough to look curved
HEAD_HALF_WIDTH = 0.42  # as a share of the head's length


def is_straight(path: list[Point]) -> bool:
    """Is the path only its two ends?"""
    return len(path) == 2


def bowed(start: Point, end: Point, bow: float, radius: float) -> list[Point]:
    """A parabola that keeps `bow` pixels to the right, so that the two directions of an edge part.

    Near the node at `end`, which has this radius, one straight piece takes over to carry the head.
    """
    x, y = start
    dx = end[0] - x
    dy = end[1] - y
    length = math.hypot(dx, dy) or 1
    pace_at_end = math.hypot(length, 4 * bow)  # pixels for each unit of t
    curved_share = max(0.5, 1 - 1.7 * radius / pace_at_end)
    path = []
    for k in range(PIECES + 1):
        t = curved_share * k / PIECES
        aside = 4 * t * (1 - t) * bow / length
        path.append((round(x + t * dx + aside * dy, 1), round(y + t * dy - aside * dx, 1)))
    return [*path, end]


def tipped(path: list[Point], radius: float, size: float) -> tuple[list[Point], list[Point]]:
    """An arrow's shaft, and the three corners of a head that touches the node's rim."""
    (ax, ay), (bx, by) = path[-2:]
    length = math.hypot(bx - ax, by - ay) or 1
    dx = (bx - ax) / length
    dy = (by - ay) / length

    def back_from_end(along: float, aside: float = 0) -> Point:
        return round(bx - along * dx - aside * dy, 1), round(by - along * dy + aside * dx, 1)

    base = radius + size
    before_head = [point for point in path[1:-1] if math.dist(point, path[-1]) > base]
    shaft = [path[0], *before_head, back_from_end(base - 1)]  # a pixel into the head: no seam
    half_width = HEAD_HALF_WIDTH * size
    head = [
        back_from_end(radius),
        back_from_end(base, half_width),
        back_from_end(base, -half_width),
    ]
    return shaft, head


MAX_ROUTED = 200  # links; among more, a bend would be lost in the tangle, and slow to find

# In radii of a node.
BOW = 0.8  # of each direction of an edge, which parts the two enough for their labels
TOUCHING = 1.4  # a line this near a node's centre grazes the corner of a square
ROOMY = 2.0  # a line this far from it has room for a label
MOST_BOWS = 12  # a link bends by at most this many BOWs

# What a route costs, where a bend of one radius costs 1.
TOUCHING_COST = 1000
CRAMPED_COST = 6  # for each radius short of ROOMY
CROSSING_COST = 2  # for each link that it crosses
OUTSIDE_COST = 2  # for each radius by which it makes the picture larger


def _direct_paths(
    at: dict[Node, Point], links: Sequence[Link], radius: float
) -> dict[Link, list[Point]]:
    """A link is straight, unless it must make way for the one that runs the other way."""
    present = set(links)
    return {
        (tail, head): _path(at[tail], at[head], int((head, tail) in present), radius)
        for tail, head in links
    }


def routes(at: dict[Node, Point], links: Sequence[Link], radius: float) -> dict[Link, list[Point]]:
    """The direct paths, but bent round any node that they would pass through."""
    if len(links) > MAX_ROUTED or len(at) < 3:
        return _direct_paths(at, links, radius)
    return _routes(tuple(at.items()), tuple(links), radius)


@lru_cache(maxsize=8)  # a change of demands makes a new network, with the same routes
def _routes(
    places: tuple[tuple[Node, Point], ...], links: tuple[Link, ...], radius: float
) -> dict[Link, list[Point]]:
    at = dict(places)
    paths = _direct_paths(at, links, radius)
    bent: set[Link] = set()
    for link in links:
        others = np.array([point for node, point in places if node not in link])
        if link not in bent and _clearances(np.array([paths[link]]), others)[0] < TOUCHING * radius:
            edge = [way for way in (link, reverse(link)) if way in paths]
            unrelated = [(at[a], at[b]) for a, b in links if a not in link and b not in link]
            lines = np.array(unrelated).reshape(-1, 2, 2)
            costs = _costs(at[link[0]], at[link[1]], others, lines, radius)
            for (tail, head), bows in zip(edge, _cheapest(costs, len(edge)), strict=True):
                paths[tail, head] = _path(at[tail], at[head], bows, radius)
            bent.update(edge)
    return paths


def _cheapest(costs: dict[int, float], directions: int) -> tuple[int, ...]:
    """How far to bend each of an edge's one or two links, which must keep apart."""
    if directions == 1:
        return (min(costs, key=lambda bows: costs[bows]),)
    # Each bows to its own right, so the way back with b bows lies where -b would going out.
    apart = [(out, back) for out, back in product(costs, costs) if out + back >= 2]
    return min(apart, key=lambda pair: costs[pair[0]] + costs[-pair[1]])


def _costs(
    start: Point, end: Point, others: np.ndarray, lines: np.ndarray, radius: float
) -> dict[int, float]:
    """What it costs to bend by each number of bows: to the right, or if negative to the left.

    `others` are the other nodes, and `lines` the links between them.
    """
    bows = np.arange(-MOST_BOWS, MOST_BOWS + 1)
    outwards = np.array([bowed(start, end, k * BOW * radius, radius) for k in bows.tolist()])
    backwards = np.array([bowed(end, start, -k * BOW * radius, radius) for k in bows.tolist()])
    # The two differ in which end has the straight piece, so both must be clear.
    room = np.minimum(_clearances(outwards, others), _clearances(backwards, others)) / radius

    nodes = np.vstack([others, start, end])
    beyond = np.maximum(nodes.min(axis=0) - outwards, outwards - nodes.max(axis=0))
    outside = np.maximum(0, beyond.max(axis=(1, 2)) / radius - 1)

    costs = BOW * abs(bows) + OUTSIDE_COST * outside + CRAMPED_COST * np.maximum(0, ROOMY - room)
    costs += CROSSING_COST * _crossings(outwards, lines)
    costs += TOUCHING_COST * np.maximum(0, TOUCHING - room)
    return dict(zip(bows.tolist(), costs.tolist(), strict=True))


def _path(start: Point, end: Point, bows: int, radius: float) -> list[Point]:
    if bows == 0:
        return [start, end]
    return bowed(start, end, bows * BOW * radius, radius)


def _clearances(paths: np.ndarray, points: np.ndarray) -> np.ndarray:
    """How near each path comes to any of the points."""
    corners = _as_complex(paths)[..., None]  # indexed by path, corner and point
    pieces = np.diff(corners, axis=1)
    to_points = _as_complex(points) - corners[:, :-1]
    share_along = (to_points * pieces.conj()).real / np.maximum(abs(pieces) ** 2, 1e-9)
    return abs(to_points - share_along.clip(0, 1) * pieces).min(axis=(1, 2))


def _crossings(paths: np.ndarray, lines: np.ndarray) -> np.ndarray:
    """How often each path crosses these straight lines."""
    corners = _as_complex(paths)[..., None]  # indexed by path, corner and line
    a, b = corners[:, :-1], corners[:, 1:]
    c, d = _as_complex(lines).T
    parts_the_line = _is_left(c, a, b) != _is_left(d, a, b)
    parts_the_piece = _is_left(a, c, d) != _is_left(b, c, d)
    return (parts_the_line & parts_the_piece).sum(axis=(1, 2))


def _is_left(point: np.ndarray, start: np.ndarray, end: np.ndarray) -> np.ndarray:
    return ((point - start) * (end - start).conj()).imag > 0


def _as_complex(points: np.ndarray) -> np.ndarray:
    """Each (x, y) as x + iy. Times a conjugate, that gives the dot and cross products at once."""
    return points[..., 0] + 1j * points[..., 1]
