"""JSON from other tools: node-link forms, NetJSON, Freifunk's meshviewer, or a list of links."""

import json
from collections.abc import Iterator

from mtrlab.errors import MtrError
from mtrlab.files import limits
from mtrlab.files.builder import Builder, Unchecked, position
from mtrlab.files.choices import NO_DEMAND, Choices
from mtrlab.files.labels import clean, quoted
from mtrlab.files.vocabulary import DEMAND, SOURCE, TARGET, bare, plain, under_plain_names

JsonObject = dict[str, Unchecked]

ID_KEYS = "id", "nodeid", "key"
NOT_BUILT = "planned", "potential", "dead", "inactive"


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
    links = [(place, _flat(link)) for place, link in records(document, key)]
    ends = [_ends(link, builder.choices) for _, link in links]
    is_meshviewer = any("nodeid" in node and "id" not in node for _, node in nodes)
    label_key = "hostname" if is_meshviewer else "label" if kind == "networkgraph" else ""
    _add_nodes(nodes, label_key, all(isinstance(tail, str) for tail, _ in ends), builder)

    if label_key:
        links = [(place, _with_weights_as_cost(link)) for place, link in links]
    directed = _is_directed(document, [link for _, link in links], ends, builder)
    for (place, link), pair in zip(links, ends, strict=True):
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
    renamed = {}
    for name, value in link.items():
        if name in DEMAND and name != "demand":
            name = "cost"
        renamed[name] = value
    return renamed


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
