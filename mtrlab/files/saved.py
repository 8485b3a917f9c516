"""mtrlab's own JSON, which restores a network exactly. Every version must stay readable."""

import json
from typing import Any

from mtrlab.errors import MtrError
from mtrlab.files.builder import quoted
from mtrlab.files.json_graphs import records
from mtrlab.model.elements import Link, as_demand, as_link, as_node
from mtrlab.model.network import Network

FORMAT, VERSION = "mtrlab", 1


def to_json(net: Network) -> bytes:
    """One node or link on a line. It is also node-link JSON, so networkx can read it."""
    nodes = [
        {"id": node} | ({"pos": net.positions[node]} if node in net.positions else {})
        for node in net.nodes
    ]
    links = [{"source": a, "target": b, "demand": d} for (a, b), d in net.demands.items()]
    head = {"format": FORMAT, "version": VERSION, "name": net.name}
    parts = [json.dumps(head | {"directed": True, "multigraph": False})[1:-1]]
    for key, items in ("nodes", nodes), ("links", links):
        parts.append(f'"{key}": [' + ",".join(f"\n  {json.dumps(x)}" for x in items) + "\n ]")
    return ("{" + ",\n ".join(parts) + "}\n").encode()


def from_json(document: dict[str, Any]) -> Network:
    version = document.get("version")
    if type(version) is not int or not 1 <= version <= VERSION:
        raise MtrError(
            f"The file has format version {quoted(version)}, and this mtrlab reads up to "
            f"{VERSION}. A later version needs a later mtrlab."
        )
    nodes = [(as_node(x.get("id"), place), x.get("pos")) for place, x in records(document, "nodes")]
    known, demands = dict(nodes), dict[Link, float]()
    for place, record in records(document, "links"):
        try:
            link = as_link((record.get("source"), record.get("target")))
            if link in demands or not known.keys() >= set(link):
                raise MtrError(f"{link!r} is repeated, or names a node that is not listed.")
            demands[link] = as_demand(record.get("demand"), link)
        except MtrError as error:
            raise MtrError(f"{place.capitalize()}: {error}") from None
    positions = {node: at for node, at in nodes if at is not None}
    return Network(demands, [node for node, _ in nodes], positions, document.get("name", ""))
