import io

import openpyxl
import pytest

from mtrlab import MtrError
from mtrlab.files.reading import parse

WANT = {("Peña", "NA"): 3, ("NA", "Río Alto"): 2.5, ("Río Alto", "Peña"): 1200}
CLEAN = "source,target,demand\nPeña,NA,3\nNA,Río Alto,2.5\nRío Alto,Peña,1200\n"
BLOCK = "0,1,2\n1,0,3\n2,4,0\n"


def read(text, **options):
    net, notes = parse(text if isinstance(text, bytes) else text.encode(), "t.csv", **options)
    return dict(net.demands), " ".join(notes)


@pytest.mark.parametrize(
    "saved",
    [
        CLEAN,
        *(CLEAN.encode(x) for x in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")),
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace(",", "\t"),
        CLEAN.replace(",", " , "),
        CLEAN.replace(",", ";").replace(".", ",").replace("1200", "1.200"),
        CLEAN.replace("1200", '"1,200"'),
        CLEAN.replace("ñ", "n\u0303", 1),
        "sep=|\n" + CLEAN.replace(",", "|"),
        "Links from A to B,,\n\n,,\n" + CLEAN.replace("\n", "\n\n"),
        "# exported, by hand\n# " + CLEAN,
        CLEAN.split("\n", 1)[1],
        CLEAN.replace(" ", "_").replace(",", "   ").replace("Río_Alto", '"Río Alto"'),
        ",Note,TO,Traffic (slots),From\n0,x,NA,3,Peña\n1,,Río Alto,2.5,NA\n2,,Peña,1200,Río Alto",
        ",Peña,NA,Río Alto\nPeña,0,3,\nNA,0,-,2.5\nRío Alto,1200,0,0",
        "A title\nfrom/to,PEÑA,NA,Río Alto\nNA,0,0,2.5\nPeña,0,3,0\nRío Alto,1200,0,0",
        '"Peña" "NA" "Río Alto"\n"Peña" 0 3 0\n"NA" 0 0 2.5\n"Río Alto" 1200 0 0',
        "Peña,NA,Río Alto\n0,3,0\n0,0,2.5\n1200,0,0",
        "Peña,0,3,0\nNA,0,0,2.5\nRío Alto,1200,0,0",
    ],
)
def test_a_file_as_people_save_it_needs_no_decision(saved):
    assert read(saved) == (WANT, "")


@pytest.mark.parametrize(
    ("text", "demands", "note"),
    [
        (CLEAN.encode("cp1252"), WANT, "Line 2 is not UTF-8"),
        ("Von,Nach,Bedarf\n1,2,3\n", {(1, 2): 3}, "Row 1 was taken as a header"),
        ("My mesh\na,b,3\n", {("a", "b"): 3}, "above row 2 was skipped"),
        ("from,to\n1,2\n2,1\n", {(1, 2): 1, (2, 1): 1}, "without a demand were merged (row 3)"),
        ("u,v\nv,w\n", dict.fromkeys([*zip("uvvw", "vuwv", strict=True)], 1), "taken as a link"),
        ("from,to,cost\n1,2,9\n", {(1, 2): 1, (2, 1): 1}, "cost are not demands"),
        ("from,to,year\n1,2,9\n", {(1, 2): 1, (2, 1): 1}, "Ignored 'year'"),
        ("1,2,3\n1,2,4\n1,2,1\n5,6,1", {(1, 2): 8, (5, 6): 1}, "added up (row 2 and 1 more)"),
        ("from,to,weight\n1,2,\n", {(1, 2): 1}, "Missing demands were set to 1 (row 2)"),
        ("from,to,weight\n1,1,4\n1,2,0", {(1, 2): 0}, "Self-loops were dropped (row 2)"),
        ("from,to,type,weight\n1,2,Undirected,4", {(1, 2): 4, (2, 1): 4}, "two links"),
        ("from,to,type,weight\n1,2,VPN,4\n2,3,wifi,1", {(2, 3): 1}, "VPN links were left out"),
        ("from,to,weight\n1.0,20.0,4.0", {(1, 20): 4}, "read as whole numbers"),
        ("from,to,weight\na,a.,4", {("a", "a."): 4}, "or punctuation were kept apart"),
        ("from,to,weight\na,A,4", {("a", "A"): 4}, "differ only in case"),
    ],
)
def test_each_decision_is_reported_once(text, demands, note):
    got, notes = read(text)
    assert got == demands and notes.count(note) == 1


def test_only_plain_integers_become_integers():
    assert read("from,to,load\n007,7,1")[0] == {("007", "7"): 1}
    assert read("from,to,load\n-3,0,1")[0] == {(-3, 0): 1}


def test_a_bare_block_is_read_only_as_chosen():
    with pytest.raises(MtrError, match=r"list of links.*matrix of 3 nodes.*layout='matrix'"):
        read(BLOCK)
    assert read(BLOCK, layout="links")[0] == {(0, 1): 2, (1, 0): 3, (2, 4): 0}
    assert read(BLOCK, layout="matrix")[0][3, 2] == 4
    square = "0 1 0 0\n0 0 2 0\n0 0 0 3\n4 0 0 0"
    assert read(square) == ({(1, 2): 1, (2, 3): 2, (3, 4): 3, (4, 1): 4}, "")
    assert read("0 1 2 3\n" + square)[0][3, 0] == 4


def test_a_given_encoding_is_used():
    assert read("Łódź,b,1".encode("cp1250"), encoding="cp1250") == ({("Łódź", "b"): 1}, "")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "is empty"),
        ("hello\n", "Row 1 has one cell"),
        (CLEAN + "\na,b,-1", "Row 6: The demand of link a→b must be 0 or more"),
        (CLEAN + "a,b,1/3", "Row 5: The demand of link a→b must be a number such as 3 or 2.5"),
        (CLEAN + "a,b,NaN", "Row 5: .* not 'NaN'"),
        ("a,b,lots\nb,a,1", "Row 1: .* not 'lots'"),
        (CLEAN + "a,,1", "Row 5 has no target"),
        (CLEAN + "a,b,2,5", "Row 5 has 4 cells"),
        ('from,to,load,note\na,b,1,"open\nb,c,1,x', "Row 2 opens a quote"),
        ('a,b,"1,500"', "Row 1: '1,500' could be the whole number 1500"),
        ("source,target,demand,Demand\n", "two columns for demand"),
        ("target,demand\na,1", "Row 1 must name the columns"),
        (",a,b\na,0,1\nc,1,0", "Row 3: the label 'c'"),
        ("0,1,1,1\n1,0,1,1\n1,1,0,1,5\n1,1,1,0", "Row 3 has 5 entries"),
        ("0,1,1,1\n1,0,1,1\n1,1,0,1", "3 nodes needs 3"),
        (b"a,b,1\nc\0,d,1\n" + b"e,f,1\n" * 20, "Line 2 holds binary data"),
    ],
)
def test_a_fault_is_named_with_its_row(text, message):
    with pytest.raises(MtrError, match=f"^t.csv: .*{message}"):
        read(text)


def workbook(*sheets):
    book, data = openpyxl.Workbook(), io.BytesIO()
    for rows in sheets:
        sheet = book.create_sheet()
        for row in rows:
            sheet.append(row)
    book.save(data)
    return data.getvalue()


def test_a_workbook_is_read_from_its_sheet_of_links():
    links = [["Title"], [], [None, "From", "To", "Load"], [None, 1, 2.0, 1.234]]
    net, [note] = parse(workbook([["id", "label"], [1, "x"]], links), "t.xlsx")
    assert net.demands == {(1, 2): 1.234} and "Of the workbook's 2 sheets" in note
    with pytest.raises(MtrError, match="Row 1 has a formula with no saved value"):
        parse(workbook([["a", "b", "=1+1"]]), "t.xlsx")


def test_numbers_with_a_unit_settle_the_decimal_mark_too():
    demands, _ = read("source;target;demand\nA;B;1,500 slots\nB;C;2.5 slots\n")
    assert demands == {("A", "B"): 1500, ("B", "C"): 2.5}


def test_a_demand_for_the_way_back_is_not_added_to_a_both_ways_link():
    demands, _ = read("source,target,demand,reverse,bidirectional\nA,B,3,1,yes\nB,C,2,,yes\n")
    assert demands == {("A", "B"): 3, ("B", "A"): 1, ("B", "C"): 2, ("C", "B"): 2}
