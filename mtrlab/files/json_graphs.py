"""JSON from other tools: networkx's node-link form, NetJSON, and Freifunk's meshviewer."""

import json
from collections.abc import Iterator

from mtrlab.errors import MtrError
from mtrlab.files import limits
from mtrlab.files.builder import Builder, Unchecked, position, quoted
from mtrlab.files.vocabulary import DEMAND, plain

JsonObject = dict[str, Unchecked]


def parse_json(text: str) -> JsonObject:
    """The object that the text holds, or an error that says where the text is broken."""
    limits.check_brackets(text)
    try:
        document = json.loads(text)
    except json.JSONDecodeError as error:
        place = f"line {error.lineno}, column {error.colno}"
        raise MtrError(f"The JSON is broken in {place}: {error.msg.removesuffix(' at')}.") from None
    except ValueError:
        raise MtrError("The JSON holds a number with thousands of digits.") from None
    if not isinstance(document, dict):
        raise MtrError('The JSON must be an object with "nodes" and "links".')
    return document


def records(document: JsonObject, key: str) -> Iterator[tuple[str, JsonObject]]:
    """The items of the list "nodes", "links" or "edges", each after its place, as in "node 3"."""
    items = document.get(key)
    if not isinstance(items, list):
        raise MtrError(f'The JSON has no list called "{key}".')
    limits.check(len(items), "nodes" if key == "nodes" else "links")
    singular = key.removesuffix("s")
    for number, item in enumerate(items, 1):
        if not isinstance(item, dict):
            raise MtrError(f'Item {number} of "{key}" must be an object, not {quoted(item)}.')
        yield f"{singular} {number}", item


def read_json_graph(document: JsonObject, builder: Builder) -> None:
    """Give the builder the nodes and links. What the document holds shows which tool wrote it."""
    document = _flat(document)
    kind = str(document.get("type")).lower()
    if kind == "networkcollection":
        raise MtrError("This NetJSON is a NetworkCollection. Save one NetworkGraph from it.")
    nodes = [(place, _flat(node)) for place, node in records(document, "nodes")]
    is_netjson = kind == "networkgraph"
    is_meshviewer = any("nodeid" in node and "id" not in node for _, node in nodes)

    builder.name = str(document.get("label") or _flat(document.get("graph")).get("name") or "")
    _add_nodes(nodes, builder, is_netjson, is_meshviewer)
    _add_links(document, builder, is_netjson, is_meshviewer)


def _add_nodes(
    nodes: list[tuple[str, JsonObject]], builder: Builder, is_netjson: bool, is_meshviewer: bool
) -> None:
    has_ids = any("id" in node or "nodeid" in node for _, node in nodes)
    id_key = "id"
    label_key = ""
    if is_meshviewer:
        id_key = "nodeid"
        label_key = "hostname"
    elif is_netjson:
        label_key = "label"
    elif not has_ids:
        label_key = "name"
    for index, (place, node) in enumerate(nodes):
        node_id = node.get(id_key) if has_ids else index  # D3 knows a node by its index
        builder.node(place, node_id, node.get(label_key), position(node))


def _add_links(
    document: JsonObject, builder: Builder, is_netjson: bool, is_meshviewer: bool
) -> None:
    directed = str(document.get("directed")).lower() in ("true", "1")
    key = "edges" if "edges" in document else "links"
    for place, record in records(document, key):
        link = _flat(record)
        if is_meshviewer and str(link.get("type", "wifi")).strip().lower() != "wifi":
            link["type"] = "cable"
        if is_meshviewer or is_netjson:
            link = _with_weights_as_cost(link)
        builder.link(place, (link.get("source"), link.get("target")), link, directed)


def _with_weights_as_cost(link: JsonObject) -> JsonObject:
    """On a mesh's map a weight is a routing metric, so only "demand" itself is a demand."""
    renamed = {}
    for name, value in link.items():
        if name in DEMAND and name != "demand":
            name = "cost"
        renamed[name] = value
    return renamed


def _flat(item: object) -> JsonObject:
    """The object under plain names, with NetJSON's properties and a location beside the rest."""
    if not isinstance(item, dict):
        return {}
    own = {plain(key): value for key, value in item.items()}
    return _flat(own.get("properties")) | _flat(own.get("location")) | own
