"""What each gesture at the editor's drawing means. editor.js names them."""

from typing import TypedDict

from mtrlab.errors import MtrError
from mtrlab.files.labels import INTEGER
from mtrlab.model import edits
from mtrlab.model.elements import Link, Node, Point, reverse
from mtrlab.model.network import Network
from mtrlab.panels.editor.sheet import MAX_LINKS, MAX_NODES, Sheet, is_editable
from mtrlab.text import typed


class Details(TypedDict, total=False):
    """What the browser may send with a gesture. Nodes and links go by their ids."""

    node: str
    to: str  # the node to link to
    link: str
    both: bool  # the reverse link too
    at: Point
    by: Point
    text: str


def network_after(sheet: Sheet, do: str, details: Details) -> Network:
    """The network after a gesture. One at a node or a link that has since gone changes nothing."""
    nodes = {sheet.ids.of_node(node): node for node in sheet.net.nodes}
    links = {sheet.ids.of_link(link): link for link in sheet.net.links}
    net = sheet.net
    if do == "add_node":
        at = sheet.position_of(sheet.free_spot())
        net = edits.with_node_at(net, edits.unused_label(net), at)
    elif do == "link":
        if details["node"] in nodes and details["to"] in nodes:
            net = _linked(net, (nodes[details["node"]], nodes[details["to"]]), details["both"])
    elif details.get("node") in nodes:
        net = _after_node_gesture(sheet, nodes[details["node"]], do, details)
    elif details.get("link") in links:
        net = _after_link_gesture(net, links[details["link"]], do, details)
    if not is_editable(net):
        raise MtrError(f"The editor holds up to {MAX_NODES} nodes and {MAX_LINKS} links.")
    return net


def _after_node_gesture(sheet: Sheet, node: Node, do: str, details: Details) -> Network:
    if do == "delete_node":
        return edits.without_node(sheet.net, node)
    if do == "rename":
        name = details["text"].strip()
        return edits.renamed(sheet.net, node, int(name) if INTEGER.fullmatch(name) else name)
    if do == "move":
        x, y = sheet.geometry.at[node]
        dx, dy = details["by"]
        return edits.with_node_at(sheet.net, node, sheet.position_of((x + dx, y + dy)))
    assert do == "drop"
    return edits.with_node_at(sheet.net, node, sheet.position_of(details["at"]))


def _after_link_gesture(net: Network, link: Link, do: str, details: Details) -> Network:
    if do == "demand":
        return net.with_demands({link: typed.demand(details["text"], link)})
    assert do == "delete_link"
    return net.without_links(x for x in _ways(link, details["both"]) if x in net.links)


def _linked(net: Network, link: Link, both: bool) -> Network:
    linked = edits.with_links(net, _ways(link, both))
    if linked == net:
        raise MtrError(f"Node {link[0]} is already linked to node {link[1]}.")
    return linked


def _ways(link: Link, both: bool) -> list[Link]:
    return [link, reverse(link)] if both else [link]
