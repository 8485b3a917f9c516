"""Lesson 9's steps, against one linear program that has every cut and every house."""

import random
import re
from functools import cache
from itertools import combinations, pairwise, permutations
from statistics import mean

import networkx as nx
import numpy as np
import pytest
from scipy.optimize import linprog

from mtrlab import MtrError, Network
from mtrlab.lessons.traffic import delay
from mtrlab.lessons.traffic.upgrades import GROWN
from mtrlab.model.edits import renamed, without_node
from mtrlab.panels import Step
from mtrlab.panels.guessing import NothingToAsk
from tests import oracle
from tests.lessons.screens import STEPS, answered, asked, cases, edited, said
from tests.lessons.test_proof import arrows, click, numbers, verdict
from tests.panels import reader

TITLES = [title for title in STEPS if title.startswith("9") and "order" not in title]


def linked(*pairs):
    """Each is written as "a-b" for both ways, or as "a>b"."""
    links = []
    for pair in pairs:
        a, way, b = re.split("([->])", pair)
        links += [(a, b), (b, a)] if way == "-" else [(a, b)]
    return Network(dict.fromkeys(links, 1))


def one_way_ring(seed):
    """Every house is reached, but the way back is another."""
    rng = random.Random(seed)
    nodes = ["town", *"abcd"[: rng.randint(2, 4)]]
    chords = rng.sample(list(permutations(nodes, 2)), 3)
    return Network(dict.fromkeys([*pairwise([*nodes, "town"]), *chords], 1))


SQUARE = linked("town-a", "town-b", "a-c", "b-c")
STAR = linked("town-a", "town-b")
TRIANGLE = STEPS["9: a detour"].example
NETS = [
    *map(edited, range(12)),
    *map(one_way_ring, range(4)),
    SQUARE,
    STAR,
    TRIANGLE,
    linked("town-a", "town-b", "town-c"),
    linked("town-a", "a-b", "a-c", "a-d", "a-e"),  # just fills the second
    renamed(TRIANGLE, "town", "Río"),
    without_node(GROWN, "town"),
]


def gateway(net):
    return "town" if "town" in net.nodes else net.nodes[0]


@cache
def gets(net, second=None, fast=()):
    """Mbit/s down for each house. The variables are the cuts' times, and the flows down and up."""
    houses = [node for node in net.nodes if node not in (gateway(net), second)]
    cuts = list(oracle.allowed(net))
    Q = np.array([[link in cut for cut in cuts] for link in net.links], dtype=float)
    A = np.array([[(b == x) - (a == x) for a, b in net.links] for x in houses])
    share = np.diag([1 / 80 if set(link) == set(fast) else 1 / 40 for link in net.links])
    untimed = np.zeros((len(houses), len(cuts)))
    airtime = linprog(
        [1] * len(cuts) + [0] * 2 * len(net.links),
        np.hstack([-Q, share, share]),
        np.zeros(len(net.links)),
        np.block([[untimed, A, 0 * A], [untimed, 0 * A, A]]),
        [6] * len(houses) + [-2] * len(houses),
    ).fun
    return round(6 / airtime, 5)


def airtime_of(net, loads, method="optimal"):
    return oracle.least_airtime(net.with_demands({x: loads[x] / 40 for x in net.links}), method)


def loads_in(picture):
    labels = picture.look["labels"]
    return {link: float(labels.get(link) or 0) for link in picture.net.links}


def about(value):
    """As rates are written: to three figures."""
    return pytest.approx(value, rel=5e-3)


def fewest_hops(net):
    """For each download and upload, its Mbit/s and all of its shortest paths."""
    graph = nx.DiGraph(net.links)
    for house in set(net.nodes) - {gateway(net)}:
        for mbits, ends in (6, (gateway(net), house)), (2, (house, gateway(net))):
            yield mbits, list(nx.all_shortest_paths(graph, *ends))


@pytest.mark.parametrize("title", TITLES)
def test_a_network_is_refused_just_if_a_house_is_cut_off(title):
    lone_town = Network(linked("a-b").demands, nodes=["a", "b", "town"])
    lone_house = Network(STAR.demands, nodes=[*STAR.nodes, "lone"])
    uploads_only = [linked("a>town"), linked("a>town", "b>a", "c>town")]
    for net in [*NETS, *uploads_only, lone_town, lone_house]:
        graph = net.to_networkx()
        if nx.is_strongly_connected(graph):
            continue
        with pytest.raises(NothingToAsk) as refusal:
            asked(title, net)
        screen = refusal.value.screen
        names = {str(node): node for node in net.nodes}
        ends = re.fullmatch(r"No path leads from (\w+) to (\w+)\.", screen.say.headline).groups()
        assert str(gateway(net)) in ends and not nx.has_path(graph, *map(names.get, ends))
        reached = nx.descendants(graph, gateway(net)) & nx.ancestors(graph, gateway(net))
        assert set(screen.board.look["ringed"]) == set(net.nodes) - reached - {gateway(net)}
    assert len(cases(title, [STAR, one_way_ring(0)])) == 2


def test_the_load_follows_from_what_the_reader_is_told():
    seen = set()
    long_chain = linked("town-a", *map("-".join, pairwise("abcdefg")))
    for net, step in cases(TITLES[0], [*NETS, long_chain]):
        [link] = arrows(net, step.posed.text)
        note = step.afresh().screen().say.detail
        load = 0
        for mbits, paths in fewest_hops(net):
            if len({link in pairwise(path) for path in paths}) > 1:
                named = re.findall(r"\w+(?:→\w+)+", note)
                paths = [path for path in paths if "→".join(map(str, path)) in named]
                seen.add("tie")
            load += mbits * (link in pairwise(paths[0]))
        text = said(step.screen())
        assert step.posed.answer == load and f"{load / 2:g} slots in every 20" in text
        assert ("does not fit" in text) == (load > 40)
        is_tree = nx.is_tree(nx.Graph(net.links))
        assert ("houses beyond it" in text) == is_tree
        seen |= {"tree" if is_tree else "mesh", load > 40}
    assert seen == {"tie", "tree", "mesh", True, False}


def test_each_kind_of_radio_gets_the_least_airtime_for_the_loads_that_are_drawn():
    airtimes = set()
    for net, step in cases("9: what each house gets", NETS):
        screen = step.screen()
        loads = loads_in(screen.board)
        hops = sum(mbits * (len(paths[0]) - 1) for mbits, paths in fewest_hops(net))
        assert sum(loads.values()) == hops
        # Conventional radios have no more than a matching of the loaded links at a time.
        loaded = Network({link: load / 40 for link, load in loads.items() if load})
        expected = [oracle.least_airtime(loaded, "conventional")]
        expected += [airtime_of(net, loads, "2p"), airtime_of(net, loads)]
        for (_, *cells), airtime in zip(screen.beside[0].rows, expected, strict=True):
            assert list(map(float, cells)) == about([airtime, 1 / airtime, 6 / airtime])
        assert step.posed.answer == pytest.approx(6 / airtime)
        assert numbers(step.posed.text) == [about(6 / expected[0])]
        bottleneck = screen.board.look["bottleneck"]
        assert set(arrows(net, said(screen))) <= set(bottleneck)
        only_those = {link: load * (link in bottleneck) for link, load in loads.items()}
        assert airtime_of(net, only_those) == pytest.approx(airtime)
        assert "grow" not in said(screen)  # which is false from an airtime of 1
        airtimes.add(round(airtime, 6))
    assert min(airtimes) < 1 and 1 in airtimes


def test_a_detour_gains_what_the_best_routes_gain():
    seen = set()
    for net, step in cases("9: a detour", NETS):
        screen = step.screen()
        short, best = map(loads_in, screen.parts)
        before = 6 / airtime_of(net, short)
        gain = round(100 * (gets(net) / before - 1), 2)
        choice = (gain > 0) + (gain > 10) + (gain > 30)
        assert step.posed.answer == step.posed.choices[choice]
        assert [numbers(part.title)[0] for part in screen.parts] == about([before, gets(net)])
        assert bool(screen.parts[1].look["bottleneck"]) == (not gain)
        assert ("no other routes do better" in said(screen)) == (not gain)
        if gain:
            assert screen.say.headline.endswith("end to end.")  # other routes add to its links
            path = screen.say.headline.split()[2].split("→")
            links = arrows(net, " ".join(map("→".join, pairwise(path))))
            [mbits] = numbers(screen.say.headline)
            assert all(best[link] > mbits - 0.05 for link in links)
            assert numbers(screen.say.detail) == about([6 / before, 6 / gets(net)])
        if "listens on all its links" in said(screen):
            heard = [
                [max(x[link] for link in net.links if link[1] == head) for x in (short, best)]
                for _, head in links
            ]
            assert any(now < was for was, now in heard)
            seen.add("listens")
        seen.add(bool(gain))
    assert seen == {True, False, "listens"}


def test_routes_that_are_no_longer_are_not_called_longer():
    step = answered("9: a detour", SQUARE)
    assert step.posed.answer == "Over 30%"
    assert "longer" not in f"{step.posed.text} {said(step.screen())}".lower()
    assert said(step.screen()).endswith("The airtime falls from 0.45 to 0.3.")
    assert "No route has more hops" in said(step.screen())
    village = answered("9: a detour", Step("9: a detour").network)
    assert "No route has more hops" not in said(village.screen())


def test_the_detour_does_not_answer_the_step_before_it():
    assert "13.3" not in reader.figures(Step("9: a detour"))[0].layout.meta["alt"]


def test_the_tolls_prove_the_least_airtime():
    for net, step in cases("9: tolls", NETS):
        screen = step.screen()
        prices = dict.fromkeys(net.links, 0) | {
            link: int(price) for link, price in screen.board.look["labels"].items()
        }
        graph = nx.DiGraph(net.links)

        def cheapest(start, end, graph=graph, prices=prices):
            paths = nx.all_simple_paths(graph, start, end)
            return min(sum(map(prices.get, pairwise(path))) for path in paths)

        names = {str(node): node for node in net.nodes}
        start, end = map(names.get, re.search(r"from (\w+) to (\w+)", step.posed.text).groups())
        assert start != end and step.posed.answer == cheapest(start, end) > 0
        [dearest] = numbers(screen.board.title)
        assert oracle.dearest_matching(prices) <= dearest
        town = gateway(net)
        pays = {x: 6 * cheapest(town, x) + 2 * cheapest(x, town) for x in net.nodes if x != town}
        total = sum(pays.values())
        assert {house: paid for house, _, paid in screen.beside[0].rows} == {**pays, "all": total}
        assert total / (40 * dearest) == pytest.approx(6 / gets(net), rel=1e-4)
        assert numbers(screen.say.detail)[-1] == about(6 / gets(net))


def test_a_second_gateway_is_right_just_where_it_helps_most():
    counts = set()
    for net, step in cases("9: a second gateway", NETS):
        rates = {node: gets(net, node) for node in net.nodes}
        right = [x for x in net.nodes if rates[x] == max(rates.values()) > gets(net)]
        assert [node for node in net.nodes if step.posed.is_right({node})] == right
        assert step.posed.is_right(frozenset()) == (not right)
        for node in net.nodes:
            click(step, node)
            screen = step.screen()
            table = screen.beside[0]
            name, mbits = table.rows[table.lit[0]]
            assert name == ("nowhere" if node == gateway(net) else node)
            assert float(mbits) == numbers(screen.say.headline)[-1] == about(rates[node])
            assert ("No second gateway gives them more" in said(screen)) == (not right)
        counts.add(min(len(right), 2))
    assert counts == {0, 1, 2}


def test_a_second_gateway_needs_a_house_to_serve():
    with pytest.raises(MtrError, match="no house would be left"):
        asked("9: a second gateway", linked("town-a"))


def test_faster_radios_are_right_just_where_they_help_most():
    seen = set()
    for net, step in cases("9: faster radios", NETS):
        rates = {link: gets(net, fast=frozenset(link)) for link in net.links}
        right = [x for x in net.links if rates[x] == max(rates.values()) > gets(net)]
        assert [link for link in net.links if step.posed.is_right({link})] == right
        assert step.posed.is_right(frozenset()) == (not right)
        old = loads_in(step.afresh().screen().board)
        for link in net.links:
            click(step, link)
            screen = step.screen()
            table = screen.beside[0]
            helps = rates[link] > gets(net)
            assert float(table.rows[table.lit[0]][1]) == about(rates[link])
            assert numbers(screen.say.headline) == about([gets(net), rates[link]][: 1 + helps])
            assert ("needs less airtime" in said(screen)) == helps
            assert ("No one pair" in said(screen)) == (not right)
            shifts = "routes shift" in said(screen)
            if helps:
                new = loads_in(screen.board)
                pair = [x for x in net.links if set(x) == set(link)]
                assert shifts == (sum(new[x] - old[x] for x in pair) > 1e-6)
            seen.add((bool(right), helps, shifts))
    assert len(seen) == 4


def test_no_faster_radios_help_a_star():
    step = answered("9: faster radios", STAR, frozenset({("town", "a")}))
    assert verdict(step) == ("Your guess: town→a.", "Answer: none.", "bad")
    assert said(step.screen()) == "Each house still gets 30 Mbit/s. No one pair of radios helps."


def test_the_loads_that_are_drawn_add_up():
    loads = loads_in(asked("9: faster radios", GROWN).screen().board)
    assert [loads["town", "hill"], loads["east", "hill"]] == [13.7, 4.3]  # the 18 of three houses


@pytest.mark.parametrize("typed", ["13.3", "13.33", "13.3333"])
def test_a_rate_has_three_figures_in_the_verdict_as_in_the_table(typed):
    step = Step("9: what each house gets")
    reader.guess(step, text=typed)
    assert reader.verdict(step) == "✓ Right: 13.3 Mbit/s." and "13.33" not in reader.text(step)


def test_a_wrong_rate_is_repeated_as_it_was_typed():
    step = Step("9: from traffic to slots")
    reader.guess(step, text="18.01")
    assert reader.verdict(step) == "✗ Your guess: 18.01 Mbit/s. Answer: 18 Mbit/s."


def test_a_new_house_is_served_once_it_is_linked():
    step = Step("9: from traffic to slots")
    reader.guess(step, text="18")
    village = step.network
    step.network = Network(village.demands, [*village.nodes, 5])
    assert "No path leads from town to 5" in reader.text(step)
    step.network = Network({**village.demands, ("west", 5): 1, (5, "west"): 1})
    assert reader.verdict(step) == "Answer: 24 Mbit/s."


def delays(frame):
    """Of a late frame's packets, in ms. Each takes the next free slot of each link in turn."""
    found = []
    left_town = left_hill = -1
    for made in range(0, 120, 2):
        left_town = max(made, left_town + 1)
        while frame[left_town % 6] != delay.UPHILL:
            left_town += 1
        left_hill = max(left_town, left_hill) + 1
        while frame[left_hill % 6] != delay.DOWNHILL:
            left_hill += 1
        found.append(2 * (left_hill + 1 - made))
    return found[-3:]


def test_every_order_of_the_slots_has_its_own_delay_and_the_same_rate():
    title = "9: the order of the slots"
    frames = [
        tuple(delay.UPHILL if k in up else delay.DOWNHILL for k in range(6))
        for up in combinations(range(6), 3)
    ]
    least = min(mean(delays(frame)) for frame in frames)
    step = asked(title, STEPS[title].example)
    for frame in frames:  # each is checked after the verdict on the one before
        step.reader = step.reader.with_work((frame, 0))
        step.check()
        assert numbers(step.screen().say.headline) == about([mean(delays(frame)), 20])
        assert verdict(step).tone == ("good" if mean(delays(frame)) == least else "bad")
