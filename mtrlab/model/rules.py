"""Definition 1: what may happen in one slot.

R1   A node may send on any of its outgoing links at once.
R2   A node may receive on any of its incoming links at once.
R3   A node may not send and receive at once.
R1'  (2P only) A node that sends does so on all of its outgoing links.
"""

from collections.abc import Collection, Iterable

from mtrlab.model.elements import Link, Matching, Node, as_link, by_label
from mtrlab.model.network import Network


def senders(links: Iterable[Link]) -> set[Node]:
    """The nodes that send on any of these links."""
    return {tail for tail, _ in links}


def receivers(links: Iterable[Link]) -> set[Node]:
    """The nodes that receive on any of these links."""
    return {head for _, head in links}


def ends(links: Iterable[Link]) -> set[Node]:
    """The nodes at either end of these links."""
    return {node for link in links for node in link}


def clashes(links: Collection[Link]) -> set[Node]:
    """The nodes that break R3."""
    return senders(links) & receivers(links)


def conflict(a: Link, b: Link) -> bool:
    """Two links conflict when one starts where the other ends."""
    return a[0] == b[1] or a[1] == b[0]


def cut(net: Network, sending: Collection[Node]) -> Matching:
    """Every link from these nodes to the others. It is always a matching."""
    return frozenset(link for link in net.links if link[0] in sending and link[1] not in sending)


def broken_rules(
    net: Network, links: Iterable[Link], two_phase: bool = False
) -> dict[str, list[Node]]:
    """Each rule that these active links break, with the nodes that break it.

    R1 and R2 break only on a link that the network lacks. `two_phase` checks R1' too.

    >>> broken_rules(Network({(1, 2): 1, (2, 3): 1}), [(1, 2), (2, 3)])
    {'R3': [2]}
    """
    active = {as_link(link) for link in links}
    missing = {link for link in active if link not in net.demands}
    culprits = {"R1": senders(missing), "R2": receivers(missing), "R3": clashes(active)}
    if two_phase:
        culprits["R1'"] = senders(active) & senders(set(net.links) - active)
    return {rule: sorted(nodes, key=by_label) for rule, nodes in culprits.items() if nodes}


def is_matching(net: Network, links: Iterable[Link]) -> bool:
    """Definitions 2 and 4: may these links be active together?

    >>> net = Network({(1, 2): 1, (2, 3): 1, (3, 2): 1})
    >>> is_matching(net, [(1, 2), (3, 2)]), is_matching(net, [(1, 2), (2, 3)])
    (True, False)
    """
    return not broken_rules(net, links)


def addable(net: Network, matching: Collection[Link]) -> list[Link]:
    """The links that could join the matching, each taken alone."""
    sending = senders(matching)
    receiving = receivers(matching)
    return [
        (tail, head)
        for tail, head in net.links
        if tail not in receiving and head not in sending and (tail, head) not in matching
    ]


def is_maximal(net: Network, links: Iterable[Link]) -> bool:
    """Definitions 3 and 5: is this a matching that no further link can join?

    >>> net = Network({(1, 2): 1, (2, 3): 1, (3, 2): 1})
    >>> is_maximal(net, [(1, 2)]), is_maximal(net, [(1, 2), (3, 2)])
    (False, True)
    """
    active = {as_link(link) for link in links}
    return is_matching(net, active) and not addable(net, active)
