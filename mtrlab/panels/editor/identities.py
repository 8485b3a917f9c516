"""How the browser refers to the nodes and links that are being edited."""

from mtrlab.model.elements import Link, Node
from mtrlab.model.network import Network


class Identities:
    """A node keeps its id when it is renamed.

    So a field on its links keeps the focus, and a gesture made before the kernel has answered the
    renaming still finds the node.
    """

    def __init__(self) -> None:
        self._ids: dict[Node, str] = {}

    def follow(self, net: Network) -> None:
        """Call it with each network in turn. One node going as another comes is a renaming."""
        nodes = set(net.nodes)
        gone = [node for node in self._ids if node not in nodes]
        new = [node for node in net.nodes if node not in self._ids]
        freed = [self._ids.pop(node) for node in gone]
        if len(gone) == len(new) == 1:
            self._ids[new[0]] = freed[0]
            return
        taken = set(self._ids.values())
        for node in new:
            node_id = repr(node)
            while node_id in taken:  # by a node that had this name once
                node_id += "+"
            self._ids[node] = node_id

    def of_node(self, node: Node) -> str:
        """The id of a node in the last network followed."""
        return self._ids[node]

    def of_link(self, link: Link) -> str:
        """The id of a link, made from those of its ends."""
        tail, head = link
        return f"({self._ids[tail]}, {self._ids[head]})"
