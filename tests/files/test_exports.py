"""The quirks of operators' exports: the right network, or words that name the cause."""

import json
from pathlib import Path

import pytest

from mtrlab import MtrError
from tests.files.test_typed import TWO_WAY, links, read

FIELD = Path(__file__).with_name("field")
EXPECTED = json.loads((FIELD / "expected.json").read_text(encoding="utf-8"))
REFUSED = {
    "counts_places_links.txt": "Rows 1 to 5 count the nodes and give their places. Delete them",
    "a_and_z_ends.json": "It has 'name', 'a_node_name', 'z_node_name' and 'link_type'. Choose",
    "routing_dump.json": "export it as NetJSON",
    "arrows.tm": "end its name with .txt",
}
DOUBTED = {
    "triangle_over_zeros.txt": ("1>2:1 2>3:1 2>4:1", "To mirror it, choose both_ways=True."),
    "names_beside_ids.json": ("0>1:1 1>0:1 1>2:1 2>1:1 1>3:1 3>1:1", "To use their names"),
}


def export(name, **choices):
    return read((FIELD / name).read_bytes(), name, **choices)


def meant(name):
    return {(a, b): demand for a, b, demand in EXPECTED[name]["links"]}


@pytest.mark.parametrize("name", EXPECTED)
def test_an_export(name):
    if name in REFUSED:
        with pytest.raises(MtrError, match=REFUSED[name]):
            export(name)
    elif name in DOUBTED:
        got, notes = export(name)
        assert got == links(DOUBTED[name][0]) and DOUBTED[name][1] in notes
    else:
        assert export(name)[0] == meant(name)


def test_the_way_on_that_a_message_names_works():
    assert export("triangle_over_zeros.txt", both_ways=True) == (
        meant("triangle_over_zeros.txt"),
        "",
    )
    assert export("triangle_over_zeros.txt", both_ways=False)[1] == ""
    assert read((FIELD / "arrows.tm").read_bytes())[0] == meant("arrows.tm")
    got, notes = export("a_and_z_ends.json", source="a_node_name", target="z_node_name")
    assert got.keys() - meant("a_and_z_ends.json") == {("mill", "school"), ("school", "mill")}
    assert "type is only a number were all taken as radio links" in notes


@pytest.mark.parametrize(
    "text",
    [
        "Dest. IP Last hop IP LQ NLQ Cost\nA B 1.000 0.9 1.1\nB C 1.000 0.8 1.2",
        "Local IP Remote IP Hyst. LQ NLQ\nA B 0.00 1.0 0.9\nB C 0.00 1.0 0.8",
        "Local IP\tRemote IP\tHyst.\tLQ\nA\tB\t0.00\t1.0\nB\tC\t0.00\t0.8",
        "Table: Links\nLocal IP Remote IP ETX\nA B 1.2\nB C 1.5",
        ",,outward\nSite A,Site Z,km\nA,B,3\nB,C,4",
    ],
)
def test_measurements_under_headings_of_several_words_are_no_demands(text):
    assert read(text)[0] == links(TWO_WAY)


def test_coordinates_with_no_count_above_them_leave_a_doubt():
    _, notes = read("0 310 980\n1 480 903\n2 650 826\n3 820 749\n0 1 200")
    assert "If the first rows are nodes with their coordinates" in notes


def test_a_comma_is_part_of_a_name_only_if_that_name_stands_at_both_ends():
    assert set(read("A,1 B,2\nB,2 C")[0]) >= {("A,1", "B,2"), ("B,2", "C")}
    assert ("Mast 2", "Mast 1") in read("1,Mast 1,Mast 2,5\n2,Mast 2,Mast 1,4")[0]
    assert ("Mast 1", "Mast 2") in read("Mast 1,Mast 2\nMast 2,Mast 3")[0]


def test_a_range_of_addresses_is_no_radio_but_an_interface_is():
    ids = ["10.0.0.1/24", "10.0.0.2", "10.1.0.0/16", "0.0.0.0/0"]
    graph = {
        "type": "NetworkGraph",
        "nodes": [{"id": name} for name in ids],
        "links": [{"source": ids[0], "target": name} for name in ids[1:]],
    }
    got, notes = read(json.dumps(graph), "t.json")
    assert set(got) == {(ids[0], ids[1]), (ids[1], ids[0])}
    assert "Announced subnets are no radios, and were left out (node 3 and 1 more)." in notes
