"""GML, through networkx."""

import re
from typing import Any

from mtrlab.errors import MtrError
from mtrlab.files import limits
from mtrlab.files.builder import Builder, position
from mtrlab.files.vocabulary import plain

TEXT = re.compile(r'"[^"]*+"?|#.*')  # strings and comments
OPENING = re.compile(rf"{TEXT.pattern}|(\bgraph\s*+\[)")


def read_gml(text: str, builder: Builder) -> None:
    import networkx as nx

    limits.check_brackets(text, TEXT)
    bare = TEXT.sub("", text)
    for word, what in ("node", "nodes"), ("edge", "links"):
        limits.check(len(re.findall(rf"\b{word}\s*+\[", bare)), what)
    # Files seldom declare their parallel edges, or keep their labels distinct, as networkx asks.
    declared = OPENING.sub(lambda found: found[0] + (" multigraph 1 " if found[1] else ""), text)
    try:
        graph = nx.parse_gml(declared, label=None)
    except nx.NetworkXError as error:
        reason = str(error).splitlines()[0]
        reason = re.sub(r"at \((\d+), \d+\)$", r"in line \1", reason)
        reason = re.sub(r"#(\d+)", lambda k: str(int(k[1]) + 1), reason, count=1)
        raise MtrError(f"The GML is broken: {reason[:80]}{reason[80:][-40:]}.") from None
    except (AttributeError, IndexError, TypeError, ValueError):
        raise MtrError("The GML is broken: a node, an edge or a string is malformed.") from None
    builder.name = str(graph.name)
    for key, data in graph.nodes(data=True):
        values = _plain(data)
        at = position(values) or position(_plain(values.get("graphics")))
        builder.node(f"node {key}", key, values.get("label"), at)
    for tail, head, data in graph.edges(data=True):
        values = _plain(data)
        values.pop("linktype", None)  # the Topology Zoo's fibre is the network to be studied
        builder.link(f"the edge from {tail} to {head}", (tail, head), values, graph.is_directed())


def _plain(data: Any) -> dict[str, Any]:
    return {plain(key): value for key, value in data.items()} if isinstance(data, dict) else {}
