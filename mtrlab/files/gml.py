"""GML, through networkx."""

from __future__ import annotations

import re
from typing import TYPE_CHECKING

from mtrlab.errors import MtrError
from mtrlab.files import limits
from mtrlab.files.builder import Builder, Unchecked, position
from mtrlab.files.drawings import as_drawn
from mtrlab.files.vocabulary import under_plain_names

if TYPE_CHECKING:
    import networkx as nx  # slow to import, so each function that needs it imports it

STRING_OR_COMMENT = re.compile(r'"[^"]*+"?|#.*')
# Group 1 is the opening. Strings and comments match too, so that one inside them is passed over.
GRAPH_OPENING = re.compile(rf"{STRING_OR_COMMENT.pattern}|(\bgraph\s*+\[)")
# Group 1 is the 1 of igraph's 1e+05. Without a point, networkx would read 1 and then a key e.
NO_POINT = re.compile(rf"{STRING_OR_COMMENT.pattern}|(?<![\w.])([0-9]++)(?=[eE][-+]?[0-9]+\b)")
CREATOR = re.compile(r'\s*Creator\s+"([^"]*)')

# networkx's message can quote a line of any length. Its start says what, and its end says where.
REASON_START = 80
REASON_END = 40


def read_gml(text: str, builder: Builder) -> None:
    """Give the builder the nodes and edges of a GML file."""
    _check_size(text)
    graph = _parse(text)
    builder.name = str(graph.name)
    builder.note_demands_left_out(_attributes(graph.graph))
    found = CREATOR.match(text)
    creator = found[1].lower() if found else ""
    for node_id, data in graph.nodes(data=True):
        attributes = _attributes(data)
        at = position(attributes) or _drawn_at(_attributes(attributes.get("graphics")), creator)
        builder.node(
            f"node {node_id}", node_id, attributes.get("label", attributes.get("name")), at
        )
    for tail, head, data in graph.edges(data=True):
        attributes = _attributes(data)
        attributes.pop("linktype", None)  # the Topology Zoo's fibre is the network to be studied
        place = f"the edge from {tail} to {head}"
        label = attributes.get("label") if "gephi" not in creator else None
        as_drawn(attributes, label, _arrowheads(attributes.get("graphics"), creator), builder)
        builder.edge(place, (tail, head), attributes, graph.is_directed())


def _drawn_at(graphics: dict[str, object], creator: str) -> Unchecked:
    """In a drawing y runs downwards, except in Gephi's."""
    at = position(graphics)
    if isinstance(at, tuple) and isinstance(at[1], int | float) and "gephi" not in creator:
        return at[0], -at[1]
    return at


def _arrowheads(graphics: object, creator: str) -> tuple[bool, bool] | None:
    """At the source and at the target. yEd names only those that it draws."""
    drawn = _attributes(graphics)
    if "arrow" in drawn:
        return drawn["arrow"] in ("first", "both"), drawn["arrow"] in ("last", "both")
    if drawn and ("yfiles" in creator or "sourcearrow" in drawn or "targetarrow" in drawn):
        source, target = drawn.get("sourcearrow", "none"), drawn.get("targetarrow", "none")
        return source != "none", target != "none"
    return None


def _check_size(text: str) -> None:
    """Keep to the limits before networkx builds the whole graph."""
    limits.check_brackets(text, STRING_OR_COMMENT)
    bare = STRING_OR_COMMENT.sub("", text)
    limits.check(len(re.findall(r"\bnode\s*+\[", bare)), "nodes")
    links_per_edge = 1 if re.search(r"\bdirected\s++1", bare) else 2
    limits.check(links_per_edge * len(re.findall(r"\bedge\s*+\[", bare)), "links")


def _parse(text: str) -> nx.Graph:
    import networkx as nx

    # Files seldom declare their parallel edges, or keep their labels distinct, as networkx asks.
    declared = _added_after(GRAPH_OPENING, " multigraph 1 ", text)
    declared = _added_after(NO_POINT, ".0", declared)
    try:
        return nx.parse_gml(declared, label=None)
    except nx.NetworkXError as error:
        raise MtrError(f"The GML is broken: {_reason(error)}.") from None
    except (AttributeError, IndexError, TypeError, ValueError):
        raise MtrError("The GML is broken: a node, an edge or a string is malformed.") from None


def _added_after(pattern: re.Pattern[str], addition: str, text: str) -> str:
    """The text with the addition after each match of the pattern's group 1."""
    return pattern.sub(lambda found: found[0] + addition if found[1] else found[0], text)


def _reason(error: Exception) -> str:
    """networkx's complaint, shortened, and with nodes and edges counted from 1."""
    reason = str(error).splitlines()[0]
    reason = re.sub(r"at \((\d+), \d+\)$", r"in line \1", reason)
    reason = re.sub(r"#(\d+)", lambda index: str(int(index[1]) + 1), reason, count=1)
    rest = reason[REASON_START:]
    return reason[:REASON_START] + rest[-REASON_END:]


def _attributes(data: object) -> dict[str, object]:
    if not isinstance(data, dict):
        return {}
    return under_plain_names(data)
