"""The small types that a network is made of, and the checks that admit them."""

import math
from decimal import Decimal
from numbers import Integral, Real
from typing import Any

from mtrlab.model.errors import MtrError

Node = int | str
Link = tuple[Node, Node]  # (tail, head): the tail sends and the head receives
Matching = frozenset[Link]
Point = tuple[float, float]

MAX_DEMAND = 10**9  # beyond this a solver in floating point cannot tell single slots apart


def as_node(label: Any, place: str) -> Node:
    if isinstance(label, str) and label.strip():
        return str(label)
    if isinstance(label, Integral) and not isinstance(label, bool):
        return int(label)
    raise MtrError(f"{place}: a node's label is an integer or some text, not {label!r}.")


def as_link(pair: Any) -> Link:
    if not isinstance(pair, tuple | list) or len(pair) != 2:
        raise MtrError(f"A link is a pair (tail, head), not {pair!r}.")
    tail, head = pair
    if type(tail) is not int or type(head) is not int:
        tail, head = (as_node(end, f"Link {pair!r}") for end in pair)
    if tail == head:
        raise MtrError(f"Link {(tail, head)!r} is a self-loop: a node cannot send to itself.")
    return tail, head


def as_demand(value: Any, link: Link) -> float:
    if type(value) is int and 0 <= value <= MAX_DEMAND:
        return value
    if not is_number(value):
        problem = f"must be a number, not {value!r}"
    elif value < 0:
        problem = f"must be 0 or more, not {value}"
    elif value > MAX_DEMAND:
        problem = f"is above the limit of {MAX_DEMAND:,}; use a larger unit"
    else:
        return int(value) if value == int(value) else float(value)
    raise MtrError(f"The demand of link {link!r} {problem}.")


def as_point(value: Any, node: Node) -> Point:
    try:
        x, y = value
        if is_number(x) and is_number(y) and math.isfinite(x) and math.isfinite(y):
            return float(x), float(y)
    except (TypeError, ValueError, OverflowError):
        pass
    raise MtrError(f"The position of node {node!r} must be two finite numbers, not {value!r}.")


def as_count(value: Any, argument: str, least: int = 0) -> int:
    if not isinstance(value, Integral) or isinstance(value, bool) or int(value) < least:
        raise MtrError(f"{argument} must be a whole number, {least} or more, not {value!r}.")
    return int(value)


def as_seconds(value: Any) -> float:
    if not is_number(value) or value < 0:
        raise MtrError(f"time_limit must be a number of seconds, 0 or more, not {value!r}.")
    return float(min(value, 10**9))


def is_number(value: Any) -> bool:
    """True of any real number but NaN. A bool is more likely a slip than a number."""
    return isinstance(value, Real | Decimal) and not isinstance(value, bool) and value == value
