"""Tables as people type them: the right network or a refusal, and never another network."""

import json
from collections import Counter
from pathlib import Path

import pytest

from mtrlab import MtrError
from mtrlab.files.reading import parse
from tests.files.dress import dressed
from tests.files.test_tables import workbook

TYPED = Path(__file__).with_name("typed")
EXPECTED = json.loads((TYPED / "expected.json").read_text(encoding="utf-8"))
RING = "A>B:3 B>C:2 C>A:4"
TWO_WAY = "A>B:1 B>A:1 B>C:1 C>B:1"


def read(text, name="t.txt", **choices):
    net, notes = parse(text if isinstance(text, bytes) else text.encode(), name, **choices)
    return {(str(a), str(b)): demand for (a, b), demand in net.demands.items()}, " ".join(notes)


def links(text):
    pairs = (item.replace(">", ":").split(":") for item in text.split())
    return {(a.replace("_", " "), b.replace("_", " ")): float(demand) for a, b, demand in pairs}


# Files that are read as a stated guess: that reading, its note, and the edit that the note offers.
GUESSES = {
    "m16_pandas_default_header.csv": (
        "0>1:2 1>2:3 2>1:1 2>3:2 3>4:5 4>1:4",
        "Row 1 was taken as a link. If it only numbers the columns, delete it.",
        lambda data: data.removeprefix(b"0,1,2"),
    ),
    "m17_zero_corner.txt": (
        "1>2:1 1>3:2 1>4:3 2>1:1 2>3:3 2>4:1 3>1:2 3>2:1 3>4:2 4>1:3 4>2:4 4>3:5",
        "Row 1 and the first column were taken as demands. "
        "If they are the nodes' numbers, leave the corner empty.",
        lambda data: data.removeprefix(b"0"),
    ),
}
# These leave a doubt too, but the guess is the network that was meant.
RIGHT_GUESSES = {
    "m19_lower_triangle.csv": (
        "Only half of the matrix is written, so each link was taken to go both ways."
    ),
    "m29_commented_row.csv": "Rows that start with # or % were skipped, as comments (row 3).",
}


@pytest.mark.parametrize("name", EXPECTED)
def test_a_typed_file(name):
    expected = EXPECTED[name]
    data = (TYPED / name).read_bytes()
    if expected.get("refuse"):
        with pytest.raises(MtrError, match="Add the header source, target, demand; or choose"):
            read(data, name)
        return
    meant = {(a, b): demand for a, b, demand in expected["links"]}
    if name in GUESSES:
        guess, note, edited = GUESSES[name]
        assert read(data, name) == (links(guess), note)
        assert read(edited(data), name) == (meant, "")
    elif expected.get("doubt"):
        assert read(data, name) == (meant, RIGHT_GUESSES[name])
    else:
        assert read(data, name)[0] == meant


def test_a_network_in_any_dress_comes_back_or_is_refused():
    outcomes = Counter()
    for seed in range(2000):
        text, demands = dressed(seed)
        try:
            assert read(text)[0] == demands, text
            outcomes["read"] += 1
        except MtrError:
            outcomes["refused"] += 1
    assert outcomes["refused"] < outcomes["read"] / 10


@pytest.mark.parametrize(
    ("text", "demands"),
    [
        ("A→B 3; B→C 2; C→A 4", RING),
        ("1. A -> B: 3\n2. B -> C: 2\n3. C -> A: 4\nTotal: 9", RING),
        ("Link,Demand\nA->B,3\nB->C,2\nC->A,4", RING),
        ("digraph G {\n A -> B [weight=3];\n B -> C [weight=2];\n C -> A [weight=4];\n}", RING),
        ("A <-> B\nB -- C", TWO_WAY),
        ("A -> B\nB -> C", "A>B:1 B>C:1"),
        ("Mast 1 -> Mast 2\nMast 2 -> Mast 3", "Mast_1>Mast_2:1 Mast_2>Mast_3:1"),
        ("Link  Distance (km)\nA-B 12\nB-C 7", TWO_WAY),
        ("A -> B: 3\n#B -> A: 9\nB -> C: 2\nC -> A: 4", RING),
        ("edges = [('A', 'B', 3), ('B', 'C', 2), ('C', 'A', 4)]", RING),
        ("{('A', 'B'): 3, ('B', 'C'): 2, ('C', 'A'): 4}", RING),
        ("2,1,3 slots\n1,3,5 slots\n4,1,5 slots", "2>1:3 1>3:5 4>1:5"),
        ("(1,2,3)\n(2,3,2)\n(3,1,4)", "1>2:3 2>3:2 3>1:4"),
        ("[[0, 3, 0], [0, 0, 2], [4, 0, 0]]", "1>2:3 2>3:2 3>1:4"),
        ("array([[0., 3., 0.],\n [0., 0., 2.],\n [4., 0., 0.]])", "1>2:3 2>3:2 3>1:4"),
        ("     [,1] [,2] [,3]\n[1,] 0 3 0\n[2,] 0 0 2\n[3,] 4 0 0", "1>2:3 2>3:2 3>1:4"),
        (r"$T = \begin{pmatrix} 0&3&0 \\ 0&0&2 \\ 4&0&0 \end{pmatrix}$", "1>2:3 2>3:2 3>1:4"),
        ("Links from A to B\n1 2 3 4\n1 0 3 0 0\n2 0 0 0 0\n3 0 0 0 0\n4 0 0 0 0", "1>2:3"),
        ("A: 0 3 0\nB: 0 0 2\nC: 4 0 0", RING),
        ("  | A B C\n--+------\nA | 0 3 0\nB | 0 0 2\nC | 4 0 0", RING),
        ("+---+---+---+\n| from | to | load |\n+===+===+===+\n| A | B | 3 |\n+---+---+", "A>B:3"),
        ("┌──┬──┬──┐\n│ from │ to │ load │\n├──┼──┼──┤\n│ A │ B │ 3 │\n└──┴──┴──┘", "A>B:3"),
        ("| **From** | **To** | **Slots** |\n|:-|:-:|-:|\n| `A` | B | 3 |", "A>B:3"),
        (
            "  source target  demand\n0      A      B       3\n1      B      C       2",
            "A>B:3 B>C:2",
        ),
        ("1,A,B,3\n2,B,C,2\n3,C,A,4", RING),
        ("A B 3  # the backbone\nB C 2\nC A 4;", RING),
        ("from,to,demand\n,,(slots)\nA,B,3,check this\nB,C,2\nC,A,4\n,,9", RING),
        ("Start;Ziel;Menge\nA;B;3", "A>B:3"),
        ("from,to,load,direction\nA,B,3,two way\nB,C,1,one way", "A>B:3 B>A:3 B>C:1"),
        ("#,from,to,load\n1,1,2,3\n2,1,3,4", "1>2:3 1>3:4"),
        ("#\tfrom\tto\tload\n1\t2\t3\n2\t3\t4", "1>2:3 2>3:4"),
        ("de;à;demande\nA;B;3", "A>B:3"),
        ("Site A,Site B,Demand A→B,Demand B→A\nX,Y,3,1", "X>Y:3 Y>X:1"),
        ("source,source_name,target,demand_peak,demand\n1,a,2,9,3", "1>2:3"),
        ("target,A,B,C\nsource,,,\nA,,3,\nB,,,2\nC,4,,", RING),
        ("Row Labels,A,B,C,Grand Total\nA,,3,,3\nB,,,2,2\nC,4,,,4\nGrand Total,4,3,2,9", RING),
        (",A,B,Total\nA,0,3,3\nB,0,0,0\nTotal,4,0,0", "A>B:3 A>Total:3 Total>A:4"),
        ("0\n3 0\n0 2 0", "1>2:3 2>1:3 2>3:2 3>2:2"),
        ("A: B\nB: A, C\nC: B", TWO_WAY),
        ("1:\n2: 1\n3: 2\n4: 3", "1>2:1 2>1:1 2>3:1 3>2:1 3>4:1 4>3:1"),
        ("c a path\np edge 3 2\ne 1 2\ne 2 3", "1>2:1 2>1:1 2>3:1 3>2:1"),
        ("#1,#2,3\n#2,#1,4", "#1>#2:3 #2>#1:4"),
        ("AP-1,5,3\nAP-2,5,4\nAP-3,5,1", "AP-1>5:3 AP-2>5:4 AP-3>5:1"),
    ],
)
def test_other_notations(text, demands):
    assert read(text)[0] == links(demands)


@pytest.mark.parametrize(
    ("text", "message", "choices", "demands"),
    [
        ("Ort,Ziel,Mo,Di\nA,B,3,4", "holds demands: 'Mo' and 'Di'", {"demand": "di"}, "A>B:4"),
        ("from,to,demand 1,demand 2\nA,B,3,4", "two columns for demand", {"demand": 4}, "A>B:4"),
        ("5,6,150,3\n6,7,9,2", "numbers in columns 3 and 4", {"demand": 4}, "5>6:3 6>7:2"),
        ("3,A,B\n7,B,C", "holds no numbers", {"source": 2, "target": 3}, "A>B:3 B>C:7"),
        ("To,A,B\nA,0,3\nB,0,0", "rows or the columns", {"source": "columns"}, "B>A:3"),
        ("1 2 3\n2 3 4\n3 1 5", "could be a list", {"source": 2}, "2>1:3 3>2:4 1>3:5"),
    ],
)
def test_what_is_refused_can_be_settled(text, message, choices, demands):
    with pytest.raises(MtrError, match=message):
        read(text)
    assert read(text, **choices)[0] == links(demands)


@pytest.mark.parametrize(
    ("text", "choices", "message"),
    [
        ("A -> B -> C\nC -> D: 2\nD -> A: 1\nD -> B: 1\nA -> B -> D", {}, "Row 5 is not one link"),
        ("[[0 1 ... 2]\n [1 0 ... 3]]", {}, "printed with '...'"),
        ("from,to,load\nA,B,3 Mbps\nB,C,500 kbps", {}, "Row 3 is in 'kbps'"),
        ("from,to,load,bidirectional\nA,B,3,perhaps", {}, "Row 2: 'perhaps' is neither yes nor no"),
        ("A 0 0\nB 10 1\nC 4 8", {}, "not the names in its first"),
        ("matrix(c(0,3,1,0), nrow=2)", {}, "Add the header"),
        ("A,0,3,1\nB,1,0,2", {}, "numbers in columns 3 and 4"),
        ("0 3 1 1\n1 0 2\n2 2 0 1\n1 1 1 0", {}, "Row 2 has 3 entries"),
        ("Site,A,B,C\nA,0,3,1\nB,1,0,2\nD,1,1,1\nE,2,2,2", {}, "Add the header"),
        ("1 2 3 4 5\n1 3\n2 3\n3 16 38\n4 6 17", {}, "numbers in columns 3, 4 and 5"),
        ("A,B,new,3\nB,C,old,2", {}, "column 3 would be demands, but holds no numbers"),
        ("A B 3 B C 2\nB A 1 A C 4", {}, "nodes after its numbers"),
        ("L1,A,B\nL2,B,C", {}, "holds no numbers"),
        ("A sends 3 to B\nB sends 2 to C", {}, "Add the header"),
        ('Site,Neighbours\nA,"B, C"\nB,C', {}, "one node called 'B, C'"),
        ("A,B 3\nB,C 2", {}, "a node called"),
        ("*Vertices 2\n1 a\n2 b", {}, "Pajek"),
        ("p edge 2 1\ne 1 3", {}, "Line 2 names '3'"),
        ("from,to\nA,B", {"demand": "load"}, "no column 'load' for the demand. The table has 2"),
        ("from,to\nA,B", {"source": 1, "target": 1}, "different columns"),
        ("from,to\nA,B", {"sheet": 1}, "Only an xlsx workbook has sheets"),
        ("from,to\nA,B", {"both_ways": "yes"}, "both_ways must be True or False"),
    ],
)
def test_a_refusal_names_its_cause(text, choices, message):
    with pytest.raises(MtrError, match=message):
        read(text, **choices)


@pytest.mark.parametrize(
    ("text", "demands", "note"),
    [
        ("A,B,3,1.5\nB,C,2,2.5\nC,A,4,9", RING, "with demands from column 3"),
        ("source,target,fresnel\nA,B,0.6\nB,C,1", TWO_WAY, "Ignored 'fresnel'"),
        ("source,target,margin\nA,B,-4\nB,C,12", TWO_WAY, "Ignored 'margin'"),
        ("source,target,MCS\nA,B,7\nB,C,9", TWO_WAY, "Ignored 'MCS'"),
    ],
)
def test_extra_numbers_are_left_out_with_a_note(text, demands, note):
    got, notes = read(text)
    assert got == links(demands) and note in notes


def test_both_ways_adds_only_what_is_missing():
    got, _ = read(",A,B,C\nA,0,3,0\nB,1,0,2\nC,0,0,0", both_ways=True)
    assert got == links("A>B:3 B>A:1 B>C:2 C>B:2")


def test_a_sheet_is_chosen_by_title_or_number():
    book = workbook([["from", "to", "load"], [1, 2, 3]], [["from", "to", "load"], [1, 2, 5, 6]])
    with pytest.raises(MtrError, match=r"Row 2 has 4 cells where 3 are expected. Remove the rest"):
        read(book, "t.xlsx", sheet="sheet2")
    assert read(book, "t.xlsx", sheet=2) == (links("1>2:3"), "")
    with pytest.raises(MtrError, match=r"no sheet 'Mai'. It has 'Sheet', 'Sheet1' and 'Sheet2'"):
        read(book, "t.xlsx", sheet="Mai")
