"""Lesson 4: each answer, and each claim of its sentences, against brute force."""

import math
import random
import re

import pytest

from mtrlab import Network, examples, panels, words
from mtrlab.panels import Step
from mtrlab.panels.guessing import NothingToAsk
from tests import oracle
from tests.lessons.screens import STEPS, answered, asked, cases, edited, every_screen, said
from tests.panels import reader

PATH = examples.two_step_loses()
NETS = [PATH, Network({("town", "a"): 2.5, ("a", "town"): 0, ("b", "c"): 1, ("c", "b"): 3})]
NETS += [Network({(1, 2): 1}), *(edited(seed, most_nodes=6, most_links=10) for seed in range(40))]


def sides_of(net):
    return {x for x in oracle.subsets(net.nodes) if all((a in x) != (b in x) for a, b in net.links)}


def heaviest(net, nodes, end):
    """The most whole slots that a link needs, of those that start (0) or end (1) at these nodes."""
    return max([0] + [math.ceil(d) for link, d in net.demands.items() if link[end] in nodes])


def need(net, node):
    return heaviest(net, [node], 0) + heaviest(net, [node], 1)


def step_times(net, screen):
    side = screen.board.look["sides"]
    assert side in sides_of(net)
    return heaviest(net, side, 0), heaviest(net, side, 1)


def node_in(pattern, text, net):
    [node] = [node for node in net.nodes if pattern.format(node) in text]
    return node


def check_odd_cycle(net, screen):
    names = re.match(r"Nodes (.+) form a cycle of odd length", said(screen))[1]
    cycle = [int(name) for name in re.split(", | and ", names)]
    edges = {frozenset(x) for x in zip(cycle, cycle[1:] + cycle[:1], strict=True)}
    assert len(cycle) % 2 and len(cycle) == len(set(cycle))
    assert {frozenset(link) for link in screen.board.marked() & set(net.links)} == edges
    colours = screen.parts[1].look["colours"]
    assert [edge for edge in edges if len({colours[node] for node in edge}) == 1] == [
        {cycle[0], cycle[-1]}
    ]
    assert f"{cycle[-1]} lands on the same side as its neighbour {cycle[0]}." in said(screen)


@pytest.mark.parametrize("name", ["find the sides", "two steps", "far apart", "switch alone"])
def test_a_network_with_no_two_sides_is_shown_its_odd_cycle(name):
    odd = [net for net in [*NETS, examples.ring(7)] if not sides_of(net)]
    assert len(odd) > 5
    for net in odd:
        with pytest.raises(NothingToAsk) as refusal:
            asked(f"4: {name}", net)
        check_odd_cycle(net, refusal.value.screen)


def test_the_odd_cycle_that_is_shown_is_the_shortest():
    net = examples.grid(2, 3, 1).with_demands({(1, 3): 1})
    with pytest.raises(NothingToAsk, match=r"Nodes 1, (2 and 3|3 and 2) form a cycle"):
        asked("4: find the sides", net)


def test_a_right_verdict_goes_when_an_edit_leaves_no_two_sides():
    step = Step("4: two steps")
    before = step.network
    reader.guess(step, text="18")
    assert reader.verdict(step) == "✓ Right: 18 slots."
    step.network = before.with_demands({(2, 3): 1, (3, 2): 1})
    assert "there are no two sides" in reader.text(step)
    assert not reader.prompt(step).state.get("verdict")
    assert "Highlighted" in reader.figures(step)[0].layout.meta["alt"]
    step.network = before
    assert "Side A sends for 10 and side B for 8." in reader.text(step)


def test_find_the_sides():
    for net, step in cases("4: find the sides", NETS):
        sides = sides_of(net)
        assert {x for x in oracle.subsets(net.nodes) if step.posed.is_right(x)} == sides
        for picked in set(oracle.subsets(net.nodes)) - sides:
            inside = [f"{a}→{b}" for a, b in net.links if (a in picked) == (b in picked)]
            assert step.posed.fault_of(picked).split()[0] in inside
        side = random.Random(0).choice(sorted(sides, key=lambda x: sorted(map(str, x))))
        ringed, rows = answered("4: find the sides", net, side).screen().parts
        assert ringed.marked() == side == {x for x, (_, y) in rows.net.positions.items() if y}


def test_two_steps():
    seen = set()
    for net, step in cases("4: two steps", NETS):
        first, second = step_times(net, step.screen())
        assert step.posed.answer == first + second
        _, *screens = every_screen(step)
        assert screens[0].board.active | screens[1].board.active == set(net.links)
        has_light = False
        for screen, time in zip(screens, (first, second), strict=True):
            assert screen.say.headline == f"Side A sends for {first} and side B for {second}."
            lit = screen.board.look["lit"]
            assert [math.ceil(net.demands[link]) for link in lit] == [time] * bool(time)
            has_light |= any(0 < net.demands[link] <= time - 1 for link in screen.board.active)
        assert ("finishes early" in said(step.screen())) == has_light
        seen.add(has_light)
    assert seen == {True, False}


def test_the_busiest_node_that_is_explained_is_the_one_that_was_picked():
    ties = 0
    for net, step in cases("4: the busiest node", NETS):
        most = max(need(net, node) for node in net.nodes)
        ties += len(step.posed.answers) > 1
        for node in net.nodes:
            out, into = heaviest(net, [node], 0), heaviest(net, [node], 1)
            picked = frozenset([node])
            assert step.posed.is_right(picked) == (out + into == most)
            if out + into < most:
                assert (
                    step.posed.fault_of(picked) == f"It needs only {out} + {into} = {out + into}."
                )
                continue
            screen = answered("4: the busiest node", net, picked).screen()
            assert screen.say.headline == f"No frame is shorter than {words.slots(most)}."
            assert screen.say.detail.startswith(f"Node {node} must")
            assert re.findall(r"for (\d+)", screen.say.detail) == [str(x) for x in (out, into) if x]
            assert ("R3" in screen.say.detail) == bool(out and into)
            picture, table = screen.parts
            marked = [table.rows[k] for k in table.lit]
            assert (node, out, into, most) in marked
            assert [row[0] for row in marked] == [x for x in net.nodes if need(net, x) == most]
            assert picture.look["ringed"] == [node]
            assert sum(math.ceil(net.demands[x]) for x in picture.look["bottleneck"]) == most
    assert ties > 5


def test_a_wrong_node_is_told_its_need_and_that_the_picture_has_changed():
    title = "4: the busiest node"
    step = answered(title, STEPS[title].example, frozenset([1]))
    detail = step.verdict(step.screen()).detail
    assert detail == "It needs only 8 + 1 = 9. Answer, now drawn: node 4."


def test_far_apart():
    seen = set()
    for net, step in cases("4: far apart", NETS):
        screen = step.screen()
        times, best = step_times(net, screen), oracle.fewest_slots(net)
        assert step.posed.answer == best and f"take {words.slots(sum(times))}." in step.posed.text
        if sum(times) == best:
            assert "two steps are optimal" in said(screen)
            assert need(net, node_in("Node {} is busy throughout", said(screen), net)) == best
        else:
            assert f"lose {words.slots(sum(times) - best)}." in said(screen)
            a, b = screen.board.look["lit"]
            assert (math.ceil(net.demands[a]), math.ceil(net.demands[b])) == times
            assert not {*a} & {*b} and all(f"{x}→{y}" in said(screen) for x, y in (a, b))
        seen.add(sum(times) == best)
    assert seen == {True, False}


def test_switch_alone():
    for net, step in cases("4: switch alone", NETS):
        screen = step.screen()
        node = node_in("Node {} is on side A", step.posed.text, net)
        assert node in screen.board.look["sides"]
        assert step.posed.answer == heaviest(net, [node], 0)
        best = oracle.fewest_slots(net)
        assert need(net, node_in("as long as node {} needs", said(screen), net)) == best
        assert said(screen).endswith(f"take {words.slots(sum(step_times(net, screen)))}.")
        timeline = screen.parts[1]
        assert f"A frame of {words.slots(best)}:" in timeline["layout"]["meta"]["alt"]
        [sending] = [trace for trace in timeline["data"] if trace["name"] == "sends"]
        bars = zip(sending["y"], sending["base"], sending["x"], strict=True)
        ends = [start + time for row, start, time in bars if net.nodes[row] == node]
        assert max(ends) == step.posed.answer


def test_a_spare_route():
    seen = set()
    for net, step in cases("4: a spare route", NETS):
        assert step.posed.answer == bool(sides_of(net))
        if step.posed.answer:
            assert step.screen().parts[1].look["sides"] in sides_of(net)
        else:
            check_odd_cycle(net, step.screen())
        seen.add(step.posed.answer)
    assert seen == {True, False}


@pytest.mark.parametrize(
    ("net", "claim", "title"),
    [
        (PATH, "The two steps lose 4 slots.", "Node 1 sets the optimum"),
        (Network({(1, 2): 0.5}), "shorter than 1 slot. Demands are rounded up.", "Node 1 sets"),
        (Network({(1, 2): 0}), "No link has any demand.", "The network"),
        (examples.fully_connected(10), "the optimum is 5 slots", "Change side"),
    ],
)
def test_the_tab_beside_the_optimum(net, claim, title):
    panel = panels.Bipartite(net, tab="Beside the optimum")
    assert claim in reader.text(panel) and title in reader.figures(panel)[0].layout.title.text
