import json
import re
import warnings
from pathlib import Path

import networkx as nx
import pytest

import mtrlab
from mtrlab import MtrError
from mtrlab.files import limits
from mtrlab.files.reading import parse

SAMPLES = Path(__file__).parents[3] / "shared" / "files"  # not part of the project
GRAPHML = """<graphml xmlns="g" xmlns:y="y">
<key id="w" for="edge" attr.name="Weight"><default>2</default></key>
<key id="a" for="node" attr.name="Latitude"/><key id="o" for="node" attr.name="Longitude"/>
<graph edgedefault="directed">
<node id="n0"><data key="a">51</data><data key="o">1.5</data></node>
<node id="n1"><data key="d"><y:ShapeNode><y:Geometry x="0" y="10" width="4" height="2"/>
<y:NodeLabel>Río</y:NodeLabel></y:ShapeNode></data></node><node id="n2"/>
<edge source="n1" target="n0"><data key="w">3.5</data></edge>
<edge source="n1" target="n2" directed="false"/></graph></graphml>"""
GML = """Creator "a graph [ tool"
graph [ node [ id 0 label "?" graphics [ x 1 y 2 ] ] node [ id 1 label "?" ]
edge [ source 0 target 1 value 2 ] edge [ source 1 target 0 value 3 LinkType "Fiber" ] ]"""


def read(text, suffix):
    return parse((text if isinstance(text, str) else json.dumps(text)).encode(), "t" + suffix)


def test_graphml():
    net, _ = read(GRAPHML, ".GraphML")
    assert net.demands == {("Río", "n0"): 3.5, ("Río", "n2"): 2, ("n2", "Río"): 2}
    assert net.positions == {"n0": (1.5, 51), "Río": (2, -11)}
    declared = '<?xml version="1.0" encoding="ISO-8859-1"?>' + GRAPHML
    assert parse(declared.encode("latin-1"), "t.xml")[0] == net


def test_gml_with_repeated_labels_and_undeclared_parallel_edges():
    net, _ = read(GML, ".gml")
    assert net.demands == {("? (0)", "? (1)"): 5, ("? (1)", "? (0)"): 5}
    assert net.positions == {"? (0)": (1, -2)}


@pytest.mark.parametrize("key", ["links", "edges"])
def test_node_link_json(key):
    net = mtrlab.examples.four_node()
    assert read(nx.node_link_data(net.to_networkx(), edges=key), ".json") == (net, [])


def test_netjson_cost_is_no_demand():
    links = [{"source": "a", "target": "b", "cost": 7}, {"source": "b", "target": "a", "cost": 8}]
    links.append({"source": "a", "target": "c", "properties": {"type": "vpn"}})
    nodes = [{"id": x, "properties": {"location": {"lat": 1, "lng": 2}}} for x in "abc"]
    net, _ = read({"type": "NetworkGraph", "nodes": nodes, "links": links}, ".json")
    assert net.demands == {("a", "b"): 1, ("b", "a"): 1} and net.positions["c"] == (2, 1)


def test_meshviewer_keeps_only_wifi():
    nodes = [{"node_id": f"0{k}", "hostname": f"n{k}", "location": {}} for k in range(3)]
    links = [{"type": x, "source": "00", "target": b} for x, b in [("wifi", "01"), ("other", "02")]]
    net, _ = read({"nodes": nodes, "links": links}, ".json")
    assert net.nodes == ("n0", "n1", "n2") and net.links == (("n0", "n1"), ("n1", "n0"))


@pytest.mark.parametrize(
    ("text", "suffix", "message"),
    [
        (GRAPHML[:-20], ".graphml", "XML is broken: .*line 9"),
        (GRAPHML.replace('target="n2"', 'target="n9"'), ".graphml", "Edge 2 names 'n9'"),
        (GRAPHML.replace("3.5", "-1"), ".graphml", "Edge 1: The demand"),
        (GRAPHML.replace('id="n2"', 'id="n0"'), ".graphml", "Node 3 repeats"),
        ('<!DOCTYPE x [<!ENTITY a "b">]>' + GRAPHML, ".graphml", "declares entities"),
        ("<gexf/>", ".xml", "first element is 'gexf'"),
        ("<a>" * 100, ".xml", "limit of 50 levels"),
        (GML.replace("target 0", "target 7"), ".gml", "edge 2 has undefined target 7"),
        (GML + "\n@", ".gml", "in line 4"),
        ("graph [" + "a [" * 2000, ".gml", "limit of 50 levels"),
        ('{"nodes": [],\n"links": [}', ".json", "line 2, column 11"),
        ('{"nodes": [[3]], "links": []}', ".json", 'Item 1 of "nodes"'),
        ('{"nodes": []}', ".json", 'no list called "links"'),
        ("[" * 100_000, ".json", "limit of 50 levels"),
        ('{"format": "mtrlab", "version": 2}', ".json", "version 2.*later mtrlab"),
        ('{"version": "1", "format": "mtrlab"}', ".json", '"version" must be a whole number'),
        ('{"version": 1.0, "format": "mtrlab"}', ".json", '"version" must be a whole number'),
        ('{"format": "mtrlab"}', ".json", '"version" must be a whole number'),
        ("%PDF", ".pdf", ".pdf files are not supported"),
        ("PK\3\4junk", ".xlsx", "not a sound xlsx"),
    ],
    ids=lambda value: value[:20],
)
def test_a_fault_is_named_with_its_element(text, suffix, message):
    with pytest.raises(MtrError, match=message):
        read(text, suffix)


@pytest.mark.parametrize("what", ["bytes", "nodes", "links"])
@pytest.mark.parametrize("suffix", [".json", ".csv", ".xlsx", ".graphml", ".gml"])
def test_limits(what, suffix, tmp_path, monkeypatch):
    mtrlab.write(mtrlab.examples.ring(6), path := tmp_path / f"ring{suffix}")
    monkeypatch.setitem(limits.MOST, what, 5)
    with pytest.raises(MtrError, match=f"limit of 5 {what}"):
        mtrlab.read(path)


@pytest.mark.skipif(not SAMPLES.is_dir(), reason="Other people's files are not in the project.")
def test_other_tools_files_give_their_listed_counts():
    listing = SAMPLES / "README.md"
    for name, nodes, links in re.findall(r"\| (\S+) \| (\d+) \| (\d+) \|", listing.read_text()):
        with warnings.catch_warnings(action="ignore"):
            net = mtrlab.read(SAMPLES / name)
        assert (len(net.nodes), len(net.links)) == (int(nodes), int(links)), name


def gml(*edges, creator="igraph", nodes='node [ id 0 name "A" ] node [ id 1 name "B" ]'):
    edges = " ".join(f"edge [ source 0 target 1 {edge} ]" for edge in edges)
    return f'Creator "{creator}"\ngraph [ directed 1 {nodes} {edges} ]'


@pytest.mark.parametrize(
    ("text", "demands"),
    [
        (gml("weight 5e-05"), {("A", "B"): 5e-5}),
        (gml('weight 1.5E+3 note "2e5"'), {("A", "B"): 1500}),
        (gml("demand_peak 9 demand 2"), {("A", "B"): 2}),
        (gml('label "4" graphics [ sourceArrow "standard" ]'), {("B", "A"): 4}),
        (gml("graphics [ width 1 ]", creator="yFiles"), {("A", "B"): 1, ("B", "A"): 1}),
        (gml('label "4" graphics [ width 1 ]', creator="Gephi"), {("A", "B"): 1}),
    ],
)
def test_gml_as_its_writers_write_it(text, demands):
    assert read(text, ".gml")[0].demands == demands


def test_only_gephi_draws_with_y_upwards():
    nodes = "node [ id 0 graphics [ x 1 y 2 ] ] node [ id 1 ]"
    for creator, y in ("yFiles", -2), ("Gephi", 2):
        assert read(gml("", creator=creator, nodes=nodes), ".gml")[0].positions == {0: (1, y)}


def test_a_list_of_links_with_their_status():
    statuses = ["active", "60GHz", "planned", "fiber", "dead"]
    links = [{"from": 0, "to": k, "status": x} for k, x in enumerate(statuses, 1)]
    net, notes = read(links, ".json")
    assert set(net.links) == {(0, 1), (1, 0), (0, 2), (2, 0)}
    assert "planned or out of use were left out (link 3 and 1 more)" in " ".join(notes)


def test_data_that_is_left_out_gets_a_note_and_can_be_chosen():
    graph = {"demands": {"a": {"b": 5}}}
    edges = [{"source": "a", "target": "b", "dist": 7, "slots_pm": 3}]
    document = json.dumps({"directed": True, "graph": graph, "nodes": ["a", "b"], "edges": edges})
    notes = " ".join(read(document, ".json")[1])
    assert "end-to-end demands were left out" in notes and "'slotspm' was left out" in notes
    assert parse(document.encode(), "t.json", demand="slots_pm")[0].demands == {("a", "b"): 3}
    with pytest.raises(MtrError, match="No link has the attribute 'load'"):
        parse(document.encode(), "t.json", demand="load")
