"""Values as they read in a sentence. All of it is plain text; whoever shows it escapes it."""

from collections.abc import Collection, Iterable

from mtrlab.model.network import Network
from mtrlab.model.values import Link, Node


def number(value: float) -> str:
    """
    >>> number(1200.0), number(2.5), number(1 / 3), number(1234567.5)
    ('1,200', '2.5', '0.3333', '1,234,567.5')
    """
    if 0 < abs(value) < 1:
        return f"{float(value):.4g}"
    return f"{float(value):,.3f}".rstrip("0").rstrip(".")


def counted(amount: float, noun: str) -> str:
    return f"{number(amount)} {noun}{'' if amount == 1 else 's'}"


def slots(amount: float) -> str:
    return counted(amount, "slot")


def size(net: Network) -> str:
    return f"{counted(len(net.nodes), 'node')} and {counted(len(net.links), 'link')}"


def arrow(link: Link) -> str:
    return f"{link[0]}→{link[1]}"


def listed(items: Iterable[object], most: int = 8) -> str:
    """
    >>> listed([1, 2, 3]), listed(range(9), most=2), listed([])
    ('1, 2 and 3', '0, 1 and 7 more', 'none')
    """
    names = [str(item) for item in items]
    if len(names) > most + 1:
        names[most:] = [f"{len(names) - most:,} more"]
    return " and ".join(filter(None, [", ".join(names[:-1]), *names[-1:]])) or "none"


def link_list(net: Network, links: Collection[Link], most: int = 8) -> str:
    return listed((arrow(link) for link in net.links if link in links), most)


def node_list(net: Network, nodes: Collection[Node], most: int = 8) -> str:
    return listed((node for node in net.nodes if node in nodes), most)


def node_set(net: Network, nodes: Collection[Node]) -> str:
    return "{" + ", ".join(str(node) for node in net.nodes if node in nodes) + "}"


def subscript(k: int) -> str:
    return str(k).translate(str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉"))


def superscript(k: int) -> str:
    return f"({k})".translate(str.maketrans("(0123456789)", "⁽⁰¹²³⁴⁵⁶⁷⁸⁹⁾"))
