"""GraphML. networkx's reader refuses a mix of directed and undirected edges, and reorders them."""

from collections import Counter
from collections.abc import Iterator
from xml.etree.ElementTree import Element, TreeBuilder

from defusedxml import DefusedXmlException, ElementTree

from mtrlab.errors import MtrError
from mtrlab.files import limits
from mtrlab.files.builder import Builder, position
from mtrlab.files.drawings import as_drawn
from mtrlab.files.labels import quoted
from mtrlab.files.vocabulary import under_plain_names

MAX_DEFAULTS = 100  # every node or edge gets a copy of them all, so many would be slow


def read_graphml(text: str, builder: Builder) -> None:
    """Give the builder the nodes and edges of a GraphML file."""
    root = _parse(text)
    graph = _only_graph(root)
    keys = _Keys(root)
    builder.name = keys.attributes(graph).get("name") or ""
    builder.note_demands_left_out(keys.attributes(graph))

    for number, node in enumerate(graph.iter("node"), 1):
        attributes = keys.attributes(node)
        drawn_label = (node.findtext("data//NodeLabel") or "").strip()  # yEd's
        label = attributes.get("label") or drawn_label or attributes.get("name")
        at = position(attributes) or _drawn_at(node)
        builder.node(f"node {number}", node.get("id"), label, at)

    for number, (edge, directed) in enumerate(_edges(graph, directed=False), 1):
        data: dict[str, object] = {**keys.attributes(edge), "directed": edge.get("directed", "")}
        data.pop("linktype", None)  # the Topology Zoo's fibre is the network to be studied
        ends = edge.get("source"), edge.get("target")
        arrows = edge.find("data//Arrows")  # yEd's
        heads = None
        if arrows is not None:
            heads = arrows.get("source", "none") != "none", arrows.get("target", "none") != "none"
        as_drawn(data, edge.findtext("data//EdgeLabel"), heads, builder)
        builder.edge(f"edge {number}", ends, data, directed)


def _edges(element: Element, directed: bool) -> Iterator[tuple[Element, bool]]:
    """Each edge in order, with the default of the graph that it is in, which may be nested."""
    if element.tag == "graph" and "edgedefault" in element.attrib:
        directed = element.attrib["edgedefault"].lower() == "directed"
    for child in element:
        if child.tag == "edge":
            yield child, directed
        if child.tag in ("graph", "node", "edge") and len(child):
            yield from _edges(child, directed)


class _Keys:
    """The file's <key> elements, which give each attribute its name and perhaps a default."""

    def __init__(self, root: Element) -> None:
        self.names: dict[str, str] = {}
        self.defaults: dict[str, dict[str, str]] = {"graph": {}, "node": {}, "edge": {}}
        for key in root.findall("key"):
            key_id = key.get("id", "")
            name = key.get("attr.name", key_id)
            self.names[key_id] = name
            default = key.findtext("default")
            for tag, defaults in self.defaults.items():
                applies = key.get("for", "all") in (tag, "all")
                if default and applies and len(defaults) < MAX_DEFAULTS:
                    defaults[name] = default

    def attributes(self, element: Element) -> dict[str, str | None]:
        """The <data> of a graph, a node or an edge by name, with defaults for the rest."""
        attributes: dict[str, str | None] = dict(self.defaults[element.tag])
        for data in element.findall("data"):
            key_id = data.get("key", "")
            attributes[self.names.get(key_id, key_id)] = data.text
        return under_plain_names(attributes)


class _LimitedTreeBuilder(TreeBuilder):
    """Drops namespaces, and keeps to the limits as the file is parsed."""

    def __init__(self) -> None:
        super().__init__()
        self.depth = 0
        self.seen: Counter[str] = Counter()

    def start(self, tag: str, attributes: dict[str, str], /) -> Element:
        tag = tag.rpartition("}")[2]  # it comes as {namespace}tag
        self.depth += 1
        self.seen[tag] += 1
        limits.check(self.depth, "levels of nesting")
        if tag in ("node", "edge"):
            limits.check(self.seen[tag], "nodes" if tag == "node" else "links")
        return super().start(tag, attributes)

    def end(self, tag: str, /) -> Element:
        self.depth -= 1
        return super().end(tag.rpartition("}")[2])


def _parse(text: str) -> Element:
    if "<!--" not in text and "<![CDATA[" not in text:  # a count is far quicker than the parser
        limits.check(text.count("<node "), "nodes")
        limits.check(text.count("<edge "), "links")
    parser = ElementTree.DefusedXMLParser(target=_LimitedTreeBuilder())
    try:
        parser.feed(text.lstrip())
        return parser.close()
    except ElementTree.ParseError as error:
        raise MtrError(f"The XML is broken: {error}.") from None
    except DefusedXmlException:
        raise MtrError("The XML's DOCTYPE declares entities, which are not supported.") from None


def _only_graph(root: Element) -> Element:
    if root.tag != "graphml":
        raise MtrError(f"The first element is {quoted(root.tag)}; the only XML read is GraphML.")
    graphs = root.findall("graph")
    if len(graphs) != 1:
        raise MtrError(f"The graphml element holds {len(graphs)} graphs, and must hold one.")
    if root.find(".//hyperedge") is not None:
        raise MtrError("The file has a hyperedge element; a link joins exactly two nodes.")
    return graphs[0]


def _drawn_at(node: Element) -> tuple[float, ...] | None:
    """The centre of yEd's box, whose y runs downwards."""
    box = node.find("data//Geometry")
    if box is None:
        return None
    try:
        x, y, width, height = (float(box.get(key, 0)) for key in ("x", "y", "width", "height"))
    except ValueError:
        return ()  # not two numbers, which the builder will note
    return x + width / 2, -y - height / 2
