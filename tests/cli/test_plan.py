"""`mtrlab plan`, and its tables of capacities and flows."""

import json

import pytest

from mtrlab.cli import main

VILLAGE = "source,target\ntown,hill\nhill,west\nhill,east\ntown,east\n"
HOUSES = "--gateway", "town", "--down", "6", "--up", "2"


@pytest.fixture
def plan(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)

    def run(*arguments, net=VILLAGE, table=""):
        (tmp_path / "net.csv").write_text(net, encoding="utf-8")
        (tmp_path / "t.csv").write_text(table, encoding="utf-8")
        return main(["plan", "net.csv", *arguments]), *capsys.readouterr()

    return run


def test_what_each_house_gets(plan):
    status, out, err = plan(*HOUSES, "--capacity", "40")
    assert status == 0 and "demand" not in err
    assert "0.375 s of airtime, so it fits. That is proven optimal." in out
    assert "Each house can get 16 Mbit/s down and 5.33 Mbit/s up." in out
    _, out, _ = plan(*HOUSES, "--capacity", "10", "--method", "hops")
    assert "1.8 s of airtime, so it does not fit" in out and "proven" not in out


def test_numbers_are_read_as_in_a_field(plan, capsys):
    expected = plan("--gateway", "town", "--down", "2.5", "--up", "0.5", "--capacity", "1000")
    typed = "--gateway", "town", "--down", "2,5 Mbit/s", "--up", "½", "--capacity", "1Gbps"
    for limit in "1min", "1/2", "inf", "1_000":
        assert plan(*typed, "--time-limit", limit) == expected
    with pytest.raises(SystemExit):
        plan(*typed, "--down", "1,500")
    assert "--down: it is ambiguous: “1,500” may mean 1500 or 1.5" in capsys.readouterr().err


def test_json_and_a_note_on_houses_left_out(plan):
    _, out, err = plan(*HOUSES, "--capacity", "40", "--json", net=f"{VILLAGE}7,8\n")
    found = json.loads(out)
    assert found["is_optimal"] and found["headroom"] == pytest.approx(8 / 3)
    assert list(map(str, found["left_out"])) == ["7", "8"] and "7 and 8" in err
    assert sum(x["rate"] for x in found["routes"]) == pytest.approx(24)
    assert sum(x["duration"] for x in found["phases"]) == pytest.approx(found["airtime"])


@pytest.mark.parametrize(
    "table",
    [
        "from;to;Capacity (Mbit/s)\nhill;west;2,5\n",
        "hill west 2.5\n",
        "note,target,source,cost,speed\nold,hill,west,9,2.5\n",
    ],
)
def test_a_table_of_capacities_overrides_the_usual_one(plan, table):
    _, out, err = plan(
        *HOUSES, "--capacity", "4000", "--capacities", "t.csv", "--json", table=table
    )
    assert json.loads(out)["airtime"] == pytest.approx(8 / 2.5)
    assert "1 link with no row got the capacity of the way back" in err


def test_a_column_of_capacities_that_is_not_used_gets_a_note(plan):
    net = "source,target,capacity\ntown,hill,10\n"
    assert "as --capacities" in plan(*HOUSES, "--capacity", "40", net=net)[2]
    assert "as --capacities" not in plan(*HOUSES, "--capacities", "net.csv", net=net)[2]


@pytest.mark.parametrize("names", ["town, west", "town,west", "town west"])
def test_gateways_may_come_as_one_list(plan, names):
    _, out, _ = plan("--gateway", names, "--down", "1", "--capacity", "9", "--json")
    assert json.loads(out)["gateways"] == ["town", "west"]


def test_the_bottleneck_starts_with_its_busiest_link(plan):
    net = "source,target\nb,c\na,b\n"
    _, out, _ = plan("--gateway", "a", "--down", "1", "--capacity", "9", net=net)
    assert "Bottleneck: a→b and b→c." in out


def test_a_link_may_be_written_as_the_ranking_prints_it(plan):
    options = *HOUSES, "--capacity", "40", "--capacities", "t.csv"
    status, out, _ = plan(*options, table="town–hill,80\n")
    assert (status, out) == plan(*options, table="town,hill,80\n")[:2]
    assert "of 80 Mbit/s" in out


def test_flows_and_the_networks_own_column_of_capacities(plan):
    net = "source,target,capacity\n1,2,10\n2,3,20\n"
    _, out, _ = plan("--capacity", "net.csv", "--flows", "t.csv", net=net, table="3,1,5\n")
    assert "0.75 s of airtime" in out and "can carry 1.33 times this traffic" in out


@pytest.mark.parametrize(
    ("option", "table", "message"),
    [
        ("--capacity", "town,hill,5", "t.csv has no capacity for hill→west"),
        (
            "--capacity",
            "town,hill,5\nhill,west,0",
            "t.csv: Row 2: the capacity must be more than 0",
        ),
        ("--capacity", "town,hill,fast", "Row 1: the capacity must be a number"),
        ("--capacity", "town,west,5", "Row 1: the network has no link town→west"),
        ("--capacity", "town,hil,5", "Row 1: the network has no node 'hil'. Did you mean 'hill'?"),
        ("--capacity", "town,hill,5\ntown,hill,6", "Row 2 gives town→hill a second time"),
        ("--capacity", "town,hill", "Row 1 has 2 cells where 3 are expected"),
        ("--capacity", "source,target,speed\ntown,hill,", "Row 2 has no capacity"),
        ("--capacity", "town,hill,5,5", "Row 1 has 4 cells where 3 are expected"),
        ("--capacity", "source,target,cost\ntown,hill,5", "no column of Mbit/s"),
        ("--capacity", "source,target,speed (kbit/s)\ntown,hill,5", "must be in Mbit/s"),
        ("--capacity", "", "The file is empty"),
        ("--flows", "town,town,5", "Row 1: a flow needs two different nodes"),
    ],
)
def test_a_bad_table_is_named_with_its_row(plan, option, table, message):
    status, out, err = plan(*HOUSES, "--capacity", "40", option, "t.csv", table=table)
    assert (status, out) == (1, "") and message in err and err.count("\n") == 1


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("--gateway town --capacity 4", "There is no traffic"),
        ("--down 4 --capacity 4", "Name one with --gateway"),
        ("--gateway town --down 4", "Give --capacity"),
        ("--gateway Town --down 4 --capacity 4", "no node 'Town'. Did you mean 'town'?"),
        ("--gateway town --down 4 --capacity 1,000", "“1,000” may mean 1000 or 1"),
        ("--gateway town --down 4 --capacity u.csv", "There is no file of that name"),
        ("--gateway town --down 4 --capacity -4", "capacity must be more than 0"),
    ],
)
def test_bad_options(plan, arguments, message):
    status, _, err = plan(*arguments.split())
    assert status == 1 and message in err


@pytest.mark.parametrize(
    ("net", "note"),
    [
        ("town,demand hill\ntown,Demand hill\ndemand hill,town\n", "were kept apart"),
        ("de,vers,poids\ntown,hill,3\nhill,town,2\n", "was taken as a header"),
    ],
)
def test_a_note_on_the_links_is_shown_even_if_it_mentions_demand(plan, net, note):
    status, _, err = plan(*HOUSES, "--capacity", "40", net=net)
    assert status == 0 and note in err and "set to 1" not in err


def test_gateways_may_be_written_as_the_browser_shows_them(plan):
    status, out, _ = plan("--gateway", "town,", "east", "--down", "6", "--capacity", "40")
    assert status == 0 and "2 gateways" in out and "equal shares" in out


def test_upgrades_are_ranked_for_suggested_gateways(plan):
    net = "source,target\na,b\nb,c\nc,d\nlone,lone\n"
    options = "--suggest-gateways", "--down", "4", "--capacity", "100", "--upgrades"
    _, out, _ = plan(*options, net=net)
    # From b, 8/100 + 4/100 becomes 8/200 + 4/100, or 8/100 + 4/200.
    assert out.startswith("Suggested gateways: b. ")
    assert out.endswith("double b–c, which gains 50%.\n  b–c: 50%\n  c–d: 20%\n")
    best = json.loads(plan(*options, "--json", net=net)[1])["upgrades"][0]
    assert best == {
        "link": ["b", "c"],
        "gain": 0.5,
        "headroom": pytest.approx(12.5),
        "is_proven": True,
    }


@pytest.mark.parametrize(
    "net",
    [
        "from,to,Mon\na,b,3\n",
        "from,to,demand 1,demand 2\na,b,3,4\n",
        "from,to,demand\na,b,high\n",
        "a,b,3,12\nb,a,4,12\n",
    ],
)
def test_nothing_is_asked_about_demands(plan, net):
    status, out, err = plan("--gateway", "a", "--down", "4", "--capacity", "100", net=net)
    assert status == 0 and "100 Mbit/s down" in out and "demand" not in err


def test_a_one_way_table_is_told_of_both_ways(plan):
    options = "--gateway", "a", "--down", "4", "--up", "1", "--capacity", "100"
    net = "source,target,demand\na,b,3\n"
    _, out, err = plan(*options, net=net)
    assert "Each house can get 100 Mbit/s down.\n" in out
    assert "cannot upload: b." in err and "add --both-ways" in err
    assert "80 Mbit/s down and 20 Mbit/s up" in plan(*options, "--both-ways", net=net)[1]
