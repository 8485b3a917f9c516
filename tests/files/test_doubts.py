"""Tables that leave a doubt. They are read as the first release read them, with a warning."""

import json
import warnings

import pytest

import mtrlab
from mtrlab.cli import main
from tests.files.test_typed import TWO_WAY, links

APART = "Town>Hill:1 Hill>Town:1 " + TWO_WAY
PLAN = ["--down", "1", "--capacity", "10", "--gateway"]

# A table, its reading, and the words that name its doubt.
UNKNOWN_HEADING = [
    ("from,to,Mon\nA,B,3\nB,C,2", TWO_WAY, "whether a column holds demands: 'Mon'"),
    ("Tue;to;Mon;from\n5;B;3;A\n7;C;2;B", TWO_WAY, "holds demands: 'Tue' and 'Mon'"),
    ("from,to,packets,volume\nA,B,3,4\nB,C,2,5", TWO_WAY, "demands: 'packets' and 'volume'"),
]
NO_HEADER = [
    ("A,B,3,12\nA,C,2,7", "A>B:3 A>C:2", "numbers in columns 3 and 4, and no header"),
    ("A B 3 12 5\nB C 2 7 5", "A>B:3 B>C:2", "with demands from column 3"),
    ("A,1,3,1\n1,2,2,2", "A>1:3 1>2:2", "from column 1 to column 2"),
    ("1,2,3,1\n2,3,2\n3,1,4,2", "1>2:3 2>3:2 3>1:4", "numbers in columns 3 and 4"),
    ("A,B,,12,5\nA,C,,7,5", "A>B:1 A>C:1", "numbers in columns 4 and 5"),
]
LONE_NAMES = [
    ("Town,Hill\nA,B\nB,C", APART, "Row 1 was taken as a link. It could be a header"),
    ("Town,Port\nA,B\nB,C", APART.replace("Hill", "Port"), "It could be a header"),
]
# With each, the option that its warning offers, and a value for it that keeps the reading.
DOUBTS = [
    *((*case, "demand", "none") for case in UNKNOWN_HEADING),
    *((*case, "demand", "3") for case in NO_HEADER),
    *((*case, "layout", "links") for case in LONE_NAMES),
]
each_doubt = pytest.mark.parametrize(("text", "demands", "doubt", "option", "value"), DOUBTS)


@pytest.fixture
def file(tmp_path, text):
    path = tmp_path / "t.csv"
    path.write_text(text)
    return path


def read(file, **choices):
    with warnings.catch_warnings(record=True, action="always") as caught:
        net = mtrlab.read(file, **choices)
    assert all(warning.category is mtrlab.MtrWarning for warning in caught)
    demands = {(str(a), str(b)): demand for (a, b), demand in net.demands.items()}
    return demands, [str(warning.message) for warning in caught]


@each_doubt
def test_one_warning_names_the_doubt_and_its_option(file, demands, doubt, option, value):
    got, notes = read(file)
    [note] = [note for note in notes if f"{option}=" in note]
    assert got == links(demands) and doubt in note
    notes.remove(note)
    assert read(file, **{option: value}) == (got, notes)


@each_doubt
def test_the_command_warns_until_it_is_settled(file, demands, doubt, option, value, capsys):
    gateway = demands.partition(">")[0]
    for command in ["solve", str(file), "--json"], ["plan", str(file), "--json", *PLAN, gateway]:
        assert main(command) == 0
        doubtful = capsys.readouterr()
        assert main([*command, f"--{option}", value]) == 0
        settled = capsys.readouterr()
        matters = command[0] == "solve" or option != "demand"  # a plan uses no demands
        assert (doubt in doubtful.err) == matters and doubt not in settled.err
        assert json.loads(doubtful.out) == json.loads(settled.out)


@pytest.mark.parametrize(
    ("text", "choices", "demands"),
    [
        ("from,to,Mon\nA,B,3\nB,C,2", {"demand": "mon"}, "A>B:3 B>C:2"),
        ("A,B,3,12\nA,C,2,7", {"demand": 4}, "A>B:12 A>C:7"),
        ("Town,Hill\nA,B\nB,C", {"source": "Town"}, TWO_WAY),
        ("Ziel,Ort\nB,A\nC,B", {"source": 2, "target": 1}, TWO_WAY),
    ],
)
def test_the_other_reading_can_be_chosen(file, choices, demands):
    got, notes = read(file, **choices)
    assert got == links(demands) and not any("hoose" in note for note in notes)


@pytest.mark.parametrize("text", ["Town,Hill\nA,B\nB,C"])
def test_another_option_leaves_the_doubt(file):
    assert "It could be a header" in read(file, demand="none")[1][0]


@pytest.mark.parametrize("text", ["from,to,capacity\nA,B,50\nB,C,20"])
def test_a_plan_that_reads_the_capacities_is_not_told_to(file, capsys):
    for more, is_told in ([], True), (["--capacities", str(file)], False):
        assert main(["plan", str(file), *PLAN, "A", *more]) == 0
        assert ("capacities are not read" in capsys.readouterr().err) == is_told
