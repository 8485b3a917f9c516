"""The line and the head of one arrow, in pixels."""

import math

from mtrlab.model.elements import Point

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
