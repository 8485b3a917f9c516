"""GraphML. networkx's reader refuses a mix of directed and undirected edges, and reorders them."""

from collections import Counter
from typing import Any
from xml.etree.ElementTree import Element, TreeBuilder

from defusedxml import DefusedXmlException, ElementTree

from mtrlab.errors import MtrError
from mtrlab.files import limits
from mtrlab.files.builder import Builder, position, quoted
from mtrlab.files.vocabulary import plain


class _Tree(TreeBuilder):
    """Drops namespaces, and keeps to the limits as the file is parsed."""

    def __init__(self) -> None:
        super().__init__()
        self.depth, self.seen = 0, Counter[str]()

    def start(self, tag: str, attributes: dict[Any, Any], /) -> Element:
        self.depth += 1
        self.seen[tag := tag.rpartition("}")[2]] += 1
        limits.check(self.depth, "levels of nesting")
        limits.check(self.seen["node"], "nodes")
        limits.check(self.seen["edge"], "links")
        return super().start(tag, attributes)

    def end(self, tag: str, /) -> Element:
        self.depth -= 1
        return super().end(tag.rpartition("}")[2])


def read_graphml(text: str, builder: Builder) -> None:
    graph, names, defaults = _parse(text)

    def attributes(element: Element) -> dict[str, Any]:
        keys = ((data.get("key", ""), data.text) for data in element.findall("data"))
        return defaults[element.tag] | {names.get(key, plain(key)): text for key, text in keys}

    builder.name = attributes(graph).get("name") or ""
    for k, node in enumerate(graph.iter("node"), 1):
        values = attributes(node)
        drawn_label = (node.findtext("data//NodeLabel") or "").strip()  # yEd's
        label = values.get("label") or drawn_label or values.get("name")
        builder.node(f"node {k}", node.get("id"), label, position(values) or _drawn_at(node))
    for k, edge in enumerate(graph.iter("edge"), 1):
        values = attributes(edge) | {"directed": edge.get("directed", "")}
        values.pop("linktype", None)  # the Topology Zoo's fibre is the network to be studied
        directed = graph.get("edgedefault", "").lower() == "directed"
        builder.link(f"edge {k}", (edge.get("source"), edge.get("target")), values, directed)


def _parse(text: str) -> tuple[Element, dict[str, str], dict[str, dict[str, Any]]]:
    """The graph, the name of each key, and the defaults for each kind of element."""
    parser = ElementTree.DefusedXMLParser(target=_Tree())
    try:
        parser.feed(text.lstrip())
        root = parser.close()
    except ElementTree.ParseError as error:
        raise MtrError(f"The XML is broken: {error}.") from None
    except DefusedXmlException:
        raise MtrError("The XML's DOCTYPE declares entities, which are not supported.") from None
    graphs = root.findall("graph")
    if root.tag != "graphml":
        raise MtrError(f"The first element is {quoted(root.tag)}; the only XML read is GraphML.")
    if len(graphs) != 1:
        raise MtrError(f"The graphml element holds {len(graphs)} graphs, and must hold one.")
    if root.find(".//hyperedge") is not None:
        raise MtrError("The file has a hyperedge element; a link joins exactly two nodes.")
    names, defaults = {}, {kind: dict[str, Any]() for kind in ("graph", "node", "edge")}
    for key in root.findall("key"):
        names[key.get("id", "")] = name = plain(key.get("attr.name", key.get("id", "")))
        default = key.findtext("default")
        for kind, values in defaults.items():
            if default and key.get("for", "all") in (kind, "all") and len(values) < 100:
                values[name] = default
    return graphs[0], names, defaults


def _drawn_at(node: Element) -> Any:
    """The centre of yEd's box, whose y runs downwards."""
    if (box := node.find("data//Geometry")) is None:
        return None
    try:
        x, y, width, height = (float(box.get(key, 0)) for key in ("x", "y", "width", "height"))
    except ValueError:
        return ()
    return x + width / 2, -y - height / 2
