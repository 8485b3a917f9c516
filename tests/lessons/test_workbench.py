"""Lesson 8's steps and tabs. The Traffic tab is in test_planning.py."""

import math
import re

import pytest

from mtrlab import examples, panels
from mtrlab.lessons import tab_parts
from tests.lessons.screens import answered, cases, said
from tests.lessons.test_heuristics import greedy_length
from tests.lessons.test_proof import NETS, ODD_ONES, arrows, check_screen, numbers, optimum, rounded
from tests.panels import reader

FEWER = [*NETS[:20], *ODD_ONES[:2], *ODD_ONES[-2:]]


def test_a_table_says_how_its_demands_are_rounded_just_if_they_are():
    kinds = set()
    for net, step in cases("8: from a table", NETS):
        screen = step.screen()
        assert step.posed.answer == optimum(net)
        assert [(a, b, float(x)) for a, b, x in screen.beside[0].rows] == [
            (*link, demand) for link, demand in net.demands.items()
        ]
        pairs = re.findall(r"([\d.]+) counts as (\d+)", screen.say.headline)
        assert {(float(a), int(b)) for a, b in pairs} == {
            (demand, math.ceil(demand)) for demand in net.demands.values() if demand % 1
        }
        kinds |= {check_screen(net, screen), bool(pairs)}
    assert kinds >= {True, False, "Links", "Sperner"}


def test_every_method_that_comes_closest_is_right():
    counts = set()
    for net, step in cases("8: which method", [*FEWER, examples.hwf_loses(), examples.mdf_loses()]):
        lengths = {"2P": optimum(net, "2p")} | {x: greedy_length(net, x) for x in ("HWF", "MDF")}
        right = [name for name in lengths if lengths[name] == min(lengths.values())]
        assert [name for name in lengths if step.posed.is_right(name)] == right
        screen = step.screen()
        best = optimum(net)
        assert screen.beside[0].rows == [
            (name, str(slots), f"{100 * (slots - best) / best:.1f}%")
            for name, slots in {**lengths, "optimum": best}.items()
        ]
        check_screen(net, screen)
        counts.add(len(right))
    assert counts == {1, 2, 3}


def test_a_link_has_room_for_just_the_demand_that_is_the_answer():
    had_slack = set()
    for net, step in cases("8: room to grow", FEWER):
        [link] = arrows(net, step.posed.text)
        most = step.posed.answer
        over = rounded(net).with_demands({link: most + 1})
        assert numbers(step.posed.text) == [optimum(net)]
        assert optimum(net.with_demands({link: most})) == optimum(net) < optimum(over)
        assert step.screen().board.net == over
        check_screen(over, step.screen())
        had_slack.add(most > math.ceil(net.demands[link]))
    assert had_slack == {True, False}


def test_a_faster_radio_is_right_just_where_it_shortens_the_frame_most():
    counts = set()
    for net, step in cases("8: a faster radio", FEWER):
        halved = {x: optimum(net.with_demands({x: d / 2})) for x, d in net.demands.items()}
        right = [x for x in net.links if halved[x] == min(halved.values()) < optimum(net)]
        assert [link for link in net.links if step.posed.is_right({link})] == right
        assert step.posed.is_right(frozenset()) == (not right)
        step.uncover(frozenset(right[-1:]))
        screen = step.screen()
        table = screen.beside[0]
        for name, _, slots in table.rows:
            assert halved[arrows(net, name)[0]] == slots
        assert [row[2] for row in table.rows] == sorted(halved.values())[:8]
        assert [arrows(net, table.rows[k][0])[0] for k in table.lit] == right[-1:]
        assert ("the frame is no shorter" in said(screen)) == (not right)
        check_screen(net, screen)
        counts.add(min(len(right), 2))
    assert counts == {0, 1, 2}


def test_no_faster_radio_shortens_the_four_node_frame():
    step = answered("8: a faster radio", examples.four_node(), frozenset({(1, 2)}))
    assert step.verdict(step.screen()) == ("Your guess: 1→2.", "Answer: none.", "bad")


def test_compare_names_just_the_methods_that_reach_the_optimum():
    panel = panels.Workbench(tab="Compare")
    seen = set()
    for net in [*NETS[:6], examples.hwf_loses(), ODD_ONES[-1], examples.linear(3, 0)]:
        panel.network = net
        best = optimum(net)
        assert f"The optimum is {best} slot" in reader.text(panel)
        reaching = re.search(rf"Methods that need only {best}: (.*?)\.", reader.text(panel))[1]
        lengths = {"2P": optimum(net, "2p")} | {x: greedy_length(net, x) for x in ("HWF", "MDF")}
        for name, slots in lengths.items():
            assert (name in reaching) == (slots == best)
            seen.add(slots == best)
    assert seen == {True, False}


@pytest.mark.parametrize(
    ("net", "marked"),
    [
        (examples.ring(5, 4), True),
        (examples.fully_connected(4), False),
        (examples.ring(4, 0), False),
    ],
)
def test_compare_names_a_bottleneck_only_if_it_explains_the_optimum(net, marked):
    panel = panels.Workbench(net)
    panel.open_tab("Compare")
    assert ("ends of the bottleneck links" in reader.text(panel)) == marked


def test_the_workbench_proves_a_network_once(monkeypatch):
    panel = panels.Workbench()
    panel.open_tab("Compare")
    monkeypatch.setattr(tab_parts, "run_task", lambda *_: pytest.fail("proven again"))
    panel.open_tab("Bottleneck")
    assert "The optimum is 18 slots" in reader.text(panel)
