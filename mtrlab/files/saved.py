"""mtrlab's own JSON, which restores a network exactly. Every version must stay readable."""

import json
from collections.abc import Iterable

from mtrlab.errors import MtrError
from mtrlab.files.json_graphs import JsonObject, records
from mtrlab.files.labels import quoted
from mtrlab.model.elements import Link, Node, as_demand, as_link, as_node
from mtrlab.model.network import Network

FORMAT = "mtrlab"
VERSION = 1


def to_json(net: Network) -> bytes:
    """The file, with one node or link on a line. It is node-link JSON, so networkx can read it."""
    preamble = {
        "format": FORMAT,
        "version": VERSION,
        "name": net.name,
        "directed": True,
        "multigraph": False,
    }
    nodes = (_node_record(net, node) for node in net.nodes)
    links = (
        {"source": tail, "target": head, "demand": demand}
        for (tail, head), demand in net.demands.items()
    )
    parts = [
        json.dumps(preamble)[1:-1],  # without its braces
        f'"nodes": {_one_on_a_line(nodes)}',
        f'"links": {_one_on_a_line(links)}',
    ]
    return ("{" + ",\n ".join(parts) + "}\n").encode()


def _node_record(net: Network, node: Node) -> JsonObject:
    if node in net.positions:
        return {"id": node, "pos": net.positions[node]}
    return {"id": node}


def _one_on_a_line(items: Iterable[JsonObject]) -> str:
    return "[" + ",".join(f"\n  {json.dumps(item)}" for item in items) + "\n ]"


def from_json(document: JsonObject) -> Network:
    """The network that `to_json` saved. Nothing is guessed or mended, as it is in other formats."""
    check_version(document, VERSION)
    nodes = []
    positions = {}
    for place, record in records(document, "nodes"):
        node = as_node(record.get("id"), place)
        nodes.append(node)
        if record.get("pos") is not None:
            positions[node] = record["pos"]
    return Network(_demands(document, set(nodes)), nodes, positions, document.get("name", ""))


def check_version(document: JsonObject, latest: int) -> None:
    """Refuse a file whose format is not one of the versions from 1 to `latest`."""
    version = document.get("version")
    if type(version) is not int or version < 1:
        raise MtrError(
            f'The file\'s "version" must be a whole number from 1, with no quotes or decimal '
            f'point, as in "version": {latest}.'
        )
    if version > latest:
        raise MtrError(
            f"The file has format version {quoted(version)}, and this mtrlab reads up to "
            f"{latest}. A later version needs a later mtrlab."
        )


def _demands(document: JsonObject, nodes: set[Node]) -> dict[Link, float]:
    demands: dict[Link, float] = {}
    for place, record in records(document, "links"):
        try:
            link = as_link((record.get("source"), record.get("target")))
            if link in demands or not nodes.issuperset(link):
                raise MtrError(f"{link!r} is repeated, or names a node that is not listed.")
            demands[link] = as_demand(record.get("demand"), link)
        except MtrError as error:
            raise MtrError(f"{place.capitalize()}: {error}") from None
    return demands
