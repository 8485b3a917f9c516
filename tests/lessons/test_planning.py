"""The Workbench's Traffic tab, worked from Python."""

import re

from mtrlab import Network, examples
from mtrlab.model.edits import without_node
from mtrlab.panels import Workbench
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
    assert "1 house with no path from or to a gateway: 4." in text(panel)


def test_many_gateways_are_named_and_houses_are_in_order():
    panel = Workbench(Network(examples.linear(9).demands, nodes=range(9, 0, -1)), tab="Traffic")
    enter(panel, "Gateways", "2 5 8")
    assert "Gateways: 2, 5 and 8; others may do better." in text(panel)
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
    assert "Where there is a path, each house can get 100 Mbit/s up." in text(panel)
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
