"""What the steps of several lessons draw or work out in the same way."""

from collections.abc import Collection, Sequence

from mtrlab.figures.gallery_figure import MOST_CARDS
from mtrlab.model.elements import Link, Matching
from mtrlab.model.independent_sets import inducers
from mtrlab.model.network import Network
from mtrlab.model.rules import addable, clashes
from mtrlab.steps import Gallery, Picture, Table, naming
from mtrlab.text.matchings import how_induced, name_in_paper

PICKING = ("sends", "receives", "idle", "clash")  # the legend where links are switched on and off


def uncrowded(net: Network) -> Picture:
    """If every demand is 1, the title says so in place of a crowd of labels."""
    if set(net.demands.values()) == {1}:
        return Picture(net, (), "Every link needs 1 slot", labels={})
    return Picture(net)


def roles_table(net: Network, links: Collection[Link]) -> Table:
    """What each node does while these links are on. A node that does both is marked."""
    rows = []
    for node in net.nodes:
        heads = {head for tail, head in links if tail == node}
        tails = {tail for tail, head in links if head == node}
        sends_to = naming.node_list(net, heads) if heads else ""
        receives_from = naming.node_list(net, tails) if tails else ""
        rows.append([node, sends_to, receives_from, "✗ both" if heads and tails else "✓"])
    return Table("What each node does", ("node", "sends to", "receives from", "R3"), rows)


def largest(choices: Collection[frozenset]) -> list[frozenset]:
    """The sets that have the most members."""
    most = max(map(len, choices))
    return [choice for choice in choices if len(choice) == most]


def why_not_full(net: Network, links: Collection[Link]) -> str:
    """Why these links are no maximal matching, in a few words. Empty if they are one."""
    if clashes(links):
        noun = "node" if len(clashes(links)) == 1 else "nodes"
        return f"R3 breaks at {noun} {naming.node_list(net, clashes(links))}."
    if addable(net, links):
        return f"There was room for {naming.arrow(addable(net, links)[0])}."
    return ""


def gallery_of_origins(net: Network, matchings: Sequence[Matching]) -> tuple[Gallery, str]:
    """Each matching with the set that induces it, and what to add to a sentence if some don't fit.

    Those that no set induces are numbered last, so the gallery keeps the end of the list.
    """
    induced = inducers(net)
    cards = []
    for links in matchings[-MOST_CARDS:]:
        if links in induced:
            cards.append((links, how_induced(net, links, induced[links]), False))
        else:
            cards.append((links, name_in_paper(net, links) or "not induced", True))
    note = f" The last {len(cards)} are drawn." if len(cards) < len(matchings) else ""
    return Gallery(net, cards), note


def if_rounded(net: Network) -> str:
    """What to add to a sentence that counts whole slots, since the picture shows the fractions."""
    if any(demand % 1 for demand in net.demands.values()):
        return " Demands are rounded up."
    return ""
