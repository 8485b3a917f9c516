import pytest

from mtrlab import examples, panels, solve
from mtrlab.lessons import tab_parts
from tests import oracle
from tests.panels import reader


@pytest.mark.parametrize(
    ("net", "argument"),
    [
        (examples.linear(2, (3, 0)), "Link 1→2 alone needs 3 slots."),
        (examples.bipartite(), "cannot share a slot, so they need 10 + 8 = 18 slots."),
        (examples.ring(5, 1), "dividing by 2 gives 2.5 slots. In whole slots that is 3."),
        (examples.fully_connected(4), "Whole slots need 4: nodes that all send"),
    ],
)
def test_the_argument_fits_the_network(net, argument):
    panel = panels.Proof(net)
    panel.open_tab("Bottleneck")
    assert argument in reader.text(panel)


def test_raising_the_bottleneck_always_lengthens_the_frame():
    panel = panels.Proof()
    panel.open_tab("Bottleneck")
    nets = [examples.random_network(5, 0.8, high=3, seed=seed) for seed in range(8)]
    for net in [examples.ring(5, 1), examples.fully_connected(4), *nets]:
        panel.network = net
        reader.press(panel, "Raise a bottleneck link")
        gain = solve(panel.network, "enumerate").length - solve(net, "enumerate").length
        assert gain > 0 and f"added {gain} slot" in reader.text(panel)


@pytest.mark.parametrize(
    ("net", "link", "effect"),
    [
        (examples.linear(2, (8, 3)), (1, 2), "from 8 to 4 saved 4 slots. "),
        (examples.linear(2, (8, 3)), (2, 1), "from 3 to 1.5 (2 in whole slots) saved 1 slot. "),
        (examples.linear(3, 4), (2, 1), "from 4 to 2 saved nothing, and other links are now"),
    ],
)
def test_halving_the_chosen_link_says_what_it_gained(net, link, effect):
    panel = panels.Proof(net)
    panel.open_tab("Bottleneck").chosen.value = link
    reader.press(panel, "Halve its demand")
    assert f"Halving {link[0]}→{link[1]} {effect}" in reader.text(panel)


def test_a_link_can_be_halved_in_a_network_too_large_to_edit():
    net = examples.village_mesh(300)
    panel = panels.Proof(net)
    link = panel._view.chosen.value
    reader.press(panel, "Halve its demand")
    assert panel.network == net.with_demands({link: net.demands[link] / 2})
    assert f"saved {solve(net).length - solve(panel.network).length} slot" in reader.text(panel)


def test_the_colouring_is_drawn():
    [picture] = reader.figures(panels.Proof(tab="Colouring"))
    assert "Colour A: 1 and 4. Colour B: 2 and 5. Colour C: 3." in picture.layout.meta["alt"]


def test_a_colouring_gives_the_optimum_for_unit_demands():
    panel = panels.Proof()
    view = panel.open_tab("Colouring")
    for seed in range(6):
        panel.network = net = examples.random_network(5, 0.7, high=1, seed=seed)
        assert view.clock.count == oracle.fewest_slots(net)


def test_a_large_network_opens_on_its_bottleneck_with_a_close_up():
    panel = panels.Proof(examples.village_mesh(300))
    whole, near = (figure.layout.meta["alt"] for figure in reader.figures(panel))
    assert "300 nodes" in whole and "of 6 nodes" in near
    assert whole.split("Bottleneck")[1].split(".")[0] == near.split("Bottleneck")[1].split(".")[0]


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
