"""The Workbench's Traffic tab, worked from Python."""

import re

from mtrlab import Network, examples
from mtrlab.model.edits import without_node
from mtrlab.panels import Workbench
from mtrlab.text import plans
from tests import oracle
from tests.panels.reader import click, enter, figures, press, slips, text


def test_gateways_follow_an_edit_but_not_another_network():
    panel = Workbench(examples.linear(4), tab="Traffic")
    click(panel, 1)
    assert "Each house can get 20 Mbit/s down and 5 Mbit/s up" in text(panel)
    click(panel, 4)
    assert "Each house can get 80 Mbit/s" in text(panel)
    panel.network = without_node(panel.network, 4)
    assert "Each house can get 33.3 Mbit/s" in text(panel)
    panel.network = examples.ring(5)
    assert "Click a node to make it a gateway" in text(panel)


def test_slips_are_named_and_lose_nothing():
    panel = Workbench(Network(examples.linear(2).demands, nodes=range(9)), tab="Traffic")
    enter(panel, "Gateways", "1")
    for label, typed, message in [
        ("Gateways", "1, 9", "Gateways: the network has no node '9'"),
        ("Its capacity", "0", "Its capacity must be more than 0"),
        ("Zoom to", "x", "Zoom to: the network has no node 'x'"),
        ("Down", "much", "Down must be a number"),
        ("Capacity", " ", "Capacity is empty"),
    ]:
        enter(panel, label, typed)
        assert message in slips(panel) and "can get 80 Mbit/s down" in text(panel)
    enter(panel, "Down", "9")
    assert "Where there is a path, each house can get 90 Mbit/s down and 10 Mbit/s up" in text(
        panel
    )


def test_names_stay_text_and_can_be_typed_back():
    net = oracle.awkward_network().with_demands({("a, b", "=1+1"): 1})
    panel = Workbench(net, tab="Traffic")
    view = panel.open_tab("Traffic")
    for node in "a, b", '"); x', "<b>x</b>":
        click(panel, node)
    [[_, _, shown]] = view.gateway_field.rows
    enter(panel, "Gateways", shown)
    assert view.gateways == ["a, b", '"); x', "<b>x</b>"]
    view.rows.value = "Houses"
    assert "<b>x</b>" not in view.table.value + view.message.value and figures(panel)


def test_every_node_a_gateway_and_houses_left_out():
    panel = Workbench(Network({(1, 2): 1, (2, 1): 1, (3, 4): 1}), tab="Traffic")
    click(panel, 1)
    assert "Left out 2 houses with no path from or to a gateway: 3 and 4." in text(panel)
    enter(panel, "Gateways", "1, 2, 3, 4")
    assert "Nothing is carried." in text(panel)
    press(panel, "Suggest")
    assert "No path leads to a gateway from 1 house, which cannot upload: 4." in text(panel)


def test_many_gateways_are_named_and_houses_are_in_order():
    panel = Workbench(Network(examples.linear(9).demands, nodes=range(9, 0, -1)), tab="Traffic")
    enter(panel, "Gateways", "1 2 3 4 5 6 7 8")
    assert "Gateways: 1, 2, 3, 4, 5 and 3 more; others may do better." in text(panel)
    enter(panel, "Gateways", "2 5 8")
    view = panel.open_tab("Traffic")
    view.rows.value = "Houses"
    assert re.findall(r"<tr[^>]*><t[dh][^>]*>(\d)<", view.table.value) == list("134679")


def test_zooming_to_a_node_keeps_its_chosen_link_in_view():
    pairs = [(0, k) for k in range(1, 40)] + [(39, 40)]
    places = {k: (k * k, k % 2) for k in range(41)}
    demands = {link: 1 for a, b in pairs for link in [(a, b), (b, a)]}
    panel = Workbench(Network(demands, positions=places), tab="Traffic")
    view = panel.open_tab("Traffic")
    enter(panel, "Gateways", "0")
    enter(panel, "Zoom to", "0")
    assert view.chosen.value == view.chosen.options[0][1] == (0, 39)
    assert "0→39" in figures(panel)[0].layout.meta["alt"]
    press(panel, "Zoom out")
    assert view.window.field.rows == [["name", "Zoom to", ""]]


def test_an_upgrade_says_what_it_gained():
    panel = Workbench(examples.linear(3), tab="Traffic")
    for label, typed in ("Gateways", "1"), ("Up", "0"), ("Its capacity", "200 Mbit/s"):
        enter(panel, label, typed)
    # An airtime of 8/100 + 4/100 has become 8/200 + 4/100.
    assert "50 Mbit/s down. That is 50% more than without your change to 1–2." in text(panel)
    assert "▸ 1→2 8 200 0.04 ▸ 2→3 4 100 0.04" in text(panel)
    enter(panel, "Its capacity", "50")
    assert "That is 40% less than without" in text(panel)
    enter(panel, "Capacity", "50")
    assert "That is the same as without" in text(panel)


def test_a_direction_with_no_path_is_not_promised():
    panel = Workbench(Network({(2, 1): 1}), tab="Traffic")
    enter(panel, "Gateways", "1")
    assert "Each house can get 100 Mbit/s up." in text(panel)
    assert "No path leads from a gateway to 1 house, which cannot download: 2." in text(panel)
    assert "set Links go to both ways" in text(panel) and "Left out" not in text(panel)
    panel.network = Network({(2, 1): 1, (1, 3): 1})  # no house has both directions
    assert "Where there is a path, each house can get 80 Mbit/s down and 20" in text(panel)


def test_a_comma_adds_to_the_gateways_and_the_other_tab_says_that_it_ignores_them():
    panel = Workbench(examples.linear(9))
    view = panel.open_tab("Traffic")
    enter(panel, "Gateways", "2")
    enter(panel, "Gateways", ", 7, 2")
    assert view.gateways == [2, 7]
    view.rows.value = "Houses"
    assert "houses far from the bottleneck could get more" in text(panel)
    assert "own demands" in panel.open_tab("Bottleneck").message.value


def test_suggested_gateways_are_not_all_in_one_cluster():
    cluster = dict.fromkeys(examples.fully_connected(5).links, 1)
    tail = {link: 1 for k in range(5, 60) for link in [(k, k + 1), (k + 1, k)]}
    panel = Workbench(Network(cluster | tail), tab="Traffic")
    press(panel, "Suggest")
    assert panel.open_tab("Traffic").gateways == [5, 59]


def test_zooming_to_a_node_names_it_with_its_neighbours():
    net = Network(examples.village_mesh(300, seed=1).demands)
    panel = Workbench(net, tab="Traffic")
    enter(panel, "Zoom to", "7")
    [names] = [trace.text for trace in figures(panel)[0].data if trace.mode == "text"]
    assert {str(node) for link in net.links if 7 in link for node in link} <= set(names)


def test_upgrades_are_ranked_and_follow_a_change():
    panel = Workbench(examples.linear(3), tab="Traffic")
    view = panel.open_tab("Traffic")
    enter(panel, "Gateways", "1")
    enter(panel, "Up", "0")
    view.rows.value = "Upgrades"
    # 8/100 + 4/100 becomes 8/200 + 4/100, or 8/100 + 4/200.
    assert "The best upgrade is to double 1–2, which gains 50%." in text(panel)
    assert "1–2 50% 2–3 20%" in text(panel)
    view.table.receive({"target": "(2, 3)"})
    enter(panel, "Its capacity", "25")
    assert "2–3 50% 1–2 20%" in text(panel)

    enter(panel, "Its capacity", "100")
    enter(panel, "Gateways", "2")
    assert "No single upgrade gains anything" in text(panel) and "nothing" in view.table.value


def test_a_node_with_no_link_is_not_suggested_as_a_gateway():
    panel = Workbench(Network(examples.linear(3).demands, nodes=range(5)), tab="Traffic")
    press(panel, "Suggest")
    assert panel.open_tab("Traffic").gateways == [2]


def test_a_crowded_map_of_a_few_nodes_is_laid_out_afresh_with_names():
    places = {k: (k / 1000, 0) for k in range(1, 16)} | {16: (1, 1)}
    panel = Workbench(Network(examples.linear(16).demands, positions=places), tab="Traffic")
    [figure] = figures(panel)
    [names] = [trace.text for trace in figure.data if trace.mode == "text"]
    assert len(names) == 16 and "not in their true places" in figure.layout.title.text


def test_a_network_that_is_generated_again_starts_without_gateways():
    panel = Workbench()
    for seed in "1", "2":
        panel.open_tab("Load")
        enter(panel, "Seed", seed)
        press(panel, "Generate")
        assert panel.open_tab("Traffic").gateways == []
        enter(panel, "Gateways", "1")


def test_gateways_and_capacities_come_back_with_their_network():
    panel = Workbench(tab="Traffic")
    panel.network = ring = examples.ring(5)
    enter(panel, "Gateways", "2")
    enter(panel, "Its capacity", "30")
    before = panel.open_tab("Traffic").message.value
    assert "without your change to" in before
    panel.network = examples.hwf_loses()
    assert "There is no gateway yet" in text(panel)
    panel.network = ring
    assert panel.open_tab("Traffic").message.value == before


def test_houses_that_are_cut_off_do_not_hide_those_that_are_served():
    panel = Workbench(Network(examples.linear(2).demands, nodes=range(300)), tab="Traffic")
    enter(panel, "Gateways", "1")
    view = panel.open_tab("Traffic")
    traffic, plan, *_ = view.result
    assert [house.node for house in plans.houses(view.net, traffic, plan)[:3]] == [2, 0, 3]
    view.rows.value = "Houses"
    assert "the first 200 of 299 houses" in text(panel)
