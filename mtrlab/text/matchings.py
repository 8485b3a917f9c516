"""Sentences about one slot: whether some links are a matching, and where it comes from."""

from collections.abc import Collection

from mtrlab import examples, words
from mtrlab.model.elements import Link, Matching, Node
from mtrlab.model.independent_sets import links_among
from mtrlab.model.matchings import transpose
from mtrlab.model.network import Network
from mtrlab.model.rules import addable, clashes, receivers, senders
from mtrlab.text import naming
from mtrlab.text.sentence import Sentence

M_PRIME: Matching = frozenset({(1, 3), (2, 3), (5, 4)})  # on the paper's five nodes


def where_r3_breaks(net: Network, links: Collection[Link]) -> str:
    """For links that break R3: the first node that does, and on which links."""
    clashing = clashes(links)
    node, *others = (node for node in net.nodes if node in clashing)
    out = naming.link_list(net, {link for link in links if link[0] == node})
    into = naming.link_list(net, {link for link in links if link[1] == node})
    text = f"Node {node} would send on {out} while it receives on {into}, which breaks R3."
    if others:
        text += f" R3 also breaks at {words.listed(others)}."
    return text


def judge_links(net: Network, links: Collection[Link]) -> Sentence:
    """Is this a matching, and is it maximal?"""
    if clashes(links):
        return Sentence("Not a matching.", where_r3_breaks(net, links), "bad")
    size = words.counted(len(links), "link")
    more = addable(net, links)
    if more:
        room = f"It is not maximal: there is room for {naming.any_link_of(more)}."
        return Sentence(f"A matching of {size}.", room)
    if len(links) == len(net.links):
        why = "Every link is on."
    else:
        why = "Any other link would make some node send and receive at once."
    return Sentence(f"A maximal matching of {size}.", why, "good")


def name_in_paper(net: Network, links: Collection[Link]) -> str:
    """M′ or M′ᵀ, if these links are that matching on the paper's five nodes. Otherwise empty."""
    name = {M_PRIME: "M′", transpose(M_PRIME): "M′ᵀ"}.get(frozenset(links), "")
    if name and set(net.links) == set(examples.five_node().links):
        return name
    return ""


def how_induced(net: Network, matching: Matching, nodes: frozenset[Node]) -> str:
    """What the independent set does to induce the matching, as in "{1, 4} sends"."""
    verb = "sends" if senders(matching) <= nodes else "receives"
    return f"{naming.node_set(net, nodes)} {verb}"


def why_not_induced(net: Network, matching: Matching) -> str:
    """For a matching that is no part of an induced one.

    Senders with no link among them would be in a maximal independent set, and so would receivers.
    """
    a, b = links_among(net, senders(matching))[0]
    c, d = links_among(net, receivers(matching))[0]
    return f"senders {a} and {b} are neighbours and receivers {c} and {d} are neighbours"
