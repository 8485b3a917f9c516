"""Where the text of a network's picture goes: the links' demands and the nodes' names."""

import math
from collections.abc import Collection, Iterable

from mtrlab.figures import style
from mtrlab.figures.routes import is_straight
from mtrlab.model.elements import Link, Node, Point, reverse

# Where a label may go, with the best place first.
SHARES_OF_A_LINE = (0.48, 0.36, 0.6)
POINTS_OF_A_CURVE = (6, 5, 7, 4, 8, 3)
SIDES_OF_A_NODE = ((0, 1), (0, -1), (-1, 0), (1, 0))  # above, below, left, right

# In pixels.
CLEAR = 26  # labels this far apart do not touch, so farther is no better
LABEL_RADIUS = 10
HALF_A_LETTER = 5.6


def spots_along(path: list[Point]) -> list[Point]:
    """The places near the middle of an arrow where its label may go, with the best first."""
    if is_straight(path):
        (ax, ay), (bx, by) = path
        return [(ax + t * (bx - ax), ay + t * (by - ay)) for t in SHARES_OF_A_LINE]
    return [path[k] for k in POINTS_OF_A_CURVE]


def clear_spots(
    paths: dict[Link, list[Point]], centres: Collection[Point], radius: float
) -> dict[Link, Point]:
    """Each label goes near the middle of its arrow, unless a node or another label is there."""
    spots: dict[Link, Point] = {}

    def clearance(spot: Point) -> float:
        to_labels = [math.dist(spot, other) for other in spots.values()]
        to_nodes = [math.dist(spot, centre) - radius + LABEL_RADIUS for centre in centres]
        return min(CLEAR, *to_labels, *to_nodes)

    for link, path in paths.items():
        spots[link] = max(spots_along(path), key=clearance)
    return spots


def name_spots(at: dict[Node, Point], links: Iterable[Link], radius: float) -> dict[Node, Point]:
    """Names go in their nodes if all fit, and otherwise on the side farthest from the links."""
    letters_that_fit = 3 if radius > 16 else 2
    if all(len(str(node)) <= letters_that_fit for node in at):
        return at
    bearings = _bearings(at, links)
    spots = {}
    for node, (x, y) in at.items():
        dx, dy = _freest_side(bearings[node])
        spots[node] = x + dx * (radius + 15 + half_width(node)), y + dy * (radius + 21)
    return spots


def half_width(node: Node) -> float:
    """About how far the node's name reaches to each side of its centre."""
    return HALF_A_LETTER * len(style.shortened(node))


def _bearings(at: dict[Node, Point], links: Iterable[Link]) -> dict[Node, list[float]]:
    """The angles at which each node's links leave it."""
    bearings: dict[Node, list[float]] = {node: [] for node in at}
    for link in links:
        for node, other in link, reverse(link):
            x, y = at[node]
            other_x, other_y = at[other]
            bearings[node].append(math.atan2(other_y - y, other_x - x))
    return bearings


def _freest_side(bearings: list[float]) -> tuple[int, int]:
    def crowding(side: tuple[int, int]) -> float:
        dx, dy = side
        cosines = [dx * math.cos(angle) + dy * math.sin(angle) for angle in bearings]
        # A name to the left or right makes the picture wider, which counts against it.
        return max(cosines, default=0) + 0.6 * abs(dx)

    return min(SIDES_OF_A_NODE, key=crowding)
