"""What to call links, sets of nodes and methods. Sets are listed in the network's own order."""

import csv
import re
from collections.abc import Collection, Iterable
from difflib import get_close_matches

from mtrlab import words
from mtrlab.errors import MtrError
from mtrlab.model.elements import Link, Node
from mtrlab.model.network import Network


def arrow(link: Link) -> str:
    """A link, as in 1→2."""
    return f"{link[0]}→{link[1]}"


def link_list(net: Network, links: Collection[Link], most: int = 8) -> str:
    """Some links, as in "1→2 and 3→2"."""
    return words.listed((arrow(link) for link in net.links if link in links), most)


def any_link_of(links: Iterable[Link]) -> str:
    """Links that could each be chosen, though perhaps not together, as in "1→2 or 2→3"."""
    return words.listed(map(arrow, links), joint="or")


def node_list(net: Network, nodes: Collection[Node], most: int = 8) -> str:
    """Some nodes, as in "1, 2 and 4"."""
    return words.listed((node for node in net.nodes if node in nodes), most)


def node_set(net: Network, nodes: Collection[Node]) -> str:
    """Some nodes as a set, as in {1, 4}."""
    return "{" + ", ".join(str(node) for node in net.nodes if node in nodes) + "}"


def nodes_called(net: Network, names: Iterable[str], place: str) -> list[Node]:
    """The nodes whose names were typed. `place` starts the error message."""
    by_name = {str(node): node for node in net.nodes}
    nodes = []
    for name in names:
        if name not in by_name:
            nearest = get_close_matches(name, by_name, 3)
            hint = f" Did you mean {' or '.join(map(repr, nearest))}?" if nearest else ""
            raise MtrError(f"{place}: the network has no node {name!r}.{hint}")
        nodes.append(by_name[name])
    return nodes


def nodes_listed(net: Network, entries: Iterable[str], place: str) -> list[Node]:
    """As `nodes_called`, but an entry may be several names, with commas or spaces between."""
    known = set(map(str, net.nodes))
    names: list[str] = []
    for entry in entries:
        parts = re.findall(r"[^,\s]+", entry)
        is_list = entry not in known and len(parts) > 0 and known.issuperset(parts)
        names += parts if is_list else [entry]
    return nodes_called(net, names, place)


def size(net: Network) -> str:
    """How large a network is, as in "4 nodes and 8 links"."""
    return f"{words.counted(len(net.nodes), 'node')} and {words.counted(len(net.links), 'link')}"


def method_label(name: str) -> str:
    """A method's name as the paper prints it."""
    if name in ("hwf", "mdf", "2p"):
        return name.upper()
    return name


def as_typed(nodes: Iterable[Node]) -> str:
    """Names with commas between them. One that holds a comma is in quotes."""
    names = []
    for name in map(str, nodes):
        needs_quotes = "," in name or '"' in name
        names.append('"{}"'.format(name.replace('"', '""')) if needs_quotes else name)
    return ", ".join(names)


def typed_names(text: str) -> list[str]:
    """The names in a list that `as_typed` wrote, or that a reader typed."""
    [names] = csv.reader([text.strip()], skipinitialspace=True)
    return [name.strip() for name in names if name.strip()]
