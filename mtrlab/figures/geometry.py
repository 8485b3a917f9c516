"""Where the parts of a network's picture go, in pixels with y upwards."""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from mtrlab.figures import style
from mtrlab.figures.placement import positions
from mtrlab.model.elements import Link, Node, Point
from mtrlab.model.network import Network

ROOM = np.array([520, 380])  # the most that the nodes' centres may span
SPACING = 130  # between the closest nodes, where there is room
MAX_LABELLED = 60  # links; beyond this their labels would hide the network
MAX_COMPARED_IN_PAIRS = 200  # nodes; up to here that is quick, and saves importing SciPy


class Plan(NamedTuple):
    """What depends on the network alone, so that a click need not work it out again."""

    scale: float  # pixels = (position - origin) * scale
    origin: Point
    radius: float
    at: dict[Node, Point]
    name_at: dict[Node, Point]
    paths: dict[Link, list[Point]]
    label_at: dict[Link, Point]
    box: tuple[float, float, float, float]  # left, right, bottom, top


def is_roomy(net: Network) -> bool:
    """Is there room to write each demand on its link?"""
    return len(net.links) <= MAX_LABELLED and plan(net).radius >= 11


def has_some_room(net: Network) -> bool:
    """For the demands of a few links."""
    return len(net.links) <= MAX_LABELLED and plan(net).radius > 6


def is_flat(net: Network) -> bool:
    """Is its picture more than twice as wide as it is high?"""
    left, right, bottom, top = plan(net).box
    return right - left > 2 * (top - bottom)


@lru_cache(maxsize=8)
def plan(net: Network) -> Plan:
    raw = np.array(list(positions(net).values()) or [(0, 0)], dtype=float)
    origin, span, gap = raw.min(axis=0), np.ptp(raw, axis=0), _typical_gap(raw)
    spacing = SPACING * max(1, len(net.links) / len(raw) / 2.3)  # crossing links need more room
    scale = float(min([spacing / gap, *(ROOM[span > 0] / span[span > 0])]))
    radius = float(np.clip(gap * scale / 4.5, 2, 19))
    return plan_to_scale(net, scale, (float(origin[0]), float(origin[1])), radius)


def plan_to_scale(net: Network, scale: float, origin: Point, radius: float) -> Plan:
    raw = np.array(list(positions(net).values()) or [origin], dtype=float)
    points = [(x, y) for x, y in ((raw - origin) * scale).round(1).tolist()]
    at = dict(zip(net.nodes, points, strict=False))
    bow = 0.8 * radius if radius > 6 else 0
    paths = {
        (a, b): _curve(at[a], at[b], bow if (b, a) in net.demands else 0, radius)
        for a, b in net.links
    }
    name_at = _names(at, paths, radius) if radius >= 9 else {}
    corners = [(x + d, y + d) for x, y in points for d in (-radius - 14, radius + 14)]
    for node, (x, y) in name_at.items():
        half = _half_width(node)
        corners += [(x - half, y - 12), (x + half, y + 12)]
    (left, bottom), (right, top) = np.min(corners, axis=0), np.max(corners, axis=0)
    box = float(left), float(right), float(bottom), float(top)
    label_at = _label_spots(paths, points, radius)
    return Plan(scale, origin, radius, at, name_at, paths, label_at, box)


def tipped(path: list[Point], radius: float, size: float) -> tuple[list[Point], list[Point]]:
    """An arrow's shaft, and the three corners of a head that touches the node's rim."""
    (ax, ay), (bx, by) = path[-2:]
    length = math.hypot(bx - ax, by - ay) or 1
    dx, dy = (bx - ax) / length, (by - ay) / length

    def back(along: float, aside: float = 0) -> Point:
        return round(bx - along * dx - aside * dy, 1), round(by - along * dy + aside * dx, 1)

    base = radius + size
    shaft = [path[0], *(x for x in path[1:-1] if math.dist(x, path[-1]) > base), back(base - 1)]
    return shaft, [back(radius), back(base, 0.42 * size), back(base, -0.42 * size)]


def _typical_gap(points: np.ndarray) -> float:
    """How far a node is from its nearest."""
    if len(points) < 2:
        return 1
    return float(np.quantile(_distances_to_nearest(points), 0.4)) or 1


def _distances_to_nearest(points: np.ndarray) -> np.ndarray:
    if len(points) > MAX_COMPARED_IN_PAIRS:
        from scipy.spatial import KDTree

        distances, _ = KDTree(points).query(points, 2)
        return distances[:, 1]  # column 0 is each point's distance to itself
    x, y = points.T
    with np.errstate(over="ignore"):  # a distance too great to square is as good as infinite
        squares = np.subtract.outer(x, x) ** 2 + np.subtract.outer(y, y) ** 2
    np.fill_diagonal(squares, np.inf)
    return np.sqrt(squares.min(axis=1))


def _curve(a: Point, b: Point, bow: float, radius: float) -> list[Point]:
    """A parabola that keeps to the right, so that the two directions of an edge part."""
    dx, dy = b[0] - a[0], b[1] - a[1]
    length = math.hypot(dx, dy) or 1
    if not bow:
        return [a, b]
    last = max(0.5, 1 - 1.7 * radius / length)
    path = []
    for t in (last * k / 10 for k in range(11)):
        out = 4 * t * (1 - t) * bow / length
        path.append((round(a[0] + t * dx + out * dy, 1), round(a[1] + t * dy - out * dx, 1)))
    return [*path, b]


def _label_spots(
    paths: dict[Link, list[Point]], nodes: list[Point], radius: float
) -> dict[Link, Point]:
    """Each label goes near the middle of its arrow, unless a node or another label is there."""
    spots: dict[Link, Point] = {}
    for link, path in paths.items():
        if len(path) == 2:
            (ax, ay), (bx, by) = path
            choices = [(ax + t * (bx - ax), ay + t * (by - ay)) for t in (0.48, 0.36, 0.6)]
        else:
            choices = [path[k] for k in (6, 5, 7, 4, 8, 3)]

        def clearance(spot: Point) -> float:
            to_labels = (math.dist(spot, other) for other in spots.values())
            return min(26, *to_labels, *(math.dist(spot, at) - radius + 10 for at in nodes))

        spots[link] = max(choices, key=clearance) if len(paths) <= MAX_LABELLED else choices[0]
    return spots


def _names(
    at: dict[Node, Point], paths: dict[Link, list[Point]], radius: float
) -> dict[Node, Point]:
    """A name that does not fit in its node goes on the side farthest from its links."""
    if all(len(str(node)) <= (3 if radius > 16 else 2) for node in at):
        return at
    bearings: dict[Node, list[float]] = {node: [] for node in at}
    for link in paths:
        for node, other in link, link[::-1]:
            bearings[node].append(
                math.atan2(at[other][1] - at[node][1], at[other][0] - at[node][0])
            )
    spots = {}
    for node, (x, y) in at.items():
        crowding = {
            (dx, dy): max((dx * math.cos(a) + dy * math.sin(a) for a in bearings[node]), default=0)
            + 0.6 * abs(dx)  # a name at the side makes the picture wider
            for dx, dy in ((0, 1), (0, -1), (-1, 0), (1, 0))
        }
        dx, dy = min(crowding, key=crowding.__getitem__)
        spots[node] = x + dx * (radius + 10 + _half_width(node)), y + dy * (radius + 21)
    return spots


def _half_width(node: Node) -> float:
    return 5.6 * len(style.shortened(node))
