"""JSON from other tools: node-link forms, NetJSON, Freifunk's meshviewer, or a list of links."""

import json
from collections.abc import Iterator
from ipaddress import ip_network

from mtrlab import words
from mtrlab.errors import MtrError
from mtrlab.files import limits
from mtrlab.files.builder import Builder, Unchecked, position
from mtrlab.files.choices import NO_DEMAND, Choices
from mtrlab.files.labels import clean, quoted
from mtrlab.files.vocabulary import DEMAND, SOURCE, TARGET, bare, plain, under_plain_names

JsonObject = dict[str, Unchecked]

ID_KEYS = "id", "nodeid", "key"
NOT_BUILT = "planned", "potential", "dead", "inactive"
ANNOUNCED = "lan", "attached"  # the types of such nodes in OLSRv2's NetJSON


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
    if isinstance(document, list):
        return {"links": document}
    if not isinstance(document, dict):
        raise MtrError('The JSON must be a list of links, or an object with "nodes" and "links".')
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
    document |= _flat(document.get("elements"))  # Cytoscape's
    kind = str(document.get("type")).lower()
    if kind == "networkcollection":
        raise MtrError("This NetJSON is a NetworkCollection. Save one NetworkGraph from it.")
    builder.name = str(document.get("label") or _flat(document.get("graph")).get("name") or "")
    builder.note_demands_left_out(_flat(document.get("graph")) | document)

    nodes = _nodes(document)
    key = "edges" if "edges" in document else "links"
    if key not in document:
        raise MtrError(
            'The JSON has no list called "links" or "edges". If it is a routing daemon\'s dump, '
            "export it as NetJSON, or save its list of links alone."
        )
    links = [(place, _flat(link)) for place, link in records(document, key)]
    ends = [_ends(link, builder.choices) for _, link in links]
    if ends and all(pair == (None, None) for pair in ends):
        keys = words.listed(map(quoted, document[key][0]), 8)
        raise MtrError(
            f"{links[0][0].capitalize()} has no source and no target. It has {keys or 'no keys'}. "
            "Choose two of its keys with source= and target=."
        )
    subnets = _subnets(nodes, builder) if kind == "networkgraph" else set()
    nodes = [(place, node) for place, node in nodes if clean(node.get("id")) not in subnets]
    is_meshviewer = any("nodeid" in node and "id" not in node for _, node in nodes)
    label_key = "hostname" if is_meshviewer else "label" if kind == "networkgraph" else ""
    _add_nodes(nodes, label_key, all(isinstance(tail, str) for tail, _ in ends), builder)

    if label_key:
        links = [(place, _with_weights_as_cost(link)) for place, link in links]
    directed = _is_directed(document, [link for _, link in links], ends, builder)
    for (place, link), pair in zip(links, ends, strict=True):
        if not subnets.isdisjoint(map(clean, pair)):
            continue
        if is_meshviewer and str(link.get("type", "wifi")).strip().lower() != "wifi":
            link["type"] = "cable"
        status = str(link.get("status")).lower() if "source" not in link else ""  # NYC Mesh's
        if status in NOT_BUILT:
            builder.note("Links that are planned or out of use were left out", place)
        else:
            link.setdefault("medium", status)
            builder.edge(place, pair, link, directed, declare="nodes" not in document)


def _nodes(document: JsonObject) -> list[tuple[str, JsonObject]]:
    """A list of links needs none, and a node may be a bare name."""
    items = document.get("nodes", [])
    if isinstance(items, list):
        items = [{"id": item} if isinstance(item, str | int) else item for item in items]
    return [(place, _flat(node)) for place, node in records({"nodes": items}, "nodes")]


def _subnets(nodes: list[tuple[str, JsonObject]], builder: Builder) -> set[str]:
    """The ids of those NetJSON nodes that are only ranges of addresses, behind some router."""
    found = set()
    for place, node in nodes:
        node_id = clean(node.get("id"))
        if str(node.get("type")).lower() in ANNOUNCED or _is_range_of_addresses(node_id):
            builder.note("Announced subnets are no radios, and were left out", place)
            found.add(node_id)
    return found


def _is_range_of_addresses(text: str) -> bool:
    try:
        return "/" in text and ip_network(text).num_addresses > 1
    except ValueError:
        return False


def _add_nodes(
    nodes: list[tuple[str, JsonObject]], label_key: str, are_ends_text: bool, builder: Builder
) -> None:
    id_key = next((key for key in ID_KEYS if any(key in node for _, node in nodes)), "")
    if not id_key:
        label_key = "name"
        id_key = "name" if are_ends_text and all("name" in node for _, node in nodes) else ""
    for index, (place, node) in enumerate(nodes):
        node_id = node.get(id_key) if id_key else index  # D3 knows a node by its index
        if node_id is not None and clean(node_id) in builder.labels:
            builder.note("Nodes that are listed again were merged", place)
        else:
            builder.node(place, node_id, node.get(label_key), position(node))
        if not label_key and clean(node.get("name", node_id)) != clean(node_id):
            builder.note("Nodes go by their ids. To use their names, make those the ids", place)


def _ends(link: JsonObject, choices: Choices) -> tuple[Unchecked, Unchecked]:
    ends = []
    for choice, usual in (choices.source, SOURCE), (choices.target, TARGET):
        keys = usual if choice is None else (bare(str(choice)), plain(str(choice)))
        ends.append(next((link[key] for key in keys if key in link), None))
    return ends[0], ends[1]


def _is_directed(
    document: JsonObject,
    links: list[JsonObject],
    ends: list[tuple[Unchecked, Unchecked]],
    builder: Builder,
) -> bool:
    """If the file does not say, a bare list is read as a table is, and a graph as undirected.

    The exception is a graph that gives some pair of nodes a demand each way.
    """
    if "directed" in document:
        return str(document["directed"]).lower() in ("true", "1")
    with_demands = {
        (str(tail), str(head))
        for link, (tail, head) in zip(links, ends, strict=True)
        if tail != head and not link.keys().isdisjoint(DEMAND)
    }
    if "nodes" not in document:
        return bool(with_demands) or builder.choices.demand not in (None, NO_DEMAND)
    if any((head, tail) in with_demands for tail, head in with_demands):
        builder.note("Some pairs have a demand each way, so every link was read as directed.")
        return True
    return False


def _with_weights_as_cost(link: JsonObject) -> JsonObject:
    """On a mesh's map a weight is a routing metric, so only "demand" itself is a demand."""
    weights = set(DEMAND) - {"demand"}
    return {"cost" if name in weights else name: value for name, value in link.items()}


def _flat(item: object) -> JsonObject:
    """The object under plain names, with what tools keep one level down beside the rest."""
    if not isinstance(item, dict):
        return {}
    own = under_plain_names(item)
    inner: JsonObject = {}
    for key in "properties", "location", "data", "attributes":
        if key in own:
            inner |= _flat(own[key])
    return inner | own
