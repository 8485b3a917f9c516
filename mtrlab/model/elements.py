"""Nodes, links, demands and positions: the parts of a network, and the checks that admit them."""

import math
from collections.abc import Iterable
from numbers import Integral

from mtrlab.errors import MtrError
from mtrlab.validation import is_number

Node = int | str
Link = tuple[Node, Node]  # (tail, head): the tail sends and the head receives
Matching = frozenset[Link]
Point = tuple[float, float]

MAX_DEMAND = 10**9  # beyond this a solver in floating point cannot tell single slots apart


def reverse(link: Link) -> Link:
    """The link that runs the other way."""
    tail, head = link
    return head, tail


def by_label(node: Node) -> tuple[bool, Node]:
    """A sort key that copes with integers and text in one network."""
    return isinstance(node, str), node


def sorted_links(links: Iterable[Link]) -> list[Link]:
    """The links by tail and then by head, as the paper lists them."""
    return sorted(links, key=lambda link: [by_label(end) for end in link])


def as_node(label: object, place: str) -> Node:
    """The label as a plain int or str. `place` starts the error message."""
    if isinstance(label, str) and label.strip():
        return str(label)
    if isinstance(label, Integral) and not isinstance(label, bool):
        return int(label)
    raise MtrError(f"{place}: a node's label is an integer or some text, not {label!r}.")


def as_link(pair: object) -> Link:
    """The pair as a link between two different nodes."""
    if not isinstance(pair, tuple | list) or len(pair) != 2:
        raise MtrError(f"A link is a pair (tail, head), not {pair!r}.")
    tail, head = pair
    if type(tail) is not int or type(head) is not int:  # the usual case skips the slow checks
        tail = as_node(tail, f"Link {pair!r}")
        head = as_node(head, f"Link {pair!r}")
    if tail == head:
        raise MtrError(f"Link {(tail, head)!r} is a self-loop: a node cannot send to itself.")
    return tail, head


def as_demand(value: object, link: Link | str) -> float:
    """The value as a demand: an int if it is whole, and otherwise a float.

    `link` is named in the error. It is text for a reader who did not write it in Python.
    """
    if type(value) is int and 0 <= value <= MAX_DEMAND:
        return value
    if not is_number(value):
        problem = f"must be a number such as 3 or 2.5, not {value!r}"
    elif value < 0:
        problem = f"must be 0 or more, not {value}"
    elif value > MAX_DEMAND:
        problem = f"is above the limit of {MAX_DEMAND:,}; use a larger unit"
    elif value == int(value):
        return int(value)
    else:
        return float(value)
    raise MtrError(f"The demand of link {link} {problem}.")


def as_point(value: Iterable[object], node: Node) -> Point:
    """The value as this node's position."""
    try:
        x, y = value
        if is_number(x) and is_number(y) and math.isfinite(x) and math.isfinite(y):
            return float(x), float(y)
    except (TypeError, ValueError, OverflowError):
        pass
    raise MtrError(f"The position of node {node!r} must be two finite numbers, not {value!r}.")
