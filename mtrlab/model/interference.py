"""Conflicts beyond R3, such as beams that overlap. The paper's model has none."""

import math
from collections import defaultdict
from collections.abc import Iterable, Mapping
from itertools import combinations
from types import MappingProxyType

from mtrlab.errors import MtrError
from mtrlab.model.elements import Link, Node, as_link
from mtrlab.model.network import Network, as_network
from mtrlab.model.rules import conflict
from mtrlab.validation import is_number

Pair = tuple[Link, Link]
Conflicts = Iterable[Pair]  # as a caller gives them
Rivals = Mapping[Link, list[Link]]  # for a link, those that it conflicts with although R3 allows it
NO_RIVALS: Rivals = MappingProxyType({})


def close_beams(net: Network, degrees: float = 30) -> list[Pair]:
    """The pairs of links that leave one node, or enter one node, less than `degrees` apart.

    Give them to `solve` as `conflicts=`. The nodes' positions are taken as points on a flat map.

    >>> places = {"hill": (0, 0), "east": (10, 0), "mill": (10, 2)}
    >>> net = Network({("hill", "east"): 1, ("hill", "mill"): 1}, positions=places)
    >>> close_beams(net, degrees=30)
    [(('hill', 'east'), ('hill', 'mill'))]
    >>> close_beams(net, degrees=10)
    []
    """
    if not is_number(degrees) or not 0 <= degrees <= 180:
        raise MtrError(f"degrees must be a number from 0 to 180, not {degrees!r}.")
    leaving: dict[Node, list[Link]] = defaultdict(list)
    entering: dict[Node, list[Link]] = defaultdict(list)
    for link in as_network(net).links:
        _check_direction(net, link)
        tail, head = link
        leaving[tail].append(link)
        entering[head].append(link)
    pairs = []
    for links in *leaving.values(), *entering.values():
        pairs += [(a, b) for a, b in combinations(links, 2) if angle(net, a, b) < degrees]
    return pairs


def angle(net: Network, a: Link, b: Link) -> float:
    """The angle between the directions of two links, from 0 to 180 degrees."""
    bearings = []
    for tail, head in a, b:
        (x0, y0), (x1, y1) = net.positions[tail], net.positions[head]
        bearings.append(math.degrees(math.atan2(y1 - y0, x1 - x0)))
    one_way_round = abs(bearings[0] - bearings[1])
    return round(min(one_way_round, 360 - one_way_round), 9)  # so a right angle is exactly 90


def _check_direction(net: Network, link: Link) -> None:
    for node in link:
        if node not in net.positions:
            raise MtrError(
                f"Node {node!r} has no position, so the direction of its beams is not known. "
                f"Give the network positions={{node: (x, y), …}}."
            )
    tail, head = link
    if net.positions[tail] == net.positions[head]:
        raise MtrError(
            f"Nodes {tail!r} and {head!r} have the same position, so their link has no direction."
        )


def as_rivals(net: Network, conflicts: Conflicts) -> Rivals:
    """Check the pairs against the network. Repeats, and pairs that R3 forbids, add nothing."""
    if isinstance(conflicts, str) or not isinstance(conflicts, Iterable):
        raise MtrError(
            f"conflicts must be a list of pairs of links, such as [((1, 2), (1, 3))] or "
            f"close_beams(net), not {conflicts!r}."
        )
    rivals: dict[Link, list[Link]] = {}
    for number, pair in enumerate(conflicts, 1):
        a, b = _as_pair(net, pair, f"Pair {number} of conflicts")
        if not conflict(a, b) and b not in rivals.get(a, ()):
            rivals.setdefault(a, []).append(b)
            rivals.setdefault(b, []).append(a)
    return rivals


def pairs_among(links: Iterable[Link], rivals: Rivals) -> list[Pair]:
    """The pairs of rivals that are both among these links, in the links' order."""
    seen = set()
    pairs = []
    for link in links:
        pairs += [(other, link) for other in rivals.get(link, ()) if other in seen]
        seen.add(link)
    return pairs


def _as_pair(net: Network, pair: Pair, place: str) -> Pair:
    try:
        a, b = map(as_link, pair)
    except (TypeError, ValueError):
        raise MtrError(
            f"{place} must be two links, as in ((1, 2), (1, 3)), not {pair!r}."
        ) from None
    for link in a, b:
        if link not in net.demands:
            raise MtrError(f"{place} has the link {link!r}, which is not in the network.")
    if a == b:
        raise MtrError(f"{place} has the link {a!r} twice. A link cannot conflict with itself.")
    return a, b
