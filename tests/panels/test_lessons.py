"""The first four lessons word their verdicts from the network on screen."""

from mtrlab import Network, examples, panels
from tests import oracle
from tests.panels import reader


def test_compare_agrees_with_brute_force():
    panel = panels.FourNode()
    panel.open_tab("Compare")
    for seed in range(6):
        panel.network = net = examples.random_network(4, high=2, seed=seed)
        titles = [figure.layout.title.text for figure in reader.figures(panel)]
        for title, method in zip(titles, ("conventional", "2p", "optimal"), strict=True):
            assert f": {oracle.fewest_slots(net, method)} slots" in title


def test_the_program_shows_airtime_or_whole_slots():
    panel = panels.FourNode(examples.ring(5, 1))
    view = panel.open_tab("The program")
    assert "total is 3 slots" in reader.text(panel)
    view.whole.value = False
    assert "total is 2.5 slots" in reader.text(panel)


def test_a_long_frame_plays_phase_by_phase():
    panel = panels.FourNode(Network({(1, 2): 10**9, (2, 1): 5}))
    view = panel.open_tab("Play a frame")
    assert view.frame_player.clock.count == 2
    view.frame_player.clock.receive({"by": 1})
    assert "to 1,000,000,005 of 1,000,000,005" in reader.text(panel)


def test_one_way_links_are_not_called_transposes():
    panel = panels.Transpose(Network({(1, 2): 1, (2, 3): 1}))
    assert "lives on the transposed network" in reader.text(panel)
    panel.open_tab("Independent sets")
    assert "They are not transposes" in reader.text(panel)


def test_an_edge_between_the_sides_keeps_the_method():
    panel = panels.Bipartite()
    panel._view.edges.menu.value = (3, 5)
    assert "10 + 8 = 18" in reader.text(panel) and (5, 3) in panel.network.links
    panel._view.edges.menu.value = (5, 6)
    assert "cycle of odd length" in reader.text(panel)
