"""JSON from other tools: networkx's node-link form, NetJSON, and Freifunk's meshviewer."""

import json
from collections.abc import Iterator
from typing import Any

from mtrlab.errors import MtrError
from mtrlab.files import limits
from mtrlab.files.builder import Builder, position, quoted
from mtrlab.files.vocabulary import DEMAND, plain


def parse_json(text: str) -> dict[str, Any]:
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


def records(document: dict[str, Any], key: str) -> Iterator[tuple[str, dict[str, Any]]]:
    """The nodes or the links, each with its place."""
    items = document.get(key)
    if not isinstance(items, list):
        raise MtrError(f'The JSON has no list called "{key}".')
    limits.check(len(items), "nodes" if key == "nodes" else "links")
    for k, item in enumerate(items, 1):
        if not isinstance(item, dict):
            raise MtrError(f'Item {k} of "{key}" must be an object, not {quoted(item)}.')
        yield f"{key[:-1]} {k}", item


def read_json_graph(document: dict[str, Any], builder: Builder) -> None:
    document = _flat(document)
    if str(document.get("type")).lower() == "networkcollection":
        raise MtrError("This NetJSON is a NetworkCollection. Save one NetworkGraph from it.")
    netjson = str(document.get("type")).lower() == "networkgraph"
    nodes = [(place, _flat(node)) for place, node in records(document, "nodes")]
    meshviewer = any("nodeid" in node and "id" not in node for _, node in nodes)
    numbered = not any("id" in node or "nodeid" in node for _, node in nodes)  # as D3 writes
    builder.name = str(document.get("label") or _flat(document.get("graph")).get("name") or "")
    for k, (place, node) in enumerate(nodes):
        key = k if numbered else node.get("nodeid" if meshviewer else "id")
        label = "hostname" if meshviewer else "label" if netjson else "name" if numbered else ""
        builder.node(place, key, node.get(label), position(node))

    directed = str(document.get("directed")).lower() in ("true", "1")
    for place, record in records(document, "edges" if "edges" in document else "links"):
        link = _flat(record)
        if meshviewer and str(link.get("type", "wifi")).strip().lower() != "wifi":
            link["type"] = "cable"
        if meshviewer or netjson:  # a weight here is a routing metric
            link = {("cost" if x in DEMAND and x != "demand" else x): v for x, v in link.items()}
        builder.link(place, (link.get("source"), link.get("target")), link, directed)


def _flat(item: Any) -> dict[str, Any]:
    """With plain names, and with NetJSON's properties and a location beside the rest."""
    if not isinstance(item, dict):
        return {}
    own = {plain(key): value for key, value in item.items()}
    return _flat(own.get("properties")) | _flat(own.get("location")) | own
