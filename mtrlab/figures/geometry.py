"""Where the parts of a network's picture go, in pixels with y upwards."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from mtrlab.figures.labels import clear_spots, half_width, name_spots, spots_along
from mtrlab.figures.layout import positions
from mtrlab.figures.routes import routes
from mtrlab.figures.style import Box
from mtrlab.model.elements import Link, Node, Point
from mtrlab.model.network import Network

ROOM = np.array([520, 380])  # the most that the nodes' centres may span
SPACING = 130  # between the closest nodes, where there is room
SPARSE = 2.3  # links for each node; any more tend to cross, and need wider spacing
MARGIN = 14  # round a node, for its ring
MAX_LABELLED = 60  # links; beyond this their labels would hide the network
MAX_COMPARED_IN_PAIRS = 200  # nodes; up to here that is quick, and saves importing SciPy

# The nodes shrink as a picture gets crowded, so their radius says how much else fits.
FULL_RADIUS = 19
RADIUS_FOR_DEMANDS = 11  # from here up, every link shows its demand
RADIUS_FOR_NAMES = 9  # from here up, the nodes are named
TINY_RADIUS = 6  # from here down, links are bare straight lines
LEAST_RADIUS = 2


class Geometry(NamedTuple):
    """What depends on the network alone, so that a click need not work it out again."""

    scale: float  # pixels = (position - origin) * scale
    origin: Point
    radius: float
    at: dict[Node, Point]
    name_at: dict[Node, Point]
    paths: dict[Link, list[Point]]
    label_at: dict[Link, Point]
    box: Box


def is_roomy(net: Network) -> bool:
    """Is there room to write each demand on its link?"""
    return len(net.links) <= MAX_LABELLED and geometry_of(net).radius >= RADIUS_FOR_DEMANDS


def has_some_room(net: Network) -> bool:
    """Is there room for the demands of a few links?"""
    return len(net.links) <= MAX_LABELLED and geometry_of(net).radius > TINY_RADIUS


def is_flat(net: Network) -> bool:
    """Is its picture more than twice as wide as it is high?"""
    left, right, bottom, top = geometry_of(net).box
    return right - left > 2 * (top - bottom)


@lru_cache(maxsize=8)
def geometry_of(net: Network) -> Geometry:
    """The network at a scale that spaces its nodes well, or else at the largest that fits."""
    points = np.array(list(positions(net).values()) or [(0, 0)], dtype=float)
    gap = _typical_gap(points)
    spacing = SPACING * max(1, len(net.links) / len(points) / SPARSE)
    span = np.ptp(points, axis=0)
    scales_that_fit = ROOM[span > 0] / span[span > 0]
    scale = float(min([spacing / gap, *scales_that_fit]))
    # A node takes under a quarter of the way to its nearest, which leaves room for a label.
    radius = float(np.clip(gap * scale / 4.5, LEAST_RADIUS, FULL_RADIUS))
    left, bottom = points.min(axis=0).tolist()
    return geometry_to_scale(net, scale, (left, bottom), radius)


def geometry_to_scale(net: Network, scale: float, origin: Point, radius: float) -> Geometry:
    """The network at a given scale, so that an edit need not move the rest of the picture."""
    points = np.array(list(positions(net).values()) or [origin], dtype=float)
    pixels = ((points - origin) * scale).round(1)
    centres = [(x, y) for x, y in pixels.tolist()]
    at = dict(zip(net.nodes, centres, strict=False))  # with no nodes, one centre is left over
    paths = _paths(net, at, radius)

    name_at = {}
    if radius >= RADIUS_FOR_NAMES:
        name_at = name_spots(at, net.links, radius)
    if len(paths) <= MAX_LABELLED:
        label_at = clear_spots(paths, centres, radius)
    else:
        label_at = {link: spots_along(path)[0] for link, path in paths.items()}
    bends = [point for path in paths.values() for point in path[1:-1]]
    box = _box(centres, name_at, bends, radius)
    return Geometry(scale, origin, radius, at, name_at, paths, label_at, box)


def _paths(net: Network, at: dict[Node, Point], radius: float) -> dict[Link, list[Point]]:
    if radius <= TINY_RADIUS:
        return {(tail, head): [at[tail], at[head]] for tail, head in net.links}
    return routes(at, net.links, radius)


def _box(
    centres: list[Point], name_at: dict[Node, Point], bends: list[Point], radius: float
) -> Box:
    """The smallest box that holds the nodes, their names, and the links that bend round them."""
    reach = radius + MARGIN
    corners = []
    for x, y in centres:
        corners += [(x - reach, y - reach), (x + reach, y + reach)]
    for node, (x, y) in name_at.items():
        corners += [(x - half_width(node), y - 12), (x + half_width(node), y + 12)]
    if bends:
        corners += [np.min(bends, axis=0) - MARGIN, np.max(bends, axis=0) + MARGIN]
    left, bottom = np.min(corners, axis=0)
    right, top = np.max(corners, axis=0)
    return float(left), float(right), float(bottom), float(top)


def _typical_gap(points: np.ndarray) -> float:
    """How far a node is from its nearest: near the median, so one close pair does not count."""
    if len(points) < 2:
        return 1
    return float(np.quantile(_distances_to_nearest(points), 0.4)) or 1


def _distances_to_nearest(points: np.ndarray) -> np.ndarray:
    if len(points) > MAX_COMPARED_IN_PAIRS:
        from scipy.spatial import KDTree

        distances, _ = KDTree(points).query(points, 2)
        return distances[:, 1]  # column 0 is each point's distance to itself
    x, y = points.T
    squares = np.subtract.outer(x, x) ** 2 + np.subtract.outer(y, y) ** 2
    np.fill_diagonal(squares, np.inf)
    return np.sqrt(squares.min(axis=1))
